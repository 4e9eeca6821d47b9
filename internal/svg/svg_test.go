package svg

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/recordings"
)

func wrap(body string) string {
	return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 10">` + body + `</svg>`
}

func drawn(text string, pixels int) (*image.RGBA, error) {
	parsed, err := Parse(text)
	if err != nil {
		return nil, err
	}
	return parsed.Draw(pixels)
}

const wide = `<rect width="40" height="10"`

const redDot = "data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVR4nGP4z8AAAAMBAQDJ/pLvAAAAAElFTkSuQmCC"

// pictures have the colours at the middles of their four squares: black, red, blue, half of black, a mix, or none.
var pictures = map[string]string{
	`<path fill-rule="evenodd" d="M0 0H40V10H0zM10 1h10v8h-10z"/>`:                                                                                                                                                                        "k.kk",
	`<path d="M0 5A5 5 0 1110 5a5 5 0 01-10 0m30-5 10 0 0 10-10 0"/>`:                                                                                                                                                                     "k..k",
	`<path d="M0 0Q10 25 20 0T40 0zM30 0c0 14 10 14 10 0s1 1 2 2 oops L0 9"/>`:                                                                                                                                                            "kk.k",
	`<g transform="translate(10)"><g transform="scale(2 1) rotate(180 5 5)"><rect width="5" height="10"/></g></g>`:                                                                                                                        "..k.",
	`<path d="M0 0h1e1v1E+1H0zM2e1.0h100e-1v10h-10z"/>`:                                                                                                                                                                                   "k.k.",
	`<rect width="10" height="5" transform="scale(2)"/><rect width="10" height="10" transform="matrix(1 0 0 1 30 0)"/>`:                                                                                                                   "kk.k",
	`<g stroke="red" stroke-width="20"><rect width="10"/><rect x="15" height="10"/><circle cx="25" cy="5"/><ellipse cx="35" cy="5" rx="3" ry="0"/></g>`:                                                                                   "....",
	`<s:rect xmlns:s="other" width="40" height="10"/><svg:rect xmlns:svg="http://www.w3.org/2000/svg" width="10" height="10"/>`:                                                                                                           "k...",
	`<rect x="25%" width="50%" height="100%"/>`:                                                                                                                                                                                           ".kk.",
	`<circle cx="5" cy="5" r="3"/><ellipse cx="25" cy="5" rx="12" ry="2" fill="red"/>`:                                                                                                                                                    "krrr",
	`<line x2="40" y1="5" y2="5" stroke="blue" stroke-width="6" stroke-dasharray="10"/>`:                                                                                                                                                  "b.b.",
	`<style>.a{fill:red} #b{fill:blue!important}</style>` + wide + ` class="a" fill="blue"/><rect id="b" style="fill:red" width="10" height="10"/>`:                                                                                       "brrr",
	`<style>.h{display:none}</style>` + wide + ` class="h"/><g style="display:none">` + wide + `/></g>` + wide + ` visibility="hidden"/>`:                                                                                                 "....",
	`<g color="red" fill="currentColor">` + wide + ` color="blue"/></g>`:                                                                                                                                                                  "bbbb",
	wide + ` clip-path="url(#c)"/><defs><circle id="o" cx="5" cy="5" r="4"/><clipPath id="c"><use href="#o"/><use href="#o" x="20"/></clipPath></defs>`:                                                                                   "k.k.",
	`<clipPath id="c" clipPathUnits="objectBoundingBox"><rect x=".5" width=".5" height="1"/></clipPath><g clip-path="url(#c)"><rect x="20" width="20" height="10"/></g>`:                                                                  "...k",
	`<mask id="m">` + wide + ` fill="#fff"/><rect x="10" width="10" height="10"/></mask>` + wide + ` mask="url(#m)" fill="red"/>`:                                                                                                         "r.rr",
	`<g opacity=".5">` + wide + `/><rect width="20" height="10"/></g>`:                                                                                                                                                                    "hhhh",
	wide + ` fill="url(#g)"/><linearGradient id="g" href="#s" x1="25%" x2="75%"/><linearGradient id="s"><stop stop-color="red"/><stop offset="1" style="stop-color:blue"/></linearGradient>`:                                              "rmmb",
	`<radialGradient id="g" gradientUnits="userSpaceOnUse" r="20" cx="0" cy="5" gradientTransform="translate(5)"><stop offset=".2" stop-color="red"/><stop offset=".9" stop-color="blue"/></radialGradient>` + wide + ` fill="url(#g)"/>`: "rmbb",
	`<symbol id="s" viewBox="0 0 1 1"><rect width="5" height="1"/></symbol><use href="#s" x="10" width="10" height="10"/>`:                                                                                                                ".k..",
	`<switch><foreignObject requiredExtensions="x"/>` + wide + ` fill="red"/>` + wide + `/></switch>`:                                                                                                                                     "rrrr",

	`<g id="c"><rect width="10" height="10" fill="none"/></g>` + wide + ` fill="red" clip-path="url(#c)"/><path d="M0 0h9{v9z"/>`:                                                                            "rrrr",
	`<path d="M0 0V10C0 10 -90 10 0 10H10S20 10 20 10V0z"/><path d="M20 5Q-900 5 20 5L20 0T30 0z"/>`:                                                                                                         "kk..",
	`<rect width="10" height="10" transform="foo(2 0 0 1 0 0)"/>`:                                                                                                                                            "k...",
	`<use href="#d"/><defs id="d">` + wide + `/></defs><rect width="10" height="10" requiredExtensions="x"/>`:                                                                                                "....",
	`<switch> <rect width="10" height="10"/></switch>`:                                                                                                                                                       "k...",
	`<svg x="10" width="10" height="10"><rect width="30" height="100%"/></svg>`:                                                                                                                              ".k..",
	`<svg x="10" width="20" height="10"><rect x="50%" width="50%" height="10"/></svg>`:                                                                                                                       "..k.",
	`<svg width="10" height="10" viewBox="0 0 0 5"></svg><svg x="20" viewBox="1 2 3"><rect width="10" height="10"/></svg>`:                                                                                   "..k.",
	`<svg width="10" viewBox="0 0 -5 5"><rect width="10" height="10"/></svg><svg x="20" width="10" viewBox="0 0 5 -5"><rect width="10" height="10"/></svg>`:                                                  "k.k.",
	`<rect x="2" y="2" width="6" height="6" stroke="red" stroke-width="8" paint-order="stroke"/><rect x="22" y="2" width="6" height="6" stroke="red" stroke-width="8"/>`:                                     "k.r.",
	`<path d="M0 5H40" stroke="red" stroke-width="0" stroke-linecap="round"/><g stroke-width="8"><path d="M0 5H10" stroke="red"/></g>`:                                                                       "r...",
	wide + ` fill="url(#g)"/><linearGradient id="g" x2="0"><stop stop-color="red"/><stop offset="1" stop-color="blue"/></linearGradient>`:                                                                    "bbbb",
	`<rect x="20" width="20" height="10" fill="url(#g)"/><linearGradient id="g" x1=".4" x2=".6"><stop stop-color="red"/><stop offset="1" stop-color="blue"/></linearGradient>`:                               "..rb",
	`<rect x="20" width="20" height="10" fill="url(#g)"/><linearGradient id="g" href="#g" x1=".4" x2=".6"><stop stop-color="red"/><stop offset="1" stop-color="blue"/></linearGradient>`:                     "..rb",
	wide + ` fill="url(#g)"/><radialGradient id="g" gradientUnits="userSpaceOnUse" fx="20" fy="5" cx="30" cy="5" r="8"><stop stop-color="red"/></radialGradient>`:                                            "..rr",
	wide + ` clip-path="none" mask="none" filter="none" style="mix-blend-mode:normal"/>`:                                                                                                                     "kkkk",
	`<g id="c"><rect width="10" height="10" fill="none"/></g>` + wide + ` clip-path="url(#c)"/>` + wide + ` clip-path="url(#absent)"/>`:                                                                      "kkkk",
	`<clipPath id="a"><rect width="20" height="10"/></clipPath><clipPath id="c"><rect x="10" width="30" height="10" clip-path="url(#a)"/></clipPath>` + wide + ` clip-path="url(#c)"/>`:                      ".k..",
	`<clipPath id="a"><rect width="30" height="10"/></clipPath><clipPath id="c" clip-path="url(#a)"><rect x="10" width="30" height="10"/></clipPath>` + wide + ` clip-path="url(#c)"/>`:                      ".kk.",
	`<mask id="m" x="0" y="0" width=".5" height="1">` + wide + ` fill="#fff"/></mask>` + wide + ` mask="url(#m)"/>`:                                                                                          "kk..",
	`<mask id="m" maskContentUnits="objectBoundingBox"><rect x=".5" width=".5" height="1" fill="#fff"/></mask>` + wide + ` mask="url(#m)"/>`:                                                                 "..kk",
	`<mask id="m" style="mask-type:alpha"><rect width="10" height="10"/></mask>` + wide + ` mask="url(#m)"/>`:                                                                                                "k...",
	`<image x="20" width="20" height="10" preserveAspectRatio="none" href="` + redDot + `" clip-path="url(#c)"/><clipPath id="c" clipPathUnits="objectBoundingBox"><rect width=".5" height="1"/></clipPath>`: "..r.",
	`<image width="20" height="10" href="` + redDot + `" transform="scale(0)"/>`:                                                                                                                             "....",
	`<path d="M0 0H10V10H0zM10 0l10.0.0V10H10z"/>`:                         "kk..",
	`<path d="M0 0H10V10H0zM20 0H30V2A5 5 0 2 1 20 10z"/>`:                 "k...",
	`<path d="M0 0H10V10H0zM20 0H30V2L x 10H20z"/>`:                        "k...",
	`<path d="M0 0Q0 -90 0 0L0 10S20 10 20 10V0z"/>`:                       "kk..",
	`<path d="M0 0H20A0 0 0 0 0 20 10A5 5 0 0 0 20 10H0z"/>`:               "kk..",
	`<path d="M10 0A9 9 0 0 1 10 10zM30 0A6 6 0 1 1 30 10z"/>`:             "...k",
	`<path d="M9 0A6 6 0 1 0 9 10zM29 0A9 9 0 0 0 29 10z"/>`:               "k...",
	`<ellipse cx="5" cy="5" rx="0" ry="4" stroke="red" stroke-width="4"/>`: "....",
	`<g opacity="a"><rect width="10" height="10"/></g><g fill="red"><rect x="10" width="10" height="10" fill="inherit"/><rect x="20" width="10" height="10" fill=""/></g>`:               "krr.",
	`<style>@media (prefers-color-scheme:dark){rect{fill:red}} @font-face{font-family:a} @keyframes a{}</style>` + wide + `/>`:                                                           "kkkk",
	wide + ` fill="none"/><rect width="10" height="10" id="a"/><defs><rect id="a" x="10" width="10" height="10"/></defs><use href="#a" x="20"/><use/>`:                                   "k.k.",
	`<rect id="" width="10" height="10"/><use xmlns:xlink="http://www.w3.org/1999/xlink" xlink:href="#r" x="20"/><defs><rect id="r" width="10" height="10"/></defs><use x="30"/>`:        "k.k.",
	`<rect width="10" height="10" transform="matrix(2 0 0 1)"/><rect x="10" width="5" height="10" transform="scale(2 1)"/><rect x="30" width="10" height="5" transform="scale(1 1.5)"/>`: "k.kk",
	`<rect width="10" height="10" transform="rotate(90) translate(0 -20)"/><rect y="6" width="10" height="4" transform="translate(30)"/>`:                                                ".k..",
	`<g>text<foreignObject width="9" height="9"> </foreignObject></g><svg x="30"><svg/><rect width="10" height="10"/></svg>`:                                                             "...k",
}

