package raster

import (
	"image"
	"image/color"
	"image/draw"

	scaled "golang.org/x/image/draw"
	"golang.org/x/image/math/f64"

	"github.com/receiptgen/receiptgen/internal/cache"
	"github.com/receiptgen/receiptgen/internal/picture"
	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/page"
)

type pictureKey struct {
	source string
	size   image.Point
	mode   Mode
}

// These spare a batch from scaling and dithering its logo for every receipt.
var (
	onWhite    = cache.New[pictureKey, []uint8](4)
	seeThrough = cache.New[pictureKey, *image.RGBA](32)
)

func (c *canvas) picture(placed *page.Image, l *layer) error {
	if placed.IsOnWhite {
		return c.paste(placed)
	}
	mask := l.weaken(l.coverage(placed.Path(), shape.NonZero), placed.Opacity)
	if mask.Rect.Empty() {
		return nil
	}
	area := dotsOf(placed.Rect)
	source, err := seeThrough.Get(pictureKey{source: placed.Source, size: area.Size()}, func() (*image.RGBA, error) {
		return picture.DecodeOn(image.Transparent, placed.Source, area.Size())
	})
	if err != nil {
		return err
	}
	result := image.NewRGBA(mask.Rect)
	draw.Draw(result, result.Rect, c.image(), result.Rect.Min, draw.Src)
	if l.isUpright {
		draw.DrawMask(result, result.Rect, source, result.Rect.Min.Sub(area.Min), mask, mask.Rect.Min, draw.Over)
	} else {
		m := l.toDots.After(shape.Translation(placed.X, placed.Y)).After(shape.Scaling(page.Dot, page.Dot))
		scaled.ApproxBiLinear.Transform(result, f64.Aff3{m[0], m[2], m[4], m[1], m[3], m[5]}, source, source.Rect, draw.Over, &scaled.Options{DstMask: mask})
	}
	draw.Draw(c.image(), result.Rect, forMode(result, c.mode), result.Rect.Min, draw.Src)
	return nil
}

// paste copies a picture that owes nothing to what is behind it, and so can be kept as the canvas stores it.
func (c *canvas) paste(placed *page.Image) error {
	key := pictureKey{placed.Source, placed.Dots, c.mode}
	pixels, err := onWhite.Get(key, key.pixels)
	if err != nil {
		return err
	}
	origin := image.Pt(Dots(placed.X), Dots(placed.Y))
	area := image.Rectangle{Max: placed.Dots}.Add(origin).Intersect(c.bounds)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		start := (y-origin.Y)*placed.Dots.X + area.Min.X - origin.X
		copy(c.row(y, area.Min.X, area.Max.X), pixels[start*c.channels:])
	}
	return nil
}

// pixels returns the picture as a canvas of that mode stores it.
func (key pictureKey) pixels() ([]uint8, error) {
	decoded, err := picture.Decode(key.source, key.size)
	if err != nil {
		return nil, err
	}
	if key.mode == Colour {
		return decoded.Pix, nil
	}
	return forMode(decoded, key.mode).(*image.Gray).Pix, nil
}

// forMode returns an opaque picture as it is in Colour, and else as an *image.Gray, dithered for a printer.
func forMode(picture *image.RGBA, mode Mode) image.Image {
	if mode == Colour {
		return picture
	}
	grey := image.NewGray(picture.Rect)
	draw.Draw(grey, grey.Rect, picture, grey.Rect.Min, draw.Src)
	if mode == Printer {
		dithered := image.NewPaletted(grey.Rect, color.Palette{color.Black, color.White})
		draw.FloydSteinberg.Draw(dithered, dithered.Rect, grey, grey.Rect.Min)
		draw.Draw(grey, grey.Rect, dithered, grey.Rect.Min, draw.Src)
	}
	return grey
}
