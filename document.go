package receiptgen

import (
	"context"
	"errors"
	"io"
	"slices"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/clock"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
)

// Document is one output for many orders, such as a month's invoices in one
// PDF. An order that fails adds nothing, and the document can go on.
// Only Prepare is safe for concurrent use.
type Document struct {
	renderer  Renderer
	documents []*render.Document // one for each template; the first takes the parts of all
}

// Part is one order through all the templates, ready to be appended.
type Part struct {
	warnings []string // about the order
	parts    []*render.Part
}

// NewDocument starts a document, or returns the error in the renderer's choices
// that every order would meet. JSON has a line for each order.
func (r Renderer) NewDocument(ctx context.Context, w io.Writer) (*Document, error) {
	r.Options.Format = r.Format()
	r.Options.Now = clock.Or(r.Options.Now)
	r.Copies = max(r.Copies, 1)
	chosen := r.templates()
	switch {
	case r.Options.Format == render.JSON: // the same for every template
		chosen = chosen[:1]
		r.Copies = 1
	case r.Options.Format == render.PNG && r.Copies > 1:
		return nil, errors.New("a PNG holds one receipt, so it cannot have copies")
	case r.Options.Format == render.PNG && len(chosen) > 1:
		return nil, errors.New("a PNG holds one receipt; write the others to a folder")
	}
	d := &Document{renderer: r}
	for _, template := range chosen {
		document, err := template.NewDocumentContext(ctx, w, r.Options)
		if err != nil {
			return nil, err
		}
		d.documents = append(d.documents, document)
	}
	return d, nil
}

// Add appends one order, bundle or piece of receipt data, and returns its warnings.
func (d *Document) Add(orderJSON []byte) (warnings []string, err error) {
	data, err := d.renderer.Build(orderJSON)
	if err != nil {
		return nil, err
	}
	return d.addData(data)
}

// AddBundle is Add for an order that order.Split has read, or that was built in Go.
func (d *Document) AddBundle(bundle *order.Bundle) (warnings []string, err error) {
	data, err := d.renderer.build(func(options builder.Options) (*receipt.Data, error) {
		return builder.Build(bundle, options)
	})
	if err != nil {
		return nil, err
	}
	return d.addData(data)
}

func (d *Document) addData(data *receipt.Data) ([]string, error) {
	part, err := d.Prepare(data)
	if err != nil {
		return nil, err
	}
	return d.Append(part)
}

// Prepare does most of the work for what Renderer.Build has returned, so that many cores can share it.
func (d *Document) Prepare(data *receipt.Data) (_ *Part, err error) {
	defer recoverAsError(&err)
	var parts []*render.Part
	for _, document := range d.documents {
		part, err := document.Prepare(data)
		if err != nil {
			return nil, err
		}
		parts = append(parts, part)
	}
	return &Part{warnings: data.Warnings, parts: parts}, nil
}

// Append adds a prepared order with its copies, and returns its warnings.
func (d *Document) Append(prepared *Part) (warnings []string, err error) {
	defer recoverAsError(&err)
	warnings = slices.Clone(prepared.warnings)
	for _, part := range prepared.parts {
		for range d.renderer.Copies {
			if err := d.documents[0].Append(part); err != nil {
				return warnings, err
			}
		}
		warnings = append(warnings, part.Warnings...)
	}
	return warnings, nil
}

// Close finishes the output. It does not close the writer.
func (d *Document) Close() (err error) {
	defer recoverAsError(&err)
	return d.documents[0].Close()
}
