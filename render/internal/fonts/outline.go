package fonts

import (
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"github.com/receiptgen/receiptgen/internal/shape"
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
	return outline.unlessAbsurd()
}

// unlessAbsurd empties an outline that only a damaged font has, and that would take all memory to draw.
func (o Outline) unlessAbsurd() *Outline {
	const furthest = 16 * Em
	for _, segment := range o {
		for _, p := range segment.Points {
			if !(max(p.X, -p.X, p.Y, -p.Y) < furthest) {
				return new(Outline)
			}
		}
	}
	return &o
}

// The kinds of Segment, numbered as both font libraries number them.
const (
	MoveTo Op = iota
	LineTo
	QuadTo
	CubeTo
)

// Path returns the outline after a transform.
func (o Outline) Path(m shape.Matrix) (path shape.Path) {
	at := func(p Point) shape.Point { return m.Apply(shape.Point{X: float64(p.X), Y: float64(p.Y)}) }
	for _, segment := range o {
		switch p := segment.Points; segment.Op {
		case MoveTo:
			path.MoveTo(at(p[0]))
		case LineTo:
			path.LineTo(at(p[0]))
		case QuadTo:
			path.QuadTo(at(p[0]), at(p[1]))
		case CubeTo:
			path.CurveTo(at(p[0]), at(p[1]), at(p[2]))
		}
	}
	return path
}
