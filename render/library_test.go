package render_test

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/render"
)

func TestACallersOwnFunctions(t *testing.T) {
	files := fstest.MapFS{"shop/a.txt.tmpl": {Data: []byte(`{{points .statement.total}} {{template "part"}}`)}, "shop/part.tmpl": {Data: []byte("points")}}
	parser := render.Parser{Funcs: map[string]any{"points": func(total decimal.Decimal) int64 { return total.IntPart() }}}
	var out strings.Builder
	must.Get(must.Get(parser.ParseFS(files, "shop/a.txt.tmpl")).Render(&out, selling("", ""), render.Options{}))
	if findings := must.Get(parser.LintFS(files, "shop/a.txt.tmpl", nil, render.Options{})); out.String() != "1234 points" || findings != nil {
		t.Errorf("got %q, and the findings %v", &out, findings)
	}
	if findings := must.Get(render.LintFS(files, "shop/a.txt.tmpl", nil, render.Options{})); len(findings) != 1 {
		t.Errorf("without the function, the findings are %v", findings)
	}
	_, err := render.ParseFS(files, "shop/a.txt.tmpl")
	if finding, ok := errors.AsType[*render.Finding](err); !ok || finding.Column != 3 {
		t.Errorf("without the function: %v", err)
	}
}

func TestAFaultWhileRunningIsAFinding(t *testing.T) {
	for _, source := range []string{"<receipt>\n{{div 1 0}}</receipt>", "<receipt>\n<text>"} {
		_, err := must.Get(render.Parse("a.xml.tmpl", source, nil)).Render(io.Discard, selling("", ""), render.Options{})
		if finding, ok := errors.AsType[*render.Finding](err); !ok || finding.Line != 2 {
			t.Errorf("%q gives %#v", source, err)
		}
	}
}

func TestRenderingEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	parser := render.Parser{Funcs: map[string]any{"cancel": func() string { cancel(); return "" }}}
	var out strings.Builder
	endless := must.Get(parser.Parse("a.txt.tmpl", `a{{cancel}}{{range 50000000000}}{{end}}`, nil))
	if _, err := endless.RenderContext(ctx, &out, selling("", ""), render.Options{}); !errors.Is(err, context.Canceled) || out.Len() > 0 {
		t.Errorf("got %v, after %q", err, &out)
	}
}

func TestTheSearchForFontsCanBeTurnedOff(t *testing.T) {
	_, warnings := builtin(t, "receipt", selling("弁当", ""), render.Options{Format: render.PDF, NoSystemFonts: true})
	if len(warnings) != 1 || !strings.HasPrefix(warnings[0], "no font has Chinese") || strings.Contains(warnings[0], "--") {
		t.Errorf("the warnings are %q", warnings)
	}
}
