package server

import (
	"slices"
	"time"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/shop"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/spool"
	"github.com/receiptgen/receiptgen/internal/excerpt"
	"github.com/receiptgen/receiptgen/render"
)

// finalStatuses are those that an order does not pass through on its way to being a sale.
var finalStatuses = []string{"completed", "refunded", "cancelled", "trash", "checkout-draft"}

func (s *Server) isWaiting(status string) bool {
	return !slices.Contains(s.PrintOn, status) && !slices.Contains(finalStatuses, status)
}

// isSale reports whether a change is one to print. A till that merely lists old orders changes
// them too, so one from before the spool's time prints only if it has been seen waiting since.
func (s *Server) isSale(c shop.Change) bool {
	isOld := s.isFromBefore(c) && c.Modified.Sub(c.Sold()) > time.Hour
	return slices.Contains(s.PrintOn, c.Status) && (!isOld || s.Spool.WasWaiting(c.OrderID))
}

func (s *Server) isFromBefore(c shop.Change) bool {
	return !c.Sold().IsZero() && c.Sold().Before(s.Spool.Began().Add(s.state.shopSkew()))
}

// noteIfWaiting remembers an order that is no sale now, where that will decide whether it prints.
func (s *Server) noteIfWaiting(c shop.Change) error {
	if !s.isWaiting(c.Status) {
		return nil
	}
	if jobs := s.jobsOf(c); len(jobs) > 0 {
		latest := jobs[len(jobs)-1]
		if c.Modified.Before(latest.Order.Modified) { // a late delivery
			return nil
		}
		if err := s.Spool.NoteReopened(latest.Job); err != nil {
			return err
		}
	}
	if s.isFromBefore(c) {
		return s.Spool.NoteWaiting(c.OrderID)
	}
	return nil
}

// jobsOf returns the original jobs of an order, oldest first, without those of another that had its id.
func (s *Server) jobsOf(c shop.Change) []spool.Record {
	return slices.DeleteFunc(s.Spool.Originals(c.OrderID), func(r spool.Record) bool { return !r.Order.IsSameOrder(c) })
}

// isNew reports whether a sale has no receipt yet, printed or waiting.
func (s *Server) isNew(c shop.Change) bool {
	if !s.Spool.Knows(c.OrderID) {
		return true
	}
	jobs := s.jobsOf(c)
	if len(jobs) == 0 {
		return s.hasReusedID(c)
	}
	return s.printsTotals() && s.isPaidAgain(c, jobs[len(jobs)-1])
}

// hasReusedID is for an order whose id is known, but that has no job. It reports whether
// that is because the id was another order's, and not because its job is no longer kept.
func (s *Server) hasReusedID(c shop.Change) bool {
	const clocksDiffer = time.Minute
	keptSince, isPruned := s.Spool.KeptSince()
	if !isPruned && len(s.Spool.Originals(c.OrderID)) > 0 {
		return true
	}
	return c.Created.After(keptSince.Add(s.state.shopSkew() + clocksDiffer))
}

// isPaidAgain reports whether money has been taken that the order's latest receipt does not show.
func (s *Server) isPaidAgain(c shop.Change, latest spool.Record) bool {
	wasPrintedUnpaid := latest.Kind == spool.Retry && s.isWaiting(latest.Order.Status) // as a person can ask for
	return wasPrintedUnpaid || (s.Spool.WasReopened(latest.Job) && !c.IsSameSale(latest.Order))
}

func (s *Server) printsTotals() bool {
	return s.Renderer.Format() == render.JSON || slices.ContainsFunc(s.Renderer.Templates, excerpt.HasTotals)
}

// queue adds a sale if it is new. The shop's list and a webhook may bring the same one at once.
func (s *Server) queue(c shop.Change, body []byte) (added bool, err error) {
	s.queueing.Lock()
	defer s.queueing.Unlock()
	if !s.isNew(c) {
		return false, nil
	}
	if err := s.Spool.Add(c.OrderID, body); err != nil {
		return false, err
	}
	s.Log.Info("queued", "order", c.OrderID)
	return true, nil
}
