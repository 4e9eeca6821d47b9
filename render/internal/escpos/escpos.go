// Package escpos spells a ticket in ESC/POS, by Epson's reference.
package escpos

import (
	"strings"

	"github.com/receiptgen/receiptgen/internal/codepage"
	"github.com/receiptgen/receiptgen/internal/profile"
	"github.com/receiptgen/receiptgen/internal/symbol"
	"github.com/receiptgen/receiptgen/render/internal/flow"
	"github.com/receiptgen/receiptgen/render/internal/layout"
	"github.com/receiptgen/receiptgen/render/internal/raster"
	"github.com/receiptgen/receiptgen/render/internal/ticket"
)

const (
	esc = 0x1b
	fs  = 0x1c
	gs  = 0x1d
)

// Writer is a ticket.TextLanguage.
type Writer struct {
	cutter  profile.Cutter
	isEpson bool
	out     []byte
}

// New starts a job.
func New(model profile.Profile) *Writer {
	w := &Writer{cutter: model.Cutter, isEpson: strings.HasPrefix(model.Name, "epson-"), out: make([]byte, 0, 4<<10)}
	w.put(esc, '@', fs, '.') // reset, and leave the two-byte mode that some printers start in
	return w
}

func (w *Writer) put(bytes ...byte) { w.out = append(w.out, bytes...) }

// Bytes implements ticket.Language.
func (w *Writer) Bytes() []byte { return w.out }

// SetStyle implements ticket.TextLanguage.
func (w *Writer) SetStyle(from, to layout.Style) {
	if to.Bold != from.Bold {
		w.put(esc, 'E', ticket.Bit(to.Bold))
	}
	if to.Underline != from.Underline {
		w.put(esc, '-', ticket.Bit(to.Underline))
	}
	if to.Invert != from.Invert {
		w.put(gs, 'B', ticket.Bit(to.Invert))
	}
	if to.Width != from.Width || to.Height != from.Height {
		w.put(gs, '!', (to.Width-1)<<4|(to.Height-1))
	}
}

// SelectPage implements ticket.TextLanguage.
func (w *Writer) SelectPage(page *codepage.Page) { w.put(esc, 't', page.Number) }

// Put implements ticket.TextLanguage.
func (w *Writer) Put(_ rune, code byte) { w.put(code) }

// EndLine implements ticket.TextLanguage.
func (w *Writer) EndLine() { w.put('\n') }

// Cut implements ticket.Language.
func (w *Writer) Cut(full bool) {
	const toTheCutter = "\n\n\n\n"
	switch w.cutter {
	case profile.FeedsAndCuts:
		w.put(gs, 'V', 66-ticket.Bit(full), 0)
	case profile.OnlyCuts:
		w.out = append(w.out, toTheCutter...)
		w.put(gs, 'V', 1-ticket.Bit(full))
	case profile.NoCutter:
		w.out = append(w.out, toTheCutter...)
	}
}

// Drawer implements ticket.Language, with 50 ms on and 500 ms off.
func (w *Writer) Drawer(pin5 bool) { w.put(esc, 'p', ticket.Bit(pin5), 25, 250) }

// Image implements ticket.Language, in slices that fit a small printer's buffer.
func (w *Writer) Image(bitmap raster.Bitmap) {
	for slice := range bitmap.Slices(255) {
		w.put(gs, 'v', '0', 0, byte(slice.Stride), byte(slice.Stride>>8), byte(slice.Height()), 0)
		w.put(slice.Bits...)
		defuse(w.out[len(w.out)-len(slice.Bits):])
	}
}

// defuse moves a dot by one place wherever a picture's bytes would spell a real-time
// command, which a printer obeys even there: DLE EOT, DLE ENQ or DLE DC4 with a small number.
func defuse(dots []byte) {
	const dle, eot, enq, dc4, lastFunction = 0x10, 0x04, 0x05, 0x14, 8
	for i := 0; i+2 < len(dots); i++ {
		isCommand := dots[i+1] == eot || dots[i+1] == enq || dots[i+1] == dc4
		if dots[i] == dle && isCommand && dots[i+2] >= 1 && dots[i+2] <= lastFunction {
			dots[i] = dle << 1
		}
	}
}

// Beep implements ticket.Language. Epson has a command of its own; other makers share one.
func (w *Writer) Beep(ticket.Drawers) {
	if w.isEpson {
		w.put(esc, '(', 'A', 3, 0, 97, 1, 2) // pattern A, twice
		return
	}
	w.put(esc, 'B', 2, 2)
}

// symbologies are the numbers of GS k's second form, whose data has a length.
var symbologies = map[string]byte{
	"upca": 65, "upce": 66, "ean13": 67, "ean8": 68, "code39": 69, "itf": 70, "codabar": 71, "code93": 72, "code128": 73,
}

// Barcode implements ticket.BarcodeLanguage. The value is printed below it as a
// line of our own, the same in every output.
func (w *Writer) Barcode(code *flow.Barcode, align layout.Align, dots int) bool {
	module, fits := ticket.BarModule(code, dots)
	if code.Type != symbol.QR && !fits {
		return false
	}
	data := ticket.EpsonData(code.Symbol)
	w.put(esc, 'a', byte(align-layout.Left))
	if code.Type == symbol.QR {
		w.qrFunction(65, "\x32\x00") // model 2
		w.qrFunction(67, string(rune(code.Module)))
		w.qrFunction(69, "1") // error correction M
		w.qrFunction(80, "0"+data)
		w.qrFunction(81, "0") // print
	} else {
		w.put(gs, 'h', byte(code.BarHeight), gs, 'w', byte(module), gs, 'H', 0)
		w.put(gs, 'k', symbologies[code.Type], byte(len(data)))
		w.out = append(w.out, data...)
	}
	w.put(esc, 'a', 0)
	return true
}

func (w *Writer) qrFunction(function byte, parameters string) {
	length := len(parameters) + 2
	w.put(gs, '(', 'k', byte(length), byte(length>>8), '1', function)
	w.out = append(w.out, parameters...)
}
