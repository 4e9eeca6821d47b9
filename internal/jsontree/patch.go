package jsontree

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/internal/exact"
)

// Patch writes into n whatever differs between before, the struct as it was
// decoded from n, and after. All else in n stays as it is. custom writes the
// types that have a spelling of their own, and reports whether a value is one.
func Patch[T any](n *Node, before, after *T, custom func(value any) (Node, bool)) {
	p := patcher{camelCase: usesCamelCase(n) || usesCamelCase(n.Get("order")), custom: custom}
	p.patch(n, reflect.ValueOf(before).Elem(), reflect.ValueOf(after).Elem())
}

type patcher struct {
	camelCase bool
	custom    func(value any) (Node, bool)
}

func usesCamelCase(n *Node) bool {
	return n != nil && slices.ContainsFunc(n.Kids, func(kid Node) bool { return kid.Key == "lineItems" })
}

func (p patcher) patch(n *Node, before, after reflect.Value) {
	if scalar, ok := p.scalar(after); ok {
		scalar.Key = n.Key
		*n = scalar
		return
	}
	switch after.Kind() {
	case reflect.Slice:
		p.patchList(n, before, after)
	case reflect.Map:
		p.patchMap(n, after)
	case reflect.Struct:
		p.patchStruct(n, before, after)
	case reflect.Pointer:
		if after.IsNil() {
			*n = Node{Key: n.Key}
		} else {
			p.patch(n, reflect.Zero(after.Type().Elem()), after.Elem())
		}
	}
}

func (p patcher) patchStruct(n *Node, before, after reflect.Value) {
	isNew := n.Kind != Object
	if isNew {
		*n = Node{Kind: Object, Key: n.Key}
	}
	for _, field := range fieldsOf(after.Type()).list {
		was, is := field.in(before), field.in(after)
		if !isNew && same(was, is) {
			continue
		}
		member := field.locate(n)
		if member == nil {
			n.Kids = append(n.Kids, Node{Key: p.spell(field.name)})
			member = &n.Kids[len(n.Kids)-1]
		}
		p.patch(member, was, is)
		if field.number && member.Text != "" {
			member.Kind = Number
			member.Text = is.Interface().(decimal.Decimal).String()
		}
	}
}

func (p patcher) patchList(n *Node, before, after reflect.Value) {
	items := make([]Node, after.Len())
	for i := range items {
		was := reflect.Zero(after.Type().Elem())
		if j := counterpart(before, after, i); j >= 0 && j < len(n.Kids) {
			items[i] = n.Kids[j]
			was = before.Index(j)
			if same(was, after.Index(i)) {
				continue
			}
		}
		p.patch(&items[i], was, after.Index(i))
	}
	n.Kind = Array
	n.Kids = items
}

// counterpart returns where item i of after was in before, or -1.
func counterpart(before, after reflect.Value, i int) int {
	if item := after.Index(i); item.Kind() == reflect.Struct {
		for _, field := range fieldsOf(item.Type()).list {
			if !field.identity {
				continue
			}
			for j := range before.Len() {
				if field.in(before.Index(j)).Equal(field.in(item)) {
					return j
				}
			}
			return -1
		}
	}
	if i < before.Len() {
		return i
	}
	return -1
}

func same(a, b reflect.Value) bool {
	if a.Type() != decimalType {
		return reflect.DeepEqual(a.Interface(), b.Interface())
	}
	was, is := a.Interface().(decimal.Decimal), b.Interface().(decimal.Decimal)
	return was.Equal(is)
}

func (p patcher) scalar(v reflect.Value) (Node, bool) {
	switch value := v.Interface().(type) {
	case decimal.Decimal:
		if exact.Absent(value) {
			return Node{Kind: String}, true
		}
		return Node{Kind: String, Text: value.StringFixed(int32(max(exact.Stored, exact.Places(value))))}, true
	case string:
		return Node{Kind: String, Text: value}, true
	case bool:
		return Node{Kind: Bool, Text: fmt.Sprint(value)}, true
	case int, int64:
		return Node{Kind: Number, Text: fmt.Sprint(value)}, true
	}
	return p.custom(v.Interface())
}

func (p patcher) patchMap(n *Node, after reflect.Value) {
	keys := after.MapKeys()
	slices.SortFunc(keys, func(a, b reflect.Value) int { return strings.Compare(a.String(), b.String()) })
	*n = Node{Kind: Object, Key: n.Key, Kids: make([]Node, len(keys))}
	for i, key := range keys {
		n.Kids[i].Key = key.String()
		p.patch(&n.Kids[i], reflect.Zero(after.Type().Elem()), after.MapIndex(key))
	}
}

func (p patcher) spell(name string) string {
	if !p.camelCase {
		return name
	}
	words := strings.Split(name, "_")
	for i := 1; i < len(words); i++ {
		words[i] = strings.ToUpper(words[i][:1]) + words[i][1:]
	}
	return strings.Join(words, "")
}
