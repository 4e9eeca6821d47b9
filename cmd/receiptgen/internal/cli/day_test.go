package cli

import (
	"math/rand/v2"
	"reflect"
	"regexp"
	"slices"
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
	sales   int           // the highest id
	again   map[int64]int // how many further sales an id has had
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
			d := &day{t: t, random: rand.New(rand.NewPCG(uint64(seed), 1)), shop: shoptest.New(t), spool: t.TempDir(), again: map[int64]int{}}
			d.server.Store(&serverProcess{address: "http://127.0.0.1:0"}) // until one runs
			d.args = append(route.connect(d), "--spool", d.spool, "--shop", d.shop.URL, "--poll", "20ms", "--printer-timeout", "400ms")
			d.open()
			troubles := append([]printertest.Mode{
				printertest.Off, printertest.OutOfPaper, printertest.CoverOpen, printertest.Resets, printertest.Frozen,
			}, route.troubles...)
			d.play(troubles)
			d.putClocksBack()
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
	d.shop.WithoutHPOS()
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
	events := []func(){
		later, later, later, d.importOrders, d.restoreBackup, d.payAgain,
		outage("", 503), outage("", 401), outage("wc/v3/customers", 302),
	}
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

// awaitSpool waits until the spool has every sale so far.
func (d *day) awaitSpool() map[int64][]spool.State {
	total := d.sales + 1 // with the old order
	for _, further := range d.again {
		total += further
	}
	return awaitOutcomes(d.t, d.spool, total)
}

// restoreBackup gives the ids of the latest sales out again.
func (d *day) restoreBackup() {
	restore := d.shop.Backup()
	d.sell(3)
	d.awaitSpool()
	restore()
	d.shop.SetClock(d.shop.Now().Add(5 * time.Minute))
	for id := d.sales - 2; id <= d.sales; id++ {
		d.again[int64(id)]++
		d.server.Load().deliver(d.t, d.shop.Put(shoptest.Order{ID: id}))
	}
}

// payAgain reopens a sale, and adds to it.
func (d *day) payAgain() {
	d.sales++
	sale := shoptest.Order{ID: d.sales, Created: d.shop.Now(), Paid: d.shop.Now()}
	d.shop.Put(sale)
	d.awaitSpool()
	sale.Status = "pending"
	d.server.Load().deliver(d.t, d.shop.Put(sale))
	sale.Status = "completed"
	sale.Total = "22.50"
	d.again[int64(sale.ID)]++
	d.shop.Put(sale)
}

// putClocksBack sells in the hour before the summer ends, and in the hour that then comes again.
func (d *day) putClocksBack() {
	d.awaitSpool()
	d.shop.SetClock(time.Date(2026, 10, 25, 0, 40, 0, 0, time.UTC))
	d.sell(30)
	d.shop.SetClock(d.shop.Now().Add(10 * time.Minute))
	d.awaitSpool()
	d.shop.SetClock(d.shop.Now().Add(15 * time.Minute))
	for range 3 {
		d.sales++
		d.shop.Put(shoptest.Order{ID: d.sales})
	}
}

func (d *day) account() {
	states := d.awaitSpool()
	must.Do(d.server.Load().Process.Signal(syscall.SIGTERM))
	if err := d.server.Load().Wait(); err != nil {
		d.t.Errorf("SIGTERM ends the server with %v", err)
	}
	onPaper := map[int64]int{}
	for _, job := range d.printer.Jobs() {
		onPaper[must.Get(strconv.ParseInt(regexp.MustCompile(`(?:Order |^\d+-)(\d+)`).FindStringSubmatch(job)[1], 10, 64))]++
	}
	shown := 0
	for id, jobs := range states {
		done := len(slices.DeleteFunc(slices.Clone(jobs), func(state spool.State) bool { return state != spool.Done }))
		if len(jobs) != 1+d.again[id] || onPaper[id] > len(jobs) || onPaper[id] < done {
			d.t.Errorf("order %d is %s, and on paper %d times", id, jobs, onPaper[id])
		}
		shown += len(jobs) - done
	}
	if states[oldUnpaidOrder] == nil || states[oldPaidOrder] != nil || shown > d.sales/4 {
		d.t.Errorf("the old orders are %q and %q, and %d of %d need a look", states[oldUnpaidOrder], states[oldPaidOrder], shown, d.sales)
	}
}
