package output

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/render/printer"
)

type printerSink struct {
	*Run
	printer  *printer.Printer
	outcomes map[printer.Outcome]int // of the jobs without a fault
}

// ToPrinter sends each order as a job of its own.
func (run *Run) ToPrinter(target *printer.Printer) Sink {
	return &printerSink{Run: run, printer: target, outcomes: map[printer.Outcome]int{}}
}

func (s *printerSink) Prepare(ctx context.Context, r *Result) error { return s.renderAlone(ctx, r) }

// Put stops the run only for a printer that takes nothing. No job is sent twice.
func (s *printerSink) Put(ctx context.Context, r *Result) error {
	outcome, err := s.printer.Send(ctx, printer.Job{Format: s.Renderer.Format(), Data: r.output})
	switch {
	case err == nil || errors.Is(err, printer.ErrSilent):
		s.outcomes[outcome]++
	case outcome == printer.Unconfirmed:
		r.Err = fmt.Errorf("%w; it is not sent again", err)
	case errors.Is(err, printer.ErrRefused):
		r.Err = err
	default:
		return r.Explain(fmt.Errorf("%w; no later order is sent", err))
	}
	return nil
}

// OutcomeWords say what became of a job without a fault.
var OutcomeWords = map[printer.Outcome]string{
	printer.Printed:     "printed",
	printer.Queued:      "queued by the system's spooler",
	printer.Unconfirmed: "sent to the printer, but unconfirmed: it gives no answer (--confirm off trusts it)",
}

func (s *printerSink) Finish(Ending) (string, error) {
	var said []string
	for _, outcome := range slices.Sorted(maps.Keys(s.outcomes)) {
		words := OutcomeWords[outcome]
		if len(s.outcomes) > 1 {
			words = fmt.Sprintf("%d %s", s.outcomes[outcome], words)
		}
		said = append(said, words)
	}
	return strings.Join(said, ", "), nil
}
