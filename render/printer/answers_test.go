package printer

import (
	"crypto/tls"
	"crypto/x509"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

func TestWhatAnEPOSAnswerMeans(t *testing.T) {
	envelope := func(attributes string) string {
		return "<Envelope><Body><response " + attributes + "/></Body></Envelope>"
	}
	for _, c := range []struct {
		status  int
		body    string
		outcome Outcome
		want    string
	}{
		{401, "", NotSent, "answers 401"},
		{500, "", Unconfirmed, "answers 500"},
		{200, envelope(`code="EX_BADPORT"`), Unconfirmed, "cannot be read"},
		{200, envelope(`success="1"`), Printed, "<nil>"},
		{200, envelope(`success="false" code="DeviceNotFound"`), NotSent, ErrRefused.Error()},
		{200, envelope(`success="false" code="RequestEntityTooLarge"`), NotSent, ErrRefused.Error()},
	} {
		outcome, err := eposOutcome(&http.Response{StatusCode: c.status, Body: io.NopCloser(strings.NewReader(c.body))})
		if outcome != c.outcome || !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("%d %s: got %v, %v", c.status, c.body, outcome, err)
		}
	}
}

func TestAnotherCertificateThanTheOneNamedIsCalledSo(t *testing.T) {
	e := &eposPrinter{fingerprint: hex.EncodeToString(make([]byte, 32))}
	if err := e.checkCertificate(tls.ConnectionState{PeerCertificates: []*x509.Certificate{{}}}); !strings.Contains(err.Error(), "not the one") {
		t.Errorf("got %v", err)
	}
}

func TestAFileTakesJobsOnlyIfItHoldsNothingElse(t *testing.T) {
	path := filepath.Join(t.TempDir(), "lp0")
	for content, isTaken := range map[string]bool{"": true, "\x1b@job": true, "\x1b*job": true, "{}": false} {
		must.Do(os.WriteFile(path, []byte(content), 0o600))
		p := must.Get(New(filepath.Join(filepath.Dir(path), "unplugged")))
		p.route = &stream{device: path}
		p.Attempts = 1
		_, err := p.Send(t.Context(), Job{Data: []byte("+")})
		want := content + map[bool]string{true: "+"}[isTaken] // and no question, which a file cannot answer
		if got := string(must.Get(os.ReadFile(path))); got != want || errors.Is(err, ErrSilent) != isTaken {
			t.Errorf("%q becomes %q, with %v", content, got, err)
		}
	}
}

func TestAPrinterThatMayNotBeOpenedIsTriedOnce(t *testing.T) {
	for cause, want := range map[error]int{os.ErrPermission: 1, os.ErrNotExist: 3} {
		tries := 0
		_, _ = connect(t.Context(), &Printer{Attempts: 3}, func() (line, error) {
			tries++
			return nil, cause
		})
		if tries != want {
			t.Errorf("%v: %d tries", cause, tries)
		}
	}
}

func TestTheStatusOfCloudPrinters(t *testing.T) {
	ready, empty, gone := poll{at: time.Now()}, poll{at: time.Now(), fault: OutOfPaper}, poll{at: time.Now().Add(-time.Hour)}
	for _, c := range []struct {
		a, b  poll
		offer *offer
		want  error
	}{
		{ready, empty, nil, nil},
		{empty, gone, nil, OutOfPaper},
		{ready, empty, &offer{owner: new("b")}, OutOfPaper},
		{gone, gone, nil, Offline},
	} {
		printers := &cloud{polls: map[string]poll{"a": c.a, "b": c.b}, offer: c.offer}
		if got := printers.status(t.Context(), nil, ""); !errors.Is(got, c.want) {
			t.Errorf("got %v, want %v", got, c.want)
		}
	}
}

func TestACloudRequestWithoutAnAddressOrAJob(t *testing.T) {
	printers := &cloud{polls: map[string]poll{"a": {}, "b": {}}}
	if mac := printers.printerOf(""); mac != "" {
		t.Errorf("it is taken for %s", mac)
	}
	if _, status := printers.noteFetch("a", "", ""); status != http.StatusNotFound {
		t.Errorf("with no job on offer, a fetch gets %d", status)
	}
}
