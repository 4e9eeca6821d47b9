package receiptgen_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os/exec"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates"
)

const refundedOrder = `{"number": "7", "total": "9.00", "lang": "de",
	"refunds": [{"id": 11, "total": "-2.00"}, {"id": 12, "total": "-3.00"}]}`

func parse(source string) *render.Template { return must.Get(render.Parse("a.txt.tmpl", source, nil)) }

func TestTheRenderersChoices(t *testing.T) {
	number, total := parse("#{{.order.number}}"), parse("{{.totals.total_display}}")
	refunds := parse("{{range .refunds}}{{.id}} {{end}}of {{.totals.refund_total}}")
	for name, c := range map[string]struct {
		renderer receiptgen.Renderer
		want     string
	}{
		"a template and more": {receiptgen.Renderer{Template: number, Templates: []*render.Template{total}}, "#7\n$9.00"},
		"copies":              {receiptgen.Renderer{Templates: []*render.Template{number, total}, Copies: 2}, "#7\n#7\n$9.00\n$9.00"},
		"all refunds":         {receiptgen.Renderer{Template: refunds}, "11 12 of 5"},
		"one refund":          {receiptgen.Renderer{Template: refunds, Refund: 11}, "11 of 5"},
		"the last refund":     {receiptgen.Renderer{Template: refunds, Refund: receiptgen.LastRefund}, "12 of 5"},
		"variables and the order's language": {receiptgen.Renderer{
			Template: parse("{{.vars.till}} {{.i18n.invoice}}"),
			Store:    &order.Store{OrderLanguage: true, Vars: map[string]string{"till": "3"}},
		}, "3 Rechnung"},
	} {
		var out strings.Builder
		if _, err := c.renderer.Render(t.Context(), &out, []byte(refundedOrder)); err != nil || out.String() != c.want {
			t.Errorf("%s: got %q, %v; want %q", name, &out, err, c.want)
		}
	}
}

func TestWhatFailsWritesNothing(t *testing.T) {
	png := render.Options{Format: render.PNG}
	for want, renderer := range map[string]receiptgen.Renderer{
		"no refund 5; its refunds are: 11, 12": {Refund: 5},
		`no format "pfd"; did you mean "pdf"?`: {Options: render.Options{Format: "pfd"}},
		"cannot have copies":                   {Copies: 2, Options: png},
		"write the others to a folder":         {Templates: []*render.Template{parse("a"), parse("b")}, Options: png},
		"the second fails":                     {Templates: []*render.Template{parse("a"), parse(`{{fail "the second fails"}}`)}},
	} {
		var out strings.Builder
		_, err := renderer.Render(t.Context(), &out, []byte(refundedOrder))
		if err == nil || !strings.Contains(err.Error(), want) || out.Len() > 0 {
			t.Errorf("got %v and %q, want only %q", err, &out, want)
		}
	}
}

func TestJSONIsALineForEachOrderWhateverTheTemplates(t *testing.T) {
	renderer := receiptgen.Renderer{Templates: []*render.Template{parse("a"), parse("b")}, Copies: 2}
	renderer.Options.Format = render.JSON
	var out strings.Builder
	document := must.Get(renderer.NewDocument(t.Context(), &out))
	must.Get(document.Add(orderJSON))
	must.Get(document.Add(orderJSON))
	must.Do(document.Close())
	if got := out.String(); strings.Count(got, "\n") != 2 || strings.Count(got, `{"order":{`) != 2 {
		t.Errorf("got %s", got)
	}
}

func TestAZeroNowIsTheClocksEverywhere(t *testing.T) {
	synctest.Test(t, func(t *testing.T) { // whose clock stands at the start of 2000
		data := must.Get(builder.FromJSON(orderJSON, builder.Options{}))
		var pdf bytes.Buffer
		must.Get(parse("a").Render(&pdf, data, render.Options{Format: render.PDF}))
		if data.Order.Printed.Year != "2000" || !bytes.Contains(pdf.Bytes(), []byte("D:20000101")) {
			t.Errorf("printed in %q, or the PDF is of another day", data.Order.Printed.Year)
		}
	})
}

func TestTheContextReachesTheBrowser(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	renderer := receiptgen.Renderer{Template: must.Get(templates.Load("email")), Options: render.Options{Format: render.PDF}}
	renderer.Options.HTMLToPDFContext = func(ctx context.Context, _ []byte, _ render.Paper) ([]byte, error) {
		cancel()
		return nil, ctx.Err()
	}
	if _, err := renderer.Render(ctx, io.Discard, orderJSON); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// The floors of docs/architecture.md.
func TestTheGroundImportsNothingAboveIt(t *testing.T) {
	const module = "github.com/receiptgen/receiptgen"
	list := exec.CommandContext(t.Context(), "go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./internal/...")
	for line := range strings.Lines(string(must.Get(list.Output()))) {
		paths := strings.Fields(line)
		for _, imported := range paths[1:] {
			isAbove := strings.HasPrefix(imported, module) && !strings.HasPrefix(imported, module+"/internal/")
			if isAbove && !strings.Contains(paths[0], "/testkit/") {
				t.Errorf("%s imports %s", paths[0], imported)
			}
		}
	}
}
