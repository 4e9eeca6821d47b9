package flow

import (
	"slices"

	"github.com/receiptgen/receiptgen/render/internal/layout"
)

func (s *Setter) box(box *layout.Box, width float64) Band {
	const hairline = 0.7
	padding := min(s.points(box.Padding), width/4)
	var band Band
	if (box.Background.A != 0 || box.Border.A != 0) && !s.Grid {
		fill := &Fill{Color: box.Background, Border: box.Border, Radius: float64(box.Radius), Thickness: hairline}
		band.Items = []Item{{Width: width, Shape: fill}}
	}
	filled := len(band.Items) > 0
	band.Height = band.Stack(s.Set(box.Blocks, width-2*padding), padding, padding) + padding
	if filled {
		band.Items[0].Height = band.Height
	}
	return band
}

// keepLast ties the last band that shows anything, and the blank ones after it, to the band that comes next.
func keepLast(bands []Band) {
	for i := range slices.Backward(bands) {
		if bands[i].BreaksPage {
			return
		}
		bands[i].KeepWithNext = true
		if len(bands[i].Items) > 0 {
			return
		}
	}
}

// The space within a stamp's frame, in points.
const (
	stampSides = 9
	stampEnds  = 3
)

func (s *Setter) stampText(stamp *layout.Stamp) *layout.Paragraph {
	span := layout.Span{Text: stamp.Text, Style: layout.Plain}
	span.Bold = true
	if s.Grid {
		span.Text = "*** " + stamp.Text + " ***"
		return &layout.Paragraph{Spans: []layout.Span{span}, Align: stamp.Align}
	}
	span.Color = stamp.Color
	span.Scale = 125
	return &layout.Paragraph{Spans: []layout.Span{span}, Align: layout.Center}
}

func (s *Setter) appendStamp(bands []Band, stamp *layout.Stamp, width float64) []Band {
	text := s.stampText(stamp)
	if s.Grid {
		return s.appendParagraph(bands, text, width)
	}
	natural, _ := s.naturalWidth(text.Spans)
	frameWidth := min(natural+2*stampSides, width)
	place := s.single(nil, width, 0, stamp.Align).Items[0]
	left := place.Left(frameWidth)
	band := Band{Items: []Item{{X: left, Width: frameWidth, Shape: &Fill{Border: stamp.Color, Radius: 4, Thickness: 1.3}}}}
	band.Height = band.Stack(s.appendParagraph(nil, text, frameWidth), left, stampEnds) + stampEnds
	band.Items[0].Height = band.Height
	return append(bands, band)
}

// pageBreak is a cut on a printer, blank lines in text, and a dashed line in a picture.
func (s *Setter) pageBreak(width float64) Band {
	switch {
	case s.ForPrinter:
		return s.single(&Command{&layout.Cut{}}, width, 0, layout.Left)
	case s.Grid:
		return Band{Height: 2}
	}
	band := s.single(&Rule{Pattern: "dashed"}, width, 5*s.Line, layout.Left)
	band.BreaksPage = true
	return band
}
