package page

import (
	"math"

	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/fonts"
)

// Frame is a layout's box with round corners or, with a Thickness, its border alone.
// It is drawn as a glyph is, from a whole dot, so that its sides are sharp on a printer.
type Frame struct {
	shape.Rect
	Ink
	Radius, Thickness float64
}

// Bounds implements Mark.
func (f *Frame) Bounds() shape.Rect { return f.Rect }

// Placed implements Mark.
func (f *Frame) Placed(m shape.Matrix) Mark {
	return &Frame{f.Rect.Placed(m), f.Ink, f.Radius * m[0], f.Thickness * m[0]}
}

// Faded implements Mark.
func (f *Frame) Faded(share float64) Mark {
	return &Frame{f.Rect, f.faded(share), f.Radius, f.Thickness}
}

// OutlineAt returns the frame's shape with its corner at a point, and y downwards as on the page.
func (f *Frame) OutlineAt(x, y float64) fonts.Outline {
	radius := min(f.Radius, f.Width/2, f.Height/2)
	outline := roundedContour(x, y, x+f.Width, y+f.Height, radius)
	if t := f.Thickness; t > 0 { // a contour that runs the other way is a hole
		outline = append(outline, roundedContour(x+f.Width-t, y+t, x+t, y+f.Height-t, max(0, radius-t))...)
	}
	return outline
}

// roundedContour goes from x0 towards x1 first.
func roundedContour(x0, y0, x1, y1, radius float64) fonts.Outline {
	point := func(x, y float64) fonts.Point { return fonts.Point{X: float32(x), Y: float32(y)} }
	line := func(op fonts.Op, x, y float64) fonts.Segment {
		return fonts.Segment{Op: op, Points: [3]fonts.Point{point(x, y)}}
	}
	corner := func(cornerX, cornerY, x, y float64) fonts.Segment {
		return fonts.Segment{Op: fonts.QuadTo, Points: [3]fonts.Point{point(cornerX, cornerY), point(x, y)}}
	}
	dx := math.Copysign(radius, x1-x0)
	return fonts.Outline{
		line(fonts.MoveTo, x0+dx, y0),
		line(fonts.LineTo, x1-dx, y0), corner(x1, y0, x1, y0+radius),
		line(fonts.LineTo, x1, y1-radius), corner(x1, y1, x1-dx, y1),
		line(fonts.LineTo, x0+dx, y1), corner(x0, y1, x0, y1-radius),
		line(fonts.LineTo, x0, y0+radius), corner(x0, y0, x0+dx, y0),
	}
}
