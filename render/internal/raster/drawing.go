package raster

import (
	"image"
	"image/color"
	"image/draw"
	"slices"

	scaled "golang.org/x/image/draw"
	"golang.org/x/image/math/f64"

	"github.com/receiptgen/receiptgen/internal/cache"
	"github.com/receiptgen/receiptgen/internal/colour"
	"github.com/receiptgen/receiptgen/internal/picture"
	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/fonts"
	"github.com/receiptgen/receiptgen/render/internal/page"
)

// layer is what the groups around a mark do to it.
type layer struct {
	toDots    shape.Matrix
	isUpright bool            // no group turns, scales or moves it
	within    image.Rectangle // the clip's bounds
	clips     []*image.Alpha  // those that are no rectangles
}

func (c *canvas) topLayer() layer {
	return layer{toDots: shape.Scaling(1/page.Dot, 1/page.Dot), isUpright: true, within: c.bounds}
}

func (c *canvas) drawing(marks []page.Mark, l layer, warn func(string)) {
	for _, mark := range marks {
		switch mark := mark.(type) {
		case *page.Fill:
			c.shape(mark, l)
		case *page.Lettering:
			c.lettering(mark, l)
		case *page.Image:
			if err := c.placeImage(mark, l); err != nil {
				warn("an image is left out: " + err.Error())
			}
		case *page.Bars:
			c.bars(mark, l)
		case *page.Group:
			c.drawing(mark.Marks, l.inside(mark), warn)
		}
	}
}

func (l layer) inside(g *page.Group) layer {
	const stepsOfRectangle = 5
	l.toDots = l.toDots.After(g.Transform)
	l.isUpright = l.isUpright && g.Transform == shape.Identity
	switch {
	case g.Clip == nil:
	case l.isUpright && len(g.Clip) == stepsOfRectangle:
		l.within = l.within.Intersect(dotsOf(shape.Bounds(g.Clip.Flatten(1))))
	default:
		clip := l.coverage(g.Clip, shape.NonZero)
		l.within = clip.Rect
		l.clips = append(slices.Clip(l.clips), clip)
	}
	return l
}

// dotsOf rounds a rectangle to whole dots, of which a hairline keeps one.
func dotsOf(r shape.Rect) image.Rectangle {
	corner := image.Pt(Dots(r.X), Dots(r.Y))
	return image.Rect(corner.X, corner.Y, max(corner.X+1, Dots(r.Right())), max(corner.Y+1, Dots(r.Bottom())))
}

func (l layer) coverage(path shape.Path, rule shape.Rule) *image.Alpha {
	placed := path.Transformed(l.toDots)
	return shape.Fill(placed.Flatten(1), rule, l.within)
}

