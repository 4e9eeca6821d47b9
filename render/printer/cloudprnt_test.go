package printer_test

import (
	"context"
	"fmt"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/render/printer"
)

// cloudPrinter plays the printer's part, with one job on offer.
type cloudPrinter struct {
	*printer.Printer
	t       *testing.T
	outcome chan printer.Outcome
	stop    context.CancelFunc
}

func newCloudPrinter(t *testing.T, timeout time.Duration) *cloudPrinter {
	return offering(t, timeout, printer.Job{Data: []byte("picture"), ID: "job-1"})
}

func offering(t *testing.T, timeout time.Duration, job printer.Job) *cloudPrinter {
	ctx, stop := context.WithCancel(t.Context())
	c := &cloudPrinter{at("cloudprnt"), t, make(chan printer.Outcome, 1), stop}
	c.Timeout = timeout
	go func() {
		outcome, _ := c.Send(ctx, job)
		c.outcome <- outcome
	}()
	for !strings.Contains(c.poll("200%20OK"), `"jobToken":"job-1"`) {
		time.Sleep(time.Millisecond)
	}
	return c
}

func (c *cloudPrinter) ask(method, query, body string) string {
	w := httptest.NewRecorder()
	c.Handler().ServeHTTP(w, httptest.NewRequestWithContext(c.t.Context(), method, "/?"+query, strings.NewReader(body)))
	return fmt.Sprint(w.Code, " ", w.Body)
}

func (c *cloudPrinter) poll(status string) string {
	return c.ask(http.MethodPost, "", `{"printerMAC":"AA","statusCode":"`+status+`"}`)
}

func TestACloudJobWaitsForThePrintersWord(t *testing.T) {
	for code, want := range map[string]printer.Outcome{"200%20OK": printer.Printed, "OK": printer.Printed, "520": printer.NotSent, "511": printer.NotSent} {
		c := newCloudPrinter(t, time.Minute)
		for query, want := range map[string]string{
			"type=image/png&token=job-1": "200 picture", "type=image/png": "200 picture", "type=text/plain": "415 ", "token=job-0": "404 ",
		} {
			if got := c.ask(http.MethodGet, query, ""); got != want {
				t.Errorf("%s gets %q, want %q", query, got, want)
			}
		}
		c.ask(http.MethodDelete, "code=200&token=job-0", "") // a late word about an earlier job
		if answer := c.poll("410%20Out%20of%20paper"); !strings.Contains(answer, `"jobReady":true`) || len(c.outcome) > 0 {
			t.Errorf("without paper, the answer is %s", answer)
		}
		c.ask(http.MethodDelete, "token=job-1&code="+code, "")
		if got := <-c.outcome; got != want || !strings.Contains(c.poll("200"), `"jobReady":false`) {
			t.Errorf("%s: got %v, want %v", code, got, want)
		}
	}
}

func TestACloudJobThatIsFetchedAndForgottenIsUnconfirmed(t *testing.T) {
	for query, timeout := range map[string]time.Duration{"token=job-1": time.Hour, "": time.Millisecond} {
		c := newCloudPrinter(t, timeout)
		c.ask(http.MethodGet, query, "")
		for len(c.outcome) == 0 {
			if answer := c.poll("200"); strings.Contains(answer, "true") {
				t.Fatalf("it is offered again: %s", answer)
			}
			time.Sleep(5 * time.Millisecond)
		}
		var late []string
		c.PrintedLate = func(id string) { late = append(late, id) }
		c.ask(http.MethodDelete, "token=job-0&code=520", "")
		c.ask(http.MethodDelete, "token=job-1&code=OK", "")
		if got := <-c.outcome; got != printer.Unconfirmed || !slices.Equal(late, []string{"job-1"}) {
			t.Errorf("got %v, and late word of %q", got, late)
		}
	}
}

func TestACloudJobIsWaitedForWhileItMayBePrinting(t *testing.T) {
	for _, c := range []struct {
		fetch, poll string
		timeout     time.Duration
	}{
		{"token=job-1", `{"printingInProgress":true}`, time.Hour}, {"", `{}`, time.Hour},
		{"", `{"printingInProgress":true}`, time.Nanosecond}, {"token=job-1", `{"printerMAC":"bb"}`, time.Hour},
		{"token=job-1", `{"statusCode":"220%20Printing"}`, time.Hour},
	} {
		p := newCloudPrinter(t, c.timeout)
		p.ask(http.MethodGet, c.fetch, "")
		for range 5 {
			p.ask(http.MethodPost, "", c.poll)
			time.Sleep(30 * time.Millisecond)
		}
		p.ask(http.MethodGet, "delete&mac=aa&code=200", "")
		if got := <-p.outcome; got != printer.Printed {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestACloudJobBelongsToThePrinterThatFetchedIt(t *testing.T) {
	starts := 0
	c := offering(t, time.Hour, printer.Job{ID: "job-1", Starting: func() error { starts++; return nil }})
	c.ask(http.MethodDelete, "code=200", "") // about nothing that was fetched
	c.ask(http.MethodGet, "mac=aa", "")
	c.ask(http.MethodGet, "mac=aa", "")
	c.poll("420")
	got := c.ask(http.MethodPost, "", `{"printerMAC":"bb"}`) + c.ask(http.MethodGet, "mac=bb", "") + c.ask(http.MethodDelete, "mac=bb&code=200", "")
	c.stop()
	if outcome := <-c.outcome; got != "200 {\"jobReady\":false}\n404 200 " || outcome != printer.NotSent || starts != 1 {
		t.Errorf("the other gets %q; the job began %d times, and is %v", got, starts, outcome)
	}
	if err := c.Status(t.Context(), render.PNG); err != nil {
		t.Errorf("with one printer ready, the status is %v", err)
	}
}

func TestACloudJobThatCannotBeginIsNotGivenOut(t *testing.T) {
	c := offering(t, time.Hour, printer.Job{ID: "job-1", Starting: func() error { return fs.ErrPermission }})
	got := c.ask(http.MethodGet, "", "") + c.ask(http.MethodPut, "", "") + c.ask(http.MethodPost, "", "{")
	if got != "404 405 400 " {
		t.Errorf("got %q", got)
	}
}

func TestACloudPrinterTakesItsPick(t *testing.T) {
	star := &printer.Job{Format: render.Star, Data: []byte("commands")}
	c := offering(t, time.Hour, printer.Job{ID: "job-1", Other: star, OpensDrawer: true, Beeps: true})
	if got := c.poll("200"); !strings.Contains(got, `["application/vnd.star.starprnt","image/png"],"jobToken":"job-1","deleteMethod":"GET"`) {
		t.Errorf("the offer is %s", got)
	}
	for kind, want := range map[string]string{"application/vnd.star.starprnt": "commands", "image/png": "start1"} {
		w := httptest.NewRecorder()
		c.Handler().ServeHTTP(w, httptest.NewRequestWithContext(t.Context(), http.MethodGet, "/?type="+kind, nil))
		if got := w.Body.String() + w.Header().Get("X-Star-CashDrawer") + w.Header().Get("X-Star-Buzzerendpattern"); got != want {
			t.Errorf("%s: got %q", kind, got)
		}
	}
}
