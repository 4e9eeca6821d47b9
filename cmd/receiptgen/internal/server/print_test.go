package server

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/shop"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/spool"
	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/printertest"
	"github.com/receiptgen/receiptgen/render/printer"
	"github.com/receiptgen/receiptgen/templates"
)

func newPrintingServer(t *testing.T, target string, orders int, changes ...func(*Config)) (s *Server, dir string) {
	dir = t.TempDir()
	s = newServer(func(c *Config) {
		c.Spool = must.Get(spool.Open(dir, spool.DefaultLimits))
		c.Secret = "secret"
		c.PrintOn = []string{"completed"}
		c.RetryPause = time.Millisecond
		c.Destination.Printer = must.Get(printer.New(target))
		c.Destination.Printer.Timeout = time.Second
		c.Renderer.Options.Format = c.Destination.Printer.Formats()[0]
		for _, change := range changes {
			change(c)
		}
	})
	t.Cleanup(func() { _ = s.Spool.Close() })
	for id := 1; id <= orders; id++ {
		deliver(s, "secret", "order.updated", fmt.Sprintf(`{"id":%d,"status":"completed","total":0}`, id))
	}
	return s, dir
}

func awaitHealth(t *testing.T, s *Server, want string) {
	for deadline := time.Now().Add(time.Minute); !strings.Contains(ask(s, "GET /healthz", nil), want); time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Errorf("/healthz never held %s: %s", want, ask(s, "GET /healthz", nil))
			return
		}
	}
}

func TestAnUnconfirmedJobIsKeptAndBlocksNothing(t *testing.T) {
	for mode, onPaper := range map[printertest.Mode]int{printertest.Silent: 2, printertest.Resets: 2, printertest.NoReceipts: 2} {
		t.Run(string(mode), func(t *testing.T) {
			t.Parallel()
			mock := printertest.New(t, mode)
			s, _ := newPrintingServer(t, "tcp://"+mock.Address, 2)
			drainAll(t, s)
			if r := s.report(); r.Unconfirmed != 2 || r.QueueDepth != 0 || mock.Started() != 2 || len(mock.Jobs()) != onPaper {
				t.Errorf("%+v, after %d jobs, of which %d printed", r, mock.Started(), len(mock.Jobs()))
			}
			if metrics := ask(s, "GET /metrics", nil); !strings.Contains(metrics, "\nreceiptgen_jobs_total{outcome=\"unconfirmed\"} 2\n") {
				t.Errorf("/metrics answers:\n%s", metrics)
			}
		})
	}
}

func TestAJobThatBreaksOffIsSentThreeTimesAtMost(t *testing.T) {
	var jobs atomic.Int32
	epson := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		jobs.Add(1)
		fmt.Fprint(w, `<Envelope><Body><response success="false" code="EX_TIMEOUT"/></Body></Envelope>`)
	}))
	defer epson.Close()
	s, _ := newPrintingServer(t, "epos+"+epson.URL, 1)
	drainAll(t, s)
	if r := s.report(); jobs.Load() != 3 || r.Unconfirmed != 1 {
		t.Errorf("%+v, after %d jobs", r, jobs.Load())
	}
}

func TestJobsWaitForPaperAndAReprintIsACopy(t *testing.T) {
	mock := printertest.New(t, printertest.OutOfPaper)
	s, dir := newPrintingServer(t, "tcp://"+mock.Address, 2)
	go func() {
		awaitHealth(t, s, `"queue_depth":2,"set_aside":0,"stalled":true,"unconfirmed":0,"printer":"out of paper"`)
		mock.Set(printertest.Ready)
	}()
	drainAll(t, s)
	go s.Spool.AnswerRequests(t.Context())
	must.Do(spool.Change(dir, spool.ReprintJob, 1))
	drainAll(t, s)
	jobs := mock.Jobs()
	if len(jobs) != 3 || strings.Contains(jobs[0], "COPY") || !strings.Contains(jobs[2], "COPY") || !strings.Contains(jobs[2], "Order 1") {
		t.Errorf("on paper: %q", jobs)
	}
}

