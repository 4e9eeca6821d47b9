package paging_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/render/internal/webpage/pagetest"
	"github.com/receiptgen/receiptgen/render/internal/webpage/paging"
)

func expect(t *testing.T, cases map[string]string) {
	t.Helper()
	pagetest.Expect(t, (&paging.Pager{Height: pagetest.Area.Y}).Break, cases)
}

// down leaves that many pixels of the first page.
func down(left int) string { return fmt.Sprintf(`<div style="height:%dpx"></div>`, 100-left) }

func TestLinesKeepCompany(t *testing.T) {
	expect(t, map[string]string{
		down(5) + `<div>a`:                                     "a@0,100",
		down(15) + `<div>a<br>b<br>c`:                          "a@0,100; b@0,110; c@0,120",
		down(15) + `<div style="orphans:1">a<br>b<br>c`:        "a@0,85; b@0,100; c@0,110",
		down(35) + `<div>a<br>b<br>c<br>d`:                     "a@0,65; b@0,75; c@0,100; d@0,110",
		down(25) + `<div>a<br>b<br>c`:                          "a@0,75; b@0,85; c@0,100",
		down(12) + `<x-a style="padding-bottom:5px">a`:         "a 0,100 100x15; a@0,100",
		down(15) + `<x-a><div>a</div><div>b</div></x-a><div>c`: "a 0,85 100x25; a@0,85; b@0,100; c@0,110",
	})
}

func TestBreakProperties(t *testing.T) {
	expect(t, map[string]string{
		`a<div style="break-before:page;margin-top:7px">b`:              "a@0,0; b@0,107",
		`<div><div style="page-break-after:always">a</div></div>b`:      "a@0,0; b@0,100",
		`<div style="break-before:page">a`:                              "a@0,0",
		down(5) + `<div style="margin-top:7px">a`:                       "a@0,100",
		down(15) + `<div style="break-inside:avoid"><div>a</div><div>b`: "a@0,100; b@0,110",
		down(15) + `<div style="break-after:avoid">a</div><div>b`:       "a@0,100; b@0,110",
		down(15) + `<div>a</div><div style="break-before:avoid">b`:      "a@0,100; b@0,110",
		`<x-a style="break-inside:avoid">` + down(5) + `<div>a`:         "a 0,0 100x110; a@0,100",
	})
}

func TestWhatFitsGivesOnlyItsLastPartToWhatMustFollowIt(t *testing.T) {
	const kept, ab, abc = `<div style="break-before:avoid">`, `<div>a</div><div>b</div>`, `<div>a</div><div>b</div><div>c</div>`
	expect(t, map[string]string{ // as Chromium prints them
		down(35) + `<div>` + abc + `</div>` + kept + `d`:                                          "a@0,65; b@0,75; c@0,100; d@0,110",
		down(45) + `<div>` + abc + `</div>` + kept + `d`:                                          "a@0,55; b@0,65; c@0,75; d@0,85",
		down(45) + `<div>a<br>b<br>c<br>d</div>` + kept + `e`:                                     "a@0,55; b@0,65; c@0,100; d@0,110; e@0,120",
		down(35) + `<div>a<br>b<br>c</div>` + kept + `d`:                                          "a@0,100; b@0,110; c@0,120; d@0,130",
		down(35) + `<div style="break-inside:avoid">` + abc + `</div>` + kept + `d`:               "a@0,100; b@0,110; c@0,120; d@0,130",
		down(35) + `<div>` + ab + `</div>` + kept + `c</div>` + kept + `d`:                        "a@0,65; b@0,100; c@0,110; d@0,120",
		down(45) + `<div>` + ab + `</div>` + kept + `<div>c</div><div>d</div></div>` + kept + `e`: "a@0,55; b@0,65; c@0,75; d@0,100; e@0,110",
	})
}

func TestAForcedBreakOverrulesAvoidAndKeepsTheMargin(t *testing.T) {
	const inner = `<div style="margin-top:7px">b`
	expect(t, map[string]string{
		down(15) + `<div style="break-after:avoid">a</div><div style="break-before:page">b`: "a@0,85; b@0,100",
		`a<div style="break-before:page">` + inner:                                          "a@0,0; b@0,107",
		`a<div style="break-before:page;display:flex;flex-direction:column">` + inner:       "a@0,0; b@0,107",
		`a<div style="break-before:page;display:grid">` + inner:                             "a@0,0; b@0,107",
		`a<table style="break-before:page"><caption style="margin-top:7px">b`:               "a@0,0; b@0,107",
	})
}

