package webpage_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/render/internal/fonts"
	"github.com/receiptgen/receiptgen/render/internal/layout"
	"github.com/receiptgen/receiptgen/render/internal/source"
	"github.com/receiptgen/receiptgen/render/internal/webpage"
)

func TestPagesAndTheirSizes(t *testing.T) {
	a4, roll := webpage.Medium{Width: 210, Height: 297}, webpage.Medium{Width: 80}
	picture, head := webpage.Medium{Width: 210, Height: 297, IsPicture: true}, webpage.Medium{Width: 80, IsPicture: true, Dots: 576}
	const long = `<div style="height:1500px"></div>`
	for _, c := range []struct {
		medium      webpage.Medium
		rules, html string
		want        string // pages × width × height, in points
	}{
		{a4, "", long, "2×595×842"},
		{a4, "@page{size:landscape}", "", "1×842×595"},
		{a4, "@page{size:portrait}", "", "1×595×842"},
		{a4, "@page{size:4in 6in} @page{margin:0}", "", "1×288×432"},
		{a4, "@page{size:80mm auto}", "", "1×595×842"},
		{a4, "@page{size:100px;margin:0}", `<div style="height:100px;margin-bottom:9px"></div>`, "1×75×75"},
		{a4, "@page{size:100px;margin:0} html{padding-bottom:9px}", `<div style="height:100px"></div>`, "2×75×75"},
		{a4, "@page{size:100px;margin:0}", `<div style="height:140px;width:150px"></div>`, "1×75×75"},
		{a4, "@page{size:100px;margin:0}", `<body dir=rtl><div style="height:140px;width:150px"></div>`, "1×75×75"},
		{a4, "@page{size:100px;margin:0}", `<div style="overflow:hidden"><div style="height:140px;width:150px"></div>`, "2×75×75"},
		{a4, "@page{size:100px;margin:0}", `<div style="position:absolute;top:150px">a</div>`, "2×75×75"},
		{a4, "@page{size:100px;margin:0}", `<div style="position:fixed;top:150px;height:9px"></div>`, "1×75×75"},
		{a4, "@page{size:100px;margin:0} @page :first{margin-top:50px}", `<div style="height:60px"></div>`, "2×75×75"},
		{roll, "", long, "1×227×1154"},
		{roll, "@page{size:landscape}", long, "1×227×1154"},
		{roll, "", `<div style="height:20000px"></div>`, "2×227×14400"},
		{picture, "", "", "1×595×842"},
		{picture, "", long, "1×595×1181"},
		{picture, "@page{margin:0} @page :first{margin-top:100px}", long, "1×595×1200"},
		{head, "@page{size:a4;margin:2in}", `<div style="height:100px"></div>`, "1×204×87"},
	} {
		html := "<!DOCTYPE html><style>body{margin:0}" + c.rules + "</style>" + c.html
		job := &webpage.Job{HTML: html, Medium: c.medium, Shaper: &fonts.Shaper{NoSystem: true, Warn: func(said string) { t.Error(said) }}}
		pages := must.Get(webpage.New().LayOut(t.Context(), job)).Pages
		if got := fmt.Sprintf("%d×%.0f×%.0f", len(pages), pages[0].Width, pages[0].Height); got != c.want {
			t.Errorf("%+v %s %s: got %s, want %s", c.medium, c.rules, c.html, got, c.want)
		}
	}
}

