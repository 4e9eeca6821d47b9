package server

import (
	"context"
	"errors"
	"time"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/counter"
	"github.com/receiptgen/receiptgen/internal/backoff"
	"github.com/receiptgen/receiptgen/render/printer"
)

func conditionOf(err error, otherwise string) string {
	if fault, ok := errors.AsType[printer.Fault](err); ok {
		return string(fault)
	}
	return otherwise
}

// setPrinter notes the printer's condition, and why jobs wait for it where they do.
func (s *Server) setPrinter(condition string, obstacle error) {
	if !s.state.setPrinter(condition, obstacle != nil) {
		return
	}
	_ = s.Spool.SetObstacle(obstacle) // printing matters more
	if obstacle != nil {
		s.Log.Warn("waiting; jobs are kept", "error", obstacle)
	}
}

// noteWaiting shows why jobs wait, or with nil that they no longer do.
func (s *Server) noteWaiting(cause error) {
	if cause == nil {
		s.setPrinter("ready", nil)
		return
	}
	s.setPrinter(conditionOf(cause, counter.Unreachable), cause)
}

// watchPrinter keeps the printer's condition true between jobs, until ctx is done. One that fetches its jobs
// tells it anyway. Any other may be serving other tills too, so it is asked only while someone has the page open.
func (s *Server) watchPrinter(ctx context.Context) {
	const glance, askEvery = 200 * time.Millisecond, 5 * time.Second
	tellsAnyway := s.Destination.Printer.Handler() != nil
	var asked time.Time
	for backoff.Sleep(ctx, glance) {
		isDue := tellsAnyway || (time.Since(asked) > askEvery && s.state.isWatched())
		if isDue && s.Spool.LongestWait() == 0 && s.sending.TryLock() {
			s.askPrinter(ctx)
			s.sending.Unlock()
			asked = time.Now()
		}
	}
}

func (s *Server) askPrinter(ctx context.Context) {
	const patience = 2 * time.Second // a sale waits meanwhile
	const firstPoll = time.Minute    // until then, a printer that fetches its jobs may merely not have come by
	target := s.Destination.Printer
	if target.Trust {
		s.setPrinter("unknown", nil)
		return
	}
	ctx, done := context.WithTimeout(ctx, patience)
	defer done()
	switch err := target.Status(ctx, s.Renderer.Format()); {
	case err == nil:
		s.setPrinter("ready", nil)
	case errors.Is(err, printer.ErrSilent):
		s.setPrinter("unknown", nil)
	case target.Handler() != nil && errors.Is(err, printer.Offline) && time.Since(s.started) < firstPoll:
	default:
		s.setPrinter(conditionOf(err, counter.Unreachable), nil)
	}
}
