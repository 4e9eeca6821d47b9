package render_test

import (
	"bytes"
	"encoding/base64"
	"image"
	"image/png"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
)

// bodyOf returns the HTML of a Mustache template whose folder has some files, with URI for their picture.
func bodyOf(source string, data *receipt.Data) (body string, warnings []string) {
	var picture, out bytes.Buffer
	must.Do(png.Encode(&picture, image.NewGray(image.Rect(0, 0, 1, 1))))
	file := &fstest.MapFile{Data: picture.Bytes()}
	folder := fstest.MapFS{
		"logo.png": file, "my logo.png": file, "50% off #2.png": file, "img/TEA.png": file, "secret.png": file,
		"a.css": {Data: []byte("p{color:red}")}, "secret.css": {Data: []byte("p{color:blue}")},
	}
	template := must.Get(render.Parse("t.html", "<body>"+source+"</body>", folder))
	warnings = must.Get(template.Render(&out, data, render.Options{Format: render.HTML}))
	body = strings.TrimSuffix(strings.TrimPrefix(out.String(), "<body>"), "</body>")
	return strings.ReplaceAll(body, "data:image/png;base64,"+base64.StdEncoding.EncodeToString(picture.Bytes()), "URI"), warnings
}

func withValue(value string) *receipt.Data { return &receipt.Data{Vars: map[string]string{"v": value}} }

func TestFilesAreFoundHoweverTheyAreWritten(t *testing.T) {
	const unchanged = ""
	for source, want := range map[string]string{
		`<img src=logo.png alt=a>`:                                                   `<img src="URI" alt=a>`,
		`<IMG alt="a > b" data-src=x SRC = 'logo.png?v=2#top'/>`:                     `<IMG alt="a > b" data-src=x SRC = "URI"/>`,
		`<img src="my%20logo.png"><img src="50% off #2.png">`:                        `<img src="URI"><img src="URI">`,
		`<img src="img/{{vars.v}}.png">`:                                             `<img src="URI">`,
		`<p style="background:url(&quot;logo.png&quot;);font:'a'">`:                  `<p style="background:url(URI);font:'a'">`,
		`<svg style='fill:url(logo.png);font:"a"'></svg>`:                            `<svg style='fill:url(URI);font:"a"'></svg>`,
		`<style>p{a:URL( "my%20logo.png?x" )}</style>`:                               `<style>p{a:url(URI)}</style>`,
		`<style>@import "a.css"; @import url(a.css) print;</style>`:                  `<style>p{color:red} @media print {p{color:red}}</style>`,
		`<link href=a.css?v=3 rel=stylesheet>`:                                       `<style media="all">p{color:red}</style>`,
		`<img src="cid:logo"><img alt><img src>`:                                     unchanged,
		`<style>/* url(logo.png) */ p{content:"url(logo.png)"}</style>url(logo.png)`: unchanged,
	} {
		if want == unchanged {
			want = source
		}
		if got, warnings := bodyOf(source, withValue("TEA")); got != want || warnings != nil {
			t.Errorf("%s\n got %s %q\nwant %s", source, got, warnings, want)
		}
	}
}

func TestAnOrderCannotNameAFileForCSS(t *testing.T) {
	for source, name := range map[string]string{
		`<p style="background:url({{vars.v}})">`:  "secret.png",
		`<style>p{a:url("{{vars.v}}")}</style>`:   "secret.png",
		`<style>@import "{{vars.v}}";</style>`:    "secret.css",
		`<link rel=stylesheet href="{{vars.v}}">`: "secret.css",
	} {
		if got, _ := bodyOf(source, withValue(name)); got != strings.Replace(source, "{{vars.v}}", name, 1) {
			t.Errorf("%s gives %s", source, got)
		}
	}
}

func TestReceiptDataCannotNameAPicture(t *testing.T) {
	const posted = `{"order": {"number": "7"}, "totals": {"total": 2}, "presentation_hints": {},
		"lines": [{"name": "a", "image": "secret.png"}, {"name": "b", "image": "https://shop.example/b.png"}]}`
	data := must.Get(builder.FromJSON([]byte(posted), builder.Options{}))
	got, _ := bodyOf(`{{#lines}}<img src="{{image}}">{{/lines}}{{#statement.lines}}<img src="{{image}}">{{/statement.lines}}`, data)
	if strings.Contains(got, "URI") || !strings.Contains(got, "b.png") {
		t.Errorf("got %s", got)
	}
	if said := strings.Join(data.Warnings, "\n"); !strings.Contains(said, `lines[0].image: "secret.png" is ignored`) {
		t.Errorf("it warns %q", said)
	}
}

