package render

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/receiptgen/receiptgen/internal/clock"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render/internal/htmlout"
	"github.com/receiptgen/receiptgen/render/internal/page"
	"github.com/receiptgen/receiptgen/render/internal/pdfout"
)

// Render writes one receipt. Nothing is written if the template fails. The
// warnings say what could not be shown as asked; those about the order itself
// are in data.Warnings.
func (t *Template) Render(w io.Writer, data *receipt.Data, options Options) (warnings []string, err error) {
	return t.RenderContext(context.Background(), w, data, options)
}

// RenderContext is Render, but gives up with ctx's error once ctx is done.
func (t *Template) RenderContext(ctx context.Context, w io.Writer, data *receipt.Data, options Options) (warnings []string, err error) {
	document, err := t.NewDocumentContext(ctx, w, options)
	if err != nil {
		return nil, err
	}
	part, err := document.Prepare(data)
	if err != nil {
		return nil, err
	}
	if err := document.Append(part); err != nil {
		return part.Warnings, err
	}
	return part.Warnings, document.Close()
}

// Document writes many receipts as one output. Prepare does most of the work,
// and may run concurrently; Append and Close may not.
type Document struct {
	ctx      context.Context
	template *Template
	options  Options
	engine   Engine
	w        io.Writer
	first    *Part // gives the file its head, its foot and its paper
	pdf      *pdfout.Document
	html     *bytes.Buffer   // what HTMLToPDF will print
	styles   map[string]bool // the style sheets that an HTML file has so far
	fonts    htmlout.Embedder
}

// Part is one receipt, ready to be appended.
type Part struct {
	// Warnings is complete once the part has been appended.
	Warnings []string

	format                Format
	info                  pdfout.Info
	paper                 Paper  // of an HTML template
	head, separator, foot string // head and foot count for a document's first part only
	body                  []byte
	font                  *htmlout.FontUse // of the theme's, in HTML; may be nil
	pages                 []page.Page
}

func (p *Part) warn(message string) {
	const most = 20
	if len(p.Warnings) < most && !slices.Contains(p.Warnings, message) {
		p.Warnings = append(p.Warnings, message)
	}
}

// NewDocument starts a document. A PNG or an e-invoice holds one receipt only.
func (t *Template) NewDocument(w io.Writer, options Options) (*Document, error) {
	return t.NewDocumentContext(context.Background(), w, options)
}

// NewDocumentContext is NewDocument for a document that gives up once ctx is done.
func (t *Template) NewDocumentContext(ctx context.Context, w io.Writer, options Options) (*Document, error) {
	options.Format = t.FormatFor(options)
	options.Now = clock.Or(options.Now)
	if err := options.Validate(); err != nil {
		return nil, err
	}
	if options.Format == EML {
		return nil, errors.New("a message is made by a receiptgen.Renderer, and not by one template")
	}
	if options.EInvoice != "" {
		if err := t.checkForEInvoice(); err != nil {
			return nil, err
		}
	}
	chosen, err := t.engineFor(&options)
	if err != nil {
		return nil, err
	}
	d := &Document{ctx: ctx, template: t, options: options.withProfile(), engine: chosen, w: w}
	if chosen == EngineChromium {
		d.html = new(bytes.Buffer)
	}
	return d, nil
}

// Append adds a receipt to the document. The part may come from another
// template's document of the same format, and may be appended more than once.
func (d *Document) Append(part *Part) error {
	isFirst := d.first == nil
	switch {
	case part.format != d.options.Format:
		return fmt.Errorf("a %s receipt cannot go into a %s document", part.format, d.options.Format)
	case part.format == PDF && (part.pages == nil) != (d.html != nil):
		return errors.New("an HTML template that Chromium prints cannot share one PDF with a layout template")
	case part.format == PNG && !isFirst:
		return errors.New("a PNG holds one receipt; write the others to a folder")
	case d.options.EInvoice != "" && !isFirst:
		return errors.New("a file holds one e-invoice; write them to a folder")
	case isFirst:
		d.first = part
	}
	if part.pages != nil {
		d.appendPages(part)
		return nil
	}
	before := part.separator
	unseen := d.newStyles(part)
	if isFirst {
		before = part.head
	} else {
		before += unseen
	}
	if part.font != nil {
		before += d.fonts.Add(part.font, d.html != nil)
	}
	if err := d.write([]byte(before)); err != nil {
		return err
	}
	return d.write(part.body)
}

// newStyles returns the style sheets in a part's head that no part before it had, since only the first head is written.
func (d *Document) newStyles(part *Part) (sheets string) {
	if d.styles == nil {
		d.styles = map[string]bool{}
	}
	for _, sheet := range htmlout.StyleSheets(part.head) {
		if !d.styles[sheet] {
			d.styles[sheet] = true
			sheets += sheet + "\n"
		}
	}
	return sheets
}

func (d *Document) appendPages(part *Part) {
	if d.pdf == nil {
		d.pdf = pdfout.New(part.info)
	}
	d.pdf.Add(part.pages, part.warn)
}

func (d *Document) write(data []byte) (err error) {
	if d.html != nil {
		d.html.Write(data)
	} else if len(data) > 0 {
		_, err = d.w.Write(data)
	}
	return err
}

// Close finishes the document. It does not close the writer.
func (d *Document) Close() error {
	if d.first == nil {
		return nil
	}
	if d.pdf != nil {
		return d.pdf.Write(d.w)
	}
	if err := d.write([]byte(d.first.foot)); err != nil || d.html == nil {
		return err
	}
	pdf, err := d.printHTML()
	if err != nil {
		return d.withObstacle(err)
	}
	_, err = d.w.Write(pdf)
	return err
}

// withObstacle adds to the browser's failure why it was needed.
func (d *Document) withObstacle(err error) error {
	if d.options.Engine != EngineAuto || d.template.Engine() != EngineChromium || d.ctx.Err() != nil {
		return err
	}
	return fmt.Errorf("%s: %w", d.template.needsChromium("").Error(), err)
}

// printHTML does not wait for the browser once the context is done.
func (d *Document) printHTML() ([]byte, error) {
	if d.options.HTMLToPDFContext != nil {
		return d.options.HTMLToPDFContext(d.ctx, d.html.Bytes(), d.first.paper)
	}
	if d.ctx.Done() == nil {
		return d.options.HTMLToPDF(d.html.Bytes(), d.first.paper)
	}
	type result struct {
		pdf []byte
		err error
	}
	printed := make(chan result, 1)
	go func() {
		pdf, err := d.options.HTMLToPDF(d.html.Bytes(), d.first.paper)
		printed <- result{pdf, err}
	}()
	select {
	case r := <-printed:
		return r.pdf, r.err
	case <-d.ctx.Done():
		return nil, d.ctx.Err()
	}
}
