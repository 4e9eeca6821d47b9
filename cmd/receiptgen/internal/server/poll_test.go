package server

import (
	"bytes"
	"context"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/shop"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/spool"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/shoptest"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates"
)

// polling is a server that asks a shop, and saves each receipt as text.
type polling struct {
	*Server
	t     *testing.T
	shop  *shoptest.Shop
	watch *shopWatch
	dir   string // the spool's
	log   bytes.Buffer
}

func newPolling(t *testing.T, template string) *polling {
	p := &polling{t: t, shop: shoptest.New(t)}
	p.Server, p.dir = newPrintingServer(t, "cloudprnt", 0, func(c *Config) {
		c.Log = slog.New(slog.NewTextHandler(&p.log, nil))
		c.PrintOn = []string{"processing", "completed"}
		c.Renderer = receiptgen.Renderer{Templates: []*render.Template{must.Get(templates.Load(template))}}
		c.Destination = Destination{Folder: t.TempDir()}
		c.Shop = must.Get(shop.New(shop.Config{URL: p.shop.URL, User: "ck_1", Password: "cs_1", Warn: func(string) {}}))
	})
	p.watch = p.newShopWatch()
	return p
}

func (p *polling) poll() error {
	err := p.watch.ask(p.t.Context())
	p.state.setShop(err)
	return err
}

// expect polls, and checks how many orders are then in the queue.
func (p *polling) expect(queued int) {
	p.t.Helper()
	if err := p.poll(); err != nil || p.report().QueueDepth != queued {
		p.t.Fatalf("got %v, with %d orders queued; want %d", err, p.report().QueueDepth, queued)
	}
}

func (p *polling) receipt(id int) string {
	drainAll(p.t, p.Server)
	return string(must.Get(os.ReadFile(filepath.Join(p.Destination.Folder, fmt.Sprintf("receipt-%d.txt", id)))))
}

func TestSalesAreFoundWhateverTheShopsClockSays(t *testing.T) {
	for _, skew := range []time.Duration{-10 * time.Minute, 3 * time.Hour} {
		p := newPolling(t, "receipt")
		p.shop.SetClock(time.Now().Add(skew))
		p.shop.Put(shoptest.Order{ID: 9, Modified: p.shop.Now().Add(-5 * time.Minute)}) // from before the spool
		p.shop.Put(shoptest.Order{ID: 1})
		p.expect(1)
		p.shop.SetClock(p.shop.Now().Add(-time.Hour)) // while the server is down
		p.shop.Put(shoptest.Order{ID: 2})
		p.watch = p.newShopWatch()
		p.expect(3) // with 9, which now looks new
	}
}

func TestSalesMadeWhileTheServerWasDownAreFoundThoughTheClockWentOn(t *testing.T) {
	p := newPolling(t, "receipt")
	p.expect(0)
	p.shop.Put(shoptest.Order{ID: 1})
	p.shop.SetClock(p.shop.Now().Add(time.Hour))
	p.watch = p.newShopWatch()
	p.expect(1)
}

func TestAnOrderDatedInTheFutureSkipsNoSale(t *testing.T) {
	p := newPolling(t, "receipt")
	start := p.shop.Now()
	p.expect(0)
	p.shop.Put(shoptest.Order{ID: 1, Created: start.Add(24 * time.Hour), Modified: start.Add(24 * time.Hour)})
	p.shop.SetClock(start.Add(time.Hour)) // as a proxy's clock may be ahead of the orders' own
	p.expect(1)
	p.shop.Put(shoptest.Order{ID: 2, Modified: start.Add(time.Minute)})
	p.expect(2)
}

func TestIdlePollsAfterABulkEditAreLight(t *testing.T) {
	p := newPolling(t, "receipt")
	p.expect(0)
	old := p.shop.Now().AddDate(-1, 0, 0)
	for id := 1; id <= 260; id++ {
		p.shop.Put(shoptest.Order{ID: id, Created: old})
	}
	p.shop.Put(shoptest.Order{ID: 300})
	p.expect(1)
	p.shop.SetClock(p.shop.Now().Add(3 * time.Minute))
	p.expect(1)
	before, written := p.shop.Requests(""), p.Spool.Position()
	for range 10 {
		p.expect(1)
	}
	if got := p.shop.Requests("") - before; got > 12 || p.shop.WholeOrders() != 1 || p.Spool.Position() != written {
		t.Errorf("ten polls took %d requests, and %d whole orders came in all", got, p.shop.WholeOrders())
	}
}

