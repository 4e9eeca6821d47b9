package render

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render/internal/engine"
	"github.com/receiptgen/receiptgen/render/internal/page"
	"github.com/receiptgen/receiptgen/render/internal/pdfout"
)

// Render writes one receipt. Nothing is written if the template fails. The
// warnings say what could not be shown as asked; those about the order itself
// are in data.Warnings.
func (t *Template) Render(w io.Writer, data *receipt.Data, options Options) (warnings []string, err error) {
	document, err := t.NewDocument(w, options)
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
	template *Template
	options  Options
	w        io.Writer
	count    int
	foot     string
	pdf      *pdfout.Document
	html     *bytes.Buffer // what HTMLToPDF will print
}

// Part is one receipt, ready to be appended.
type Part struct {
	// Warnings is complete once the part has been appended.
	Warnings []string

	title                 string
	head, separator, foot string // head and foot count for a document's first part only
	body                  []byte
	pages                 []page.Page
}

func (p *Part) warn(message string) {
	const most = 20
	if len(p.Warnings) < most && !slices.Contains(p.Warnings, message) {
		p.Warnings = append(p.Warnings, message)
	}
}

// NewDocument starts a document. A PNG holds one receipt only.
func (t *Template) NewDocument(w io.Writer, options Options) (*Document, error) {
	options.Format = cmp.Or(options.Format, t.Formats()[0])
	if err := options.Validate(); err != nil {
		return nil, err
	}
	d := &Document{template: t, options: options, w: w}
	switch isHTML := t.language == engine.HTML; {
	case isHTML && !slices.Contains(t.Formats(), options.Format):
		return nil, fmt.Errorf("%s: an HTML template gives HTML or PDF, not %s; a layout template (.xml.tmpl or .xml) gives every format", t.file.Name, options.Format)
	case !slices.Contains(t.Formats(), options.Format):
		return nil, fmt.Errorf("no format %q", options.Format)
	case isHTML && options.Format == PDF && options.HTMLToPDF == nil:
		return nil, fmt.Errorf("%s: an HTML template needs a browser to give a PDF; a layout template (.xml.tmpl or .xml) needs none", t.file.Name)
	case isHTML && options.Format == PDF:
		d.html = new(bytes.Buffer)
	}
	return d, nil
}

// Append adds a receipt to the document.
func (d *Document) Append(part *Part) error {
	if d.count++; d.count > 1 && d.options.Format == PNG {
		return errors.New("a PNG holds one receipt; write the others to a folder")
	}
	if part.pages != nil {
		if d.pdf == nil {
			d.pdf = pdfout.New(part.title, d.options.Now)
		}
		for i := range part.pages {
			d.pdf.Add(&part.pages[i], part.warn)
		}
		return nil
	}
	before := part.separator
	if d.count == 1 {
		before, d.foot = part.head, part.foot
	}
	if err := d.write([]byte(before)); err != nil {
		return err
	}
	return d.write(part.body)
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
	if d.pdf != nil {
		return d.pdf.Write(d.w)
	}
	if err := d.write([]byte(d.foot)); err != nil || d.html == nil || d.count == 0 {
		return err
	}
	pdf, err := d.options.HTMLToPDF(d.html.Bytes(), cmp.Or(d.options.Paper, A4))
	if err == nil {
		_, err = d.w.Write(pdf)
	}
	return err
}