func TestACloudPrinterIsServedOnlyAtItsSecret(t *testing.T) {
	s, _ := newPrintingServer(t, "cloudprnt", 1)
	var log bytes.Buffer
	s.Log = slog.New(slog.NewJSONHandler(&log, nil))
	s.Destination.Secret = "hush"
	poll := func(path string) string { return ask(s, "POST "+path, strings.NewReader(`{"statusCode":"200%20OK"}`)) }
	for _, path := range []string{"/cloudprnt/", "/cloudprnt/hus", "/cloudprnt/hush/cloudprnt-setting.json"} {
		if got := poll(path); !strings.HasPrefix(got, "404") {
			t.Errorf("%s answers %s", path, got)
		}
	}
	go func() {
		for !strings.Contains(poll("/cloudprnt/hush"), `"jobReady":true`) {
			time.Sleep(time.Millisecond)
		}
		if got := ask(s, "GET /cloudprnt/hush?type=image/png", nil); !strings.HasPrefix(got, "200 image/png \x89PNG") || s.report().QueueDepth != 1 {
			t.Errorf("the fetch gets %.40q, and leaves %+v", got, s.report())
		}
		ask(s, "DELETE /cloudprnt/hush?code=200%20OK", nil)
	}()
	drainAll(t, s)
	if !strings.Contains(log.String(), `"msg":"printed"`) || strings.Contains(log.String(), "hus") {
		t.Errorf("the log is:\n%s", &log)
	}
}

func TestOldOrdersThatAreMerelyTouchedDoNotPrint(t *testing.T) {
	s, _ := newPrintingServer(t, "cloudprnt", 0)
	ago := func(d time.Duration) string { return time.Now().UTC().Add(-d).Format(shop.DateLayout) }
	const day = 24 * time.Hour
	for i, c := range []struct{ created, paid, modified, want string }{
		{ago(day), ago(day), ago(0), "ignored"},
		{ago(day), "", ago(0), "ignored"},
		{ago(day), ago(-time.Minute), ago(-time.Minute), "queued"},      // paid only now
		{ago(day), ago(day), ago(day - 59*time.Minute), "queued"},       // its delivery is late
		{ago(-time.Minute), ago(-time.Minute), ago(-2 * day), "queued"}, // completed long after its sale
	} {
		body := fmt.Sprintf(`{"id":%d,"status":"completed","date_created_gmt":%q,"date_paid_gmt":%q,"date_modified_gmt":%q}`, i+1, c.created, c.paid, c.modified)
		if got := deliver(s, "secret", "order.updated", body); !strings.Contains(got, c.want) {
			t.Errorf("%s gets %s, want %s", body, got, c.want)
		}
	}
}

func TestSlowRequestsCostNoDeliveryItsPlace(t *testing.T) {
	s, _ := newPrintingServer(t, "cloudprnt", 0)
	for range 50 {
		body, sender := io.Pipe()
		defer sender.Close()
		go ask(s, "POST /webhook", body)
		must.Get(sender.Write([]byte("{"))) // it returns once the server is reading
	}
	if got := deliver(s, "secret", "order.updated", `{"id":1,"status":"completed"}`); !strings.Contains(got, "queued") {
		t.Errorf("the delivery gets %s", got)
	}
}

func TestLargeRequestsAreThrownOutAtTheBound(t *testing.T) {
	var in intake
	aborted := 0
	for range 10 {
		in.grow(&upload{started: time.Now().Add(-time.Second), abort: func() { aborted++ }}, limit.OrderBytes)
	}
	delivery := &upload{started: time.Now(), abort: func() { t.Error("a small, quick request was thrown out") }}
	if !in.grow(delivery, 10_000) || in.held > intakeBytes || aborted < 7 {
		t.Errorf("%d bytes are held, after %d requests were thrown out", in.held, aborted)
	}
}

