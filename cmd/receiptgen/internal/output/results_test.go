package output

import (
	"io"
	"path/filepath"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/input"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/render"
)

func TestOnlyABatchOfCreditNotesSkipsOrdersWithoutARefund(t *testing.T) {
	const plain = `{"total": 9, "billing": {"email": "kim@example.org"}}`
	const refunded = `{"total": 9, "refunds": [{"total": -2}], "billing": {"email": "kim@example.org"}}`
	inFolderWith(t, map[string]string{"plain.json": plain})
	for _, c := range []struct {
		templates, inputs, stdin string
		format                   render.Format
		want                     string // a letter for each order: written, or skipped
	}{
		{"refund", "", plain, "", "w"},
		{"refund", "", refunded, "", "w"},
		{"refund", "", "[" + plain + "]", "", "s"},
		{"refund", "", plain + refunded + plain, "", "sws"},
		{"refund", "plain.json", "", "", "w"},
		{"refund", "plain.json plain.json", "", "", "ss"},
		{"refund", ".", "", "", "s"},
		{"refund", "", plain + plain, render.JSON, "ww"},
		{"invoice refund", "", plain + plain, "", "ww"},
		{"kitchen", "", plain + plain, "", "ww"},
		{"email refund", "", plain + refunded, render.EML, "sw"},
		{"email", "", plain + plain, render.EML, "ww"},
	} {
		run := newRun(strings.Fields(c.templates)...)
		run.Renderer.Store = &order.Store{Email: "tea@shop.example"}
		run.Renderer.Options.Format = c.format
		run.Guard = &Guard{Inputs: strings.Fields(c.inputs), Reader: input.Reader{Stdin: strings.NewReader(c.stdin)}}
		got := ""
		for r := range run.Results(t.Context(), must.Get(run.ToStream(t.Context(), io.Discard, false)), 1) {
			must.Do(r.Err)
			if r.Skipped == NoRefund {
				got += "s"
			} else if r.part != nil || r.output != nil {
				got += "w"
			}
		}
		if got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestAFolderHasOneFileForAMessageAndNoneForAMissingRefund(t *testing.T) {
	for format, want := range map[render.Format]string{
		render.EML: "receipt-7.eml", render.JSON: "receipt-7.json", render.PDF: "email-7.pdf invoice-7.pdf",
	} {
		inFolderWith(t, nil)
		run := newRun("email", "invoice", "refund")
		run.Renderer.Store = &order.Store{Email: "tea@shop.example"}
		run.Renderer.Options.Format = format
		run.Guard.Reader.Stdin = strings.NewReader(`{"number": "7", "total": 0, "billing": {"email": "kim@example.org"}}`)
		sink := must.Get(run.ToFolder(".", ""))
		for r := range run.Results(t.Context(), sink, 1) {
			must.Do(r.Err)
			must.Do(sink.Put(t.Context(), r))
		}
		if got := strings.Join(must.Get(filepath.Glob("*")), " "); got != want {
			t.Errorf("%s: got %s, want %s", format, got, want)
		}
	}
}
