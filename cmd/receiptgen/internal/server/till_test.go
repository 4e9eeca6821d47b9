package server

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/counter"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/shop"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/spool"
	"github.com/receiptgen/receiptgen/internal/testkit/browsertest"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/printertest"
	"github.com/receiptgen/receiptgen/internal/testkit/shoptest"
)

func TestACashierMendsTheQueueInABrowser(t *testing.T) {
	browser := browsertest.Start(t)
	mock := printertest.New(t, printertest.OutOfPaper)
	s, dir := newPrintingServer(t, "tcp://"+mock.Address, 0, func(c *Config) { c.Token = "sesame" })
	listener := must.Get(net.Listen("tcp", "127.0.0.1:0"))
	serving, stop := context.WithCancel(t.Context())
	ended := make(chan error, 1)
	go func() { ended <- s.Run(serving, listener) }()
	defer stop()
	await := func(expression, want string) {
		t.Helper()
		browsertest.Await(browser, t, expression, want)
	}
	sell := func(id int) {
		deliver(s, "secret", "order.updated", fmt.Sprintf(`{"id":%d,"status":"completed","total":5,"line_items":[{"name":"Tea","total":5}]}`, id))
	}
	const page = "document.body.innerText"

	must.Do(chromedp.Do(browser, chromedp.Navigate("http://till:sesame@"+listener.Addr().String())))
	await("document.title", "⚠ The printer is out of paper.")
	for id := 1; id <= 3; id++ {
		sell(id)
	}
	await(page, "The printer is out of paper. 3 receipts are waiting.")
	if entry := must.Get(spool.List(dir))[2]; !strings.HasSuffix(entry.Reason, "out of paper") {
		t.Errorf("the list has %+v", entry)
	}
	mock.Set(printertest.Ready)
	await(page, "All is well.\nLatest sales\n3")

	mock.Set(printertest.Resets)
	sell(4)
	await(page, "This may not have printed.")
	mock.Set(printertest.Ready)
	await(`document.querySelector("button.retry").click()`, "undefined")
	await(page, "It is in the queue.")
	await(page, "Latest sales\n4")

	await(`document.querySelector("button.reprint").click()`, "undefined")
	await(page, "Copy")
	must.Do(chromedp.Do(browser, chromedp.Reload()))
	await(`document.querySelector("#jobs a").click()`, "undefined")
	await(page, "Tea")
	must.Do(chromedp.Do(browser, chromedp.Navigate("http://"+listener.Addr().String())))
	if jobs := mock.Jobs(); len(jobs) != 6 || strings.Contains(jobs[4], "COPY") || !strings.Contains(jobs[5], "COPY") {
		t.Errorf("on paper: %q", jobs)
	}

	stop()
	must.Do(<-ended)
	await("document.title", "No connection")
	await(page, "This page keeps trying.")
}

func TestAnyOrderPrintsByItsNumber(t *testing.T) {
	p := newPolling(t, "receipt")
	old := p.shop.Now().AddDate(0, -1, 0)
	p.shop.Put(shoptest.Order{ID: 1, Number: "2", Created: old, Modified: old})
	unpaid := shoptest.Order{ID: 2, Number: "WEB-7", Status: "pending", Created: p.shop.Now()}
	p.shop.Put(unpaid)
	p.shop.Put(shoptest.Order{ID: 3})
	p.expect(1)
	drainAll(t, p.Server)
	for _, c := range []struct {
		number, file string
		isCopy       bool
		err          error
	}{
		{"2", "2", false, nil}, {"2", "2-2", true, nil}, {"WEB-7", "WEB-7", false, nil}, {"3", "3-2", true, nil},
		{"1", "", false, shop.ErrNoSuchNumber}, {"WEB", "", false, shop.ErrNoSuchNumber}, {"", "", false, shop.ErrNoSuchNumber},
	} {
		seen := p.Spool.NextSequence()
		err := till{p.Server}.PrintByNumber(t.Context(), c.number, seen)
		got := p.saved(c.file)
		if !errors.Is(err, c.err) || (got == "") != (err != nil) || strings.Contains(got, "COPY") != c.isCopy {
			t.Errorf("%s: %v; it prints:\n%s", c.number, err, got)
		}
		if again := (till{p.Server}).PrintByNumber(t.Context(), c.number, seen); err == nil && !errors.Is(again, spool.ErrDoneAlready) {
			t.Errorf("%s: a second press gives %v", c.number, again)
		}
	}
	unpaid.Status = "completed"
	p.shop.Put(unpaid)
	p.expect(1) // what was printed unpaid is printed when it is paid
	p.shop.Break("", 503)
	if err := (till{p.Server}).PrintByNumber(t.Context(), "3", 0); !errors.Is(err, counter.ErrShop) {
		t.Errorf("without the shop it gives %v", err)
	}
}

