package server

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/counter"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/shop"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/spool"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
)

// till is the server as the counter's page sees it.
type till struct{ *Server }

func (s *Server) newPage() *counter.Page {
	config := counter.Config{
		Spool: s.Spool, Till: till{s}, HasShop: s.Shop != nil, HasPrinter: s.Destination.Printer != nil, Log: s.Log,
		Token: s.Token, MayBeProxied: s.Secret != "" || s.Destination.Secret != "",
	}
	if s.Renderer.Store != nil {
		config.Locale = s.Renderer.Store.Locale
	}
	return counter.New(config)
}

func (t till) Situation() counter.Situation {
	t.state.noteWatched()
	r := t.report()
	return counter.Situation{
		Printer: r.Printer, IsSpoolFailing: r.isSpoolFailing, IsShopFailing: r.Status != "ok" && !r.isSpoolFailing,
		CategoryError: t.state.categoryError(),
	}
}

func (t till) Build(order []byte) (*receipt.Data, error) {
	renderer := t.Renderer
	if renderer.Store != nil {
		store := *renderer.Store
		store.OrderLanguage = false
		renderer.Store = &store
	}
	return renderer.Build(order)
}

func (t till) Look(ctx context.Context, job spool.Job) ([]byte, error) {
	body, err := t.Spool.Read(job)
	if err != nil {
		return nil, err
	}
	renderer := t.rendererFor(t.newTask(job, body, ""))
	renderer.Copies = 1
	renderer.Options.Format = render.HTML
	renderer.Options.Raster = false
	renderer.Options.EInvoice = ""
	looked, err := t.renderInTurn(ctx, renderer, body)
	return looked.Output, err
}

// PrintByNumber marks the receipt as a copy where one has been printed.
func (t till) PrintByNumber(ctx context.Context, number string, seen int64) error {
	if t.Shop == nil || number == "" {
		return shop.ErrNoSuchNumber
	}
	ctx, done := context.WithTimeout(ctx, lookUpTime)
	defer done()
	body, err := t.Shop.Twin().OrderByNumber(ctx, number)
	if errors.Is(err, shop.ErrNoSuchNumber) {
		return err
	}
	order, unreadable := shop.ChangeIn(body)
	if err := cmp.Or(err, unreadable); err != nil {
		return fmt.Errorf("%w: %w", counter.ErrShop, err)
	}
	t.queueing.Lock()
	defer t.queueing.Unlock()
	kind := spool.Copy
	if t.isNew(order) {
		kind = spool.Retry
	}
	return t.Spool.AddByHand(spool.Request{OrderID: order.OrderID, Seen: seen}, kind, body)
}
