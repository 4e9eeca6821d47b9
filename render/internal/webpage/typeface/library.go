// Package typeface finds the fonts that a page's styles ask for, and measures and shapes text in them. Lengths are CSS pixels.
package typeface

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/render/internal/fonts"
)

// Spec is what a style says of its font.
type Spec struct {
	Family            string // names in lower case, parted by commas
	Size              float64
	Weight            int
	Italic, SmallCaps bool
	// Numerals, Ligatures and Features are OpenType's tags, as fonts.Shaper takes them.
	Numerals, Ligatures, Features string
}

// Source is a font that a page brings, by @font-face or as the theme's.
type Source struct {
	Family             string
	Lightest, Heaviest int
	Italic             bool
	// Load returns the font at a weight, or nil.
	Load func(weight int) *fonts.Face
}

// Library has the fonts of one receipt.
type Library struct {
	Shaper  *fonts.Shaper
	Sources []Source
	known   map[Spec]*Font
}

// embedded returns the family that stands for a name on every machine, or "".
func embedded(name string) fonts.WebFamily {
	switch name {
	case "sans-serif", "sans", "system-ui", "arial", "helvetica", "liberation sans", "arimo":
		return fonts.Sans
	case "serif", "times", "times new roman", "liberation serif", "tinos":
		return fonts.Serif
	case "monospace", "courier", "courier new", "liberation mono", "cousine":
		return fonts.Mono
	case "dejavu sans":
		return fonts.DejaVu
	case "dejavu sans mono":
		return fonts.DejaVuMono
	}
	return ""
}

// Font returns the font for a spec.
func (l *Library) Font(spec Spec) *Font {
	if font := l.known[spec]; font != nil {
		return font
	}
	if l.known == nil {
		l.known = map[Spec]*Font{}
	}
	l.known[spec] = newFont(spec, l.cuts(spec), l.Shaper)
	return l.known[spec]
}

// cuts returns the faces of a family list, up to the first embedded one.
func (l *Library) cuts(spec Spec) (cuts []fonts.Cut) {
	isBold := spec.Weight >= fonts.SemiBold
	for name := range strings.SplitSeq(spec.Family, ",") {
		own := l.ownCuts(name, spec)
		cuts = append(cuts, own...)
		if family := embedded(name); family != "" && own == nil {
			return append(cuts, family.Cut(isBold, spec.Italic))
		}
	}
	if cuts == nil {
		l.Shaper.Warn(fmt.Sprintf("the font %.60q is not built in, so a serif takes its place; bring its file with @font-face, or add sans-serif after it", spec.Family))
		cuts = append(cuts, fonts.Serif.Cut(isBold, spec.Italic))
	}
	return cuts
}

// ownCuts returns the nearest of the page's fonts of a name. Several are equally near where each has some of the letters.
func (l *Library) ownCuts(name string, spec Spec) (cuts []fonts.Cut) {
	nearest := math.MaxInt
	for _, source := range l.Sources {
		if source.Family == name {
			nearest = min(nearest, source.distance(spec))
		}
	}
	for _, source := range slices.Backward(l.Sources) {
		if source.Family != name || source.distance(spec) != nearest {
			continue
		}
		weight := min(max(spec.Weight, source.Lightest), source.Heaviest)
		if face := source.Load(weight); face != nil {
			isTooLight := spec.Weight >= fonts.SemiBold && weight < fonts.SemiBold
			cuts = append(cuts, fonts.Cut{Face: face, Slanted: spec.Italic && !source.Italic, Emboldened: isTooLight})
		}
	}
	return cuts
}

// distance orders fonts as CSS does: by slant, and then by weight, leaning lighter up to 500 and heavier above.
func (s *Source) distance(spec Spec) int {
	const medium, wrongWay, wrongSlant = 500, 1000, 10_000
	weight := min(max(spec.Weight, s.Lightest), s.Heaviest)
	distance := max(weight-spec.Weight, spec.Weight-weight)
	isHeavier := weight > spec.Weight
	switch {
	case distance == 0 || isHeavier && spec.Weight >= fonts.RegularWeight && weight <= medium:
	case isHeavier == (spec.Weight > medium):
		distance += wrongWay
	default:
		distance += 2 * wrongWay
	}
	if s.Italic != spec.Italic {
		distance += wrongSlant
	}
	return distance
}
