package shop

import (
	"bytes"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/shoptest"
)

func clientOf(address string, warnings *[]string) *Client {
	return must.Get(New(Config{
		URL: address, User: key, Password: password, Timeout: time.Minute, Pause: time.Millisecond,
		Warn: func(message string) { *warnings = append(*warnings, message) },
	}))
}

func TestEveryChangeIsFoundOnceAndCheaply(t *testing.T) {
	inTheGap := time.Date(2026, 3, 29, 2, 30, 0, 0, time.UTC)
	for _, c := range []struct{ before, after, requests int }{{3, 4, 1}, {260, 0, 2}, {0, 260, 4}, {30, 30, 2}} {
		s := shoptest.New(t)
		for id := 1; id <= c.before+c.after; id++ {
			modified := inTheGap.Add(time.Second)
			if id <= c.before {
				modified = inTheGap
			}
			s.Put(shoptest.Order{ID: id, Modified: modified})
		}
		changes := must.Get(clientOf(s.URL, nil).Changed(t.Context(), inTheGap))
		if len(changes) != c.after || s.Requests("") != c.requests || s.WholeOrders() > 0 {
			t.Errorf("%+v: %d changes, from %d requests with %d whole orders", c, len(changes), s.Requests(""), s.WholeOrders())
		}
	}
}

func TestAPageCacheHidesNoSale(t *testing.T) {
	s := shoptest.New(t)
	client, since := clientOf(s.URL, nil), time.Now().Add(-time.Minute)
	must.Get(client.Changed(t.Context(), since))
	s.Put(shoptest.Order{ID: 1})
	if changes := must.Get(client.Changed(t.Context(), since)); len(changes) != 1 {
		t.Errorf("got %v", changes)
	}
}

func TestTheShopsClockIsReadFromItsOwnAnswers(t *testing.T) {
	s := shoptest.New(t)
	client := clientOf(s.URL, nil)
	s.SetClock(time.Now().Add(-10 * time.Minute))
	must.Do(client.AskTheTime(t.Context()))
	s.SetClock(time.Now())
	s.Break("", http.StatusBadGateway)
	if client.AskTheTime(t.Context()) == nil || client.Skew().Round(time.Minute) != -10*time.Minute {
		t.Errorf("the skew is %v", client.Skew())
	}
}

func TestStatuses(t *testing.T) {
	s := shoptest.New(t)
	client := clientOf(s.URL, nil)
	own := client.Statuses(t.Context())
	s.Break("wc/v3/reports", http.StatusForbidden)
	if usual := client.Statuses(t.Context()); !slices.Contains(own, "to-confirm") || !slices.Contains(usual, "pos-open") {
		t.Errorf("got %v, and then %v", own, usual)
	}
	if orders, err := client.WithStatus(t.Context(), "pos-open"); orders != nil || err != nil {
		t.Errorf("a status that the shop lacks gives %v, %v", orders, err)
	}
}

func TestALookUpThatFailsIsLeftOutWithOneWarning(t *testing.T) {
	for _, status := range []int{http.StatusFound, http.StatusInternalServerError} {
		s := shoptest.New(t)
		s.Put(shoptest.Order{ID: 1})
		s.Break("wc/v3/customers", status)
		var warnings []string
		client := clientOf(s.URL, &warnings)
		must.Get(client.Order(t.Context(), 1))
		must.Get(client.Order(t.Context(), 1))
		if len(warnings) != 1 || !strings.Contains(warnings[0], "cashiers' names cannot be read") {
			t.Errorf("%d: the warnings are %q", status, warnings)
		}
		s.Break("wc/v3/customers", 0)
		clear(client.skipped)
		if bundle := must.Get(client.Order(t.Context(), 1)); !bytes.Contains(bundle, []byte("Till One")) {
			t.Errorf("%d: afterwards the bundle is %s", status, bundle)
		}
	}
}

func TestSilenceFailsAnOrderOnlyWhereTheWholeShopIsSilent(t *testing.T) {
	for silent, fails := range map[string]bool{"/customers/": false, "": true} {
		s := shoptest.New(t)
		order := must.Get(jsontree.Parse(s.Put(shoptest.Order{ID: 1})))
		front := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if strings.Contains(r.URL.Path, silent) {
				panic(http.ErrAbortHandler)
			}
			s.ServeHTTP(w, r)
		}))
		if _, err := clientOf(front.URL, new([]string)).Bundle(t.Context(), order); (err != nil) != fails {
			t.Errorf("with %q silent: %v", silent, err)
		}
		front.Close()
	}
}

func TestSharedRepliesAreKeptForAWhile(t *testing.T) {
	s := shoptest.New(t)
	s.Put(shoptest.Order{ID: 1})
	client := clientOf(s.URL, nil)
	for i, age := range []time.Duration{0, time.Minute, time.Hour} {
		client.forgotten = time.Now().Add(-age)
		client.ForgetOldReplies()
		must.Get(client.Order(t.Context(), 1))
		if got := s.Requests("customers"); got != 1+i/2 {
			t.Errorf("after %v, the cashier has been asked for %d times", age, got)
		}
	}
}

func TestWhatIsWorthRetrying(t *testing.T) {
	for c, want := range map[[2]int]bool{{200, 1}: false, {404, 1}: false, {429, 3}: true, {500, 3}: true, {0, 1}: true, {0, 2}: false} {
		var err error
		if c[0] == 0 {
			err = io.EOF
		}
		if got := worthRetrying(c[0], err, c[1]); got != want {
			t.Errorf("status %d at attempt %d: %v", c[0], c[1], got)
		}
	}
}

func TestAWaitThatTheShopAsksForIsKeptAndTold(t *testing.T) {
	date := time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC)
	replies := []struct {
		status     int
		retryAfter string
	}{{503, ""}, {429, date.Add(time.Second).Format(http.TimeFormat)}, {200, "9"}}
	s := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Date", date.Format(http.TimeFormat))
		w.Header().Set("Retry-After", replies[0].retryAfter)
		w.WriteHeader(replies[0].status)
		replies = replies[1:]
		fmt.Fprint(w, "[]")
	}))
	defer s.Close()
	client := clientOf(s.URL, nil)
	var waits []time.Duration
	client.Delayed = func(wait time.Duration) { waits = append(waits, wait) }
	if err := client.AskTheTime(t.Context()); err != nil || !slices.Equal(waits, []time.Duration{time.Second}) {
		t.Errorf("got %v, after %v", err, waits)
	}
}
