// Package box turns styled elements into the tree of boxes that layout works on,
// with the anonymous boxes, the generated content and the list markers that CSS implies.
package box

import (
	"strings"

	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/page"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

// Box is a box of CSS's box tree, or a piece of text.
type Box struct {
	*style.Style
	Kind Kind
	// Name is that of its element, or "".
	Name string
	// ID numbers a page's boxes from 0.
	ID       int
	Children []*Box
	// IsInline is true of what stands in a line, and HasLines of a block whose children all do, or are out of flow.
	IsInline, HasLines bool

	Text    string
	Link    string
	Anchor  string   // the name by which a link leads here
	Picture *Picture // of a Replaced box
	Marker  *Box     // of a list item, where it hangs outside

	ColumnSpan, RowSpan int            // of a Cell
	Columns             []*style.Style // of a Table, as far as it has <col> elements
}

// Kind is how a box lays out what is in it.
type Kind uint8

// The kinds. A Table's children are its captions, which are Blocks, and its RowGroups.
const (
	Block Kind = iota
	Inline
	Text
	LineBreak
	Replaced
	Bullet
	Flex
	Grid
	Table
	RowGroup
	Row
	Cell
	column
)

// Picture is what a Replaced box shows: the data: URI in Source, or Bars, or nothing.
type Picture struct {
	Source string
	Bars   *page.Bars
	// Size is its own, which is zero for an SVG that has only a Ratio of width to height.
	Size  shape.Point
	Ratio float64
	// KeepsRatio is true of an SVG, which fits itself into its box.
	KeepsRatio bool
}

// IsOutOfFlow reports whether the box floats or is absolutely positioned.
func (b *Box) IsOutOfFlow() bool { return b.Kind != Text && (b.IsFloat() || b.IsAbsolute()) }

// isBlank reports whether the box is white space that collapses.
func (b *Box) isBlank() bool {
	return b.Kind == Text && strings.Trim(b.Text, " \t\n") == "" &&
		(b.Text == "" || !b.KeepsSpaces() && (b.WhiteSpace != "pre-line" || !strings.Contains(b.Text, "\n")))
}

func (b *Box) isBlockInFlow() bool { return !b.IsInline && !b.IsOutOfFlow() }

func kindOf(display string) Kind {
	switch strings.TrimPrefix(display, "inline-") {
	case "inline":
		return Inline
	case "flex":
		return Flex
	case "grid":
		return Grid
	case "table":
		return Table
	case "table-header-group", "table-row-group", "table-footer-group":
		return RowGroup
	case "table-row":
		return Row
	case "table-cell":
		return Cell
	case "table-column", "table-column-group":
		return column
	}
	return Block
}
