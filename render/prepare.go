package render

import (
	"cmp"
	"context"
	"errors"
	"strings"
	"sync"

	"github.com/receiptgen/receiptgen/internal/colour"
	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/locale"
	"github.com/receiptgen/receiptgen/internal/picture"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/internal/schema"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render/internal/engine"
	"github.com/receiptgen/receiptgen/render/internal/layout"
	"github.com/receiptgen/receiptgen/render/internal/pdfout"
	"github.com/receiptgen/receiptgen/render/internal/source"
)

// job is one receipt on its way through a template.
type job struct {
	*Template
	*Part
	ctx     context.Context
	options Options
	engine  Engine // of an HTML template
	data    *receipt.Data
}

// Prepare runs the template for one receipt and sets the result.
func (d *Document) Prepare(data *receipt.Data) (*Part, error) {
	if data == nil {
		return nil, errors.New("the receipt data is nil")
	}
	if d.options.Copy {
		reprint := *data
		reprint.Fiscal.IsReprint = true
		data = &reprint
	}
	j := &job{Template: d.template, Part: &Part{format: d.options.Format}, ctx: d.ctx, options: d.options, engine: d.engine, data: data}
	j.info = pdfout.Info{
		Title:  plaintext.Printable(strings.TrimSpace(data.Labels["order"] + " " + data.Order.Number)),
		Author: plaintext.Printable(data.Store.Name), Language: languageTag(data.Hints.Locale), Created: d.options.Now,
	}
	err := j.prepare()
	if err = cmp.Or(d.ctx.Err(), err); err != nil {
		return nil, exported(err)
	}
	return j.Part, nil
}

func (j *job) prepare() (err error) {
	if j.options.Format == JSON {
		j.body, err = j.data.MarshalJSON()
		j.body = append(j.body, '\n')
		return err
	}
	if j.options.EInvoice != "" {
		if err := j.prepareEInvoice(); err != nil || j.options.Format == XML {
			return err
		}
	}
	j.addPictures()
	for _, fault := range j.faults {
		if !schema.Mentions(j.data.Unknown, fault.unknownName) && !schema.Mentions(j.data.Fiscal.Other, fault.unknownName) {
			j.warn(fault.message)
		}
	}
	out, err := j.run(false)
	if err != nil {
		return err
	}
	switch j.language {
	case engine.HTML:
		return j.finishHTML(out.String())
	case engine.Text:
		return j.drawText(out.String())
	}
	return j.drawMarkup(out.String())
}

func (j *job) run(traced bool) (*engine.Output, error) {
	out := engine.NewOutput(j.ctx, limit.TemplateTime)
	out.Traced = traced
	setting := engine.Setting{Hints: &j.data.Hints, Columns: j.options.medium(&layout.Document{}).columns, Warn: j.warn}
	view := j.fields.View(j.data, &j.data.Hints)
	schema.AddUnknown(view, j.data.Unknown)
	return out, j.program.Run(out, view, setting)
}

func languageTag(name string) string {
	name, _, _ = strings.Cut(locale.SafeName(name), ".")
	return strings.ReplaceAll(cmp.Or(name, "en"), "_", "-")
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

// copyMark returns the word that marks a copy whose template does not, or "".
func (j *job) copyMark() string {
	if !j.options.Copy || j.Mentions("fiscal.is_reprint") {
		return ""
	}
	return strings.ToUpper(cmp.Or(j.data.Labels["copy"], "copy"))
}

// drawText makes the type smaller, where it can, rather than wrap lines that
// the template has laid out.
func (j *job) drawText(text string) error {
	if mark := j.copyMark(); mark != "" {
		text = "*** " + mark + " ***\n" + text
	}
	if j.options.Format == Text {
		j.body = []byte(text)
		j.separator = "\n"
		return nil
	}
	document, widest := layout.FromText(text, j.money())
	m := j.options.medium(document)
	if j.options.Columns == 0 && !j.options.Format.isPrinterLanguage() {
		m.columns = min(max(m.columns, widest), m.columns*7/4)
	}
	return j.draw(document, m)
}

func (j *job) drawMarkup(markup string) error {
	// Only a fault makes it worth running the template again, to trace that to its source.
	traced := sync.OnceValue(func() *engine.Output {
		out, _ := j.run(true) // it has just run without an error
		return out
	})
	locate := func(offset int) source.Position { return traced().Source(offset, j.file) }
	document, findings, err := layout.Parse(markup, layout.Options{Money: j.money(), Image: j.image, Locate: locate})
	if err != nil {
		return err
	}
	for _, finding := range findings {
		j.warn(finding.Error())
	}
	if mark := j.copyMark(); mark != "" {
		first := &document.Sections[0]
		stamp := &layout.Stamp{Text: mark, Color: colour.Black, Align: layout.Center}
		first.Blocks = append([]layout.Block{stamp, &layout.Feed{Lines: 1}}, first.Blocks...)
	}
	j.info.Title = cmp.Or(document.Title, j.info.Title)
	if name := document.Paper.Name; j.data.Theme.Paper != "" && (name == string(A4) || name == string(Letter)) {
		if own, err := layout.ParsePaper(j.data.Theme.Paper); err == nil {
			document.Paper = own
		}
	}
	return j.draw(document, j.options.medium(document))
}