func TestPaddingOfGridAndFlexAtAPagesEnd(t *testing.T) {
	const column = `<div style="display:flex;flex-direction:column;`
	expect(t, map[string]string{
		down(5) + `<div style="display:grid;padding-top:8px">a`:                                  "a@0,103",
		down(5) + `<div style="display:grid;padding-top:40px">a`:                                 "a@0,135",
		down(5) + `<div style="display:flex;padding-top:2px"><div>a`:                             "a@0,102",
		down(5) + column + `padding-top:8px"><div>a`:                                             "a@0,108",
		down(10) + column + `"><div style="height:12px">a`:                                       "a@0,90",
		down(12) + column + `padding-bottom:3px"><div style="height:12px">a</div></div>b`:        "a@0,100; b@0,115",
		down(15) + column + `padding-bottom:3px"><div style="padding-bottom:4px">a</div></div>b`: "a@0,100; b@0,117",
	})
}

func TestWhatStandsSideBySide(t *testing.T) {
	expect(t, map[string]string{
		down(15) + `<div style="display:flex"><x-a><div>a</div><div>b</div></x-a><x-b>c`:                           "a 0,85 6x25; a@0,85; b@0,100; b 6,85 6x25; c@6,85",
		down(15) + `<div style="display:flex"><div>a<br>b</div><div>c`:                                             "a@0,100; b@0,110; c@6,100",
		down(11) + `<div style="display:flex;padding-bottom:2px">a`:                                                "a@0,100",
		down(5) + `<div style="display:grid;padding-top:2px">a`:                                                    "a@0,100",
		down(15) + `<div style="float:left">a<br>b</div><div style="float:right">c</div><div style="clear:both">d`: "a@0,100; b@0,110; c@94,100; d@0,120",
	})
}

func TestTablesRepeatTheirHeadAndFoot(t *testing.T) {
	texts := func(html string) string {
		all := pagetest.Places(pagetest.Arrange(html, (&paging.Pager{Height: pagetest.Area.Y}).Break))
		return strings.Join(regexp.MustCompile(`\w@\d+,\d+`).FindAllString(all, -1), " ")
	}
	for html, want := range map[string]string{
		down(25) + `<table><thead><td>h<tbody><tr><td>a<tr><td>b`:                                  "h@0,100 h@0,75 a@0,85 b@0,110",
		down(15) + `<table><thead><td>h<tbody><tr><td>a`:                                           "h@0,100 a@0,110",
		down(25) + `<table><tfoot><td>f<tbody><tr><td>a<tr><td>b`:                                  "a@0,75 b@0,100 f@0,110 f@0,85",
		down(25) + `<table><thead style="break-inside:auto"><td>h<tbody><tr><td>a<tr><td>b`:        "h@0,75 a@0,85 b@0,100",
		down(15) + `<table><tr><td rowspan=2>a<br>b<td><tr><td></table>c`:                          "a@0,85 b@0,100 c@0,110",
		down(15) + `<table><thead><td>h<tfoot><td>f<tbody><tr><td rowspan=2>a<tr></table>`:         "h@0,100 a@0,110 f@0,120",
		down(25) + `<table><thead><td>h<tbody><td><div style="margin-bottom:8px">a</div></table>b`: "h@0,100 h@0,75 a@0,85 b@0,110",
		down(15) + `<table><tr><td><div>a</div><div>b</div><td>c`:                                  "a@0,85 b@0,100 c@6,85",
		down(15) + `<table><tr style="break-inside:avoid"><td><div>a</div><div>b</div>`:            "a@0,100 b@0,110",
		down(15) + `<table><tr><td><div>a</div><div>b</div><td style="padding-bottom:9px">c`:       "a@0,100 b@0,110 c@6,101",
	} {
		if got := texts(html); got != want {
			t.Errorf("%s\n got %s\nwant %s", html, got, want)
		}
	}
}

func TestWhatWasBelowAFloatStaysBelowIt(t *testing.T) {
	const tile = `<div style="float:left;width:50px;break-inside:avoid">`
	expect(t, map[string]string{
		down(5) + tile + `a</div>` + tile + `b</div>` + tile + `c`:                                                             "a@0,100; b@50,100; c@0,110",
		down(15) + `<div>` + tile + `a<br>b</div></div><div style="clear:left">c`:                                              "a@0,100; b@0,110; c@0,120",
		down(15) + `<x-a style="overflow:hidden"><div>` + tile + `a<br>b`:                                                      "a 0,85 100x35; a@0,100; b@0,110",
		down(10) + tile + `<div>a</div><div>b</div></div><br clear=all><div>c`:                                                 "a@0,100; b@0,110; c@0,120",
		down(15) + tile + `a<br>b<br>c</div><div>d<br>e<br>f<br>g</div>`:                                                       "a@0,100; b@0,110; c@0,120; d@50,100; e@50,110; f@50,120; g@0,130",
		down(15) + tile + `a<br>b</div><div style="orphans:1;widows:1">c<br>d<br>e`:                                            "a@0,100; b@0,110; c@50,85; d@50,100; e@0,120",
		down(15) + `<div style="float:left;height:12px"></div><div style="break-before:page">b</div><div style="clear:left">c`: "b@0,100; c@0,110",
	})
}

