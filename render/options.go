package render

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/receiptgen/receiptgen/internal/codepage"
	"github.com/receiptgen/receiptgen/internal/suggest"
	"github.com/receiptgen/receiptgen/render/internal/layout"
)

// Format is a kind of output.
type Format string

// The formats.
const (
	Text   Format = "text"
	HTML   Format = "html"
	PDF    Format = "pdf"
	PNG    Format = "png"
	ESCPOS Format = "escpos"
)

// Paper is a paper size.
type Paper string

// The paper sizes.
const (
	Roll58 Paper = "58mm"
	Roll80 Paper = "80mm"
	A4     Paper = "a4"
	Letter Paper = "letter"
)

// The range of Options.Dots.
const (
	minDots = 200
	maxDots = 2048
)

// Options choose the output. The zero value of each field is its default.
type Options struct {
	// Format defaults to the first of the template's Formats.
	Format Format
	// Paper defaults to the template's, else to 80 mm.
	Paper Paper
	// Columns is the number of characters on a line. It defaults to the
	// template's, else to 32 on 58 mm, 48 on 80 mm and 80 on a sheet.
	Columns int
	// Dots is the printer's width, for PNG and ESC/POS. It defaults to 384 on
	// 58 mm and 576 on 80 mm.
	Dots int
	// Raster sends the whole of an ESC/POS receipt as a picture.
	Raster bool
	// CodePages lists the printer's code pages, best first, with their numbers
	// where those are not Epson's: "cp437,cp858=14". It defaults to Epson's table.
	CodePages string
	// Fonts are files to try, before the system's, for what the embedded fonts lack.
	Fonts []string
	// Now is the creation date written into a PDF.
	Now time.Time
	// HTMLToPDF prints the output of an HTML template. Layout and text
	// templates do not need it.
	HTMLToPDF func(html []byte, paper Paper) ([]byte, error)
}

// Validate returns an error for an option that no template could honour.
func (o *Options) Validate() error {
	switch {
	case o.Paper != "" && !slices.Contains(layout.Papers, string(o.Paper)):
		return fmt.Errorf("no paper %q%s", o.Paper, suggest.HintOrList(string(o.Paper), layout.Papers))
	case o.Columns != 0 && (o.Columns < layout.MinColumns || o.Columns > layout.MaxColumns):
		return fmt.Errorf("columns: %d is not from %d to %d", o.Columns, layout.MinColumns, layout.MaxColumns)
	case o.Dots != 0 && (o.Dots < minDots || o.Dots > maxDots):
		return fmt.Errorf("dots: %d is not from %d to %d", o.Dots, minDots, maxDots)
	}
	_, err := codepage.Parse(o.CodePages)
	return err
}

func (p Paper) isSheet() bool { return p == A4 || p == Letter }

// medium is the paper that one receipt is set on.
type medium struct {
	paper         Paper
	columns, dots int
}

// rollFor follows WCPOS: 40 columns or more are 80 mm.
func rollFor(columns int) Paper {
	if columns > 0 && columns < 40 {
		return Roll58
	}
	return Roll80
}

// medium lets the options override the template. The template's own column
// count holds only on the paper that it was meant for.
func (o *Options) medium(document *layout.Document) medium {
	own := cmp.Or(Paper(document.Paper), rollFor(document.Columns))
	m := medium{paper: cmp.Or(o.Paper, Paper(document.Paper), rollFor(cmp.Or(o.Columns, document.Columns)))}
	if o.Format == ESCPOS && m.paper.isSheet() {
		m.paper = rollFor(o.Columns)
	}
	m.columns = o.Columns
	if m.paper == own || m.paper.isSheet() && (own.isSheet() || !document.Sans) {
		m.columns = cmp.Or(m.columns, document.Columns)
	}
	m.columns = cmp.Or(m.columns, layout.DefaultColumns(string(m.paper)))
	switch m.dots = o.Dots; {
	case m.dots > 0 || m.paper.isSheet():
	case m.paper == Roll58:
		m.dots = 384
	default:
		m.dots = 576
	}
	return m
}
