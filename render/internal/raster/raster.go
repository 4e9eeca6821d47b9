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
	"github.com/receiptgen/receiptgen/internal/shape"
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
	warn     func(message string)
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
	c := &canvas{mode: mode, bounds: image.Rect(0, 0, width, height), channels: 1, warn: warn}
	if mode == Colour {
		c.channels = 4
	}
	c.pixels = bytes.Repeat([]byte{0xff}, width*height*c.channels)
	c.marks(p.Marks, c.topLayer())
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

// inkAt returns the ink of a mark that lies on a point of the page.
func (c *canvas) inkAt(given page.Ink, at shape.Point, l *layer) ink {
	switch {
	case c.mode != Printer:
		return c.inkOf(given.Opaque())
	case c.isPrinted(given, l.toDots.Apply(at)):
		return c.inkOf(colour.Black)
	}
	return c.inkOf(colour.White)
}

// isPrinted reports whether a printer gives black, and not white, to a mark that lies on a dot.
func (c *canvas) isPrinted(given page.Ink, at shape.Point) bool {
	switch given.OnPrinter {
	case page.ByShade:
		return colour.IsDark(given.Opaque())
	case page.AlwaysInk:
		return given.Opaque() != colour.White
	}
	dot := image.Pt(int(math.Round(at.X)), int(math.Round(at.Y)))
	return !dot.In(c.bounds) || c.row(dot.Y, dot.X, dot.X+1)[0] != 0
}

func (c *canvas) row(y, from, to int) []uint8 {
	start := y * c.bounds.Dx()
	return c.pixels[(start+from)*c.channels : (start+to)*c.channels]
}

func (c *canvas) flood(r image.Rectangle, with ink) {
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
