package server

import (
	"bytes"
	"context"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/shoptest"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/render/chromium"
	"github.com/receiptgen/receiptgen/render/printer"
)

func TestMethodsAndWhatIsCounted(t *testing.T) {
	s := newServer(func(c *Config) { c.Destination.Printer = must.Get(printer.New("cloudprnt")) })
	for request, want := range map[string]string{
		"HEAD /healthz": "200", "POST /healthz": "405", "HEAD /render": "405", "GET /metrics": "200", "POST /cloudprnt/": "404",
	} {
		if got := ask(s, request, nil); !strings.HasPrefix(got, want) {
			t.Errorf("%s gets %s", request, got)
		}
	}
	if metrics := ask(s, "GET /metrics", nil); strings.Contains(metrics, `"/healthz"`) || strings.Contains(metrics, `"/metrics"`) {
		t.Errorf("those who watch are counted:\n%s", metrics)
	}
}

func TestAWarningFailsARenderOnlyUnderStrict(t *testing.T) {
	const sound, unbalanced = `{"total":0}`, `{"total":5,"line_items":[{"total":1}]}`
	for _, c := range []struct {
		isStrict    bool
		order, want string
	}{{false, unbalanced, "200"}, {true, unbalanced, "422"}, {true, sound, "200"}} {
		s := newServer(func(config *Config) { config.Strict = c.isStrict })
		if got := ask(s, "POST /render", strings.NewReader(c.order)); !strings.HasPrefix(got, c.want) {
			t.Errorf("%+v: got %.80s", c, got)
		}
	}
}

func TestARenderThatGetsNoTurnIsToldToComeAgain(t *testing.T) {
	s := newServer(func(*Config) {})
	s.working <- struct{}{}
	ctx, stop := context.WithTimeout(t.Context(), 10*time.Millisecond)
	defer stop()
	w := httptest.NewRecorder()
	s.ServeHTTP(w, httptest.NewRequestWithContext(ctx, http.MethodPost, "/render", strings.NewReader(`{"total":0}`)))
	if w.Code != http.StatusServiceUnavailable {
		t.Errorf("got %d", w.Code)
	}
}

func TestRasterHoldsOnlyForTheServersOwnFormat(t *testing.T) {
	s := newServer(func(c *Config) { c.Renderer.Options = render.Options{Format: render.ESCPOS, Raster: true} })
	for format, want := range map[string]bool{"": true, "escpos": true, "png": false} {
		if got := must.Get(s.choose(t.Context(), url.Values{"format": {format}})).Options.Raster; got != want {
			t.Errorf("%q: got %v", format, got)
		}
	}
}

func TestWhichDeliveriesAreSales(t *testing.T) {
	s, _ := newPrintingServer(t, "cloudprnt", 0)
	const old = `"date_created_gmt":"2020-01-01T00:00:00","date_modified_gmt":"2020-02-01T00:00:00"`
	for _, c := range []struct{ secret, topic, body, want string }{
		{"wrong", "", "12", "401"},
		{"wrong", "", "webhook_id=1&x", "401"},
		{"secret", "order.deleted", `{"id":1,"status":"completed"}`, "ignored"},
		{"secret", "", `{"id":1,"status":"completed"}`, "queued"},
		{"secret", "", `{"id":2,"status":"completed","date_modified_gmt":"2020-02-01T00:00:00"}`, "queued"},
		{"secret", "", `{"id":3,"status":"refunded",` + old + `}`, "ignored"},
		{"secret", "", `{"id":3,"status":"completed",` + old + `}`, "ignored"}, // it was a sale long ago
	} {
		if got := deliver(s, c.secret, c.topic, c.body); !strings.Contains(got, c.want) {
			t.Errorf("%s gets %s", c.body, got)
		}
	}
	if metrics := ask(s, "GET /metrics", nil); !strings.Contains(metrics, "shop_last_contact") {
		t.Errorf("a delivery is no contact:\n%s", metrics)
	}
}

func TestTheSameReceiptIsSavedOnceAndAnotherBesideIt(t *testing.T) {
	dir := t.TempDir()
	for _, content := range []string{"a", "a", "b"} {
		must.Do(saveNew(filepath.Join(dir, "receipt"), ".txt", []byte(content)))
	}
	if files := must.Get(os.ReadDir(dir)); len(files) != 2 {
		t.Errorf("got %v", files)
	}
}

func TestEachChangeOfThePrinterIsLoggedOnce(t *testing.T) {
	var log bytes.Buffer
	s, _ := newPrintingServer(t, "cloudprnt", 2, func(c *Config) { c.Log = slog.New(slog.NewTextHandler(&log, nil)) })
	first, _ := s.Spool.Next(t.Context())
	s.keepUnconfirmed(first, printer.OutOfPaper)
	for _, cause := range []error{printer.OutOfPaper, printer.OutOfPaper, printer.CoverOpen, nil} {
		s.noteWaiting(cause)
	}
	if got := strings.Count(log.String(), "jobs are kept"); got != 2 || s.report().Stalled {
		t.Errorf("%+v, after:\n%s", s.report(), &log)
	}
	s.confirmLate(first.Name())
	s.confirmLate(first.Name())
	second, _ := s.Spool.Next(t.Context())
	s.markDone(&task{Job: second}, printer.Queued)
	if got := log.String(); strings.Count(got, "printed after all") != 1 || !strings.Contains(got, "queued by the system") || s.report().Printer != "unknown" {
		t.Errorf("%+v, after:\n%s", s.report(), got)
	}
}

func TestOnlyABrowsersFailureIsTriedAgain(t *testing.T) {
	for cause, want := range map[error]int{chromium.ErrBrowser: mostBrowserFailures, io.EOF: 1} {
		tries := 0
		s, _ := newPrintingServer(t, "cloudprnt", 1, func(c *Config) {
			c.Renderer.Template = must.Get(render.Parse("own.html", "<p>{{order.number}}", nil))
			c.Renderer.Options = render.Options{Format: render.PDF, HTMLToPDF: func([]byte, render.Paper) ([]byte, error) {
				tries++
				return nil, cause
			}}
		})
		if drainAll(t, s); tries != want || s.report().SetAside != 1 {
			t.Errorf("%v: %d tries, and %+v", cause, tries, s.report())
		}
	}
}

func TestAnOrderThatHasPrintedIsNotFetchedAgain(t *testing.T) {
	p := newPolling(t, "receipt")
	p.shop.Put(shoptest.Order{ID: 1})
	p.expect(1)
	p.shop.Put(shoptest.Order{ID: 1, Modified: p.shop.Now().Add(time.Second)})
	p.expect(1)
	if got := p.shop.Requests("orders/1"); got != 1 {
		t.Errorf("it is fetched %d times", got)
	}
}

func TestOneOldOrderWithoutANumberShowsThatNoneWillCome(t *testing.T) {
	for _, oldOne := range []int{1, 2} {
		p := newPolling(t, "invoice")
		p.shop.Put(shoptest.Order{ID: oldOne, Modified: p.shop.Now().Add(-time.Hour)})
		p.shop.Put(shoptest.Order{ID: 3 - oldOne})
		if p.newCompleter().mayHaveNumbers(t.Context()) {
			t.Errorf("with the old order %d, an invoice waits", oldOne)
		}
	}
}
