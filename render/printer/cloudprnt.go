package printer

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/receiptgen/receiptgen/render"
)

// cloud is the Star printers that fetch their own jobs, by CloudPRNT.
type cloud struct {
	printer *Printer
	mu      sync.Mutex
	offer   *offer
	polls   map[string]poll // the latest of each printer, by its MAC address
}

// poll is what a printer has said of itself.
type poll struct {
	at         time.Time
	fault      error
	isPrinting bool
}

// offer is a job that waits to be fetched, and then for the printer's word.
type offer struct {
	job    *Job
	token  string
	result chan string

	owner     *string   // the printer that has fetched it; nil until one has
	isOut     bool      // that printer may have printed it, so it is not offered again
	hasToken  bool      // that printer names jobs, so a late word cannot be taken for the next one's
	idleSince time.Time // from when, and in how many polls, it has been ready without a word
	idlePolls int
}

func (*cloud) formats() []render.Format { return []render.Format{render.PNG, render.Star} }

// offlineAfter is two of the longest usual intervals between polls, and a little more.
const offlineAfter = 65 * time.Second

// status is that of the printer that has the job, or else of the best.
func (c *cloud) status(context.Context, *Printer, render.Format) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	var status error = Offline
	for _, mac := range slices.Sorted(maps.Keys(c.polls)) {
		if status != nil && time.Since(c.polls[mac].at) < offlineAfter && (c.offer == nil || c.offer.isFor(mac)) {
			status = c.polls[mac].fault
		}
	}
	return status
}

func (o *offer) isFor(mac string) bool { return o.owner == nil || *o.owner == mac }

// send waits for as long as the printer is away or has a fault.
func (c *cloud) send(ctx context.Context, p *Printer, job *Job) (Outcome, error) {
	o := &offer{job: job, token: cmp.Or(job.ID, rand.Text()), result: make(chan string, 1)}
	c.mu.Lock()
	c.offer = o
	c.mu.Unlock()
	defer p.tell(nil)
	for glance := time.Tick(100 * time.Millisecond); ctx.Err() == nil && !c.isForgotten(o, p.Timeout); {
		select {
		case code := <-o.result:
			return cloudOutcome(code)
		case <-ctx.Done():
		case <-glance:
			p.tell(c.status(ctx, p, job.Format))
		}
	}
	return c.withdraw(o, ctx.Err())
}

// isForgotten reports whether the printer has had the job, and is ready again without a word about it.
func (c *cloud) isForgotten(o *offer, timeout time.Duration) bool {
	const enoughPolls = 3
	c.mu.Lock()
	defer c.mu.Unlock()
	if o.hasToken {
		return o.idlePolls >= enoughPolls
	}
	return o.idlePolls > 0 && time.Since(o.idleSince) > timeout
}

func (c *cloud) withdraw(o *offer, cause error) (Outcome, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.offer = nil
	switch {
	case len(o.result) > 0:
		return cloudOutcome(<-o.result)
	case o.isOut:
		return Unconfirmed, errors.New("the printer fetched the job, and has not said that it printed it")
	}
	return NotSent, cause
}

func cloudOutcome(code string) (Outcome, error) {
	switch number, _, _ := strings.Cut(code, " "); {
	case strings.HasPrefix(code, "2") || strings.EqualFold(code, "OK"):
		return Printed, nil
	case slices.Contains([]string{"510", "511", "512", "521"}, number):
		return NotSent, fmt.Errorf("%w (%.40s)", ErrRefused, code)
	}
	return NotSent, cmp.Or(cloudFault(code), fmt.Errorf("it reports %.40q", code))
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

// notePoll returns the offer to make to a printer, if any. A job that it has fetched is
// offered again only after a fault, which a printer reports in place of its word.
func (c *cloud) notePoll(mac string, latest poll) *offer {
	c.mu.Lock()
	defer c.mu.Unlock()
	maps.DeleteFunc(c.polls, func(_ string, earlier poll) bool { return time.Since(earlier.at) > offlineAfter })
	c.polls[mac] = latest
	o := c.offer
	switch {
	case o == nil || !o.isFor(mac):
		return nil
	case latest.fault != nil:
		o.isOut = false
		o.idlePolls = 0
	case latest.isPrinting:
		o.idleSince = latest.at
		o.idlePolls = 0
		return nil
	case o.isOut:
		o.idlePolls++
		return nil
	}
	return o
}

// noteFetch returns the job in a format, or a status that says why not. A fetch
// may be repeated, and gets the same bytes. Old firmware sends no token.
func (c *cloud) noteFetch(mac, token, mediaType string) (*Job, int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	o := c.offer
	if o == nil || cmp.Or(token, o.token) != o.token || !o.isFor(mac) {
		return nil, http.StatusNotFound
	}
	job := o.job.in(mediaType)
	if job == nil {
		return nil, http.StatusUnsupportedMediaType
	}
	if o.owner == nil && o.job.start() != nil {
		return nil, http.StatusNotFound
	}
	o.owner = &mac
	o.isOut = true
	o.hasToken = token != ""
	o.idleSince = time.Now()
	o.idlePolls = 0
	return job, http.StatusOK
}

// noteWord reports whether an acknowledgement is about the job on offer. Without a token it can only mean one that was fetched.
func (c *cloud) noteWord(mac, token, code string) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	o := c.offer
	if o == nil || !o.isFor(mac) {
		return false
	}
	if token != o.token && (token != "" || o.owner == nil) {
		return false
	}
	o.result <- code
	c.offer = nil
	return true
}
