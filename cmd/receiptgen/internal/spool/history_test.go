package spool

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

// putSale puts a job of order 7, which was made on a day for a total.
func putSale(s *Spool, day int, total string, state State) {
	must.Do(s.Add(7, fmt.Appendf(nil, `{"id":7,"date_created_gmt":"2026-06-%02dT10:00:00","total":%q}`, day, total)))
	must.Get(s.Finish(s.find(7, Queued)[0], state, ""))
}

func TestSalesWithOneIDAreKeptApart(t *testing.T) {
	for name, c := range map[string]struct {
		first State
		day   int
		total string
		want  string // after a retry of the second, which is unconfirmed
	}{
		"the same sale":             {Done, 1, "9.000000", "7 done, 7.copy queue"},
		"paid again":                {Done, 1, "22.50", "7 done, 7.retry queue"},
		"another order":             {Done, 2, "9.00", "7 done, 7.retry queue"},
		"after one that failed":     {Failed, 2, "9.00", "7 failed, 7.retry queue"},
		"its own later try":         {Failed, 1, "22.50", "7.retry queue"},
		"after an unconfirmed sale": {Unconfirmed, 1, "22.50", "7 unconfirmed, 7.retry queue"},
	} {
		dir := t.TempDir()
		s := open(t, dir, DefaultLimits)
		putSale(s, 1, "9.00", c.first)
		putSale(s, c.day, c.total, Unconfirmed)
		must.Do(s.Do(Request{Action: RetryJob, OrderID: 7}))
		if got := listed(dir); got != c.want {
			t.Errorf("%s: it holds %s", name, got)
		}
	}
}

func TestKeptSinceFollowsWhatHasMadeRoom(t *testing.T) {
	s := open(t, t.TempDir(), Limits{Queued: 9, Kept: 2, Remembered: 9})
	day := func(n int) time.Time { return time.Date(2026, 6, n, 0, 0, 0, 0, time.UTC) }
	for i, c := range []struct {
		state    State
		since    int
		isPruned bool
	}{{Done, 1, false}, {Dropped, 1, false}, {Dropped, 2, true}, {Done, 2, true}, {Done, 4, true}} {
		must.Do(os.Chtimes(s.orderFile(c.state, put(t, s, int64(i+1), c.state)), time.Time{}, day(i+1)))
		if since, isPruned := s.KeptSince(); !since.Equal(day(c.since)) || isPruned != c.isPruned {
			t.Errorf("after job %d: %v, %v", i+1, since, isPruned)
		}
	}
}

func TestTheListSaysWhyAJobWaits(t *testing.T) {
	dir := t.TempDir()
	s := open(t, dir, DefaultLimits)
	put(t, s, 1, Done)
	put(t, s, 2, Queued)
	expect := func(want string) {
		t.Helper()
		if entries := must.Get(List(dir)); entries[0].Reason != "" || !strings.HasPrefix(entries[1].Reason+".", want) {
			t.Errorf("got %+v, want %s", entries, want)
		}
	}
	must.Do(s.SetObstacle(errors.New("out of paper")))
	expect("out of paper")
	must.Do(s.Close())
	expect("no server is running")
	open(t, dir, DefaultLimits)
	expect(".")
}
