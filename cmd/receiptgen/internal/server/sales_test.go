package server

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/spool"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/shoptest"
	"github.com/receiptgen/receiptgen/templates"
)

// saved prints what waits, and returns the receipt with that ending to its name.
func (p *polling) saved(ending string) string {
	drainAll(p.t, p.Server)
	text, _ := os.ReadFile(filepath.Join(p.Destination.Folder, "receipt-"+ending+".txt"))
	return string(text)
}

func (p *polling) restart(limits spool.Limits) {
	must.Do(p.Spool.Close())
	p.Spool = must.Get(spool.Open(p.dir, limits))
	p.watch = p.newShopWatch()
}

func TestSalesAreFoundWhenTheClocksGoBackAfterABusyHourWithoutHPOS(t *testing.T) {
	p := newPolling(t, "receipt")
	p.shop.WithoutHPOS()
	p.shop.SetClock(time.Date(2026, 10, 25, 0, 40, 0, 0, time.UTC))
	p.expect(0)
	for id := 1; id <= 30; id++ {
		p.shop.Put(shoptest.Order{ID: id})
	}
	p.expect(30)
	p.shop.SetClock(p.shop.Now().Add(25 * time.Minute))
	p.expect(30)
	for id := 31; id <= 33; id++ {
		p.shop.Put(shoptest.Order{ID: id})
		p.shop.SetClock(p.shop.Now().Add(10 * time.Second))
		p.expect(id)
	}
}

func TestASaleThatGetsAnOldIDAfterARestorePrintsOnce(t *testing.T) {
	for name, kept := range map[string]int{"its job is kept": 9, "only its id is": 1} {
		t.Run(name, func(t *testing.T) {
			p := newPolling(t, "receipt")
			limits := spool.Limits{Queued: 9, Kept: kept, Remembered: 99}
			p.restart(limits)
			restore := p.shop.Backup()
			first := shoptest.Order{ID: 1, Created: p.shop.Now().Add(-time.Second)}
			stale := p.shop.Put(first)
			p.shop.Put(shoptest.Order{ID: 2})
			p.expect(2)
			drainAll(t, p.Server)
			p.shop.Put(first) // merely touched
			p.restart(limits)
			p.expect(0)

			restore()
			webhook := p.shop.Put(shoptest.Order{ID: 1, Total: "7.00", Created: p.shop.Now().Add(2 * time.Minute)})
			p.expect(1)
			p.restart(limits)
			deliver(p.Server, "secret", "order.updated", webhook)
			deliver(p.Server, "secret", "order.updated", stale)
			p.expect(1)
			if got := p.saved("1-2"); !strings.Contains(got, "7.00") || strings.Contains(got, "COPY") {
				t.Errorf("it prints as:\n%s", got)
			}
		})
	}
}

func TestAnOrderWhoseDateIsCorrectedIsNoNewSale(t *testing.T) {
	p := newPolling(t, "receipt")
	now := p.shop.Now()
	p.shop.Put(shoptest.Order{ID: 1, Paid: now})
	p.expect(1)
	p.shop.Put(shoptest.Order{ID: 1, Paid: now, Created: now.Add(-time.Hour)})
	p.expect(1)
}

func TestAnOrderThatIsPaidAgainPrintsAgain(t *testing.T) {
	for _, c := range []struct {
		template string
		steps    string // each a status and a total
		jobs     int
	}{
		{"receipt", "pending 9.00, pending 22.50, completed 22.50, processing 22.50", 2},
		{"receipt", "pending 9.00, completed 22.50, on-hold 22.50, completed 30.00", 3},
		{"receipt", "pending 9.00, completed 22.50, completed 30.00", 2},
		{"receipt", "pending 22.50, completed 9.00", 1},
		{"receipt", "completed 22.50", 1},
		{"receipt", "refunded 9.00, completed 22.50", 1},
		{"kitchen", "pending 9.00, completed 22.50", 1},
	} {
		for _, source := range []string{"polling", "webhook"} {
			p := newPolling(t, c.template)
			sold := p.shop.Now()
			for step := range strings.SplitSeq("completed 9.00, "+c.steps, ", ") {
				status, total, _ := strings.Cut(step, " ")
				webhook := p.shop.Put(shoptest.Order{ID: 1, Status: status, Total: total, Created: sold, Paid: sold})
				if source == "webhook" {
					deliver(p.Server, "secret", "order.updated", webhook)
				} else {
					must.Do(p.poll())
				}
				drainAll(t, p.Server)
				p.restart(spool.DefaultLimits)
			}
			if got := p.Spool.Counts()[spool.Done]; got != c.jobs {
				t.Errorf("%s by %s, %s: %d jobs, want %d", c.template, source, c.steps, got, c.jobs)
			}
		}
	}
}

