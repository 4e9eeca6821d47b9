package jsontree

import (
	"fmt"
	"reflect"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/internal/suggest"
)

// Decoder fills structs from a tree. A field is named by its json tag, in any
// case style, or by one of the older names in its alias tag. fields.go lists
// the other tags.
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
		err := d.decode(&items[i], v.Index(i))
		if n.Kind == Object && nameItem(v.Index(i), items[i].Key) && err != nil {
			return At(items[i].Key, err)
		}
		if err != nil {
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
	switch target := v.Addr().Interface().(type) {
	case *decimal.Decimal:
		*target, err = n.AsDecimal()
		return err
	case *decimal.NullDecimal:
		target.Valid = !n.IsEmpty()
		target.Decimal, err = n.AsDecimal()
		return err
	default:
		if d.Custom != nil {
			if handled, err := d.Custom(n, target); handled {
				return err
			}
		}
	}
	if n.IsEmpty() {
		return nil
	}
	if n.Kind != Object {
		return n.Mismatch("an object")
	}
	return d.decodeMembers(n, v)
}

func (d Decoder) decodeMembers(n *Node, v reflect.Value) error {
	fields := fieldsOf(v.Type())
	for i := range n.Kids {
		kid := &n.Kids[i]
		field := fields.find(kid.Key)
		switch {
		case field == nil && d.Strict:
			return At(kid.Key, fmt.Errorf("unknown key%s", suggest.Hint(kid.Key, fields.names)))
		case field == nil:
			fields.keepUnknown(v, kid)
		case kid.Key != field.name && field.locate(n) != kid: // an older name beside the current one
		case len(field.index) > 1 && kid.IsEmpty(): // it would make a flat pointer for nothing
		default:
			if err := d.decode(kid, field.in(v)); err != nil {
				return At(kid.Key, err)
			}
		}
	}
	for _, field := range fields.suffixed {
		if n.Get(field.name) == nil {
			if err := d.Decode(n.Get(field.stem), field.in(v).Addr().Interface()); err != nil {
				return At(field.stem, err)
			}
		}
	}
	return nil
}
