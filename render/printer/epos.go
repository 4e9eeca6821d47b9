package printer

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"crypto/tls"
	"encoding/hex"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/render/internal/epos"
)

// eposPrinter is an Epson that takes ePOS-Print XML. It never falls back to port
// 9100, where a printer with Secure Printing discards a job and blocks for minutes.
type eposPrinter struct {
	target      url.URL
	fingerprint string // of its certificate, in hex
	device      string
	isInDoubt   bool // it left a job unanswered, so it gets no other until it answers an empty one
}

func newEPOS(target *url.URL) (*eposPrinter, error) {
	query := target.Query()
	e := &eposPrinter{target: *target, device: cmp.Or(query.Get("devid"), "local_printer")}
	e.fingerprint = strings.ToLower(strings.ReplaceAll(query.Get("fingerprint"), ":", ""))
	if digest, err := hex.DecodeString(e.fingerprint); err != nil || len(digest) != 0 && len(digest) != sha256.Size {
		return nil, fmt.Errorf("the fingerprint %.70q is not a SHA-256 digest in hex", e.fingerprint)
	}
	return e, nil
}

func (*eposPrinter) formats() []render.Format { return []render.Format{render.EPOS} }

// status sends an empty job, which prints nothing and is answered like any other.
func (e *eposPrinter) status(ctx context.Context, p *Printer, _ render.Format) error {
	outcome, err := e.post(ctx, p, &Job{Data: []byte(epos.Head + epos.Foot)}, min(p.Timeout, connectTimeout))
	if outcome == Unconfirmed {
		return fmt.Errorf("%w: %v", Stalled, err) //nolint:errorlint // no job has broken off
	}
	return err
}

func (e *eposPrinter) send(ctx context.Context, p *Printer, job *Job) (Outcome, error) {
	if e.isInDoubt {
		if err := e.status(ctx, p, job.Format); err != nil {
			return NotSent, err
		}
	}
	outcome, err := e.post(ctx, p, job, p.patience())
	e.isInDoubt = errors.Is(err, os.ErrDeadlineExceeded)
	return outcome, err
}

func (e *eposPrinter) post(ctx context.Context, p *Printer, job *Job, patience time.Duration) (Outcome, error) {
	connection, err := e.connect(ctx, p)
	if err != nil {
		return NotSent, err
	}
	defer connection.Close()
	if err := cmp.Or(ctx.Err(), job.start()); err != nil {
		return NotSent, err
	}
	ctx, done := withGrace(ctx)
	defer done()
	defer context.AfterFunc(ctx, func() { _ = connection.Close() })() // which ends the wait below
	_ = connection.SetDeadline(time.Now().Add(patience))              // it fails only on a closed one

	request, err := e.request(ctx, job.Data)
	if err == nil {
		err = request.Write(connection)
	}
	if err != nil { // the printer prints only XML that is whole
		return NotSent, err
	}
	response, err := http.ReadResponse(bufio.NewReader(connection), request)
	if err != nil {
		return Unconfirmed, fmt.Errorf("the printer took the job, but did not answer: %w", err)
	}
	defer response.Body.Close()
	return eposOutcome(response)
}

func (e *eposPrinter) request(ctx context.Context, document []byte) (*http.Request, error) {
	const head = `<?xml version="1.0" encoding="utf-8"?>` + "\n" +
		`<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>` + "\n"
	address := "http://" + e.target.Host + "/cgi-bin/epos/service.cgi?devid=" + url.QueryEscape(e.device) + "&timeout=60000"
	body := slices.Concat([]byte(head), document, []byte("</s:Body></s:Envelope>"))
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, address, bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	request.Close = true
	request.Header.Set("Content-Type", "text/xml; charset=utf-8")
	request.Header["SOAPAction"] = []string{`""`} // as the printer spells it
	return request, nil
}

