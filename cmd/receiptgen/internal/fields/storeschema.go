package fields

import (
	"encoding/json"
	"reflect"
	"regexp"
	"strconv"
	"strings"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/rule"
)

// storeSchema is the part of JSON Schema that describes a store file.
type storeSchema struct {
	Dialect     string                  `json:"$schema,omitempty"`
	Description string                  `json:"description,omitempty"`
	Type        []string                `json:"type,omitempty"`
	Enum        []json.RawMessage       `json:"enum,omitempty"`
	Items       *storeSchema            `json:"items,omitempty"`
	Properties  map[string]*storeSchema `json:"properties,omitempty"`
	// Additional is false, or the schema of a map's values.
	Additional any `json:"additionalProperties,omitempty"`
}

// StoreSchema returns a JSON Schema of the store file. Its descriptions come from the tables of keys in some pages of the manual.
func StoreSchema(manual string) ([]byte, error) {
	root := describeSetting(reflect.TypeFor[order.Store](), "", descriptionsIn(manual))
	root.Dialect = "https://json-schema.org/draft/2020-12/schema"
	root.Description = "The file that receiptgen --store reads, as JSON or YAML."
	root.Properties["$schema"] = &storeSchema{Type: []string{"string"}}
	encoded, err := json.MarshalIndent(root, "", " ")
	return append(encoded, '\n'), err
}

// descriptionsIn reads rows such as "| `name`, `phone` | Text |". The last for a key counts.
func descriptionsIn(manual string) map[string]string {
	link := regexp.MustCompile(`\[([^]]*)\]\([^)]*\)`)
	descriptions := map[string]string{}
	for _, row := range regexp.MustCompile("(?m)^\\| (`[^|]*) \\| (.*) \\|$").FindAllStringSubmatch(manual, -1) {
		for key := range strings.SplitSeq(row[1], ", ") {
			descriptions[strings.Trim(key, "`")] = link.ReplaceAllString(row[2], "$1")
		}
	}
	return descriptions
}

// describeSetting allows the spellings that people write: a number for text, and yes or no. rules are the validator's.
func describeSetting(t reflect.Type, rules string, descriptions map[string]string) *storeSchema {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	_, choices, hasChoices := strings.Cut(rules, "oneof=")
	switch {
	case t == reflect.TypeFor[order.OpeningHours]():
		return &storeSchema{Type: []string{"string", "object", "array"}}
	case t == reflect.TypeFor[order.Rules]():
		entry := describeSettings(reflect.TypeFor[rule.Rule](), nil)
		entry.Type = append(entry.Type, "string") // a file of rules
		return &storeSchema{Type: []string{"array"}, Items: entry}
	case t == reflect.TypeFor[rule.Paths]():
		path := describeSetting(reflect.TypeFor[string](), "", nil)
		return &storeSchema{Type: append(path.Type, "array"), Items: path}
	case t == reflect.TypeFor[rule.Conditions]():
		return &storeSchema{Type: []string{"object"}}
	case t.Kind() == reflect.Struct:
		return describeSettings(t, descriptions)
	case t.Kind() == reflect.Map:
		return &storeSchema{Type: []string{"object"}, Additional: describeSetting(t.Elem(), "", descriptions)}
	case t == reflect.TypeFor[[]order.Field](): // by name, or as a list
		field := describeSettings(t.Elem(), descriptions)
		return &storeSchema{Type: []string{"object", "array"}, Items: field, Additional: field}
	case t.Kind() == reflect.Slice:
		return &storeSchema{Type: []string{"array"}, Items: describeSetting(t.Elem(), rules, descriptions)}
	case t.Kind() == reflect.Bool:
		return &storeSchema{Enum: append(quoted("yes no"), []byte("true"), []byte("false"))}
	case hasChoices:
		return &storeSchema{Enum: quoted(choices)}
	case t.Kind() == reflect.String:
		return &storeSchema{Type: []string{"string", "number"}}
	}
	return &storeSchema{Type: []string{"integer"}}
}

func describeSettings(t reflect.Type, descriptions map[string]string) *storeSchema {
	s := &storeSchema{Type: []string{"object"}, Properties: map[string]*storeSchema{}, Additional: false}
	for field := range t.Fields() {
		if key, _, _ := strings.Cut(field.Tag.Get("json"), ","); key != "-" && key != "" {
			s.Properties[key] = describeSetting(field.Type, field.Tag.Get("validate"), descriptions)
			s.Properties[key].Description = descriptions[key]
		}
	}
	return s
}

func quoted(words string) (values []json.RawMessage) {
	for word := range strings.FieldsSeq(words) {
		values = append(values, []byte(strconv.Quote(word)))
	}
	return values
}
