package paint

import (
	"slices"

	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/page"
	"github.com/receiptgen/receiptgen/render/internal/webpage/arrange"
	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

// Backgrounds: CSS Backgrounds 3, §2, and for gradients CSS Images 3, §3.

// frame is a rectangle whose corners may be round.
type frame struct {
	shape.Rect
	radii shape.Radii
}

// frameOf returns a fragment's border box. Radii that would overlap shrink together.
func frameOf(f *fragment, r shape.Rect) frame {
	if f.Box.Kind == box.Table {
		r = f.Part.Captions.Inside(r)
	}
	made := frame{Rect: snapped(r)}
	if f.Box.Radius == ([4][2]style.Length{}) || f.Box.Kind == box.Table && f.Box.BorderCollapse == "collapse" {
		return made
	}
	c := &made.radii
	for i, radius := range f.Box.Radius {
		c[i] = shape.Point{X: max(0, radius[0].Of(r.Width)), Y: max(0, radius[1].Of(r.Height))}
	}
	excess := max(max(c[0].X+c[1].X, c[2].X+c[3].X)/max(made.Width, 1), max(c[0].Y+c[3].Y, c[1].Y+c[2].Y)/max(made.Height, 1), 1)
	for i := range c {
		c[i] = c[i].Times(1 / excess)
	}
	return made
}

func (f frame) inset(by arrange.Edges) frame {
	f.Rect = by.Inside(f.Rect)
	for i, sides := range [4][2]int{{style.Left, style.Top}, {style.Right, style.Top}, {style.Right, style.Bottom}, {style.Left, style.Bottom}} {
		f.radii[i] = shape.Point{X: max(0, f.radii[i].X-by[sides[0]]), Y: max(0, f.radii[i].Y-by[sides[1]])}
	}
	return f
}

func (f frame) isRound() bool { return f.radii != shape.Radii{} }

func (f frame) path() shape.Path { return f.Rounded(f.radii) }

// backdrop is the background of a row or of a group of rows, which shows behind their cells alone.
type backdrop struct {
	style *style.Style
	area  shape.Rect
}

func backdropsWithin(f *fragment, r shape.Rect, outer []backdrop) []backdrop {
	switch {
	case f.Box.Kind != box.RowGroup && f.Box.Kind != box.Row:
		return nil
	case !f.Box.HasBackground():
		return outer
	}
	return append(slices.Clip(outer), backdrop{f.Box.Style, r})
}

// decoration paints a box's background and border.
func (p painter) decoration(f *fragment) (marks []page.Mark) {
	b := f.Box
	if b.Visibility != "visible" || b.Kind == box.RowGroup || b.Kind == box.Row {
		return nil
	}
	outline := frameOf(f, p.rectOf(f))
	if b.Kind == box.Cell {
		if f.Part.Column != nil {
			marks = background(f.Part.Column, outline, outline.Rect)
		}
		for _, behind := range p.backdrops {
			marks = append(marks, background(behind.style, outline, behind.area)...)
		}
	}
	if b != p.canvas {
		marks = append(marks, background(b.Style, outline.inset(edgesOf(f, b.BackgroundClip)), edgesOf(f, b.BackgroundImage.Origin).Inside(outline.Rect))...)
	}
	marks = append(marks, insetShadows(b.InsetShadows, outline.inset(f.Border))...)
	if f.Border == (arrange.Edges{}) || b.Kind == box.Table && b.BorderCollapse == "collapse" || b.Kind == box.Cell && f.Part.Rules != nil {
		return marks
	}
	return append(marks, borderMarks(outline, f.Border, &b.Border)...)
}

// edgesOf returns what lies outside one of a fragment's boxes, such as its padding-box.
func edgesOf(f *fragment, box string) arrange.Edges {
	switch box {
	case "padding-box":
		return f.Border
	case "content-box":
		return f.Frame()
	}
	return arrange.Edges{}
}

// background fills an outline. area is what its image is placed in.
func background(s *style.Style, outline frame, area shape.Rect) (marks []page.Mark) {
	if outline.Width <= 0 || outline.Height <= 0 {
		return nil
	}
	if s.Background.A > 0 {
		fill := &page.Fill{Rect: outline.Rect, Ink: page.Ink{Color: s.Background}}
		if outline.isRound() {
			fill.Path = outline.path()
		}
		marks = append(marks, fill)
	}
	if tiles := tiled(&s.BackgroundImage, area, outline.Rect); tiles != nil {
		marks = append(marks, page.Clipped(tiles, outline.path()))
	}
	return marks
}

// insetShadows paints them within a box's borders, the first on top.
func insetShadows(shadows []style.InsetShadow, within frame) (marks []page.Mark) {
	for _, shadow := range slices.Backward(shadows) {
		fill := &page.Fill{Rect: within.Rect, Ink: page.Ink{Color: shadow.Color}, Rule: shape.EvenOdd}
		hole := within.inset(evenly(shadow.Spread))
		hole.X += shadow.Offset.X
		hole.Y += shadow.Offset.Y
		switch {
		case min(within.Width, within.Height) > 2*shadow.Spread:
			fill.Path = append(within.path(), hole.path()...)
			marks = append(marks, page.Clipped([]page.Mark{fill}, within.path()))
		case within.isRound():
			fill.Path = within.path()
			fallthrough
		default:
			marks = append(marks, fill)
		}
	}
	return marks
}
