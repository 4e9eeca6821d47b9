package paint

import (
	"cmp"
	"math"

	"github.com/receiptgen/receiptgen/internal/colour"
	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/page"
	"github.com/receiptgen/receiptgen/render/internal/webpage/arrange"
	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

func (p painter) text(f *fragment) (marks []page.Mark) {
	s, r := f.Box.Style, p.rectOf(f)
	if s.Visibility != "visible" || s.Font.Size == 0 {
		return nil
	}
	ink := page.Ink{Color: s.Color, OnPrinter: page.Contrasting}
	if colour.IsDark(ink.Opaque()) { // a dithered picture may lie under it
		ink.OnPrinter = page.AlwaysInk
	}
	baseline := math.Round(r.Y + s.Font.Ascent)
	for _, run := range s.Font.Shape(f.Text.Text, f.Text.IsRightToLeft, f.Text.Spacing) {
		run.X += r.X
		run.Y = baseline
		run.Ink = ink
		if s.Color.A > 0 && run.Height > 0 {
			marks = append(marks, &run)
		}
	}
	for _, decoration := range s.Decorations {
		line := shape.Rect{X: r.X, Width: r.Width, Height: max(1, math.Floor(s.Font.Size/10))}
		switch decoration.Line {
		case "underline":
			line.Y = baseline + math.Ceil(line.Height/2)
		case "overline":
			line.Y = baseline - s.Font.Ascent - line.Height
		default:
			line.Y = math.Round(baseline - s.Font.Ascent/3 - line.Height/2)
		}
		marks = append(marks, decorationLine(decoration, line)...)
	}
	return marks
}

func decorationLine(decoration style.Decoration, line shape.Rect) []page.Mark {
	fill := page.Fill{Rect: line, Ink: lineInk(decoration.Color)}
	switch decoration.Style {
	case "dotted", "dashed":
		return []page.Mark{dashes(line, style.Border{Width: line.Height, Style: decoration.Style, Color: decoration.Color}, false)}
	case "double":
		second := fill
		if decoration.Line == "overline" {
			second.Y -= line.Height + 1
		} else {
			second.Y += line.Height + 1
		}
		return []page.Mark{&fill, &second}
	}
	return []page.Mark{&fill}
}

// ownContent paints a picture or a bullet, and notes a link and a place that links can lead to.
func (p painter) ownContent(f *fragment) []page.Mark {
	r := p.rectOf(f)
	if f.Box.Visibility != "visible" {
		return nil
	}
	if f.Box.Anchor != "" {
		p.anchors = append(p.anchors, page.Anchor{Name: f.Box.Anchor, Y: r.Y})
	}
	if f.Box.Link != "" {
		if f.Box.Kind == box.Inline { // a picture in it may be taller
			r = f.Reach()
			r.X += p.corner.X
			r.Y += p.corner.Y
		}
		p.links = append(p.links, page.Link{Rect: r, Address: f.Box.Link})
	}
	switch f.Box.Kind {
	case box.Replaced:
		return p.picture(f)
	case box.Bullet:
		return bullet(f.Box, r)
	}
	return nil
}

func bullet(b *box.Box, r shape.Rect) []page.Mark {
	size, ascent := arrange.BulletSize(b.Font), b.Font.Ascent
	area := snapped(shape.Rect{X: r.X + 1, Y: r.Y + math.Floor(3*(ascent-math.Floor(ascent*2/3))/2), Width: size, Height: size})
	fill := &page.Fill{Rect: area, Ink: lineInk(b.Color), Rule: shape.EvenOdd}
	switch b.ListStyleType {
	case "disc":
		fill.Path = area.Ellipse()
	case "circle":
		fill.Path = append(evenly(-0.5).Inside(area).Ellipse(), evenly(0.5).Inside(area).Ellipse()...)
	}
	return []page.Mark{fill}
}

func evenly(width float64) arrange.Edges { return arrange.Edges{width, width, width, width} }

func (p painter) picture(f *fragment) []page.Mark {
	content := frameOf(f, p.rectOf(f)).inset(f.Frame())
	picture := f.Box.Picture
	if picture.Bars != nil {
		bars := *picture.Bars
		bars.Rect = content.Rect
		return []page.Mark{&bars}
	}
	if picture.Source == "" || content.Width == 0 || content.Height == 0 {
		return nil
	}
	image := &page.Image{Rect: fitted(f.Box, content.Rect), Source: picture.Source, Opacity: 0xff}
	if content.radii == (shape.Radii{}) && image.Width <= content.Width && image.Height <= content.Height {
		return []page.Mark{image}
	}
	return []page.Mark{page.Clipped([]page.Mark{image}, content.path())}
}

// fitted returns where object-fit and object-position put a picture.
func fitted(b *box.Box, area shape.Rect) shape.Rect {
	ratio := b.Picture.Ratio
	width := min(area.Width, area.Height*ratio)
	switch b.ObjectFit {
	case "fill":
		if !b.Picture.KeepsRatio {
			return area
		}
	case "cover":
		width = max(area.Width, area.Height*ratio)
	case "none":
		width = cmp.Or(b.Picture.Size.X, width)
	case "scale-down":
		width = min(width, cmp.Or(b.Picture.Size.X, width))
	}
	x, y := b.ObjectPosition[0].Of(area.Width-width), b.ObjectPosition[1].Of(area.Height-width/ratio)
	return shape.Rect{X: area.X + x, Y: area.Y + y, Width: width, Height: width / ratio}
}
