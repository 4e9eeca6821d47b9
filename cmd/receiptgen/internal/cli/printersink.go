package cli

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/render/printer"
)

// printerSink sends each order as a job of its own.
type printerSink struct {
	*run
	printer  *printer.Printer
	outcomes map[printer.Outcome]int // of the jobs without a fault
}

func newPrinterSink(run *run, target *printer.Printer, progress *progress) (sink, error) {
	if err := checkReachable(target); err != nil {
		return nil, err
	}
	target.Waiting = func(cause error) {
		progress.clear()
		progress.sayWaiting(cause)
	}
	return &printerSink{run: run, printer: target, outcomes: map[printer.Outcome]int{}}, nil
}

func checkReachable(target *printer.Printer) error {
	if target.Handler() != nil {
		return usagef("a CloudPRNT printer fetches its own jobs, so it needs 'receiptgen serve --printer cloudprnt'")
	}
	return nil
}

func (a *app) sayWaiting(cause error) {
	if cause != nil {
		a.say("the printer has stopped (%v); waiting for it to go on", cause)
	}
}

func (s *printerSink) prepare(r *result) (err error) {
	r.Receipt, err = s.pipeline.Render(s.ctx, r.Data)
	return err
}

// put stops the run only for a printer that takes nothing. No job is sent twice.
func (s *printerSink) put(r *result) error {
	outcome, err := s.printer.Send(s.ctx, printer.Job{Format: s.pipeline.Options.Format, Data: r.Output})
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

var outcomeWords = map[printer.Outcome]string{
	printer.Printed:     "printed",
	printer.Queued:      "queued by the system's spooler",
	printer.Unconfirmed: "sent to the printer, but unconfirmed: it gives no answer (--confirm off trusts it)",
}

func (s *printerSink) finish(bool) (string, error) {
	var said []string
	for _, outcome := range slices.Sorted(maps.Keys(s.outcomes)) {
		words := outcomeWords[outcome]
		if len(s.outcomes) > 1 {
			words = fmt.Sprintf("%d %s", s.outcomes[outcome], words)
		}
		said = append(said, words)
	}
	return strings.Join(said, ", "), nil
}
