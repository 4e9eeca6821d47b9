package render_test

import (
	"bytes"
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/render"
)

// eachText calls visit with the path of each text in some JSON, while that text is another.
func eachText(value any, path, other string, visit func(path string)) {
	switch value := value.(type) {
	case []any:
		if len(value) > 0 {
			eachText(value[0], path, other, visit)
		}
	case map[string]any:
		for _, key := range slices.Sorted(maps.Keys(value)) {
			if text, isText := value[key].(string); isText {
				value[key] = other
				visit(path + "." + key)
				value[key] = text
			}
			eachText(value[key], path+"."+key, other, visit)
		}
	}
}

func TestALongWordInAnyFieldPushesNothingOffThePaper(t *testing.T) {
	const address = "https://shop.example/0123456789abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789abcdefghijklmnopqrstuvw"
	var bundle any
	must.Do(json.Unmarshal(must.Get(os.ReadFile("testdata/every-text.json")), &bundle))
	for _, file := range slices.Concat(must.Get(filepath.Glob("../templates/builtin/*.tmpl")), must.Get(filepath.Glob("../templates/builtin/starters/*"))) {
		t.Run(filepath.Base(file), func(t *testing.T) {
			template := must.Get(render.Parse(filepath.Base(file), string(must.Get(os.ReadFile(file))), nil))
			tried := 0
			eachText(bundle, "", address, func(path string) {
				data, err := builder.FromJSON(must.Get(json.Marshal(bundle)), builder.Options{})
				if err != nil { // it is an amount or a date
					return
				}
				tried++
				var pdf bytes.Buffer
				warnings := must.Get(template.Render(&pdf, data, render.Options{Format: render.PDF, NoSystemFonts: true}))
				if said := strings.Join(warnings, "\n"); strings.Contains(said, "text falls off") || strings.Contains(said, "does not fit in") {
					t.Errorf("%s: %s", path, said)
				}
			})
			if tried < 30 {
				t.Errorf("only %d fields were tried", tried)
			}
		})
	}
}
