package printer_test

import (
	"crypto/sha256"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/receiptgen/receiptgen/render/printer"
)

const eposJob = `<epos-print xmlns="http://www.epson-pos.com/schemas/2011/03/epos-print"><text>Tea&#10;</text></epos-print>`

// eposPrinter answers a well-formed job with a code, or else as answer says.
func eposPrinter(t *testing.T, answer string, jobs *atomic.Int32) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		var envelope struct {
			Text string `xml:"Body>epos-print>text"`
		}
		err := xml.NewDecoder(r.Body).Decode(&envelope)
		if err != nil || envelope.Text != "Tea\n" || r.URL.Path != "/cgi-bin/epos/service.cgi" || r.URL.Query().Get("devid") != "local_printer" {
			t.Errorf("%s holds %q: %v", r.URL, envelope.Text, err)
		}
		jobs.Add(1)
		switch answer {
		case "drops the line":
			panic(http.ErrAbortHandler)
		case "is off":
			http.NotFound(w, r)
		case "shows a page":
			fmt.Fprint(w, "<html>Welcome</html>")
		default:
			fmt.Fprintf(w, `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>
				<response success="%v" code="%s" status="0"/></s:Body></s:Envelope>`, answer == "", answer)
		}
	})
}

func TestTheReplyOfAnEPOSPrinterDecides(t *testing.T) {
	for answer, want := range map[string]struct {
		outcome printer.Outcome
		cause   error
	}{
		"":               {printer.Printed, nil},
		"EPTR_REC_EMPTY": {printer.NotSent, printer.OutOfPaper},
		"SchemaError":    {printer.NotSent, printer.ErrRefused},
		"EX_TIMEOUT":     {printer.Unconfirmed, printer.ErrBrokenOff},
		"is off":         {printer.NotSent, nil},
		"shows a page":   {printer.Unconfirmed, nil},
		"drops the line": {printer.Unconfirmed, nil},
	} {
		var jobs atomic.Int32
		server := httptest.NewServer(eposPrinter(t, answer, &jobs))
		outcome, err := at("epos+"+server.URL).Send(t.Context(), printer.Job{Data: []byte(eposJob)})
		server.Close()
		if outcome != want.outcome || want.cause != nil && !errors.Is(err, want.cause) || jobs.Load() != 1 {
			t.Errorf("%q: got %v, %v, after %d jobs", answer, outcome, err, jobs.Load())
		}
	}
}

func TestACertificateIsAcceptedOnlyByItsFingerprint(t *testing.T) {
	var jobs atomic.Int32
	server := httptest.NewUnstartedServer(eposPrinter(t, "", &jobs))
	server.Config.ErrorLog = log.New(io.Discard, "", 0)
	server.StartTLS()
	defer server.Close()
	address := "epos://" + server.Listener.Addr().String()
	pinned := fmt.Sprintf("%s?fingerprint=%x", address, sha256.Sum256(server.Certificate().Raw))
	for _, target := range []string{address, address + "?fingerprint=" + strings.Repeat("0", 64)} {
		outcome, err := at(target).Send(t.Context(), printer.Job{Data: []byte(eposJob)})
		if outcome != printer.NotSent || !strings.Contains(fmt.Sprint(err), pinned) || jobs.Load() > 0 {
			t.Errorf("%s: got %v, %v", target, outcome, err)
		}
	}
	if outcome, err := at(pinned).Send(t.Context(), printer.Job{Data: []byte(eposJob)}); outcome != printer.Printed {
		t.Errorf("got %v, %v", outcome, err)
	}
}
