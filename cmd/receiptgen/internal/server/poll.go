package server

import (
	"cmp"
	"context"
	"maps"
	"time"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/shop"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/spool"
	"github.com/receiptgen/receiptgen/internal/backoff"
	"github.com/receiptgen/receiptgen/internal/excerpt"
)

// overlap is how far back each question to the shop reaches. An order can show up later than the time that it bears.
const overlap = 2 * time.Minute

// mostFetches is how often an order is asked for before it is set aside, where the shop lists it but does not give it.
const mostFetches = 3

// shopWatch is the asking of one shop. Its times are on the shop's clock.
type shopWatch struct {
	*Server
	start    spool.Position
	position time.Time             // zero until the shop has answered
	seen     map[int64]shop.Change // the latest change that is dealt with, of each order within the overlap
	failures map[int64]int

	categoriesChecked time.Time // on our clock
}

func (s *Server) newShopWatch() *shopWatch {
	w := &shopWatch{Server: s, start: s.Spool.Position(), seen: map[int64]shop.Change{}, failures: map[int64]int{}}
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
	w.checkCategories(ctx)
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

// checkCategories learns now and then whether the shop has the categories that are to be printed.
func (w *shopWatch) checkCategories(ctx context.Context) {
	const believedFor = 10 * time.Minute
	if len(w.Renderer.Categories) == 0 || time.Since(w.categoriesChecked) < believedFor {
		return
	}
	w.categoriesChecked = time.Now()
	names, err := w.Shop.CategoryNames(ctx)
	if err != nil { // then no line's categories are known either, and every line is kept
		return
	}
	err = excerpt.CheckCategories(w.Renderer.Categories, names)
	w.state.setCategoryError(err)
	if err != nil {
		w.Log.Error("--categories is wrong; a sale that leaves nothing to print is set aside", "error", err)
	}
}

// take deals with a change once, though the overlap lists it many times.
func (w *shopWatch) take(ctx context.Context, c shop.Change) (err error) {
	switch {
	case w.seen[c.OrderID] == c:
	case !w.isSale(c):
		return w.noteIfWaiting(c)
	case w.isNew(c):
		err = w.takeSale(ctx, c)
	}
	if err == nil {
		w.seen[c.OrderID] = c
	}
	return err
}

func (w *shopWatch) takeSale(ctx context.Context, c shop.Change) error {
	body, err := w.fetch(ctx, c)
	if body != nil {
		_, err = w.queue(c, body)
	}
	if err == nil {
		delete(w.failures, c.OrderID)
		w.state.noteContact()
	}
	return err
}

// fetch returns nothing for an order that has been deleted. For one that the shop keeps
// failing on, it returns a stand-in, so that the job is set aside where someone sees it.
func (w *shopWatch) fetch(ctx context.Context, c shop.Change) ([]byte, error) {
	orderID := c.OrderID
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
	return standIn(c), nil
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
	maps.DeleteFunc(w.seen, func(_ int64, c shop.Change) bool { return c.Modified.Before(next.Add(-2 * overlap)) })
	return w.Spool.SetPosition(next)
}

func earlier(a, b time.Time) time.Time {
	if b.Before(a) {
		return b
	}
	return a
}