func TestPictures(t *testing.T) {
	for body, want := range pictures {
		canvas, got := must.Get(drawn(wrap(body), 400)), ""
		for x := 50; x < 400; x += 100 {
			colour := canvas.RGBAAt(x, 50)
			got += cmp.Or(map[string]string{
				"{0 0 0 0}": ".", "{0 0 0 255}": "k", "{255 0 0 255}": "r", "{0 0 255 255}": "b", "{0 0 0 128}": "h",
			}[fmt.Sprint(colour)], "m")
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", body, got, want)
		}
	}
}

func TestWhatCannotBeDrawnIsNamed(t *testing.T) {
	doubling := `<path id="0" d="M0 0h1v1z"/>`
	for i := range 40 {
		doubling += fmt.Sprintf(`<g id="%d"><use href="#%d"/><use href="#%[2]d"/></g>`, i+1, i)
	}
	chain := `<use href="#0"/><defs>`
	for i := range deepest {
		chain += fmt.Sprintf(`<use id="%d" href="#%d"/>`, i, i+1)
	}
	chain += "</defs>"
	for body, want := range map[string]string{
		`<text>a</text>`:                            "outlines",
		wide + ` filter="url(#f)"/>`:                "filter",
		wide + ` style="mix-blend-mode:screen"/>`:   "mix-blend-mode",
		wide + ` fill="url(#p)"/><pattern id="p"/>`: "pattern",
		wide + ` fill="lab(1 1 1)"/>`:               "the colour",
		`<image href="a.png"/>`:                     "not within it",
		`<use href="other.svg#a"/>`:                 "another file",
		`<g id="a"><use href="#a"/></g>`:            "refers to itself",
		`<clipPath id="c" clip-path="url(#c)"/>` + wide + ` clip-path="url(#c)"/>`: "refers to itself",
		doubling:                           "more shapes",
		`<foreignObject>a</foreignObject>`: "outlines",
		`<clipPath id="c"><text/></clipPath>` + wide + ` clip-path="url(#c)"/>`: "outlines",
		wide + ` clip-path="circle(4)"/>`:                                       "clip-path: circle(4)",
		`<style>@media print{a{b:c}}</style>`:                                   "the style rule",
		`<style>@supports (dark){a{b:c}}</style>`:                               "the style rule",
		`<style>a:has(b){b:c}</style>`:                                          "the style rule",
		`<style>a:odd{b:c}</style>`:                                             "the style rule",
		strings.Repeat("<g/>", mostElements):                                    "more shapes",
		strings.Repeat("<?a?>", 4*mostElements+1):                               "more shapes",
		chain: "more shapes",

		`<path d="M0 0h1e7" stroke="red" stroke-dasharray=".0001"/>`: "more shapes",
		`<g display="none"><text>a</text></g>`:                       "<nil>",
	} {
		if _, err := drawn(wrap(body), 100); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%.80s: got %v", body, err)
		}
	}
}

