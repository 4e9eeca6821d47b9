package server

import (
	"bytes"
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"io"
	"log/slog"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/spool"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/recordings"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates"
)

func newServer(change func(*Config)) *Server {
	config := Config{
		Workers: 1, Log: slog.New(slog.DiscardHandler),
		Templates: map[string]*render.Template{"own": must.Get(render.Parse("own.txt.tmpl", "own {{.order.number}}", nil))},
	}
	change(&config)
	return New(config)
}

func ask(s *Server, request string, body io.Reader, headers ...string) string {
	method, target, _ := strings.Cut(request, " ")
	r, w := httptest.NewRequestWithContext(context.Background(), method, target, body), httptest.NewRecorder()
	for pair := range slices.Chunk(headers, 2) {
		r.Header.Set(pair[0], pair[1])
	}
	s.ServeHTTP(w, r)
	return fmt.Sprintf("%d %s %s", w.Code, w.Header().Get("Content-Type"), w.Body)
}

func TestRender(t *testing.T) {
	const order = `{"number":"7","total":0}`
	s := newServer(func(c *Config) { c.Token = "token" })
	for _, c := range []struct{ request, body, want string }{
		{"POST /render?template=own", order, "200 text/plain; charset=utf-8 own 7"},
		{"POST /render?format=pdf&template=invoice", order, "200 application/pdf %PDF"},
		{"POST /render?format=json", order, `200 application/json {"order":{"id":0,"number":"7"`},
		{"POST /render?template=email", order, "200 text/html"},
		{"POST /render?template=email&format=text", order, `400 application/json {"error":"email.html.tmpl: an HTML template gives HTML, PDF, PNG`},
		{"POST /render?template=../../examples/till.txt.tmpl", order, `400 application/json {"error":"no template`},
		{"POST /render?format=pfd", order, `400 application/json {"error":"no format \"pfd\"; did you mean \"pdf\"?"}`},
		{"POST /render", `{"total":"x"}`, `422 application/json {"error":"total: \"x\" is not an amount","path":"total"}`},
		{"POST /render", `{`, `400 application/json {"error":"line 1, column 2`},
		{"POST /render", strings.Repeat(" ", 32<<20+1), `413 application/json {"error":"over the limit of 32 MiB`},
		{"GET /render", "", "405"},
		{"POST /webhook", order, "404"},
		{"GET /healthz", "", `200 application/json {"status":"ok","queue_depth":0`},
	} {
		if got := ask(s, c.request, io.MultiReader(strings.NewReader(c.body)), "Authorization", "Bearer token"); !strings.HasPrefix(got, c.want) {
			t.Errorf("%s:\n got %.200s\nwant %s", c.request, got, c.want)
		}
	}
	if got := ask(s, "POST /render", strings.NewReader(order), "Authorization", "Bearer wrong"); !strings.HasPrefix(got, "401") {
		t.Errorf("a wrong token gets %s", got)
	}
}

func deliver(s *Server, secret, topic, body string) string {
	mac := hmac.New(sha256.New, []byte(secret))
	mac.Write([]byte(body))
	return ask(s, "POST /webhook", strings.NewReader(body), "X-WC-Webhook-Topic", topic, "X-WC-Webhook-Signature", base64.StdEncoding.EncodeToString(mac.Sum(nil)))
}

func TestWebhook(t *testing.T) {
	dir, out := t.TempDir(), t.TempDir()
	var log bytes.Buffer
	s := newServer(func(c *Config) {
		c.Spool, c.Secret, c.PrintOn, c.Destination.Folder = must.Get(spool.Open(dir, spool.DefaultLimits)), "secret", []string{"completed"}, out
		c.Log = slog.New(slog.NewJSONHandler(&log, nil))
	})
	defer s.Spool.Close()
	for range cap(s.admitted) { // /render is overloaded, which must not cost a delivery
		s.admitted <- struct{}{}
	}
	if got := ask(s, "POST /render", strings.NewReader("{}")); !strings.HasPrefix(got, "503") {
		t.Errorf("an overloaded /render answers %s", got)
	}
	for _, c := range []struct{ secret, topic, body, want string }{
		{"", "", "webhook_id=3", `200 application/json {"result":"pong"}`},
		{"wrong", "order.updated", `{"id":1,"status":"completed","total":0}`, "401"},
		{"secret", "order.created", `{"id":1,"status":"pending","total":0}`, `200 application/json {"result":"ignored"}`},
		{"secret", "order.deleted", `{"id":1}`, `200 application/json {"result":"ignored"}`},
		{"secret", "order.updated", `{"id":2,"status":"completed","total":"Private"}`, `200 application/json {"result":"queued"}`},
		{"secret", "order.updated", `{"id":1,"number":"../A","status":"completed","total":0}`, `200 application/json {"result":"queued"}`},
		{"secret", "order.updated", `{"id":1,"status":"completed","total":5}`, `200 application/json {"result":"seen before"}`},
		{"secret", "order.updated", `{"id":3,"number":"../A","status":"completed","total":0,"customer_note":"Private"}`, `200 application/json {"result":"queued"}`},
		{"secret", "order.updated", `{"code":"woocommerce_rest_cannot_view"}`, "400"},
	} {
		if got := deliver(s, c.secret, c.topic, c.body); !strings.HasPrefix(got, c.want) {
			t.Errorf("%s:\n got %s\nwant %s", c.body, got, c.want)
		}
	}
	if got := ask(s, "GET /healthz", nil); !strings.Contains(got, `"queue_depth":3`) {
		t.Errorf("before printing, /healthz answers %s", got)
	}

	drainAll(t, s)

	printed := must.Get(filepath.Glob(filepath.Join(out, "*")))
	if want := []string{filepath.Join(out, "receipt-A-2.txt"), filepath.Join(out, "receipt-A.txt")}; !slices.Equal(printed, want) {
		t.Errorf("printed %q, want %q", printed, want)
	}
	if reason := must.Get(os.ReadFile(filepath.Join(dir, "failed", "000000000001-2.txt"))); string(reason) != "total: \"Private\" is not an amount\n" {
		t.Errorf("the reason is %q", reason)
	}
	if strings.Contains(log.String(), "Private") || !strings.Contains(log.String(), `"msg":"printed","order":3`) {
		t.Errorf("the log is:\n%s", &log)
	}
}

