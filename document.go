package receiptgen

import (
	"context"
	"errors"
	"io"
	"slices"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/clock"
	"github.com/receiptgen/receiptgen/internal/excerpt"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
)

// Document is one output for many orders, such as a month's invoices in one
// PDF. An order that fails adds nothing, and the document can go on.
// Only Prepare is safe for concurrent use.
type Document struct {
	renderer Renderer
	runs     []run    // the first one's document takes the parts of all
	message  *message // in place of the runs, for an e-mail
}

// run is one template's receipt, so many times.
type run struct {
	document    *render.Document
	copies      int
	number      int  // of its first copy; 0 where the template does not ask
	needsRefund bool // it is a credit note after another template
}

// Part is one order through all the templates, ready to be appended.
type Part struct {
	warnings []string       // about the order
	parts    []*render.Part // one for each run, nil where that is left out
	message  []byte
}

func (p *Part) warn(warning string) {
	if !slices.Contains(p.warnings, warning) {
		p.warnings = append(p.warnings, warning)
	}
}

// NewDocument starts a document, or returns the error in the renderer's choices
// that every order would meet. JSON has a line for each order.
func (r Renderer) NewDocument(ctx context.Context, w io.Writer) (*Document, error) {
	r.Options.Format = r.Format()
	r.Options.Now = clock.Or(r.Options.Now)
	r.Copies = max(r.Copies, 1)
	chosen := r.templates()
	switch {
	case r.Options.Format == render.EML:
		m, err := r.newMessage(ctx, w)
		if err != nil {
			return nil, err
		}
		return &Document{renderer: r, message: m}, r.checkCategories()
	case r.Options.Format == render.JSON: // the same for every template
		chosen = chosen[:1]
		r.Copies = 1
	case r.Options.EInvoice != "" && (r.Copies > 1 || len(chosen) > 1):
		return nil, errors.New("a file holds one e-invoice, so it takes one template and no copies")
	case r.Options.Format == render.PNG && r.Copies > 1:
		return nil, errors.New("a PNG holds one receipt, so it cannot have copies")
	case r.Options.Format == render.PNG && len(chosen) > 1:
		return nil, errors.New("a PNG holds one receipt; write the others to a folder")
	}
	if r.Options.Format == render.PDF && r.Options.Engine == render.EngineAuto && len(chosen) > 1 { // one PDF has one engine
		r.Options.Engine = render.EngineBuiltin
		if slices.ContainsFunc(chosen, needsChromium) {
			r.Options.Engine = render.EngineChromium
		}
	}
	d := &Document{renderer: r}
	if err := d.addRuns(ctx, w, chosen); err != nil {
		return nil, err
	}
	return d, r.checkCategories()
}

func needsChromium(t *render.Template) bool { return t.Engine() == render.EngineChromium }

// addRuns lets only the first receipt of a sale open the drawer and sound the buzzer.
func (d *Document) addRuns(ctx context.Context, w io.Writer, chosen []*render.Template) error {
	options := d.renderer.Options
	signals := options.Beep || options.Drawer != ""
	for i, template := range chosen {
		for left := d.renderer.Copies; left > 0; {
			document, err := template.NewDocumentContext(ctx, w, options)
			if err != nil {
				return err
			}
			next := run{document: document, copies: left, needsRefund: i > 0 && excerpt.NeedsRefund(template)}
			if d.renderer.Copies > 1 && template.Mentions("order.copy_*") {
				next.copies = 1
				next.number = d.renderer.Copies - left + 1
			}
			if signals {
				next.copies = 1
				options = withoutSignals(options)
				signals = false
			}
			d.runs = append(d.runs, next)
			left -= next.copies
		}
	}
	return nil
}

func withoutSignals(options render.Options) render.Options {
	options.Beep = false
	if options.Drawer != "" {
		options.Drawer = render.DrawerNever
	}
	return options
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
	data, err := d.renderer.buildBundle(bundle)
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
	if d.renderer.Skips(data) {
		return &Part{warnings: data.Warnings}, nil
	}
	if d.message != nil {
		return d.message.compose(data)
	}
	parts := make([]*render.Part, len(d.runs))
	for i, run := range d.runs {
		if run.needsRefund && !data.HasRefund() {
			continue
		}
		if parts[i], err = run.document.Prepare(d.asCopy(data, run.number)); err != nil {
			return nil, err
		}
	}
	return &Part{warnings: data.Warnings, parts: parts}, nil
}

// asCopy returns the data for one of several copies.
func (d *Document) asCopy(data *receipt.Data, number int) *receipt.Data {
	if number == 0 {
		return data
	}
	numbered := *data
	numbered.Order.CopyNumber = number
	numbered.Order.CopyCount = d.renderer.Copies
	return &numbered
}

// Append adds a prepared order with its copies, and returns its warnings.
func (d *Document) Append(prepared *Part) (warnings []string, err error) {
	defer recoverAsError(&err)
	warnings = slices.Clone(prepared.warnings)
	if prepared.message != nil {
		return warnings, d.message.write(prepared)
	}
	for i, part := range prepared.parts {
		if part == nil {
			continue
		}
		for range d.runs[i].copies {
			if err := d.runs[0].document.Append(part); err != nil {
				return warnings, err
			}
		}
		if d.runs[i].number <= 1 { // the other copies would say the same
			warnings = append(warnings, part.Warnings...)
		}
	}
	return warnings, nil
}

// Close finishes the output. It does not close the writer.
func (d *Document) Close() (err error) {
	defer recoverAsError(&err)
	if d.message != nil {
		return nil
	}
	return d.runs[0].document.Close()
}
