package raster

import (
	"image"
	"slices"

	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/page"
)

// layer is what the groups around a mark do to it.
type layer struct {
	toDots    shape.Matrix
	isUpright bool            // no group turns, scales or moves it
	isClipped bool            // by more than the page's edges
	within    image.Rectangle // the clip's bounds
	clips     []*image.Alpha  // those that are no rectangles
}

func (c *canvas) topLayer() *layer {
	return &layer{toDots: shape.Scaling(1/page.Dot, 1/page.Dot), isUpright: true, within: c.bounds}
}

func (l *layer) inside(g *page.Group) *layer {
	const stepsOfRectangle = 5
	inner := *l
	inner.toDots = l.toDots.After(g.Transform)
	inner.isUpright = l.isUpright && g.Transform == shape.Identity
	inner.isClipped = l.isClipped || g.Clip != nil
	switch {
	case g.Clip == nil:
	case inner.isUpright && len(g.Clip) == stepsOfRectangle:
		inner.within = l.within.Intersect(dotsOf(g.Clip.Bounds()))
	default:
		clip := inner.coverage(g.Clip, shape.NonZero)
		inner.within = clip.Rect
		inner.clips = append(slices.Clip(l.clips), clip)
	}
	return &inner
}

// isPlain reports whether a mark of that opacity can go straight onto whole dots.
func (l *layer) isPlain(opacity uint8) bool {
	return l.isUpright && opacity == 0xff && len(l.clips) == 0
}

// visible returns the part of the layer that can show, in its marks' points.
func (l *layer) visible() shape.Rect {
	toPoints, _ := l.toDots.Inverse()
	return rectOf(l.within).Around(toPoints)
}

func rectOf(dots image.Rectangle) shape.Rect {
	return shape.Rect{X: float64(dots.Min.X), Y: float64(dots.Min.Y), Width: float64(dots.Dx()), Height: float64(dots.Dy())}
}

// pointsOf is the reverse of dotsOf.
func pointsOf(dots image.Rectangle) shape.Rect {
	return rectOf(dots).Placed(shape.Scaling(page.Dot, page.Dot))
}

// dotsOf rounds a rectangle to whole dots, of which a hairline keeps one.
func dotsOf(r shape.Rect) image.Rectangle {
	corner := image.Pt(Dots(r.X), Dots(r.Y))
	return image.Rect(corner.X, corner.Y, max(corner.X+1, Dots(r.Right())), max(corner.Y+1, Dots(r.Bottom())))
}

func (l *layer) coverage(path shape.Path, rule shape.Rule) *image.Alpha {
	placed := path.Transformed(l.toDots)
	return shape.Fill(placed.Flatten(1), rule, l.within)
}

// weaken lets through of a mask what the opacity and the clips do.
func (l *layer) weaken(mask *image.Alpha, opacity uint8) *image.Alpha {
	if opacity == 0xff && len(l.clips) == 0 {
		return mask
	}
	for i := range mask.Pix {
		alpha := int(mask.Pix[i]) * int(opacity) / 0xff
		for _, clip := range l.clips {
			alpha = alpha * int(clip.AlphaAt(mask.Rect.Min.X+i%mask.Stride, mask.Rect.Min.Y+i/mask.Stride).A) / 0xff
		}
		mask.Pix[i] = uint8(alpha)
	}
	return mask
}
