package css

import (
	"iter"
	"slices"
	"strings"
)

// Element is a node of a document, as selectors see it. One without a Name is Text.
type Element struct {
	Name       string
	Text       string
	Attributes []Attribute
	Parent     *Element
	Children   []*Element

	classes          []string
	previous         *Element // among its siblings that are no text
	index, typeIndex int      // from 1, among those, and among those of its name
	last             *Element // of its children that are no text
	counts           map[string]int
}

// Attribute is a name with its value.
type Attribute struct{ Name, Value string }

// Append adds a child, whose attributes are complete.
func (e *Element) Append(child *Element) {
	child.Parent = e
	e.Children = append(e.Children, child)
	if child.Name == "" {
		return
	}
	child.classes = strings.Fields(child.Get("class"))
	child.previous = e.last
	child.index = 1
	if e.last != nil {
		child.index += e.last.index
	}
	e.last = child
}

// ofType returns the element's place among its siblings of the same name, and how many those are.
func (e *Element) ofType() (index, count int) {
	if e.Parent.counts == nil {
		e.Parent.counts = map[string]int{}
		for _, sibling := range e.Parent.Children {
			e.Parent.counts[sibling.Name]++
			sibling.typeIndex = e.Parent.counts[sibling.Name]
		}
	}
	return e.typeIndex, e.Parent.counts[e.Name]
}

// Lookup returns an attribute's value.
func (e *Element) Lookup(name string) (value string, ok bool) {
	for _, attribute := range e.Attributes {
		if attribute.Name == name {
			return attribute.Value, true
		}
	}
	return "", false
}

// Get returns an attribute's value, or "".
func (e *Element) Get(name string) string {
	value, _ := e.Lookup(name)
	return value
}

// Has reports whether the element has an attribute.
func (e *Element) Has(name string) bool {
	_, ok := e.Lookup(name)
	return ok
}

// All yields the element and everything in it, in the document's order.
func (e *Element) All() iter.Seq[*Element] {
	return func(yield func(*Element) bool) { e.walk(yield) }
}

func (e *Element) walk(yield func(*Element) bool) bool {
	return yield(e) && !slices.ContainsFunc(e.Children, func(child *Element) bool { return !child.walk(yield) })
}

// Content returns all the text in the element.
func (e *Element) Content() string {
	var text strings.Builder
	for node := range e.All() {
		text.WriteString(node.Text)
	}
	return text.String()
}

// Keys yields each Selector.Key that the element could match.
func (e *Element) Keys() iter.Seq[Key] {
	return func(yield func(Key) bool) {
		goesOn := yield(Key{}) && yield(Key{Name: e.Name})
		for i := 0; goesOn && i < len(e.classes); i++ {
			goesOn = slices.Contains(e.classes[:i], e.classes[i]) || yield(Key{Class: e.classes[i]})
		}
	}
}

// Names yields what selectors know the element by: its name, .class for each class, #id, and [name for each attribute.
func (e *Element) Names() iter.Seq[string] {
	names := []string{e.Name, "#" + e.Get("id")}
	for _, class := range e.classes {
		names = append(names, "."+class)
	}
	for _, attribute := range e.Attributes {
		names = append(names, "["+attribute.Name)
	}
	return slices.Values(names)
}
