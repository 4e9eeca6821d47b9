package fields

import (
	"bytes"
	"os"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/recordings"
)

const schemaFile = "../../../../docs/receipt-data.schema.json"

func TestTheReferenceFollowsTheModel(t *testing.T) {
	for path, want := range map[string][]byte{"../../../../docs/fields.md": []byte(Markdown(List(must.Get(Samples())...))), schemaFile: must.Get(JSONSchema())} {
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
