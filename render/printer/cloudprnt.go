package printer

import (
	"cmp"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/receiptgen/receiptgen/render"
)

// cloud is a Star printer that fetches its own jobs, by CloudPRNT.
type cloud struct {
	mu       sync.Mutex
	offer    *offer
	lastPoll time.Time
	fault    error // in the latest poll
}

// offer is a job that waits to be fetched, and then for the printer's word.
type offer struct {
	data    []byte
	token   string
	fetched time.Time // zero until then; a fault, or word that it is printing, moves it on
	result  chan string
}

func (*cloud) formats() []render.Format { return []render.Format{render.PNG} }

// offlineAfter is two of the longest usual intervals between polls, and a little more.
const offlineAfter = 65 * time.Second

func (c *cloud) status(context.Context, *Printer, render.Format) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	if time.Since(c.lastPoll) > offlineAfter {
		return Offline
	}
	return c.fault
}

// send waits for as long as the printer is away or has a fault.
func (c *cloud) send(ctx context.Context, p *Printer, job *Job) (Outcome, error) {
	o := &offer{data: job.Data, token: cmp.Or(job.ID, rand.Text()), result: make(chan string, 1)}
	c.setOffer(o)
	defer c.setOffer(nil)
	defer p.tell(nil)
	glance := time.NewTicker(100 * time.Millisecond)
	defer glance.Stop()
	for {
		select {
		case code := <-o.result:
			return cloudOutcome(code)
		case <-ctx.Done(): // the job is offered again under its ID, so the printer's word can still come
			return NotSent, ctx.Err()
		case <-glance.C:
		}
		p.tell(c.status(ctx, p, job.Format))
		if c.isForgotten(o, p.Timeout) {
			return Unconfirmed, errors.New("the printer fetched the job, and is ready again without a word about it")
		}
	}
}

func (c *cloud) setOffer(o *offer) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.offer = o
}

func (c *cloud) isForgotten(o *offer, timeout time.Duration) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return !o.fetched.IsZero() && c.fault == nil && c.lastPoll.Sub(o.fetched) > timeout
}

func cloudOutcome(code string) (Outcome, error) {
	switch number, _, _ := strings.Cut(code, " "); {
	case strings.HasPrefix(code, "2") || strings.EqualFold(code, "OK"):
		return Printed, nil
	case slices.Contains([]string{"510", "511", "512", "521"}, number):
		return NotSent, fmt.Errorf("%w (%.40s)", ErrRefused, code)
	case cloudFault(code) != nil:
		return NotSent, cloudFault(code)
	}
	return NotSent, fmt.Errorf("it reports %.40q", code)
}

func cloudFault(code string) error {
	switch {
	case strings.HasPrefix(code, "410"):
		return OutOfPaper
	case strings.HasPrefix(code, "411"):
		return PaperJam
	case strings.HasPrefix(code, "420"):
		return CoverOpen
	case strings.HasPrefix(code, "4"):
		return Failed
	}
	return nil
}

func (c *cloud) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	query := r.URL.Query()
	switch {
	case r.Method == http.MethodPost:
		c.poll(w, r)
	case r.Method == http.MethodDelete || r.Method == http.MethodGet && query.Has("delete"):
		c.acknowledge(query)
	case r.Method == http.MethodGet:
		c.fetch(w, query)
	default:
		w.WriteHeader(http.StatusMethodNotAllowed)
	}
}

func (c *cloud) poll(w http.ResponseWriter, r *http.Request) {
	var state struct {
		StatusCode         string
		PrintingInProgress bool
	}
	if json.NewDecoder(io.LimitReader(r.Body, 64<<10)).Decode(&state) != nil {
		w.WriteHeader(http.StatusBadRequest)
		return
	}
	var answer struct {
		JobReady   bool     `json:"jobReady"`
		MediaTypes []string `json:"mediaTypes,omitempty"`
		JobToken   string   `json:"jobToken,omitempty"`
	}
	if token := c.notePoll(cloudFault(state.StatusCode), state.PrintingInProgress); token != "" {
		answer.JobReady = true
		answer.MediaTypes = []string{render.PNG.MediaType()}
		answer.JobToken = token
	}
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(answer) // only a printer that has gone can fail it
}

// notePoll returns the token of the job to offer, if any.
func (c *cloud) notePoll(fault error, isPrinting bool) (token string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.lastPoll = time.Now()
	c.fault = fault
	if c.offer == nil {
		return ""
	}
	if wasFetched := !c.offer.fetched.IsZero(); wasFetched && (fault != nil || isPrinting) {
		c.offer.fetched = c.lastPoll // its time starts again
	}
	if isPrinting && fault == nil {
		return ""
	}
	return c.offer.token
}

// fetch may be repeated, and gives the same bytes each time. Old firmware sends no token.
func (c *cloud) fetch(w http.ResponseWriter, query url.Values) {
	if kind := query.Get("type"); kind != "" && kind != render.PNG.MediaType() {
		w.WriteHeader(http.StatusUnsupportedMediaType)
		return
	}
	data := c.noteFetch(query.Get("token"))
	if data == nil {
		w.WriteHeader(http.StatusNotFound)
		return
	}
	w.Header().Set("Content-Type", render.PNG.MediaType())
	w.Header().Set("Content-Length", strconv.Itoa(len(data)))
	w.Header().Set("X-Star-ImageDitherPattern", "none")
	w.Header().Set("X-Star-Cut", "partial; feed=true")
	w.Header().Set("X-Star-CashDrawer", "none")
	_, _ = w.Write(data) // the printer's word decides
}

func (c *cloud) noteFetch(token string) []byte {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.offer == nil || cmp.Or(token, c.offer.token) != c.offer.token {
		return nil
	}
	c.offer.fetched = time.Now()
	return c.offer.data
}

// acknowledge takes a repeat for an earlier job without effect. Without a token it can only mean a job that was fetched.
func (c *cloud) acknowledge(query url.Values) {
	c.mu.Lock()
	defer c.mu.Unlock()
	token := query.Get("token")
	if c.offer != nil && (token == c.offer.token || token == "" && !c.offer.fetched.IsZero()) {
		c.offer.result <- query.Get("code")
		c.offer = nil
	}
}
