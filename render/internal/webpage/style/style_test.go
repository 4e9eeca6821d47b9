package style_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/render/internal/webpage/pagetest"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

// innermost returns the style of a page's last element.
func innermost(html string) *style.Style {
	b := pagetest.Build(html).Box
	for len(b.Children) > 0 {
		b = b.Children[len(b.Children)-1]
	}
	return b.Style
}

// problemsOf returns those of a sheet for a page that has everything.
func problemsOf(sheet string) []style.Problem {
	use := style.ParseSheet(sheet, "").UseBy(func(string) bool { return true })
	for _, block := range use.Blocks {
		use.Problems = append(use.Problems, block.Problems...)
	}
	return use.Problems
}

func TestTheCascade(t *testing.T) {
	for html, want := range map[string]float64{
		`<style>#i{width:1px} p.c{width:2px}</style><p id=i class=c>`:                                                                  1,
		`<style>p{width:1px} p{width:2px}</style><p>`:                                                                                  2,
		`<style>#i{width:1px}</style><p id=i style="width:2px">`:                                                                       2,
		`<style>p{width:1px!important}</style><p style="width:2px">`:                                                                   1,
		`<style>*{width:1px}</style><hr width=2>`:                                                                                      1,
		`<style>@media screen{p{width:1px}}</style><p>`:                                                                                0,
		`<style>@media print and (max-width:100px){p{width:1px}}</style><p>`:                                                           1,
		`<style>@media (min-width:101px){p{width:1px}}</style><p>`:                                                                     0,
		`<style media=screen>p{width:1px}</style><p>`:                                                                                  0,
		`<p style="width:1px;width:-moz-fit-content">`:                                                                                 1,
		`<div style="width:3px"><p style="width:inherit">`:                                                                             3,
		`<div style="--a:2px;--b:calc(var(--a)*3)"><p style="--a:9px;width:var(--b)">`:                                                 6,
		`<p style="width:1px;width:var(--none)">`:                                                                                      0,
		`<p style="--a:var(--a);width:var(--a,4px)">`:                                                                                  4,
		`<html style="font-size:20px"><p style="width:calc(1rem + 2em);font-size:50%">`:                                                30,
		`<style>@layer a,b; @layer b{p{width:1px}} @layer a{#i{width:2px}}</style><p id=i>`:                                            1,
		`<style>p{width:1px} @layer a{#i{width:2px}}</style><p id=i>`:                                                                  1,
		`<style>@layer a{p{width:1px!important}} p{width:2px!important}</style><p>`:                                                    1,
		`<style>@layer a{p{width:1px} @layer b{#i{width:2px}}}</style><p id=i>`:                                                        1,
		`<style>@layer{#i{width:2px}} @layer{p{width:1px}}</style><p id=i>`:                                                            1,
		`<style>div{>p{width:1px}} b{p{width:2px}}</style><div><p>`:                                                                    1,
		`<style>p{div &{@media print{width:1px}}}</style><div><p>`:                                                                     1,
		`<style>p:odd{width:2px;&{width:2px}} p,a:-moz-any{width:2px}</style><p>`:                                                      0,
		`<style>@supports (top:0){p{width:1px}} @supports (a:b){p{width:2px}}</style><p>`:                                              1,
		`<style>@media (width>=100px) and (width<=100px){p{width:1px}} @media (width>100px),(width<100px),tv{p{width:2px}}</style><p>`: 1,
		`<style>@property --a{inherits:false;initial-value:1px}</style><div style="--a:2px"><p style="width:var(--a)">`:                1,
		`<style>@property --a{inherits:true;initial-value:1px}</style><div style="--a:2px"><p style="width:var(--a)">`:                 2,
		`<style>@property --a{inherits:true;initial-value:1px}</style><p style="--a:var(--none);width:var(--a)">`:                      1,
		`<div style="--a:2px"><p style="--a:initial;width:var(--a,1px)">`:                                                              1,
		`<div style="--a:2px"><p style="--a:inherit;width:var(--a,1px)">`:                                                              2,
		`<p style="--a: ;width:var(--a) 1px">`:                                                                                         1,
		`<div style="zoom:2"><p style="zoom:150%;width:calc(1px + 1vw + 1rem + 1em)">`:                                                 84,
		`<style>p::before{content:"";@media print{width:1px;display:block}}</style><p>`:                                                1,
		`<style>p:odd{b{width:2px}}</style><p><b>`:                                                                                     0,
		`<p style="width:5">`:       0,
		`<body><p style="width:5">`: 5,
	} {
		if got := innermost(html).Width.Pixels; got != want {
			t.Errorf("%s: the width is %g, want %g", html, got, want)
		}
	}
}