func TestAnOldOrderPrintsOnlyIfItWasWaiting(t *testing.T) {
	p := newPolling(t, "receipt")
	old := p.shop.Now().AddDate(0, 0, -7)
	put := func(id int, status string, modified time.Time) string {
		return p.shop.Put(shoptest.Order{ID: id, Status: status, Method: "cod", Created: old, Modified: modified})
	}
	for i, status := range []string{"on-hold", "to-confirm", "processing", "cancelled", "cancelled", "cancelled"} {
		put(i+1, status, old)
	}
	p.expect(0)
	deliver(p.Server, "secret", "order.updated", put(5, "pending", old))
	put(6, "pending", time.Time{})
	put(3, "completed", time.Time{})
	p.shop.Put(shoptest.Order{ID: 7, Status: "pending", Created: p.shop.Now().Add(time.Minute)})
	p.watch = p.newShopWatch()
	p.expect(0)
	for id := 1; id <= 6; id++ {
		put(id, "processing", time.Time{})
	}
	p.expect(4)
	if p.Spool.Knows(3) || p.Spool.Knows(4) || p.Spool.WasWaiting(7) || p.shop.Requests("status=") != 3 {
		t.Errorf("the wrong orders are noted, after %d lists by status", p.shop.Requests("status="))
	}
}

func TestASpoiltPositionIsRecovered(t *testing.T) {
	p := newPolling(t, "receipt")
	p.shop.Put(shoptest.Order{ID: 1})
	p.expect(1)
	drainAll(t, p.Server)
	must.Do(os.WriteFile(filepath.Join(p.dir, "position"), nil, 0o600))
	p.shop.Put(shoptest.Order{ID: 2})
	p.watch = p.newShopWatch()
	p.expect(1)
	if !strings.Contains(p.log.String(), "position is spoilt") {
		t.Errorf("the log is:\n%s", &p.log)
	}
}

func TestAnOrderThatTheShopFailsOnHoldsNoOtherAndIsShown(t *testing.T) {
	p := newPolling(t, "receipt")
	for id := 1; id <= 3; id++ {
		p.shop.Put(shoptest.Order{ID: id})
	}
	p.shop.Break("wc/v3/orders/1", http.StatusInternalServerError)
	p.shop.Break("wc/v3/orders/3", http.StatusNotFound) // deleted since the list
	first := p.poll()
	second := p.poll()
	if first == nil || second == nil || !p.Spool.Knows(2) {
		t.Error("the failure is not reported, or holds the next order")
	}
	p.expect(2)
	drainUntil(t, p.Server, `"queue_depth":0,"set_aside":1`)
	p.expect(0)
	p.shop.Break("wc/v3/orders/1", 0)
	go p.Spool.AnswerRequests(t.Context())
	must.Do(spool.Change(p.dir, spool.RetryJob, 1))
	if got := p.receipt(1); !strings.Contains(got, "Tea") {
		t.Errorf("the retry prints:\n%s", got)
	}
}

func TestHealthFollowsTheShop(t *testing.T) {
	p := newPolling(t, "receipt")
	for i, c := range []struct {
		status int
		want   string
	}{{0, "ok"}, {401, "refuses"}, {0, "ok"}, {503, "ok"}, {503, "ok"}, {503, "does not answer"}, {0, "ok"}} {
		p.shop.Break("", c.status)
		_ = p.poll()
		if r := p.report(); !strings.Contains(r.Status, c.want) || (r.ShopError == "") != (c.status == 0) || r.LastShop == nil {
			t.Errorf("after poll %d: %+v", i, r)
		}
	}
	p.state.lastShop = time.Now().Add(-time.Minute) // a poll hangs
	if got := ask(p.Server, "GET /healthz", nil); !strings.HasPrefix(got, "503") {
		t.Errorf("/healthz answers %s", got)
	}
	deliver(p.Server, "secret", "order.updated", `{"id":1}`)
	must.Do(os.RemoveAll(p.dir))
	if r := p.report(); !strings.Contains(r.Status, "spool") || time.Since(*r.LastShop) < time.Minute {
		t.Errorf("a delivery hides the silence, or that hides the disk: %+v", r)
	}
}

