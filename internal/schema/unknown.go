package schema

import (
	"slices"

	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// Unknown returns the members of a document that the schema lacks, at any depth,
// inside the objects and lists that lead to them. It is nil where there are none.
func (f *Field) Unknown(document *jsontree.Node) map[string]any {
	var unknown map[string]any
	for i := range document.Kids {
		member := &document.Kids[i]
		value, isUnknown := f.unknownIn(member)
		if !isUnknown {
			continue
		}
		if unknown == nil {
			unknown = map[string]any{}
		}
		unknown[member.Key] = value
	}
	return unknown
}

func (f *Field) unknownIn(member *jsontree.Node) (value any, isUnknown bool) {
	i := slices.IndexFunc(f.Fields, func(field *Field) bool { return jsontree.SameKey(field.Name, member.Key) })
	if i < 0 {
		return member.AsAny(), !f.Open // an open object keeps its own
	}
	switch field := f.Fields[i]; field.Kind {
	case Object:
		inner := field.Unknown(member)
		return inner, inner != nil
	case List:
		items := make([]any, len(member.Kids))
		for j := range items {
			inner := field.Item.Unknown(&member.Kids[j])
			items[j] = inner
			isUnknown = isUnknown || inner != nil
		}
		return items, isUnknown
	}
	return nil, false
}

// AddUnknown puts what Unknown found into a view.
func AddUnknown(view, unknown any) {
	switch view := view.(type) {
	case Record:
		members, _ := unknown.(map[string]any)
		for key, value := range members {
			if known, isKnown := view[key]; isKnown {
				AddUnknown(known, value)
			} else {
				view[key] = ViewOf(value)
			}
		}
	case []any:
		for i := range view {
			AddUnknown(view[i], itemOf(unknown, i))
		}
	}
}

func itemOf(list any, i int) any {
	if items, _ := list.([]any); i < len(items) {
		return items[i]
	}
	return nil
}

// Mentions reports whether a name is a key at any depth of a value.
func Mentions(value any, name string) bool {
	switch value := value.(type) {
	case map[string]any:
		for key, member := range value {
			if key == name || Mentions(member, name) {
				return true
			}
		}
	case []any:
		return slices.ContainsFunc(value, func(item any) bool { return Mentions(item, name) })
	}
	return false
}
