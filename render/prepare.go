package render

import (
	"bytes"
	"cmp"
	"errors"
	"image/png"
	"strings"

	"github.com/receiptgen/receiptgen/internal/codepage"
	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/picture"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render/internal/engine"
	"github.com/receiptgen/receiptgen/render/internal/escpos"
	"github.com/receiptgen/receiptgen/render/internal/fonts"
	"github.com/receiptgen/receiptgen/render/internal/htmlout"
	"github.com/receiptgen/receiptgen/render/internal/layout"
	"github.com/receiptgen/receiptgen/render/internal/page"
	"github.com/receiptgen/receiptgen/render/internal/raster"
	"github.com/receiptgen/receiptgen/render/internal/textout"
)

// job is one receipt on its way through a template.
type job struct {
	*Template
	*Part
	options Options
	data    *receipt.Data
}

// Prepare runs the template for one receipt and sets the result.
func (d *Document) Prepare(data *receipt.Data) (*Part, error) {
	j := &job{Template: d.template, Part: &Part{}, options: d.options, data: data}
	j.title = plaintext.Printable(strings.TrimSpace(data.Labels["order"] + " " + data.Order.Number))
	for _, fault := range j.faults {
		j.warn(fault)
	}
	out, err := j.run(false)
	if err != nil {
		return nil, err
	}
	switch j.language {
	case engine.HTML:
		var body string
		j.head, body, j.foot = htmlout.Split(htmlout.Finish(out.String(), j.image, j.warn), j.title, j.languageTag())
		j.body, j.separator = []byte(body), htmlout.PageBreak
	case engine.Text:
		err = j.drawText(out.String())
	default:
		err = j.drawMarkup(out.String())
	}
	if err != nil {
		return nil, err
	}
	return j.Part, nil
}

func (j *job) run(traced bool) (*engine.Output, error) {
	out := engine.NewOutput(limit.TemplateTime)
	out.Traced = traced
	setting := engine.Setting{Hints: &j.data.Hints, Columns: j.options.medium(&layout.Document{}).columns}
	err := j.program.Run(out, j.fields.View(j.data, j.data.Hints.FormatMoney), setting)
	if finding, ok := errors.AsType[*engine.Finding](err); ok {
		err = export(finding)
	}
	return out, err
}

func (j *job) languageTag() string {
	return strings.ReplaceAll(cmp.Or(j.data.Hints.Locale, "en"), "_", "-")
}

func (j *job) image(src string) (string, error) {
	if picture.IsFileName(src) {
		return picture.ReadDataURI(j.folder.Files, src)
	}
	return src, nil
}

func (j *job) money() layout.Money {
	h := &j.data.Hints
	return layout.Money{
		Symbol: h.CurrencySymbol, SymbolLast: strings.HasPrefix(h.CurrencyPosition, "right"),
		ThousandSeparator: h.ThousandSeparator, DecimalSeparator: h.DecimalSeparator,
	}
}

// drawText makes the type smaller, where it can, rather than wrap lines that
// the template has laid out.
func (j *job) drawText(text string) error {
	if j.options.Format == Text {
		j.body, j.separator = []byte(text), "\n"
		return nil
	}
	document, widest := layout.FromText(text, j.money())
	m := j.options.medium(document)
	if j.options.Columns == 0 && j.options.Format != ESCPOS {
		m.columns = min(max(m.columns, widest), m.columns*7/4)
	}
	return j.draw(document, m)
}

func (j *job) drawMarkup(markup string) error {
	document, problems, err := layout.Parse(markup, layout.Options{Money: j.money(), Image: j.image})
	if len(problems) > 0 || err != nil {
		// Only now is it worth running the template again, to trace them to its source.
		traced, _ := j.run(true)
		if fatal, ok := errors.AsType[*layout.Problem](err); ok {
			return export(j.trace(traced, fatal))
		}
		for _, problem := range problems {
			j.warn(j.trace(traced, problem).Error())
		}
	}
	j.title = cmp.Or(document.Title, j.title)
	return j.draw(document, j.options.medium(document))
}

func (j *job) trace(out *engine.Output, problem *layout.Problem) *engine.Finding {
	return engine.Fatalf(out.Source(problem.Offset, j.file), "%s", problem.Message)
}

func (j *job) draw(document *layout.Document, m medium) (err error) {
	shaper := &fonts.Shaper{Files: j.options.Fonts, Language: j.languageTag(), Warn: j.warn}
	paper := page.Named(string(m.paper))
	switch j.options.Format {
	case Text:
		j.body, j.separator = textout.Render(document, m.columns), "\n\n"
	case HTML:
		j.head, j.foot = htmlout.Head(j.title, j.languageTag(), string(m.paper)), htmlout.Foot
		j.body = htmlout.Article(document, string(m.paper), m.columns, j.warn)
	case PDF:
		j.pages = page.New(document, paper, m.columns, shaper).Pages(document)
	case PNG:
		strip := page.New(document, paper.AtDots(m.dots), m.columns, shaper).Strip(document.Unpaged())
		j.body, err = encodePNG(&strip, j.warn)
	case ESCPOS:
		printer := escpos.Printer{Columns: m.columns, Dots: m.dots, Shaper: shaper}
		printer.CodePages, _ = codepage.Parse(j.options.CodePages) // NewDocument has validated it
		if j.options.Raster {
			j.body, err = printer.Raster(document, page.New(document, paper.AtDots(m.dots), m.columns, shaper))
		} else {
			j.body, err = printer.Text(document)
		}
	}
	return err
}

func encodePNG(strip *page.Page, warn func(string)) ([]byte, error) {
	drawn, err := (&raster.Canvas{Warn: warn}).Draw(strip)
	if err != nil {
		return nil, err
	}
	var encoded bytes.Buffer
	err = png.Encode(&encoded, drawn)
	return encoded.Bytes(), err
}
