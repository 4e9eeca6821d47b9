package style

import (
	"slices"

	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/internal/shape"
)

func paintProperties() map[string]*property {
	return map[string]*property{
		"clip":             define(single(emptyClip), func(s *Style) *bool { return &s.IsClippedAway }),
		"clip-path":        define(single(emptyClipPath), func(s *Style) *bool { return &s.IsCutAway }),
		"opacity":          define(single(opacity), func(s *Style) *float64 { return &s.Opacity }),
		"visibility":       define(oneOf("visible hidden"), func(s *Style) *string { return &s.Visibility }),
		"z-index":          define(single(zIndex), func(s *Style) **int { return &s.ZIndex }),
		"transform":        define(transforms, func(s *Style) *[]Transform { return &s.Transform }),
		"transform-origin": define(position, func(s *Style) *[2]Length { return &s.TransformOrigin }),
		"object-fit":       define(oneOf("fill contain cover none scale-down"), func(s *Style) *string { return &s.ObjectFit }),
		"object-position":  define(position, func(s *Style) *[2]Length { return &s.ObjectPosition }),
	}
}

// emptyClipPath reads the one that hides all, as text for screen readers has it.
func emptyClipPath(_ *context, v *css.Value) (isEmpty, ok bool) {
	isEmpty = isAmong("inset(50%) inset(100%)", v.Source)
	return isEmpty, isEmpty || v.Keyword() == "none"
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
