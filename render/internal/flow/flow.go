// Package flow places a layout: it wraps text, shares out columns and stacks
// the result in bands. The same steps serve a grid of characters and a page in
// points; only the Setter's measures differ.
package flow

import (
	"image"
	"image/color"

	"github.com/receiptgen/receiptgen/internal/symbol"
	"github.com/receiptgen/receiptgen/render/internal/layout"
)

// Setter holds the measures of one medium.
type Setter struct {
	// Measure returns the width of text.
	Measure func(text string, style layout.Style) float64
	// Cell is the width of a character column, and Line the height of a plain line.
	Cell, Line float64
	// Dot is the width of a printer's dot; 0 where barcodes and pictures cannot be drawn.
	Dot float64
	// ForPrinter keeps cuts and drawer kicks as commands.
	ForPrinter bool
	// Grid keeps everything on whole columns and lines.
	Grid        bool
	RightToLeft bool // the document's direction
	Mirror      bool // whether to swap left and right for it
	// Page and Pages number the page; they are 0 where there are no pages.
	Page, Pages int
	// Respell, if set, rewrites text that the medium cannot show.
	Respell func(text string) string
	Warn    func(message string)
}

// Band is a strip across the whole width that a page break should not split.
type Band struct {
	Height float64
	Items  []Item
	// Header is what to repeat above the band at the top of a page.
	Header       []Band
	KeepWithNext bool
	// BreaksPage starts a new page in the band's place, where there are pages.
	BreaksPage bool
}

// Item is a shape in its box, measured from the top left of its band.
type Item struct {
	X, Y, Width, Height float64
	Align               layout.Align // within the box: Left, Center or Right
	Shape               Shape
}

// Shape is a *Text, *Rule, *Fill, *Barcode, *Picture or *Command.
type Shape interface{ isShape() }

// Text is one line, in logical order.
type Text struct {
	Spans       []layout.Span
	Width       float64
	RightToLeft bool
}

// Rule is a line across the middle of its box.
type Rule layout.Rule

// Fill is a background, a frame, or both.
type Fill struct {
	Color, Border     color.RGBA
	Radius, Thickness float64
}

// Barcode is a symbol with its size in dots.
type Barcode struct {
	*symbol.Symbol
	Module, BarHeight int
}

// Picture is an image with its size in dots.
type Picture struct {
	Source string
	Size   image.Point
}

// Command is a cut or a drawer kick, for printers.
type Command struct{ Block layout.Block }

func (*Text) isShape()    {}
func (*Rule) isShape()    {}
func (*Fill) isShape()    {}
func (*Barcode) isShape() {}
func (*Picture) isShape() {}
func (*Command) isShape() {}

// Left returns where content of that width starts in the item's box.
func (item *Item) Left(width float64) float64 {
	switch free := max(0, item.Width-width); item.Align {
	case layout.Center:
		return item.X + free/2
	case layout.Right:
		return item.X + free
	}
	return item.X
}

// Set places blocks within a width.
func (s *Setter) Set(blocks []layout.Block, width float64) []Band {
	bands := make([]Band, 0, len(blocks))
	for _, block := range blocks {
		bands = s.appendBlock(bands, block, width)
	}
	return bands
}

func (s *Setter) appendBlock(bands []Band, block layout.Block, width float64) []Band {
	switch block := block.(type) {
	case *layout.Paragraph:
		return s.appendParagraph(bands, block, width)
	case *layout.Table:
		return s.appendTable(bands, block, width)
	case *layout.Box:
		if block.KeepWithPrevious {
			keepLast(bands)
		}
		return append(bands, s.box(block, width))
	case *layout.Stamp:
		return s.appendStamp(bands, block, width)
	case *layout.PageBreak:
		return append(bands, s.pageBreak(width))
	case *layout.Barcode:
		return s.appendBarcode(bands, block, width)
	case *layout.Image:
		return s.appendImage(bands, block, width)
	case *layout.Rule:
		return append(bands, s.single((*Rule)(block), width, s.Line*0.9, layout.Left))
	case *layout.Feed:
		return append(bands, Band{Height: float64(block.Lines) * s.Line})
	case *layout.Space:
		return append(bands, Band{Height: s.points(block.Points)})
	case *layout.Cut:
		if !s.Grid && !s.ForPrinter {
			return append(bands, s.single(&Rule{Pattern: "dashed"}, width, 2*s.Line, layout.Left))
		}
		return append(bands, s.single(&Command{block}, width, 0, layout.Left))
	case *layout.Drawer:
		if s.Grid || s.ForPrinter {
			return append(bands, s.single(&Command{block}, width, 0, layout.Left))
		}
	}
	return bands
}

// single returns a band of one shape. On a grid every shape takes one line.
func (s *Setter) single(shape Shape, width, height float64, align layout.Align) Band {
	if s.Grid {
		height = 1
	}
	if s.Mirror {
		align = align.Mirrored()
	}
	return Band{Height: height, Items: []Item{{Width: width, Height: height, Align: max(align, layout.Left), Shape: shape}}}
}

// points converts a length that only pages have.
func (s *Setter) points(length int) float64 {
	if s.Grid {
		return 0
	}
	return float64(length)
}

// Stack adds other bands, one under another from (x, y), and returns where they end.
func (b *Band) Stack(bands []Band, x, y float64) float64 {
	for i := range bands {
		for _, item := range bands[i].Items {
			item.X += x
			item.Y += y
			b.Items = append(b.Items, item)
		}
		y += bands[i].Height
	}
	return y
}

// Height returns the height of bands together.
func Height(bands []Band) (height float64) {
	for i := range bands {
		height += bands[i].Height
	}
	return height
}
