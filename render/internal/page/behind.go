package page

import (
	"math"
	"slices"

	"github.com/receiptgen/receiptgen/internal/picture"
	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/flow"
	"github.com/receiptgen/receiptgen/render/internal/fonts"
	"github.com/receiptgen/receiptgen/render/internal/layout"
)

// Letterhead returns a picture as wide as a page, at its top. One that would be too tall is made narrower.
func Letterhead(source string, width, height float64) (*Image, error) {
	pixels, err := picture.Size(source)
	if err != nil {
		return nil, err
	}
	const slack = 1.02 // so that a picture in almost the page's shape fills it
	area := shape.Rect{Width: width, Height: width * float64(pixels.Y) / float64(pixels.X)}
	if area.Height > height*slack {
		area.Width *= height / area.Height
		area.X = (width - area.Width) / 2
	}
	area.Height = min(area.Height, height)
	return &Image{Rect: area, Source: source, Opacity: 0xff}, nil
}

// PutBehind draws a mark before all else on a page, and lets it show where the page's pictures are clear.
func (p *Page) PutBehind(mark Mark) {
	p.Marks = slices.Insert(p.Marks, 0, mark)
	for _, other := range p.Marks {
		if picture, isPicture := other.(*Image); isPicture {
			picture.IsOnWhite = false
		}
	}
}

// Watermark puts pale text across a page, from its lower left. It does nothing for nil.
func (t *Typesetter) Watermark(p *Page, stamp *layout.Stamp) {
	const opacity, largest, shareOfDiagonal = 0x20, 130, 0.7
	if stamp == nil {
		return
	}
	span := layout.Span{Text: stamp.Text, Style: layout.Plain}
	span.Bold = true
	centre := shape.Point{X: p.Width / 2, Y: min(p.Height, t.Height) / 2}
	width := t.shaper.Width(span.Text, t.family.For(span.Style).Face) / fonts.Em
	size := min(largest, shareOfDiagonal*2*centre.Length()/width)
	line := &flow.Text{Spans: []layout.Span{span}, RightToLeft: t.RightToLeft}
	group := &Group{Transform: shape.Rotation(-math.Atan2(centre.Y, centre.X) * 180 / math.Pi).About(centre)}
	x := centre.X - width*size/2
	for _, run := range Order(line, t.shaper, t.family, func(layout.Style) (across, up float64) { return size, size }) {
		run.X = x
		run.Y = centre.Y + size*0.36
		run.Ink = foreground(stamp.Color)
		run.Color.A = opacity
		group.Marks = append(group.Marks, &run.Text)
		x += run.Length()
	}
	p.PutBehind(group)
}
