package typeface

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/receiptgen/receiptgen/render/internal/fonts"
	"github.com/receiptgen/receiptgen/render/internal/page"
)

// Font is a family list at a size.
type Font struct {
	Extent
	Size, XHeight float64

	cuts      []fonts.Cut
	smallCaps bool
	isItalic  bool
	features  string
	shaper    *fonts.Shaper
}

// Extent is a font's height about its baseline, in the whole pixels to which Chromium rounds it.
type Extent struct{ Ascent, Descent, LineGap float64 }

func extentOf(m fonts.Metrics, size float64) Extent {
	pixels := func(units float64) float64 { return math.Round(units * size / fonts.Em) }
	return Extent{pixels(m.Ascent), pixels(m.Descent), pixels(m.LineGap)}
}

func newFont(spec Spec, cuts []fonts.Cut, shaper *fonts.Shaper) *Font {
	primary := max(0, slices.IndexFunc(cuts, func(cut fonts.Cut) bool { return cut.Has(' ') }))
	metrics := cuts[primary].Metrics()
	return &Font{
		Extent: extentOf(metrics, spec.Size), Size: spec.Size, XHeight: cmp.Or(metrics.XHeight, fonts.Em/2) * spec.Size / fonts.Em,
		cuts: cuts, smallCaps: spec.SmallCaps, isItalic: spec.Italic, features: spec.Numerals + " " + spec.Ligatures + " " + spec.Features, shaper: shaper,
	}
}

// Spacing is what is added after each letter, and after each space as well.
type Spacing struct{ Letter, Word float64 }

func (s Spacing) after(r rune) float64 {
	switch {
	case r == ' ' || r == '\u00a0':
		return s.Letter + s.Word
	case r >= 0x300 && unicode.In(r, unicode.M, unicode.Cf, unicode.Arabic): // Arabic's letters must stay joined
		return 0
	}
	return s.Letter
}

// Measure returns the width of text, and the tallest of the other fonts that it needs.
func (f *Font) Measure(text string, rightToLeft bool, spacing Spacing) (width float64, others Extent) {
	if units, ok := f.cuts[0].KernedWidth(text); ok && !f.smallCaps {
		width = units * f.Size / fonts.Em
		if spacing != (Spacing{}) {
			for _, r := range text {
				width += spacing.after(r)
			}
		}
		return width, others
	}
	for _, run := range f.Shape(text, rightToLeft, spacing) {
		width += run.Run.Width * run.Width / fonts.Em
		extent := extentOf(run.Metrics, run.Height)
		others = Extent{max(others.Ascent, extent.Ascent), max(others.Descent, extent.Descent), max(others.LineGap, extent.LineGap)}
	}
	return width, others
}

// Kerning returns what is added between two pieces of text that are measured apart.
func (f *Font) Kerning(before, after string) float64 {
	left, _ := utf8.DecodeLastRuneInString(before)
	right, _ := utf8.DecodeRuneInString(after)
	if left >= utf8.RuneSelf || right >= utf8.RuneSelf || f.smallCaps {
		return 0
	}
	return f.cuts[0].Kerning(left, right) * f.Size / fonts.Em
}

// Shape returns text of one direction as runs from the left, each with its X.
func (f *Font) Shape(text string, rightToLeft bool, spacing Spacing) (runs []page.Text) {
	if _, isPlain := f.cuts[0].KernedWidth(text); isPlain && rightToLeft { // signs and spaces need only be turned round
		letters := []rune(strings.Map(mirrored, text))
		slices.Reverse(letters)
		text, rightToLeft = string(letters), false
	}
	pieces := f.pieces(text)
	if rightToLeft {
		slices.Reverse(pieces)
	}
	features := f.features
	if spacing.Letter != 0 {
		features += " -liga -clig"
	}
	x := 0.0
	for _, p := range pieces {
		size := f.Size
		if p.isSmall {
			p.text = strings.ToUpper(p.text)
			size = math.Round(size * 0.7)
		}
		for _, run := range f.shaper.ShapeKerned(p.text, p.cut.Face, rightToLeft, features) {
			if spacing != (Spacing{}) && size > 0 {
				run = spaced(run, Spacing{spacing.Letter * fonts.Em / size, spacing.Word * fonts.Em / size})
			}
			if run.RightToLeft { // a PDF's text has what is seen
				run.Text = strings.Map(mirrored, run.Text)
			}
			cut := p.cut
			if run.IsBorrowed {
				cut.Emboldened = run.LacksBold
				cut.Slanted = f.isItalic
			}
			runs = append(runs, page.Text{X: x, Run: run, Cut: cut, Width: size, Height: size})
			x += run.Width * size / fonts.Em
		}
	}
	return runs
}

func mirrored(r rune) rune {
	const pairs = "()[]{}<>«»‹›"
	if i := slices.Index([]rune(pairs), r); i >= 0 {
		return []rune(pairs)[i^1]
	}
	return r
}

// piece is text in one face and size.
type piece struct {
	text    string
	cut     fonts.Cut
	isSmall bool
}

func (f *Font) pieces(text string) (pieces []piece) {
	if len(f.cuts) == 1 && !f.smallCaps {
		return []piece{{text: text, cut: f.cuts[0]}}
	}
	start := 0
	for i, r := range text {
		first := slices.IndexFunc(f.cuts, func(cut fonts.Cut) bool { return cut.Has(r) })
		next := piece{cut: f.cuts[max(first, 0)], isSmall: f.smallCaps && unicode.IsLower(r)}
		last := len(pieces) - 1
		if last < 0 || !unicode.In(r, unicode.M, unicode.Cf) && (pieces[last].cut != next.cut || pieces[last].isSmall != next.isSmall) {
			pieces = append(pieces, next)
			start = i
		}
		_, size := utf8.DecodeRuneInString(text[i:])
		pieces[len(pieces)-1].text = text[start : i+size]
	}
	return pieces
}

// spaced returns a copy of a run, since the shaper keeps its own.
func spaced(run fonts.Run, spacing Spacing) fonts.Run {
	before := []float64{0} // all that is added before each character
	for _, r := range run.Text {
		before = append(before, before[len(before)-1]+spacing.after(r))
	}
	total := before[len(before)-1]
	run.Width += total
	run.Places = slices.Clone(run.Places)
	for i := range run.Places {
		run.Places[i] += before[i]
	}
	run.Glyphs = slices.Clone(run.Glyphs)
	for i, glyph := range run.Glyphs {
		if run.RightToLeft {
			run.Glyphs[i].X += total - before[glyph.Index+1]
		} else {
			run.Glyphs[i].X += before[glyph.Index]
		}
	}
	return run
}
