package render_test

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates"
)

func TestGoTemplates(t *testing.T) {
	for source, want := range map[string]string{
		`{{if .totals.refund_total}}some{{else}}none, {{.totals.refund_total}}{{end}}`:                                     "none, 0",
		`[{{.store.logo}}{{(first .tax_summary).rate}}{{.i18n.total}}]`:                                                    "[8Total]",
		`{{add 0.1 0.2}} {{mul .statement.total 3}} {{div 1 8}} {{round 2.675 2}} {{sub 1 1}} {{mod 7 4}} {{max 1 "2.5"}}`: "0.3 118.98 0.125 2.68 0 3 2.5",
		`{{money (neg 1234.5)}} {{number 1200.5}} {{percent 8.875}} {{printf "%6.1f|%d" .statement.total (len .lines)}}`:   "-$1,234.50 1,200.5 8.875%   39.7|4",
		`{{eq (index .lines 1).qty 2}} {{gt .statement.total 39.659}} {{lt "a" "b"}} {{eq .order.number "x" "1042"}}`:      "true true true true",
		`{{width "弁当é"}} [{{padLeft 5 "弁当"}}] [{{padRight 3 "é"}}] {{trunc 3 "弁当"}} [{{center 5 "a"}}] {{repeat 3 "="}}`:   "5 [ 弁当] [é  ] 弁 [  a] ===",
		`{{spread 16 "one two three" "1 234,50 $"}}|{{wrap 5 "aa bb cc" | indent 1}}|{{columns}}`:                          "one two three\n      1 234,50 $| aa bb\n cc|48",
		`{{abbrev 6 "Sourdough"}} {{abbrev 6 "Tea"}} {{substr 1 3 "Łódź"}} {{substr 2 -1 "弁当箱"}}`:                          "Sou... Tea ód 当箱",
		`{{range $i, $l := .lines}}{{if $i}}, {{end}}{{$l.sku | lower}}{{end}}`:                                            "hat-01, caf-02, che-11, brd-04",
		`{{$x := .order}}{{$x = .cashier}}{{$x.name}} {{(dict "a" .totals).a.line_count}} {{template "part" .order}}`:      "Till 1 4 part 1042",
		`{{toJson .cashier}} {{keys .cashier}} {{range $k, $v := .cashier}}{{$v}};{{end}}`:                                 `{"id":2,"name":"Till 1"} [id name] 2;Till 1;`,

		`{{printf "%03d|%03d|%c" .totals.line_count .order.number (add 60 5)}} [{{print .store.logo}}{{toString .store.logo}}]`: "004|1042|A []",
		`{{if .fiscal.extra_fields}}a{{end}}{{if .fiscal.x}}b{{end}}{{.vars.none}}{{.order.fields.none}}{{label "de" "total"}}`: "Summe",
		`{{addDays 35 .order.created | date "EEE d MMM y"}}|{{(utc .order.created).iso}}`:                                       "Sat 1 Aug 2026|2026-06-27T14:42:00Z",

		"\n {{.totals.totl}}":       `a.txt.tmpl:2:11: no field "totl"; did you mean "total"?`,
		`{{.lines.name}}`:           `a.txt.tmpl:1:9: no field "name" in the list lines; loop over it, or pick one item`,
		`{{(dict "a" 1).b}}`:        `no field "b"`,
		"a {{if\u00a0.order.id}}":   `a.txt.tmpl:1:7: a no-break or other special space (U+00A0) is inside {{ }}, as in text from a web page; type a plain space`,
		"{{\u200b.order.id}}":       `a.txt.tmpl:1:3: an invisible character (U+200B) is inside {{ }}; delete it, or type the action anew`,
		"{{print “a”}}":             `a.txt.tmpl:1:9: a curly quote (“) is inside {{ }}; type a straight one (")`,
		`a {{if .order.id}}`:        `a.txt.tmpl:1:3: {{if}} is never closed with {{end}}`,
		`{{.order.id}} {{.order.id`: `a.txt.tmpl:1:15: unclosed action`,
		`{{div 1 0}}`:               `a.txt.tmpl:1:3: div: division by zero`,
		`{{add 1 "x"}}`:             `add: "x" is not an amount`,
		`{{env "HOME"}}`:            `no function "env"`,
		`{{_leave}}`:                `no function "_leave"`,
		`{{template "../x"}}`:       `"../x" is outside the template's folder`,
		`{{define "a"}}{{template "a"}}{{end}}{{template "a"}}`:                 "over the limit of 32 levels of includes",
		`{{$x := repeat 100000 "x"}}{{range 1000}}{{$x}}{{end}}`:                "over the limit of 64 MiB of output",
		`{{repeat 2000000000 "x"}}`:                                             "over the limit of 64 MiB of output",
		`{{$x := "aa"}}{{range 99}}{{$x = print $x $x}}{{end}}`:                 "MiB of memory for a template",
		`{{$x := list (repeat 999 "x")}}{{range 99}}{{$x = list $x $x}}{{end}}`: "MiB of memory for a template",
		`{{$x := repeat 99999 "x"}}{{replace "x" $x $x}}`:                       "MiB of memory for a template",
		`{{printf (repeat 9999 "%999999[1]d") 1}}`:                              "MiB of memory for a template",
		`{{$x := 9}}{{range 99}}{{$x = mul $x $x}}{{end}}`:                      "over the limit of 40 characters in a number",
		strings.Repeat("x", 1<<20+1):                                            "over the limit of 1 MiB for a template's source",
	} {
		if got, _ := try("a.txt.tmpl", source, sample("coupon"), render.Options{}); !strings.HasSuffix(got, want) {
			t.Errorf("%.100s:\n got %.200q\nwant %q", source, got, want)
		}
	}
}

