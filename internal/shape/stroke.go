package shape

import (
	"math"
	"slices"
)

// Pen is how a path is stroked, in SVG's terms.
type Pen struct {
	Width      float64
	Cap, Join  string // butt, round or square; miter, round or bevel
	MiterLimit float64
	Dashes     []float64 // lengths of ink and of gaps, in turn
	DashOffset float64
}

// Stroke returns the ink that the pen leaves, as a path to fill by the NonZero rule.
func (pen *Pen) Stroke(contours []Contour) (ink Path) {
	for _, whole := range contours {
		for _, contour := range pen.dashed(whole) {
			ink = pen.appendStroke(ink, contour)
		}
	}
	return ink
}

// Length returns the length of a contour.
func (c Contour) Length() (length float64) {
	points := c.round()
	for i := 1; i < len(points); i++ {
		length += points[i].Sub(points[i-1]).Length()
	}
	return length
}

// round returns the points, with the first again at the end where the contour is closed.
func (c Contour) round() []Point {
	if c.IsClosed {
		return append(slices.Clip(c.Points), c.Points[0])
	}
	return c.Points
}

// Period returns the length after which the dashes repeat, or 0 for a solid line.
func (pen *Pen) Period() (period float64) {
	for _, length := range pen.Dashes {
		if length < 0 {
			return 0
		}
		period += length
	}
	return period * float64(1+len(pen.Dashes)%2)
}

func (pen *Pen) dashed(contour Contour) (dashes []Contour) {
	period := pen.Period()
	if period == 0 {
		return []Contour{contour}
	}
	turn := 0 // even while the pen is down
	left := pen.Dashes[0] - math.Mod(math.Mod(pen.DashOffset, period)+period, period)
	next := func() {
		turn++
		left += pen.Dashes[turn%len(pen.Dashes)]
	}
	for left < 0 {
		next()
	}
	points := contour.round()
	current := []Point{points[0]}
	for i := 1; i < len(points); i++ {
		length := points[i].Sub(points[i-1]).Length()
		for left < length {
			at := points[i-1].Towards(points[i], left/length)
			if turn%2 == 0 {
				dashes = append(dashes, Contour{Points: append(current, at)})
			}
			current = []Point{at}
			next()
		}
		left -= length
		current = append(current, points[i])
	}
	if turn%2 == 0 {
		dashes = append(dashes, Contour{Points: current})
	}
	return dashes
}

func (pen *Pen) appendStroke(ink Path, contour Contour) Path {
	points := slices.Compact(slices.Clone(contour.round()))
	if len(points) == 1 && len(contour.round()) > 1 { // a dot
		return pen.appendCap(pen.appendCap(ink, points[0], Point{pen.Width / 2, 0}), points[0], Point{-pen.Width / 2, 0})
	}
	ahead := make([]Point, len(points)-1) // half a width along each line
	for i := range ahead {
		line := points[i+1].Sub(points[i])
		ahead[i] = line.Times(pen.Width / 2 / line.Length())
		side := ahead[i].turned()
		ink = appendClockwise(ink, points[i].Add(side), points[i+1].Add(side), points[i+1].Sub(side), points[i].Sub(side))
		if i > 0 {
			ink = pen.appendJoin(ink, points[i], ahead[i-1], ahead[i])
		}
	}
	switch last := len(ahead) - 1; {
	case last < 0:
		return ink
	case contour.IsClosed:
		return pen.appendJoin(ink, points[0], ahead[last], ahead[0])
	default:
		return pen.appendCap(pen.appendCap(ink, points[0], ahead[0].Times(-1)), points[last+1], ahead[last])
	}
}

func (p Point) turned() Point { return Point{-p.Y, p.X} }

func (pen *Pen) appendDisc(ink Path, centre Point) Path {
	return append(ink, Rect{centre.X - pen.Width/2, centre.Y - pen.Width/2, pen.Width, pen.Width}.Ellipse()...)
}

func (pen *Pen) appendCap(ink Path, end, outwards Point) Path {
	side := outwards.turned()
	switch pen.Cap {
	case "round":
		return pen.appendDisc(ink, end)
	case "square":
		return appendClockwise(ink, end.Add(side), end.Add(side).Add(outwards), end.Sub(side).Add(outwards), end.Sub(side))
	}
	return ink
}

// appendJoin fills the wedge that two lines leave open at the outside of their corner.
func (pen *Pen) appendJoin(ink Path, corner, in, out Point) Path {
	const almostStraight = 0.99
	from, to := in.turned(), out.turned()
	if from.Dot(out) > 0 {
		from, to = from.Times(-1), to.Times(-1)
	}
	cosine := from.Dot(to) / from.Dot(from)
	isMitred := pen.Join != "round" && pen.Join != "bevel" && pen.MiterLimit*pen.MiterLimit*(1+cosine) >= 2
	switch {
	case isMitred || cosine > almostStraight:
		return appendClockwise(ink, corner, corner.Add(from), corner.Add(from.Add(to).Times(1/(1+cosine))), corner.Add(to))
	case pen.Join == "round":
		return pen.appendDisc(ink, corner)
	}
	return appendClockwise(ink, corner, corner.Add(from), corner.Add(to))
}

// appendClockwise keeps all pieces turning one way, so that none makes a hole in another.
func appendClockwise(ink Path, points ...Point) Path {
	area := 0.0
	for i, p := range points {
		area += p.turned().Dot(points[(i+1)%len(points)])
	}
	if area < 0 {
		slices.Reverse(points)
	}
	return append(ink, Polygon(points[0], points[1:]...)...)
}
