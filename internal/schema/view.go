package schema

import (
	"cmp"
	"fmt"
	"io"
	"reflect"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/internal/plaintext"
)

// Record is an object as a template sees it.
type Record map[string]any

// String keeps a record that is printed by mistake short.
func (Record) String() string { return "[object]" }

// Number is an exact decimal as a template sees it. Zero is the empty string,
// which is what makes a zero amount false in a Go template's condition.
type Number string

// NumberOf converts a decimal.
func NumberOf(d decimal.Decimal) Number {
	if d.IsZero() {
		return ""
	}
	return Number(d.String())
}

func (n Number) String() string {
	if n == "" {
		return "0"
	}
	return string(n)
}

// DecimalOf converts back. It is no method, since a template could call that.
func DecimalOf(n Number) decimal.Decimal {
	d, _ := decimal.NewFromString(n.String()) // a Number only ever comes from a decimal
	return d
}

// MarshalJSON writes n as a JSON number.
func (n Number) MarshalJSON() ([]byte, error) { return []byte(n.String()), nil }

// Format makes printf's %.2f and %03d work, exactly.
func (n Number) Format(state fmt.State, verb rune) {
	switch d := DecimalOf(n); {
	case !d.IsInteger():
	case verb == 'c':
		fmt.Fprintf(state, "%c", d.IntPart())
		return
	case verb == 'd' || verb == 'x' || verb == 'X':
		d.BigInt().Format(state, verb)
		return
	}
	text := n.String()
	if places, ok := state.Precision(); ok && verb == 'f' {
		text = DecimalOf(n).StringFixed(int32(min(places, 100)))
	}
	if state.Flag('+') && text[0] != '-' {
		text = "+" + text
	}
	width, _ := state.Width()
	missing := max(0, width-len(text))
	switch digits := strings.TrimLeft(text, "+-"); {
	case state.Flag('-'):
		text += strings.Repeat(" ", missing)
	case state.Flag('0'):
		text = text[:len(text)-len(digits)] + strings.Repeat("0", missing) + digits
	default:
		text = strings.Repeat(" ", missing) + text
	}
	_, _ = io.WriteString(state, text) // fmt's own buffer
}

// Usage records the fields that a template mentions, so that only those are
// converted and formatted for it.
type Usage map[*Field]bool

// AddAll marks a field with everything below it.
func (u Usage) AddAll(f *Field) {
	if f == nil {
		return
	}
	u[f] = true
	u.AddAll(f.Item)
	for _, member := range f.Fields {
		u.AddAll(member)
	}
}

// Paths returns the used fields below f, such as lines.name.
func (u Usage) Paths(f *Field) (paths []string) {
	for _, member := range f.Fields {
		if !u[member] {
			continue
		}
		paths = append(paths, member.Name)
		for _, below := range u.Paths(cmp.Or(member.Item, member)) {
			paths = append(paths, member.Name+"."+below)
		}
	}
	return paths
}

// Prune returns f with the used fields only. An object keeps at least one, so
// that it stays true in a condition.
func (u Usage) Prune(f *Field) *Field {
	pruned := *f
	pruned.Fields = nil
	for _, member := range f.Fields {
		if u[member] {
			pruned.Fields = append(pruned.Fields, u.Prune(member))
		}
	}
	if pruned.Fields == nil && f.Fields != nil {
		pruned.Fields = []*Field{u.Prune(f.Fields[0])}
	}
	if f.Item != nil {
		pruned.Item = u.Prune(f.Item)
	}
	return &pruned
}

// View returns the struct that data points to as a template sees it: records,
// lists, printable text, booleans, integers, Numbers, and nil for a null amount.
func (f *Field) View(data any, money Formatter) Record {
	return f.view(reflect.ValueOf(data).Elem(), money).(Record)
}

func (f *Field) view(v reflect.Value, money Formatter) any {
	switch f.Kind {
	case Bool:
		return v.Bool()
	case Integer:
		return int(v.Int())
	case Quantity, Money:
		if !v.IsValid() {
			return nil
		}
		return NumberOf(decimalOf(v))
	case Display:
		return plaintext.Printable(f.display(v, money))
	case List:
		items := make([]any, v.Len())
		for i := range items {
			items[i] = f.Item.view(v.Index(i), money)
		}
		return items
	case Object:
		record := make(Record, len(f.Fields))
		for key, value := range f.extras(v) {
			record[key] = ViewOf(value)
		}
		for _, member := range f.Fields {
			record[member.Name] = member.view(member.in(v), money)
		}
		return record
	}
	return plaintext.Printable(v.String())
}

func (f *Field) extras(v reflect.Value) map[string]any {
	if !f.Open {
		return nil
	}
	if v.Kind() == reflect.Struct {
		return v.Field(f.extra).Interface().(map[string]any)
	}
	extras := make(map[string]any, v.Len())
	for key, text := range v.Interface().(map[string]string) {
		extras[key] = text
	}
	return extras
}

// ViewOf is View for a value of jsontree's AsAny.
func ViewOf(value any) any {
	switch value := value.(type) {
	case string:
		return plaintext.Printable(value)
	case decimal.Decimal:
		return NumberOf(value)
	case []any:
		items := make([]any, len(value))
		for i, item := range value {
			items[i] = ViewOf(item)
		}
		return items
	case map[string]any:
		record := make(Record, len(value))
		for key, member := range value {
			record[key] = ViewOf(member)
		}
		return record
	}
	return value
}