func TestWCPOSDialect(t *testing.T) {
	data := sample("coupon")
	data.Lines[0].SKU, data.Store.Name = "0", "Bob's <b>best</b> & <script>"
	data.Totals.Tax = decimal.RequireFromString("376.289411214465712")
	for source, want := range map[string]string{
		`{{#payments.0}}{{method_title}} {{tendered_display}}{{/payments.0}}{{^refunds.0}}!{{/refunds.0}}`:                                      "Cash $50.00!",
		`{{#totals.refund_total}}x{{/totals.refund_total}}{{totals.refund_total}}|{{totals.refund_total_display}}|{{totals.net_total_display}}`: "0||$0.00",
		`{{#lines.0.sku}}x{{/lines.0.sku}}{{has_tax_summary}}{{order.needs_payment}}{{lines}}{{order}}`:                                         "1",
		`{{totals.tax_total}} {{#t}}text{{/t}} {{#store.address_lines}}({{.}}){{/store.address_lines}}`:                                         "376.28941121447 text (12 Market Street)(Albany, NY 12207)(United States)",
		`{{store.name}}|{{{store.name}}}`:                            "Bob&#039;s &lt;b&gt;best&lt;/b&gt; &amp; &lt;script&gt;|Bob&#039;s <b>best</b> & &lt;script&gt;",
		`a<!-- {{#lines}} -->b{{#order}}{{> part}}{{/order}}`:        "ab<i>1042</i>",
		`<barcode> </barcode><BARCODE type="ean13">x&amp;</BARCODE>`: "x&amp;",
	} {
		if got, _ := try("a.html", source, data, render.Options{}); !strings.Contains(got, "<body>\n"+want+"</body>") {
			t.Errorf("%s:\n got %q\nwant %q", source, got[strings.Index(got, "<body>")+1:], want)
		}
	}
	got, _ := try("a.html", `<barcode type="code128" height="9">1</barcode><qrcode data-value="x"></qrcode><img src="logo.png">`, data, render.Options{})
	if strings.Count(got, "<svg") != 2 || !strings.Contains(got, `height="9"`) || !strings.Contains(got, `<img src="data:image/png;base64,`) {
		t.Errorf("barcodes and pictures are not drawn: %.900s", got)
	}
	if got, _ := try("a.xml", "{{> loop}}", data, render.Options{}); got != "loop.xml:1:1: over the limit of 32 levels of includes" {
		t.Errorf("a partial that includes itself gives %q", got)
	}
	if got, _ := try("a.html", "x", data, render.Options{Format: render.PDF}); !strings.HasPrefix(got, "%PDF") {
		t.Errorf("a PDF without a browser gives %q", got)
	}
}

func writeTemplate(t *testing.T, name, source string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	must.Do(os.WriteFile(path, []byte(source), 0o600))
	return path
}