func TestShorthandsAndComputedValues(t *testing.T) {
	for _, c := range []struct {
		html string
		read func(*style.Style) any
		want string
	}{
		{`<p style="font:italic 600 8px/2 'A b',serif">`, func(s *style.Style) any { return []any{s.FontSpec, s.LineHeight()} }, "[{a b,serif 8 600 true false   } 16]"},
		{`<body style="font:medium serif"><code>`, func(s *style.Style) any { return s.FontSpec.Size }, "13"},
		{`<p style="color:red;border:solid .5px;border-left:2.9px dashed #00f8">`, func(s *style.Style) any { return s.Border[2:] }, "[{1 solid {255 0 0 255}} {2 dashed {0 0 255 136}}]"},
		{`<p dir=rtl style="margin:1px 2px 3px;margin-inline-start:4px">`, func(s *style.Style) any { return []any{s.Margin[1].Pixels, s.Margin[2].Pixels, s.Margin[3].Pixels} }, "[4 3 2]"},
		{`<p style="flex:2 10px">`, func(s *style.Style) any { return []any{s.FlexGrow, s.FlexShrink, s.FlexBasis.Pixels} }, "[2 1 10]"},
		{`<u style="color:red"><s style="color:#000">`, func(s *style.Style) any { return s.Decorations }, "[{underline solid {255 0 0 255}} {line-through solid {0 0 0 255}}]"},
		{`<p style="text-decoration:red double underline">`, func(s *style.Style) any { return s.Decorations }, "[{underline double {255 0 0 255}}]"},
		{`<table style="text-align:end"><th style="text-align:-webkit-match-parent">`, func(s *style.Style) any { return s.TextAlign }, "end"},
		{`<b style="float:left;position:absolute">`, func(s *style.Style) any { return s.Display + s.Float }, "blocknone"},
		{`<font size=+2 color=ff0000 face="Arial, x">`, func(s *style.Style) any { return []any{s.FontSpec.Family, s.FontSpec.Size, s.Color} }, "[arial,x 24 {255 0 0 255}]"},
		{`<table border=2 bordercolor=red cellpadding=7><th>`, func(s *style.Style) any { return []any{s.Border[0], s.Padding[0].Pixels} }, "[{1 solid {255 0 0 255}} 7]"},
		{`<table align=right><th>`, func(s *style.Style) any { return s.TextAlign }, "center"},
	} {
		if got := fmt.Sprint(c.read(innermost(c.html))); got != c.want {
			t.Errorf("%s: got %s, want %s", c.html, got, c.want)
		}
	}
}

