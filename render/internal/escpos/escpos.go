// Package escpos writes a layout as commands for a receipt printer, by Epson's
// ESC/POS reference.
package escpos

import (
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/codepage"
	"github.com/receiptgen/receiptgen/render/internal/flow"
	"github.com/receiptgen/receiptgen/render/internal/fonts"
	"github.com/receiptgen/receiptgen/render/internal/layout"
	"github.com/receiptgen/receiptgen/render/internal/page"
	"github.com/receiptgen/receiptgen/render/internal/raster"
)

const (
	esc = 0x1b
	fs  = 0x1c
	gs  = 0x1d
)

// The cell of the printer's font A, and its default line pitch, in dots.
const (
	cellDots = 12
	lineDots = 30
)

// Printer describes the printer.
type Printer struct {
	Columns, Dots int
	CodePages     []codepage.Page
	Shaper        *fonts.Shaper
}

type job struct {
	Printer
	out      []byte
	style    layout.Style
	codePage *codepage.Page // nil until one is selected
	canvas   raster.Canvas
	err      error
}

func (p Printer) start() *job {
	j := &job{Printer: p, out: make([]byte, 0, 4<<10), style: layout.Plain, canvas: raster.Canvas{ForPrinter: true, Warn: p.Shaper.Warn}}
	j.put(esc, '@', fs, '.') // reset, and leave the two-byte mode that some printers start in
	return j
}

func (j *job) put(bytes ...byte) { j.out = append(j.out, bytes...) }

// cell is the width of a column in dots.
func (p Printer) cell() int { return min(cellDots, p.Dots/p.Columns) }

// Text prints in the printer's own font, but for lines that no code page can carry.
func (p Printer) Text(document *layout.Document) ([]byte, error) {
	j := p.start()
	grid := flow.NewGrid(true)
	grid.Dot, grid.Warn = 1/float64(p.cell()), p.Shaper.Warn
	grid.RightToLeft, grid.Mirror = document.RightToLeft, document.RightToLeft
	if j.pageFor('€') == nil {
		grid.Respell = strings.NewReplacer("€", "EUR").Replace
	}
	for items := range flow.Lines(grid.Set(withFooter(document), float64(p.Columns))) {
		j.line(items)
	}
	j.setStyle(layout.Plain)
	return j.out, j.err
}

// Raster prints the receipt as pictures, set as for a PNG.
func (p Printer) Raster(document *layout.Document, typesetter *page.Typesetter) ([]byte, error) {
	j := p.start()
	blocks := withFooter(document)
	for len(blocks) > 0 {
		end := slices.IndexFunc(blocks, isCommand)
		if end < 0 {
			end = len(blocks)
		}
		if end > 0 {
			j.image(new(typesetter.Strip(blocks[:end])))
		}
		for ; end < len(blocks) && isCommand(blocks[end]); end++ {
			j.command(blocks[end])
		}
		blocks = blocks[end:]
	}
	return j.out, j.err
}

func withFooter(document *layout.Document) []layout.Block {
	body := document.Body()
	return slices.Concat(body, document.Footer, document.Blocks[len(body):])
}

func isCommand(block layout.Block) bool {
	switch block.(type) {
	case *layout.Cut, *layout.Drawer:
		return true
	}
	return false
}

func (j *job) command(block layout.Block) {
	switch block := block.(type) {
	case *layout.Cut: // feeds to the cutter first, and no further
		j.put(gs, 'V', 66-flag(block.Full), 0)
	case *layout.Drawer: // 50 ms on, 500 ms off
		j.put(esc, 'p', flag(block.Pin5), 25, 250)
	}
}

func flag(on bool) byte {
	if on {
		return 1
	}
	return 0
}

// line prints the text of a line first. Graphics take lines of their own.
func (j *job) line(items []flow.Item) {
	var texts []flow.Item
	for _, item := range items {
		if _, ok := item.Shape.(*flow.Text); ok {
			texts = append(texts, item)
		}
	}
	if len(texts) > 0 || len(items) == 0 {
		j.textLine(texts)
	}
	for _, item := range items {
		switch shape := item.Shape.(type) {
		case *flow.Command:
			j.command(shape.Block)
		case *flow.Barcode:
			j.barcode(shape, &item)
		case *flow.Picture:
			j.graphic(&item, shape.Size, func(m *page.Marks, x float64) { m.Pictures = []page.Picture{{X: x, Picture: shape}} })
		}
	}
}
