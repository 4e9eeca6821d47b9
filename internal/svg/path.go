package svg

import (
	"math"
	"strconv"
	"strings"

	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/internal/shape"
)

// pathOf returns the outline of a basic shape or a path, and false for any other element.
func pathOf(e *css.Element, s *state) (path shape.Path, isShape bool) {
	across := func(name string) float64 { return length(e, name, s.viewport.X, "0") }
	down := func(name string) float64 { return length(e, name, s.viewport.Y, "0") }
	radius := shape.Point{X: length(e, "rx", s.viewport.X, e.Get("ry")), Y: length(e, "ry", s.viewport.Y, e.Get("rx"))}
	switch e.Name {
	case "path":
		return parsePath(e.Get("d")), true
	case "polygon":
		return parsePath("M" + e.Get("points") + "z"), true
	case "polyline":
		return parsePath("M" + e.Get("points")), true
	case "line":
		path.MoveTo(shape.Point{X: across("x1"), Y: down("y1")})
		path.LineTo(shape.Point{X: across("x2"), Y: down("y2")})
		return path, true
	case "rect":
		r := rectOf(e, s.viewport, "0", "0")
		radius = shape.Point{X: min(radius.X, r.Width/2), Y: min(radius.Y, r.Height/2)}
		if r.Width > 0 && r.Height > 0 {
			path = r.Rounded(shape.Radii{radius, radius, radius, radius})
		}
		return path, true
	case "circle":
		radius.X = length(e, "r", s.diagonal(), "0")
		radius.Y = radius.X
		fallthrough
	case "ellipse":
		if radius.X > 0 && radius.Y > 0 {
			path = shape.Rect{X: across("cx") - radius.X, Y: down("cy") - radius.Y, Width: 2 * radius.X, Height: 2 * radius.Y}.Ellipse()
		}
		return path, true
	}
	return nil, false
}

// scanner reads the numbers of path data, which need nothing between them where they cannot run together.
type scanner struct {
	rest     string
	isBroken bool
}

func (s *scanner) skip() { s.rest = strings.TrimLeft(s.rest, " ,\t\r\n") }

func (s *scanner) number() float64 {
	s.skip()
	end, hasPoint := 0, false
	for ; end < len(s.rest); end++ {
		c := s.rest[end]
		isSign := (c == '-' || c == '+') && (end == 0 || s.rest[end-1]|' ' == 'e')
		if (c < '0' || c > '9') && !isSign && c|' ' != 'e' && (c != '.' || hasPoint) {
			break
		}
		hasPoint = hasPoint || c == '.' || c|' ' == 'e'
	}
	number, err := strconv.ParseFloat(s.rest[:end], 64)
	s.isBroken = s.isBroken || err != nil
	s.rest = s.rest[end:]
	return css.Bounded(number)
}

// flag is one digit, which the next number may follow at once.
func (s *scanner) flag() bool {
	s.skip()
	isSet := strings.HasPrefix(s.rest, "1")
	s.isBroken = s.isBroken || !isSet && !strings.HasPrefix(s.rest, "0")
	s.rest = s.rest[min(1, len(s.rest)):]
	return isSet
}

func numbers(text string) (all []float64) {
	s := scanner{rest: text}
	for number := s.number(); !s.isBroken; number = s.number() {
		all = append(all, number)
	}
	return all
}

// pathReader follows path data.
type pathReader struct {
	scanner
	path    shape.Path
	origin  shape.Point // of the current command's coordinates
	control shape.Point // the last of the command before, for a smooth one to mirror
	before  byte
}

