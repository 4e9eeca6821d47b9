// Package star spells a ticket in Star's languages: StarPRNT, and the raster
// mode that is all that the TSP100 up to the III knows.
package star

import (
	"github.com/receiptgen/receiptgen/internal/codepage"
	"github.com/receiptgen/receiptgen/render/internal/layout"
	"github.com/receiptgen/receiptgen/render/internal/raster"
	"github.com/receiptgen/receiptgen/render/internal/ticket"
)

const (
	esc = 0x1b
	gs  = 0x1d
)

// PRNT is a ticket.TextLanguage. Its barcodes are pictures, which every model prints alike.
type PRNT struct{ out []byte }

// NewPRNT starts a job.
func NewPRNT() *PRNT { return &PRNT{out: []byte{esc, '@'}} }

func (w *PRNT) put(bytes ...byte) { w.out = append(w.out, bytes...) }

// Bytes implements ticket.Language.
func (w *PRNT) Bytes() []byte { return w.out }

// SetStyle implements ticket.TextLanguage.
func (w *PRNT) SetStyle(from, to layout.Style) {
	if to.Bold != from.Bold {
		w.put(esc, 'F'-ticket.Bit(to.Bold))
	}
	if to.Underline != from.Underline {
		w.put(esc, '-', ticket.Bit(to.Underline))
	}
	if to.Invert != from.Invert {
		w.put(esc, '5'-ticket.Bit(to.Invert))
	}
	if to.Width != from.Width || to.Height != from.Height {
		const largest = 6
		w.put(esc, 'i', min(to.Height, largest)-1, min(to.Width, largest)-1)
	}
}

// SelectPage implements ticket.TextLanguage.
func (w *PRNT) SelectPage(page *codepage.Page) { w.put(esc, gs, 't', page.Number) }

// Put implements ticket.TextLanguage.
func (w *PRNT) Put(_ rune, code byte) { w.put(code) }

// EndLine implements ticket.TextLanguage.
func (w *PRNT) EndLine() { w.put('\n') }

// Cut implements ticket.Language.
func (w *PRNT) Cut(full bool) { w.put(esc, 'd', 3-ticket.Bit(full)) }

// Drawer implements ticket.Language.
func (w *PRNT) Drawer(pin5 bool) { w.put(drawer(pin5)...) }

// drawer sets a pulse of 200 ms, and sends it to the first or the second drawer.
func drawer(pin5 bool) []byte {
	const first, second = 0x07, 0x1a
	if pin5 {
		return []byte{esc, 0x07, 20, 20, second}
	}
	return []byte{esc, 0x07, 20, 20, first}
}

// Beep implements ticket.Language.
func (w *PRNT) Beep(drawers ticket.Drawers) { w.put(buzz(drawers)...) }

// buzz drives for 200 ms the first terminal that has no drawer, which Star says it could damage.
func buzz(drawers ticket.Drawers) []byte {
	switch {
	case !drawers.Pin2:
		return []byte{esc, gs, 0x07, 1, 10, 10}
	case !drawers.Pin5:
		return []byte{esc, gs, 0x07, 2, 10, 10}
	}
	return nil
}

// Image implements ticket.Language.
func (w *PRNT) Image(bitmap raster.Bitmap) {
	for slice := range bitmap.Slices(2400) {
		width, height := slice.Stride, slice.Height()
		w.put(esc, gs, 'S', 1, byte(width), byte(width>>8), byte(height), byte(height>>8), 0)
		w.put(slice.Bits...)
	}
}
