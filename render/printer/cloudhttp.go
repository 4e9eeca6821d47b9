package printer

import (
	"encoding/json"
	"io"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/receiptgen/receiptgen/render"
)

var cloudTypes = map[render.Format]string{render.Star: "application/vnd.star.starprnt", render.PNG: "image/png"}

// in returns the job or its other form, whichever has a media type. "" is the job itself.
func (j *Job) in(mediaType string) *Job {
	for form := j; form != nil; form = form.Other {
		if mediaType == "" || mediaType == cloudTypes[form.Format] {
			return form
		}
	}
	return nil
}

// mediaTypes puts StarPRNT first, since a PNG can be too tall for the printer's memory.
func (j *Job) mediaTypes() []string {
	types := []string{cloudTypes[render.Star], cloudTypes[render.PNG]}
	return slices.DeleteFunc(types, func(mediaType string) bool { return j.in(mediaType) == nil })
}

func (c *cloud) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	query := r.URL.Query()
	switch {
	case r.Method == http.MethodPost:
		c.poll(w, r)
	case r.Method != http.MethodGet && r.Method != http.MethodDelete:
		w.WriteHeader(http.StatusMethodNotAllowed)
	case r.Method == http.MethodDelete || query.Has("delete"):
		c.acknowledge(query)
	default:
		c.fetch(w, query)
	}
}

// printerOf knows a printer by its MAC address, or as the only one that has polled where a request names none.
func (c *cloud) printerOf(mac string) string {
	c.mu.Lock()
	defer c.mu.Unlock()
	if mac == "" && len(c.polls) == 1 {
		return slices.Collect(maps.Keys(c.polls))[0]
	}
	return strings.ToLower(mac)
}

func (c *cloud) poll(w http.ResponseWriter, r *http.Request) {
	var state struct {
		StatusCode, PrinterMAC string
		PrintingInProgress     bool
	}
	if json.NewDecoder(io.LimitReader(r.Body, 64<<10)).Decode(&state) != nil {
		w.WriteHeader(http.StatusBadRequest)
		return
	}
	var answer struct {
		JobReady     bool     `json:"jobReady"`
		MediaTypes   []string `json:"mediaTypes,omitempty"`
		JobToken     string   `json:"jobToken,omitempty"`
		DeleteMethod string   `json:"deleteMethod,omitempty"`
	}
	const stillPrinting = "220"
	isPrinting := state.PrintingInProgress || strings.HasPrefix(state.StatusCode, stillPrinting)
	latest := poll{at: time.Now(), fault: cloudFault(state.StatusCode), isPrinting: isPrinting}
	if o := c.notePoll(c.printerOf(state.PrinterMAC), latest); o != nil {
		answer.JobReady = true
		answer.MediaTypes = o.job.mediaTypes()
		answer.JobToken = o.token
		answer.DeleteMethod = http.MethodGet // some web servers in between block DELETE
	}
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(answer) // only a printer that has gone can fail it
}

func (c *cloud) fetch(w http.ResponseWriter, query url.Values) {
	w.Header().Set("Cache-Control", "no-store")
	job, status := c.noteFetch(c.printerOf(query.Get("mac")), query.Get("token"), query.Get("type"))
	if job == nil {
		w.WriteHeader(status)
		return
	}
	w.Header().Set("Content-Type", cloudTypes[job.Format])
	w.Header().Set("Content-Length", strconv.Itoa(len(job.Data)))
	if job.Format == render.PNG {
		describePicture(w.Header(), job)
	}
	_, _ = w.Write(job.Data) // the printer's word decides
}

func describePicture(header http.Header, job *Job) {
	header.Set("X-Star-ImageDitherPattern", "none")
	header.Set("X-Star-Cut", "partial; feed=true")
	header.Set("X-Star-CashDrawer", "none")
	if job.OpensDrawer {
		header.Set("X-Star-CashDrawer", "start")
	}
	if job.Beeps {
		header.Set("X-Star-Buzzerendpattern", "1")
	}
}

func (c *cloud) acknowledge(query url.Values) {
	token, code := query.Get("token"), query.Get("code")
	if c.noteWord(c.printerOf(query.Get("mac")), token, code) {
		return
	}
	if outcome, _ := cloudOutcome(code); outcome == Printed && c.printer.PrintedLate != nil {
		c.printer.PrintedLate(token)
	}
}
