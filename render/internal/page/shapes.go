package page

import (
	"image/color"
	"math"

	"github.com/receiptgen/receiptgen/render/internal/flow"
	"github.com/receiptgen/receiptgen/render/internal/fonts"
)

// Rect is a filled rectangle. With a Dash it is broken into pieces of that
// length, Gap apart. With a Thickness it is only a frame.
type Rect struct {
	X, Y, Width, Height float64
	Color               color.RGBA
	Dash, Gap           float64
	Radius, Thickness   float64
}

// Outline returns the shape of a rounded rectangle or a frame, with y downwards as on the page.
func (r Rect) Outline() fonts.Outline {
	radius := min(r.Radius, r.Width/2, r.Height/2)
	outline := roundedContour(r.X, r.Y, r.X+r.Width, r.Y+r.Height, radius)
	if t := r.Thickness; t > 0 { // a contour that runs the other way is a hole
		outline = append(outline, roundedContour(r.X+r.Width-t, r.Y+t, r.X+t, r.Y+r.Height-t, max(0, radius-t))...)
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

func (m *Marks) addFill(fill *flow.Fill, item *flow.Item) {
	rect := Rect{X: item.X, Y: item.Y, Width: item.Width, Height: item.Height, Color: fill.Color, Radius: fill.Radius}
	if fill.Color.A != 0 {
		m.Backgrounds = append(m.Backgrounds, rect)
	}
	if fill.Border.A != 0 {
		rect.Color = fill.Border
		rect.Thickness = fill.Thickness
		m.Inks = append(m.Inks, rect)
	}
}
