package arrange

import (
	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
)

// Collapsing margins: CSS 2.2, §8.3.1.

// collapsed is vertical margins that adjoin.
type collapsed struct {
	positive, negative float64
	quirky             float64 // the browser's own, which a cell or the body drops at its edge in quirks mode
}

func collapsedOf(b *box.Box, side int, base float64) collapsed {
	margin := b.Margin[side].Of(base)
	if b.Margin[side].IsQuirky {
		return collapsed{quirky: margin}
	}
	return collapsed{positive: max(margin, 0), negative: min(margin, 0)}
}

func (c collapsed) and(other collapsed) collapsed {
	return collapsed{max(c.positive, other.positive), min(c.negative, other.negative), max(c.quirky, other.quirky)}
}

func (c collapsed) size() float64 { return max(c.positive, c.quirky) + c.negative }

// atEdgeOf returns what counts of margins at the very top or bottom of a box.
func (c collapsed) atEdgeOf(b *box.Box) collapsed {
	if b.Kind == box.Cell || b.Name == "body" {
		c.quirky = 0
	}
	return c
}

// isIndependent reports whether a block-level box establishes a formatting context: it
// avoids floats, and its children's margins stay within it.
func isIndependent(b *box.Box) bool {
	return b.Kind != box.Block || b.Display == "flow-root" || b.Clips() && b.Name != "body" || b.AlignContent != "normal"
}

// above returns the margins that adjoin a block's top: its own, and those of its first children. Where
// nothing parts its top from its bottom, it is empty, and they are all the margins that it has.
func (e *Engine) above(b *box.Box, base shape.Point) (margins collapsed, isEmpty bool) {
	margins = collapsedOf(b, top, base.X)
	frame := e.wholeFrameOf(b, base.X)
	if isIndependent(b) || frame[top] > 0 || b.HasLines && e.paragraphOf(b).hasContent {
		return margins, false
	}
	inner, isEmpty := e.aboveChildren(b, base)
	margins = margins.and(inner.atEdgeOf(b))
	hasHeight := frame[bottom] > 0 || b.Height.Resolve(base.Y) > 0 || b.MinHeight.Resolve(base.Y) > 0 || b.AspectRatio > 0 || b.Marker != nil
	if !isEmpty || hasHeight {
		return margins, false
	}
	return margins.and(collapsedOf(b, bottom, base.X)), true
}

func (e *Engine) aboveChildren(b *box.Box, base shape.Point) (margins collapsed, areEmpty bool) {
	if b.HasLines {
		return margins, true
	}
	inner := shape.Point{X: base.X, Y: indefinite}
	hasFloated := false
	for _, child := range b.Children {
		hasFloated = hasFloated || child.IsFloat()
		if child.IsOutOfFlow() {
			continue
		}
		if hasFloated && child.Clear != "none" {
			return margins, false
		}
		own, isEmpty := e.above(child, inner)
		margins = margins.and(own)
		if !isEmpty {
			return margins, false
		}
	}
	return margins, true
}
