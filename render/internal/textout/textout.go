// Package textout writes a layout as plain text.
package textout

import (
	"bytes"

	"github.com/receiptgen/receiptgen/render/internal/flow"
	"github.com/receiptgen/receiptgen/render/internal/layout"
)

// Render returns the document in that many columns. Right-to-left text stays
// in logical order and is not mirrored: the terminal or editor does both.
func Render(document *layout.Document, columns int) []byte {
	bands := flow.NewGrid(false).Set(document.Unpaged(), float64(columns))
	out := make([]byte, 0, len(bands)*(columns+8))
	for items := range flow.Lines(bands) {
		column := 0
		for _, item := range items {
			text, ok := item.Shape.(*flow.Text)
			if !ok {
				continue
			}
			for ; column < int(item.Left(text.Width)); column++ {
				out = append(out, ' ')
			}
			for _, span := range text.Spans {
				out = append(out, span.Text...)
			}
			column += int(text.Width)
		}
		out = append(bytes.TrimRight(out, " "), '\n')
	}
	return out
}
