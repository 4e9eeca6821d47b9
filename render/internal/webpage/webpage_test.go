package webpage_test

import (
	"fmt"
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
	sheets := map[string]string{"loop.css": "@import 'loop.css'; p{zoom:2}", "sub/a.css": "@import 'b.css';", "sub/b.css": "p{zoom:3}"}
	open := func(name string) *source.File {
		if sheets[name] == "" {
			return nil
		}
		return &source.File{Name: name, Text: sheets[name]}
	}
	for html, want := range map[string]string{
		`<p>zoom:2</p></input>`:                                                              "",
		`<link rel=stylesheet href=loop.css>`:                                                `loop.css:1:23: "zoom: 2" needs Chromium`,
		`<link rel=stylesheet href=sub/a.css>`:                                               `sub/b.css:1:3: "zoom: 3" needs Chromium`,
		`<link rel=icon href=loop.css>`:                                                      "",
		`<a rel=stylesheet href=loop.css>`:                                                   "",
		`<link rel=stylesheet href=absent.css>`:                                              "",
		`<style media=screen>p{zoom:2}</style>`:                                              "",
		`<style></style>p{zoom:2}`:                                                           "",
		`<svg><path/></text></svg><style></style>`:                                           "",
		`<p>p{zoom:2}</p><style></style>`:                                                    "",
		`<link rel=stylesheet href=https://a.example/../../loop.css>`:                        "",
		`<p style="display:block ` + layout.Masked + `;margin:1px a ` + layout.Masked + `">`: "",
		`<table rules=all>`:                                                                  "t:1:1: the attribute rules needs Chromium",
		`<svg></p><use/></svg>`:                                                              "t:1:10: <use> in an SVG needs Chromium",
		`<svg><svg/><use/></svg>`:                                                            "t:1:12: <use> in an SVG needs Chromium",
		`<p style="width:` + " " + layout.Masked + `">`:                                      "",
		`<p style="font:'a';color:&#114;ed">`:                                                `t:1:11: "font: 'a'" needs Chromium`,
		`<svg/><input>`:                                                                      "t:1:7: the element <input> needs Chromium",
		`<svg><svg></svg><use/></svg>`:                                                       "t:1:17: <use> in an SVG needs Chromium",
		`<noscript><input></noscript>`:                                                       "t:1:11: the element <input> needs Chromium",
		`<p style="width:` + layout.Masked + `px">`:                                          "",
		`<p style="display:ruby">`:                                                           `t:1:11: "display: ruby" needs Chromium`,
		`<p style="zoom:var(--a)">`:                                                          `t:1:11: "zoom: var(--a)" needs Chromium`,
		`<title><input></title>`:                                                             "",
		`<p style="zoom:1` + layout.Masked + `">`:                                            `t:1:11: "zoom: 1" needs Chromium`,
		`<p title="a" style="color:red;outline:1px">`:                                        `t:1:31: "outline: 1px" is left out; only Chromium draws it`,
	} {
		verdict := webpage.Check(map[*source.File]string{{Name: "t", Text: html}: html}, open)
		var said []string
		for _, finding := range append(verdict.Obstacles, verdict.Decorations...) {
			said = append(said, finding.Error())
		}
		if got := strings.Join(said, "; "); got != want {
			t.Errorf("%q: got %s", html, got)
		}
	}
}
