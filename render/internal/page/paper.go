package page

import (
	"github.com/receiptgen/receiptgen/render/internal/layout"
)

// Paper is a size in points. A roll has no Height.
type Paper struct {
	Width, Height  float64
	Margin, Top    float64
	ProportionalPt float64 // the size of proportional type
}

var usualPapers = map[string]Paper{
	"58mm":   {Width: 58 * millimetre, Margin: 5 * millimetre, Top: 14, ProportionalPt: 7.5},
	"80mm":   {Width: 80 * millimetre, Margin: 4 * millimetre, Top: 16, ProportionalPt: 8.5},
	"a4":     {Width: 210 * millimetre, Height: 297 * millimetre, Margin: 50, Top: 48, ProportionalPt: 9.5},
	"letter": {Width: 612, Height: 792, Margin: 54, Top: 48, ProportionalPt: 9.5},
}

// PaperOf returns a paper with its margins and its type size.
func PaperOf(size layout.Paper) Paper {
	p, isUsual := usualPapers[size.Name]
	if !isUsual {
		p = Paper{Width: size.Width * millimetre, Height: size.Height * millimetre, Margin: 4 * millimetre, Top: 16, ProportionalPt: 8.5}
	}
	if !isUsual && size.IsPage() { // as A4, in proportion
		shorter := min(p.Width, p.Height)
		p.Margin = min(shorter/13, 50)
		p.Top = p.Margin
		p.ProportionalPt = min(max(shorter/50, 7.5), 9.5)
	}
	if size.Margin != nil {
		p.Margin = min(size.Margin.Horizontal*millimetre, p.Width/3)
		p.Top = size.Margin.Vertical * millimetre
		if size.IsPage() {
			p.Top = min(p.Top, p.Height/4)
		}
	}
	return p
}

// AtDots returns the strip of the paper that a print head of that width covers,
// or with 0 the paper as it is.
func (p Paper) AtDots(dots int) Paper {
	if dots > 0 {
		p.Width = float64(dots) * Dot
		p.Margin = 8 * Dot
		p.Top = 24 * Dot
	}
	return p
}
