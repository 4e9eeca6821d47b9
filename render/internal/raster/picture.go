package raster

import (
	"image"
	"image/color"
	"image/draw"

	"github.com/receiptgen/receiptgen/internal/cache"
	"github.com/receiptgen/receiptgen/internal/picture"
	"github.com/receiptgen/receiptgen/render/internal/page"
)

type pictureKey struct {
	source string
	size   image.Point
	mode   Mode
}

// pictures spares a batch from scaling and dithering its logo for every receipt.
var pictures = cache.New[pictureKey, []uint8](4)

func (c *canvas) picture(placed page.Picture) error {
	if placed.IsSeeThrough {
		return c.placeImage(&page.Image{Rect: placed.Area(), Source: placed.Source, Opacity: 0xff}, c.topLayer())
	}
	key := pictureKey{placed.Source, placed.Size, c.mode}
	pixels, err := pictures.Get(key, key.pixels)
	if err != nil {
		return err
	}
	origin := image.Pt(Dots(placed.X), Dots(placed.Y))
	area := image.Rectangle{Max: placed.Size}.Add(origin).Intersect(c.bounds)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		start := (y-origin.Y)*placed.Size.X + area.Min.X - origin.X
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
