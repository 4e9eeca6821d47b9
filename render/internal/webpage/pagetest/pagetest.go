// Package pagetest takes a small page through the stages, for their tests.
package pagetest

import (
	"context"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/internal/cache"
	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/render/internal/fonts"
	"github.com/receiptgen/receiptgen/render/internal/webpage/arrange"
	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
	"github.com/receiptgen/receiptgen/render/internal/webpage/dom"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
	"github.com/receiptgen/receiptgen/render/internal/webpage/typeface"
)

// base makes each letter 6 pixels wide and each line 10 high. The elements x-a to x-d are blocks.
const base = `body { margin: 0; font: 10px/10px Courier } x-a, x-b, x-c, x-d { display: block } table { border-spacing: 0 } td { padding: 0 }`

// Area is that of the page.
var Area = shape.Point{X: 100, Y: 100}

// Page is a page with its boxes.
type Page struct {
	*dom.Document
	Builder  box.Builder
	Box      *box.Box
	Warnings []string
}

// Build styles a page and makes its boxes. One that starts with <body> has no doctype.
func Build(html string) *Page {
	if !strings.HasPrefix(html, "<body") {
		html = "<!DOCTYPE html>" + html
	}
	p := &Page{Document: must.Get(dom.Parse(html))}
	warn := func(message string) { p.Warnings = append(p.Warnings, message) }
	sheets := []*style.Sheet{style.ParseSheet(base, "")}
	for _, sheet := range p.Sheets {
		sheets = append(sheets, style.ParseSheet(sheet.Text, sheet.Media))
	}
	library := &typeface.Library{Shaper: &fonts.Shaper{NoSystem: true, Warn: warn}}
	environment := &style.Environment{Fonts: library, Viewport: Area, IsQuirks: p.Mode == dom.Quirks, Warn: warn}
	p.Builder.Cascade = style.NewCascade(environment, p.Root, sheets, Area.X, cache.New[string, *style.Block](64))
	p.Box = must.Get(p.Builder.Build(p.Root))
	return p
}

// Arrange lays a page out. part breaks a fragment among pages.
func Arrange(html string, part func(*arrange.Fragment, float64)) *arrange.Fragment {
	p := Build(html)
	engine := arrange.New(context.Background(), p.Mode)
	root := engine.Arrange(p.Box, p.Builder.Count, Area)
	part(&root, 0)
	positioner := arrange.Positioner{Engine: engine, Page: shape.Rect{Width: Area.X, Height: Area.Y}, Break: part}
	positioner.Position(&root)
	must.Do(engine.Err)
	return &root
}

// Places lists where the x- elements, the cells, the pictures and the texts stand, to the nearest pixel.
func Places(root *arrange.Fragment) string {
	var places []string
	var walk func(f *arrange.Fragment, x, y float64)
	walk = func(f *arrange.Fragment, x, y float64) {
		x, y = x+f.X, y+f.Y
		switch {
		case f.Text != nil: // its box reaches a pixel above the line
			places = append(places, fmt.Sprintf("%s@%d,%d", f.Text.Text, round(x), round(y+1)))
		case f.Box != nil && (strings.HasPrefix(f.Box.Name, "x-") || f.Box.Name == "td" || f.Box.Name == "img"):
			places = append(places, fmt.Sprintf("%s %d,%d %dx%d", strings.TrimPrefix(f.Box.Name, "x-"), round(x), round(y), round(f.Width), round(f.Height)))
		}
		for i := range f.Children {
			walk(&f.Children[i], x, y)
		}
	}
	walk(root, 0, 0)
	return strings.Join(places, "; ")
}

func round(length float64) int { return int(math.Round(length)) }

// Expect checks the Places of each page.
func Expect(t *testing.T, part func(*arrange.Fragment, float64), cases map[string]string) {
	t.Helper()
	for html, want := range cases {
		if got := Places(Arrange(html, part)); got != want {
			t.Errorf("%s\n got %s\nwant %s", html, got, want)
		}
	}
}

// Unpaged breaks nothing.
func Unpaged(*arrange.Fragment, float64) {}

// Cases reads a file in which each page is followed by an indented line with what it gives.
// PIC stands for the source of a black picture of 40 by 20 pixels.
func Cases(t *testing.T, path string) map[string]string {
	t.Helper()
	const source = `src="data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='40' height='20'><path d='M0 0H40V20H0z'/></svg>"`
	lines := strings.Split(string(must.Get(os.ReadFile(path))), "\n")
	cases := map[string]string{}
	for i, line := range lines {
		if result, ok := strings.CutPrefix(line, "\t"); ok {
			cases[strings.ReplaceAll(lines[i-1], "PIC", source)] = result
		}
	}
	if len(cases) == 0 {
		t.Fatalf("%s has no cases", path)
	}
	return cases
}
