package flow

import (
	"cmp"
	"fmt"
	"image"

	"github.com/receiptgen/receiptgen/internal/picture"
	"github.com/receiptgen/receiptgen/internal/symbol"
	"github.com/receiptgen/receiptgen/render/internal/layout"
)

// barModule is the widest bar module, in dots, and Epson's default.
const barModule = 3

// appendBarcode falls back to the value as text where no symbol can be drawn.
func (s *Setter) appendBarcode(bands []Band, code *layout.Barcode, width float64) []Band {
	align := cmp.Or(code.Align, layout.Center)
	caption := &layout.Paragraph{Align: align, Spans: []layout.Span{{Text: code.Value, Style: layout.Plain}}}
	if s.Dot == 0 && code.OnlyDrawn {
		return bands
	}
	if s.Dot == 0 {
		return s.appendParagraph(bands, caption, width)
	}
	shape, err := fit(code, int(width/s.Dot+tolerance))
	if err != nil {
		s.Warn(fmt.Sprintf("%v; it is printed as text", err))
		return s.appendParagraph(bands, caption, width)
	}
	parts := []Band{s.single(shape, width, float64(shape.Size().Y)*s.Dot, align)}
	margin := s.points(3)
	if code.Type != symbol.QR {
		caption.Spans[0].Text = shape.Value
		parts = s.appendParagraph(parts, caption, width)
	} else if !s.Grid {
		margin = float64(symbol.QRQuietZone*shape.Module) * s.Dot
	}
	var band Band
	band.Height = band.Stack(parts, 0, margin) + margin
	return append(bands, band)
}

func fit(code *layout.Barcode, dots int) (*Barcode, error) {
	encoded, err := symbol.Encode(code.Type, code.Value)
	if err != nil {
		return nil, err
	}
	shape := &Barcode{Symbol: encoded, BarHeight: code.Height, Module: min(barModule, dots/(encoded.Width+2*symbol.BarQuietZone))}
	if code.Type == symbol.QR {
		shape.Module = min(code.Module, dots/(encoded.Width+2*symbol.QRQuietZone))
	} else if shape.Module < 2 && 2*encoded.Width <= dots {
		shape.Module = 2 // the paper's margin is quiet zone too
	}
	if shape.Module < 1 {
		return nil, fmt.Errorf("%.40q as a %s code is wider than the paper", code.Value, code.Type)
	}
	return shape, nil
}

// ModuleSize returns the size of one module in dots.
func (b *Barcode) ModuleSize() image.Point {
	if b.Type == symbol.QR {
		return image.Pt(b.Module, b.Module)
	}
	return image.Pt(b.Module, b.BarHeight)
}

// Size returns the size of the whole symbol in dots.
func (b *Barcode) Size() image.Point {
	return image.Pt(b.Width*b.ModuleSize().X, b.Height*b.ModuleSize().Y)
}

func (s *Setter) appendImage(bands []Band, img *layout.Image, width float64) []Band {
	const tallest = 1600 // dots: within any page
	withAlt := func() []Band {
		if img.Alt == "" {
			return bands
		}
		name := layout.Span{Text: img.Alt, Style: layout.Plain}
		name.Bold = true
		return s.appendParagraph(bands, &layout.Paragraph{Align: img.Align, Spans: []layout.Span{name}}, width)
	}
	if s.Dot == 0 {
		return withAlt()
	}
	if picture.IsAddress(img.Source) {
		s.Warn(fmt.Sprintf("the image %.80q is left out, since nothing is fetched from the web; name a file as logo in the store file", img.Source))
		return withAlt()
	}
	pixels, err := picture.Size(img.Source)
	if err != nil {
		s.Warn(fmt.Sprintf("an image is left out: %v", err))
		return withAlt()
	}
	scale := min(min(float64(img.Width), width/s.Dot)/float64(pixels.X), float64(min(cmp.Or(img.Height, tallest), tallest))/float64(pixels.Y))
	size := image.Pt(max(1, int(float64(pixels.X)*scale+0.5)), max(1, int(float64(pixels.Y)*scale+0.5)))
	return append(bands, s.single(&Picture{Source: img.Source, Size: size}, width, float64(size.Y)*s.Dot, cmp.Or(img.Align, layout.Center)))
}

// imageExtent returns the width that a picture asks of an auto column.
func (s *Setter) imageExtent(img *layout.Image) float64 {
	dots := float64(img.Width)
	if !img.Fits {
		return s.snap(dots*s.Dot + 1)
	}
	pixels, err := picture.Size(img.Source)
	if err != nil || s.Dot == 0 { // it is left out
		return 0
	}
	if img.Height > 0 {
		dots = min(dots, float64(img.Height*pixels.X)/float64(pixels.Y))
	}
	return s.snap(dots*s.Dot + 1)
}
