package fonts

import (
	"slices"
	"unicode"

	"github.com/go-text/typesetting/font"
	"golang.org/x/image/font/sfnt"

	"github.com/receiptgen/receiptgen/render/internal/fontfile"
)

// loadedFont is a font that the shaper can use.
type loadedFont struct {
	*font.Face
	outlines map[font.GID]*Outline
	lazy     *sfnt.Font // has the outlines, where Face has been kept from reading them
}

func (f *loadedFont) outline(id font.GID) *Outline {
	if outline, ok := f.outlines[id]; ok {
		return outline
	}
	if f.lazy != nil {
		f.outlines[id] = readOutline(f.lazy, sfnt.GlyphIndex(id))
		return f.outlines[id]
	}
	data, _ := f.segmentsOf(id) // a damaged glyph is an empty one
	scale := Em / float32(f.Upem())
	outline := make(Outline, len(data.Segments))
	for i, segment := range data.Segments {
		outline[i].Op = Op(segment.Op)
		for j, point := range segment.Args {
			outline[i].Points[j] = Point{point.X * scale, point.Y * scale}
		}
	}
	f.outlines[id] = outline.unlessAbsurd()
	return f.outlines[id]
}

func (f *loadedFont) segmentsOf(id font.GID) (data font.GlyphOutline, err error) {
	defer fontfile.Guard(&err)
	data, _ = f.GlyphDataOutline(id)
	return data, nil
}

// draws reports whether the font has an outline for each visible character; a
// colour emoji font has only bitmaps.
func (f *loadedFont) draws(cluster []rune) bool {
	return f != nil && !slices.ContainsFunc(cluster, func(r rune) bool {
		if isInvisible(r) {
			return false
		}
		id, ok := f.NominalGlyph(r)
		return !ok || len(*f.outline(id)) == 0 && !unicode.IsSpace(r)
	})
}

func isInvisible(r rune) bool { return unicode.In(r, unicode.Cf, unicode.Variation_Selector) }

func (f *loadedFont) metrics() Metrics {
	extents, _ := f.FontHExtents() // a font without any asks for no room
	scale := Em / float64(f.Upem())
	return Metrics{Ascent: float64(extents.Ascender) * scale, Descent: -float64(extents.Descender) * scale, LineGap: float64(extents.LineGap) * scale}
}