func TestWhatIsNotKnownIsNamed(t *testing.T) {
	for sheet, want := range map[string]string{
		`p{columns:2}`:                  `"columns: 2"`,
		`@media (hover:none){p{top:0}}`: `the rule "@media (hover:none)"`,
		`@import "a" layer;`:            `the rule "@import \"a\" layer"`,
		`@counter-style a{}`:            `the rule "@counter-style a"`,
		`p{columns:2!important}`:        `"columns: 2"`,
		`p{outline:1px solid}`:          `decoration "outline: 1px solid"`,
		`p{border-image:0 0 url(a)}`:    `"border-image: 0 0 url(a)"`,
		`@page{padding:1px}`:            `"padding: 1px"`,
		`@import; @-ms-viewport{a:b} @page{padding:0;foo:a} p{outline:0 solid;writing-mode:horizontal-tb;filter:inherit;transition:var(--a)}`: "",
		`@media not (color){p{top:0}}`:    `the rule "@media not (color)"`,
		`@media (color){p{top:0}}`:        `the rule "@media (color)"`,
		`@page a{margin:0}`:               "",
		`@import "a" (color);`:            `the rule "@import \"a\" (color)"`,
		`p{box-shadow:1px 1px red}`:       `decoration "box-shadow: 1px 1px red"`,
		`p{box-shadow:inset 0 0 1px red}`: `decoration "box-shadow: inset 0 0 1px red"`,
		`p{box-shadow:0 0 1px #0000,0 0 red;outline:none;outline-width:auto}`: "",
		"p{" + strings.Repeat("&,&,&{", 9):                                    `the nested rule "&,&,&"`,
		`p{display:ruby}`:                                                     `"display: ruby"`,
		`p{width:min(50%,2%)}`:                                                `"width: min(50%,2%)"`,
		`p{opacity:1px}`:                                                      `"opacity: 1px"`,
		`p{font-kerning:none}`:                                                `"font-kerning: none"`,
		`p{font-feature-settings:"tnum",}`:                                    `"font-feature-settings: \"tnum\","`,
		`p{background:linear-gradient(red,blue,odd)}`:                         `"background: linear-gradient(red,blue,odd)"`,
		`p{background:linear-gradient(red)}`:                                  `"background: linear-gradient(red)"`,
		`p{grid-template-columns:repeat(2,odd)}`:                              `"grid-template-columns: repeat(2,odd)"`,
		`p{grid-template-columns:repeat(auto-fit,odd)}`:                       `"grid-template-columns: repeat(auto-fit,odd)"`,
		`p{grid-template-columns:repeat(1001,1px)}`:                           `"grid-template-columns: repeat(1001,1px)"`,
		`p{grid-template-areas:"a b" "c"}`:                                    `"grid-template-areas: \"a b\" \"c\""`,
		`p{grid-column:0}`:                                                    `"grid-column: 0"`,
		`p{grid-row:span 0}`:                                                  `"grid-row: span 0"`,
		`p{transform:rotate(1px)}`:                                            `"transform: rotate(1px)"`,
		`p{transform:skew(1deg,2deg)}`:                                        `"transform: skew(1deg,2deg)"`,
		`p{font-weight:1001}`:                                                 `"font-weight: 1001"`,
		`p{tab-size:0}`:                                                       `"tab-size: 0"`,
		`p{letter-spacing:5%}`:                                                `"letter-spacing: 5%"`,
		`p{order:1.5}`:                                                        `"order: 1.5"`,
		`p{content:counters(a,".",disc)}`:                                     `"content: counters(a,\".\",disc)"`,
		`p{content:open-quote}`:                                               `"content: open-quote"`,
		`p{clip:rect(0,0,9px,0);clip:rect(0,9px,0,0)}`:                        "",
		`p{clip:rect(0,9px,9px,0)}`:                                           `"clip: rect(0,9px,9px,0)"`,
		`p{text-decoration-style:wavy}`:                                       `decoration "text-decoration-style: wavy"`,
		`@page :left{margin:0}`:                                               `the rule "@page :left"`,
		`@page :first{size:a5;margin-top:0}`:                                  `"size: a5"`,
		`p:has(b){color:red}`:                                                 `the selector "p:has(b)"`,
		`p::first-letter{color:red}`:                                          `the selector "p::first-letter"`,
		`@page :first{margin:0}`:                                              `"margin: 0"`,
		`@page{@left-top{content:"a"}}`:                                       `the rule "@left-top"`,
		`p{box-shadow:0 0 1px red}`:                                           `decoration "box-shadow: 0 0 1px red"`,
		`a:hover{filter:blur(1px)} @media screen{p{zoom:2}} p{page-break-inside:always;cursor:pointer;mso-a:b;box-shadow:none;display:-webkit-box;display:flex}`: "",
	} {
		got := ""
		for _, problem := range problemsOf(sheet) {
			got += map[bool]string{true: "decoration "}[problem.IsDecoration] + problem.What
		}
		if got != want {
			t.Errorf("%s: got %s", sheet, got)
		}
	}
}