func TestPicturesAreAsChromiumDrawsThem(t *testing.T) {
	browser := recordings.Tool(t, "chromium")
	const side = 240
	texts := slices.Sorted(maps.Keys(pictures))
	for i := range texts {
		texts[i] = wrap(texts[i])
	}
	for _, path := range must.Get(filepath.Glob("testdata/*.svg")) {
		texts = append(texts, string(must.Get(os.ReadFile(path))))
	}
	page, dir := `<body style="margin:0">`, t.TempDir()
	var ours []*image.RGBA
	for i, text := range texts {
		ours = append(ours, must.Get(drawn(text, side)))
		page += fmt.Sprintf(`<img style="position:absolute;left:%dpx;top:%dpx" width=%d height=%d src="data:image/svg+xml;base64,%s">`,
			i%5*side, i/5*side, ours[i].Rect.Dx(), ours[i].Rect.Dy(), base64.StdEncoding.EncodeToString([]byte(text)))
	}
	must.Do(os.WriteFile(filepath.Join(dir, "all.html"), []byte(page), 0o600))
	command := exec.CommandContext(t.Context(), browser, "--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking",
		"--user-data-dir="+dir, "--window-size=1300,3700", "--screenshot=all.png", "all.html")
	command.Dir = dir
	must.Get(command.CombinedOutput())
	theirs := must.Get(png.Decode(bytes.NewReader(must.Get(os.ReadFile(filepath.Join(dir, "all.png"))))))
	for i, picture := range ours {
		if share := unlike(picture, theirs, image.Pt(i%5*side, i/5*side)); share > 0.004 {
			t.Errorf("%.1f%% of the pixels differ in %.200s", 100*share, texts[i])
		}
	}
}

