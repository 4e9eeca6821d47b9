package render_test

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/internal/listing"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/recordings"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates"
)

func sampleData(name string) *receipt.Data {
	return must.Get(builder.FromJSON(must.Get(fs.ReadFile(templates.Samples(), name+".json")), builder.Options{}))
}

func renderHTML(source string, options render.Options) (out []byte, warnings []string, err error) {
	folder := fstest.MapFS{"a.css": {Data: []byte("@import 'b.css';")}, "b.css": {Data: []byte("\np{columns:2}")}}
	template, err := render.Parse("t.html", source, folder)
	if err != nil {
		return nil, nil, err
	}
	var buffer bytes.Buffer
	options.Format = cmp.Or(options.Format, render.PDF)
	options.NoSystemFonts = true
	warnings, err = template.Render(&buffer, &receipt.Data{Vars: map[string]string{"how": "ruby", "size": "9"}}, options)
	return buffer.Bytes(), warnings, err
}

func TestWhichEngineATemplateGets(t *testing.T) {
	const plain, columns = "<p>a", "<p>\n<p style='color:red;\n columns:2'>"
	browser := func([]byte, render.Paper) ([]byte, error) { return []byte("browser"), nil }
	broken := func([]byte, render.Paper) ([]byte, error) { return nil, errors.New("none here") }
	for _, c := range []struct {
		source  string
		options render.Options
		want    string
	}{
		{plain, render.Options{}, "%PDF"},
		{plain, render.Options{HTMLToPDF: browser}, "browser"},
		{plain, render.Options{HTMLToPDF: browser, Engine: render.EngineAuto}, "%PDF"},
		{plain, render.Options{HTMLToPDF: browser, Format: render.PNG}, "PNG"},
		{plain, render.Options{HTMLToPDF: browser, Engine: render.EngineChromium}, "browser"},
		{plain, render.Options{Engine: render.EngineChromium}, "needs a browser"},
		{plain, render.Options{Engine: render.EngineChromium, Format: render.PNG}, "only PDF"},
		{plain, render.Options{Format: render.Text}, "not text"},
		{plain, render.Options{Engine: "gecko"}, "not auto"},
		{columns, render.Options{HTMLToPDF: browser, Engine: render.EngineAuto}, "browser"},
		{columns, render.Options{HTMLToPDF: broken, Engine: render.EngineAuto}, `t.html:3:2: "columns: 2" needs Chromium: none here`},
		{columns, render.Options{HTMLToPDF: browser, Engine: render.EngineBuiltin}, `t.html:3:2: "columns: 2" needs Chromium, and the built-in`},
		{columns, render.Options{HTMLToPDF: browser, Format: render.ESCPOS}, "only PDF, not escpos"},
		{columns, render.Options{}, "no browser"},
		{"{{#vars.never}}<select>{{/vars.never}}", render.Options{}, "t.html:1:16: the element <select>"},
		{"<table background=a.png>", render.Options{}, "the attribute background"},
		{"<svg><text>a</text></svg>", render.Options{}, "<text> in an SVG"},
		{"<link rel=stylesheet href=a.css><p>", render.Options{}, `b.css:2:3: "columns: 2"`},
		{"<style>:root{--d:ruby} p{display:var(--d)}</style>", render.Options{}, `"display: var(--d)"`},
		{"<style><!-- p{columns:2} --></style>", render.Options{}, `"columns: 2"`},
		{"<!-- <input> --><p style='width:{{vars.size}}px'>", render.Options{}, "%PDF"},
	} {
		out, _, err := renderHTML(c.source, c.options)
		if got := fmt.Sprintf("%.8s %v", out, err); !strings.Contains(got, c.want) {
			t.Errorf("%q with %s and %q: got %q", c.source, c.options.Format, c.options.Engine, got)
		}
	}
}

