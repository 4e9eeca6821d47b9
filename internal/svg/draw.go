package svg

import (
	"bytes"
	"cmp"
	"image"
	"math"
	"slices"
	"strings"

	"golang.org/x/image/draw"
	"golang.org/x/image/math/f64"

	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/internal/datauri"
	"github.com/receiptgen/receiptgen/internal/shape"
)

// enter returns the state within an element, and false for one that is not shown.
func (d *drawer) enter(e *css.Element, s state) (state, bool) {
	isContent := slices.Contains([]string{
		"svg", "g", "a", "switch", "use", "path", "rect", "circle", "ellipse", "line", "polyline", "polygon", "image", "text", "foreignobject",
	}, e.Name)
	isUsedSymbol := e.Name == "symbol" && d.user() != nil
	if !isContent && !isUsedSymbol || e.Has("requiredextensions") || d.propertiesOf(e).keyword("display") == "none" {
		return s, false
	}
	s = d.styled(e, s)
	s.matrix = s.matrix.After(transformOf(e.Get("transform")))
	if e.Name == "use" {
		corner := rectOf(e, s.viewport, "0", "0")
		s.matrix = s.matrix.After(shape.Translation(corner.X, corner.Y))
	}
	return s, true
}

// user returns the <use> that has named the current element, or nil.
func (d *drawer) user() *css.Element {
	if n := len(d.open); n > 1 && d.open[n-2].Name == "use" {
		return d.open[n-2]
	}
	return nil
}

// childrenOf returns what an element shows, which for a <use> is what it names.
func (d *drawer) childrenOf(e *css.Element) []*css.Element {
	switch e.Name {
	case "use":
		if named := d.target(e.Get("href")); named != nil {
			return []*css.Element{named}
		}
		return nil
	case "switch":
		first := slices.IndexFunc(e.Children, func(child *css.Element) bool { return child.Name != "" && !child.Has("requiredextensions") })
		return e.Children[max(first, 0) : first+1]
	}
	return e.Children
}

func (d *drawer) element(e *css.Element, outer state) {
	if e.Name == "" {
		return
	}
	d.visit(e, func() {
		s, isShown := d.enter(e, outer)
		if !isShown {
			return
		}
		own := d.propertiesOf(e)
		veils := []*image.Alpha{d.clipOf(own, e, s), d.maskOf(own, e, s)}
		d.inLayer(s, own.share("opacity", 1), veils, func(s state) { d.content(e, s) })
	})
}

func (d *drawer) content(e *css.Element, s state) {
	d.spend(len(e.Get("d")) + len(e.Get("points")))
	path, isShape := pathOf(e, &s)
	switch {
	case e.Name == "svg" || e.Name == "symbol":
		d.inViewport(e, s)
	case !isShape && e.Name != "text" && e.Name != "foreignobject" && e.Name != "image":
		d.children(e, s)
	case s.isHidden:
	case isShape:
		d.shape(path, s)
	case e.Name == "image":
		d.bitmap(e, s)
	case strings.TrimSpace(e.Content()) != "":
		d.fail(ErrText)
	}
}

func (d *drawer) children(e *css.Element, s state) {
	for _, child := range d.childrenOf(e) {
		d.element(child, s)
	}
}

// inViewport draws what is in an <svg> or a <symbol>, in its own coordinates.
func (d *drawer) inViewport(e *css.Element, s state) {
	area := shape.Rect{Width: d.Width, Height: d.Height}
	var clip *image.Alpha
	if e != d.root {
		area = rectOf(e, s.viewport, "0", "100%")
		if user := d.user(); user != nil {
			area.Width = cmp.Or(length(user, "width", s.viewport.X, "0"), area.Width)
			area.Height = cmp.Or(length(user, "height", s.viewport.Y, "0"), area.Height)
		}
		if d.propertiesOf(e).keyword("overflow") != "visible" {
			clip = d.coverage(area.Path(), shape.NonZero, s)
		}
	}
	box, hasBox := viewBox(e)
	if !hasBox {
		box = shape.Rect{Width: area.Width, Height: area.Height}
	}
	s.matrix = s.matrix.After(fit(e, box, area))
	s.viewport = shape.Point{X: box.Width, Y: box.Height}
	d.inLayer(s, 1, []*image.Alpha{clip}, func(s state) { d.children(e, s) })
}

