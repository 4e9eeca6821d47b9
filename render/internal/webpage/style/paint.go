package style

import (
	"image/color"
	"slices"

	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/internal/shape"
)

func paintProperties() map[string]*property {
	return map[string]*property{
		"background-color": define(single((*context).colour), func(s *Style) *color.NRGBA { return &s.Background }),
		"background-image": define(single(gradient), func(s *Style) **Gradient { return &s.Gradient }),
		"background-clip":  define(oneOf("border-box padding-box content-box"), func(s *Style) *string { return &s.BackgroundClip }),
		"clip":             define(single(emptyClip), func(s *Style) *bool { return &s.IsClippedAway }),
		"opacity":          define(single(opacity), func(s *Style) *float64 { return &s.Opacity }),
		"visibility":       define(oneOf("visible hidden"), func(s *Style) *string { return &s.Visibility }),
		"z-index":          define(single(zIndex), func(s *Style) **int { return &s.ZIndex }),
		"transform":        define(transforms, func(s *Style) *[]Transform { return &s.Transform }),
		"transform-origin": define(position, func(s *Style) *[2]Length { return &s.TransformOrigin }),
		"object-fit":       define(oneOf("fill contain cover none scale-down"), func(s *Style) *string { return &s.ObjectFit }),
		"object-position":  define(position, func(s *Style) *[2]Length { return &s.ObjectPosition }),
	}
}

func opacity(_ *context, v *css.Value) (float64, bool) {
	return css.Share(v, 1), v.IsNumber() || v.Kind == css.Dimension && v.Text == "%"
}

// emptyClip reads auto, and the rectangle without an area that keeps text for screen readers alone.
func emptyClip(c *context, v *css.Value) (isEmpty, ok bool) {
	if v.Kind != css.Function || v.Text != "rect" {
		return false, v.Keyword() == "auto"
	}
	var edges []float64
	for i := range v.Values {
		if edge, isLength := c.length(&v.Values[i]); isLength {
			edges = append(edges, edge.Pixels)
		}
	}
	isEmpty = len(edges) == 4 && (edges[Bottom] <= edges[Top] || edges[Right] <= edges[Left])
	return isEmpty, isEmpty
}

func zIndex(c *context, v *css.Value) (*int, bool) {
	if v.Keyword() == "auto" {
		return nil, true
	}
	index, ok := integer(c, v)
	return &index, ok
}

// Transform is a Matrix, after which the box moves by Shift.
type Transform struct {
	Matrix shape.Matrix
	Shift  [2]Length
}

func transforms(c *context, values []css.Value) (list []Transform, ok bool) {
	if css.Keyword(values) == "none" {
		return nil, true
	}
	for _, function := range values {
		arguments := slices.DeleteFunc(slices.Clone(function.Values), func(v css.Value) bool { return v.IsSign(",") })
		if function.Kind != css.Function || len(arguments) == 0 || len(arguments) > 2 {
			return nil, false
		}
		step, ok := transform(c, function.Text, arguments)
		if !ok {
			return nil, false
		}
		list = append(list, step)
	}
	return list, len(list) > 0
}

func transform(c *context, name string, arguments []css.Value) (t Transform, ok bool) {
	t.Matrix = shape.Identity
	first, last := &arguments[0], &arguments[len(arguments)-1]
	degrees, isAngle := css.Degrees(first)
	isScale := first.IsNumber() && last.IsNumber()
	switch name {
	case "translate", "translatex":
		t.Shift, ok = pair(lengthOr(""))(c, arguments)
		if first == last {
			t.Shift[1] = Length{}
		}
	case "translatey":
		t.Shift[1], ok = c.length(first)
	case "rotate":
		t.Matrix, ok = shape.Rotation(degrees), isAngle
	case "skew", "skewx":
		t.Matrix, ok = shape.Skew(degrees, 0), isAngle && first == last
	case "scale":
		t.Matrix, ok = shape.Scaling(first.Number, last.Number), isScale
	case "scalex":
		t.Matrix, ok = shape.Scaling(first.Number, 1), isScale
	case "scaley":
		t.Matrix, ok = shape.Scaling(1, first.Number), isScale
	}
	return t, ok
}

// Gradient is a linear one.
type Gradient struct {
	Degrees float64 // clockwise from upwards
	// Corner is the way to a corner, across and down, where it runs to one.
	Corner shape.Point
	Stops  []Stop
}

// Stop is a colour of a gradient. Its place may be auto.
type Stop struct {
	Color color.NRGBA
	At    Length
}

func gradient(c *context, v *css.Value) (*Gradient, bool) {
	if v.Kind != css.Function || v.Text != "linear-gradient" || len(v.Values) == 0 {
		return nil, v.Keyword() == "none"
	}
	g, parts := &Gradient{Degrees: 180}, css.Split(v.Values, ",")
	if degrees, ok := css.Degrees(&v.Values[0]); ok {
		g.Degrees = degrees
		parts = parts[1:]
	} else if v.Values[0].Keyword() == "to" {
		ways := map[string]shape.Point{"left": {X: -1}, "right": {X: 1}, "top": {Y: -1}, "bottom": {Y: 1}}
		for _, side := range parts[0][1:] {
			g.Corner = g.Corner.Add(ways[side.Keyword()])
		}
		parts = parts[1:]
	}
	for _, part := range parts {
		stops := stopsOf(c, part)
		if stops == nil {
			return nil, false
		}
		g.Stops = append(g.Stops, stops...)
	}
	return g, len(g.Stops) >= 2
}

// stopsOf reads a colour with up to two places.
func stopsOf(c *context, values []css.Value) (stops []Stop) {
	if len(values) == 0 {
		return nil
	}
	colour, ok := c.colour(&values[0])
	if ok && len(values) == 1 {
		return []Stop{{colour, Auto}}
	}
	for i := 1; i < len(values); i++ {
		at, isLength := c.length(&values[i])
		if !ok || !isLength {
			return nil
		}
		stops = append(stops, Stop{colour, at})
	}
	return stops
}