func TestNothingIsLeftOutInSilence(t *testing.T) {
	for source, want := range map[string]string{
		"<p style='box-shadow:0 0 1px'>a":   `t.html:1:11: "box-shadow: 0 0 1px" is left out`,
		"<p style='display:{{vars.how}}'>a": `"display: ruby" is not laid out`,
		"<{{vars.how}}>a":                   "the element <ruby>",
		"<p style='font-family:Verdana'>a":  `the font "verdana"`,
		"<p>山":                              "no font has Chinese",
		"<style>@font-face{font-family:f;src:url(https://a.example/f.woff2)}</style><p style='font-family:f,serif'>a": `the font "f" is on the web`,
		"<link rel=stylesheet href=https://a.example/a.css>a":                                                         `t.html:1:1: the style sheet "https://a.example/a.css" is on the web`,
		"<style>@import url(//a.example/a.css);</style>a":                                                             "save it, with any fonts, beside the template",
		"<style>.ruby{columns:2}</style><p class={{vars.how}}>a":                                                      `"columns: 2" is not laid out`,
		"<style>.ruby:has(b){color:red}</style><p class={{vars.how}}>a":                                               `the selector ".ruby:has(b)" is not laid out`,
		"<p style='background:url(absent.png)'>a":                                                                     `a background picture is left out: "absent.png"`,
	} {
		if _, warnings, err := renderHTML(source, render.Options{}); len(warnings) != 1 || !strings.Contains(warnings[0], want) {
			t.Errorf("%s: got %q and %v", source, warnings, err)
		}
	}
}

func TestThePaperOfAnHTMLTemplate(t *testing.T) {
	const roll = `<div style="width:72mm;height:100px">a</div>`
	for _, c := range []struct {
		source string
		paper  render.Paper
		want   string
	}{
		{"a", "", "page 1, 595.28 841.89"},
		{"a", "4x6in", "page 1, 288.00 432.00"},
		{"<style>@page{size:a5 landscape}</style>a", "letter", "page 1, 595.28 419.53"},
		{roll, "", "page 1, 226.77 116.00"},
		{`<div style="height:1100px"></div>b`, "", "page 2"},
		{`<div style="width:1000px">a`, "", " 8.58  a"},
		{`<style>@page{@bottom-left{content:counter(page) "of" counter(pages)}}</style><p style="break-after:page">a<p>b`, "", "2of2"},
	} {
		pdf, _, err := renderHTML(c.source, render.Options{Paper: c.paper})
		if got, _ := listing.PDF(pdf); !strings.Contains(got, c.want) {
			t.Errorf("%s: got %v and\n%s", c.source, err, got)
		}
	}
}

func TestTheFirstPageMayHaveItsOwnMargins(t *testing.T) {
	const (
		pages = `@page{size:80px;margin:20px;@top-left{content:"h";font:10px/20px Courier}}`
		body  = `<body style="margin:0;font:10px/20px Courier;widows:1;orphans:1"><i style="position:fixed;bottom:0;right:0">f</i>a<br>b<br>c<br>d`
	)
	// Each letter has its baseline, in points from the bottom.
	for first, want := range map[string]string{
		"":                                     "a36 b21 f21 h51 c36 d21 f21 h51",
		"margin-top:40px":                      "a21 f21 h43.50 b36 c21 f36 h51 d36 f36 h51",
		"margin-bottom:0":                      "a36 b21 c6 f6 h51 d36 f21 h51",
		"margin-top:0;@top-left{content:none}": "a51 b36 c21 f21 d36 f21 h51",
	} {
		pdf, _, err := renderHTML(`<style>@page :first{`+first+`}`+pages+`</style>`+body, render.Options{})
		text, _ := listing.PDF(pdf)
		var letters []string
		for _, match := range regexp.MustCompile(`(\S+) +Liberation.* (\w)\n`).FindAllStringSubmatch(text, -1) {
			letters = append(letters, match[2]+match[1])
		}
		if got := strings.Join(letters, " "); got != want {
			t.Errorf("%s: got %s and %v", first, got, err)
		}
	}
}

