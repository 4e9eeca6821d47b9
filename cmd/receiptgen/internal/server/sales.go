package server

import (
	"cmp"
	"slices"
	"time"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/shop"
	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// change is what decides whether an order prints. Nothing else is read of it
// yet, so that an order with a bad amount is still kept, and set aside with its reason.
type change struct {
	orderID        int64
	status         string
	sold, modified time.Time // zero where the order does not say
}

func changeOf(n *jsontree.Node) change {
	gmt := func(key string) time.Time {
		text, _ := n.Get(key).AsText()
		date, _ := order.Value{Text: text}.Time() // what is no date says nothing
		return date.Clock
	}
	id, _ := n.Get("id").AsInt()
	status, _ := n.Get("status").AsText()
	return change{
		orderID: id, status: shop.Status(status),
		sold: cmp.Or(gmt("date_paid_gmt"), gmt("date_created_gmt")), modified: gmt("date_modified_gmt"),
	}
}

// prints reports whether a change is a sale to print. A till that merely lists
// old orders changes them too, and those are from before the spool's time.
func (s *Server) prints(c change) bool {
	isOld := !c.sold.IsZero() && c.sold.Before(s.Spool.Began()) && c.modified.Sub(c.sold) > time.Hour
	return slices.Contains(s.PrintOn, c.status) && !isOld
}

func (s *Server) queue(orderID int64, body []byte) (added bool, err error) {
	added, err = s.Spool.Add(orderID, body)
	if added {
		s.Log.Info("queued", "order", orderID)
	}
	return added, err
}
