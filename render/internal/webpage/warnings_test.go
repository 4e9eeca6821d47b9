package webpage_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/internal/symbol"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/render/internal/fonts"
	"github.com/receiptgen/receiptgen/render/internal/page"
	"github.com/receiptgen/receiptgen/render/internal/webpage"
)

func layOut(t *testing.T, html string, medium webpage.Medium) (pages []page.Page, warnings []string, err error) {
	shaper := &fonts.Shaper{NoSystem: true, Warn: func(said string) { warnings = append(warnings, said) }}
	theme := &fonts.Family{Regular: fonts.Embedded(false, false)}
	result, err := webpage.New().LayOut(t.Context(), &webpage.Job{HTML: html, Medium: medium, Shaper: shaper, Theme: theme, ThemeName: "shop"})
	return result.Pages, warnings, err
}

func TestLostTextIsQuoted(t *testing.T) {
	const offPaper, hidden = "text falls off the paper: ", "text does not fit in a box with overflow: hidden, and is not shown: "
	long := strings.Repeat("w", 400)
	for html, want := range map[string]string{
		"<table><td>" + long + "<td>42.00":                                    offPaper + `"` + long[:60] + `…", "42.00"; overflow-wrap`,
		"<body dir=rtl><table><td>" + long + "<td>42.00":                      offPaper + `"` + long[:60] + `…"`,
		"<p style='overflow:hidden;height:20px'>a<br>b<br>Total":              hidden + `"b", "Total"`,
		"<p style='position:fixed;top:2000px'>" + strings.Repeat("a<br>", 10): offPaper + `"a", "a", "a", "a", "a", "a", "a", "a" and 2 more`,
		"<p style='position:fixed;top:2000px;transform:rotate(9deg)'>a":       offPaper + `"a"`,
		"<p style='position:fixed;top:2000px;white-space:pre'> ":              "",
		"": "",
		"<p style='overflow-wrap:anywhere'>" + long:                                   "",
		"<p style='overflow:hidden'>" + long:                                          "",
		"<p style='overflow:hidden;max-height:0'>A preview for mail":                  "",
		"<p style='position:absolute;left:-9999px'>For screen readers":                "",
		"<p style='position:absolute;top:-9999px'>For screen readers":                 "",
		"<p style='position:fixed;font-size:300px;transform:rotate(-30deg)'>PAIDPAID": "",
	} {
		_, warnings, err := layOut(t, html, webpage.Medium{Width: 210, Height: 297})
		if got := strings.Join(warnings, "\n"); err != nil || !strings.HasPrefix(got, want) || want == "" && got != "" {
			t.Errorf("%.80s: got %q, %v; want %q", html, got, err, want)
		}
	}
}

func TestWhatIsLeftOutOrRefusedIsNamed(t *testing.T) {
	const ownFont = `<style>@font-face{font-family:a;src:url(%s)} p{font-family:a,serif}</style><p>a`
	for html, want := range map[string]string{
		fmt.Sprintf(ownFont, "absent.ttf"):                                                          "nothing is fetched",
		fmt.Sprintf(ownFont, "data:,"):                                                              "nothing is fetched",
		fmt.Sprintf(ownFont, "data:,abc"):                                                           "its file is not a TrueType",
		`<p>a</p><p style="page:b">`:                                                                `the page "b" is left out`,
		`<p style="page:b"><b style="page:b">`:                                                      "",
		fmt.Sprintf(ownFont, "https://fonts.example/a.ttf"):                                         "", // Check names it
		`<p style="background:url(a.png)">`:                                                         `"a.png" is not fetched`,
		`<p style="width:5;transition:var(--a);--a:b 1s">`:                                          "",
		"<style>" + strings.Repeat("a,", limit.HTMLSelectors) + "a{color:red}</style>":              "",
		`<select></select>`:                                                                         "the element <select> is not laid out",
		`<p style="display:none;columns:2;--a:2;filter:blur(var(--a));background:url(a)">`:          "",
		`<p style="font:bold 9px shop">a`:                                                           "",
		`<svg data-code="0" width=9 height=9></svg>`:                                                "",
		strings.Repeat("<div>", limit.HTMLDepth+1):                                                  "levels",
		strings.Repeat("<", 2*limit.HTMLBoxes+1):                                                    "over the limit",
		"<style>" + strings.Repeat("a,", limit.HTMLSelectors) + "a{color:red}</style><a>":           "selectors",
		`<p style="height:9000000px">`:                                                              "pages",
		`<div style="display:grid">` + strings.Repeat(`<p style="grid-area:span 999/span 999">`, 3): "over the limit",
		"<table>" + strings.Repeat("<td colspan=600>", 3):                                           "columns",
	} {
		_, warnings, err := layOut(t, html, webpage.Medium{Width: 210, Height: 297})
		if err != nil {
			warnings = append(warnings, err.Error())
		}
		if got := strings.Join(warnings, "\n"); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%.80s: got %q, want %q", html, got, want)
		}
	}
}

