package jsontree

import (
	"reflect"
	"slices"
	"strings"
	"sync"
)

// Knows reports whether the struct T has a field for a key.
func Knows[T any](key string) bool { return fieldsOf(reflect.TypeFor[T]()).find(key) != nil }

// structField is a key of a struct. Beside json and alias, these tags count:
//
//	as:"flat"         the members of this struct, or pointer to one, are its parent's keys
//	as:"inline"       this map takes the keys that no field has
//	as:"key"          in a list that is written as an object, this field takes the item's key
//	suffix:"_incl"    the key is that of the enclosing field with this suffix, else without it
//	patch:"identity"  tells the items of a list apart when patching
//	patch:"number"    an amount that is written without quotes
type structField struct {
	index    []int
	name     string
	stem     string // the name without its suffix
	aliases  []string
	identity bool
	number   bool
}

// in returns the field within its struct, and makes a flat pointer that is nil.
func (f *structField) in(v reflect.Value) reflect.Value {
	for _, i := range f.index {
		if v.Kind() == reflect.Pointer {
			if v.IsNil() {
				v.Set(reflect.New(v.Type().Elem()))
			}
			v = v.Elem()
		}
		v = v.Field(i)
	}
	return v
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
	suffixed []*structField
	names    []string
	byKey    map[string]*structField // as it is written in the tags, and folded
	inline   []int                   // the index of that field, if any
	key      []int
}

var fieldCache sync.Map // reflect.Type to *structFields

func fieldsOf(t reflect.Type) *structFields {
	if cached, ok := fieldCache.Load(t); ok {
		return cached.(*structFields)
	}
	fields := &structFields{byKey: map[string]*structField{}}
	fields.addMembers(t, nil)
	fieldCache.Store(t, fields)
	return fields
}

func (f *structFields) addMembers(t reflect.Type, parent []int) {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	for i := range t.NumField() {
		member, index := t.Field(i), append(slices.Clip(parent), i)
		switch member.Tag.Get("as") {
		case "flat":
			f.addMembers(member.Type, index)
		case "inline":
			f.inline = index
		case "key":
			f.key = index
			f.addMember(member, index)
		default:
			f.addMember(member, index)
		}
	}
}

func (f *structFields) addMember(member reflect.StructField, index []int) {
	name, patch := member.Tag.Get("json"), member.Tag.Get("patch")
	if name == "" || name == "-" {
		return
	}
	if !isSuffixed(member.Type) {
		aliases := strings.Fields(member.Tag.Get("alias"))
		f.add(&structField{index: index, name: name, aliases: aliases, identity: patch == "identity", number: patch == "number"})
		return
	}
	for i := range member.Type.NumField() {
		suffix := member.Type.Field(i).Tag.Get("suffix")
		field := &structField{index: append(slices.Clip(index), i), name: name + suffix, stem: name}
		f.add(field)
		f.suffixed = append(f.suffixed, field)
	}
}

func isSuffixed(t reflect.Type) bool {
	if t.Kind() != reflect.Struct || t.NumField() == 0 {
		return false
	}
	_, has := t.Field(0).Tag.Lookup("suffix")
	return has
}

func (f *structFields) add(field *structField) {
	f.list = append(f.list, field)
	f.names = append(f.names, field.name)
	for _, key := range append([]string{field.name}, field.aliases...) {
		f.byKey[key] = field
		f.byKey[string(fold(nil, key))] = field
	}
}

// keepUnknown puts a member into the struct's inline map, if it has one.
func (f *structFields) keepUnknown(v reflect.Value, member *Node) {
	if f.inline == nil {
		return
	}
	unknown := v.FieldByIndex(f.inline).Addr().Interface().(*map[string]any)
	if *unknown == nil {
		*unknown = map[string]any{}
	}
	(*unknown)[member.Key] = member.AsAny()
}

// nameItem gives an item its key, and reports whether it has a field for that.
func nameItem(item reflect.Value, key string) bool {
	if item.Kind() != reflect.Struct || fieldsOf(item.Type()).key == nil {
		return false
	}
	item.FieldByIndex(fieldsOf(item.Type()).key).SetString(key)
	return true
}

func (f *structFields) find(key string) *structField {
	if field := f.byKey[key]; field != nil {
		return field
	}
	var room [64]byte
	return f.byKey[string(fold(room[:0], key))]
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
