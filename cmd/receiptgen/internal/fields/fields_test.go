package fields

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/recordings"
)

const (
	schemaFile      = "../../../../docs/receipt-data.schema.json"
	storeSchemaFile = "../../../../docs/store-file.schema.json"
)

func TestTheReferenceFollowsTheModel(t *testing.T) {
	const docs = "../../../../docs/"
	var manual []byte
	for _, page := range []string{"e-invoices.md", "built-in-templates.md", "store-file.md", "tax-documents.md"} {
		manual = append(manual, must.Get(os.ReadFile(docs+page))...)
	}
	for path, want := range map[string][]byte{
		docs + "fields.md": []byte(Markdown(List(must.Get(Samples())...))), schemaFile: must.Get(JSONSchema()), storeSchemaFile: must.Get(StoreSchema(string(manual))),
	} {
		if os.Getenv("UPDATE_GOLDEN") != "" {
			must.Do(os.WriteFile(path, want, 0o666))
		}
		if !bytes.Equal(must.Get(os.ReadFile(path)), want) {
			t.Errorf("%s is out of date; run make golden", path)
		}
	}
}

func TestTheSchemaAcceptsOurJSON(t *testing.T) {
	schema := must.Get(jsonschema.NewCompiler().Compile(schemaFile))
	validate := func(encoded []byte) error {
		return schema.Validate(must.Get(jsonschema.UnmarshalJSON(bytes.NewReader(encoded))))
	}
	for _, c := range recordings.Named(t, "receipts") {
		encoded := must.Get(must.Get(builder.FromJSON(c.Input, builder.Options{})).MarshalJSON())
		if err := validate(encoded); err != nil {
			t.Errorf("%s: %v", c.Name, err)
		}
		if validate(bytes.Replace(encoded, []byte(`"total_qty"`), []byte(`"qty"`), 1)) == nil {
			t.Errorf("%s: a wrong name passes", c.Name)
		}
	}
}

func TestTheSamplesAreSound(t *testing.T) {
	for _, data := range must.Get(Samples()) {
		if len(data.Warnings) > 0 {
			t.Errorf("order %s: %q", data.Order.Number, data.Warnings)
		}
	}
}

func TestTheStoreSchemaAcceptsWhatAStoreFileDoes(t *testing.T) {
	schema := must.Get(jsonschema.NewCompiler().Compile(storeSchemaFile))
	sound := map[string]bool{
		`{"$schema": "x", "theme": {"show_name": "no", "logo_width": "40mm"}, "paper": "letter", "store_postcode": 1234}`: true,
		`{"fields": {"po": {"meta": "po", "templates": ["invoice"]}}, "opening_hours": {"sun": "closed"}}`:                true,
		`{"nam": "x"}`: false, `{"theme": {"acent": "#fff"}}`: false, `{"currency_pos": "middle"}`: false, `{"invoice_shows": ["all"]}`: false,
	}
	for _, example := range must.Get(filepath.Glob("../../../../examples/*.yaml")) {
		tree, _, err := jsontree.ParseYAML(string(must.Get(os.ReadFile(example))))
		must.Do(err)
		sound[string(tree.Append(nil))] = true
	}
	for store, want := range sound {
		_, parseErr := order.ParseStore([]byte(store))
		if err := schema.Validate(must.Get(jsonschema.UnmarshalJSON(strings.NewReader(store)))); (err == nil) != want || (parseErr == nil) != want {
			t.Errorf("%.80s: the schema says %v, and the parser %v", store, err, parseErr)
		}
	}
}
