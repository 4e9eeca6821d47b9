// Package page sets a layout on paper, in points, for the PDF and the
// rasteriser to draw.
package page

import (
	"math"

	"github.com/receiptgen/receiptgen/render/internal/flow"
	"github.com/receiptgen/receiptgen/render/internal/fonts"
	"github.com/receiptgen/receiptgen/render/internal/layout"
)

const (
	millimetre = 72 / 25.4
	// Dot is a receipt printer's dot, eight to the millimetre.
	Dot = millimetre / 8
	// lineSpacing is the height of a line against its type size.
	lineSpacing = 1.38
	// longestRoll is the tallest page that PDF readers must open.
	longestRoll = 14400
)

// Paper is a size in points. A roll has no Height.
type Paper struct {
	Width, Height  float64
	Margin, Top    float64
	ProportionalPt float64 // the size of proportional type
}

var papers = map[string]Paper{
	"58mm":   {Width: 58 * millimetre, Margin: 5 * millimetre, Top: 14, ProportionalPt: 7.5},
	"80mm":   {Width: 80 * millimetre, Margin: 4 * millimetre, Top: 16, ProportionalPt: 8.5},
	"a4":     {Width: 210 * millimetre, Height: 297 * millimetre, Margin: 50, Top: 48, ProportionalPt: 9.5},
	"letter": {Width: 612, Height: 792, Margin: 54, Top: 48, ProportionalPt: 9.5},
}

// Named returns one of layout.Papers.
func Named(name string) Paper { return papers[name] }

// AtDots returns the strip of the paper that a print head of that width covers,
// or with 0 the paper as it is.
func (p Paper) AtDots(dots int) Paper {
	if dots > 0 {
		p.Width, p.Margin, p.Top = float64(dots)*Dot, 8*Dot, 24*Dot
	}
	return p
}

// Page is one page, ready to draw.
type Page struct {
	Width, Height float64
	Marks
}

// Typesetter sets one document.
type Typesetter struct {
	flow.Setter
	Paper
	shaper  *fonts.Shaper
	sans    bool
	size    float64 // of plain type
	measure float64 // the width of a line
	left    float64
}

// New prepares to set a document. Monospaced type is sized so that columns fill the line.
func New(document *layout.Document, paper Paper, columns int, shaper *fonts.Shaper) *Typesetter {
	const largestMono = 10.5
	t := &Typesetter{Paper: paper, shaper: shaper, sans: document.Sans, size: paper.ProportionalPt, measure: paper.Width - 2*paper.Margin}
	if !t.sans {
		t.size = t.measure / float64(columns) * fonts.Em / fonts.MonoAdvance
		if paper.Height > 0 && t.size > largestMono {
			t.size, t.measure = largestMono, t.measure*largestMono/t.size
		}
	}
	t.left = (paper.Width - t.measure) / 2
	t.Setter = flow.Setter{
		Cell: t.measure / float64(columns), Line: t.size * lineSpacing, Dot: Dot,
		RightToLeft: document.RightToLeft, Mirror: document.RightToLeft, Warn: shaper.Warn,
		Measure: func(text string, style layout.Style) float64 {
			return shaper.Width(text, fonts.Embedded(t.sans, style.Bold)) * t.size * style.TypeScale() / fonts.Em
		},
	}
	return t
}

// Strip returns blocks on one page as long as they are.
func (t *Typesetter) Strip(blocks []layout.Block) Page {
	return t.page(t.Set(blocks, t.measure), 0)
}

// Pages returns the document on sheets, or on a roll that only a very long receipt outgrows.
func (t *Typesetter) Pages(document *layout.Document) []Page {
	if t.Height == 0 {
		var pages []Page
		for _, bands := range paginate(t.Set(document.Unpaged(), t.measure), longestRoll-2*t.Top-1) {
			pages = append(pages, t.page(bands, 0))
		}
		return pages
	}
	body := t.Set(document.Body(), t.measure)
	t.Page, t.Setter.Pages = 1, 1
	bottom := t.Height - t.Top*0.7
	footerHeight := min(flow.Height(t.Set(document.Footer, t.measure)), t.Height/3)
	sheets := paginate(body, bottom-footerHeight-t.Line-t.Top)
	pages := make([]Page, len(sheets))
	for i, bands := range sheets {
		t.Page, t.Setter.Pages = i+1, len(sheets)
		pages[i] = t.page(bands, t.Height)
		t.draw(&pages[i].Marks, t.Set(document.Footer, t.measure), bottom-footerHeight)
	}
	return pages
}

// page draws bands from the top. With a height of 0 it is as tall as they are.
func (t *Typesetter) page(bands []flow.Band, height float64) Page {
	if height == 0 {
		height = math.Ceil(flow.Height(bands) + 2*t.Top)
	}
	p := Page{Width: t.Width, Height: height}
	t.draw(&p.Marks, bands, t.Top)
	return p
}
