package server

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"time"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/output"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/spool"
	"github.com/receiptgen/receiptgen/internal/backoff"
	"github.com/receiptgen/receiptgen/render/chromium"
	"github.com/receiptgen/receiptgen/render/printer"
)

const (
	longestPause = 5 * time.Second
	// mostResends is how often a job that broke off is sent again, whole.
	mostResends = 2
	// mostBrowserFailures sets a job aside. One failure may be a signal that was meant for the whole service.
	mostBrowserFailures = 3
)

// drain prints the queue in order until ctx is done.
func (s *Server) drain(ctx context.Context) {
	completer := s.newCompleter()
	for job, work := s.Spool.Next(ctx); work != nil; job, work = s.Spool.Next(ctx) {
		var receipt rendered
		body, err := s.Spool.Read(job)
		if err == nil {
			receipt, err = s.renderJob(work, job, completer.complete(work, job, body))
		}
		switch {
		case work.Err() != nil: // it stays in the queue, or has been dropped
		case err != nil:
			s.setAside(job, err)
		case s.Renderer.Skips(receipt.Data):
			s.finish(job, spool.Done, "it has no line in the categories, so nothing was sent")
			s.countJob("skipped")
		default:
			s.deliver(work, job, receipt)
		}
	}
}

func (s *Server) renderJob(ctx context.Context, job spool.Job, body []byte) (receipt rendered, err error) {
	defer s.Spool.Rendering(job)()
	renderer := s.Renderer
	renderer.Options.Copy = job.Kind == spool.Copy
	for range mostBrowserFailures {
		receipt, err = renderOrder(ctx, renderer, body)
		if !errors.Is(err, chromium.ErrBrowser) || !backoff.Sleep(ctx, s.RetryPause) {
			break
		}
	}
	if err != nil {
		return receipt, err
	}
	receipt.job = s.printerJob(ctx, renderer, receipt)
	return receipt, s.strictly(receipt)
}

// setAside puts the reason into a file and not the log, since it may quote the order.
func (s *Server) setAside(job spool.Job, reason error) {
	path := s.finish(job, spool.Failed, reason.Error())
	s.countJob("set_aside")
	s.Log.Error("set aside; its reason is in the .txt file beside it", "order", job.OrderID, "file", path)
}

func (s *Server) finish(job spool.Job, state spool.State, reason string) (path string) {
	path, err := s.Spool.Finish(job, state, reason)
	if err != nil {
		s.Log.Error("the spool could not be updated", "order", job.OrderID, "error", err)
	}
	return path
}

func (s *Server) countJob(outcome string) {
	s.state.count(fmt.Sprintf("receiptgen_jobs_total{outcome=%q}", outcome))
}

// deliver tries until the job has an outcome, or ctx is done.
func (s *Server) deliver(ctx context.Context, job spool.Job, receipt rendered) {
	resends := 0
	policy := backoff.Policy{First: s.RetryPause, Longest: longestPause}
	_ = policy.Retry(ctx, func(int) backoff.Verdict { // an interrupted job stays in the queue
		outcome, err := s.send(ctx, job, receipt)
		switch {
		case outcome == printer.Printed || outcome == printer.Queued:
			s.markDone(job, outcome, len(receipt.Warnings))
			return backoff.Verdict{}
		case errors.Is(err, printer.ErrRefused):
			s.setAside(job, err)
			return backoff.Verdict{}
		case errors.Is(err, printer.ErrBrokenOff) && resends < mostResends && ctx.Err() == nil:
			resends++
			s.Log.Warn("broken off; it will be printed again, whole", "order", job.OrderID, "error", err)
		case outcome == printer.Unconfirmed:
			s.keepUnconfirmed(job, err)
			return backoff.Verdict{}
		case ctx.Err() == nil:
			s.noteWaiting(err)
		}
		s.finish(job, spool.Queued, "")
		return backoff.Verdict{Again: true}
	})
}

func (s *Server) markDone(job spool.Job, outcome printer.Outcome, warnings int) {
	condition, message, note := "ready", "printed", ""
	if outcome == printer.Queued {
		condition = "unknown"
		message = "queued by the system's spooler"
		note = message
	}
	s.state.setPrinter(condition, false)
	s.finish(job, spool.Done, note)
	s.countJob(outcome.String())
	s.Log.Info(message, "order", job.OrderID, "warnings", warnings)
}

func (s *Server) keepUnconfirmed(job spool.Job, reason error) {
	s.state.setPrinter(conditionOf(reason, "not confirming"), false)
	s.finish(job, spool.Unconfirmed, reason.Error())
	s.countJob("unconfirmed")
	s.Log.Warn("unconfirmed; it is kept, and not sent again", "order", job.OrderID, "error", reason)
}

// noteWaiting shows why jobs wait, or with nil that they no longer do.
func (s *Server) noteWaiting(cause error) {
	if cause == nil {
		s.state.setPrinter("ready", false)
		return
	}
	if s.state.setPrinter(conditionOf(cause, "unreachable"), true) {
		s.Log.Warn("waiting; jobs are kept", "error", cause)
	}
}

func conditionOf(err error, otherwise string) string {
	if fault, ok := errors.AsType[printer.Fault](err); ok {
		return string(fault)
	}
	return otherwise
}

func (s *Server) send(ctx context.Context, job spool.Job, receipt rendered) (printer.Outcome, error) {
	if s.Destination.Printer != nil {
		return s.sendToPrinter(ctx, job, receipt.job)
	}
	stem := filepath.Join(s.Destination.Folder, output.FileStem("receipt", receipt.Data.Order.Number))
	if err := saveNew(stem, s.Renderer.Format().Extension(), receipt.Output); err != nil {
		return printer.NotSent, err
	}
	return printer.Printed, nil
}
