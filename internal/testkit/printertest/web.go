package printertest

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

func (p *Printer) print(job string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.jobs = append(p.jobs, job)
}

// NewEPOS returns a printer that takes ePOS-Print over HTTP, and answers in the codes of Epson's SDK.
func NewEPOS(t testing.TB, mode Mode) *Printer {
	p := &Printer{mode: mode}
	server := httptest.NewServer(http.HandlerFunc(p.serveEPOS))
	t.Cleanup(server.Close)
	p.Address = server.Listener.Addr().String()
	return p
}

func (p *Printer) serveEPOS(w http.ResponseWriter, r *http.Request) {
	job, err := io.ReadAll(r.Body)
	mode := p.Mode()
	code := map[Mode]string{OutOfPaper: "EPTR_REC_EMPTY", CoverOpen: "EPTR_COVER_OPEN", Busy: "EX_DEVICE_BUSY"}[mode]
	if err != nil || mode == Off {
		w.WriteHeader(http.StatusServiceUnavailable)
		return
	}
	if mode == Frozen || mode == Hangs {
		<-r.Context().Done()
		return
	}
	if code == "" && bytes.Contains(job, []byte("<cut")) {
		p.print(string(job))
	}
	if mode == Resets {
		panic(http.ErrAbortHandler)
	}
	fmt.Fprintf(w, `<s:Envelope xmlns:s="s"><s:Body><response success="%t" code=%q/></s:Body></s:Envelope>`, code == "", code)
}

// NewCloud returns a Star that polls an address by CloudPRNT, as Star's guide has it. What it
// puts on paper is each job's token. In the mode Resets, its acknowledgements are lost.
func NewCloud(t testing.TB, mac string, address func() string) *Printer {
	p := &Printer{Address: mac, mode: Ready}
	go func() {
		for ; t.Context().Err() == nil; time.Sleep(5 * time.Millisecond) {
			p.pollOnce(t.Context(), address())
		}
	}()
	return p
}

func (p *Printer) pollOnce(ctx context.Context, address string) {
	mode := p.Mode()
	status := cmp.Or(map[Mode]string{OutOfPaper: "410%20Out%20of%20paper", CoverOpen: "420%20Cover%20open"}[mode], "200%20OK")
	if mode == Off || mode == Frozen {
		return
	}
	var offer struct {
		JobReady               bool
		MediaTypes             []string
		JobToken, DeleteMethod string
	}
	answer, _ := exchange(ctx, http.MethodPost, address, fmt.Sprintf(`{"statusCode":%q,"printerMAC":%q}`, status, p.Address))
	if json.Unmarshal(answer, &offer) != nil || !offer.JobReady || status != "200%20OK" {
		return
	}
	address += "?" + url.Values{"mac": {p.Address}, "token": {offer.JobToken}}.Encode()
	if _, isWhole := exchange(ctx, http.MethodGet, address+"&type="+url.QueryEscape(offer.MediaTypes[0]), ""); !isWhole {
		return
	}
	p.print(offer.JobToken)
	if mode != Resets {
		exchange(ctx, cmp.Or(offer.DeleteMethod, http.MethodDelete), address+"&code=200%20OK&delete", "")
	}
}

// unpooled sends each request on a connection of its own, so that none is repeated behind the printer's back.
var unpooled = &http.Client{Transport: &http.Transport{DisableKeepAlives: true}}

func exchange(ctx context.Context, method, address, body string) (answer []byte, ok bool) {
	response, err := unpooled.Do(must.Get(http.NewRequestWithContext(ctx, method, address, strings.NewReader(body))))
	if err != nil {
		return nil, false
	}
	defer response.Body.Close()
	answer, err = io.ReadAll(response.Body)
	return answer, err == nil && response.StatusCode == http.StatusOK
}
