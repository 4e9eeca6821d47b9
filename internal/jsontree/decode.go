package jsontree

import (
	"fmt"
	"reflect"
	"strings"
	"sync"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/internal/suggest"
)

// Decoder fills structs from a tree. A field is named by its json tag, in any
// case style, or by one of the older names in its alias tag.
type Decoder struct {
	// Strict makes an unknown key an error.
	Strict bool
	// Custom reads the types that have a spelling of their own. It is given a
	// pointer to the value, and reports whether the type was one of them.
	Custom func(n *Node, target any) (bool, error)
}

var decimalType = reflect.TypeFor[decimal.Decimal]()

// Decode fills the value that target points to.
func (d Decoder) Decode(n *Node, target any) error {
	if n == nil {
		return nil
	}
	return d.decode(n, reflect.ValueOf(target).Elem())
}

func (d Decoder) decode(n *Node, v reflect.Value) error {
	switch v.Kind() {
	case reflect.String:
		text, err := n.AsText()
		v.SetString(text)
		return err
	case reflect.Int, reflect.Int64:
		number, err := n.AsInt()
		v.SetInt(number)
		return err
	case reflect.Bool:
		truth, err := n.AsBool()
		v.SetBool(truth)
		return err
	case reflect.Pointer:
		return d.decodeOptional(n, v)
	case reflect.Slice:
		return d.decodeList(n, v)
	case reflect.Map:
		return d.decodeMap(n, v)
	}
	return d.decodeStruct(n, v)
}

// decodeOptional leaves nil for "nothing". An empty string is a value where
// text is wanted (a shop without a thousands separator), and so is false.
func (d Decoder) decodeOptional(n *Node, v reflect.Value) error {
	kind := v.Type().Elem().Kind()
	if n.IsEmpty() && (kind != reflect.String || n.Kind != String) && (kind != reflect.Bool || n.Kind != Bool) {
		return nil
	}
	v.Set(reflect.New(v.Type().Elem()))
	return d.decode(n, v.Elem())
}

// decodeList takes an object too: PHP writes a list with gaps as one.
func (d Decoder) decodeList(n *Node, v reflect.Value) error {
	if n.IsEmpty() {
		return nil
	}
	items := n.Kids
	if !n.IsContainer() {
		if v.Type().Elem().Kind() == reflect.Struct {
			return n.Mismatch("a list")
		}
		items = []Node{*n}
	}
	v.SetZero()
	v.Grow(len(items))
	v.SetLen(len(items))
	for i := range items {
		if err := d.decode(&items[i], v.Index(i)); err != nil {
			return AtIndex(i, err)
		}
	}
	return nil
}

func (d Decoder) decodeMap(n *Node, v reflect.Value) error {
	if n.IsEmpty() {
		return nil
	}
	if n.Kind != Object {
		return n.Mismatch("an object")
	}
	v.Set(reflect.MakeMap(v.Type()))
	for i := range n.Kids {
		kid, value := &n.Kids[i], reflect.New(v.Type().Elem()).Elem()
		if err := d.decode(kid, value); err != nil {
			return At(kid.Key, err)
		}
		v.SetMapIndex(reflect.ValueOf(kid.Key), value)
	}
	return nil
}

func (d Decoder) decodeStruct(n *Node, v reflect.Value) (err error) {
	target := v.Addr().Interface()
	if amount, ok := target.(*decimal.Decimal); ok {
		*amount, err = n.AsDecimal()
		return err
	}
	if d.Custom != nil {
		if handled, err := d.Custom(n, target); handled {
			return err
		}
	}
	if n.IsEmpty() {
		return nil
	}
	if n.Kind != Object {
		return n.Mismatch("an object")
	}
	fields := fieldsOf(v.Type())
	for i := range n.Kids {
		kid := &n.Kids[i]
		field := fields.find(kid.Key)
		switch {
		case field == nil && d.Strict:
			return At(kid.Key, fmt.Errorf("unknown key%s", suggest.Hint(kid.Key, fields.names)))
		case field == nil, kid.Key != field.name && field.locate(n) != kid:
			continue // unknown, or an older name beside the current one
		}
		if err := d.decode(kid, v.Field(field.index)); err != nil {
			return At(kid.Key, err)
		}
	}
	return nil
}

// Knows reports whether the struct T has a field for a key.
func Knows[T any](key string) bool { return fieldsOf(reflect.TypeFor[T]()).find(key) != nil }

type structField struct {
	index    int
	name     string
	aliases  []string
	identity bool // tells the items of a list apart when patching
	number   bool // an amount that is written without quotes
}

// locate returns the member of n that holds the field.
func (f *structField) locate(n *Node) *Node {
	found := n.Get(f.name)
	for _, alias := range f.aliases {
		if found == nil {
			found = n.Get(alias)
		}
	}
	return found
}

type structFields struct {
	list     []*structField
	names    []string
	byFolded map[string]*structField
}

var fieldCache sync.Map // reflect.Type to *structFields

func fieldsOf(t reflect.Type) *structFields {
	if cached, ok := fieldCache.Load(t); ok {
		return cached.(*structFields)
	}
	fields := &structFields{byFolded: map[string]*structField{}}
	for i := range t.NumField() {
		tag := t.Field(i).Tag
		name := tag.Get("json")
		if name == "" || name == "-" {
			continue
		}
		field := &structField{
			index: i, name: name, aliases: strings.Fields(tag.Get("alias")),
			identity: tag.Get("patch") == "identity", number: tag.Get("patch") == "number",
		}
		fields.list, fields.names = append(fields.list, field), append(fields.names, name)
		for _, key := range append([]string{name}, field.aliases...) {
			fields.byFolded[string(fold(nil, key))] = field
		}
	}
	fieldCache.Store(t, fields)
	return fields
}

func (f *structFields) find(key string) *structField {
	var room [64]byte
	return f.byFolded[string(fold(room[:0], key))]
}

// fold makes line_items and lineItems one key. A leading underscore stays.
func fold(out []byte, key string) []byte {
	for i := range len(key) {
		if key[i] != '_' || i == 0 {
			out = append(out, key[i]|' ')
		}
	}
	return out
}
