package gotmpl

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"
	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"github.com/receiptgen/receiptgen/internal/schema"
)

// valuesOf returns a field of each item of a list. The field may be a path, such as "fields.shelf".
func valuesOf(path string, list any) (items, values []any, err error) {
	items, isList := list.([]any)
	if !isList && list != nil {
		return nil, nil, errors.New("the second argument is no list")
	}
	names := strings.Split(path, ".")
	for _, item := range items {
		if _, has := recordOf(item)[names[0]]; !has {
			return nil, nil, fmt.Errorf("no field %q in the list's items", names[0])
		}
		values = append(values, lookUp(item, names...))
	}
	return items, values, nil
}

// sortBy orders numbers by their size, and text as the locale does. Equal items keep their order.
func (r *runner) sortBy(path string, list any) ([]any, error) {
	items, values, err := valuesOf(path, list)
	name, _, _ := strings.Cut(r.Hints.Locale, "_")
	collator := collate.New(language.Make(name), collate.IgnoreCase, collate.Numeric)
	order := make([]int, len(items))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int {
		if isNumber(values[i]) && isNumber(values[j]) {
			difference, _ := compare(values[i], values[j]) // numbers always compare
			return difference
		}
		return collator.CompareString(text(values[i]), text(values[j]))
	})
	sorted := make([]any, len(items))
	for place, i := range order {
		sorted[place] = items[i]
	}
	return sorted, cmp.Or(err, r.out.Step())
}

func isNumber(value any) bool {
	switch value.(type) {
	case schema.Number, int, int64:
		return true
	}
	return false
}

// groupBy returns a key and its items for each value of a field, in the order in which they first come.
func groupBy(path string, list any) ([]any, error) {
	items, values, err := valuesOf(path, list)
	var groups []any
	byKey := map[string]schema.Record{}
	for i, item := range items {
		group := byKey[text(values[i])]
		if group == nil {
			group = schema.Record{"key": values[i], "items": []any(nil)}
			byKey[text(values[i])] = group
			groups = append(groups, group)
		}
		group["items"] = append(group["items"].([]any), item)
	}
	return groups, err
}

// sum passes over items whose field is null or empty.
func sum(path string, list any) (schema.Number, error) {
	_, values, err := valuesOf(path, list)
	total := decimal.Zero
	for _, value := range values {
		if text(value) == "" {
			continue
		}
		amount, notANumber := toDecimal(value)
		err = cmp.Or(err, notANumber)
		total = total.Add(amount)
	}
	return schema.NumberOf(total), err
}
