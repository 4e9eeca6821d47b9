package arrange_test

import "testing"

func TestLinesBreak(t *testing.T) {
	expect(t, map[string]string{
		"  aaaa \n bbbb   cccc dddd ":                                               "aaaa bbbb cccc@0,0; dddd@0,10",
		`aaaaaaaa-bbbbbbbbbb`:                                                       "aaaaaaaa-@0,0; bbbbbbbbbb@0,10",
		`aaaaaaaaaaaaaa -12.00`:                                                     "aaaaaaaaaaaaaa@0,0; -12.00@0,10",
		`aaaaaaaaaaaaaa/bbbb`:                                                       "aaaaaaaaaaaaaa/bbbb@0,0",
		`aaaaaaaaaa&nbsp;bbbbbbb`:                                                   "aaaaaaaaaa\u00a0bbbbbbb@0,0",
		`aaaaaaaaaa<b>bbbbbbb</b>`:                                                  "aaaaaaaaaa@0,0; bbbbbbb@60,0",
		`a<br><br>b<br>`:                                                            "a@0,0; b@0,20",
		`<div style="white-space:nowrap">aaaaaaaaaa bbbbbbb`:                        "aaaaaaaaaa bbbbbbb@0,0",
		"<div style='white-space:pre'> a\tb\n c":                                    " a      b@0,0;  c@0,10",
		"<div style='white-space:pre;tab-size:4'>a\tb":                              "a   b@0,0",
		"<div style='white-space:pre-line'> a  b\n c":                               "a b@0,0; c@0,10",
		`<div style="overflow-wrap:anywhere">a bbbbbbbbbbbbbbbbbb`:                  "a@0,0; bbbbbbbbbbbbbbbb@0,10; bb@0,20",
		`<div style="word-break:break-all">a bbbbbbbbbbbbbbbbbb`:                    "a bbbbbbbbbbbbbb@0,0; bbbb@0,10",
		`<div style="overflow:hidden;text-overflow:ellipsis">aaaaaaaaaaaaaaaaaaaaa`: "aaaaaaaaaaaaaaa@0,0; …@90,0",
	})
}

func TestLinesAlign(t *testing.T) {
	expect(t, map[string]string{
		`<div align=right>ab `:                                         "ab@88,0",
		`<div style="text-align:center;letter-spacing:4px">ab`:         "ab@40,0",
		`<div style="text-indent:8px">aaaaaaaaaa bbbbb`:                "aaaaaaaaaa@8,0; bbbbb@0,10",
		`<div align=justify>aa <b>bb</b> cccccccccccccccc <b>d</b> e`:  "aa @0,0; bb@88,0; cccccccccccccccc@0,10; d@0,20;  e@6,20",
		`a<x-a style="display:inline;padding:2px;margin:3px">b</x-a>c`: "a@0,0; a 9,-3 10x15; b@11,0; c@22,0",
		`<ol style="margin:0"><li>a<li value=7>b`:                      "1. @22,0; a@40,0; 7. @22,10; b@40,10",
	})
}

func TestBoxesStandOnTheBaseline(t *testing.T) {
	box := func(align string) string {
		return `a<x-a style="display:inline-block;width:4px;height:20px;vertical-align:` + align + `"></x-a>`
	}
	expect(t, map[string]string{
		box("baseline"): "a@0,13; a 6,0 4x20",
		box("top"):      "a@0,0; a 6,0 4x20",
		box("bottom"):   "a@0,10; a 6,0 4x20",
		box("middle"):   "a@0,6; a 6,0 4x20",
		box("-5px"):     "a@0,8; a 6,0 4x20",
		`a<x-a style="display:inline-block">b<br>c</x-a>`: "a@0,10; a 6,0 6x20; b@6,0; c@6,10",
		`<x-a><img width=20 ` + picture + `></x-a>`:       "a 0,0 100x13; img 0,0 20x10",
		`<body><x-a><img width=20 ` + picture + `></x-a>`: "a 0,0 100x10; img 0,0 20x10",
	})
}

func TestRightToLeft(t *testing.T) {
	expect(t, map[string]string{
		`<div dir=rtl>ab <b>cd</b>`:                       "ab @70,0; cd@88,0",
		`<div dir=rtl>ab!`:                                "ab@88,0; !@82,0",
		`<div dir=rtl><span dir=ltr>-1</span> <bdi>2 3`:   "-1@88,0;  @82,0; 2 3@64,0",
		`<div dir=rtl style="unicode-bidi:plaintext">ab!`: "ab!@0,0",
		`<div dir=rtl>12 34`:                              "12@88,0;  @82,0; 34@70,0",
	})
}
