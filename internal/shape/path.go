package shape

import (
	"math"
	"slices"
)

// Path is a sequence of contours.
type Path []Step

// Step is a part of a contour. Only a Curve uses the controls.
type Step struct {
	Op       Op
	Controls [2]Point
	To       Point
}

// Op is the kind of a Step.
type Op uint8

// The kinds of Step. A Close goes To the start of its contour.
const (
	Move Op = iota
	Line
	Curve
	Close
)

// MoveTo starts a contour.
func (p *Path) MoveTo(to Point) { *p = append(*p, Step{Op: Move, To: to}) }

// LineTo adds a straight line.
func (p *Path) LineTo(to Point) { *p = append(*p, Step{Op: Line, To: to}) }

// CurveTo adds a cubic Bézier curve.
func (p *Path) CurveTo(first, second, to Point) {
	*p = append(*p, Step{Curve, [2]Point{first, second}, to})
}

// QuadTo adds a quadratic Bézier curve.
func (p *Path) QuadTo(control, to Point) {
	twoThirdsFrom := func(end Point) Point { return Point{(end.X + 2*control.X) / 3, (end.Y + 2*control.Y) / 3} }
	p.CurveTo(twoThirdsFrom(p.End()), twoThirdsFrom(to), to)
}

// CornerTo adds a quarter of an ellipse that cuts off a corner.
func (p *Path) CornerTo(corner, to Point) {
	const circular = 0.5522847498
	p.CurveTo(p.End().Towards(corner, circular), to.Towards(corner, circular), to)
}

// Close goes back to the start of the contour.
func (p *Path) Close() {
	for _, step := range slices.Backward(*p) {
		if step.Op == Move || step.Op == Close {
			*p = append(*p, Step{Op: Close, To: step.To})
			return
		}
	}
}

// End returns where the path has got to.
func (p *Path) End() Point {
	if len(*p) == 0 {
		return Point{}
	}
	return (*p)[len(*p)-1].To
}

// Polygon returns a closed path through some points.
func Polygon(first Point, others ...Point) (p Path) {
	p.MoveTo(first)
	for _, point := range others {
		p.LineTo(point)
	}
	p.Close()
	return p
}

// Radii are those of a rectangle's corners, across and down, clockwise from the top left.
type Radii [4]Point

// Path returns the rectangle's outline, clockwise.
func (r Rect) Path() Path {
	return Polygon(Point{r.X, r.Y}, Point{r.Right(), r.Y}, Point{r.Right(), r.Bottom()}, Point{r.X, r.Bottom()})
}

// Rounded returns the outline with round corners.
func (r Rect) Rounded(radii Radii) (p Path) {
	if radii == (Radii{}) {
		return r.Path()
	}
	left, top, right, bottom := r.X, r.Y, r.Right(), r.Bottom()
	p.MoveTo(Point{left + radii[0].X, top})
	p.LineTo(Point{right - radii[1].X, top})
	p.CornerTo(Point{right, top}, Point{right, top + radii[1].Y})
	p.LineTo(Point{right, bottom - radii[2].Y})
	p.CornerTo(Point{right, bottom}, Point{right - radii[2].X, bottom})
	p.LineTo(Point{left + radii[3].X, bottom})
	p.CornerTo(Point{left, bottom}, Point{left, bottom - radii[3].Y})
	p.LineTo(Point{left, top + radii[0].Y})
	p.CornerTo(Point{left, top}, Point{left + radii[0].X, top})
	p.Close()
	return p
}

// Ellipse returns the largest one within the rectangle.
func (r Rect) Ellipse() Path {
	radius := Point{r.Width / 2, r.Height / 2}
	return r.Rounded(Radii{radius, radius, radius, radius})
}

// Transformed returns a copy that has been through m.
func (p *Path) Transformed(m Matrix) Path {
	moved := slices.Clone(*p)
	for i, step := range *p {
		moved[i] = Step{step.Op, [2]Point{m.Apply(step.Controls[0]), m.Apply(step.Controls[1])}, m.Apply(step.To)}
	}
	return moved
}

// Contour is a part of a path as straight lines.
type Contour struct {
	Points   []Point
	IsClosed bool
}

// Flatten returns the path as straight lines that stray from it by a tenth of a pixel, at that many pixels to the unit.
func (p *Path) Flatten(pixels float64) (contours []Contour) {
	var at Point
	for i, step := range *p {
		if step.Op == Move {
			at = step.To
		}
		if i == 0 || step.Op == Move || (*p)[i-1].Op == Close {
			contours = append(contours, Contour{Points: []Point{at}})
		}
		current := &contours[len(contours)-1]
		switch step.Op {
		case Line:
			current.Points = append(current.Points, step.To)
		case Curve:
			current.Points = appendCurve(current.Points, at, step, pixels)
		case Close:
			current.IsClosed = true
		}
		at = step.To
	}
	return contours
}

func appendCurve(points []Point, from Point, curve Step, pixels float64) []Point {
	const mostPieces = 128
	first, second := curve.Controls[0], curve.Controls[1]
	bend := max(from.Add(second).Sub(first.Times(2)).Length(), first.Add(curve.To).Sub(second.Times(2)).Length())
	pieces := 1
	if needed := math.Sqrt(7.5 * bend * pixels); needed > 1 {
		pieces = int(min(math.Ceil(needed), mostPieces))
	}
	for i := 1; i <= pieces; i++ {
		t := float64(i) / float64(pieces)
		a, b, c := from.Towards(first, t), first.Towards(second, t), second.Towards(curve.To, t)
		points = append(points, a.Towards(b, t).Towards(b.Towards(c, t), t))
	}
	return points
}

// Bounds returns the smallest rectangle around the path.
func (p *Path) Bounds() Rect { return Bounds(p.Flatten(1)) }

// Bounds returns the smallest rectangle around some contours.
func Bounds(contours []Contour) Rect {
	low, high := Point{math.Inf(1), math.Inf(1)}, Point{math.Inf(-1), math.Inf(-1)}
	for _, contour := range contours {
		for _, p := range contour.Points {
			low = Point{min(low.X, p.X), min(low.Y, p.Y)}
			high = Point{max(high.X, p.X), max(high.Y, p.Y)}
		}
	}
	if !(low.X <= high.X && low.Y <= high.Y) {
		return Rect{}
	}
	return Rect{low.X, low.Y, high.X - low.X, high.Y - low.Y}
}
