package server

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/spool"
	"github.com/receiptgen/receiptgen/internal/backoff"
	"github.com/receiptgen/receiptgen/internal/filename"
	"github.com/receiptgen/receiptgen/render/printer"
)

const (
	longestPause = 5 * time.Second
	// mostResends is how often a job that broke off is sent again, whole.
	mostResends = 2
)

// drain prints the queue in order until ctx is done.
func (s *Server) drain(ctx context.Context) {
	completer := s.newCompleter()
	for job, work := s.Spool.Next(ctx); work != nil; job, work = s.Spool.Next(ctx) {
		s.sending.Lock()
		err := s.print(work, job, completer)
		s.sending.Unlock()
		if err != nil && work.Err() == nil { // else it stays in the queue, or has been dropped
			s.setAside(job, err)
		}
	}
}

// print sees a job to its outcome, or returns why it cannot be printed.
func (s *Server) print(ctx context.Context, job spool.Job, completer *completer) error {
	body, err := s.Spool.Read(job)
	if err != nil {
		return err
	}
	t := &task{Job: job}
	if job.OrderID != spool.TestPage {
		body, note := completer.complete(ctx, job, body)
		t = s.newTask(job, body, note)
	}
	if err := cmp.Or(s.prepare(ctx, t), ctx.Err()); err != nil {
		return err
	}
	if job.OrderID == spool.TestPage || !s.Renderer.Skips(t.receipt.Data) {
		return s.deliver(ctx, t)
	}
	if err := s.state.categoryError(); err != nil {
		return err
	}
	s.finish(job, spool.Done, spool.NoteNothingToPrint)
	s.countJob("skipped")
	return nil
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

// deliver tries until the job has an outcome, or ctx is done. It returns why the job can never be printed.
func (s *Server) deliver(ctx context.Context, t *task) (refusal error) {
	resends := 0
	policy := backoff.Policy{First: s.RetryPause, Longest: longestPause}
	_ = policy.Retry(ctx, func(int) backoff.Verdict { // an interrupted job stays in the queue
		outcome, err := s.send(ctx, t)
		switch {
		case outcome == printer.Printed || outcome == printer.Queued:
			s.markDone(t, outcome)
			return backoff.Verdict{}
		case errors.Is(err, printer.ErrRefused):
			refusal = err
			return backoff.Verdict{}
		case errors.Is(err, printer.ErrBrokenOff) && resends < mostResends && ctx.Err() == nil:
			resends++
			s.Log.Warn("broken off; it will be printed again, whole", "order", t.OrderID, "error", err)
			refusal = s.keepDrawerShut(ctx, t)
		case outcome == printer.Unconfirmed:
			s.keepUnconfirmed(t.Job, err)
			return backoff.Verdict{}
		case ctx.Err() == nil:
			s.noteWaiting(err)
		}
		s.finish(t.Job, spool.Queued, "")
		return backoff.Verdict{Again: refusal == nil}
	})
	return refusal
}

func (s *Server) keepDrawerShut(ctx context.Context, t *task) error {
	t.drawerUntil = time.Time{}
	return s.prepare(ctx, t)
}

func (s *Server) markDone(t *task, outcome printer.Outcome) {
	condition, message, note := "ready", "printed", t.note
	if outcome == printer.Queued {
		condition = "unknown"
		message = spool.NoteHandedOver
		note = strings.TrimSpace(message + "\n" + note)
	}
	s.setPrinter(condition, nil)
	s.finish(t.Job, spool.Done, note)
	s.countJob(outcome.String())
	s.Log.Info(message, "order", t.OrderID, "warnings", len(t.receipt.Warnings))
}

func (s *Server) keepUnconfirmed(job spool.Job, reason error) {
	s.setPrinter(conditionOf(reason, "not confirming"), nil)
	s.finish(job, spool.Unconfirmed, reason.Error())
	s.countJob("unconfirmed")
	s.Log.Warn("unconfirmed; it is kept, and not sent again", "order", job.OrderID, "error", reason)
}

func (s *Server) send(ctx context.Context, t *task) (printer.Outcome, error) {
	if s.Destination.Printer == nil {
		return s.saveToFolder(t)
	}
	outcome, err := s.sendToPrinter(ctx, t)
	if !errors.Is(err, errNotFresh) {
		return outcome, err
	}
	if err := s.keepDrawerShut(ctx, t); err != nil {
		return printer.NotSent, fmt.Errorf("%w: %w", printer.ErrRefused, err)
	}
	return s.sendToPrinter(ctx, t)
}

func (s *Server) saveToFolder(t *task) (printer.Outcome, error) {
	stem := filepath.Join(s.Destination.Folder, filename.Stem("receipt", t.receipt.Data.Order.Number))
	if err := saveNew(stem, s.Renderer.Format().Extension(), t.receipt.Output); err != nil {
		return printer.NotSent, err
	}
	return printer.Printed, nil
}
