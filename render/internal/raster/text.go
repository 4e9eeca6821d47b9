package raster

import (
	"image"
	"math"

	"golang.org/x/image/vector"

	"github.com/receiptgen/receiptgen/internal/cache"
	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/fonts"
	"github.com/receiptgen/receiptgen/render/internal/page"
)

// phases is how many places within a dot a glyph can start at.
const phases = 4

// glyphKey is a glyph at a size.
type glyphKey struct {
	outline          *fonts.Outline
	across, up, lean float32 // dots for each unit of the outline
	phase            int
}

var glyphMasks = cache.New[glyphKey, *image.Alpha](4096)

// inksOfTexts chooses the inks of the texts that marks start with before any is drawn, since one's letters are no ground for the next.
func (c *canvas) inksOfTexts(marks []page.Mark, l *layer) (inks []ink) {
	for _, mark := range marks {
		t, isText := mark.(*page.Text)
		if !isText {
			break
		}
		inks = append(inks, c.inkAt(t.Ink, shape.Point{X: t.X + t.Length()/2, Y: t.Y - t.Height*0.6}, l))
	}
	return inks
}

func (c *canvas) text(t *page.Text, with ink, l *layer) {
	const faint, largestKept = 0x40, 100 // points, of a glyph whose mask is worth keeping
	opacity := t.Color.A
	if c.mode == Printer {
		if opacity < faint { // a watermark would black out what it lies over
			return
		}
		opacity = 0xff
	}
	if l.isPlain(opacity) && (!l.isClipped || dotsOf(t.Bounds()).In(l.within) && t.Height <= largestKept) {
		c.glyphs(t, with)
		return
	}
	path := t.Path(l.visible())
	if t.Emboldened {
		path = append(path, path.Transformed(shape.Translation(fonts.Emboldening*t.Width, 0))...)
	}
	c.blend(l.weaken(l.coverage(path, shape.NonZero), opacity), image.Point{}, with)
}

// glyphs draws upright text from the masks that are kept.
func (c *canvas) glyphs(t *page.Text, with ink) {
	across, up := t.Width/fonts.Em/page.Dot, t.Height/fonts.Em/page.Dot
	key := glyphKey{across: float32(across), up: float32(up), lean: float32(t.Lean() * up)}
	draw := func(outline *fonts.Outline, x, y float64) {
		key.outline = outline
		c.glyph(key, x, y, with)
		if t.Emboldened {
			c.glyph(key, x+fonts.Emboldening*fonts.Em*across, y, with)
		}
	}
	x, y := t.X/page.Dot, t.Y/page.Dot
	if t.Glyphs != nil || t.Places != nil {
		for glyph := range t.Outlines() {
			draw(glyph.Outline, x+glyph.X*across, y-glyph.Y*up)
		}
		return
	}
	for _, r := range t.Text { // users' golden pictures hold the rounding of these sums
		draw(t.Outline(r), x, y)
		advance, _ := t.Advance(r)
		x += float64(advance) * across
	}
}

func (c *canvas) glyph(key glyphKey, x, y float64, with ink) {
	left := math.Floor(x)
	key.phase = int((x - left) * phases)
	mask, _ := glyphMasks.Get(key, func() (*image.Alpha, error) { return coverage(*key.outline, key.place), nil })
	c.blend(mask, image.Pt(int(left), int(math.Round(y))), with)
}

func (key glyphKey) place(p fonts.Point) (x, y float32) {
	return p.X*key.across + p.Y*key.lean + float32(key.phase)/phases, -p.Y * key.up
}

// coverage returns an outline as a mask. place says where a point lies, in dots from the mask's origin.
func coverage(outline fonts.Outline, place func(fonts.Point) (x, y float32)) *image.Alpha {
	var bounds image.Rectangle
	for _, segment := range outline {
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
	for _, segment := range outline {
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