func TestADeliveryGetsWhatPollingWouldHave(t *testing.T) {
	p := newPolling(t, "receipt")
	deliver(p.Server, "secret", "order.updated", p.shop.Put(shoptest.Order{ID: 1}))
	restore := p.shop.Backup()
	deliver(p.Server, "secret", "order.updated", p.shop.Put(shoptest.Order{ID: 2}))
	restore()
	for id := 1; id <= 2; id++ { // the second has been deleted since
		if got := p.receipt(id); !strings.Contains(got, "Till One") {
			t.Errorf("order %d prints as:\n%s", id, got)
		}
	}
	if kept := must.Get(os.ReadFile(filepath.Join(p.dir, "done", "000000000001-1.json"))); !bytes.Contains(kept, []byte("Till One")) {
		t.Errorf("the spool keeps %s", kept)
	}
	p.shop.Break("", http.StatusServiceUnavailable)
	for id := 3; id <= 4; id++ {
		before := p.shop.Requests("")
		deliver(p.Server, "secret", "order.updated", p.shop.Put(shoptest.Order{ID: id}))
		if got := p.receipt(id); !strings.Contains(got, "Tea") || (p.shop.Requests("") > before) != (id == 3) {
			t.Errorf("without the shop, order %d prints as:\n%s", id, got)
		}
		_ = p.poll() // from which it is known to be down
	}
}

func TestAnInvoiceWaitsForItsNumberOnlyWhereOneCanCome(t *testing.T) {
	for _, c := range []struct {
		template string
		history  string // the shop's earlier order
		waits    bool
	}{{"invoice", "numbered", true}, {"invoice", "", true}, {"invoice", "plain", false}, {"receipt", "numbered", false}, {"kitchen", "numbered", false}} {
		t.Run(c.template+" "+c.history, func(t *testing.T) {
			t.Parallel()
			p := newPolling(t, c.template)
			yesterday := p.shop.Now().AddDate(0, 0, -1)
			if c.history != "" {
				numbered := map[string]time.Time{"numbered": yesterday}[c.history]
				p.shop.Put(shoptest.Order{ID: 9, Created: yesterday, Modified: yesterday, Numbered: numbered})
			}
			for id := 1; id <= 2; id++ {
				p.shop.Put(shoptest.Order{ID: id, Numbered: p.shop.Now().Add(3 * time.Second)})
			}
			p.expect(2)
			got := p.receipt(2)
			readAgain := p.shop.Requests("orders/2") > 1
			if readAgain != c.waits || (c.waits && !strings.Contains(got, "INV-2")) || p.shop.Requests("wpo_wcpdf") > 1 {
				t.Errorf("read again: %v; it prints:\n%s", readAgain, got)
			}
		})
	}
}

func TestAnInvoiceWhoseNumberNeverComesPrintsWithAWarning(t *testing.T) {
	p := newPolling(t, "invoice")
	p.shop.Put(shoptest.Order{ID: 1, Numbered: p.shop.Now()})
	p.shop.Put(shoptest.Order{ID: 2})
	p.expect(2)
	must.Do(os.Chtimes(filepath.Join(p.dir, "queue", "000000000002-2.json"), time.Time{}, time.Now().Add(-time.Minute)))
	p.receipt(2)
	if !strings.Contains(p.log.String(), "no invoice number yet") || p.shop.Requests("orders/1") != 1 || p.shop.Requests("orders/2") != 2 {
		t.Errorf("the log is:\n%s", &p.log)
	}
}

func TestARunningServerPollsPrintsAndLogsEachChangeOfTheShopOnce(t *testing.T) {
	p := newPolling(t, "receipt")
	p.PollEvery = time.Millisecond
	p.shop.Break("", http.StatusUnauthorized)
	p.shop.Put(shoptest.Order{ID: 1})
	ctx, stop := context.WithCancel(t.Context())
	go func() {
		defer stop()
		for p.shop.Requests("") < 3 {
			time.Sleep(time.Millisecond)
		}
		p.shop.Break("", 0)
		for p.Spool.Counts()[spool.Done] == 0 || p.state.shopIsFailing() {
			time.Sleep(time.Millisecond)
		}
	}()
	must.Do(p.Run(ctx, must.Get(net.Listen("tcp", "127.0.0.1:0"))))
	if log := p.log.String(); strings.Count(log, "cannot be asked") != 1 || strings.Count(log, "msg=queued") != 1 {
		t.Errorf("the log is:\n%s", log)
	}
}