func TestWhatATemplateIsFoundToNeed(t *testing.T) {
	sheets := map[string]string{
		"blur.svg": `<svg viewBox="0 0 1 1" filter="url(#a)"/>`,
		"loop.css": "@import 'loop.css'; p{filter:blur(2px)}", "sub/a.css": "@import 'b.css';", "sub/b.css": "p{columns:3}",
	}
	open := func(name string) *source.File {
		if sheets[name] == "" {
			return nil
		}
		return &source.File{Name: name, Text: sheets[name]}
	}
	for html, want := range map[string]string{
		`<p>filter:blur(2px)</p></input>`:                                                                      "",
		`<link rel=stylesheet href=loop.css>`:                                                                  `loop.css:1:23: "filter: blur(2px)" needs Chromium`,
		`<link rel=stylesheet href=sub/a.css>`:                                                                 `sub/b.css:1:3: "columns: 3" needs Chromium`,
		`<link rel=icon href=loop.css>`:                                                                        "",
		`<a rel=stylesheet href=loop.css>`:                                                                     "",
		`<link rel=stylesheet href=absent.css>`:                                                                "",
		`<style media=screen>p{filter:blur(2px)}</style>`:                                                      "",
		`<style></style>p{filter:blur(2px)}`:                                                                   "",
		`<svg><path/></text></svg><style></style>`:                                                             "",
		`<p>p{filter:blur(2px)}</p><style></style>`:                                                            "",
		`<p style="display:block ` + layout.Masked + `;margin:1px a ` + layout.Masked + `">`:                   "",
		`<style>.a,#b,x-c,[d]{columns:2} .a:has(i){color:red} @container (a){.a{color:red}}</style><p>`:        "",
		`<style>.a{columns:2}</style><p class=a>`:                                                              `t:1:11: "columns: 2" needs Chromium`,
		`<style>p:has(i){color:red} p:has(b){}</style><p>`:                                                     `t:1:8: the selector "p:has(i)" needs Chromium`,
		`<style>.is-due{columns:2}</style><p class="is-` + layout.Masked + `">`:                                `t:1:16: "columns: 2" needs Chromium`,
		`<style>.is-due,.ab{columns:2}</style><p class="is- a` + layout.Masked + `">`:                          "",
		`<style>:root{--a:2} p{columns:var(--a)}</style><p>`:                                                   `t:1:23: "columns: var(--a)" needs Chromium`,
		`<style>*{box-shadow:none!important} p{box-shadow:0 0 1px}</style><p>`:                                 "",
		`<style>*{columns:auto;filter:none} b{filter:none!important} p{filter:blur(1px)}</style><p>`:           `t:1:63: "filter: blur(1px)" needs Chromium`,
		`<style>.a{display:none} .b{columns:2}</style><div class=a><select class=b></select></div>`:            "",
		`<style>.a{display:none!important} #b{display:block}</style><select class=a id=b>`:                     "",
		`<style>#b{display:block} .a{display:none}</style><select class=a id=b>`:                               "t:1:50: the element <select> needs Chromium",
		`<style>@media (min-width:9in){.a{display:none}}</style><select class=a>`:                              "t:1:56: the element <select> needs Chromium",
		`<style>.a::before{display:none}</style><select class=a>`:                                              "t:1:40: the element <select> needs Chromium",
		`<div hidden><canvas></canvas></div><video style="display:none"></video><br hidden><input type=radio>`: `t:1:83: the element <input type="radio"> needs Chromium`,
		`<select hidden ` + layout.Masked + `>`:                                                                "t:1:1: the element <select> needs Chromium",
		`<input><button>a</button><o:p></o:p><a link=a>`:                                                       "",
		`<body link=red>`:                                                "t:1:1: the attribute link needs Chromium",
		`<style>div{page:a}</style><div>a</div> `:                        "",
		`<style>p{page:auto}</style><p>a</p><div style="page:a">b</div>`: "t:1:36: a named page that holds only a part of the document needs Chromium",
		`<style>div{page:a}</style><div>a</div>b`:                        "t:1:27: a named page that holds only a part of the document needs Chromium",
		"<style>" + strings.Repeat("p,", 10_000) + "p{top:0}</style><style></style><style>p{top:0}</style><p>":              "t:1:8: a page with over 10000 selectors needs Chromium",
		`<img src="blur.svg?v=1"><img src=absent.svg><a src=blur.svg><img src=loop.css>`:                                    "t:1:1: blur.svg is left out, but for a PDF where Chromium is installed: the SVG has the property filter, which cannot be drawn; use a PNG",
		`<style>@font-face{font-family:a;src:url(//a.example/a),url(a.ttf)} @font-face{font-family:b;src:local(b)}</style>`: "",
		`<style>@font-face{font-family:a;src:url(//a.example/a)}</style>`:                                                   `t:1:8: the font "a" is on the web, and is not fetched; save its file beside the template`,
		`<style>@media (min-width:9in){*{filter:none!important}} p{filter:blur(1px)}</style><p>`:                            `t:1:59: "filter: blur(1px)" needs Chromium`,
		`<style>*{opacity:1!important} p{opacity:1px}</style><p>`:                                                           `t:1:33: "opacity: 1px" needs Chromium`,
		`<style>* b{filter:none!important} p{filter:blur(1px)}</style><p><b>`:                                               `t:1:37: "filter: blur(1px)" needs Chromium`,
		`<body class=a><ol type=a>`:                                                                         "",
		`<style>p{page:a}</style><p title=a>a</p>b`:                                                         "t:1:25: a named page that holds only a part of the document needs Chromium",
		`<style>@media (min-width:9in){select{display:block}}</style><select hidden>`:                       "t:1:61: the element <select> needs Chromium",
		`<style>.a{display:none!important} #b{display:block!important}</style><select class=a id=b>`:        "t:1:70: the element <select> needs Chromium",
		`<select hidden style="--display:a"></select><select style="display:none!important;display:block">`: "",
		`<select style="display:block!important;display:none!important">`:                                   "",
		`<table rules=all>`:                             "t:1:1: the attribute rules needs Chromium",
		`<svg></p><use/></svg>`:                         "t:1:10: <use> in an SVG needs Chromium",
		`<svg><svg/><use/></svg>`:                       "t:1:12: <use> in an SVG needs Chromium",
		`<p style="width:` + " " + layout.Masked + `">`: "",
		`<p style="font:'a';color:&#114;ed">`:           `t:1:11: "font: 'a'" needs Chromium`,
		`<svg/><select>`:                                "t:1:7: the element <select> needs Chromium",
		`<svg><svg></svg><use/></svg>`:                  "t:1:17: <use> in an SVG needs Chromium",
		`<noscript><select></noscript>`:                 "t:1:11: the element <select> needs Chromium",
		`<p style="width:` + layout.Masked + `px">`:     "",
		`<p style="display:ruby">`:                      `t:1:11: "display: ruby" needs Chromium`,
		`<title><select></title>`:                       "",
		`<p title="a" style="color:red;outline:1px">`:   `t:1:31: "outline: 1px" is left out; only Chromium draws it`,
	} {
		verdict := webpage.Check(map[*source.File]string{{Name: "t", Text: html}: html}, open)
		var said []string
		for _, finding := range slices.Concat(verdict.Obstacles, verdict.Decorations, verdict.Unfetched, verdict.Pictures) {
			said = append(said, finding.Error())
		}
		if got := strings.Join(said, "; "); got != want {
			t.Errorf("%q: got %s", html, got)
		}
	}
}

func TestAClassInAStringOfTheTemplateCounts(t *testing.T) {
	const before, action = `<style>.wide{columns:2}</style><p title="wide" class="`, `{{print "a wide"}}`
	for syntax, want := range map[string]int{action: 1, `{{print "narrow"}}`: 0, `{{if wide }}`: 0} {
		file := &source.File{Name: "t", Text: before + syntax + `">`}
		masked := before + strings.Repeat(layout.Masked, len(syntax)) + `">`
		if got := webpage.Check(map[*source.File]string{file: masked}, nil).Obstacles; len(got) != want {
			t.Errorf("%s: got %v", syntax, got)
		}
	}
}
