// Package page sets a layout on paper, in points, for the PDF and the
// rasteriser to draw.
package page

import (
	"math"

	"github.com/receiptgen/receiptgen/internal/shape"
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

// Page is one page, ready to draw.
type Page struct {
	Width, Height float64
	Marks         []Mark // from the page's top left
	Links         []Link
	Anchors       []Anchor
	Commands      []Command // only for a printer
}

// Link is an area that leads to an address, or with # and a name to an Anchor.
type Link struct {
	shape.Rect
	Address string
}

// Anchor is a height on the page that has a name.
type Anchor struct {
	Name string
	Y    float64
}

// Command is a cut or a drawer kick at a height on the page.
type Command struct {
	Y     float64
	Block layout.Block
}

// Typesetter sets one document.
type Typesetter struct {
	flow.Setter
	Paper
	shaper  *fonts.Shaper
	family  *fonts.Family
	size    float64 // of plain type
	measure float64 // the width of a line
	left    float64
}

// New prepares to set a document. Monospaced type is sized so that columns fill the line.
func New(document *layout.Document, paper Paper, columns int, family *fonts.Family, shaper *fonts.Shaper) *Typesetter {
	const largestMono = 10.5
	t := &Typesetter{Paper: paper, shaper: shaper, family: family, size: paper.ProportionalPt, measure: paper.Width - 2*paper.Margin}
	if !document.Sans {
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
			return shaper.Width(text, family.For(style).Face) * t.size * style.TypeScale() / fonts.Em
		},
	}
	return t
}

// Strip returns blocks on one page as long as they are.
func (t *Typesetter) Strip(blocks []layout.Block) Page {
	return t.page(t.Set(blocks, t.measure), 0)
}

// Pages returns the document on pages, or on a roll that only a very long receipt outgrows.
func (t *Typesetter) Pages(document *layout.Document) (pages []Page) {
	if t.Height == 0 {
		for _, bands := range paginate(t.Set(document.Unpaged(), t.measure), longestRoll-2*t.Top-1) {
			pages = append(pages, t.page(bands, 0))
		}
		return pages
	}
	for i := range document.Sections {
		pages = append(pages, t.section(&document.Sections[i])...)
	}
	return pages
}

func (t *Typesetter) section(section *layout.Section) []Page {
	footer := func(page, count int) []flow.Band {
		numbered := t.Setter
		numbered.Page = page
		numbered.Pages = count
		return numbered.Set(section.Footer, t.measure)
	}
	footerTop := t.Height - t.Top*0.7 - min(flow.Height(footer(1, 1)), t.Height/3)
	bodies := paginate(t.Set(section.Body(), t.measure), footerTop-t.Line-t.Top)
	pages := make([]Page, len(bodies))
	for i, bands := range bodies {
		pages[i] = t.page(bands, t.Height)
		t.draw(&pages[i], footer(i+1, len(bodies)), footerTop)
		t.Watermark(&pages[i], section.Watermark)
	}
	return pages
}

// page draws bands from the top. With a height of 0 it is as tall as they are.
func (t *Typesetter) page(bands []flow.Band, height float64) Page {
	if height == 0 {
		height = math.Ceil(flow.Height(bands) + 2*t.Top)
	}
	p := Page{Width: t.Width, Height: height}
	t.draw(&p, bands, t.Top)
	return p
}
