package fields

import (
	"encoding/json"

	"github.com/receiptgen/receiptgen/internal/schema"
	"github.com/receiptgen/receiptgen/receipt"
)

type jsonSchema struct {
	Dialect     string                 `json:"$schema,omitempty"`
	Description string                 `json:"description,omitempty"`
	Ref         string                 `json:"$ref,omitempty"`
	Type        []string               `json:"type,omitempty"`
	Items       *jsonSchema            `json:"items,omitempty"`
	Properties  map[string]*jsonSchema `json:"properties,omitempty"`
	Required    []string               `json:"required,omitempty"`
	Additional  *bool                  `json:"additionalProperties,omitempty"`
	Definitions map[string]*jsonSchema `json:"$defs,omitempty"`
}

// JSONSchema returns a JSON Schema of what --json prints.
func JSONSchema() ([]byte, error) {
	root := describe(schema.Of[receipt.Data]())
	root.Dialect = "https://json-schema.org/draft/2020-12/schema"
	root.Description = "The receipt data that receiptgen --json prints."
	root.Definitions = map[string]*jsonSchema{"date": describeObject(schema.Of[receipt.Date]())}
	encoded, err := json.MarshalIndent(root, "", " ")
	return append(encoded, '\n'), err
}

func isDate(field *schema.Field) bool { return field.Member("date_ymd") != nil }

func describe(field *schema.Field) *jsonSchema {
	s := &jsonSchema{Type: []string{"string"}}
	switch field.Kind {
	case schema.Object:
		if s = (&jsonSchema{Ref: "#/$defs/date"}); !isDate(field) {
			s = describeObject(field)
		}
	case schema.List:
		s.Type = []string{"array"}
		s.Items = describe(field.Item)
	case schema.Money:
		s.Type = []string{"number"}
	case schema.Bool, schema.Integer, schema.Quantity:
		s.Type = []string{field.Kind.String()}
	}
	if field.Nullable && field.Kind != schema.Display {
		s.Type = append(s.Type, "null")
	}
	if !field.IsVariant() {
		s.Description = field.Doc
	}
	return s
}

func describeObject(object *schema.Field) *jsonSchema {
	s := &jsonSchema{Type: []string{"object"}, Properties: map[string]*jsonSchema{}, Additional: &object.Open}
	for _, field := range object.Fields {
		s.Properties[field.Name] = describe(field)
		if isOfNullAmount := field.Kind == schema.Display && field.Nullable; !isOfNullAmount && !field.Optional {
			s.Required = append(s.Required, field.Name)
		}
	}
	return s
}
