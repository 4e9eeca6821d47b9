package cli

import (
	"io"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/render"
)

// warmUp renders a small order, so that another core makes the builder's tables
// and reads the fonts while this one reads the template and the input.
func warmUp(wantsPDF bool) {
	const order = `{"order": {"total": 1, "date_created": "2026-01-01T12:00:00", "line_items": [{"total": 1}]}, "tax_rates": [{}]}`
	const markup = `<receipt font="sans">a<bold>b</bold></receipt>`
	data, err := builder.FromJSON([]byte(order), builder.Options{})
	if err != nil || !wantsPDF {
		return
	}
	if template, err := render.Parse("warm-up.xml", markup, nil); err == nil {
		_, _ = template.Render(io.Discard, data, render.Options{Format: render.PDF}) // only what it loads is wanted
	}
}
