package server

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/shop"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/spool"
	"github.com/receiptgen/receiptgen/internal/backoff"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/render"
)

// A sale waits for the shop no longer than this: for what a webhook's delivery
// lacks, and from its arrival for an invoice plugin to write its number.
const (
	lookUpTime = 10 * time.Second
	numberTime = 6 * time.Second
)

// completer asks the shop for what an order lacks, just before it is printed.
type completer struct {
	*Server
	shop *shop.Client // its own, or nil

	hasNumbers bool      // an order of this shop has been seen with an invoice number
	noneUntil  time.Time // the shop was found to have none
}

func (s *Server) newCompleter() *completer {
	c := &completer{Server: s}
	if s.Shop != nil {
		c.shop = s.Shop.Twin()
	}
	return c
}

// standIn takes the place of an order that the shop lists, and does not give.
func standIn(orderID int64) []byte {
	return fmt.Appendf(nil, `{"id":%d,"code":"unread","message":"the shop lists this order, but fails when it is asked for it"}`, orderID)
}

// complete returns the order as it is to be printed. Where the shop fails, that is the order as it came.
func (c *completer) complete(ctx context.Context, job spool.Job, body []byte) []byte {
	if c.shop == nil || c.state.shopIsFailing() {
		return body
	}
	ctx, done := context.WithTimeout(ctx, lookUpTime)
	defer done()
	c.shop.ForgetOldReplies()
	deadline := c.Spool.Arrived(job).Add(numberTime)
	fuller := c.withReferences(ctx, job, body)
	if c.awaitsNumber(ctx, fuller) {
		fuller = c.withNumber(ctx, job, fuller, deadline)
	}
	if !bytes.Equal(fuller, body) {
		_ = c.Spool.Replace(job, fuller) // without it, a reprint asks again
	}
	return fuller
}

// withReferences gives a bare order what the polling would have: its exact amounts, the store, the products and the rest.
func (c *completer) withReferences(ctx context.Context, job spool.Job, body []byte) []byte {
	delivered, err := jsontree.Read(body)
	if err != nil || delivered.Has("order") {
		return body
	}
	bundle, err := c.shop.Order(ctx, job.OrderID)
	if shop.IsMissing(err) {
		bundle, err = c.shop.Bundle(ctx, delivered)
	}
	if err != nil {
		c.Log.Warn("the shop does not complete the order; it prints as it came", "order", job.OrderID, "error", err)
		return body
	}
	return bundle
}

// printsInvoices reports whether a job needs an invoice's number. A till receipt never waits for one.
func printsInvoices(templates []*render.Template) bool {
	mention := func(field string) bool {
		return slices.ContainsFunc(templates, func(template *render.Template) bool { return template.Mentions(field) })
	}
	return mention("order.invoice_number") && !mention("i18n.receipt")
}

func (c *completer) awaitsNumber(ctx context.Context, body []byte) bool {
	if !printsInvoices(c.Renderer.Templates) || c.isNumbered(body) {
		return false
	}
	return c.hasNumbers || c.mayHaveNumbers(ctx)
}

func (c *completer) isNumbered(body []byte) bool {
	data, err := c.Renderer.Build(body)
	isNumbered := err == nil && data.Order.InvoiceNumber != ""
	c.hasNumbers = c.hasNumbers || isNumbered
	return isNumbered
}

// mayHaveNumbers looks at the latest sales. Only those that have had the time to get a number can say no.
func (c *completer) mayHaveNumbers(ctx context.Context) bool {
	const believedFor = 10 * time.Minute
	if time.Now().Before(c.noneUntil) {
		return false
	}
	orders, _ := c.shop.Latest(ctx, c.PrintOn) // without them, there is no telling
	settled := time.Now().Add(c.shop.Skew()).Add(-numberTime)
	hasOldOrders := false
	for i := range orders {
		if c.isNumbered(orders[i].Append(nil)) {
			return true
		}
		hasOldOrders = hasOldOrders || shop.ChangeOf(&orders[i]).Modified.Before(settled)
	}
	if hasOldOrders {
		c.noneUntil = time.Now().Add(believedFor)
	}
	return !hasOldOrders
}

// withNumber reads the order again until it has its number, since the plugin need not note a change when it writes that.
func (c *completer) withNumber(ctx context.Context, job spool.Job, body []byte, deadline time.Time) []byte {
	const pause = 500 * time.Millisecond
	for {
		if again, err := c.shop.Order(ctx, job.OrderID); err == nil && c.isNumbered(again) {
			return again
		}
		if time.Now().After(deadline) || !backoff.Sleep(ctx, pause) {
			c.Log.Warn("the order has no invoice number yet; it prints without", "order", job.OrderID)
			return body
		}
	}
}
