package server

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/counter"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/shop"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/spool"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/web"
)

// shopTrouble says why sales are not arriving, or returns "". The state is locked.
func (s *Server) shopTrouble() string {
	const somePolls = 3
	silence := time.Since(cmp.Or(s.state.lastShop, s.started))
	switch {
	case s.Shop == nil:
		return ""
	case shop.IsRefusal(s.state.shopErr):
		return "the shop refuses the credential"
	case s.state.failedPolls >= somePolls || silence > (somePolls+1)*s.PollEvery+slowAnswer:
		return "the shop does not answer"
	}
	return ""
}

// slowAnswer is how long a shop that works may take over a poll.
const slowAnswer = 5 * time.Second

// report is the answer of /healthz.
type report struct {
	Status      string     `json:"status"`
	QueueDepth  int        `json:"queue_depth"`
	SetAside    int        `json:"set_aside"`
	Stalled     bool       `json:"stalled"`
	Unconfirmed int        `json:"unconfirmed"`
	Printer     string     `json:"printer"`
	LastShop    *time.Time `json:"shop_last_contact"`
	ShopError   string     `json:"shop_error,omitempty"`

	isSpoolFailing bool
}

func (s *Server) report() report {
	r := report{Status: "ok"}
	if s.Spool != nil {
		counts := s.Spool.Counts()
		r.QueueDepth = counts[spool.Queued] + counts[spool.Sending]
		r.SetAside = counts[spool.Failed]
		r.Unconfirmed = counts[spool.Unconfirmed]
		if err := s.Spool.CheckDisk(); err != nil {
			r.Status = "the spool cannot be written: " + cmp.Or(errors.Unwrap(err), err).Error()
		} else if r.QueueDepth >= spool.DefaultLimits.Queued {
			r.Status = spool.ErrFull.Error()
		}
	}
	r.isSpoolFailing = r.Status != "ok"
	s.state.mu.Lock()
	defer s.state.mu.Unlock()
	r.Stalled = s.state.stalled
	r.Printer = cmp.Or(s.state.printer, "unknown")
	if s.state.shopErr != nil {
		r.ShopError = s.state.shopErr.Error()
	}
	if r.Status == "ok" {
		r.Status = cmp.Or(s.shopTrouble(), r.Status)
	}
	if !s.state.lastShop.IsZero() {
		r.LastShop = new(s.state.lastShop.UTC().Truncate(time.Second))
	}
	return r
}

func (r report) write(w http.ResponseWriter) {
	status := http.StatusOK
	if r.Status != "ok" {
		status = http.StatusServiceUnavailable
	}
	web.WriteJSON(w, status, r)
}

func (s *Server) health(w http.ResponseWriter, _ *http.Request) *failure {
	s.report().write(w)
	return nil
}

// printingHealth is health for a monitor that is to ring whenever a sale is not on paper.
func (s *Server) printingHealth(w http.ResponseWriter, _ *http.Request) *failure {
	r := s.report()
	switch {
	case r.Status != "ok" || s.Spool == nil:
	case s.Spool.LongestWait() >= counter.LongWait:
		r.Status = "a job has waited for over a minute"
	case r.SetAside+r.Unconfirmed > 0:
		r.Status = "a job needs a look"
	}
	r.write(w)
	return nil
}

// metrics writes Prometheus's text format.
func (s *Server) metrics(w http.ResponseWriter, _ *http.Request) *failure {
	r := s.report()
	var out strings.Builder
	gauge := func(name, help string, value int64) {
		fmt.Fprintf(&out, "# HELP receiptgen_%s %s\n# TYPE receiptgen_%[1]s gauge\nreceiptgen_%[1]s %[3]d\n", name, help, value)
	}
	flag := map[bool]int64{true: 1}
	gauge("healthy", "1 while orders arrive and can be stored.", flag[r.Status == "ok"])
	gauge("queue_depth", "Jobs that wait or are being sent.", int64(r.QueueDepth))
	gauge("set_aside", "Jobs that could not be printed.", int64(r.SetAside))
	gauge("unconfirmed", "Jobs that may or may not have printed.", int64(r.Unconfirmed))
	gauge("stalled", "1 while jobs wait for the printer.", flag[r.Stalled])
	if r.LastShop != nil {
		gauge("shop_last_contact_timestamp_seconds", "When the shop last answered or delivered.", r.LastShop.Unix())
	}
	s.state.writeCounters(&out, "receiptgen_jobs_total", "Jobs since the start, by outcome.")
	s.state.writeCounters(&out, "receiptgen_requests_total", "Requests since the start, by route and status.")
	w.Header().Set("Content-Type", "text/plain; version=0.0.4; charset=utf-8")
	_, _ = io.WriteString(w, out.String()) // only a client that has gone can fail it
	return nil
}

func (s *state) writeCounters(out *strings.Builder, name, help string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	fmt.Fprintf(out, "# HELP %s %s\n# TYPE %[1]s counter\n", name, help)
	for _, counter := range slices.Sorted(maps.Keys(s.counters)) {
		if strings.HasPrefix(counter, name+"{") {
			fmt.Fprintf(out, "%s %d\n", counter, s.counters[counter])
		}
	}
}
