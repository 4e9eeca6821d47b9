package server

import (
	"context"
	"errors"
	"maps"
	"time"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/shop"
	"github.com/receiptgen/receiptgen/internal/backoff"
	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// overlap is how far back each question to the shop reaches. An order can show
// up later than the time that it bears, and two clocks differ.
const overlap = 2 * time.Minute

// shopWatch is the asking of one shop.
type shopWatch struct {
	*Server
	position time.Time
	seen     map[int64]time.Time // when each order within the overlap had last changed
}

// watchShop queues the shop's new sales, at once and then every few seconds, until ctx is done.
func (s *Server) watchShop(ctx context.Context) {
	w := &shopWatch{Server: s, seen: map[int64]time.Time{}}
	for {
		err := w.ask(ctx)
		switch {
		case ctx.Err() != nil:
			return
		case !s.state.setShop(err):
		case err != nil:
			s.Log.Error("the shop cannot be asked; its sales will print once it can", "error", err)
		default:
			s.Log.Info("the shop answers again")
		}
		if !backoff.Sleep(ctx, s.PollEvery) {
			return
		}
	}
}

// ask moves the position only past orders that are safely in the spool, or are not to print.
func (w *shopWatch) ask(ctx context.Context) (err error) {
	if w.position.IsZero() {
		if w.position, err = w.Spool.Position(); err != nil {
			return err
		}
	}
	reached := w.position
	for order, listErr := range w.Shop.Changed(ctx, w.position.Add(-overlap)) {
		if err = listErr; err != nil {
			break
		}
		c := changeOf(order)
		if err = w.take(ctx, c, order); err != nil {
			break
		}
		if c.modified.After(reached) && c.modified.Before(time.Now()) { // a wrong date must not skip the sales until then
			reached = c.modified
		}
	}
	return errors.Join(err, w.moveTo(reached))
}

func (w *shopWatch) take(ctx context.Context, c change, order *jsontree.Node) error {
	if last, isSeen := w.seen[c.orderID]; c.orderID <= 0 || !w.prints(c) || w.Spool.Knows(c.orderID) || isSeen && last.Equal(c.modified) {
		return nil
	}
	body, err := w.Shop.Bundle(ctx, order)
	if shop.IsAboutOneOrder(err) {
		w.Log.Warn("what the order refers to cannot be fetched; it prints without", "order", c.orderID, "error", err)
		body = order.Append(nil)
		err = nil
	}
	if err == nil {
		_, err = w.queue(c.orderID, body)
	}
	if err == nil {
		w.seen[c.orderID] = c.modified
	}
	return err
}

func (w *shopWatch) moveTo(position time.Time) error {
	if !position.After(w.position) {
		return nil
	}
	w.position = position
	maps.DeleteFunc(w.seen, func(_ int64, modified time.Time) bool { return modified.Before(position.Add(-2 * overlap)) })
	return w.Spool.SetPosition(position)
}
