// Package raster draws pages as dots, for PNG files and for printers.
package raster

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"math"

	"github.com/receiptgen/receiptgen/internal/colour"
	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/render/internal/fonts"
	"github.com/receiptgen/receiptgen/render/internal/page"
)

// Mode is what a picture is for.
type Mode uint8

// The modes.
const (
	Grey Mode = iota
	Colour
	// Printer has only ink and paper: it dithers pictures, and leaves pale backgrounds out.
	Printer
)

// canvas is a picture under way, a dot to the pixel.
type canvas struct {
	mode     Mode
	bounds   image.Rectangle
	channels int // bytes in a pixel: one, or RGBA's four
	pixels   []uint8
}

// ink is a colour as a canvas stores it.
type ink [4]uint8

// Draw returns a page as an *image.RGBA in Colour, and else as an *image.Gray.
func Draw(p *page.Page, mode Mode, warn func(message string)) (draw.Image, error) {
	width, height := Dots(p.Width), Dots(p.Height)
	if width*height > limit.RasterPixels {
		return nil, fmt.Errorf("%d × %d dots is over the limit of %d megapixels for a drawn receipt",
			width, height, limit.RasterPixels/1_000_000)
	}
	c := &canvas{mode: mode, bounds: image.Rect(0, 0, width, height), channels: 1}
	if mode == Colour {
		c.channels = 4
	}
	c.pixels = bytes.Repeat([]byte{0xff}, width*height*c.channels)
	c.drawing(p.Drawing, c.topLayer(), warn)
	for _, rect := range p.Backgrounds {
		c.rect(rect, c.background(rect.Color))
	}
	for _, rect := range p.Inks {
		c.rect(rect, c.foreground(rect.Color, rect.X+rect.Width/2, rect.Y))
	}
	for _, placed := range p.Pictures {
		if err := c.picture(placed); err != nil {
			warn("an image is left out: " + err.Error())
		}
	}
	for _, code := range p.Barcodes {
		c.barcode(code)
	}
	c.texts(p.Texts)
	return c.image(), nil
}

// Dots converts points.
func Dots(points float64) int { return int(math.Round(points / page.Dot)) }

func (c *canvas) image() draw.Image {
	if c.mode == Colour {
		return &image.RGBA{Pix: c.pixels, Stride: c.bounds.Dx() * c.channels, Rect: c.bounds}
	}
	return &image.Gray{Pix: c.pixels, Stride: c.bounds.Dx(), Rect: c.bounds}
}

func (c *canvas) inkOf(rgba color.RGBA) ink {
	if c.mode == Colour {
		return ink{rgba.R, rgba.G, rgba.B, 0xff}
	}
	return ink{color.GrayModel.Convert(rgba).(color.Gray).Y}
}

func (c *canvas) background(rgba color.RGBA) ink {
	switch {
	case c.mode != Printer:
		return c.inkOf(rgba)
	case colour.IsDark(rgba):
		return c.inkOf(colour.Black)
	}
	return c.inkOf(colour.White)
}

// foreground is, on a printer, the opposite of what lies at that point of the page, so that nothing vanishes.
func (c *canvas) foreground(rgba color.RGBA, x, y float64) ink {
	at := image.Pt(Dots(x), Dots(y))
	switch {
	case c.mode != Printer:
		return c.inkOf(rgba)
	case at.In(c.bounds) && c.row(at.Y, at.X, at.X+1)[0] == 0:
		return c.inkOf(colour.White)
	}
	return c.inkOf(colour.Black)
}

func (c *canvas) row(y, from, to int) []uint8 {
	start := y * c.bounds.Dx()
	return c.pixels[(start+from)*c.channels : (start+to)*c.channels]
}

func (c *canvas) fill(r image.Rectangle, with ink) {
	r = r.Intersect(c.bounds)
	line := bytes.Repeat(with[:c.channels], r.Dx())
	for y := r.Min.Y; y < r.Max.Y; y++ {
		copy(c.row(y, r.Min.X, r.Max.X), line)
	}
}

// blend lays ink through a mask, whose origin is at that dot.
func (c *canvas) blend(mask *image.Alpha, origin image.Point, with ink) {
	area := mask.Rect.Add(origin).Intersect(c.bounds)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		pixels := c.row(y, area.Min.X, area.Max.X)
		for x, alpha := range mask.Pix[mask.PixOffset(area.Min.X-origin.X, y-origin.Y):][:area.Dx()] {
			if alpha == 0 {
				continue
			}
			for i, value := range with[:c.channels] {
				pixel := &pixels[x*c.channels+i]
				*pixel = uint8((int(*pixel)*(0xff-int(alpha)) + int(value)*int(alpha)) / 0xff)
			}
		}
	}
}

func (c *canvas) rect(r page.Rect, with ink) {
	if r.Radius > 0 || r.Thickness > 0 {
		origin := image.Pt(Dots(r.X), Dots(r.Y))
		r.X = 0
		r.Y = 0
		c.blend(coverage(r.Outline(), func(p fonts.Point) (x, y float32) { return p.X / page.Dot, p.Y / page.Dot }), origin, with)
		return
	}
	top, right := Dots(r.Y), Dots(r.X+r.Width)
	length, step := right-Dots(r.X), right+1
	if r.Dash > 0 {
		length = Dots(r.Dash)
		step = Dots(r.Dash + r.Gap)
	}
	for x := Dots(r.X); x < right; x += step {
		c.fill(image.Rect(x, top, min(x+length, right), top+max(1, Dots(r.Height))), with)
	}
}

func (c *canvas) barcode(code page.Barcode) {
	module, origin := code.ModuleSize(), image.Pt(Dots(code.X), Dots(code.Y))
	for bar := range code.Bars() {
		area := image.Rect(bar.Min.X*module.X, bar.Min.Y*module.Y, bar.Max.X*module.X, bar.Max.Y*module.Y)
		c.fill(area.Add(origin), c.inkOf(colour.Black))
	}
}
