package escpos

import (
	"image"
	"strings"

	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/render/internal/engine"
	"github.com/receiptgen/receiptgen/render/internal/flow"
	"github.com/receiptgen/receiptgen/render/internal/layout"
	"github.com/receiptgen/receiptgen/render/internal/page"
	"github.com/receiptgen/receiptgen/render/internal/symbol"
)

// symbologies are the numbers of GS k's second form, whose data has a length.
var symbologies = map[string]byte{
	"upca": 65, "upce": 66, "ean13": 67, "ean8": 68, "code39": 69, "itf": 70, "codabar": 71, "code93": 72, "code128": 73,
}

// barcode has the printer draw the symbol, unless it would come out wider than the paper.
func (j *job) barcode(code *flow.Barcode, item *flow.Item) {
	const narrowestModule = 2
	data, modules := barcodeData(code.Symbol)
	module := min(code.Module, j.Dots/modules)
	if code.Type != symbol.QR && module < narrowestModule {
		j.graphic(item, code.Size(), func(m *page.Marks, x float64) { m.Barcodes = []page.Barcode{{X: x, Barcode: code}} })
		return
	}
	j.put(esc, 'a', byte(item.Align-layout.Left))
	if code.Type == symbol.QR {
		j.qrFunction(65, "\x32\x00") // model 2
		j.qrFunction(67, string(rune(code.Module)))
		j.qrFunction(69, "1") // error correction M
		j.qrFunction(80, "0"+data)
		j.qrFunction(81, "0") // print
	} else {
		// The value is printed below as a line of our own, the same in every output.
		j.put(gs, 'h', byte(code.BarHeight), gs, 'w', byte(module), gs, 'H', 0, gs, 'k', symbologies[code.Type], byte(len(data)))
		j.out = append(j.out, data...)
	}
	j.put(esc, 'a', 0)
}

func (j *job) qrFunction(function byte, parameters string) {
	length := len(parameters) + 2
	j.put(gs, '(', 'k', byte(length), byte(length>>8), '1', function)
	j.out = append(j.out, parameters...)
}

// barcodeData returns what GS k takes, and how wide the printer makes it, in modules.
func barcodeData(s *symbol.Symbol) (data string, modules int) {
	switch s.Type {
	case "code128": // code set B throughout, where { is an escape
		return "{B" + strings.ReplaceAll(s.Value, "{", "{{"), 11*(len(s.Value)+2) + 13
	case "upce": // older printers take only the long form
		return symbol.ExpandUPCE(s.Value) + s.Value[7:], s.Width
	case "code39", "codabar": // a printer's wide bars are nearer three modules than two
		return s.Value, s.Width * 5 / 4
	}
	return s.Value, s.Width
}

// graphic prints a picture of that size where the item stands.
func (j *job) graphic(item *flow.Item, size image.Point, draw func(marks *page.Marks, x float64)) {
	cell := float64(j.cell())
	left := item.Left(float64(size.X)/cell) * cell
	strip := page.Page{Width: (left + float64(size.X)) * page.Dot, Height: float64(size.Y) * page.Dot}
	draw(&strip.Marks, left*page.Dot)
	j.image(&strip)
}

// image sends a page with GS v 0, in slices that fit a small printer's buffer.
func (j *job) image(p *page.Page) {
	const (
		sliceRows = 255
		threshold = 160 // above the middle, so that thin strokes survive
	)
	if len(j.out) > limit.OutputBytes {
		j.err = engine.ErrOutput
		return
	}
	picture, err := j.canvas.Draw(p)
	if err != nil {
		j.err = err
		return
	}
	width, height := picture.Rect.Dx(), picture.Rect.Dy()
	stride := (width + 7) / 8
	for y := range height {
		if y%sliceRows == 0 {
			j.put(gs, 'v', '0', 0, byte(stride), byte(stride>>8), byte(min(sliceRows, height-y)), 0)
		}
		j.out = append(j.out, make([]byte, stride)...)
		row := j.out[len(j.out)-stride:]
		for x, shade := range picture.Pix[y*picture.Stride:][:width] {
			if shade < threshold {
				row[x/8] |= 0x80 >> (x % 8)
			}
		}
	}
}
