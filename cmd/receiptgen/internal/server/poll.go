package server

import (
	"cmp"
	"context"
	"maps"
	"time"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/shop"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/spool"
	"github.com/receiptgen/receiptgen/internal/backoff"
)

// overlap is how far back each question to the shop reaches. An order can show up later than the time that it bears.
const overlap = 2 * time.Minute

// mostFetches is how often an order is asked for before it is set aside, where the shop lists it but does not give it.
const mostFetches = 3

// shopWatch is the asking of one shop. Its times are on the shop's clock.
type shopWatch struct {
	*Server
	start    spool.Position
	position time.Time           // zero until the shop has answered
	seen     map[int64]time.Time // when each order within the overlap had last changed
	failures map[int64]int
}

func (s *Server) newShopWatch() *shopWatch {
	w := &shopWatch{Server: s, start: s.Spool.Position(), seen: map[int64]time.Time{}, failures: map[int64]int{}}
	if w.start.IsRecovered {
		s.Log.Warn("the spool's position is spoilt; earlier changes are read again, and what has printed is passed over")
	}
	return w
}

// watchShop queues the shop's new sales, at once and then every few seconds, until ctx is done.
func (s *Server) watchShop(ctx context.Context) {
	w := s.newShopWatch()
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
func (w *shopWatch) ask(ctx context.Context) error {
	if err := w.begin(ctx); err != nil {
		return err
	}
	asked := time.Now()
	changes, err := w.Shop.Changed(ctx, w.position.Add(-overlap))
	if err != nil {
		return err
	}
	w.state.setSkew(w.Shop.Skew())
	w.Shop.ForgetOldReplies()
	shopsNow := asked.Add(w.Shop.Skew())
	for _, change := range changes {
		failure := w.take(ctx, change)
		if failure != nil && w.failures[change.OrderID] == 0 { // it is not about this order alone
			return failure
		}
		err = cmp.Or(err, failure)
	}
	if err != nil {
		return err
	}
	return w.moveOn(changes, shopsNow)
}

// begin learns the shop's clock, and once for each spool which old orders are still waiting.
func (w *shopWatch) begin(ctx context.Context) error {
	if !w.position.IsZero() {
		return nil
	}
	if err := w.Shop.AskTheTime(ctx); err != nil {
		return err
	}
	w.state.setSkew(w.Shop.Skew())
	if err := w.listWaiting(ctx); err != nil {
		w.Log.Warn("the orders that still wait cannot be listed, so an old one may not print when it is paid", "error", err)
	}
	w.position = w.start.Ours.Add(w.Shop.Skew()) // which holds where that clock has been set back since
	if !w.start.Shops.IsZero() {
		w.position = earlier(w.position, w.start.Shops)
	}
	return w.Spool.SetPosition(w.position)
}

func (w *shopWatch) listWaiting(ctx context.Context) error {
	if w.Spool.HasAllWaiting() {
		return nil
	}
	var ids []int64
	for _, status := range w.Shop.Statuses(ctx) {
		if !w.isWaiting(status) {
			continue
		}
		orders, err := w.Shop.WithStatus(ctx, status)
		if err != nil {
			return err
		}
		for _, order := range orders {
			if w.isWaiting(order.Status) {
				ids = append(ids, order.OrderID)
			}
		}
	}
	return w.Spool.NoteAllWaiting(ids)
}

func (w *shopWatch) take(ctx context.Context, c shop.Change) error {
	if !w.isSale(c) {
		return w.noteIfWaiting(c)
	}
	if w.Spool.Knows(c.OrderID) || w.seen[c.OrderID].Equal(c.Modified) { // the latter was set aside
		return nil
	}
	body, err := w.fetch(ctx, c.OrderID)
	if body != nil {
		_, err = w.queue(c.OrderID, body)
	}
	if err == nil {
		w.seen[c.OrderID] = c.Modified
		delete(w.failures, c.OrderID)
		w.state.noteContact()
	}
	return err
}

// fetch returns nothing for an order that has been deleted. For one that the shop keeps
// failing on, it returns a stand-in, so that the job is set aside where someone sees it.
func (w *shopWatch) fetch(ctx context.Context, orderID int64) ([]byte, error) {
	body, err := w.Shop.Order(ctx, orderID)
	switch {
	case err == nil || shop.IsMissing(err):
		return body, nil
	case w.Shop.AskTheTime(ctx) != nil: // the whole shop fails
		delete(w.failures, orderID)
		return nil, err
	}
	w.failures[orderID]++
	if w.failures[orderID] < mostFetches {
		return nil, err
	}
	return standIn(orderID), nil
}

// moveOn follows the shop's clock, but only until the overlap has left the newest change behind.
// So an idle shop's lists are empty, and a clock that is not the orders' own skips nothing.
func (w *shopWatch) moveOn(changes []shop.Change, shopsNow time.Time) error {
	next := w.position
	for _, change := range changes {
		if !change.Modified.After(shopsNow.Add(overlap)) { // a wrong date must not skip the sales until then
			next = change.Modified.Add(overlap)
		}
	}
	next = earlier(next, shopsNow).Truncate(time.Second)
	if next.Equal(w.position) {
		return nil
	}
	w.position = next
	maps.DeleteFunc(w.seen, func(_ int64, modified time.Time) bool { return modified.Before(next.Add(-2 * overlap)) })
	return w.Spool.SetPosition(next)
}

func earlier(a, b time.Time) time.Time {
	if b.Before(a) {
		return b
	}
	return a
}
