package fields

import (
	"fmt"
	"strings"

	"github.com/receiptgen/receiptgen/internal/schema"
)

const introduction = "# Fields\n\n" +
	"Every name that `--json` prints and that templates use. `make golden` generates this page and the\n" +
	"[JSON Schema](receipt-data.schema.json) from the model in `receipt/`. [Receipt data](receipt-data.md) has the rules.\n\n" +
	"- Every amount also comes formatted: `total` has `total_display`. A null amount has none in JSON.\n" +
	"- A *taxable* amount also has `_incl` and `_excl` forms. The bare name includes tax where the shop displays prices so.\n" +
	"- Every *date* has the forms shown under `order.created`.\n"

// Markdown returns the field reference.
func Markdown(entries []Entry) string {
	var out strings.Builder
	out.WriteString(introduction)
	skipBelow := "\x00"
	for _, entry := range entries {
		if entry.field.IsVariant() || strings.HasPrefix(entry.Path, skipBelow) {
			continue
		}
		if !strings.Contains(entry.Path, ".") {
			fmt.Fprintf(&out, "\n## %s\n\n%s\n", entry.Path, entry.Doc)
			if entry.field.Kind == schema.Object || entry.field.Kind == schema.List {
				out.WriteString("\n| Field | Type | Example | Notes |\n|---|---|---|---|\n")
			}
			continue
		}
		if entry.field.HasTaxForms() {
			entry.Type = "taxable " + entry.Type
		}
		if isDate(entry.field) {
			if entry.Type = "date"; entry.Path != "order.created" {
				skipBelow = entry.Path + "."
			}
		}
		fmt.Fprintf(&out, "| `%s` | %s | %s | %s |\n", entry.Path, entry.Type, strings.NewReplacer("|", `\|`, "<", "&lt;").Replace(entry.Value), entry.Doc)
	}
	return out.String()
}
