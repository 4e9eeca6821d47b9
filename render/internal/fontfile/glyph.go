package fontfile

import (
	"image"

	"github.com/go-text/typesetting/font/opentype"
)

// glyph is a simple glyph of the glyf table.
type glyph struct {
	points []point
	ends   []int // each contour's last point
}

type point struct {
	image.Point
	isOnCurve bool
}

func glyphOf(segments []opentype.Segment) (g glyph) {
	var at opentype.SegmentPoint
	add := func(p opentype.SegmentPoint, isOnCurve bool) {
		g.points = append(g.points, point{image.Pt(round(p.X), round(p.Y)), isOnCurve})
		g.ends[len(g.ends)-1] = len(g.points) - 1
	}
	for _, segment := range segments {
		args := segment.ArgsSlice()
		switch segment.Op {
		case opentype.SegmentOpMoveTo:
			g.ends = append(g.ends, 0)
		case opentype.SegmentOpQuadTo:
			add(args[0], false)
		case opentype.SegmentOpCubeTo: // as two quadratic curves, which meet between their controls
			add(between(at, args[0], 0.75), false)
			add(between(args[2], args[1], 0.75), false)
		}
		at = args[len(args)-1]
		add(at, true)
	}
	return g
}

func between(from, to opentype.SegmentPoint, share float32) opentype.SegmentPoint {
	return opentype.SegmentPoint{X: from.X + (to.X-from.X)*share, Y: from.Y + (to.Y-from.Y)*share}
}

func (g *glyph) bounds() (r image.Rectangle) {
	for i, p := range g.points {
		if i == 0 {
			r = image.Rectangle{Min: p.Point, Max: p.Point}
		}
		r.Min = image.Pt(min(r.Min.X, p.X), min(r.Min.Y, p.Y))
		r.Max = image.Pt(max(r.Max.X, p.X), max(r.Max.Y, p.Y))
	}
	return r
}

func (g *glyph) appendTo(out []byte) []byte {
	const onCurve, shortX, shortY = 1, 2, 4
	if len(g.points) == 0 {
		return out
	}
	r := g.bounds()
	out = append16(out, len(g.ends), r.Min.X, r.Min.Y, r.Max.X, r.Max.Y)
	out = append16(append16(out, g.ends...), 0) // no hints
	var xs, ys []byte
	var at image.Point
	for _, p := range g.points {
		var flags byte
		if p.isOnCurve {
			flags = onCurve
		}
		xs = appendStep(xs, p.X-at.X, shortX, &flags)
		ys = appendStep(ys, p.Y-at.Y, shortY, &flags)
		out = append(out, flags)
		at = p.Point
	}
	out = append(append(out, xs...), ys...)
	return append(out, make([]byte, len(out)&1)...)
}

// appendStep writes a step along one axis in the fewest bytes, and notes how in the flags.
func appendStep(out []byte, step int, short byte, flags *byte) []byte {
	sameOrPositive := short << 3
	switch {
	case step == 0:
		*flags |= sameOrPositive
		return out
	case step > 0 && step <= 0xff:
		*flags |= short | sameOrPositive
		return append(out, byte(step))
	case step < 0 && step >= -0xff:
		*flags |= short
		return append(out, byte(-step))
	}
	return append16(out, step)
}