func (e *eposPrinter) connect(ctx context.Context, p *Printer) (net.Conn, error) {
	isSecure, port := e.target.Scheme == "epos", "80"
	if isSecure {
		port = "443"
	}
	address := net.JoinHostPort(e.target.Hostname(), cmp.Or(e.target.Port(), port))
	plain, err := connect(ctx, p, func() (net.Conn, error) {
		return (&net.Dialer{Timeout: connectTimeout}).DialContext(ctx, "tcp", address)
	})
	if err != nil || !isSecure {
		return plain, err
	}
	// The certificate is self-signed, so checkCertificate takes the place of the usual check.
	secure := tls.Client(plain, &tls.Config{
		ServerName: e.target.Hostname(), InsecureSkipVerify: true, VerifyConnection: e.checkCertificate,
	})
	ctx, done := context.WithTimeout(ctx, connectTimeout)
	defer done()
	if err := secure.HandshakeContext(ctx); err != nil {
		_ = plain.Close() // nothing was sent
		return nil, err
	}
	return secure, nil
}

func (e *eposPrinter) checkCertificate(state tls.ConnectionState) error {
	found := fmt.Sprintf("%x", sha256.Sum256(state.PeerCertificates[0].Raw))
	if found == e.fingerprint {
		return nil
	}
	problem := "its certificate is not known yet"
	if e.fingerprint != "" {
		problem = "its certificate is not the one that was named"
	}
	return fmt.Errorf("%s; if the printer's own settings page shows this SHA-256 fingerprint, name the printer as 'epos://%s?fingerprint=%s'",
		problem, e.target.Host, found)
}

// eposFaults are the codes that pass, by themselves or once someone has seen to the printer.
var eposFaults = map[string]Fault{
	"EPTR_REC_EMPTY": OutOfPaper, "EPTR_COVER_OPEN": CoverOpen, "EPTR_CUTTER": PaperJam,
	"EPTR_MECHANICAL": Failed, "EPTR_AUTOMATICAL": Failed, "EPTR_UNRECOVERABLE": Failed, "EPTR_BATTERY_LOW": Failed,
	"EX_BADPORT": Offline, "EX_SPOOLER": Offline, "ERROR_DEVICE_BUSY": Offline, "EX_DEVICE_BUSY": Offline, "TooManyRequests": Offline,
}

func eposOutcome(response *http.Response) (Outcome, error) {
	switch response.StatusCode {
	case http.StatusOK:
	case http.StatusNotFound:
		return NotSent, errors.New("it answers 404; turn ePOS-Print on in the printer's settings")
	case http.StatusServiceUnavailable:
		return NotSent, errors.New("it answers 503; it is busy or hung, or Server Direct Print is on")
	default:
		if response.StatusCode < http.StatusInternalServerError {
			return NotSent, fmt.Errorf("it answers %d", response.StatusCode)
		}
		return Unconfirmed, fmt.Errorf("it answers %d", response.StatusCode)
	}
	var envelope struct {
		Response struct {
			Success string `xml:"success,attr"`
			Code    string `xml:"code,attr"`
		} `xml:"Body>response"`
	}
	err := xml.NewDecoder(io.LimitReader(response.Body, 1<<20)).Decode(&envelope)
	switch code := envelope.Response.Code; {
	case err != nil || envelope.Response.Success == "":
		return Unconfirmed, errors.New("the printer took the job, but its answer cannot be read")
	case envelope.Response.Success == "true" || envelope.Response.Success == "1":
		return Printed, nil
	case eposFaults[code] != "":
		return NotSent, fmt.Errorf("%w (%s)", eposFaults[code], code)
	case code == "EX_TIMEOUT":
		return Unconfirmed, fmt.Errorf("%w (%s)", ErrBrokenOff, code)
	case code == "SchemaError" || code == "DeviceNotFound" || code == "RequestEntityTooLarge":
		return NotSent, fmt.Errorf("%w (%s)", ErrRefused, code)
	default:
		return Unconfirmed, fmt.Errorf("it reports %.40q", code)
	}
}