// coverage returns a path as a mask for the canvas.
func (d *drawer) coverage(path shape.Path, rule shape.Rule, s state) *image.Alpha {
	placed := path.Transformed(s.matrix)
	contours := d.flatten(placed, 1)
	if !d.spend(shape.Work(contours, s.canvas.Rect)) {
		return new(image.Alpha)
	}
	return shape.Fill(contours, rule, s.canvas.Rect)
}

func (d *drawer) flatten(path shape.Path, pixels float64) []shape.Contour {
	const pointsInCurve = 8
	if !d.spend(len(path) * pointsInCurve * pointCost) {
		return nil
	}
	return path.Flatten(pixels)
}

func (d *drawer) shape(path shape.Path, s state) {
	contours := d.flatten(path, s.matrix.Magnification())
	box := shape.Bounds(contours)
	steps := []func(){
		func() { d.paint(s.fill, box, s, func() *image.Alpha { return d.coverage(path, s.fillRule, s) }) },
		func() {
			d.paint(s.stroke, box, s, func() *image.Alpha { return d.coverage(d.stroked(contours, &s.pen), shape.NonZero, s) })
		},
	}
	if s.strokeGoesUnder {
		slices.Reverse(steps)
	}
	for _, step := range steps {
		step()
	}
}

func (d *drawer) stroked(contours []shape.Contour, pen *shape.Pen) shape.Path {
	const stepsForPoint = 20
	for _, contour := range contours {
		points := float64(len(contour.Points))
		if period := pen.Period(); period > 0 {
			points += (contour.Length()/period + 1) * float64(2*len(pen.Dashes))
		}
		d.spend(int(min(points*stepsForPoint*pointCost, 2*mostWork)))
	}
	if d.err != nil || pen.Width <= 0 {
		return nil
	}
	return pen.Stroke(contours)
}

// paint lays a colour or a gradient through a mask. box is the shape's.
func (d *drawer) paint(p paint, box shape.Rect, s state, coverage func() *image.Alpha) {
	const gradientCost = 8
	if p.isCurrent {
		p.colour = s.colour
	}
	if p.server == nil && p.colour.A == 0 {
		return
	}
	mask := coverage()
	p.colour.A = uint8(float64(p.colour.A)*p.opacity + 0.5)
	var source image.Image = image.NewUniform(p.colour)
	if p.server != nil && d.spend(gradientCost*len(mask.Pix)) {
		source = d.gradientOf(p, box, s).over(mask.Rect)
	}
	draw.DrawMask(s.canvas, mask.Rect, source, mask.Rect.Min, mask, mask.Rect.Min, draw.Over)
}

// bitmap draws a picture that the SVG holds as a data: URI.
func (d *drawer) bitmap(e *css.Element, s state) {
	const costOfPixel = 10
	data, _ := datauri.Content(e.Get("href")) // what is damaged does not decode
	size, _, err := image.DecodeConfig(bytes.NewReader(data))
	if err != nil || !d.spend(costOfPixel*(min(size.Width, mostWork)*min(size.Height, mostWork)/2+len(s.canvas.Pix)/4)) {
		d.fail(Unsupported("a picture that is not within it"))
		return
	}
	decoded, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		d.fail(Unsupported("a damaged picture"))
		return
	}
	box := shape.Rect{Width: float64(size.Width), Height: float64(size.Height)}
	area := rectOf(e, s.viewport, "0", "0")
	area.Width = cmp.Or(area.Width, box.Width)
	area.Height = cmp.Or(area.Height, box.Height)
	m := s.matrix.After(fit(e, box, area))
	if m.Magnification() > 1e4 || !(math.Abs(m[0]*m[3]-m[1]*m[2]) > 1e-6) { // it would be one colour, or a line
		return
	}
	d.inLayer(s, 1, []*image.Alpha{d.coverage(area.Path(), shape.NonZero, s)}, func(s state) {
		draw.BiLinear.Transform(s.canvas, f64.Aff3{m[0], m[2], m[4], m[1], m[3], m[5]}, decoded, decoded.Bounds(), draw.Over, nil)
	})
}