func TestFontFaces(t *testing.T) {
	sheet := style.ParseSheet(`@font-face{font-family:"A b";font-style:italic;font-weight:700 300;src:local(x),url(a.woff) format("woff"),url("b.ttf")}`, "")
	if got := fmt.Sprint(sheet.FontFaces); got != "[{a b 300 700 true 0 [a.woff b.ttf]}]" {
		t.Errorf("got %s", got)
	}
}

func TestFontWeightsStepFromTheParents(t *testing.T) {
	for steps, want := range map[[2]string]int{
		{"300", "bolder"}: 400, {"400", "bolder"}: 700, {"600", "bolder"}: 900,
		{"500", "lighter"}: 100, {"700", "lighter"}: 400, {"800", "lighter"}: 700,
	} {
		if got := innermost(`<div style="font-weight:` + steps[0] + `"><p style="font-weight:` + steps[1] + `">`).FontSpec.Weight; got != want {
			t.Errorf("%v: got %d, want %d", steps, got, want)
		}
	}
}

// Chromium's CSS.supports says the same of each.
func TestWhichValuesAreValid(t *testing.T) {
	const valid = `clip:rect(0,0,1px,0); clip:rect(1px 1px 1px 0); transform:none; transform:scale(1,2); aspect-ratio:auto; aspect-ratio:1/2;
		grid-template-areas:none; font-feature-settings:normal; font-feature-settings:"liga" off; line-height:normal; content:none; content:normal;
		counter-reset:none; counter-reset:a 1; text-align:-webkit-match-parent; inset-inline-start:1px; transform-origin:bottom; flex:1 1 0; zoom:0; zoom:50%; background:0 0/1px 2px content-box; page:auto; clip-path:none; font:1px a b c`
	const invalid = `clip:rect; clip:circle(0,0,0,0); transform:scale; transform:scale(); transform:scale(1,2,3); transform:scale(1px,2); transform:scale(2,1px);
		transform:rotate(1px); aspect-ratio:1 a 2; aspect-ratio:a/2; aspect-ratio:1/a; background-image:linear-gradient(); background-image:linear-gradient;
		background-image:foo(red,blue); background-image:linear-gradient(red,,blue); background-image:linear-gradient(foo,blue); background-image:linear-gradient(red foo,blue);
		grid-template-columns:repeat; grid-template-columns:repeat(2); grid-template-columns:repeat(0,1px); grid-template-columns:minmax(1px);
		grid-template-columns:foo(1px,2px); grid-template-columns:minmax(a,1px); grid-template-columns:minmax(1px,a); grid-template-columns:"fr";
		grid-template-areas:a; grid-template-areas:""; grid-row-start:2 3; grid-row-start:span 1.5; grid-row-start:1.5; grid-row-start:span 1 2;
		font-weight:0; font-size:1px 2px; line-height:"a"; line-height:a; font-feature-settings:"abc"; tab-size:a; content:attr(); content:foo(a,b);
		counter-reset:1; counter-reset:a 1px; border-spacing:a 1px; border-spacing:1px a; border-spacing:1px 2px 3px; flex-grow:-1; order:a; zoom:-1; zoom:-1%; zoom:1px; page:1; background:0 0/; background-position:left 1px foo; background-position:left top left; box-shadow:inset 1px 1px foo; grid-template-columns:fr; transform:rotate(deg); font-size:em; font-size:"%"; content:foo(a,b,decimal); content:counter(a,decimal,b);
		transform-origin:foo; transform-origin:1px 2px 3px 4px; border-radius:1px/; font:1px; font:bold`
	for list, isValid := range map[string]bool{valid: true, invalid: false} {
		for declaration := range strings.SplitSeq(list, ";") {
			if style.IsLaidOut(declaration) != isValid {
				t.Errorf("%s is valid: %v", strings.TrimSpace(declaration), isValid)
			}
		}
	}
}