func TestAPictureOfAnHTMLTemplateFillsThePrinter(t *testing.T) {
	const source = `<div style="width:72mm;height:10mm;background:#000;color:#fff">a</div><div style="height:10mm;background:#eee"></div>`
	for paper, dots := range map[render.Paper]int{"": 576, render.Roll58: 384} {
		out, _, _ := renderHTML(source, render.Options{Format: render.PNG, Raster: true, Paper: paper})
		picture := must.Get(png.Decode(bytes.NewReader(out))).(*image.Paletted)
		black, pale := picture.ColorIndexAt(dots-2, 40), picture.ColorIndexAt(dots/2, picture.Rect.Dy()-30)
		if picture.Rect.Dx() != dots || black != 0 || pale != 1 {
			t.Errorf("%q: got %v, with the shades %d and %d", paper, picture.Rect, black, pale)
		}
	}
	job, _, _ := renderHTML(source, render.Options{Format: render.ESCPOS, Drawer: render.DrawerAlways})
	if got, _, _ := (listing.Printer{Format: "escpos"}).List(job); !strings.Contains(got, "drawer") || !strings.Contains(got, "cut") {
		t.Errorf("got %s", got)
	}
}

func TestLinksAndCodesOfAnHTMLTemplateWork(t *testing.T) {
	const source = `<div style="width:72mm"><a href="https://shop.example/pay">pay</a><p><barcode type="code128">A-1042</barcode><p><qrcode size="3">hello</qrcode></div>`
	if pdf, _, _ := renderHTML(source, render.Options{}); !bytes.Contains(pdf, []byte("(https://shop.example/pay)")) {
		t.Error("the PDF has no link")
	}
	scanner := recordings.Tool(t, "zbarimg")
	picture, _, _ := renderHTML(source, render.Options{Format: render.PNG, Raster: true, Paper: render.Roll58})
	path := filepath.Join(t.TempDir(), "a.png")
	must.Do(os.WriteFile(path, picture, 0o600))
	if read, _ := exec.CommandContext(t.Context(), scanner, "-q", path).Output(); !bytes.Contains(read, []byte("A-1042")) || !bytes.Contains(read, []byte("hello")) {
		t.Errorf("it scans as %q", read)
	}
}

func TestTheLimitsOfAnHTMLTemplate(t *testing.T) {
	for source, want := range map[string]string{
		strings.Repeat("<div>", 201):                                    "200 levels",
		strings.Repeat("<div>", 2000):                                   "200 levels",
		"<style>" + strings.Repeat("p{color:red}", 10_001) + "</style>": "10000 selectors",
		"<table><td colspan=1000><td>":                                  "1000 columns",
		"<div style='display:grid'>" + strings.Repeat("<p style='grid-area:span 999/span 999'></p>", 3): "2000000 cells",
		"<div style='height:9999999px'>a": "5000 pages",
	} {
		if _, _, err := renderHTML(source, render.Options{}); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%.60s: got %v", source, err)
		}
	}
}

func TestTheStartersNeedNoBrowserAndWarnOfNothing(t *testing.T) {
	for _, path := range must.Get(filepath.Glob("../templates/builtin/starters/*")) {
		template := must.Get(render.ParseFile(path))
		for _, sample := range []string{"unpaid", "refund", "right-to-left"} {
			var pdf bytes.Buffer
			data := sampleData(sample)
			warnings, err := template.Render(&pdf, data, render.Options{Format: render.PDF, Engine: render.EngineBuiltin})
			if text, _ := listing.PDF(pdf.Bytes()); warnings != nil || err != nil || !strings.Contains(text, data.Order.Number) {
				t.Errorf("%s with %s: got %q and %v", path, sample, warnings, err)
			}
		}
	}
}

func FuzzHTMLToPDF(f *testing.F) {
	for _, path := range must.Get(filepath.Glob("testdata/pages/*.html")) {
		f.Add(string(must.Get(os.ReadFile(path))))
	}
	for seed := range uint64(10) {
		f.Add(newLayouts(seed).block(2, ""))
	}
	f.Add(`<style>@layer a.b,c;@layer{p{zoom:2;&>b{@media (width>1px){page:a}}}}@property --a{inherits:false}@page a{margin:-1px}` +
		`@supports not (a:b){*{--a:1px;box-shadow:inset var(--a) 0 red;background:linear-gradient(red,blue) right 1px top/2px repeat-x}}</style>` +
		`<p class="a-{{vars.how}}" style="opacity:.5;border:4px dotted"><b>a</b><input value=b>`)
	f.Fuzz(func(t *testing.T, source string) {
		if pdf, _, err := renderHTML(source, render.Options{}); err == nil && !bytes.HasSuffix(pdf, []byte("%%EOF\n")) {
			t.Error("the PDF is not whole")
		}
	})
}
