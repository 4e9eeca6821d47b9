package receiptgen

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/excerpt"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates"
)

// LastRefund is the Refund that chooses an order's latest.
const LastRefund = -1

// ErrNoSuchRefund is wrapped by the error for a Refund that the order does not have.
var ErrNoSuchRefund = errors.New("the order has no refund")

// Renderer is a choice of templates, store and output. The zero Renderer writes
// the built-in till receipt as text. It is safe for concurrent use.
type Renderer struct {
	// Template defaults to the built-in "receipt", for an e-invoice to "invoice" and for a message
	// to "email", unless Templates has any. Package templates loads the others.
	Template *render.Template
	// Store overrides an order's own store, field by field. Its Vars reach the
	// templates, and its OrderLanguage prints each order in its own language.
	Store *order.Store
	// Options choose the output. Their Now is the time of printing, for the
	// receipt and the file alike. Left zero, it is the clock's.
	Options render.Options
	// Templates follow Template in the output of each order, as a packing slip follows an invoice.
	// A credit note among them is left out for an order without a refund. In a message they are attached.
	Templates []*render.Template
	// Copies is how often each template's receipt is written. 0 is once.
	Copies int
	// Refund is the id of the only refund to list, or LastRefund. 0 lists all.
	// The totals count every refund either way.
	Refund int64
	// Categories keep only the lines in those product categories, by name or
	// slug. They are for documents without totals, such as a kitchen ticket.
	Categories []string
}

// Render writes the receipt for one order, bundle or piece of receipt data. The
// warnings are all there are: those about the order, then those about drawing it.
// Nothing is written for an order or a template that fails.
func (r Renderer) Render(ctx context.Context, w io.Writer, orderJSON []byte) (warnings []string, err error) {
	return r.renderOne(ctx, w, func(d *Document) ([]string, error) { return d.Add(orderJSON) })
}

// RenderBundle is Render for an order that order.Split has read, or that was built in Go.
func (r Renderer) RenderBundle(ctx context.Context, w io.Writer, bundle *order.Bundle) (warnings []string, err error) {
	return r.renderOne(ctx, w, func(d *Document) ([]string, error) { return d.AddBundle(bundle) })
}

// RenderData is the second half of Render, for what Build has returned.
func (r Renderer) RenderData(ctx context.Context, w io.Writer, data *receipt.Data) (warnings []string, err error) {
	return r.renderOne(ctx, w, func(d *Document) ([]string, error) { return d.addData(data) })
}

func (r Renderer) renderOne(ctx context.Context, w io.Writer, add func(*Document) ([]string, error)) ([]string, error) {
	document, err := r.NewDocument(ctx, w)
	if err != nil {
		return nil, err
	}
	warnings, err := add(document)
	if err != nil {
		return warnings, err
	}
	return warnings, document.Close()
}

// Build is the first half of Render. It returns the receipt data, for a caller
// that needs the figures too, such as the order's number for a file's name.
func (r Renderer) Build(orderJSON []byte) (data *receipt.Data, err error) {
	defer recoverAsError(&err)
	if data, err = builder.FromJSON(orderJSON, r.builderOptions()); err != nil {
		return nil, err
	}
	if len(r.Categories) > 0 {
		if bundle, err := order.Parse(orderJSON); err == nil { // receipt data is no bundle
			r.warnOfUnknownCategories(data, bundle)
		}
	}
	return r.narrow(data)
}

func (r Renderer) buildBundle(bundle *order.Bundle) (data *receipt.Data, err error) {
	defer recoverAsError(&err)
	if data, err = builder.Build(bundle, r.builderOptions()); err != nil {
		return nil, err
	}
	r.warnOfUnknownCategories(data, bundle)
	return r.narrow(data)
}

func (r Renderer) builderOptions() builder.Options {
	return builder.Options{Store: r.Store, Now: r.Options.Now}
}

// narrow keeps the data to the refund and the categories that were chosen.
func (r Renderer) narrow(data *receipt.Data) (*receipt.Data, error) {
	first, end, err := chooseRefunds(data.Refunds, r.Refund)
	if err != nil {
		return nil, err
	}
	keepRefunds(data, first, end)
	if len(r.Categories) > 0 {
		keepCategories(data, r.Categories)
	}
	return data, nil
}

// Format returns the format that the renderer writes.
func (r Renderer) Format() render.Format { return r.templates()[0].FormatFor(r.Options) }

// templates returns at least one.
func (r Renderer) templates() []*render.Template {
	all := append([]*render.Template{r.Template}, r.Templates...)
	all = slices.DeleteFunc(all, func(template *render.Template) bool { return template == nil })
	if len(all) > 0 {
		return all
	}
	for _, name := range r.defaultTemplates() {
		standard, _ := templates.Load(name) // embedded, and parsed by the tests
		all = append(all, standard)
	}
	return all
}

func (r Renderer) defaultTemplates() (names []string) {
	if r.Options.Format == render.EML {
		names = append(names, "email")
	}
	switch {
	case r.Options.EInvoice != "" && r.Refund != 0:
		return append(names, "refund")
	case r.Options.EInvoice != "":
		return append(names, "invoice")
	case names == nil:
		return []string{templates.Default}
	}
	return names
}

// Split returns the data for each file that an order needs. That is the data itself,
// except for e-invoices that are credit notes, of which each refund has its own.
func (r Renderer) Split(data *receipt.Data) (files []*receipt.Data) {
	isOwnFile := r.Options.EInvoice != "" && r.Options.Format != render.EML
	if !isOwnFile || len(data.Refunds) < 2 || !excerpt.IsCreditNote(r.templates()[0]) {
		return []*receipt.Data{data}
	}
	for i := range data.Refunds {
		one := *data
		one.Unknown = maps.Clone(data.Unknown)
		keepRefunds(&one, i, i+1)
		files = append(files, &one)
	}
	return files
}

func keepRefunds(data *receipt.Data, first, end int) {
	data.Refunds = data.Refunds[first:end]
	if unknown, ok := data.Unknown["refunds"].([]any); ok {
		data.Unknown["refunds"] = unknown[first:end]
	}
}

// recoverAsError is deferred, so that a fault of ours or of a font library
// costs one receipt and not the whole run.
func recoverAsError(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("internal error, please report it: %v", cause)
	}
}

func chooseRefunds(refunds []receipt.Refund, id int64) (first, end int, err error) {
	switch id {
	case 0:
		return 0, len(refunds), nil
	case LastRefund:
		return max(len(refunds)-1, 0), len(refunds), nil
	}
	var ids []string
	for i := range refunds {
		if refunds[i].ID == id {
			return i, i + 1, nil
		}
		ids = append(ids, strconv.FormatInt(refunds[i].ID, 10))
	}
	return 0, 0, fmt.Errorf("%w %d; its refunds are: %s", ErrNoSuchRefund, id, cmp.Or(strings.Join(ids, ", "), "none"))
}
