package raster

import (
	"bytes"
	"image"
	"image/color"
	"math"

	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/fonts"
	"github.com/receiptgen/receiptgen/render/internal/page"
)

func (c *canvas) marks(marks []page.Mark, l *layer) {
	var inks []ink // of the texts that come next
	for i, mark := range marks {
		switch mark := mark.(type) {
		case *page.Fill:
			c.fill(mark, l)
		case *page.Frame:
			c.frame(mark, l)
		case *page.Dashes:
			c.dashes(mark, l)
		case *page.Text:
			if len(inks) == 0 {
				inks = c.inksOfTexts(marks[i:], l)
			}
			c.text(mark, inks[0], l)
			inks = inks[1:]
		case *page.Image:
			if err := c.picture(mark, l); err != nil {
				c.warn("an image is left out: " + err.Error())
			}
		case *page.Bars:
			c.bars(mark, l)
		case *page.Group:
			c.group(mark, l)
		}
	}
}

func (c *canvas) group(g *page.Group, outer *layer) {
	l := outer.inside(g)
	switch {
	case l.within.Empty():
	case g.Transparency == 0:
		c.marks(g.Marks, l)
	case c.mode == Printer: // which has no shades, and judges each mark by its opacity
		c.marks(page.EachFaded(g.Marks, 1-g.Transparency), l)
	default:
		const overhang = 100 // points, of letters beyond their bounds
		l.within = l.within.Intersect(dotsOf(g.Bounds().Grown(overhang).Around(outer.toDots).Placed(shape.Scaling(page.Dot, page.Dot))))
		behind := c.copyOf(l.within)
		c.marks(g.Marks, l)
		c.showThrough(behind, l.within, g.Transparency)
	}
}

func (c *canvas) copyOf(area image.Rectangle) (rows [][]uint8) {
	for y := area.Min.Y; y < area.Max.Y; y++ {
		rows = append(rows, bytes.Clone(c.row(y, area.Min.X, area.Max.X)))
	}
	return rows
}

// showThrough mixes a share of an area's earlier copy into it.
func (c *canvas) showThrough(behind [][]uint8, area image.Rectangle, share float64) {
	for y, earlier := range behind {
		row := c.row(area.Min.Y+y, area.Min.X, area.Max.X)
		for i := range row {
			row[i] = uint8(math.Round(float64(earlier[i])*share + float64(row[i])*(1-share)))
		}
	}
}

// topOf returns the point that tells what a rectangle lies on.
func topOf(r shape.Rect) shape.Point { return shape.Point{X: r.X + r.Width/2, Y: r.Y} }

func (c *canvas) fill(f *page.Fill, l *layer) {
	opacity := f.Color.A
	if c.mode == Printer { // ink is there, or it is not
		if opacity == 0 || opacity < 0x80 && f.OnPrinter == page.ByShade {
			return
		}
		opacity = 0xff
	}
	with := c.inkAt(f.Ink, topOf(f.Rect), l)
	switch {
	case f.Path != nil:
		c.blend(l.weaken(l.coverage(f.Path, f.Rule), opacity), image.Point{}, with)
	case !l.isPlain(opacity):
		c.blend(l.weaken(l.coverage(f.Rect.Path(), f.Rule), opacity), image.Point{}, with)
	case f.KeepsHeight:
		c.flood(dotsOfRule(f.Rect).Intersect(l.within), with)
	default:
		c.flood(dotsOf(f.Rect).Intersect(l.within), with)
	}
}

// dotsOfRule rounds a rectangle's height apart from its place.
func dotsOfRule(r shape.Rect) image.Rectangle {
	return image.Rect(Dots(r.X), Dots(r.Y), Dots(r.Right()), Dots(r.Y)+max(1, Dots(r.Height)))
}

func (c *canvas) frame(f *page.Frame, l *layer) {
	mask := coverage(f.OutlineAt(0, 0), func(p fonts.Point) (x, y float32) { return p.X / page.Dot, p.Y / page.Dot })
	c.blend(mask, image.Pt(Dots(f.X), Dots(f.Y)), c.inkAt(f.Ink, topOf(f.Rect), l))
}

func (c *canvas) dashes(d *page.Dashes, l *layer) {
	line := *d
	if d.IsInWholeDots {
		line.Rect = pointsOf(dotsOfRule(d.Rect))
		line.Dash = float64(Dots(d.Dash)) * page.Dot
		line.Gap = float64(Dots(d.Dash+d.Gap))*page.Dot - line.Dash
	}
	if pieces := line.Pieces(l.visible()); pieces != nil {
		c.fill(&page.Fill{Rect: d.Bounds(), Ink: d.Ink, Path: pieces}, l)
	}
}

// bars gives each module a whole number of dots, so that the code scans.
func (c *canvas) bars(code *page.Bars, l *layer) {
	area, modules := dotsOf(code.Rect), code.Modules()
	if size := image.Pt(Dots(code.Width), Dots(code.Height)); isWhole(code.Width, size.X) && isWhole(code.Height, size.Y) {
		area.Max = area.Min.Add(size) // one that starts halfway across a dot may have lost one
	}
	module := image.Pt(area.Dx()/modules.X, area.Dy()/modules.Y)
	place := shape.Matrix{code.Width / float64(modules.X), 0, 0, code.Height / float64(modules.Y), code.X, code.Y}
	if module.X > 0 && module.Y > 0 {
		corner := area.Min.Add(area.Size().Sub(image.Pt(module.X*modules.X, module.Y*modules.Y)).Div(2))
		first := pointsOf(image.Rectangle{Min: corner, Max: corner.Add(module)})
		place = shape.Matrix{first.Width, 0, 0, first.Height, first.X, first.Y}
	}
	black := page.Ink{Color: color.NRGBA{A: 0xff}}
	for bar := range code.Dark() {
		c.fill(&page.Fill{Rect: rectOf(bar).Placed(place), Ink: black}, l)
	}
}

func isWhole(points float64, dots int) bool { return math.Abs(points/page.Dot-float64(dots)) < 1e-6 }
