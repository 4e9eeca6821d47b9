package output

import (
	"context"
	"iter"
	"slices"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/batch"
	"github.com/receiptgen/receiptgen/internal/excerpt"
	"github.com/receiptgen/receiptgen/internal/orderfile"
	"github.com/receiptgen/receiptgen/render"
)

// Skip is why nothing is written for an order, in words that follow "3 orders".
type Skip string

// The reasons.
const (
	NoLine   Skip = "with no line in those categories"
	NoRefund Skip = "with no refund"
)

// Results reads the run's orders, and takes each as far as it goes on one of so many cores. A failure is in its Err.
func (run *Run) Results(ctx context.Context, sink Sink, jobs int) iter.Seq[*Result] {
	needsRefund := run.writesCreditNotes()
	prepare := func(document orderfile.Document) *Result {
		r := &Result{Document: document}
		if r.Err == nil {
			r.Receipt, r.Err = run.Renderer.Build(document.Data)
		}
		switch {
		case r.Err != nil:
		case run.Renderer.Skips(r.Receipt):
			r.Skipped = NoLine
		case needsRefund && !r.Receipt.HasRefund():
			r.Skipped = NoRefund
		default:
			r.Err = sink.Prepare(ctx, r)
		}
		return r
	}
	results := batch.Map(ctx, jobs, run.Guard.Reader.Read(run.Guard.Inputs), prepare)
	if needsRefund && run.ReadsOneFile() {
		return keepLoneOrder(ctx, sink, results)
	}
	return results
}

// ReadsOneFile reports whether the input is one file, or standard input.
func (run *Run) ReadsOneFile() bool {
	inputs := run.Guard.Inputs
	return len(inputs) == 0 || (len(inputs) == 1 && !IsFolder(inputs[0]))
}

// writesCreditNotes reports whether an order without a refund has nothing to give.
func (run *Run) writesCreditNotes() bool {
	documents := run.Renderer.Templates
	format := run.Renderer.Format()
	if format == render.EML && len(documents) > 1 { // the first only goes with them
		documents = documents[1:]
	}
	isOther := func(template *render.Template) bool { return !excerpt.NeedsRefund(template) }
	return format != render.JSON && !slices.ContainsFunc(documents, isOther)
}

// keepLoneOrder renders an order without a refund after all, where it is no batch, so that its
// template can say so. On a live pipe, only the end of the input tells that.
func keepLoneOrder(ctx context.Context, sink Sink, results iter.Seq[*Result]) iter.Seq[*Result] {
	return func(yield func(*Result) bool) {
		var held *Result
		for r := range results {
			if r.Skipped == NoRefund && r.Alone() && !r.Listed {
				held = r
				continue
			}
			if held != nil && !yield(held) {
				return
			}
			held = nil
			if !yield(r) {
				return
			}
		}
		if held != nil {
			held.Skipped = ""
			held.Err = sink.Prepare(ctx, held)
			yield(held)
		}
	}
}
