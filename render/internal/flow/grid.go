package flow

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/render/internal/cells"
	"github.com/receiptgen/receiptgen/render/internal/layout"
)

// NewGrid returns a Setter for a grid of characters. For a printer, a
// character is as many cells wide as its style says.
func NewGrid(forPrinter bool) *Setter {
	return &Setter{Grid: true, ForPrinter: forPrinter, Cell: 1, Line: 1, Measure: func(text string, style layout.Style) float64 {
		if forPrinter {
			return float64(cells.Width(text) * int(style.Width))
		}
		return float64(cells.Width(text))
	}}
}

// Lines yields the items on each line of a grid, from the left. A rule comes
// as the text that draws it.
func Lines(bands []Band) iter.Seq[[]Item] {
	return func(yield func([]Item) bool) {
		for _, band := range bands {
			items := band.Items
			slices.SortStableFunc(items, func(a, b Item) int { return cmp.Or(cmp.Compare(a.Y, b.Y), cmp.Compare(a.X, b.X)) })
			for y := range int(band.Height) {
				n := 0
				for ; n < len(items) && int(items[n].Y) == y; n++ {
					if rule, ok := items[n].Shape.(*Rule); ok {
						items[n].Shape = rule.text(int(items[n].Width))
					}
				}
				if !yield(items[:n]) {
					return
				}
				items = items[n:]
			}
		}
	}
}

func (r *Rule) text(width int) *Text {
	pattern := "-"
	switch r.Pattern {
	case "double":
		pattern = "="
	case "dotted":
		pattern = ". "
	}
	line := strings.TrimSpace(strings.Repeat(pattern, width)[:width])
	return &Text{Spans: []layout.Span{{Text: line, Style: layout.Plain}}, Width: float64(len(line))}
}
