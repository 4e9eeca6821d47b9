// Package layout parses layout markup, which is WCPOS's thermal XML extended
// for pages, into the tree that every output draws.
package layout

import (
	"image/color"
	"slices"
)

// Document is a parsed receipt.
type Document struct {
	Columns     int    // 0 where the markup does not say
	Paper       string // "" where the markup does not say
	Sans        bool   // proportional type on pages
	RightToLeft bool
	Title       string
	Blocks      []Block
	Footer      []Block // repeated on each sheet of a PDF, else printed last
}

// Block is something that takes whole lines.
type Block interface{ isBlock() }

// Align is a side, counted from where the document's text starts.
type Align uint8

// The alignments. Without one, text is at the start and a picture is centred.
const (
	Unaligned Align = iota
	Left
	Center
	Right
)

// Mirrored swaps left and right.
func (a Align) Mirrored() Align {
	return [...]Align{Unaligned: Right, Left: Right, Center: Center, Right: Left}[a]
}

// Style is how a span is set. Printers know nothing of Scale and Color.
type Style struct {
	Bold, Underline, Invert, Strike bool
	Width, Height                   uint8      // in printer cells, from 1
	Scale                           uint16     // of the type size, in percent
	Color                           color.RGBA // transparent for the default
}

// Plain is the style of text outside any element.
var Plain = Style{Width: 1, Height: 1, Scale: 100}

// TypeScale returns the type size on a page, against the normal size.
func (s Style) TypeScale() float64 { return float64(s.Width) * float64(s.Scale) / 100 }

// Role marks the spans that are more than words.
type Role uint8

// The roles of a Span.
const (
	Words  Role = iota
	Amount      // never split, and always read left to right
	PageNumber
	PageCount
)

// Span is a run of text in one style.
type Span struct {
	Text string
	Style
	Role Role
}

// Paragraph is text that wraps. A line feed in a span breaks the line.
type Paragraph struct {
	Spans []Span
	Align Align
}

// Table is rows that share the column widths of the first. A row outside a
// table is a table of one, with Lone set.
type Table struct {
	Rows    []Row
	Lone    bool
	Gap     int        // between columns, in characters
	Padding int        // above and below each row, in points
	Rule    color.RGBA // of the hairline under each row, if any
}

// Row is cells side by side. It is never split across pages.
type Row struct {
	Cells  []Cell
	Header bool // repeated at the top of each page
}

// Cell is a column of a row.
type Cell struct {
	Sizing Sizing
	Width  int // in characters or percent
	Blocks []Block
}

// Sizing says how a cell's width is found.
type Sizing uint8

// The ways to size a cell.
const (
	Characters Sizing = iota
	Percent
	Auto // as wide as its content
	Rest // a share of what the others leave
)

// Box keeps its blocks on one page, perhaps on a background.
type Box struct {
	Blocks     []Block
	Background color.RGBA
	Padding    int // in points
}

// Rule is a line across: single, double, dashed or dotted.
type Rule struct {
	Pattern string
	Color   color.RGBA
}

// Feed is empty lines.
type Feed struct{ Lines int }

// Space is a gap on pages, in points. Text and printers have none.
type Space struct{ Points int }

// Barcode is a barcode or, with Type "qr", a QR code.
type Barcode struct {
	Type, Value string
	Height      int // of the bars, in dots
	Module      int // of a QR code, in dots
	Align       Align
}

// Image is a picture. Source is a data: URI or a web address.
type Image struct {
	Source string
	Width  int // in dots
	Height int // the most it may take, in dots, or 0
	Align  Align
}

// Cut cuts the paper.
type Cut struct{ Full bool }

// Drawer opens the cash drawer.
type Drawer struct{ Pin5 bool }

func (*Paragraph) isBlock() {}
func (*Table) isBlock()     {}
func (*Box) isBlock()       {}
func (*Rule) isBlock()      {}
func (*Feed) isBlock()      {}
func (*Space) isBlock()     {}
func (*Barcode) isBlock()   {}
func (*Image) isBlock()     {}
func (*Cut) isBlock()       {}
func (*Drawer) isBlock()    {}

// Body returns the blocks without the feeds and the cut that end a receipt on
// a printer, which mean nothing elsewhere.
func (d *Document) Body() []Block {
	for end := len(d.Blocks); end > 0; end-- {
		switch d.Blocks[end-1].(type) {
		case *Feed, *Cut, *Drawer:
		default:
			return d.Blocks[:end:end]
		}
	}
	return nil
}

// Unpaged returns the body and then the footer, for a medium without sheets.
func (d *Document) Unpaged() []Block { return slices.Concat(d.Body(), d.Footer) }

// NumbersPages reports whether the paragraph needs numbered pages.
func (p *Paragraph) NumbersPages() bool {
	for i := range p.Spans {
		if p.Spans[i].Role >= PageNumber {
			return true
		}
	}
	return false
}
