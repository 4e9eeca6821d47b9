package typeface

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/render/internal/fonts"
)

func library(warnings *[]string) *Library {
	return &Library{Shaper: &fonts.Shaper{NoSystem: true, Warn: func(message string) { *warnings = append(*warnings, message) }}}
}

// The widths are those that Chromium gives.
func TestTextIsMeasuredAsInChromium(t *testing.T) {
	for _, c := range []struct {
		spec    Spec
		text    string
		spacing Spacing
		want    string
	}{
		{Spec{Family: "arial", Size: 13}, "iiiiiiiiii", Spacing{}, "28.9"},
		{Spec{Family: "roboto,sans-serif", Size: 13}, "AVAVAVAVAV", Spacing{}, "78.0"},
		{Spec{Family: "arial", Size: 100}, "11", Spacing{}, "111.2"},
		{Spec{Family: "courier", Size: 10}, "a b", Spacing{Letter: 1, Word: 2}, "23.0"},
		{Spec{Family: "courier", Size: 10, SmallCaps: true}, "Ab", Spacing{}, "10.2"},
	} {
		font := library(nil).Font(c.spec)
		width, _ := font.Measure(c.text, false, c.spacing)
		runs := font.Shape(c.text, false, c.spacing)
		last := runs[len(runs)-1]
		if shaped := last.X + last.Run.Width*last.Width/fonts.Em; fmt.Sprintf("%.1f", width) != c.want || math.Abs(shaped-width) > 1e-6 {
			t.Errorf("%+v: measured %g, shaped %g", c, width, shaped)
		}
	}
}

func TestTheNearestOfAPagesOwnFontsIsTaken(t *testing.T) {
	var warnings []string
	l := library(&warnings)
	loaded := 0
	for _, weight := range []int{300, 500, 800} {
		l.Sources = append(l.Sources, Source{Family: "own", Lightest: weight, Heaviest: weight, Load: func(weight int) *fonts.Face {
			loaded = weight
			return fonts.Sans.Cut(false, false).Face
		}})
	}
	for asked, want := range map[int]int{100: 300, 350: 300, 400: 500, 600: 800, 900: 800} {
		if l.Font(Spec{Family: "own", Weight: asked}); loaded != want {
			t.Errorf("%d gets %d", asked, loaded)
		}
	}
	if l.Font(Spec{Family: "verdana"}); len(warnings) != 1 || !strings.Contains(warnings[0], "verdana") {
		t.Errorf("got %q", warnings)
	}
}

// The choices are those of CSS Fonts 4, §5.2. What a family lacks is imitated.
func TestAPagesOwnFontIsMatchedBySlantAndWeight(t *testing.T) {
	light, bold, italic, other := fonts.Embedded(false, false), fonts.Embedded(false, true), fonts.Embedded(true, false), fonts.Embedded(true, true)
	l := library(nil)
	add := func(family string, weight int, isItalic bool, face *fonts.Face) {
		l.Sources = append(l.Sources, Source{Family: family, Lightest: weight, Heaviest: weight, Italic: isItalic, Load: func(int) *fonts.Face { return face }})
	}
	add("own", 300, false, light)
	add("own", 600, false, bold)
	add("own", 400, true, italic)
	add("arial", 300, false, other)
	for spec, want := range map[Spec]fonts.Cut{
		{Family: "own", Weight: 400}:                 {Face: light},
		{Family: "own", Weight: 300}:                 {Face: light},
		{Family: "own", Weight: 700}:                 {Face: bold},
		{Family: "own", Weight: 300, Italic: true}:   {Face: italic},
		{Family: "own", Weight: 700, Italic: true}:   {Face: italic, Emboldened: true},
		{Family: "arial", Weight: 400, Italic: true}: {Face: other, Slanted: true},
	} {
		if got := l.cuts(spec); len(got) != 1 || got[0] != want {
			t.Errorf("%+v gets %d cuts, the first %s", spec, len(got), got[0].Name)
		}
	}
	if first := l.Font(Spec{Family: "own"}); l.Font(Spec{Family: "own"}) != first {
		t.Error("a font is made twice")
	}
}

func TestKerningBetweenPieces(t *testing.T) {
	plain, small := library(nil).Font(Spec{Family: "arial", Size: 100}), library(nil).Font(Spec{Family: "arial", Size: 100, SmallCaps: true})
	got := fmt.Sprintf("%.1f %.1f %.1f %.1f", plain.Kerning("A", "V"), small.Kerning("A", "V"), plain.Kerning("Α", " "), plain.Kerning(" ", "Α"))
	if want := "-7.4 0.0 0.0 0.0"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestRunsOfAFamilyList(t *testing.T) {
	l := library(nil)
	own := must.Get(fonts.Parse(fonts.Sans.Cut(false, false).TTF, fonts.RegularWeight))
	ligating := must.Get(fonts.Parse(fonts.Embedded(true, false).TTF, fonts.RegularWeight))
	for name, face := range map[string]*fonts.Face{"own": own, "ligating": ligating} {
		l.Sources = append(l.Sources, Source{Family: name, Lightest: 400, Heaviest: 400, Load: func(int) *fonts.Face { return face }})
	}
	for _, c := range []struct {
		family, text string
		rightToLeft  bool
		spacing      Spacing
		want         string // the runs from the left, with a * for each that is shaped
	}{
		{"own,ligating,courier", "ab☃c", false, Spacing{}, "ab|☃|c"},
		{"own,ligating,courier", "אבم", true, Spacing{}, "م*|אב*"},
		{"own", "א(", true, Spacing{}, "א)*"},
		{"ligating", "fi", false, Spacing{}, "fi*"},
		{"ligating", "fi", false, Spacing{Letter: 1}, "fi"},
	} {
		var got []string
		for _, run := range l.Font(Spec{Family: c.family, Size: 10, Weight: 400}).Shape(c.text, c.rightToLeft, c.spacing) {
			got = append(got, run.Text+strings.Repeat("*", min(1, len(run.Glyphs))))
			if run.IsBorrowed {
				t.Errorf("%s is borrowed, though a font of the list has it", run.Text)
			}
		}
		if strings.Join(got, "|") != c.want {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}

func TestSpacingGoesAfterEachLetter(t *testing.T) {
	font := library(nil).Font(Spec{Family: "courier", Size: 10})
	plain, spaced := font.Shape("אב", true, Spacing{})[0].Glyphs, font.Shape("אב", true, Spacing{Letter: 1})[0].Glyphs
	if left, right := spaced[0].X-plain[0].X, spaced[1].X-plain[1].X; math.Round(left) != 0 || math.Round(right) != fonts.Em/10 {
		t.Errorf("the letters move by %g and %g", left, right)
	}
	if runs := library(nil).Font(Spec{Family: "courier"}).Shape("a", false, Spacing{Letter: 1}); math.IsInf(runs[0].Run.Width, 0) {
		t.Error("type without a size is endlessly wide")
	}
}
