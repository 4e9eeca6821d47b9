package star

import (
	"github.com/receiptgen/receiptgen/render/internal/raster"
	"github.com/receiptgen/receiptgen/render/internal/ticket"
)

// Raster is a ticket.Language. Leaving raster mode cuts, so every job ends with a cut.
type Raster struct {
	out    []byte
	isOpen bool
	kicks  []byte // wait until raster mode is left
}

// Image implements ticket.Language.
func (w *Raster) Image(bitmap raster.Bitmap) {
	if !w.isOpen {
		w.out = append(w.out, "\x1b*rA\x1b*rP0\x00"...) // enter raster mode, on paper without pages
		w.isOpen = true
	}
	for row := range bitmap.Slices(1) {
		w.out = append(w.out, 'b', byte(row.Stride), byte(row.Stride>>8))
		w.out = append(w.out, row.Bits...)
	}
}

// Cut implements ticket.Language. The printer's own setting chooses the kind of cut.
func (w *Raster) Cut(bool) {
	if w.isOpen {
		w.out = append(w.out, "\x1b*rB"...)
		w.isOpen = false
	}
	w.out = append(w.out, w.kicks...)
	w.kicks = nil
}

// Drawer implements ticket.Language.
func (w *Raster) Drawer(pin5 bool) { w.kick(drawer(pin5)) }

// Beep implements ticket.Language.
func (w *Raster) Beep(drawers ticket.Drawers) { w.kick(buzz(drawers)) }

func (w *Raster) kick(command []byte) {
	if w.isOpen {
		w.kicks = append(w.kicks, command...)
		return
	}
	w.out = append(w.out, command...)
}

// Bytes implements ticket.Language.
func (w *Raster) Bytes() []byte {
	w.Cut(false)
	return w.out
}