func TestAValueInCSSStaysAValue(t *testing.T) {
	const attribute = `<p style="color:{{vars.v}}">`
	for _, c := range []struct{ source, value, want string }{
		{attribute, "#0a7", "#0a7"},
		{attribute, "rgb(1 2 3 / 50%)", "rgb(1 2 3 / 50%)"},
		{attribute, "calc(100% - 2mm)", "calc(100% - 2mm)"},
		{attribute, "red;display:none", `red\3b display\3a none`},
		{attribute, "red !important", `red\20 \21 important`},
		{attribute, "url(a)", `url\28 a\29 `},
		{attribute, "rgb(url(a))", `rgb\28 url\28 a\29 \29 `},
		{attribute, "rgb(", `rgb\28 `},
		{attribute, "/*", `\2f \2a `},
		{`<p style="{{{vars.v}}}">`, "display:none", `display\3a none`},
		{`<STYLE media=all>p{font:{{vars.v}};}</STYLE>`, `"Open Sans", serif`, `"Open Sans", serif`},
		{`<style>p{color:{{vars.v}};}</style>`, "a}b{c:d", `a\7d b\7b c\3a d`},
		{`<style>p{font:{{vars.v}};}</style>`, `"</style>"`, `\22 \3c \2f style\3e \22 `},
		{`<style>@media (width < 9in){p:after{content:"{{vars.v}}"}}</style>`, `A & B: "c";<`, `A & B: \22 c\22 ;\3c `},
		{`<style>p{a:url({{vars.v}})}</style>`, "https://a.example/b?c=d;e) f", `https://a.example/b?c=d;e\29 \20 f`},
		{`<style>p{}</style>{{vars.v}}`, "a: b;", "a: b;"},
		{`<style title="{{vars.v}}"></style><styled>`, "a: b;", "a: b;"},
		{`<styled>{{vars.v}}`, "a: b;", "a: b;"},
	} {
		want := strings.NewReplacer("{{{vars.v}}}", c.want, "{{vars.v}}", c.want).Replace(c.source)
		if got, _ := bodyOf(c.source, withValue(c.value)); strings.ReplaceAll(got, "&#x2F;", "/") != want {
			t.Errorf("%q\n got %s\nwant %s", c.value, got, want)
		}
	}
}

func TestBarcodeElements(t *testing.T) {
	for source, want := range map[string]string{
		`<qrcode>a &amp; b</qrcode>!`:                  `aria-label="a &amp; b"`,
		`<BARCODE type=code128><b>12</b>34</BARCODE>!`: `aria-label="1234"`,
		`<qrcode data-value="x"/>!<qrcode></qrcode>`:   `aria-label="x"`,
		`<barcode data-value='a>b' type="code39x">!`:   `aria-label="a&gt;b"`,
	} {
		if got, _ := bodyOf(source, withValue("")); !strings.Contains(got, want) || !strings.HasSuffix(got, "</span>!") {
			t.Errorf("%s gives %.300s", source, got)
		}
	}
}

func TestAnSVGFileKeepsItsSize(t *testing.T) {
	folder := fstest.MapFS{
		"mark.svg": {Data: []byte(`<svg xmlns="http://www.w3.org/2000/svg" width="120" height="40"/>`)},
		"blur.svg": {Data: []byte(`<svg xmlns="http://www.w3.org/2000/svg" width="120" height="40" filter="url(#a)"/>`)},
	}
	browser := func([]byte, render.Paper) ([]byte, error) { return []byte("browser"), nil }
	auto := func(format render.Format, hasBrowser bool) render.Options {
		return render.Options{Format: format, Engine: render.EngineAuto, HTMLToPDF: browser, HasBrowser: func() bool { return hasBrowser }}
	}
	for _, c := range []struct {
		source        string
		options       render.Options
		want, warning string
	}{
		{`<img src=mark.svg>`, auto(render.HTML, true), "data:image/svg+xml", ""},
		{`<img src=mark.svg width=9>`, auto(render.HTML, true), "data:image/png", ""},
		{`<img src=mark.svg style="height:9px">`, auto(render.HTML, true), "data:image/png", ""},
		{`<img src=blur.svg width=9>`, auto(render.HTML, true), "data:image/svg+xml", ""},
		{`<img src=mark.svg>`, auto(render.PDF, true), "q 90.00000 0 0 30.00000 ", ""},
		{`<img src=blur.svg>`, auto(render.PDF, true), "browser", ""},
		{`<img src=blur.svg>`, auto(render.PDF, false), "%PDF", "the property filter"},
		{`<img src=blur.svg>`, auto(render.PNG, true), "PNG", "the property filter"},
		{`<img src=absent.svg>`, auto(render.PDF, true), "%PDF", "absent.svg"},
		{`<style>.unused{background:url(absent.png)}</style>a`, auto(render.PDF, true), "%PDF", ""},
	} {
		var out bytes.Buffer
		said := strings.Join(must.Get(must.Get(render.Parse("t.html", c.source, folder)).Render(&out, new(receipt.Data), c.options)), "\n")
		if !strings.Contains(out.String(), c.want) || !strings.Contains(said, c.warning) || c.warning == "" && said != "" {
			t.Errorf("%s as %s: got %.40q, and the warnings %q", c.source, c.options.Format, &out, said)
		}
	}
}
