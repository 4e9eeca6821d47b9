package fonts

import (
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// Outline is the shape of a glyph, with y upwards from the baseline.
type Outline []Segment

// Segment is a step of an Outline. It uses one, two or three points, as Op says.
type Segment struct {
	Op     Op
	Points [3]Point
}

// Point is a place in a glyph.
type Point struct{ X, Y float32 }

// Op is the kind of a Segment.
type Op uint8

func readOutline(font *sfnt.Font, glyph sfnt.GlyphIndex) *Outline {
	segments, _ := font.LoadGlyph(nil, glyph, fixed.I(Em), nil) // a damaged glyph is an empty one
	outline := make(Outline, len(segments))
	for i, segment := range segments {
		outline[i].Op = Op(segment.Op)
		for j, point := range segment.Args {
			outline[i].Points[j] = Point{float32(point.X) / 64, -float32(point.Y) / 64}
		}
	}
	return &outline
}

// The kinds of Segment, numbered as both font libraries number them.
const (
	MoveTo Op = iota
	LineTo
	QuadTo
	CubeTo
)
