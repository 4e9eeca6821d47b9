package arrange_test

import (
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/render/internal/webpage/pagetest"
)

func TestColumnWidths(t *testing.T) {
	expect(t, map[string]string{
		`<table><tr><td>a<td>abc`:                                                                      "td 0,0 6x10; a@0,0; td 6,0 18x10; abc@6,0",
		`<table width=100%><tr><td>a<td>abc`:                                                           "td 0,0 25x10; a@0,0; td 25,0 75x10; abc@25,0",
		`<table width=100%><tr><td width=30><td>a<td width=10%>`:                                       "td 0,0 30x10; td 30,0 60x10; a@30,0; td 90,0 10x10",
		`<table><tr><td width=25%>ab<td>`:                                                              "td 0,0 12x10; ab@0,0; td 12,0 36x10",
		`<table width=1><tr><td>ab cd`:                                                                 "td 0,0 12x20; ab@0,0; cd@0,10",
		`<table><tr><td colspan=5>abcd<tr><td>a<td>a`:                                                  "td 0,0 24x10; abcd@0,0; td 0,10 12x10; a@0,10; td 12,10 12x10; a@12,10",
		`<table width=100% style="table-layout:fixed"><col width=10><tr><td>abc<td><td>`:               "td 0,0 10x10; abc@0,0; td 10,0 45x10; td 55,0 45x10",
		`<table style="border-spacing:2px 3px;border:1px solid"><tr><td width=5><td width=5>`:          "td 3,4 5x0; td 10,4 5x0",
		`<table dir=rtl width=100%><tr><td width=10><td>`:                                              "td 90,0 10x0; td 0,0 90x0",
		`<x-a style="display:table-cell;width:9px"></x-a> <x-b style="display:table-cell;height:2px">`: "a 0,0 9x2; b 9,0 0x2",
	})
}

func TestRows(t *testing.T) {
	expect(t, map[string]string{
		`<table><tr><td height=30><td>a<td valign=bottom>b`:                                                        "td 0,0 0x30; td 0,0 6x30; a@0,10; td 6,0 6x30; b@6,20",
		`<table><tr valign=baseline><td style="padding-top:4px">a<td>b`:                                            "td 0,0 6x14; a@0,4; td 6,0 6x14; b@6,4",
		`<table><tr><td rowspan=2 height=40><td>a<tr><td>b`:                                                        "td 0,0 0x40; td 0,0 6x20; a@0,5; td 0,20 6x20; b@0,25",
		`<table height=30><tfoot><td>f<tbody><td>b</tbody><caption>c`:                                              "c@0,0; td 0,10 6x20; b@0,15; td 0,30 6x10; f@0,30",
		`<table style="border-collapse:collapse"><tr><td style="border:4px solid">a<td style="border:2px solid">b`: "td 2,2 10x14; a@4,4; td 12,2 9x14; b@14,4",
		`<table style="border-collapse:collapse;border:hidden"><tr><td style="border:4px solid">a`:                 "td 0,0 6x10; a@0,0",
	})
}

// The test would not end if each level took twice the time.
func TestNestingTakesNoExponentialTime(t *testing.T) {
	for _, level := range []string{
		`<div style="display:flex"><p>a<br>b</p>`, `<div style="display:flex;flex-direction:column;height:90%">`,
		`<table width=100%><tr><td>a<td>`, `<div style="display:grid;grid-auto-flow:column"><p>a<br>b</p>`, `<div style="float:left">a`,
	} {
		if got := pagetest.Places(pagetest.Arrange(strings.Repeat(level, 45)+"end", pagetest.Unpaged)); !strings.Contains(got, "end@") {
			t.Errorf("%s: got %.80s", level, got)
		}
	}
}