func TestASpoolThatCannotBeWrittenIsNotHealthy(t *testing.T) {
	s, dir := newPrintingServer(t, "cloudprnt", 0)
	must.Do(os.RemoveAll(dir))
	if got := ask(s, "GET /healthz", nil); !strings.HasPrefix(got, `503 application/json {"status":"the spool cannot be written`) {
		t.Errorf("/healthz answers %s", got)
	}
}

// drainUntil prints until /healthz holds a text.
func drainUntil(t *testing.T, s *Server, want string) {
	ctx, stop := context.WithCancel(t.Context())
	go func() {
		awaitHealth(t, s, want)
		stop()
	}()
	s.drain(ctx)
}

func TestAPrinterThatHangsGetsOneJobEvenAcrossARestart(t *testing.T) {
	t.Parallel()
	mock := printertest.New(t, printertest.HangsInJob)
	s, _ := newPrintingServer(t, "tcp://"+mock.Address, 3)
	restart := func(name string) {
		config := s.Config
		config.Destination = Destination{Printer: must.Get(printer.New("tcp://" + mock.Address)), Name: name}
		config.Destination.Printer.Timeout = 100 * time.Millisecond
		s = New(config)
	}
	for range 2 {
		restart("")
		drainUntil(t, s, `"queue_depth":2,"set_aside":0,"stalled":true,"unconfirmed":1,"printer":"no longer answering"`)
	}
	mock.Set(printertest.Silent)
	restart("another printer")
	drainAll(t, s)
	if mock.Started() != 3 {
		t.Errorf("%d jobs began", mock.Started())
	}
}

func TestAJobThatThePrinterRefusesIsSetAside(t *testing.T) {
	epson := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprint(w, `<Envelope><Body><response success="false" code="SchemaError"/></Body></Envelope>`)
	}))
	defer epson.Close()
	s, _ := newPrintingServer(t, "epos+"+epson.URL, 1)
	drainUntil(t, s, `"set_aside":1`)
}

func TestALostAcknowledgementPrintsNothingTwiceAndALateOneCounts(t *testing.T) {
	s, _ := newPrintingServer(t, "cloudprnt", 2, func(c *Config) { c.Destination.Secret = "hush" })
	front := httptest.NewServer(s)
	defer front.Close()
	mock := printertest.NewCloud(t, "a", func() string { return front.URL + "/cloudprnt/hush" })
	mock.Set(printertest.Resets)
	drainUntil(t, s, `"unconfirmed":2`)
	ask(s, "GET /cloudprnt/hush?delete&code=OK&token="+mock.Jobs()[0], nil)
	if r := s.report(); len(mock.Jobs()) != 2 || r.Unconfirmed != 1 {
		t.Errorf("%+v, with %q on paper", r, mock.Jobs())
	}
}

func TestACloudPrinterIsOfferedBothFormsThatCanBeMade(t *testing.T) {
	for want, c := range map[string]struct {
		target string
		change func(*Config)
	}{
		"png star": {"cloudprnt", func(*Config) {}},
		"png":      {"cloudprnt", func(c *Config) { c.Renderer.Options.Profile = "generic" }},
		"escpos":   {"tcp://127.0.0.1:1", func(*Config) {}},
	} {
		s, _ := newPrintingServer(t, c.target, 0, c.change)
		sale := &task{Job: spool.Job{OrderID: 1}, body: []byte(`{"total":0}`)}
		must.Do(s.prepare(t.Context(), sale))
		job := sale.form
		got := string(job.Format)
		if job.Other != nil {
			got += " " + string(job.Other.Format)
		}
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestASaleWithNoLineInTheCategoriesIsDoneWithoutPaper(t *testing.T) {
	mock := printertest.New(t, printertest.Ready)
	s, _ := newPrintingServer(t, "tcp://"+mock.Address, 1, func(c *Config) {
		c.Renderer.Template = must.Get(templates.Load("kitchen"))
		c.Renderer.Categories = []string{"food"}
	})
	drainAll(t, s)
	if mock.Started() > 0 || s.Spool.Counts()[spool.Done] != 1 {
		t.Errorf("%d jobs began, and the spool has %v", mock.Started(), s.Spool.Counts())
	}
}