func TestALinkLeadsNoTemplateOutOfItsFolder(t *testing.T) {
	path := writeTemplate(t, "a.txt.tmpl", `{{template "link"}}`)
	if err := os.Symlink(writeTemplate(t, "secret", "secret"), filepath.Join(filepath.Dir(path), "link")); err != nil {
		t.Skip("no symbolic links here:", err)
	}
	if _, err := render.ParseFile(path); err == nil || !strings.Contains(err.Error(), "cannot be read") {
		t.Errorf("got %v", err)
	}
}

func TestLint(t *testing.T) {
	for _, c := range []struct{ name, source, want string }{
		{"a.xml.tmpl", `<receipt paper-width="32">
<txt>{{.order.numbr}}</txt>
{{range .refunds}}
<row><col width="30">{{.reason}}</col><col width="12" align="rigth">{{.amount}}</col></row>
{{if false}}<line styl="x"/>{{.reason | uper}}
{{end}}</receipt>`, `2:1: no element <txt>; did you mean "text"?
2:14: no field "numbr"; did you mean "number"?
3:1: {{range}} is never closed with {{end}}
4:1: the row is 42 characters wide, and the paper 32
4:55: <col> align="rigth" is not allowed; did you mean "right"?
4:71: "amount" prints a raw amount; did you mean "amount_display"? (warning)
5:19: <line> has no attribute "styl"; did you mean "style"?
5:41: no function "uper"; did you mean "upper"?
`},
		{"a.html", `<!-- {{nothing}} -->{{#lines}}{{#meta}}{{kye}}{{/lines}}
{{lines.length}} {{/x}} {{> none}} {{totals.total}} {{open`, `1:31: the section {{#meta}} is never closed
1:40: no field "kye"; did you mean "key"?
2:1: no field "length" in the list lines; loop over it, or pick one item
2:18: {{/x}} closes no section
2:25: no template "none" in this file or its folder
2:36: "total" prints a raw amount; did you mean "total_display"? (warning)
2:53: {{ is never closed with }}
`},
		{"a.xml", `<receipt>{{#lines}}<bold>{{/lines}}</receipt>`, "1:36: </receipt> comes where </bold> is due\n"},
		{"a.xml", `<receipt><row>{{#t}}<col width="40"/>{{/t}}{{^t}}<col width="40"/>{{/t}}</row><feed lines="{{totals.line_count}}"/></receipt>`, ""},
		{"a.xml", `<receipt><!-- {{#section}}…{{/section}} -->{{customer.tax_id}} {{i18n.included_tax}}</receipt>`, ""},
		{"a.xml.tmpl", must.Get(templates.Source("invoice")), ""},
		{"a.xml.tmpl", must.Get(templates.Source("receipt")), ""},
		{"a.html.tmpl", must.Get(templates.Source("email")), ""},
	} {
		path, got := writeTemplate(t, c.name, c.source), ""
		for _, finding := range must.Get(render.LintFile(path, []*receipt.Data{sample("coupon")}, render.Options{})) {
			if got += strings.TrimPrefix(finding.Error(), path+":"); finding.Warning {
				got += " (warning)"
			}
			got += "\n"
		}
		if got != c.want {
			t.Errorf("%.80s:\n got %s\nwant %s", c.source, got, c.want)
		}
	}
}

func FuzzGoTemplate(f *testing.F) {
	f.Add(`{{template "builtin/gift" .}}{{define "code"}}{{template "default/code" .}}{{.vars.a}}{{end}}`)
	f.Add(`<receipt>{{addDays 1 .order.created | date "EEE 'a' yy QQ zzzz"}}{{printf "%03d%c" 1 65}}{{label "de" "total"}}</receipt>`)
	data := sample("coupon")
	f.Fuzz(func(t *testing.T, source string) {
		template, err := render.Parse("a.xml.tmpl", source, folder)
		if err != nil {
			return
		}
		ctx, stop := context.WithTimeout(t.Context(), time.Second)
		defer stop()
		var out strings.Builder
		if _, err := template.RenderContext(ctx, &out, data, render.Options{}); err != nil && out.Len() > 0 {
			t.Errorf("%v, after writing %q", err, &out)
		}
	})
}