// unlike returns the share of a picture's pixels, on white, that plainly differ from those of a screenshot.
func unlike(picture *image.RGBA, screenshot image.Image, at image.Point) float64 {
	ours, theirs := image.NewRGBA(picture.Rect), image.NewRGBA(picture.Rect)
	draw.Draw(ours, ours.Rect, image.White, image.Point{}, draw.Src)
	draw.Draw(ours, ours.Rect, picture, image.Point{}, draw.Over)
	draw.Draw(theirs, ours.Rect, screenshot, at, draw.Src)
	count := 0
	for i := range ours.Pix {
		if difference := int(ours.Pix[i]) - int(theirs.Pix[i]); max(difference, -difference) > 70 {
			count++
		}
	}
	return float64(count) / float64(len(ours.Pix)*3/4)
}

func FuzzDraw(f *testing.F) {
	for body := range pictures {
		f.Add(body)
	}
	f.Fuzz(func(t *testing.T, body string) {
		if canvas, err := drawn(wrap(body), 40); err == nil && canvas.Rect.Empty() {
			t.Error("the picture has no pixels")
		}
	})
}

func TestDeepNestingIsRefused(t *testing.T) {
	if _, err := Parse(wrap(strings.Repeat("<g>", deepest) + strings.Repeat("</g>", deepest))); !errors.Is(err, errTooComplex) {
		t.Errorf("got %v", err)
	}
}

