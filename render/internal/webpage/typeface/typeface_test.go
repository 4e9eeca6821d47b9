package typeface

import (
	"fmt"
	"math"
	"strings"
	"testing"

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
