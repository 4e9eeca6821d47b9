// Package raster draws pages as dots, for PNG files and for printers.
package raster

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"math"

	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/picture"
	"github.com/receiptgen/receiptgen/render/internal/page"
)

// Canvas draws in grey, a dot to the pixel.
type Canvas struct {
	// ForPrinter draws all ink black, dithers pictures and leaves backgrounds out.
	ForPrinter bool
	Warn       func(message string)

	image  *image.Gray
	glyphs map[glyphKey]*image.Alpha
}

// Draw returns a page as a picture.
func (c *Canvas) Draw(p *page.Page) (*image.Gray, error) {
	width, height := dots(p.Width), dots(p.Height)
	if width*height > limit.RasterPixels {
		return nil, fmt.Errorf("%d × %d dots is over the limit of %d megapixels for a drawn receipt", width, height, limit.RasterPixels/1_000_000)
	}
	c.image = image.NewGray(image.Rect(0, 0, width, height))
	c.fill(c.image.Rect, 0xff)
	if !c.ForPrinter {
		for _, rect := range p.Backgrounds {
			c.rect(rect)
		}
	}
	for _, rect := range p.Inks {
		c.rect(rect)
	}
	for _, placed := range p.Pictures {
		c.picture(placed)
	}
	for _, code := range p.Barcodes {
		c.barcode(code)
	}
	for i := range p.Texts {
		c.text(&p.Texts[i])
	}
	return c.image, nil
}

func dots(points float64) int { return int(math.Round(points / page.Dot)) }

func (c *Canvas) shade(ink color.RGBA) uint8 {
	if c.ForPrinter && ink != page.White {
		return 0
	}
	return color.GrayModel.Convert(ink).(color.Gray).Y
}

func (c *Canvas) fill(r image.Rectangle, shade uint8) {
	r = r.Intersect(c.image.Rect)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		row := c.image.Pix[c.image.PixOffset(r.Min.X, y):][:r.Dx()]
		for x := range row {
			row[x] = shade
		}
	}
}

func (c *Canvas) rect(r page.Rect) {
	top, right := dots(r.Y), dots(r.X+r.Width)
	length, step := right-dots(r.X), right+1
	if r.Dash > 0 {
		length, step = dots(r.Dash), dots(r.Dash+r.Gap)
	}
	for x := dots(r.X); x < right; x += step {
		c.fill(image.Rect(x, top, min(x+length, right), top+max(1, dots(r.Height))), c.shade(r.Color))
	}
}

func (c *Canvas) barcode(code page.Barcode) {
	module, origin := code.ModuleSize(), image.Pt(dots(code.X), dots(code.Y))
	for bar := range code.Bars() {
		c.fill(image.Rect(bar.Min.X*module.X, bar.Min.Y*module.Y, bar.Max.X*module.X, bar.Max.Y*module.Y).Add(origin), 0)
	}
}

func (c *Canvas) picture(placed page.Picture) {
	decoded, err := picture.Decode(placed.Source, placed.Size)
	if err != nil {
		c.Warn("an image is left out: " + err.Error())
		return
	}
	grey := image.NewGray(decoded.Rect)
	draw.Draw(grey, grey.Rect, decoded, image.Point{}, draw.Src)
	var source image.Image = grey
	if c.ForPrinter {
		dithered := image.NewPaletted(grey.Rect, color.Palette{color.Black, color.White})
		draw.FloydSteinberg.Draw(dithered, dithered.Rect, grey, image.Point{})
		source = dithered
	}
	draw.Draw(c.image, grey.Rect.Add(image.Pt(dots(placed.X), dots(placed.Y))), source, image.Point{}, draw.Src)
}
