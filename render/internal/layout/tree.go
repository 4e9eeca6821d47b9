// Package layout parses layout markup, which is WCPOS's thermal XML extended
// for pages, into the tree that every output draws.
package layout

import (
	"image/color"
)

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

// Style is how a span is set. Printers know only Bold, Underline, Invert, Width and Height.
type Style struct {
	Bold, Underline, Invert, Strike bool
	Italic                          bool
	Link                            string     // an address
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
)

// Placeholder marks a span whose text depends on the medium or the page.
type Placeholder uint8

// The placeholders of a Span.
const (
	PageNumber Placeholder = iota + 1
	PageCount
	EmptyBox
	TickedBox
	LinkAddress // printed only where a link cannot be followed
)

// Span is a run of text in one style.
type Span struct {
	Text string
	Style
	Role        Role
	Placeholder Placeholder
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
	Narrow  string     // what it does on a narrow screen: "", "stack" or "reverse"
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
	Blocks           []Block
	Background       color.RGBA
	Border           color.RGBA
	Padding, Radius  int // in points
	KeepWithPrevious bool
}

// Stamp is a word in a frame, such as PAID.
type Stamp struct {
	Text  string
	Color color.RGBA
	Align Align
}

// PageBreak starts a new page, or on a printer a new slip.
type PageBreak struct{}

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
	Height      int  // of the bars, in dots
	Module      int  // of a QR code, in dots
	OnlyDrawn   bool // text output leaves it out
	Align       Align
}

// Image is a picture. Source is a data: URI or a web address.
type Image struct {
	Alt    string // printed where the picture cannot be
	Source string
	Width  int  // in dots
	Height int  // the most it may take, in dots, or 0
	Fits   bool // an auto column is as wide as the picture comes out, and not as Width
	Align  Align
}

// Cut cuts the paper.
type Cut struct{ Full bool }

// Drawer opens the cash drawer.
type Drawer struct{ Pin5 bool }

func (*Paragraph) isBlock() {}
func (*Table) isBlock()     {}
func (*Box) isBlock()       {}
func (*Stamp) isBlock()     {}
func (*PageBreak) isBlock() {}
func (*Rule) isBlock()      {}
func (*Feed) isBlock()      {}
func (*Space) isBlock()     {}
func (*Barcode) isBlock()   {}
func (*Image) isBlock()     {}
func (*Cut) isBlock()       {}
func (*Drawer) isBlock()    {}

// NumbersPages reports whether the paragraph needs numbered pages.
func (p *Paragraph) NumbersPages() bool {
	for i := range p.Spans {
		if kind := p.Spans[i].Placeholder; kind == PageNumber || kind == PageCount {
			return true
		}
	}
	return false
}