func TestWhatDoesNotFitBelowTheLastLine(t *testing.T) {
	const two = `<div>a</div><div>b</div>`
	expect(t, map[string]string{
		down(22) + `<div style="padding-bottom:5px">` + two:                          "a@0,78; b@0,100",
		down(22) + `<div style="padding-bottom:5px"><div>` + two:                     "a@0,78; b@0,100",
		down(22) + `<div style="padding-bottom:5px">a<br>b`:                          "a@0,78; b@0,100",
		down(22) + `<div style="padding-bottom:5px;display:grid">` + two:             "a@0,100; b@0,110",
		down(22) + `<div style="padding-bottom:5px;display:table-cell">` + two:       "a@0,100; b@0,110",
		down(12) + `<div style="display:flex"><div style="margin-bottom:5px">a`:      "a@0,100",
		down(12) + `<div style="display:flow-root"><div style="margin-bottom:5px">a`: "a@0,88",
	})
}

func TestTheMarginsOfFlexItems(t *testing.T) {
	const column = `<div style="display:flex;flex-direction:column">`
	expect(t, map[string]string{
		down(12) + column + `<div style="margin-top:5px">a`:                              "a@0,100",
		down(12) + column + `a<div style="margin-top:5px">b`:                             "a@0,88; b@0,103",
		down(12) + `<div style="display:flex"><div>a</div><div style="margin-top:5px">b`: "a@0,88; b@6,100",
		down(5) + `<div style="display:grid;padding-top:8px">a`:                          "a@0,103",
	})
}

func TestWhatIsTooTallForAnyPageStaysWhereItIs(t *testing.T) {
	expect(t, map[string]string{
		`<div style="padding-top:5px;line-height:110px">a`:                      "a@0,55",
		`<div style="padding-top:5px;line-height:98px">a`:                       "a@0,144",
		`<div style="padding-top:5px"><img style="display:block;height:110px">`: "img 0,5 0x110",
		`<div style="padding-top:5px"><img style="display:block;height:98px">`:  "img 0,100 0x98",
	})
}

func TestOnlyABoxWithoutAHeightGrows(t *testing.T) {
	const two = `"><div>a</div><div>b`
	expect(t, map[string]string{
		down(15) + `<x-a style="height:20px` + two:     "a 0,85 100x20; a@0,85; b@0,100",
		down(15) + `<x-a style="height:50%` + two:      "a 0,85 100x25; a@0,85; b@0,100",
		down(15) + `<x-a style="min-height:23px` + two: "a 0,85 100x25; a@0,85; b@0,100",
		down(15) + `<x-a style="min-height:40px` + two: "a 0,85 100x40; a@0,85; b@0,100",
	})
}

func TestNothingMovesOutOfABoxThatHidesItsOverflow(t *testing.T) {
	const content = `<div style="height:70px"></div><div style="padding-bottom:40px"><div>a</div><div>b</div></div>`
	pagetest.Expect(t, (&paging.Pager{Height: 100}).Break, map[string]string{
		`<div style="overflow:hidden;height:99px">` + content:     "a@0,70; b@0,80",
		`<div style="overflow:hidden;max-height:99px">` + content: "a@0,70; b@0,80",
		`<div style="overflow:hidden">` + content:                 "a@0,70; b@0,100",
		`<div style="overflow:hidden;height:150px">` + content:    "a@0,70; b@0,100",
		`<div style="height:99px">` + content:                     "a@0,70; b@0,100",
		`<body style="overflow:hidden;height:99px">` + content:    "a@0,70; b@0,100",
	})
}

// Chromium 156 prints the words in breaks.txt at these places too, to within a pixel.
func TestBreaksThatWereComparedWithChromiums(t *testing.T) {
	pagetest.Expect(t, (&paging.Pager{Height: 100}).Break, pagetest.Cases(t, "testdata/breaks.txt"))
}