// A print head is 576 dots wide, and has no margin to spare.
func TestWhereTextStandsOnEachMedium(t *testing.T) {
	const running = `<style>@page{margin:50px;@top-left{content:"head"}}</style>`
	roll := webpage.Medium{Width: 80}
	a4, picture := webpage.Medium{Width: 210, Height: 297}, webpage.Medium{Width: 210, Height: 297, IsPicture: true}
	for _, c := range []struct {
		medium     webpage.Medium
		html, want string // the texts, each with the point where it starts
	}{
		{webpage.Medium{Width: 80, Dots: 576, IsPicture: true}, "a", "a 0"},
		{a4, running + "a", "a 44, head 38"},
		{picture, running + "a", "a 44"},
		{a4, `<style>@page{@top-left{color:red}}</style>a`, "a 34"},
		{roll, `<body style="margin:0 0 0 10vh">a`, "a 50"},
		{webpage.Medium{Width: 80, Dots: 576, IsPicture: true}, `<body style="margin:0 0 0 10vh">a`, "a 45"},
	} {
		pages, _, _ := layOut(t, c.html, c.medium)
		var got []string
		for text := range page.Texts(pages[0].Marks) {
			got = append(got, fmt.Sprintf("%s %.0f", text.Text, text.X))
			if text.Y < 0 || text.Y > 60 {
				t.Errorf("%+v: %s stands at a height of %g", c.medium, text.Text, text.Y)
			}
		}
		if strings.Join(got, ", ") != c.want {
			t.Errorf("%+v: got %q, want %s", c.medium, got, c.want)
		}
	}
}

func TestAPrinterGetsDarkTextAlwaysAndPaleTextInContrast(t *testing.T) {
	pages, _, _ := layOut(t, `a<i style="color:#eee">b`, webpage.Medium{Width: 80})
	texts := slices.Collect(page.Texts(pages[0].Marks))
	if texts[0].OnPrinter != page.AlwaysInk || texts[1].OnPrinter != page.Contrasting {
		t.Errorf("got %v and %v", texts[0].Ink, texts[1].Ink)
	}
}

func TestACodeIsDrawnFromItsBars(t *testing.T) {
	code := page.Bars{Rect: shape.Rect{Width: 40, Height: 20}, Symbol: must.Get(symbol.Encode(symbol.QR, "a"))}
	job := &webpage.Job{HTML: `<svg data-code="0"></svg>`, Medium: webpage.Medium{Width: 210, Height: 297}, Shaper: new(fonts.Shaper), Codes: []page.Bars{code}}
	marks := must.Get(webpage.New().LayOut(t.Context(), job)).Pages[0].Marks[0].(*page.Group).Marks
	if bars, isBars := marks[0].(*page.Bars); !isBars || bars.Symbol != code.Symbol || bars.Width != 30 {
		t.Errorf("got %+v", marks[0])
	}
}
