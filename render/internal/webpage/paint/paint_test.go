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
			case *page.Text:
				parts = append(parts, mark.Text)
			case *page.Fill:
				parts = append(parts, fmt.Sprintf("%02x%02x:%v", mark.Color.R, mark.Color.A, mark.Rect))
			case *page.Image:
				parts = append(parts, fmt.Sprint("picture:", mark.Rect))
			case *page.Group:
				parts = append(parts, "["+write(mark.Marks)+"]")
			}
		}
		return strings.Join(parts, " ")
	}
	var all []string
	root := pagetest.Arrange(html, (&paging.Pager{Height: pagetest.Area.Y}).Break)
	for _, marks := range paint.Paint(root).Pages(paint.PageArea{Size: pagetest.Area, Scale: 1}, pages) {
		all = append(all, strings.TrimSuffix(strings.TrimPrefix(write(marks.Marks), "["), "]"))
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
		`<div style="position:fixed">f</div>` + two:                                    "a [f] | b [f]",
		`<div style="position:fixed;height:1px;width:1px;background:red"></div>` + two: "a [ffff:{0 0 1 1}] | b [ffff:{0 0 1 1}]",
		`<div style="background:red">` + two:                                           "ffff:{0 0 100 110} a | ffff:{0 -100 100 110} b",
		`<style>body{background:red}</style>` + two:                                    "ffff:{0 0 100 200} a | ffff:{0 -100 100 200} b",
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

func TestBordersAndBackgrounds(t *testing.T) {
	const box = `<div style="width:10px;height:10px;`
	for html, want := range map[string]string{
		box + `border-left:2px solid transparent;border-top:1px solid red">`: "ffff:{0 0 12 1}",
		box + `border-top:3px double red">`:                                  "ffff:{0 0 10 3} ffff:{0 0 10 3}",
		box + `border-top:2px double red">`:                                  "ffff:{0 0 10 2}",
		box + `border-top:2px inset #800">`:                                  "33ff:{0 0 10 2}",
		box + `border-top:2px outset #800">`:                                 "dcff:{0 0 10 2}",
		box + `border-bottom:2px inset #800">`:                               "dcff:{0 10 10 2}",
		box + `border-left:2px groove #800">`:                                "33ff:{0 0 2 10} dcff:{0 0 2 10}",
		box + `border-left:2px ridge #800">`:                                 "dcff:{0 0 2 10} 33ff:{0 0 2 10}",
		box + `border-left:1px ridge #800">`:                                 "88ff:{0 0 1 10}",
		box + `border-top:1px inset #000">`:                                  "55ff:{0 0 10 1}",
		box + `border-top:1px outset #fff">`:                                 "ffff:{0 0 10 1}",
		box + `border:1px solid red;border-radius:4px">`:                     "ffff:{0 0 12 12}",
		box + `border-top:1px solid red;border-radius:4px">`:                 "[ffff:{0 0 10 11}]",
		box + `height:0;background:red">`:                                    "",
		box + `width:0;background:red">`:                                     "",
		box + `height:2px;background:linear-gradient(to bottom,red,#000)">`:  "[bfff:{0 0 10 2} 40ff:{0 0 10 2}]",
		box + `width:2px;background:linear-gradient(to left,red,#000)">`:     "[bfff:{0 0 2 10} 40ff:{0 0 2 10}]",
		box + `opacity:50%;background:red">`:                                 "ff80:{0 0 10 10}",
		box + `transform:scale(2)">a`:                                        "[a]",
		`<div style="opacity:.9">a<i style="position:relative;z-index:2">b</i></div><i style="position:relative;z-index:1">c`: "a b c",
		`<div style="display:flex"><i style="z-index:1">a</i><i>b`:                                                            "b a",
		`<i style="color:transparent">a</i><i style="font-size:0">b</i>c`:                                                     "c",
		`<table><col style="background:#100"><tbody style="background:#200"><tr><td width=4 height=3>`:                        "11ff:{0 0 4 3} 22ff:{0 0 4 3}",
		`<table style="border-collapse:collapse"><td style="border:2px solid;visibility:hidden">a`:                            "",
		`<table style="background:red"><caption>a</caption><td width=6 height=3>`:                                             "ffff:{0 10 6 3} a",
	} {
		if got := list(html, 1); got != want {
			t.Errorf("%s\n got %s\nwant %s", html, got, want)
		}
	}
}

// The counts are Chromium's: a line starts and ends with ink.
func TestDashesAndDots(t *testing.T) {
	for border, want := range map[string]struct {
		pieces  int
		isRound bool
	}{"1px dashed": {8, false}, "4px dashed": {4, false}, "2px dotted": {10, false}, "4px dotted": {5, true}, "30px dashed": {1, false}} {
		root := pagetest.Arrange(`<div style="width:38px;border-top:`+border+`">`, pagetest.Unpaged)
		marks := paint.Paint(root).Pages(paint.PageArea{Size: pagetest.Area, Scale: 1}, 1)[0].Marks[0].(*page.Group).Marks
		path := marks[0].(*page.Dashes).Pieces(marks[0].Bounds())
		pieces := path.Flatten(1)
		if len(pieces) != want.pieces || (len(pieces[0].Points) > 5) != want.isRound {
			t.Errorf("%s: got %d pieces, the first with %d points", border, len(pieces), len(pieces[0].Points))
		}
	}
}

func TestPicturesAreFitted(t *testing.T) {
	const picture = `<img src="data:image/gif;base64,R0lGODlhAQABAIAAAP8AAP///yH5BAAAAAAALAAAAAABAAEAAAICRAEAOw==" style="display:block;width:20px;height:10px;`
	for style, want := range map[string]string{
		"":                   "picture:{0 0 20 10}",
		"object-fit:contain": "picture:{5 0 10 10}",
		"object-fit:cover":   "[picture:{0 -5 20 20}]",
		"object-fit:none":    "picture:{9.5 4.5 1 1}",
		"border-radius:2px":  "[picture:{0 0 20 10}]",
		"height:0":           "",
		"object-fit:scale-down;object-position:right top": "picture:{19 0 1 1}",
	} {
		if got := list(picture+style+`">`, 1); got != want {
			t.Errorf("%s: got %s, want %s", style, got, want)
		}
	}
}

func TestAFinePatternIsMadeCoarser(t *testing.T) {
	const dot = "url(data:image/gif;base64,R0lGODlhAQABAIAAAP8AAP///yH5BAAAAAAALAAAAAABAAEAAAICRAEAOw==)"
	for background, want := range map[string]string{
		dot:                                      "2500 tiles, the first picture:{0 0 2 2}",
		dot + " 0 0/.015625px 9px repeat-x":      "3200 tiles, the first picture:{0 0 0.03125 9}",
		dot + " 0 0/0 9px":                       "0 tiles",
		dot + " 0 0/9px 0":                       "0 tiles",
		"linear-gradient(red,red) 0 0/1px 100px": "50 tiles",
	} {
		listed := list(`<div style="height:100px;background:`+background+`">`, 1)
		tiles := max(strings.Count(listed, "picture:"), strings.Count(listed, "[")-1)
		if got := fmt.Sprint(tiles, " tiles, the first ", strings.TrimPrefix(listed, "[")); !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %.70s", background, got)
		}
	}
}
