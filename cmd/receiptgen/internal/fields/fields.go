// Package fields documents the receipt data from its schema: as a list with
// values, as the reference page, and as a JSON Schema.
package fields

import (
	"fmt"
	"io/fs"
	"strings"
	"time"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/internal/schema"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/templates"
)

// Entry is one field.
type Entry struct {
	Path  string `json:"path"` // such as lines[].name
	Type  string `json:"type"`
	Value string `json:"example"`
	Doc   string `json:"description"`

	field *schema.Field
}

// List returns every field, each with the first value that the receipts have for it.
func List(receipts ...*receipt.Data) []Entry {
	root := schema.Of[receipt.Data]()
	var views []any
	for _, data := range receipts {
		views = append(views, root.View(data, &data.Hints))
	}
	return appendMembers(nil, root, "", views)
}

func appendMembers(entries []Entry, object *schema.Field, prefix string, records []any) []Entry {
	for _, field := range object.Fields {
		var values []any
		for _, record := range records {
			value := record.(schema.Record)[field.Name]
			if items, isList := value.([]any); isList {
				values = append(values, items...)
			} else {
				values = append(values, value)
			}
		}
		entry := Entry{Path: prefix + field.Name, Type: typeName(field), Doc: field.Doc, field: field}
		switch {
		case field.Kind == schema.Object:
			entries = appendMembers(append(entries, entry), field, entry.Path+".", values)
		case field.Kind == schema.List && field.Item.Kind == schema.Object:
			entries = appendMembers(append(entries, entry), field.Item, entry.Path+"[].", values)
		default:
			entry.Value = example(values)
			entries = append(entries, entry)
		}
	}
	return entries
}

func typeName(field *schema.Field) string {
	switch {
	case field.Kind == schema.List && field.Item.Kind != schema.Object:
		return "list of " + field.Item.Kind.String()
	case field.Nullable && field.Kind != schema.Display:
		return field.Kind.String() + " or null"
	}
	return field.Kind.String()
}

// example prefers a value that says something.
func example(values []any) (text string) {
	for _, value := range values {
		if value == nil {
			continue
		}
		if text = fmt.Sprint(value); text != "" && text != "0" && text != "false" {
			break
		}
	}
	if runes := []rune(text); len(runes) > 60 {
		text = string(runes[:59]) + "…"
	}
	return strings.ReplaceAll(text, "\n", `\n`)
}

// Samples returns the receipt data of the sample orders, at a fixed time.
func Samples() ([]*receipt.Data, error) {
	entries, err := fs.ReadDir(templates.Samples(), ".")
	var samples []*receipt.Data
	for _, entry := range entries {
		input, err := fs.ReadFile(templates.Samples(), entry.Name())
		if err != nil {
			return nil, err
		}
		data, err := builder.FromJSON(input, builder.Options{Now: time.Date(2026, 7, 3, 12, 0, 0, 0, time.UTC)})
		if err != nil {
			return nil, fmt.Errorf("sample %s: %w", entry.Name(), err)
		}
		samples = append(samples, data)
	}
	return samples, err
}
