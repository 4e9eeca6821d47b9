package page

import (
	"iter"
	"slices"

	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/fonts"
)

// Text is a run at the left end of its baseline.
type Text struct {
	X, Y float64
	fonts.Run
	fonts.Cut
	Ink
	Width, Height float64 // the type size across and up: equal but on a printer's grid
}

// Length returns how far the run reaches along its baseline.
func (t *Text) Length() float64 { return t.Run.Width * t.Width / fonts.Em }

// Bounds implements Mark. It reaches from the baseline to the top of a capital.
func (t *Text) Bounds() shape.Rect {
	const capital = 0.7
	return shape.Rect{X: t.X, Y: t.Y - t.Height*capital, Width: t.Length(), Height: t.Height * capital}
}

// Placed implements Mark.
func (t *Text) Placed(m shape.Matrix) Mark {
	made := *t
	r := shape.Rect{X: t.X, Y: t.Y, Width: t.Width, Height: t.Height}.Placed(m)
	made.X, made.Y, made.Width, made.Height = r.X, r.Y, r.Width, r.Height
	return &made
}

// Faded implements Mark.
func (t *Text) Faded(share float64) Mark {
	made := *t
	made.Ink = t.faded(share)
	return &made
}

// Lean returns how far the text is slanted, against its height.
func (t *Text) Lean() float64 {
	if t.Slanted {
		return fonts.Slant
	}
	return 0
}

// Outlines yields the run's glyphs, whether it was shaped or is plain.
func (t *Text) Outlines() iter.Seq[fonts.Glyph] {
	if t.Glyphs != nil {
		return slices.Values(t.Glyphs)
	}
	return func(yield func(fonts.Glyph) bool) {
		x, places := 0.0, t.Places
		for _, r := range t.Text {
			if len(places) > 0 {
				x, places = places[0], places[1:]
			}
			if outline := t.Outline(r); len(*outline) > 0 && !yield(fonts.Glyph{X: x, Outline: outline}) {
				return
			}
			advance, _ := t.Advance(r)
			x += float64(advance)
		}
	}
}

// glyphReach is how many times its type size a glyph may reach from where it stands.
const glyphReach = 16

// Path returns the outlines of the text's glyphs where they stand. It may leave out those that are not within an area.
func (t *Text) Path(within shape.Rect) (path shape.Path) {
	across, up := t.Width/fonts.Em, t.Height/fonts.Em
	within = within.Grown(glyphReach * max(t.Width, t.Height))
	for glyph := range t.Outlines() {
		origin := shape.Rect{X: t.X + glyph.X*across, Y: t.Y - glyph.Y*up}
		if within.Contains(origin) {
			path = append(path, glyph.Outline.Path(shape.Matrix{across, 0, t.Lean() * up, -up, origin.X, origin.Y})...)
		}
	}
	return path
}
