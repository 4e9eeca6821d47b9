package receiptgen

import (
	"context"
	"io"
	"slices"
	"time"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates"
)

// Renderer is a choice of template, store and output. The zero Renderer writes
// the built-in till receipt as text. It is safe for concurrent use.
type Renderer struct {
	// Template defaults to the built-in "receipt". Package templates loads the others.
	Template *render.Template
	// Store overrides an order's own store, field by field.
	Store *order.Store
	// Options choose the output. Their Now is the time of printing, for the
	// receipt and the file alike, and defaults to the clock's.
	Options render.Options
}

// Render writes the receipt for one order, bundle or piece of receipt data. The
// warnings are all there are: those about the order, then those about drawing it.
// Nothing is written for an order or a template that fails.
func (r Renderer) Render(ctx context.Context, w io.Writer, orderJSON []byte) (warnings []string, err error) {
	return r.render(ctx, w, func(options builder.Options) (*receipt.Data, error) { return builder.FromJSON(orderJSON, options) })
}

// RenderBundle is Render for an order that order.Split has read, or that was built in Go.
func (r Renderer) RenderBundle(ctx context.Context, w io.Writer, bundle *order.Bundle) (warnings []string, err error) {
	return r.render(ctx, w, func(options builder.Options) (*receipt.Data, error) { return builder.Build(bundle, options) })
}

func (r Renderer) render(ctx context.Context, w io.Writer, build func(builder.Options) (*receipt.Data, error)) (warnings []string, err error) {
	if r.Options.Now.IsZero() {
		r.Options.Now = time.Now()
	}
	if r.Template == nil {
		if r.Template, err = templates.Load(templates.Default); err != nil {
			return nil, err
		}
	}
	data, err := build(builder.Options{Store: r.Store, Now: r.Options.Now})
	if err != nil {
		return nil, err
	}
	warnings, err = r.Template.RenderContext(ctx, w, data, r.Options)
	return slices.Concat(data.Warnings, warnings), err
}
