package paint_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/render/internal/page"
	"github.com/receiptgen/receiptgen/render/internal/webpage/pagetest"
	"github.com/receiptgen/receiptgen/render/internal/webpage/paging"
	"github.com/receiptgen/receiptgen/render/internal/webpage/paint"
)

// list writes the marks of each page: a text, or a colour with its rectangle. A group with a clip or a transform is in brackets.
func list(html string, pages int) string {
	var write func(marks []page.Mark) string
	write = func(marks []page.Mark) string {
		var parts []string
		for _, mark := range marks {
			switch mark := mark.(type) {
			case *page.Lettering:
				parts = append(parts, mark.Text.Text)
			case *page.Fill:
				parts = append(parts, fmt.Sprintf("%02x%02x:%v", mark.Color.R, mark.Color.A, mark.Rect))
			case *page.Group:
				parts = append(parts, "["+write(mark.Marks)+"]")
			}
		}
		return strings.Join(parts, " ")
	}
	var all []string
	root := pagetest.Arrange(html, (&paging.Pager{Height: pagetest.Area.Y}).Break)
	for _, marks := range paint.Paint(root).Pages(paint.Sheet{Area: pagetest.Area, Scale: 1}, pages) {
		all = append(all, write(marks.Drawing[0].(*page.Group).Marks))
	}
	return strings.Join(all, " | ")
}

func TestThePaintingOrder(t *testing.T) {
	for html, want := range map[string]string{
		`<div>a</div><div style="background:red;height:2.4px"></div><div style="float:left">b`:           "ffff:{0 10 100 2} b a",
		`<i style="position:relative">a</i>b<i style="position:relative;z-index:-1">c</i>`:               "c b a",
		`<i style="position:relative;z-index:2">a</i><i style="position:relative;z-index:1">b`:           "b a",
		`<div style="overflow:hidden">a<i style="position:absolute">b</i><i style="position:relative">c`: "[a c] b",
		`<div style="opacity:.5;border-top:1px solid red">`:                                              "ff80:{0 0 100 1}",
		`<div style="visibility:hidden;background:red">a<i style="visibility:visible">b`:                 "b",
		`<u style="text-decoration-style:double">a</u>`:                                                  "a 00ff:{0 8 6 1} 00ff:{0 10 6 1}",
		`a<i style="position:absolute;clip:rect(1px,1px,1px,1px)">b</i><i style="clip:rect(0 0 0 0)">c`:  "a c",
		`<div style="height:3px;padding:2px;background:red;background-clip:content-box">`:                "ffff:{2 2 96 3}",
		`<s>a</s>`: "a 00ff:{0 4 6.0009765625 1}",
		`<table style="border-spacing:2px"><tr bgcolor=red><td width=4 height=3>`:                                                    "ffff:{2 2 4 3}",
		`<table style="border-collapse:collapse"><td style="border-right:2px solid red" height=4><td style="border-left:1px solid">`: "ffff:{0 0 2 4}",
	} {
		if got := list(html, 1); regexp.MustCompile(`\.\d+`).ReplaceAllString(got, "") != regexp.MustCompile(`\.\d+`).ReplaceAllString(want, "") {
			t.Errorf("%s\n got %s\nwant %s", html, got, want)
		}
	}
}

func TestEachPageGetsItsOwnMarks(t *testing.T) {
	const two = `a<div style="break-before:page">b</div>`
	for html, want := range map[string]string{
		two: "a | b",
		`<div style="position:fixed">f</div>` + two: "a [f] | b [f]",
		`<div style="background:red">` + two:        "ffff:{0 0 100 110} a | ffff:{0 -100 100 110} b",
		`<style>body{background:red}</style>` + two: "ffff:{0 0 100 200} a | ffff:{0 -100 100 200} b",
	} {
		if got := list(html, 2); got != want {
			t.Errorf("%s\n got %s\nwant %s", html, got, want)
		}
	}
}

func TestCollapsedBordersWhereAPageEnds(t *testing.T) {
	// Rows are 40 high. The header's line is 11, the first two rows' are 22 and 33, and the footer's is 44.
	const (
		table = `<style>table{border-collapse:collapse;width:9px} tbody tr{height:40px;break-inside:avoid}</style><table>`
		rows  = `<tbody><tr style="border-bottom:2px solid #200"><td><tr style="border-bottom:2px solid #300"><td><tr><td></tbody>`
		head  = `<thead><tr style="height:10px;border-bottom:2px solid #100"><td></thead>`
		foot  = `<tfoot><tr style="height:10px;border-top:2px solid #400"><td></tfoot>`
	)
	for _, c := range []struct{ name, html, want string }{
		{"each page has half", rows, "22ff:{0 39 9 2} 33ff:{0 79 9 1} | 33ff:{0 0 9 1}"},
		{"the row's line covers the header's", head + rows, "11ff:{0 9 9 2} 22ff:{0 49 9 2} 33ff:{0 89 9 1} | 11ff:{0 9 9 2} 33ff:{0 9 9 2}"},
		{"the footer's line covers the row's", rows + foot, "22ff:{0 39 9 2} 33ff:{0 79 9 2} 44ff:{0 79 9 2} | 33ff:{0 0 9 1} 44ff:{0 39 9 2}"},
	} {
		if got := list(table+c.html, 2); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
	}
}
