package svg

import (
	"cmp"
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/internal/shape"
)

// gradient gives each pixel of the canvas a colour.
type gradient struct {
	stops      []css.Stop
	fromCanvas shape.Matrix
	spread     string
	// shareAt returns how far along the gradient a point is, or NaN for one that it does not reach.
	shareAt func(shape.Point) float64
}

// resolved returns a gradient's element with what it inherits by href.
func (d *drawer) resolved(e *css.Element) *css.Element {
	const longestChain = 16
	whole := &css.Element{Name: e.Name}
	for i := 0; e != nil && i < longestChain; i++ {
		whole.Attributes = append(whole.Attributes, e.Attributes...)
		if len(whole.Children) == 0 {
			whole.Children = slices.DeleteFunc(slices.Clone(e.Children), func(child *css.Element) bool { return child.Name != "stop" })
		}
		e = d.target(e.Get("href"))
	}
	return whole
}

func (d *drawer) gradientOf(p paint, box shape.Rect, s state) (g gradient) {
	if p.server.Name != "lineargradient" && p.server.Name != "radialgradient" {
		d.fail(Unsupported("a " + p.server.Name + " as paint"))
		return g
	}
	e := d.resolved(p.server)
	if e.Get("gradientunits") != "userSpaceOnUse" {
		s.matrix = s.matrix.After(unitSquare(box))
		s.viewport = shape.Point{X: 1, Y: 1}
	}
	fromCanvas, ok := s.matrix.After(transformOf(e.Get("gradienttransform"))).Inverse()
	if !ok {
		return g
	}
	g = gradient{stops: d.stopsOf(e, p.opacity, s), fromCanvas: fromCanvas, spread: e.Get("spreadmethod"), shareAt: radial(e, &s)}
	if e.Name == "lineargradient" {
		g.shareAt = linear(e, &s)
	}
	return g
}

func (d *drawer) stopsOf(e *css.Element, opacity float64, s state) (stops []css.Stop) {
	reached := 0.0
	for _, stop := range e.Children {
		d.spend(shades)
		own := d.propertiesOf(stop)
		reached = min(max(reached, length(stop, "offset", 1, "0")), 1)
		colour := d.colourOf(own["stop-color"], d.within(stop, s).colour, color.NRGBA{A: 0xff})
		colour.A = uint8(float64(colour.A)*own.share("stop-opacity", 1)*opacity + 0.5)
		stops = append(stops, css.Stop{At: reached, Colour: colour})
	}
	return stops
}

func linear(e *css.Element, s *state) func(shape.Point) float64 {
	from := shape.Point{X: length(e, "x1", s.viewport.X, "0"), Y: length(e, "y1", s.viewport.Y, "0")}
	way := shape.Point{X: length(e, "x2", s.viewport.X, "100%"), Y: length(e, "y2", s.viewport.Y, "0")}.Sub(from)
	if way.Length() == 0 {
		return func(shape.Point) float64 { return 1 }
	}
	return func(p shape.Point) float64 { return p.Sub(from).Dot(way) / way.Dot(way) }
}

// radial finds the largest of the circles between the focus and the rim that goes through a point.
func radial(e *css.Element, s *state) func(shape.Point) float64 {
	cx, cy := cmp.Or(e.Get("cx"), "50%"), cmp.Or(e.Get("cy"), "50%")
	focus := shape.Point{X: length(e, "fx", s.viewport.X, cx), Y: length(e, "fy", s.viewport.Y, cy)}
	way := shape.Point{X: length(e, "cx", s.viewport.X, cx), Y: length(e, "cy", s.viewport.Y, cy)}.Sub(focus)
	inner := length(e, "fr", s.diagonal(), "0")
	growth := length(e, "r", s.diagonal(), "50%") - inner
	a := cmp.Or(way.Dot(way)-growth*growth, -1e-9)
	return func(p shape.Point) float64 {
		p = p.Sub(focus)
		b, c := p.Dot(way)+inner*growth, p.Dot(p)-inner*inner
		root := math.Sqrt(b*b - a*c)
		share := max((b+root)/a, (b-root)/a)
		if inner+share*growth < 0 {
			return math.NaN()
		}
		return share
	}
}

// shades is how many colours a gradient has.
const shades = 1024

// over returns the gradient's pixels in an area.
func (g gradient) over(area image.Rectangle) *image.RGBA {
	pixels := image.NewRGBA(area)
	if len(g.stops) == 0 {
		return pixels
	}
	var palette [shades]color.RGBA
	for i := range palette {
		palette[i] = color.RGBAModel.Convert(css.ColourAt(g.stops, float64(i)/(shades-1))).(color.RGBA)
	}
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			share := g.spreadOut(g.shareAt(g.fromCanvas.Apply(shape.Point{X: float64(x) + 0.5, Y: float64(y) + 0.5})))
			if !math.IsNaN(share) {
				pixels.SetRGBA(x, y, palette[int(share*(shades-1)+0.5)])
			}
		}
	}
	return pixels
}

func (g gradient) spreadOut(share float64) float64 {
	switch g.spread {
	case "repeat":
		return share - math.Floor(share)
	case "reflect":
		return math.Abs(math.Remainder(share, 2))
	}
	return min(max(share, 0), 1)
}
