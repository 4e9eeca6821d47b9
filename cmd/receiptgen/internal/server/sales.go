package server

import (
	"slices"
	"time"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/shop"
)

// finalStatuses are those that an order does not pass through on its way to being a sale.
var finalStatuses = []string{"completed", "refunded", "cancelled", "trash", "checkout-draft"}

func (s *Server) isWaiting(status string) bool {
	return !slices.Contains(s.PrintOn, status) && !slices.Contains(finalStatuses, status)
}

// isSale reports whether a change is one to print. A till that merely lists old orders changes
// them too, so one from before the spool's time prints only if it has been seen waiting since.
func (s *Server) isSale(c shop.Change) bool {
	isOld := s.isFromBefore(c) && c.Modified.Sub(c.Sold) > time.Hour
	return slices.Contains(s.PrintOn, c.Status) && (!isOld || s.Spool.WasWaiting(c.OrderID))
}

func (s *Server) isFromBefore(c shop.Change) bool {
	return !c.Sold.IsZero() && c.Sold.Before(s.Spool.Began().Add(s.state.shopSkew()))
}

func (s *Server) noteIfWaiting(c shop.Change) error {
	if !s.isWaiting(c.Status) || !s.isFromBefore(c) {
		return nil
	}
	return s.Spool.NoteWaiting(c.OrderID)
}

func (s *Server) queue(orderID int64, body []byte) (added bool, err error) {
	added, err = s.Spool.Add(orderID, body)
	if added {
		s.Log.Info("queued", "order", orderID)
	}
	return added, err
}