// drainAll prints until the queue is empty.
func drainAll(t *testing.T, s *Server) {
	ctx, stop := context.WithTimeout(t.Context(), time.Minute)
	go func() {
		for s.report().QueueDepth > 0 && ctx.Err() == nil {
			time.Sleep(time.Millisecond)
		}
		stop()
	}()
	s.drain(ctx)
}

func TestEInvoicesOverHTTPAndFromTheSpool(t *testing.T) {
	examples := filepath.Join(recordings.Root(t), "examples", "einvoices")
	sale := string(must.Get(os.ReadFile(filepath.Join(examples, "germany.json"))))
	store := must.Get(order.ReadStore(filepath.Join(examples, "germany.yaml")))
	s := newServer(func(c *Config) {
		c.Renderer = receiptgen.Renderer{Store: store, Copies: 2, Templates: []*render.Template{must.Get(templates.Load("kitchen"))}}
		c.Renderer.Options.Format = render.ESCPOS
	})
	for query, want := range map[string]string{
		"einvoice=factur-x":             "200 application/pdf %PDF-1.7",
		"einvoice=xrechnung":            "200 application/xml <?xml",
		"einvoice=peppol":               `422 application/json {"error":"no e-invoice can be made`,
		"einvoice=xrechnung&refund=5":   `422 application/json {"error":"the order has no refund 5`,
		"einvoice=peppol&refund=last":   `422 application/json {"error":"no e-invoice can be made:\n  - the order has no refund`,
		"einvoice=xrechnung&refund=x":   "400",
		"einvoice=xrechnung&format=pdf": "400",
		"format=xml":                    "400",
	} {
		if got := ask(s, "POST /render?"+query, strings.NewReader(sale)); !strings.HasPrefix(got, want) {
			t.Errorf("%s:\n got %.200s\nwant %s", query, got, want)
		}
	}

	s, _ = newPrintingServer(t, "cloudprnt", 1, func(c *Config) {
		c.Renderer = receiptgen.Renderer{Store: store, Options: render.Options{EInvoice: render.XRechnung}}
		c.Destination = Destination{Folder: t.TempDir()}
	})
	deliver(s, "secret", "order.updated", sale)
	drainAll(t, s)
	_, err := os.Stat(filepath.Join(s.Destination.Folder, "receipt-3101.xml"))
	if text := ask(s, "POST /render?format=text", strings.NewReader(sale)); err != nil || s.report().SetAside != 1 || !strings.HasPrefix(text, "200 text/plain") {
		t.Errorf("got %v and %+v, and as text %.80s", err, s.report(), text)
	}
}

func TestARequestForAnEInvoiceKeepsTheTemplateOfAServerThatWritesThem(t *testing.T) {
	own := []*render.Template{must.Get(templates.Load("refund"))}
	for kind, want := range map[render.EInvoice]int{render.FacturX: 1, "": 0} {
		s := newServer(func(c *Config) {
			c.Renderer = receiptgen.Renderer{Templates: own, Options: render.Options{EInvoice: kind}}
		})
		if chosen := must.Get(s.choose(t.Context(), url.Values{"einvoice": {"peppol"}})); len(chosen.Templates) != want {
			t.Errorf("with --einvoice %q, it keeps %d templates, want %d", kind, len(chosen.Templates), want)
		}
	}
}

func TestAMessageOverHTTP(t *testing.T) {
	const sale = `{"order": {"total": 0, "billing": {"email": "kim@example.org"}}, "store": {"email": "tea@shop.example"}}`
	s := newServer(func(*Config) {})
	if got := ask(s, "POST /render?format=eml&template=email", strings.NewReader(sale)); !strings.HasPrefix(got, "200 message/rfc822 From: <tea@") {
		t.Errorf("got %.200s", got)
	}
}
