package order

import (
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// Meta is an entry of a record's meta_data.
type Meta struct {
	Key          string `json:"key"`
	Value        Value  `json:"value"`
	DisplayKey   string `json:"display_key" alias:"label"`
	DisplayValue Value  `json:"display_value"`
}

// MetaList is a record's meta_data.
type MetaList []Meta

// Get returns the text of the first entry with that key, or "".
func (list MetaList) Get(key string) string {
	for i := range list {
		if list[i].Key == key {
			return list[i].Value.Text
		}
	}
	return ""
}

// Value is whatever a plugin stored.
type Value struct {
	Text       string // a scalar as text, else the JSON of the list or object
	Structured bool   // whether it was a list or an object
}

// MarshalText returns the text.
func (v Value) MarshalText() ([]byte, error) { return []byte(v.Text), nil }

// Text is Get, but gives a list as its values with commas between them.
func (list MetaList) Text(key string) string {
	i := slices.IndexFunc(list, func(entry Meta) bool { return entry.Key == key })
	if i < 0 {
		return ""
	}
	return strings.Join(scalarsOf(new(list[i].Value.node())), ", ")
}

func scalarsOf(n *jsontree.Node) (texts []string) {
	if !n.IsContainer() && !n.IsEmpty() {
		return []string{n.Text}
	}
	for i := range n.Kids {
		texts = append(texts, scalarsOf(&n.Kids[i])...)
	}
	return texts
}
