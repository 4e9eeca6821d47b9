package jsontree

import (
	"bytes"
	"encoding"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"
	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/internal/exact"
)

// Patch writes into n whatever differs between before, the struct as it was
// decoded from n, and after. All else in n stays as it is.
func Patch[T any](n *Node, before, after *T) {
	patcher{camelCase: usesCamelCase(n)}.patch(n, reflect.ValueOf(before).Elem(), reflect.ValueOf(after).Elem())
}

type patcher struct{ camelCase bool }

func usesCamelCase(n *Node) bool {
	return slices.ContainsFunc(n.Kids, func(kid Node) bool { return kid.Key == "lineItems" })
}

func (p patcher) patch(n *Node, before, after reflect.Value) {
	if scalar, ok := scalarNode(after); ok {
		n.Kind, n.Text, n.Kids = scalar.Kind, scalar.Text, nil
		return
	}
	switch after.Kind() {
	case reflect.Slice:
		p.patchList(n, before, after)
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
		was, is := before.Field(field.index), after.Field(field.index)
		if !isNew && same(was, is) {
			continue
		}
		member := field.locate(n)
		if member == nil {
			n.Kids = append(n.Kids, Node{Key: p.spell(field.name)})
			member = &n.Kids[len(n.Kids)-1]
		}
		p.patch(member, was, is)
		if field.number {
			member.Kind, member.Text = Number, is.Interface().(decimal.Decimal).String()
		}
	}
}

func (p patcher) patchList(n *Node, before, after reflect.Value) {
	items := make([]Node, after.Len())
	for i := range items {
		was := reflect.Zero(after.Type().Elem())
		if j := counterpart(before, after, i); j >= 0 && j < len(n.Kids) {
			items[i], was = n.Kids[j], before.Index(j)
			if same(was, after.Index(i)) {
				continue
			}
		}
		p.patch(&items[i], was, after.Index(i))
	}
	n.Kind, n.Kids = Array, items
}

// counterpart returns where item i of after was in before, or -1.
func counterpart(before, after reflect.Value, i int) int {
	if item := after.Index(i); item.Kind() == reflect.Struct {
		for _, field := range fieldsOf(item.Type()).list {
			if !field.identity {
				continue
			}
			for j := range before.Len() {
				if before.Index(j).Field(field.index).Equal(item.Field(field.index)) {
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
	return a.Interface().(decimal.Decimal).Equal(b.Interface().(decimal.Decimal))
}

func scalarNode(v reflect.Value) (Node, bool) {
	switch value := v.Interface().(type) {
	case decimal.Decimal:
		return Node{Kind: String, Text: value.StringFixed(exact.Stored)}, true
	case string:
		return Node{Kind: String, Text: value}, true
	case bool:
		return Node{Kind: Bool, Text: fmt.Sprint(value)}, true
	case int, int64:
		return Node{Kind: Number, Text: fmt.Sprint(value)}, true
	case encoding.TextMarshaler:
		text, err := value.MarshalText()
		return Node{Kind: String, Text: string(text)}, err == nil
	}
	return Node{}, false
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

// Append adds n to out as compact JSON.
func (n *Node) Append(out []byte) []byte {
	switch n.Kind {
	case Null:
		return append(out, "null"...)
	case String:
		return AppendString(out, n.Text)
	case Bool, Number:
		return append(out, n.Text...)
	}
	brackets := "[]"
	if n.Kind == Object {
		brackets = "{}"
	}
	out = append(out, brackets[0])
	for i := range n.Kids {
		if i > 0 {
			out = append(out, ',')
		}
		if n.Kind == Object {
			out = append(AppendString(out, n.Kids[i].Key), ':')
		}
		out = n.Kids[i].Append(out)
	}
	return append(out, brackets[1])
}

// AppendString adds text to out as a JSON string.
func AppendString(out []byte, text string) []byte {
	out, _ = jsontext.AppendQuote(out, text) // broken UTF-8 is written as U+FFFD
	return out
}

// Indent lays valid JSON out on lines, with two spaces a level.
func Indent(compact []byte) []byte {
	value := jsontext.Value(slices.Clone(compact))
	if value.Indent(jsontext.WithIndent("  ")) != nil {
		return compact
	}
	return bytes.TrimSpace(value)
}
