// Package epos spells a ticket in Epson's ePOS-Print XML. It uses only the
// structured elements, since a printer with Secure Printing holds raw commands back.
package epos

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"html"
	"strings"

	"github.com/receiptgen/receiptgen/internal/codepage"
	"github.com/receiptgen/receiptgen/internal/symbol"
	"github.com/receiptgen/receiptgen/render/internal/flow"
	"github.com/receiptgen/receiptgen/render/internal/layout"
	"github.com/receiptgen/receiptgen/render/internal/raster"
	"github.com/receiptgen/receiptgen/render/internal/ticket"
)

// Head and Foot go around one or more receipts.
const (
	Head = `<epos-print xmlns="http://www.epson-pos.com/schemas/2011/03/epos-print">` + "\n"
	Foot = "</epos-print>\n"
)

// Writer is a ticket.TextLanguage. It writes an element a line.
type Writer struct {
	out    bytes.Buffer
	inText bool
}

// New starts a receipt. Attributes last from one element to the next, so it resets them.
func New() *Writer {
	w := &Writer{}
	w.element(`<text lang="en" align="left" font="font_a"/>`)
	w.SetStyle(layout.Style{}, layout.Plain)
	return w
}

func (w *Writer) endText() {
	if w.inText {
		w.out.WriteString("</text>\n")
		w.inText = false
	}
}

func (w *Writer) element(format string, args ...any) {
	w.endText()
	fmt.Fprintf(&w.out, format+"\n", args...)
}

func (w *Writer) text(escaped string) {
	if !w.inText {
		w.out.WriteString("<text>")
		w.inText = true
	}
	w.out.WriteString(escaped)
}

// Bytes implements ticket.Language.
func (w *Writer) Bytes() []byte {
	w.endText()
	return w.out.Bytes()
}

// SetStyle implements ticket.TextLanguage.
func (w *Writer) SetStyle(_, to layout.Style) {
	w.element(`<text em="%t" ul="%t" reverse="%t" width="%d" height="%d"/>`, to.Bold, to.Underline, to.Invert, to.Width, to.Height)
}

// SelectPage implements ticket.TextLanguage. The printer takes Unicode, and finds the page itself.
func (*Writer) SelectPage(*codepage.Page) {}

// Put implements ticket.TextLanguage.
func (w *Writer) Put(r rune, _ byte) { w.text(html.EscapeString(string(r))) }

// EndLine implements ticket.TextLanguage.
func (w *Writer) EndLine() {
	w.text("&#10;")
	w.endText()
}

// Cut implements ticket.Language. The printer has one kind of cut.
func (w *Writer) Cut(bool) { w.element(`<cut type="feed"/>`) }

// Drawer implements ticket.Language.
func (w *Writer) Drawer(pin5 bool) {
	w.element(`<pulse drawer="drawer_%d" time="pulse_100"/>`, 1+ticket.Bit(pin5))
}

// Beep implements ticket.Language.
func (w *Writer) Beep(ticket.Drawers) { w.element(`<sound pattern="pattern_a" repeat="2"/>`) }

// Image implements ticket.Language.
func (w *Writer) Image(bitmap raster.Bitmap) {
	for slice := range bitmap.Slices(1024) {
		w.element(`<image width="%d" height="%d" color="color_1" mode="mono">%s</image>`,
			8*slice.Stride, slice.Height(), base64.StdEncoding.EncodeToString(slice.Bits))
	}
}

var alignments = [...]string{layout.Left: "left", layout.Center: "center", layout.Right: "right"}

// Barcode implements ticket.BarcodeLanguage.
func (w *Writer) Barcode(code *flow.Barcode, align layout.Align, dots int) bool {
	module, fits := ticket.BarModule(code, dots)
	const smallestQR = 3
	if code.Type == symbol.QR && code.Module < smallestQR || code.Type != symbol.QR && !fits {
		return false
	}
	// In a symbol's data, a backslash starts an escape.
	data := strings.NewReplacer(`\`, `\\`, "\n", "&#10;").Replace(html.EscapeString(ticket.EpsonData(code.Symbol)))
	w.element(`<text align="%s"/>`, alignments[align])
	if code.Type == symbol.QR {
		w.element(`<symbol type="qrcode_model_2" level="level_m" width="%d">%s</symbol>`, code.Module, data)
	} else {
		kind := strings.Replace(code.Type, "upc", "upc_", 1)
		w.element(`<barcode type="%s" hri="none" width="%d" height="%d">%s</barcode>`, kind, module, code.BarHeight, data)
	}
	w.element(`<text align="left"/>`)
	return true
}
