package render_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/render"
)

func TestOrderTextLeavesNoAttribute(t *testing.T) {
	const hostile = `"><cut/><x a='`
	data := selling(hostile, "")
	data.Lines[0].Name = hostile
	data.Order.Number = "</title>" + hostile
	data.Store.Logo = "https://shop.example/a.png?" + hostile
	data.Order.PaymentURL = "javascript:alert(1)"
	data.Hints.Locale = "en\x1b" + hostile
	for name, source := range map[string]string{
		"a.xml":       `<receipt title="{{order.number}}"><image src="{{store.logo}}"/><link href="{{order.payment_url}}">{{lines.0.name}}</link></receipt>`,
		"a.xml.tmpl":  `<receipt title='{{.order.number}}'><image src="{{.store.logo}}"/><barcode>{{.order.number}}</barcode></receipt>`,
		"a.html":      `<img src="{{store.logo}}"><a href="{{order.payment_url}}">a</a><a href='{{{order.payment_url}}}'>a</a>`,
		"a.html.tmpl": `<img src="{{.store.logo}}"><a href="{{.order.payment_url}}">a</a>`,
	} {
		page, _ := try(name, source, data, render.Options{Format: render.HTML})
		isHarmed := slices.ContainsFunc([]string{"<cut", "<x", "javascript:", "\x1b"}, func(harm string) bool { return strings.Contains(page, harm) })
		if isHarmed || strings.Count(page, "</title>") != 1 || !strings.Contains(page, `<img `) {
			t.Errorf("%s gives:\n%s", name, page)
		}
	}
}

func TestAnOrderTakesNoPictureFromTheTemplatesFolder(t *testing.T) {
	data := must.Get(builder.FromJSON([]byte(`{"order":{"total":0},"store":{"logo":"logo.png"}}`), builder.Options{}))
	for name, source := range map[string]string{"a.xml": `<receipt><image src="{{store.logo}}"/></receipt>`, "a.html": `<img src="{{store.logo}}">`} {
		if page, _ := try(name, source, data, render.Options{Format: render.HTML}); strings.Contains(page, "base64") {
			t.Errorf("%s shows the picture", name)
		}
	}
}

func TestHTMLTemplatesAsPeopleSaveThem(t *testing.T) {
	files := fstest.MapFS{
		"windows.html":  {Data: []byte(`<html><head><meta charset="windows-1252"></head><body>Caf` + "\xe9 \x80</body></html>")},
		"japanese.html": {Data: []byte(`<meta charset="Shift_JIS">` + "\x97\xcc\x8e\xfb\x8f\x91")},
		"assets.html":   {Data: []byte(`<style>@font-face{src:url("a.woff2")} p{background:url(logo.png)}</style>`)},
		"code.html":     {Data: []byte(`<div style="width:92px"><qrcode>a</qrcode></div>`)},
		"empty.html":    {Data: []byte(" \n")},
		"a.woff2":       {Data: []byte("wOF2....")},
		"logo.png":      folder["logo.png"],
	}
	for name, want := range map[string]string{
		"windows.html": `charset="utf-8"(?s:.*)Café €`, "japanese.html": "領収書", "code.html": `<svg [^>]*height:auto`,
		"assets.html": `url\("?data:font/woff2;base64,.*url\("?data:image/png`, "empty.html": "empty.html: the template is empty",
	} {
		var page strings.Builder
		template, err := render.ParseFS(files, name)
		if err == nil {
			_, err = template.Render(&page, selling("", ""), render.Options{})
		}
		if got := fmt.Sprint(&page, err); !regexp.MustCompile(want).MatchString(got) || strings.Contains(got, "1252") || strings.Contains(got, "Shift_JIS") {
			t.Errorf("%s: no %s in:\n%.2000s", name, want, got)
		}
	}
}

func TestAnHTMLReceiptAsWideAsARollIsPrintedOnOne(t *testing.T) {
	for source, want := range map[string]render.Paper{`<div style="width: 72mm">a</div>`: render.Roll80, `<div style="width: 100%">a</div>`: render.A4} {
		got, _ := try("a.html", source, selling("", ""), render.Options{
			Format: render.PDF, HTMLToPDF: func(_ []byte, paper render.Paper) ([]byte, error) { return []byte(paper), nil },
		})
		if got != string(want) {
			t.Errorf("%s is printed on %s", source, got)
		}
	}
}

func FuzzHTML(f *testing.F) {
	f.Add(`<meta charset="koi8-r"><div style="width:72mm;background:url('logo.png')"><a href="{{store.url}}"><qrcode>a</qrcode><img src=logo.png>`)
	data := selling("<script>", "")
	f.Fuzz(func(t *testing.T, source string) {
		if page, _ := try("a.html", source+"{{lines.0.name}}", data, render.Options{}); strings.Count(page, "<script>") > strings.Count(source, "<") {
			t.Errorf("a name became markup in %q", page)
		}
	})
}
