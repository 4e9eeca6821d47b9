// Package schema describes the receipt data as templates and JSON see it. The
// description is read from the model's struct tags, so the JSON, the template
// vocabulary, the linter and the field reference cannot disagree.
package schema

import (
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/internal/locale"
)

// Kind is the type of a Field.
type Kind uint8

// The kinds of Field.
const (
	Text Kind = iota
	Bool
	Integer
	Quantity // a number that is not money
	Money
	Display // a Money field, formatted
	Object
	List
	Label // an entry of a map of text
)

func (k Kind) String() string {
	return [...]string{"text", "boolean", "integer", "number", "amount", "text", "object", "list", "text"}[k]
}

// Field is a name in the receipt data.
//
// The options in its as tag are: money, for an amount; blank, for an amount
// whose zero displays as nothing; price, for one that displays all its decimals;
// null, for a zero value written as null; omit, for one that JSON leaves out; flat,
// for a struct whose members count as its parent's; open, for a map of text with
// any keys; and inline, for the map that takes an object's unknown keys.
type Field struct {
	Name     string
	Doc      string
	Kind     Kind
	Nullable bool
	Optional bool     // JSON leaves its zero value out
	Fields   []*Field // of an Object
	Item     *Field   // of a List
	Open     bool     // an Object that may hold more than its Fields

	index     []int // in the enclosing struct
	form      int   // in a taxable amount, or noForm
	extra     int   // of the inline map, where an Open object is a struct
	blankZero bool
	nullZero  bool
	isPrice   bool
}

const noForm = -1

var decimalType, nullDecimalType = reflect.TypeFor[decimal.Decimal](), reflect.TypeFor[decimal.NullDecimal]()

// formSuffixes name the three fields of a taxable amount, in order.
var formSuffixes = [...]string{"", "_incl", "_excl"}

var described sync.Map // reflect.Type to *Field

// Of returns the schema of the model T. A map that is not open stands for the labels.
func Of[T any]() *Field {
	t := reflect.TypeFor[T]()
	field, ok := described.Load(t)
	if !ok {
		field, _ = described.LoadOrStore(t, describe(t))
	}
	return field.(*Field)
}

func describe(t reflect.Type) *Field {
	field := &Field{form: noForm}
	switch {
	case t == decimalType:
		field.Kind = Quantity
	case t.Kind() == reflect.Bool:
		field.Kind = Bool
	case t.Kind() == reflect.Int || t.Kind() == reflect.Int64:
		field.Kind = Integer
	case t.Kind() == reflect.Slice:
		field.Kind = List
		field.Item = describe(t.Elem())
	case t.Kind() == reflect.Map:
		field.Kind = Object
		for _, key := range locale.LabelKeys() {
			field.Fields = append(field.Fields, &Field{Name: key, Kind: Label})
		}
	case t.Kind() == reflect.Struct:
		field.Kind = Object
		for i := range t.NumField() {
			field.addMember(t.Field(i), nil)
		}
	}
	return field
}

func (f *Field) addMember(member reflect.StructField, parent []int) {
	member.Index = slices.Concat(parent, member.Index)
	name, options := member.Tag.Get("json"), strings.Split(member.Tag.Get("as"), ",")
	switch {
	case slices.Contains(options, "inline"):
		f.Open = true
		f.extra = member.Index[0]
	case slices.Contains(options, "flat"):
		f.addFlat(member)
	case name == "-":
	case slices.Contains(options, "open"):
		f.Fields = append(f.Fields, &Field{
			Name: name, Doc: member.Tag.Get("doc"), Kind: Object, Open: true, index: member.Index, form: noForm,
		})
	case slices.Contains(options, "money"):
		f.addAmount(name, member, options)
	default:
		field := describe(member.Type)
		field.Name = name
		field.Doc = member.Tag.Get("doc")
		field.index = member.Index
		field.nullZero = slices.Contains(options, "null")
		field.Nullable = field.nullZero
		field.Optional = slices.Contains(options, "omit")
		f.Fields = append(f.Fields, field)
	}
}

func (f *Field) addFlat(member reflect.StructField) {
	inner := member.Type
	if inner.Kind() == reflect.Pointer {
		inner = inner.Elem()
	}
	for i := range inner.NumField() {
		f.addMember(inner.Field(i), member.Index)
	}
}

// addAmount adds each form of an amount, and a _display field for each.
func (f *Field) addAmount(name string, member reflect.StructField, options []string) {
	single := member.Type == decimalType || member.Type == nullDecimalType
	nullable := member.Type == nullDecimalType || member.Type.Field(0).Type == nullDecimalType
	for form, suffix := range formSuffixes {
		amount := Field{
			Name: name + suffix, Doc: member.Tag.Get("doc"), Kind: Money, Nullable: nullable,
			index: member.Index, form: form,
			blankZero: slices.Contains(options, "blank"), isPrice: slices.Contains(options, "price"),
		}
		if single {
			if form > 0 {
				return
			}
			amount.form = noForm
		}
		display := amount
		display.Name = amount.Name + "_display"
		display.Kind = Display
		f.Fields = append(f.Fields, &amount, &display)
	}
}

// Member returns the field of an object by name, or nil.
func (f *Field) Member(name string) *Field {
	for _, member := range f.Fields {
		if member.Name == name {
			return member
		}
	}
	return nil
}

// Names returns the names of an object's fields.
func (f *Field) Names() []string {
	names := make([]string, len(f.Fields))
	for i, member := range f.Fields {
		names[i] = member.Name
	}
	return names
}

// IsVariant reports whether f is the _incl, _excl or _display form of another field.
func (f *Field) IsVariant() bool { return f.Kind == Display || f.Kind == Money && f.form > 0 }

// HasTaxForms reports whether f is an amount with _incl and _excl forms.
func (f *Field) HasTaxForms() bool { return f.Kind == Money && f.form != noForm }

// in returns the value of f within its parent; it is invalid for a null amount.
func (f *Field) in(parent reflect.Value) reflect.Value {
	if f.Kind == Label {
		return reflect.ValueOf(parent.Interface().(map[string]string)[f.Name])
	}
	v := f.slot(parent)
	if v.Type() != nullDecimalType {
		return v
	}
	if amount, _ := reflect.TypeAssert[decimal.NullDecimal](v); amount.Valid {
		return v.Field(0)
	}
	return reflect.Value{}
}

// slot reads a flat pointer that is nil as an empty struct.
func (f *Field) slot(v reflect.Value) reflect.Value {
	for _, i := range f.index {
		if v.Kind() == reflect.Pointer && v.IsNil() {
			v = reflect.Zero(v.Type().Elem())
		}
		v = reflect.Indirect(v).Field(i)
	}
	if f.form != noForm {
		return v.Field(f.form)
	}
	return v
}

func decimalOf(v reflect.Value) decimal.Decimal {
	amount, _ := reflect.TypeAssert[decimal.Decimal](v)
	return amount
}

// Formatter writes money as a receipt shows it.
type Formatter interface {
	FormatMoney(decimal.Decimal) string
	FormatPrice(decimal.Decimal) string
}

func (f *Field) display(v reflect.Value, money Formatter) string {
	if !v.IsValid() || f.blankZero && decimalOf(v).IsZero() {
		return ""
	}
	if f.isPrice {
		return money.FormatPrice(decimalOf(v))
	}
	return money.FormatMoney(decimalOf(v))
}