func TestSizes(t *testing.T) {
	for text, want := range map[string]string{
		`<svg width="8" height="2" viewBox="0 0 1 1"/>`:                 "8 2",
		`<svg width="8" viewBox="0 0 4 1"/>`:                            "8 2",
		`<svg height="2" viewBox="0 0 4 1"/>`:                           "8 2",
		`<svg viewBox="0 0 4 1"/>`:                                      "4 1",
		`<svg viewBox="0 0 0 1"/>`:                                      "has no size",
		`<svg viewBox="0 0 1 0"/>`:                                      "has no size",
		`<svg viewBox="0 0 1"/>`:                                        "has no size",
		`<svg viewBox="0 0 1 1">`:                                       "no whole <svg>",
		`<html width="1" height="1"/>`:                                  "no whole <svg>",
		`<!DOCTYPE svg [<!ENTITY w "8">]><svg width="&w;" height="2"/>`: "8 2",
		`<!DOCTYPE svg [<!ENTITY w "8">]><svg width="&w;" height="2">` + strings.Repeat("&w;", 20_000) + "</svg>": "has no size",
	} {
		parsed, err := Parse(text)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(parsed.Width, parsed.Height)
		}
		if !strings.Contains(got, want) {
			t.Errorf("%.80s: got %s, want %s", text, got, want)
		}
	}
}

func TestLayersThatWouldTakeAllMemoryAreRefused(t *testing.T) {
	nested := strings.Repeat(`<g opacity=".9">`, 30) + strings.Repeat("</g>", 30)
	if _, err := drawn(wrap(nested), 2000); !errors.Is(err, errTooComplex) {
		t.Errorf("got %v", err)
	}
}