// weaken lets through of a mask what the opacity and the clips do.
func (l layer) weaken(mask *image.Alpha, opacity uint8) *image.Alpha {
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

// foregroundAt is foreground for a point in a layer.
func (c *canvas) foregroundAt(rgba color.RGBA, at shape.Point, l layer) ink {
	at = l.toDots.Apply(at).Times(page.Dot)
	return c.foreground(rgba, at.X, at.Y)
}

func (c *canvas) shape(f *page.Fill, l layer) {
	rgba, opacity := color.RGBA{R: f.Color.R, G: f.Color.G, B: f.Color.B, A: 0xff}, f.Color.A
	if c.mode == Printer { // ink is there, or it is not
		if opacity < 0x80 && !f.IsLine {
			return
		}
		opacity = 0xff
	}
	with := c.background(rgba)
	if f.IsLine && rgba != colour.White {
		with = c.inkOf(rgba)
		if c.mode == Printer {
			with = c.inkOf(colour.Black)
		}
	}
	if f.Path == nil && l.isUpright && opacity == 0xff && len(l.clips) == 0 {
		c.fill(dotsOf(f.Rect).Intersect(l.within), with)
		return
	}
	path := f.Path
	if path == nil {
		path = f.Rect.Path()
	}
	c.blend(l.weaken(l.coverage(path, f.Rule), opacity), image.Point{}, with)
}

func (c *canvas) lettering(t *page.Lettering, l layer) {
	const faint, largestKept = 0x40, 100 // points, of a glyph whose mask is worth keeping
	opacity := t.Opacity
	if c.mode == Printer {
		if opacity < faint { // a watermark would black out what it lies over
			return
		}
		opacity = 0xff
	}
	width := t.Run.Width * t.Width / fonts.Em
	with := c.foregroundAt(t.Color, shape.Point{X: t.X + width/2, Y: t.Y - t.Height*0.9}, l)
	if c.mode == Printer && colour.IsDark(t.Color) { // its own letters may lie there, and a dark ground would have hidden it
		with = c.inkOf(colour.Black)
	}
	area := dotsOf(shape.Rect{X: t.X, Y: t.Y - t.Height*0.7, Width: width, Height: t.Height * 0.7})
	if l.isUpright && opacity == 0xff && len(l.clips) == 0 && area.In(l.within) && t.Height <= largestKept {
		c.text(&t.Text, with)
		return
	}
	path := t.Path()
	if t.Emboldened {
		path = append(path, path.Transformed(shape.Translation(fonts.Emboldening*t.Width, 0))...)
	}
	c.blend(l.weaken(l.coverage(path, shape.NonZero), opacity), image.Point{}, with)
}

// bars gives each module a whole number of dots, so that the code scans.
func (c *canvas) bars(code *page.Bars, l layer) {
	area := dotsOf(code.Rect)
	module := image.Pt(area.Dx()/code.Modules.X, area.Dy()/code.Modules.Y)
	place := shape.Translation(code.X, code.Y).After(shape.Scaling(code.Width/float64(code.Modules.X), code.Height/float64(code.Modules.Y)))
	if module.X > 0 && module.Y > 0 {
		corner := area.Min.Add(area.Size().Sub(image.Pt(module.X*code.Modules.X, module.Y*code.Modules.Y)).Div(2))
		place = shape.Scaling(page.Dot, page.Dot).After(shape.Matrix{float64(module.X), 0, 0, float64(module.Y), float64(corner.X), float64(corner.Y)})
	}
	for _, bar := range code.Dark {
		corner := place.Apply(shape.Point{X: float64(bar.Min.X), Y: float64(bar.Min.Y)})
		dark := shape.Rect{X: corner.X, Y: corner.Y, Width: float64(bar.Dx()) * place[0], Height: float64(bar.Dy()) * place[3]}
		c.shape(&page.Fill{Rect: dark, Color: color.NRGBA{A: 0xff}}, l)
	}
}

// seeThrough spares a batch from scaling its pictures for every receipt.
var seeThrough = cache.New[pictureKey, *image.RGBA](32)

func (c *canvas) placeImage(placed *page.Image, l layer) error {
	area := dotsOf(placed.Rect)
	source, err := seeThrough.Get(pictureKey{source: placed.Source, size: area.Size()}, func() (*image.RGBA, error) {
		return picture.DecodeOn(image.Transparent, placed.Source, area.Size())
	})
	if err != nil {
		return err
	}
	mask := l.weaken(l.coverage(placed.Path(), shape.NonZero), placed.Opacity)
	result := image.NewRGBA(mask.Rect)
	draw.Draw(result, result.Rect, c.image(), result.Rect.Min, draw.Src)
	if l.isUpright {
		draw.DrawMask(result, result.Rect, source, result.Rect.Min.Sub(area.Min), mask, mask.Rect.Min, draw.Over)
	} else if !mask.Rect.Empty() {
		m := l.toDots.After(shape.Translation(placed.X, placed.Y)).After(shape.Scaling(page.Dot, page.Dot))
		scaled.ApproxBiLinear.Transform(result, f64.Aff3{m[0], m[2], m[4], m[1], m[3], m[5]}, source, source.Rect, draw.Over, &scaled.Options{DstMask: mask})
	}
	draw.Draw(c.image(), result.Rect, forMode(result, c.mode), result.Rect.Min, draw.Src)
	return nil
}
