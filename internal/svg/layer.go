package svg

import (
	"bytes"
	"fmt"
	"image"
	"image/draw"
	"slices"

	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/internal/shape"
)

// inLayer draws something by itself, and then lays it on the canvas through some masks, of which any may be nil.
func (d *drawer) inLayer(s state, opacity float64, veils []*image.Alpha, work func(state)) {
	veils = slices.DeleteFunc(veils, func(veil *image.Alpha) bool { return veil == nil })
	if opacity == 1 && len(veils) == 0 {
		work(s)
		return
	}
	area := s.canvas.Rect
	for _, veil := range veils {
		area = area.Intersect(veil.Rect)
	}
	layer := d.drawnApart(area, s, work)
	through := image.NewAlpha(layer.Rect)
	copy(through.Pix, bytes.Repeat([]byte{uint8(opacity*0xff + 0.5)}, len(through.Pix)))
	for _, veil := range veils {
		multiply(through, veil)
	}
	draw.DrawMask(s.canvas, layer.Rect, layer, layer.Rect.Min, through, layer.Rect.Min, draw.Over)
}

// drawnApart returns what work draws on an empty canvas.
func (d *drawer) drawnApart(area image.Rectangle, s state, work func(state)) *image.RGBA {
	size := area.Dx() * area.Dy()
	d.layerPixels += size
	defer func() { d.layerPixels -= size }()
	if d.layerPixels > mostLayerPixels {
		d.fail(errTooComplex)
	}
	if !d.spend(2 * size) {
		return new(image.RGBA)
	}
	s.canvas = image.NewRGBA(area)
	work(s)
	return s.canvas
}

// multiply lets through of a mask only what another does too.
func multiply(mask, other *image.Alpha) {
	for y := mask.Rect.Min.Y; y < mask.Rect.Max.Y; y++ {
		row := mask.Pix[mask.PixOffset(mask.Rect.Min.X, y):][:mask.Rect.Dx()]
		for x, alpha := range row {
			row[x] = uint8(int(alpha) * int(other.AlphaAt(mask.Rect.Min.X+x, y).A) / 0xff)
		}
	}
}

// referred returns the element of a kind that a property names, or nil.
func (d *drawer) referred(own properties, property, kind string) *css.Element {
	values := own[property]
	if values == nil || own.keyword(property) == "none" {
		return nil
	}
	if values[0].Kind != css.URL {
		d.fail(Unsupported(fmt.Sprintf("%s: %.40s", property, values[0].Source)))
	}
	if found := d.target(values[0].Text); found != nil && found.Name == kind {
		return found
	}
	return nil
}

// within returns the state in an element that is referred to, which inherits from where it stands.
func (d *drawer) within(e *css.Element, user state) state {
	if e.Parent == nil {
		return initialState(user.canvas, user.matrix, user.viewport)
	}
	return d.styled(e, d.within(e.Parent, user))
}

// eachShape visits the shapes that an element consists of. s is the state within it.
func (d *drawer) eachShape(e *css.Element, s state, visit func(*css.Element, shape.Path, state)) {
	if path, isShape := pathOf(e, &s); isShape {
		visit(e, path, s)
	} else if e.Name == "image" {
		visit(e, rectOf(e, s.viewport, "0", "0").Path(), s)
	} else if e.Name == "text" {
		d.fail(ErrText)
	}
	for _, child := range d.childrenOf(e) {
		d.visit(child, func() {
			if inner, isShown := d.enter(child, s); isShown {
				d.eachShape(child, inner, visit)
			}
		})
	}
}

// boxOf returns an element's bounding box, in its own coordinates.
func (d *drawer) boxOf(e *css.Element, s state) shape.Rect {
	var all []shape.Contour
	pixels := s.matrix.Magnification()
	s.matrix = shape.Identity
	d.eachShape(e, s, func(_ *css.Element, path shape.Path, s state) {
		all = append(all, d.flatten(path.Transformed(s.matrix), pixels)...)
	})
	return shape.Bounds(all)
}

// clipOf returns what the clip path in some properties leaves of an element, or nil where there is none.
func (d *drawer) clipOf(own properties, e *css.Element, user state) (mask *image.Alpha) {
	clip := d.referred(own, "clip-path", "clippath")
	if clip == nil {
		return nil
	}
	s := d.within(clip, user)
	s.matrix = s.matrix.After(transformOf(clip.Get("transform")))
	if clip.Get("clippathunits") == "objectBoundingBox" {
		s.matrix = s.matrix.After(unitSquare(d.boxOf(e, user)))
	}
	mask = new(image.Alpha)
	d.visit(clip, func() {
		d.eachShape(clip, s, func(part *css.Element, path shape.Path, s state) {
			covered := d.coverage(path, s.clipRule, s)
			if inner := d.clipOf(d.propertiesOf(part), part, s); inner != nil {
				multiply(covered, inner)
			}
			if !s.isHidden {
				mask = d.union(mask, covered)
			}
		})
		if outer := d.clipOf(d.propertiesOf(clip), e, user); outer != nil {
			multiply(mask, outer)
		}
	})
	return mask
}

func (d *drawer) union(a, b *image.Alpha) *image.Alpha {
	area := a.Rect.Union(b.Rect)
	if a.Rect.Empty() || !d.spend(4*area.Dx()*area.Dy()) {
		return b
	}
	both := image.NewAlpha(area)
	draw.Draw(both, a.Rect, a, a.Rect.Min, draw.Src)
	draw.Draw(both, b.Rect, b, b.Rect.Min, draw.Over)
	return both
}

// maskOf returns what the mask in some properties lets through of an element, or nil where there is none.
func (d *drawer) maskOf(own properties, e *css.Element, user state) *image.Alpha {
	mask := d.referred(own, "mask", "mask")
	if mask == nil {
		return nil
	}
	region := rectOf(mask, user.viewport, "-10%", "120%").Path()
	if mask.Get("maskunits") != "userSpaceOnUse" {
		shares := rectOf(mask, shape.Point{X: 1, Y: 1}, "-10%", "120%").Path()
		region = shares.Transformed(unitSquare(d.boxOf(e, user)))
	}
	s := d.within(mask, user)
	if mask.Get("maskcontentunits") == "objectBoundingBox" {
		s.matrix = s.matrix.After(unitSquare(d.boxOf(e, user)))
	}
	through := d.coverage(region, shape.NonZero, user)
	drawn := d.drawnApart(through.Rect, s, func(s state) { d.visit(mask, func() { d.children(mask, s) }) })
	isAlpha := d.propertiesOf(mask).keyword("mask-type") == "alpha"
	for i := range len(drawn.Pix) / 4 {
		pixel := drawn.Pix[4*i:]
		strength := 0.2125*float64(pixel[0]) + 0.7154*float64(pixel[1]) + 0.0721*float64(pixel[2])
		if isAlpha {
			strength = float64(pixel[3])
		}
		through.Pix[i] = uint8(float64(through.Pix[i])*strength/0xff + 0.5)
	}
	return through
}
