package arrange

import (
	"cmp"
	"math"

	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

// Widths and heights: CSS Sizing 3, §3, and CSS 2.2, §10.

// marginOf takes auto for 0.
func marginOf(b *box.Box, base float64) (margin Edges) {
	for side := range margin {
		margin[side] = b.Margin[side].Of(base)
	}
	return margin
}

func (e *Engine) frameOf(b *box.Box, base float64) (border, padding Edges) {
	for side := range border {
		border[side] = b.Border[side].Width
		padding[side] = max(0, b.Padding[side].Of(base))
	}
	if b.Kind == box.Table && e.tableOf(b).collapses {
		padding = Edges{}
	}
	if halves := e.notesOf(b).border; halves != nil {
		border = *halves
	}
	return border, padding
}

func (e *Engine) wholeFrameOf(b *box.Box, base float64) Edges {
	border, padding := e.frameOf(b, max(0, base))
	return border.plus(padding)
}

// outerSize returns the border box's size for a width or height property, or indefinite. frame is that along the same axis.
func outerSize(b *box.Box, length *style.Length, base, frame float64) float64 {
	size := length.Resolve(base)
	switch {
	case size == indefinite:
		return indefinite
	case b.BoxSizing == "border-box":
		return max(size, frame)
	}
	return size + frame
}

// bounds are a box's min and max size (CSS Sizing 3, §3.1).
type bounds struct{ minSize, maxSize float64 }

func boundsOf(minSize, maxSize, frame float64) bounds {
	if maxSize == indefinite {
		maxSize = math.Inf(1)
	}
	return bounds{max(minSize, frame), maxSize}
}

func (b bounds) clamp(size float64) float64 { return max(min(size, b.maxSize), b.minSize) }

// askedWidth is outerSize for a width, which may also name one of the content's sizes.
func (e *Engine) askedWidth(b *box.Box, length *style.Length, base, available float64) float64 {
	switch length.Keyword {
	case "min-content":
		return e.extentIn(b, base).minContent
	case "max-content":
		return e.extentIn(b, base).maxContent
	case "fit-content":
		return e.extentIn(b, base).fit(available)
	case "":
		return outerSize(b, length, base, e.wholeFrameOf(b, base).Across())
	}
	return indefinite
}

func (e *Engine) widthBounds(b *box.Box, base, available float64) bounds {
	minSize := e.askedWidth(b, &b.MinWidth, base, available)
	if b.Kind == box.Table {
		minSize = max(minSize, e.extentOf(b).minContent)
	}
	return boundsOf(minSize, e.askedWidth(b, &b.MaxWidth, base, available), e.wholeFrameOf(b, base).Across())
}

func (e *Engine) heightBounds(b *box.Box, base shape.Point) bounds {
	frame := e.wholeFrameOf(b, base.X).Down()
	return boundsOf(outerSize(b, &b.MinHeight, base.Y, frame), outerSize(b, &b.MaxHeight, base.Y, frame), frame)
}

// widthOf returns the width of a box that has some room for itself and its margins. An auto width fills that, or shrinks to fit.
func (e *Engine) widthOf(b *box.Box, base shape.Point, room float64, fills bool) float64 {
	available := max(0, room-marginOf(b, base.X).Across())
	width := e.askedWidth(b, &b.Width, base.X, available)
	switch {
	case width != indefinite:
	case b.Kind == box.Replaced:
		width = e.replacedWidth(b, base, available)
	case b.Kind == box.Table:
		width = e.tableExtent(b, true).fit(available)
	case b.AspectRatio > 0 && b.Height.Resolve(base.Y) != indefinite:
		width = outerSize(b, new(style.Pixels(b.Height.Of(base.Y)*b.AspectRatio)), 0, e.wholeFrameOf(b, base.X).Across())
	case fills:
		width = available
	default:
		width = e.extentIn(b, base.X).fit(available)
	}
	return e.widthBounds(b, base.X, available).clamp(width)
}

// fitted lays out a box that is as wide as it needs, within some room.
func (e *Engine) fitted(b *box.Box, base shape.Point, room float64) Fragment {
	return e.layOut(b, request{width: e.widthOf(b, base, room, false), height: indefinite, base: base})
}

// definiteHeight returns a fragment's height where its content has no say in it, and else indefinite.
func (e *Engine) definiteHeight(f *Fragment, r request) float64 {
	if r.height != indefinite || r.ignoresHeight {
		return r.height
	}
	b, frame := f.Box, f.Frame()
	height := outerSize(b, &b.Height, r.base.Y, frame.Down())
	if height == indefinite && b.AspectRatio > 0 {
		height = outerSize(b, new(style.Pixels(f.sizedWidth()/b.AspectRatio)), 0, frame.Down())
	}
	if height == indefinite {
		return indefinite
	}
	return e.heightBounds(b, r.base).clamp(height)
}

// sizedWidth returns the width of the box that box-sizing names.
func (f *Fragment) sizedWidth() float64 {
	if f.Box.BoxSizing == "border-box" {
		return f.Width
	}
	return f.content().Width
}

// innerBase returns what the percentages of a fragment's children are of.
func (e *Engine) innerBase(f *Fragment, r request) shape.Point {
	base := shape.Point{X: f.content().Width, Y: e.definiteHeight(f, r)}
	if base.Y != indefinite {
		base.Y = max(0, base.Y-f.Frame().Down())
	}
	return base
}

// settleHeight gives a fragment its height, once that of its content is known.
func (e *Engine) settleHeight(f *Fragment, r request, content float64) {
	f.Height = e.definiteHeight(f, r)
	if f.Height != indefinite {
		return
	}
	f.Height = content + f.Frame().Down()
	if !r.ignoresHeight {
		f.Height = e.heightBounds(f.Box, r.base).clamp(f.Height)
	}
}

// replacedWidth is for a picture whose width is auto.
func (e *Engine) replacedWidth(b *box.Box, base shape.Point, available float64) float64 {
	frame, ratio := e.wholeFrameOf(b, base.X), cmp.Or(b.AspectRatio, b.Picture.Ratio)
	height := outerSize(b, &b.Height, base.Y, frame.Down())
	switch {
	case ratio == 0:
		return frame.Across()
	case height == indefinite && b.Picture.Size.X == 0:
		height = max(0, available-frame.Across())/ratio + frame.Down()
	case height == indefinite:
		height = b.Picture.Size.X/ratio + frame.Down()
	}
	return style.Snap(css.Bounded((e.heightBounds(b, base).clamp(height)-frame.Down())*ratio)) + frame.Across()
}

func (e *Engine) replaced(f *Fragment, r request) {
	height := 0.0
	if ratio := f.Box.Picture.Ratio; ratio > 0 {
		height = style.Snap(css.Bounded(f.content().Width / ratio))
	}
	e.settleHeight(f, r, height)
}

// offsetOf returns where something stands that leaves some free space, for an alignment.
func offsetOf(alignment string, free float64) float64 {
	switch alignment {
	case "center":
		return free / 2
	case "end", "flex-end":
		return free
	}
	return 0
}

// distribution returns where the first of some things stands, and what is added between them.
func distribution(alignment string, free float64, count int) (first, between float64) {
	n := float64(count)
	switch {
	case free > 0 && alignment == "space-between" && count > 1:
		return 0, free / (n - 1)
	case free > 0 && alignment == "space-around" && count > 0:
		return free / n / 2, free / n
	case free > 0 && alignment == "space-evenly":
		return free / (n + 1), free / (n + 1)
	}
	return offsetOf(alignment, free), 0
}

// autoOffset returns what the first of two opposite margins takes of some free space, and false where neither is auto.
func autoOffset(b *box.Box, first, second int, free float64) (offset float64, ok bool) {
	isFirst, isSecond := b.Margin[first].IsAuto(), b.Margin[second].IsAuto()
	switch {
	case isFirst && isSecond:
		offset = max(0, free/2)
	case isFirst:
		offset = max(0, free)
	}
	return offset, isFirst || isSecond
}

// fromStart returns the X of something that stands at a distance from the start of an area, in a style's direction.
func fromStart(s *style.Style, area shape.Rect, distance, width float64) float64 {
	if s.IsRightToLeft() {
		return area.Right() - distance - width
	}
	return area.X + distance
}

// logical turns left and right into start and end.
func logical(alignment string, s *style.Inherited) string {
	switch {
	case alignment != "left" && alignment != "right":
		return alignment
	case (alignment == "right") == s.IsRightToLeft():
		return "start"
	}
	return "end"
}
