package printer_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/render/printer"
)

// cloudPrinter plays the printer's part, with one job on offer.
type cloudPrinter struct {
	*printer.Printer
	t       *testing.T
	outcome chan printer.Outcome
}

func newCloudPrinter(t *testing.T, timeout time.Duration) *cloudPrinter {
	c := &cloudPrinter{at("cloudprnt"), t, make(chan printer.Outcome, 1)}
	c.Timeout = timeout
	go func() {
		outcome, _ := c.Send(t.Context(), printer.Job{Data: []byte("picture"), ID: "job-1"})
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
	return c.ask(http.MethodPost, "", `{"statusCode":"`+status+`"}`)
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
	c := newCloudPrinter(t, time.Millisecond)
	c.ask(http.MethodGet, "token=job-1", "")
	for len(c.outcome) == 0 {
		c.poll("200")
		time.Sleep(5 * time.Millisecond)
	}
	if got := <-c.outcome; got != printer.Unconfirmed {
		t.Errorf("got %v", got)
	}
}
