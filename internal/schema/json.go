package schema

import (
	"encoding/json"
	"maps"
	"reflect"
	"slices"
	"strconv"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/plaintext"
)

// Encode returns the struct that data points to as compact JSON.
func (f *Field) Encode(data any, money Formatter) []byte {
	return f.encode(make([]byte, 0, 16<<10), reflect.ValueOf(data).Elem(), money)
}

func (f *Field) encode(out []byte, v reflect.Value, money Formatter) []byte {
	if !v.IsValid() || f.nullZero && (v.IsZero() || f.Kind == Quantity && decimalOf(v).IsZero()) {
		return append(out, "null"...)
	}
	switch f.Kind {
	case Bool:
		return strconv.AppendBool(out, v.Bool())
	case Integer:
		return strconv.AppendInt(out, v.Int(), 10)
	case Quantity, Money:
		return append(out, exact.String(*decimalOf(v))...)
	case Display:
		return jsontree.AppendString(out, f.display(v, money))
	case List:
		out = append(out, '[')
		for i := range v.Len() {
			out = append(f.Item.encode(out, v.Index(i), money), ',')
		}
		return closeWith(out, ']')
	case Object:
		return f.encodeObject(out, v, money)
	}
	return jsontree.AppendString(out, plaintext.Printable(v.String()))
}

func (f *Field) encodeObject(out []byte, v reflect.Value, money Formatter) []byte {
	out = append(out, '{')
	for _, member := range f.Fields {
		value := member.in(v)
		if member.Kind == Display && !value.IsValid() {
			continue
		}
		out = append(jsontree.AppendString(out, member.Name), ':')
		out = append(member.encode(out, value, money), ',')
	}
	extras := f.extras(v)
	for _, key := range slices.Sorted(maps.Keys(extras)) {
		if value, err := json.Marshal(ViewOf(extras[key])); err == nil {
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

// Decode fills the struct that target points to. The _display fields are
// skipped, since they follow from the amounts.
func (f *Field) Decode(n *jsontree.Node, target any) error {
	return f.decode(n, reflect.ValueOf(target).Elem())
}

func (f *Field) decode(n *jsontree.Node, v reflect.Value) error {
	switch {
	case n.IsEmpty() && f.Kind != Text:
		return nil
	case f.Kind == List:
		if !n.IsContainer() {
			return n.Mismatch("a list")
		}
		v.Set(reflect.MakeSlice(v.Type(), len(n.Kids), len(n.Kids)))
		for i := range n.Kids {
			if err := f.Item.decode(&n.Kids[i], v.Index(i)); err != nil {
				return jsontree.AtIndex(i, err)
			}
		}
		return nil
	case f.Kind == Object && v.Kind() == reflect.Struct:
		return f.decodeObject(n, v)
	}
	return jsontree.Decoder{}.Decode(n, v.Addr().Interface())
}

func (f *Field) decodeObject(n *jsontree.Node, v reflect.Value) error {
	if n.Kind != jsontree.Object {
		return n.Mismatch("an object")
	}
	for _, member := range f.Fields {
		kid := n.Get(member.Name)
		if kid == nil && member.Kind == Money && member.side > 0 {
			kid = n.Get(member.Name[:len(member.Name)-len(sideSuffixes[member.side])])
		}
		if kid == nil || member.Kind == Display || member.Kind == Money && kid.IsEmpty() {
			continue
		}
		if amount, ok := member.slot(v).Addr().Interface().(*decimal.NullDecimal); ok {
			amount.Valid = true
		}
		if err := member.decode(kid, member.in(v)); err != nil {
			return jsontree.At(member.Name, err)
		}
	}
	if f.Open {
		extras := n.AsAny().(map[string]any)
		maps.DeleteFunc(extras, func(key string, _ any) bool { return f.Member(key) != nil })
		v.Field(f.extra).Set(reflect.ValueOf(extras))
	}
	return nil
}