func TestWhatIsPastALimitIsNotLaidOut(t *testing.T) {
	for _, declaration := range []string{
		"grid-row:span 1001", "grid-row:1001", "grid-row:-1001", "tab-size:65", "tab-size:2px",
		"grid-template-areas:" + strings.Repeat(`"a"`, 1001), `grid-template-areas:"` + strings.Repeat("a ", 1001) + `"`,
	} {
		if style.ParseBlock(declaration).Problems == nil {
			t.Errorf("%.40s has no problem", declaration)
		}
	}
}

func TestWhichRulesHaveAProblem(t *testing.T) {
	for sheet, want := range map[string]int{
		"p::selection{a:b} p::placeholder{a:b} p::-webkit-scrollbar{a:b}": 0,
		"p:odd":                  0,
		"p:odd{color:red}":       0,
		"p::first-line,p{top:0}": 1,
		"@page{size:0 9px}":      1,
		"@page{size:a 9px}":      1,
	} {
		if got := problemsOf(sheet); len(got) != want {
			t.Errorf("%s has the problems %v", sheet, got)
		}
	}
	if style.ParseSheet("", "(min-width:a)").Problems == nil {
		t.Error("unknown media have no problem")
	}
}

func TestAVariableIsCheckedWhereItIsUsed(t *testing.T) {
	for text, want := range map[string]int{
		"--a:1px;width:var(--a)": 0, "--a:stretch;width:var(--a)": 1, "--a:red;width:var(--a)": 0, "width:var(--a)": 0, "--a: ;width:var(--a)": 0,
		"--a:red;--b:var(--a)": 0, "--a:initial;width:var(--a,stretch)": 1, "color:red;width:var(color)": 0, "width:foo var(--a)": 0,
	} {
		block, variables := style.ParseBlock(text), style.Variables{}
		variables.Add(block)
		if got := variables.Check(block); len(got) != want {
			t.Errorf("%s has the problems %v", text, got)
		}
		if got := pagetest.Build(`<p style="` + text + `">`).Warnings; len(got) != want {
			t.Errorf("%s warns %q", text, got)
		}
	}
	if got := pagetest.Build(`<p style="outline:1px">`).Warnings; got != nil {
		t.Errorf("a decoration, which lint names with its place, warns %q", got)
	}
}

// The weights are those of CSS Fonts 4, §2.2.1.
func TestRelativeWeights(t *testing.T) {
	for inherited, want := range map[int][3]int{100: {400, 100, 200}, 400: {700, 100, 200}, 600: {900, 400, 200}, 900: {900, 700, 200}} {
		for i, weight := range []string{"bolder", "lighter", "200"} {
			html := fmt.Sprintf(`<p style="font-weight:%d"><i style="font-weight:%s">`, inherited, weight)
			if got := innermost(html).FontSpec.Weight; got != want[i] {
				t.Errorf("%s is %d, want %d", html, got, want[i])
			}
		}
	}
}

