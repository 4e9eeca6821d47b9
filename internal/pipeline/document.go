package pipeline

import (
	"context"
	"io"

	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
)

// Document is one output for many orders, through all of a pipeline's templates.
type Document struct {
	documents []*render.Document // one for each template; the first takes all parts
	copies    int
}

// NewDocument starts a document, in any format but JSON.
func (p *Pipeline) NewDocument(ctx context.Context, w io.Writer) (*Document, error) {
	options := p.Options
	options.Format = p.Format().Name
	options.Now = p.Time()
	d := &Document{copies: max(p.Copies, 1)}
	for _, template := range p.Templates {
		document, err := template.NewDocumentContext(ctx, w, options)
		if err != nil {
			return nil, err
		}
		d.documents = append(d.documents, document)
	}
	return d, nil
}

// Prepare renders an order through each template. It may run concurrently.
func (d *Document) Prepare(data *receipt.Data) (parts []*render.Part, err error) {
	for _, document := range d.documents {
		part, err := document.Prepare(data)
		if err != nil {
			return nil, err
		}
		parts = append(parts, part)
	}
	return parts, nil
}

// Append adds an order's parts with their copies, and returns their warnings.
func (d *Document) Append(parts []*render.Part) (warnings []string, err error) {
	for _, part := range parts {
		for range d.copies {
			if err := d.documents[0].Append(part); err != nil {
				return nil, err
			}
		}
		warnings = append(warnings, part.Warnings...)
	}
	return warnings, nil
}

// Close finishes the output.
func (d *Document) Close() error { return d.documents[0].Close() }