func TestTheTestPageReachesEachKindOfPrinter(t *testing.T) {
	for _, target := range []string{"tcp://127.0.0.1:1", "epos://127.0.0.1:1", "cloudprnt"} {
		s, _ := newPrintingServer(t, target, 0)
		if form, err := s.testPage(); err != nil || !strings.Contains(string(form.Data), "Test page") {
			t.Errorf("%s: %v", target, err)
		}
	}
	mock := printertest.NewEPOS(t, printertest.Ready)
	s, _ := newPrintingServer(t, "epos+http://"+mock.Address, 0)
	must.Do(s.Spool.AddByHand(spool.Request{OrderID: spool.TestPage}, spool.Copy, nil))
	drainAll(t, s)
	if jobs := mock.Jobs(); len(jobs) != 1 || !strings.Contains(jobs[0], "Test page") {
		t.Errorf("on paper: %.200q", jobs)
	}
}

func TestAMonitorRingsWhileASaleIsNotOnPaper(t *testing.T) {
	s, dir := newPrintingServer(t, "cloudprnt", 1)
	expect := func(want string) {
		t.Helper()
		if got := ask(s, "GET /healthz/printing", nil); !strings.HasPrefix(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	expect("200")
	must.Do(os.Chtimes(filepath.Join(dir, "queue", "000000000001-1.json"), time.Time{}, time.Now().Add(-time.Minute)))
	job, _ := s.Spool.Next(t.Context())
	must.Do(s.Spool.Replace(job, []byte("{}")))
	expect(`503 application/json {"status":"a job has waited`)
	must.Do(s.Spool.Begin(job))
	expect(`503 application/json {"status":"a job has waited`)
	s.finish(job, spool.Unconfirmed, "")
	expect(`503 application/json {"status":"a job needs a look`)
	if got := ask(s, "GET /healthz", nil); !strings.HasPrefix(got, "200") {
		t.Errorf("/healthz answers %s", got)
	}
	s.confirmLate(job.Name())
	expect("200")
	must.Do(os.RemoveAll(dir))
	expect(`503 application/json {"status":"the spool`)
	s = newServer(func(*Config) {})
	expect("200")
}

func TestACloudPrinterIsKnownToBeOutOfPaperWithAnEmptyQueue(t *testing.T) {
	s, _ := newPrintingServer(t, "cloudprnt", 0, func(c *Config) { c.Destination.Secret = "hush" })
	s.askPrinter(t.Context())
	awaitHealth(t, s, `"printer":"unknown"`)
	front := httptest.NewServer(s)
	defer front.Close()
	mock := printertest.NewCloud(t, "a", func() string { return front.URL + "/cloudprnt/hush" })
	mock.Set(printertest.OutOfPaper)
	ctx, stop := context.WithCancel(t.Context())
	go func() {
		defer stop()
		awaitHealth(t, s, `"stalled":false,"unconfirmed":0,"printer":"out of paper"`)
		mock.Set(printertest.Ready)
		awaitHealth(t, s, `"printer":"ready"`)
	}()
	s.watchPrinter(ctx)
}

func TestWhatAnIdlePrinterIsFoundToBe(t *testing.T) {
	for mode, want := range map[printertest.Mode]string{printertest.CoverOpen: "cover open", printertest.Silent: "unknown", printertest.Off: counter.Unreachable} {
		s, _ := newPrintingServer(t, "tcp://"+printertest.New(t, mode).Address, 0)
		s.askPrinter(t.Context())
		asked := s.report().Printer
		s.Destination.Printer.Trust = true
		s.askPrinter(t.Context())
		if trusted := s.report().Printer; asked != want || trusted != "unknown" {
			t.Errorf("%s: %s, and %s when it is trusted", mode, asked, trusted)
		}
	}
}

func TestThePageNeedsASpoolAndBehindAProxyAToken(t *testing.T) {
	for want, change := range map[string]func(*Config){
		"404":      func(c *Config) { c.Spool = nil },
		"403":      func(c *Config) { c.Secret = "secret" },
		"403 text": func(c *Config) { c.Destination.Secret = "hush" },
		"200":      func(*Config) {},
	} {
		jobs := must.Get(spool.Open(t.TempDir(), spool.DefaultLimits))
		s := newServer(func(c *Config) {
			c.Spool = jobs
			change(c)
		})
		if got := ask(s, "GET http://localhost/", nil); !strings.HasPrefix(got, want) {
			t.Errorf("got %.80s, want %s", got, want)
		}
		must.Do(jobs.Close())
	}
}
