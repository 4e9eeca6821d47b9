package gotmpl

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"text/template"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/internal/schema"
)

const maxPlaces = 12

// numberFunctions replace sprig's arithmetic and the built-in comparisons,
// which know nothing of exact decimals.
var numberFunctions = template.FuncMap{
	"add": fold(decimal.Decimal.Add), "sub": fold(decimal.Decimal.Sub), "mul": fold(decimal.Decimal.Mul),
	"min": fold(func(a, b decimal.Decimal) decimal.Decimal { return decimal.Min(a, b) }),
	"max": fold(func(a, b decimal.Decimal) decimal.Decimal { return decimal.Max(a, b) }),
	"div": dividing(exact.Div), "mod": dividing(decimal.Decimal.Mod),
	"add1": unary(exact.One.Add), "neg": unary(decimal.Decimal.Neg), "abs": unary(decimal.Decimal.Abs),
	"floor": unary(decimal.Decimal.Floor), "ceil": unary(decimal.Decimal.Ceil),
	"round": round, "int": toInt,
	"eq": equalsAny, "ne": func(a, b any) bool { return !equalsAny(a, b) },
	"lt": ordered(-1, -1), "le": ordered(-1, 0), "gt": ordered(1, 1), "ge": ordered(0, 1),
}

// toDecimal takes null and empty text as zero, so that sums need no conditions.
func toDecimal(value any) (decimal.Decimal, error) {
	switch value := value.(type) {
	case int:
		return decimal.NewFromInt(int64(value)), nil
	case float64: // a literal of the template, read back as it was typed
		return exact.Parse(strconv.FormatFloat(value, 'f', -1, 64))
	case nil, string, schema.Number:
		if digits := text(value); digits != "" {
			return exact.Parse(digits)
		}
		return decimal.Zero, nil
	}
	return decimal.Zero, fmt.Errorf("%.40q is not a number", text(value))
}

// toInt is for counts and widths.
func toInt(value any) (int, error) {
	const largest = 1 << 31
	d, err := toDecimal(value)
	if err == nil && d.Abs().GreaterThan(decimal.NewFromInt(largest-1)) {
		err = fmt.Errorf("%s is too large for a count", d)
	}
	return int(d.IntPart()), err
}

func fold(operation func(a, b decimal.Decimal) decimal.Decimal) func(any, ...any) (schema.Number, error) {
	return func(first any, others ...any) (schema.Number, error) {
		result, err := toDecimal(first)
		for i := 0; i < len(others) && err == nil; i++ {
			var operand decimal.Decimal
			if operand, err = toDecimal(others[i]); err == nil {
				// Reading the result back holds it to the limit on a number's length.
				result, err = exact.Parse(exact.Round(operation(result, operand), maxPlaces).String())
			}
		}
		return schema.NumberOf(result), err
	}
}

func dividing(operation func(a, b decimal.Decimal) decimal.Decimal) func(a, b any) (schema.Number, error) {
	return func(a, b any) (schema.Number, error) {
		if divisor, err := toDecimal(b); err == nil && divisor.IsZero() {
			return "", errors.New("division by zero")
		}
		return fold(operation)(a, b)
	}
}

func unary(operation func(decimal.Decimal) decimal.Decimal) func(any) (schema.Number, error) {
	return func(value any) (schema.Number, error) {
		d, err := toDecimal(value)
		return schema.NumberOf(operation(d)), err
	}
}

func round(value, places any) (schema.Number, error) {
	n, err := toInt(places)
	if err != nil || n < 0 || n > maxPlaces {
		return "", fmt.Errorf("%.40q is not a number of decimals from 0 to %d", text(places), maxPlaces)
	}
	return unary(func(d decimal.Decimal) decimal.Decimal { return exact.Round(d, n) })(value)
}

// compare orders two texts as text, and anything else as numbers.
func compare(a, b any) (int, error) {
	if x, ok := a.(string); ok {
		if y, ok := b.(string); ok {
			return strings.Compare(x, y), nil
		}
	}
	x, errA := toDecimal(a)
	y, errB := toDecimal(b)
	return x.Cmp(y), errors.Join(errA, errB)
}

func equalsAny(value any, candidates ...any) bool {
	return slices.ContainsFunc(candidates, func(candidate any) bool {
		if isCanonical(value) && isCanonical(candidate) {
			return text(value) == text(candidate)
		}
		if order, err := compare(value, candidate); err == nil {
			return order == 0
		}
		return reflect.DeepEqual(value, candidate)
	})
}

// isCanonical reports whether a value is a number that has only one spelling.
func isCanonical(value any) bool {
	switch value.(type) {
	case int, schema.Number:
		return true
	}
	return false
}

func ordered(low, high int) func(a, b any) (bool, error) {
	return func(a, b any) (bool, error) {
		order, err := compare(a, b)
		return order >= low && order <= high, err
	}
}

func (r *runner) money(value any) (string, error) {
	if value == nil {
		return "", nil
	}
	d, err := toDecimal(value)
	return plaintext.Printable(r.Hints.FormatMoney(d)), err
}

func (r *runner) number(value any) (string, error) {
	d, err := toDecimal(value)
	return plaintext.Printable(r.Hints.FormatNumber(d)), err
}

func (r *runner) percent(value any) (string, error) {
	digits, err := r.number(value)
	return digits + "%", err
}
