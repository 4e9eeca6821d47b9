// Package pipeline is the whole way from an order's bytes to a receipt's, as
// the command, the server, the preview and the golden runner all take it.
package pipeline

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
)

// LastRefund chooses an order's latest refund.
const LastRefund = -1

// Pipeline is a choice of templates, store and output. It is safe for concurrent use.
type Pipeline struct {
	// Templates each render every order, one after another in the output.
	Templates []*render.Template
	Copies    int // of each; 0 is one
	Store     *order.Store
	// Refund is the id of the only refund to list, or LastRefund, or 0 for all.
	Refund  int64
	Options render.Options
	// Now is the time of printing. Left zero, it is the clock's.
	Now time.Time
}

// With returns the pipeline with one template in place of its own.
func (p Pipeline) With(template *render.Template) Pipeline {
	p.Templates = []*render.Template{template}
	return p
}

// Receipt is one order, rendered.
type Receipt struct {
	Data     *receipt.Data
	Output   []byte
	Warnings []string // about the order, then about the rendering
}

// Format returns the format that the pipeline gives.
func (p *Pipeline) Format() Format {
	name := p.Templates[0].FormatFor(p.Options)
	return Formats[slices.IndexFunc(Formats, func(format Format) bool { return format.Name == name })]
}

// Time returns the time of printing.
func (p *Pipeline) Time() time.Time {
	if p.Now.IsZero() {
		return time.Now()
	}
	return p.Now
}

// Check returns the error in the choices that every receipt would meet.
func (p *Pipeline) Check() error {
	if p.Options.Format == JSON {
		return nil
	}
	if p.Format().Name == render.PNG && p.Copies > 1 {
		return errors.New("a PNG holds one receipt, so it cannot have copies")
	}
	_, err := p.NewDocument(context.Background(), io.Discard)
	return err
}

// Build returns the receipt data for an order.
func (p *Pipeline) Build(input []byte) (data *receipt.Data, err error) {
	defer Recover(&err)
	data, err = builder.FromJSON(input, builder.Options{Store: p.Store, Now: p.Time()})
	if err != nil {
		return nil, err
	}
	return data, p.chooseRefund(data)
}

// chooseRefund leaves the totals as they are, which count every refund.
func (p *Pipeline) chooseRefund(data *receipt.Data) error {
	if p.Refund == 0 || p.Refund == LastRefund && len(data.Refunds) == 0 {
		return nil
	}
	var ids []string
	for i, refund := range data.Refunds {
		if refund.ID == p.Refund || p.Refund == LastRefund && i == len(data.Refunds)-1 {
			data.Refunds = data.Refunds[i : i+1]
			return nil
		}
		ids = append(ids, strconv.FormatInt(refund.ID, 10))
	}
	return fmt.Errorf("the order has no refund %d; its refunds are: %s", p.Refund, cmp.Or(strings.Join(ids, ", "), "none"))
}

// Render returns the output for receipt data. JSON comes on one line.
func (p *Pipeline) Render(ctx context.Context, data *receipt.Data) (r Receipt, err error) {
	defer Recover(&err)
	r = Receipt{Data: data, Warnings: data.Warnings}
	if p.Options.Format == JSON {
		r.Output, err = data.MarshalJSON()
		r.Output = append(r.Output, '\n')
		return r, err
	}
	var out bytes.Buffer
	document, err := p.NewDocument(ctx, &out)
	if err != nil {
		return r, err
	}
	parts, err := document.Prepare(data)
	if err != nil {
		return r, err
	}
	warnings, err := document.Append(parts)
	if err == nil {
		err = document.Close()
	}
	return Receipt{Data: data, Output: out.Bytes(), Warnings: slices.Concat(data.Warnings, warnings)}, err
}

// Run is Build and then Render.
func (p *Pipeline) Run(ctx context.Context, input []byte) (Receipt, error) {
	data, err := p.Build(input)
	if err != nil {
		return Receipt{}, err
	}
	return p.Render(ctx, data)
}

// Recover is deferred to turn a panic into an error, so that a fault of ours
// or of a font library costs one receipt and not the whole run.
func Recover(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("internal error, please report it: %v", cause)
	}
}
