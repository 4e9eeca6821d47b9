package receiptgen_test

import (
	"errors"
	"io"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates"
)

func load(names string) (loaded []*render.Template) {
	for name := range strings.FieldsSeq(names) {
		loaded = append(loaded, must.Get(templates.Load(name)))
	}
	return loaded
}

func TestWhatAMessageHasAttached(t *testing.T) {
	sale := string(must.Get(os.ReadFile("examples/einvoices/germany.json")))
	const refund = `"amount": 47.01, "date_created": "2026-06-20T10:00:00",
		"line_items": [{"name": "Tischleuchte", "quantity": -1, "total": -39.5, "total_tax": -7.51, "taxes": [{"id": 1, "total": -7.51}]}]`
	refunded := `{"order": ` + sale + `, "refunds": [{"id": 1, ` + refund + `}, {"id": 2, ` + refund + `}]}`
	for _, c := range []struct {
		order, templates string
		einvoice         render.EInvoice
		want, warning    string
	}{
		{sale, "", "", "", ""},
		{sale, "email invoice kitchen", "", "invoice-3101.pdf kitchen-3101.pdf", ""},
		{sale, "email invoice refund", "", "invoice-3101.pdf", "the order has no refund, so no credit note is attached"},
		{sale, "", render.XRechnung, "invoice-3101.xml", ""},
		{sale, "email kitchen invoice receipt", render.XRechnung, "kitchen-3101.pdf invoice-3101.xml receipt-3101.pdf", ""},
		{refunded, "email refund", "", "refund-3101.pdf", ""},
		{refunded, "email refund invoice", render.XRechnung, "refund-3101-1.xml refund-3101-2.xml invoice-3101.xml", ""},
	} {
		r := receiptgen.Renderer{
			Templates: load(c.templates), Store: must.Get(order.ReadStore("examples/einvoices/germany.yaml")),
			Options: render.Options{Format: render.EML, EInvoice: c.einvoice},
		}
		var out strings.Builder
		warnings, err := r.Render(t.Context(), &out, []byte(c.order))
		var names []string
		for _, match := range regexp.MustCompile(`attachment; filename=(\S+)`).FindAllStringSubmatch(out.String(), -1) {
			names = append(names, match[1])
		}
		if got := strings.Join(names, " "); err != nil || got != c.want || strings.Join(warnings, "; ") != c.warning {
			t.Errorf("%s %s: got %q, %q, %v; want %q", c.templates, c.einvoice, got, warnings, err, c.want)
		}
	}
}

func TestWhatAMessageSays(t *testing.T) {
	store := &order.Store{Name: "Tea House", Email: "tea@shop.example"}
	sale := func(status, billing string) string {
		return `{"number": "7", "status": "` + status + `", "total": 9, "line_items": [{"name": "Tea", "total": 9}],
			"billing": {"email": "kim@example.org"` + billing + `}}`
	}
	titled := must.Get(render.Parse("a.html.tmpl", "<title>Thanks from {{.store.name}}</title>Hello", nil))
	bare := must.Get(render.Parse("a.html.tmpl", "Hello", nil))
	for _, c := range []struct {
		template    *render.Template
		order, want string
	}{
		{nil, sale("completed", `, "first_name": "Kim", "company": "Mill"`), `From: "Tea House" <tea@shop.example>\s+To: "Kim" <kim@example.org>\s+Subject: Tea House: Receipt 7\r`},
		{nil, sale("pending", `, "company": "Mill"`), `To: "Mill" <kim@example.org>\s+Subject: Tea House: Order 7\r`},
		{nil, sale("completed", ""), `(?s)To: <kim@example.org>.*text/plain.*\nTea  \$9.00\r.*text/html.*<table`},
		{titled, sale("completed", ""), "Subject: Thanks from Tea House\r"},
		{bare, sale("completed", ""), "Subject: Tea House: Order 7\r"},
		{load("receipt")[0], sale("completed", ""), `(?s)text/plain.*\nTea {20,}\$9.00\r.*text/html`},
	} {
		var out strings.Builder
		r := receiptgen.Renderer{Template: c.template, Store: store, Options: render.Options{Format: render.EML}}
		if _, err := r.Render(t.Context(), &out, []byte(c.order)); err != nil || !regexp.MustCompile(c.want).MatchString(out.String()) {
			t.Errorf("got %v, and no %s in:\n%.900s", err, c.want, &out)
		}
	}
}

func TestAMessageThatCannotBeSentIsNotWritten(t *testing.T) {
	const addressed = `{"total": 0, "billing": {"email": "kim@example.org"}}`
	store, eml := &order.Store{Email: "tea@shop.example"}, render.Options{Format: render.EML}
	for _, c := range []struct {
		renderer    receiptgen.Renderer
		order, want string
	}{
		{receiptgen.Renderer{Options: eml}, addressed, "store.email: a message needs this address"},
		{receiptgen.Renderer{Options: eml}, `{"total": 0}`, "store.email: a message needs this address; billing.email: a message needs"},
		{receiptgen.Renderer{Options: eml, Store: store}, `{"total": 0, "billing": {"email": "a@example.org, b@example.org"}}`, "billing.email: \"a@"},
		{receiptgen.Renderer{Options: eml, Store: store, Copies: 2}, addressed, "a message has no copies"},
		{receiptgen.Renderer{Options: eml, Store: store, Categories: []string{"food"}}, addressed, "a document with totals"},
		{receiptgen.Renderer{Options: render.Options{Format: render.EML, EInvoice: render.Peppol}, Store: store}, addressed, "no e-invoice can be made"},
		{receiptgen.Renderer{Options: render.Options{Format: render.EML, EInvoice: render.Peppol}, Templates: load("invoice kitchen")}, addressed, "a message has its e-invoice attached"},
	} {
		var out strings.Builder
		if _, err := c.renderer.Render(t.Context(), &out, []byte(c.order)); err == nil || !strings.HasPrefix(err.Error(), c.want) || out.Len() > 0 {
			t.Errorf("got %v and %d bytes, want %s", err, out.Len(), c.want)
		}
	}

	document := must.Get(receiptgen.Renderer{Options: eml, Store: store}.NewDocument(t.Context(), io.Discard))
	_, err := document.Add([]byte(`{"total": 0}`))
	if field, ok := errors.AsType[*order.FieldError](err); !ok || field.Path != "billing.email" {
		t.Errorf("got %v, want an error at billing.email", err)
	}
	must.Get(document.Add([]byte(addressed)))
	if _, err := document.Add([]byte(addressed)); err == nil {
		t.Error("one file took two messages")
	}
}