// The values are those of the HTML Standard, §15, and of each property's own specification.
func TestAttributesAndKeywords(t *testing.T) {
	align := func(s *style.Style) any { return s.TextAlign }
	vertical := func(s *style.Style) any { return s.VerticalAlign.Keyword }
	for _, c := range []struct {
		html string
		read func(*style.Style) any
		want string
	}{
		{`<p style="background-repeat:repeat-x">`, func(s *style.Style) any { return s.BackgroundImage.Repeats }, "[true false]"},
		{`<p style="background-repeat:repeat-y">`, func(s *style.Style) any { return s.BackgroundImage.Repeats }, "[false true]"},
		{`<h1 align=end>`, align, "start"},
		{`<table align=justify>`, align, "start"},
		{`<hr align=top>`, func(s *style.Style) any { return s.Margin[style.Top].Pixels > 0 }, "true"},
		{`<span valign=top>`, vertical, "baseline"},
		{`<table><td valign=sub>`, vertical, "middle"},
		{`<p clear=left>`, func(s *style.Style) any { return s.Clear }, "none"},
		{`<body><table><td nowrap width=50%>`, func(s *style.Style) any { return s.MinWidth.IsAuto() }, "true"},
		{`<font size=-1>`, func(s *style.Style) any { return s.FontSpec.Size }, "13"},
		{`<math><td>`, func(s *style.Style) any { return s.Padding[style.Top].Pixels }, "0"},
		{`<p style='font-feature-settings:"liga" off,"kern" 0,"tnum" 1'>`, func(s *style.Style) any { return s.FontSpec.Features }, " -liga -kern tnum"},
		{`<p style="width:2em;font-size:20px;font-size:50%">`, func(s *style.Style) any { return s.Width.Pixels }, "10"},
		{`<p style="counter-reset:none">`, func(s *style.Style) any { return len(s.CounterReset) }, "0"},
		{`<u><i style="float:left">`, func(s *style.Style) any { return len(s.Decorations) }, "0"},
		{`<u><i style="position:absolute">`, func(s *style.Style) any { return len(s.Decorations) }, "0"},
		{`<u><i style="display:inline-block">`, func(s *style.Style) any { return len(s.Decorations) }, "0"},
		{`<p style="display:flex"><i style="float:left">`, func(s *style.Style) any { return s.Float }, "none"},
		{`<p style="flex:2 3 0">`, func(s *style.Style) any { return []any{s.FlexShrink, s.FlexBasis.HasPercent} }, "[3 false]"},
	} {
		if got := fmt.Sprint(c.read(innermost(c.html))); got != c.want {
			t.Errorf("%s: got %s, want %s", c.html, got, c.want)
		}
	}
}

// Chromium's CSS.supports gives the same answers.
func TestWhatABrowserTakes(t *testing.T) {
	const taken = `(--a:?); (columns:2); (display:-webkit-box); (color:ButtonFace); (color:teal); (cursor:url(a),auto); (width:var(--a) 1); (filter:revert);
		(margin-inline:0 1px); (margin-block:0 1px); (margin-top:0); (padding:0 0 0 0); (border:0 solid #abc); (content:"a"); (mask-image:url(a)); (filter:blur(1px)); (width:1cqw); (z-index:2);
		(background-image:-webkit-linear-gradient(red,blue)); (grid-template-columns:[a] 1fr); (grid-area:a/b); (font-family:a,b); selector(a>b);
		not (a:b); (a:b) or (top:0); ((top:0) and (left:0)); (top:0) or (a:b)`
	const dropped = `(a:b); (top:); (font-weight:semibold); (float:red); (color:odd); (a:var(--b)); a(b); (color:#12345); (float:#123); (float:"a"); (float:url(a)); (filter:alpha(opacity=8));
		(width:5); (float:0); (width:1pz); (z-index:1px); (float:[a]); (margin-top:2px\9); (padding:1px,2px); (margin:0 0 0 0 0); (margin-top:0 1px);
		(padding-left:0 1px); (color:red blue); (display:-ms-flexbox); (border:0 / solid); selector(a:odd); not (top:0); (top:0) and (a:b); (a:b) and (top:0); ()`
	for list, want := range map[string]bool{taken: true, dropped: false} {
		for condition := range strings.SplitSeq(list, ";") {
			if style.IsSupported(condition) != want {
				t.Errorf("%s is taken: %v", strings.TrimSpace(condition), want)
			}
		}
	}
}

func TestABlockSaysItsStrongestValue(t *testing.T) {
	for text, want := range map[string]string{
		"display:block;display:none": "none false", "display:block!important;display:none": "block true", "display:var(--a)": "? false", "top:0": " false",
	} {
		if keyword, isImportant := style.ParseBlock(text).Says("display"); fmt.Sprint(keyword, " ", isImportant) != want {
			t.Errorf("%s says %q, %v", text, keyword, isImportant)
		}
	}
}
