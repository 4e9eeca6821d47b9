package render

import (
	"cmp"

	"github.com/receiptgen/receiptgen/internal/profile"
	"github.com/receiptgen/receiptgen/render/internal/layout"
)

// medium is the paper that one receipt is set on.
type medium struct {
	paper         layout.Paper
	columns, dots int
}

// rollFor follows WCPOS: 40 columns or more are 80 mm.
func rollFor(columns int) layout.Paper {
	if columns > 0 && columns < 40 {
		return layout.Roll58
	}
	return layout.Roll80
}

// dotsFor returns the print head that has that many columns.
func dotsFor(columns int) int {
	if columns == 42 {
		return 512
	}
	return min(columns*layout.DotsInColumn, layout.MaxDots)
}

// withProfile fills in the width from the profile, unless the options have one of their own.
func (o Options) withProfile() Options {
	if o.Profile == "" {
		return o
	}
	model, _ := profile.Find(o.Profile) // Validate has seen to it
	if o.Columns == 0 && o.Dots == 0 && cmp.Or(o.Paper, Paper(model.Paper)) == Paper(model.Paper) {
		o.Paper = Paper(model.Paper)
		o.Columns = model.Columns
		o.Dots = model.Dots
	}
	return o
}

// medium lets the options override the template. The template's own column
// count holds only on the paper that it was meant for.
func (o *Options) medium(document *layout.Document) medium {
	columns := cmp.Or(o.Columns, o.Dots/layout.DotsInColumn)
	m := medium{paper: o.paper(document, columns), columns: o.Columns, dots: o.Dots}
	own := cmp.Or(document.Paper, rollFor(document.Columns))
	if m.paper.Name == own.Name || m.paper.IsPage() && (own.IsPage() || !document.Sans) {
		m.columns = cmp.Or(m.columns, document.Columns)
	}
	if m.paper.IsPage() {
		m.columns = cmp.Or(m.columns, m.paper.Columns())
		return m
	}
	if o.Columns == 0 && o.Dots > 0 {
		m.columns = min(cmp.Or(m.columns, columns), columns)
	}
	m.columns = cmp.Or(m.columns, m.paper.Columns())
	m.dots = cmp.Or(m.dots, dotsFor(o.Columns), m.paper.Dots())
	if o.Paper != "" && o.Dots == 0 { // more columns make no paper wider
		m.dots = min(m.dots, m.paper.Dots())
	}
	return m
}

func (o *Options) paper(document *layout.Document, columns int) layout.Paper {
	chosen, _ := layout.ParsePaper(string(o.Paper)) // Validate has seen to it
	paper := cmp.Or(chosen, document.Paper, rollFor(cmp.Or(columns, document.Columns)))
	if paper.IsPage() && (o.Format.isPrinterLanguage() || o.Raster) {
		return rollFor(columns)
	}
	if document.Landscape {
		paper = paper.Landscape()
	}
	if paper.IsPage() == document.Paper.IsPage() { // a page's margins would leave nothing of a roll
		paper.Margin = document.Margin
	}
	return paper
}
