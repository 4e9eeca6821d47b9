package cli

import (
	"math/rand/v2"
	"reflect"
	"regexp"
	"strconv"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/spool"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/printertest"
	"github.com/receiptgen/receiptgen/internal/testkit/shoptest"
)

// day is a shop, a server and a printer, of which any may fail at any time.
type day struct {
	t       *testing.T
	random  *rand.Rand
	shop    *shoptest.Shop
	printer *printertest.Printer
	server  atomic.Pointer[serverProcess]
	args    []string
	spool   string
	sales   int
}

const (
	oldUnpaidOrder = 9001
	oldPaidOrder   = 9002
)

func TestAShopsDayPutsEverySaleOnPaperOnce(t *testing.T) {
	tcp := []printertest.Mode{printertest.RunsOut, printertest.HangsInJob, printertest.BreaksOff, printertest.Hangs}
	for seed, route := range []struct {
		name     string
		troubles []printertest.Mode // beside those that every printer has
		connect  func(d *day) (flags []string)
	}{
		{"escpos", tcp, func(d *day) []string { return d.overTCP("--escpos") }},
		{"star", tcp, func(d *day) []string { return d.overTCP("--star") }},
		{"epos", []printertest.Mode{printertest.Busy}, func(d *day) []string {
			d.printer = printertest.NewEPOS(d.t, printertest.Ready)
			return []string{"--printer", "epos+http://" + d.printer.Address}
		}},
		{"cloudprnt", nil, func(d *day) []string {
			d.printer = printertest.NewCloud(d.t, "00:11:62:00:00:01", func() string { return d.server.Load().address + "/cloudprnt/hush" })
			return []string{"--printer", "cloudprnt"}
		}},
	} {
		t.Run(route.name, func(t *testing.T) {
			t.Parallel()
			d := &day{t: t, random: rand.New(rand.NewPCG(uint64(seed), 1)), shop: shoptest.New(t), spool: t.TempDir()}
			d.server.Store(&serverProcess{address: "http://127.0.0.1:0"}) // until one runs
			d.args = append(route.connect(d), "--spool", d.spool, "--shop", d.shop.URL, "--poll", "20ms", "--printer-timeout", "400ms")
			d.open()
			troubles := append([]printertest.Mode{
				printertest.Off, printertest.OutOfPaper, printertest.CoverOpen, printertest.Resets, printertest.Frozen,
			}, route.troubles...)
			d.play(troubles)
			d.account()
		})
	}
}

func (d *day) overTCP(language string) []string {
	d.printer = printertest.New(d.t, printertest.Ready)
	return []string{"--printer", "tcp://" + d.printer.Address, language}
}

// open starts the day just before the clocks go forward, by the digits of a GMT time in the shop's zone.
func (d *day) open() {
	d.shop.SetClock(time.Date(2026, 3, 29, 1, 58, 0, 0, time.UTC))
	lastWeek := d.shop.Now().AddDate(0, 0, -7)
	d.shop.Put(shoptest.Order{ID: oldUnpaidOrder, Status: "on-hold", Created: lastWeek, Modified: lastWeek})
	d.shop.Put(shoptest.Order{ID: oldPaidOrder, Created: lastWeek, Paid: lastWeek, Modified: lastWeek})
	d.server.Store(startServer(d.t, d.args...))
	d.sales++
	d.shop.Put(shoptest.Order{ID: 1})
	awaitOutcomes(d.t, d.spool, 1)
	d.shop.Put(shoptest.Order{ID: oldUnpaidOrder, Status: "processing", Method: "cod", Created: lastWeek})
	d.shop.Put(shoptest.Order{ID: oldPaidOrder, Created: lastWeek, Paid: lastWeek})
}

// sell has the shop deliver some sales by webhook too.
func (d *day) sell(count int) {
	for range count {
		d.sales++
		webhook := d.shop.Put(shoptest.Order{ID: d.sales})
		if d.random.IntN(3) == 0 {
			d.server.Load().deliver(d.t, webhook)
		}
		time.Sleep(time.Duration(d.random.IntN(30)) * time.Millisecond)
	}
}

// play lets each event happen, in a random order, and some of them while the server is down.
func (d *day) play(troubles []printertest.Mode) {
	outage := func(prefix string, status int) func() {
		return func() {
			d.shop.Break(prefix, status)
			d.sell(3)
			d.shop.Break(prefix, 0)
		}
	}
	later := func() { d.shop.SetClock(d.shop.Now().Add(17 * time.Minute)) }
	events := []func(){later, later, later, d.importOrders, outage("", 503), outage("", 401), outage("wc/v3/customers", 302)}
	for _, trouble := range troubles {
		events = append(events, func() {
			d.printer.Set(trouble)
			d.sell(5)
			d.printer.Set(printertest.Ready)
		})
	}
	d.random.Shuffle(len(events), reflect.Swapper(events))
	for _, event := range events {
		d.sell(3)
		event()
		if d.random.IntN(2) == 0 {
			d.server.Load().kill()
			d.sell(2)
			d.server.Store(startServer(d.t, d.args...))
		}
	}
}

// importOrders changes more than a page of them in one second.
func (d *day) importOrders() {
	second := d.shop.Now()
	for range 110 {
		d.sales++
		d.shop.Put(shoptest.Order{ID: d.sales, Modified: second})
	}
}

func (d *day) account() {
	states := awaitOutcomes(d.t, d.spool, d.sales+1)
	must.Do(d.server.Load().Process.Signal(syscall.SIGTERM))
	if err := d.server.Load().Wait(); err != nil {
		d.t.Errorf("SIGTERM ends the server with %v", err)
	}
	onPaper := map[int64]int{}
	for _, job := range d.printer.Jobs() {
		onPaper[must.Get(strconv.ParseInt(regexp.MustCompile(`(?:Order |^\d+-)(\d+)`).FindStringSubmatch(job)[1], 10, 64))]++
	}
	shown := 0
	for id, state := range states {
		if onPaper[id] > 1 || (state == spool.Done && onPaper[id] == 0) {
			d.t.Errorf("order %d is %s, and on paper %d times", id, state, onPaper[id])
		}
		if state != spool.Done {
			shown++
		}
	}
	if states[oldUnpaidOrder] == "" || states[oldPaidOrder] != "" || shown > d.sales/4 {
		d.t.Errorf("the old orders are %q and %q, and %d of %d need a look", states[oldUnpaidOrder], states[oldPaidOrder], shown, d.sales)
	}
}
