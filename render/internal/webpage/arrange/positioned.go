package arrange

import (
	"strings"

	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
)

// Positioned boxes: CSS 2.2, §9.3, §10.3.7 and §10.6.4.

// Positioner moves what is positioned. It runs once the pages are broken, since that changes the heights of containing blocks.
type Positioner struct {
	*Engine
	// Page is the area of the first page.
	Page shape.Rect
	// Break parts an absolutely positioned fragment among the pages. It is told how far down that stands.
	Break func(f *Fragment, y float64)
}

// Position lays out the absolutely positioned boxes in a page's fragment, and shifts the relatively positioned ones.
func (p *Positioner) Position(root *Fragment) { p.within(root, root, shape.Point{Y: root.Y}, p.Page) }

// IsPositioned reports whether a fragment is a containing block for absolutely positioned ones.
func (f *Fragment) IsPositioned() bool {
	return f.Box != nil && f.Text == nil && (f.Box.Position != "static" || f.IsTransformed())
}

// IsTransformed reports whether a fragment has a transform that applies to it.
func (f *Fragment) IsTransformed() bool { return f.Box.Transform != nil && f.Box.Kind != box.Inline }

// within positions the children of a fragment, whose corner is at a place on the page. block is the nearest with a box.
func (p *Positioner) within(f, block *Fragment, corner shape.Point, containing shape.Rect) {
	if f.Box != nil {
		block = f
	}
	if f.IsPositioned() {
		containing = f.Border.Inside(shape.Rect{X: corner.X, Y: corner.Y, Width: f.Width, Height: f.Height})
	}
	for i := range f.Children {
		child := &f.Children[i]
		switch {
		case child.Text != nil:
			continue
		case child.Box == nil:
		case child.Box.Position == "relative":
			child.shift(block.content())
		case child.Box.Position == "fixed":
			p.absolute(child, block.Box, corner, p.Page)
		case child.Box.Position == "absolute":
			p.absolute(child, block.Box, corner, containing)
			p.Break(child, corner.Y+child.Y)
		}
		p.within(child, block, corner.Add(shape.Point{X: child.X, Y: child.Y}), containing)
	}
}

func (f *Fragment) shift(parent shape.Rect) {
	inset := &f.Box.Inset
	if inset[left].IsAuto() || f.Box.IsRightToLeft() && !inset[right].IsAuto() {
		f.X -= inset[right].Of(parent.Width)
	} else {
		f.X += inset[left].Of(parent.Width)
	}
	if inset[top].IsAuto() {
		f.Y -= inset[bottom].Of(parent.Height)
	} else {
		f.Y += inset[top].Of(parent.Height)
	}
}

// absolute replaces a placeholder, whose rectangle is the static position, with its box.
func (p *Positioner) absolute(f *Fragment, parent *box.Box, corner shape.Point, containing shape.Rect) {
	b, static := f.Box, f.Rect
	containing.X -= corner.X
	containing.Y -= corner.Y
	base := shape.Point{X: containing.Width, Y: containing.Height}
	insets := Edges{b.Inset[top].Of(base.Y), b.Inset[right].Of(base.X), b.Inset[bottom].Of(base.Y), b.Inset[left].Of(base.X)}
	isSet := func(side int) bool { return !b.Inset[side].IsAuto() }
	area := shape.Rect{X: containing.X + insets[left], Y: containing.Y + insets[top], Width: base.X - insets.Across(), Height: base.Y - insets.Down()}
	room := area.Width
	if !isSet(left) && !isSet(right) {
		room = map[int]float64{left: containing.Right() - static.X, right: static.Right() - containing.X}[parent.Start()]
	}
	r := request{width: p.widthOf(b, base, room, isSet(left) && isSet(right)), height: indefinite, base: base}
	if isSet(top) && isSet(bottom) && b.Height.IsAuto() && b.Kind != box.Replaced {
		r.height = p.heightBounds(b, base).clamp(area.Height - marginOf(b, base.X).Down())
	}
	*f = p.layOut(b, r)
	across, down := staticAlignments(parent, b)
	f.placeBetween(parent.Start(), parent.End(), area, static, across)
	f.placeBetween(top, bottom, area, static, down)
}

// staticAlignments returns where in its static rectangle a box stands. Only a flex box has a say in that.
func staticAlignments(parent, b *box.Box) (across, down string) {
	if parent.Kind != box.Flex {
		return "", ""
	}
	across, down = parent.JustifyContent, alignmentOf(b.AlignSelf, parent.AlignItems)
	if strings.HasPrefix(parent.FlexDirection, "column") {
		return down, across
	}
	return across, down
}

// placeBetween places a fragment along one axis: by the insets that are set, which area has taken off, or else at its static position.
func (f *Fragment) placeBetween(start, end int, area, static shape.Rect, alignment string) {
	freeIn := func(r shape.Rect) float64 {
		if start == top {
			return r.Height - f.Height - f.Margin.Down()
		}
		return r.Width - f.Width - f.Margin.Across()
	}
	switch hasStart, hasEnd := !f.Box.Inset[start].IsAuto(), !f.Box.Inset[end].IsAuto(); {
	case hasStart && hasEnd:
		offset, _ := autoOffset(f.Box, start, end, freeIn(area))
		f.place(area, start, offset)
	case hasStart:
		f.place(area, start, 0)
	case hasEnd:
		f.place(area, end, 0)
	default:
		f.place(static, start, offsetOf(alignment, freeIn(static)))
	}
}

// Reach returns the rectangle that a fragment and all that overflows it take up, from its parent's corner.
func (f *Fragment) Reach() shape.Rect {
	low, high := shape.Point{}, shape.Point{X: f.Width, Y: f.Height}
	isClipped := f.Box != nil && f.Text == nil && f.Box.Clips() && f.Box.Name != "html" && f.Box.Name != "body"
	for i := 0; i < len(f.Children) && !isClipped; i++ {
		child := &f.Children[i]
		if r := child.Reach(); r.Width > 0 && r.Height > 0 && (child.Box == nil || child.Box.Position != "fixed") {
			low = shape.Point{X: min(low.X, r.X), Y: min(low.Y, r.Y)}
			high = shape.Point{X: max(high.X, r.Right()), Y: max(high.Y, r.Bottom())}
		}
	}
	reach := shape.Rect{X: low.X, Y: low.Y, Width: high.X - low.X, Height: high.Y - low.Y}
	if f.Box != nil && f.Text == nil && f.IsTransformed() {
		reach = reach.Around(f.Transform())
	}
	reach.X += f.X
	reach.Y += f.Y
	return reach
}

// Transform returns a fragment's transform, from its own corner.
func (f *Fragment) Transform() shape.Matrix {
	m := shape.Identity
	for _, step := range f.Box.Transform {
		m = m.After(shape.Translation(step.Shift[0].Of(f.Width), step.Shift[1].Of(f.Height))).After(step.Matrix)
	}
	for i := range m {
		m[i] = css.Bounded(m[i])
	}
	return m.About(shape.Point{X: f.Box.TransformOrigin[0].Of(f.Width), Y: f.Box.TransformOrigin[1].Of(f.Height)})
}
