package raster

import (
	"image"
	"math"

	"golang.org/x/image/vector"

	"github.com/receiptgen/receiptgen/render/internal/fonts"
	"github.com/receiptgen/receiptgen/render/internal/page"
)

// phases is how many places within a dot a glyph can start at.
const phases = 4

// glyphKey names a shaped glyph by its outline, and a plain one by its character.
type glyphKey struct {
	outline    *fonts.Outline
	face       *fonts.Face
	character  rune
	across, up float32 // dots for each unit of the outline
	phase      int
}

func (c *Canvas) text(t *page.Text) {
	across, up := t.Width/fonts.Em/page.Dot, t.Height/fonts.Em/page.Dot
	x, y, shade := t.X/page.Dot, t.Y/page.Dot, c.shade(t.Color)
	key := glyphKey{across: float32(across), up: float32(up)}
	for _, glyph := range t.Glyphs {
		key.outline = glyph.Outline
		c.glyph(key, x+glyph.X*across, y-glyph.Y*up, shade)
	}
	if t.Glyphs != nil {
		return
	}
	key.face = t.Face
	for _, key.character = range t.Text {
		c.glyph(key, x, y, shade)
		advance, _ := t.Face.Advance(key.character)
		x += float64(advance) * across
	}
}

func (c *Canvas) glyph(key glyphKey, x, y float64, shade uint8) {
	left := math.Floor(x)
	key.phase = int((x - left) * phases)
	mask, ok := c.glyphs[key]
	if !ok {
		if c.glyphs == nil {
			c.glyphs = map[glyphKey]*image.Alpha{}
		}
		mask = key.draw()
		c.glyphs[key] = mask
	}
	origin := image.Pt(int(left), int(math.Round(y)))
	area := mask.Rect.Add(origin).Intersect(c.image.Rect)
	for row := area.Min.Y; row < area.Max.Y; row++ {
		pixels := c.image.Pix[c.image.PixOffset(area.Min.X, row):][:area.Dx()]
		coverage := mask.Pix[mask.PixOffset(area.Min.X-origin.X, row-origin.Y):]
		for i, old := range pixels {
			alpha := int(coverage[i])
			pixels[i] = uint8((int(old)*(0xff-alpha) + int(shade)*alpha) / 0xff)
		}
	}
}

// draw returns the glyph's coverage, with its origin at (0, 0).
func (key glyphKey) draw() *image.Alpha {
	outline := key.outline
	if outline == nil {
		outline = new(key.face.Outline(key.character))
	}
	place := func(p fonts.Point) (x, y float32) { return p.X*key.across + float32(key.phase)/phases, -p.Y * key.up }
	var bounds image.Rectangle
	for _, segment := range *outline {
		for _, point := range segment.Points {
			x, y := place(point)
			bounds = bounds.Union(image.Rect(int(x)-1, int(y)-1, int(x)+2, int(y)+2))
		}
	}
	at := func(p fonts.Point) (x, y float32) {
		x, y = place(p)
		return x - float32(bounds.Min.X), y - float32(bounds.Min.Y)
	}
	pen := vector.NewRasterizer(bounds.Dx(), bounds.Dy())
	for _, segment := range *outline {
		x0, y0 := at(segment.Points[0])
		x1, y1 := at(segment.Points[1])
		x2, y2 := at(segment.Points[2])
		switch segment.Op {
		case fonts.MoveTo:
			pen.ClosePath()
			pen.MoveTo(x0, y0)
		case fonts.LineTo:
			pen.LineTo(x0, y0)
		case fonts.QuadTo:
			pen.QuadTo(x0, y0, x1, y1)
		case fonts.CubeTo:
			pen.CubeTo(x0, y0, x1, y1, x2, y2)
		}
	}
	mask := image.NewAlpha(image.Rectangle{Max: bounds.Size()})
	if !bounds.Empty() {
		pen.ClosePath()
		pen.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	}
	mask.Rect = bounds
	return mask
}
