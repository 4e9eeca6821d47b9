package schema

import (
	"encoding/json"
	"maps"
	"reflect"
	"slices"
	"strconv"

	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/plaintext"
)

// Encode returns the struct that data points to as compact JSON, with what Unknown found in its source.
func (f *Field) Encode(data any, unknown map[string]any, money Formatter) []byte {
	return f.encode(make([]byte, 0, 16<<10), reflect.ValueOf(data).Elem(), unknown, money)
}

func (f *Field) encode(out []byte, v reflect.Value, unknown any, money Formatter) []byte {
	if !v.IsValid() || f.nullZero && (v.IsZero() || f.Kind == Quantity && decimalOf(v).IsZero()) {
		return append(out, "null"...)
	}
	switch f.Kind {
	case Bool:
		return strconv.AppendBool(out, v.Bool())
	case Integer:
		return strconv.AppendInt(out, v.Int(), 10)
	case Quantity, Money:
		return append(out, decimalOf(v).String()...)
	case Display:
		return jsontree.AppendString(out, f.display(v, money))
	case List:
		out = append(out, '[')
		for i := range v.Len() {
			out = append(f.Item.encode(out, v.Index(i), itemOf(unknown, i), money), ',')
		}
		return closeWith(out, ']')
	case Object:
		return f.encodeObject(out, v, unknown, money)
	}
	return jsontree.AppendString(out, plaintext.Printable(v.String()))
}

func (f *Field) encodeObject(out []byte, v reflect.Value, unknown any, money Formatter) []byte {
	others, _ := unknown.(map[string]any)
	out = append(out, '{')
	for _, member := range f.Fields {
		value := member.in(v)
		if (member.Kind == Display && !value.IsValid()) || (member.Optional && value.IsZero()) {
			continue
		}
		out = append(jsontree.AppendString(out, member.Name), ':')
		out = append(member.encode(out, value, others[member.Name], money), ',')
	}
	if f.Open {
		others = f.extras(v)
	}
	for _, key := range slices.Sorted(maps.Keys(others)) {
		if value, err := json.Marshal(ViewOf(others[key])); err == nil && f.Member(key) == nil {
			out = append(jsontree.AppendString(out, key), ':')
			out = append(append(out, value...), ',')
		}
	}
	return closeWith(out, '}')
}

func closeWith(out []byte, bracket byte) []byte {
	if last := len(out) - 1; out[last] == ',' {
		out = out[:last]
	}
	return append(out, bracket)
}
