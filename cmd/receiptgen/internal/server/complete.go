package server

import (
	"bytes"
	"context"
	"errors"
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
func standIn(c shop.Change) []byte {
	const message = "the shop lists this order, but fails when it is asked for it"
	created := c.Created.Format(shop.DateLayout)
	return fmt.Appendf(nil, `{"id":%d,"date_created_gmt":%q,"code":"unread","message":%q}`, c.OrderID, created, message)
}

// complete returns the order as it is to be printed. Where the shop fails, that is the order
// as it was stored, and for a job that a person has asked for the note then says so.
func (c *completer) complete(ctx context.Context, job spool.Job, stored []byte) (body []byte, note string) {
	if c.shop == nil {
		return stored, ""
	}
	ctx, done := context.WithTimeout(ctx, lookUpTime)
	defer done()
	c.shop.ForgetOldReplies()
	body, err := c.current(ctx, job, stored)
	if err != nil {
		c.Log.Warn(spool.NoteAsStored, "order", job.OrderID, "error", err)
		if job.Kind != spool.First {
			note = spool.NoteAsStored
		}
		return stored, note
	}
	if !c.state.shopIsFailing() && c.awaitsNumber(ctx, body) {
		body = c.withNumber(ctx, job, body, c.Spool.Arrived(job).Add(numberTime))
	}
	if !bytes.Equal(body, stored) {
		_ = c.Spool.Replace(job, body) // without it, a reprint asks again
	}
	return body, ""
}

var (
	errShopFailing = errors.New("the shop is not answering")
	errOtherOrder  = errors.New("the shop has given its id to another order")
)

// current fetches an order that a person has asked for again, since it may have changed, and one that a
// webhook has delivered bare, without its exact amounts, the store, the products and the rest.
func (c *completer) current(ctx context.Context, job spool.Job, stored []byte) ([]byte, error) {
	tree, err := jsontree.Read(stored)
	if job.Kind == spool.First && (err != nil || tree.Has("order")) {
		return stored, nil
	}
	if c.state.shopIsFailing() {
		return nil, errShopFailing
	}
	bundle, err := c.shop.Order(ctx, job.OrderID)
	if err == nil && !isSameOrder(bundle, stored) {
		err = errOtherOrder
	}
	if job.Kind == spool.First && (shop.IsMissing(err) || errors.Is(err, errOtherOrder)) {
		return c.shop.Bundle(ctx, tree)
	}
	return bundle, err
}

func isSameOrder(a, b []byte) bool {
	first, _ := shop.ChangeIn(a) // what cannot be read does not differ
	second, _ := shop.ChangeIn(b)
	return first.IsSameOrder(second)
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
		if again, err := c.shop.Order(ctx, job.OrderID); err == nil && isSameOrder(again, body) && c.isNumbered(again) {
			return again
		}
		if time.Now().After(deadline) || !backoff.Sleep(ctx, pause) {
			c.Log.Warn("the order has no invoice number yet; it prints without", "order", job.OrderID)
			return body
		}
	}
}