// parsePath returns what stands before the first mistake, as a browser does.
func parsePath(data string) shape.Path {
	const mostSteps = mostWork / pointCost / 4 // more than can be drawn
	r := &pathReader{scanner: scanner{rest: data}}
	var command byte
	for r.skip(); r.rest != ""; r.skip() {
		switch letter := r.rest[0] | ' '; {
		case letter >= 'a' && letter <= 'z':
			command = r.rest[0]
			r.rest = r.rest[1:]
		case command|' ' == 'm':
			command -= 'm' - 'l'
		case command|' ' == 'z':
			return r.path
		}
		sound := len(r.path)
		r.follow(command)
		if r.isBroken || len(r.path) > mostSteps {
			return r.path[:sound]
		}
	}
	return r.path
}

func (r *pathReader) point() shape.Point {
	return r.origin.Add(shape.Point{X: r.number(), Y: r.number()})
}

// mirrored returns the first control of a smooth curve, which continues one of those kinds.
func (r *pathReader) mirrored(kinds string) shape.Point {
	if strings.IndexByte(kinds, r.before) < 0 {
		return r.path.End()
	}
	return r.control.Towards(r.path.End(), 2)
}

func (r *pathReader) follow(command byte) {
	at := r.path.End()
	r.origin = shape.Point{}
	if command >= 'a' {
		r.origin = at
	}
	switch command | ' ' {
	case 'm':
		r.path.MoveTo(r.point())
	case 'l':
		r.path.LineTo(r.point())
	case 'h':
		r.path.LineTo(shape.Point{X: r.origin.X + r.number(), Y: at.Y})
	case 'v':
		r.path.LineTo(shape.Point{X: at.X, Y: r.origin.Y + r.number()})
	case 'c':
		r.curve(r.point())
	case 's':
		r.curve(r.mirrored("cs"))
	case 'q':
		r.quadratic(r.point())
	case 't':
		r.quadratic(r.mirrored("qt"))
	case 'a':
		r.arc(shape.Point{X: math.Abs(r.number()), Y: math.Abs(r.number())}, r.number(), r.flag(), r.flag(), r.point())
	case 'z':
		r.path.Close()
	default:
		r.isBroken = true
	}
	r.before = command | ' '
}

func (r *pathReader) curve(first shape.Point) {
	r.control = r.point()
	r.path.CurveTo(first, r.control, r.point())
}

func (r *pathReader) quadratic(control shape.Point) {
	r.control = control
	r.path.QuadTo(control, r.point())
}

// arc works on a circle of radius 1, which a transform makes the ellipse.
func (r *pathReader) arc(radius shape.Point, degrees float64, isLarge, isClockwise bool, to shape.Point) {
	toEllipse := shape.Rotation(degrees).After(shape.Scaling(radius.X, radius.Y))
	toCircle, ok := toEllipse.Inverse()
	half := toCircle.Apply(to.Sub(r.path.End())).Times(0.5)
	if !ok || half.Length() == 0 {
		r.path.LineTo(to)
		return
	}
	growth := max(1, half.Length()) // of radii that are too small to reach
	half = half.Times(1 / growth)
	aside := math.Sqrt(max(0, 1-half.Dot(half))) / half.Length()
	if isLarge == isClockwise {
		aside = -aside
	}
	centre := shape.Point{X: -half.Y, Y: half.X}.Times(aside) // from the middle of the chord
	from, end := half.Times(-1).Sub(centre), half.Sub(centre)
	start := math.Atan2(from.Y, from.X)
	sweep := math.Mod(math.Atan2(end.Y, end.X)-start+4*math.Pi, 2*math.Pi)
	if !isClockwise {
		sweep -= 2 * math.Pi
	}
	origin := r.path.End()
	place := func(angle, along float64) shape.Point {
		sin, cos := math.Sincos(angle)
		return origin.Add(toEllipse.Apply(shape.Point{X: cos - along*sin, Y: sin + along*cos}.Sub(from).Times(growth)))
	}
	const pieces = 4
	step := sweep / pieces
	handle := 4.0 / 3 * math.Tan(step/4)
	for i := range pieces {
		angle := start + float64(i)*step
		r.path.CurveTo(place(angle, handle), place(angle+step, -handle), place(angle+step, 0))
	}
}