func TestTheKitchensTicketIsLeftOutWhenAnOrderIsPaidAgain(t *testing.T) {
	p := newPolling(t, "receipt")
	p.Renderer.Templates = append(p.Renderer.Templates, must.Get(templates.Load("kitchen")))
	sold := p.shop.Now()
	for _, step := range [][2]string{{"completed", "9.00"}, {"pending", "9.00"}, {"completed", "22.50"}} {
		p.shop.Put(shoptest.Order{ID: 1, Status: step[0], Total: step[1], Created: sold})
		must.Do(p.poll())
	}
	first, second := p.saved("1"), p.saved("1-2")
	if !strings.Contains(first, "Kitchen") || strings.Contains(second, "Kitchen") || !strings.Contains(second, "22.50") {
		t.Errorf("it prints:\n%s\n%s", first, second)
	}
}

func TestAReprintShowsTheOrderAsItIsNowOrSaysThatItDoesNot(t *testing.T) {
	for name, c := range map[string]struct {
		spoil       func(*polling)
		total, note string
	}{
		"changed":  {func(*polling) {}, "22.50", ""},
		"down":     {func(p *polling) { p.shop.Break("", 503) }, "9.00", spool.NoteAsStored},
		"deleted":  {func(p *polling) { p.shop.Break("wc/v3/orders/1", 404) }, "9.00", spool.NoteAsStored},
		"restored": {func(p *polling) { p.shop.Put(shoptest.Order{ID: 1, Created: p.shop.Now().Add(time.Hour)}) }, "9.00", spool.NoteAsStored},
	} {
		p := newPolling(t, "receipt")
		sold := p.shop.Now()
		p.shop.Put(shoptest.Order{ID: 1, Total: "9.00", Created: sold})
		p.expect(1)
		drainAll(t, p.Server)
		p.shop.Put(shoptest.Order{ID: 1, Total: "22.50", Created: sold})
		c.spoil(p)
		must.Do(p.Spool.Do(spool.Request{Action: spool.ReprintJob, OrderID: 1}))
		got := p.saved("1-2")
		note := must.Get(spool.List(p.dir))[1].Reason
		if !strings.Contains(got, c.total) || note != c.note || strings.Contains(p.log.String(), "as it was stored") != (note != "") {
			t.Errorf("%s: with the note %q, it prints:\n%s", name, note, got)
		}
	}
}

func TestACategoryThatTheShopLacksIsNamedAndLosesNoTicket(t *testing.T) {
	for categories, want := range map[string]string{
		"fod":           "failed: the shop has no category \"fod\"; did you mean \"food\"?",
		"food,deserts":  "failed: the shop has no category \"deserts\"",
		"drinks,fod":    "done: ",
		"Food & Snacks": "done: " + spool.NoteNothingToPrint,
		"fo*":           "done: " + spool.NoteNothingToPrint,
	} {
		p := newPolling(t, "kitchen")
		p.Renderer.Categories = strings.Split(categories, ",")
		p.shop.Put(shoptest.Order{ID: 1})
		p.expect(1)
		p.expect(1)
		drainAll(t, p.Server)
		entry := must.Get(spool.List(p.dir))[0]
		isNamed := strings.Count(p.log.String(), "no category") == 1
		if got := fmt.Sprint(entry.State, ": ", entry.Reason); got != want || isNamed == strings.ContainsAny(categories, "&*") {
			t.Errorf("%s: got %s, and the log is:\n%s", categories, got, &p.log)
		}
	}
}
