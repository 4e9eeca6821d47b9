package arrange

import (
	"math"

	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
)

// extent is a min-content and a max-content width (CSS Sizing 3, §5).
type extent struct{ minContent, maxContent float64 }

func (x extent) fit(available float64) float64 {
	return max(x.minContent, min(x.maxContent, available))
}

func (x extent) plus(width float64) extent { return extent{x.minContent + width, x.maxContent + width} }

func (x extent) orWider(other extent) extent {
	return extent{max(x.minContent, other.minContent), max(x.maxContent, other.maxContent)}
}

var noBase = shape.Point{X: indefinite, Y: indefinite}

// extentOf returns how wide a box's content makes its border box, whatever its own width is.
func (e *Engine) extentOf(b *box.Box) extent {
	notes := e.notesOf(b)
	if notes.hasExtent || e.hasStopped() {
		return notes.extent
	}
	frame := e.wholeFrameOf(b, 0).Across()
	switch {
	case b.Kind == box.Replaced:
		notes.extent = extent{}.plus(e.replacedWidth(b, noBase, 0))
	case b.Kind == box.Table:
		notes.extent = e.tableExtent(b, false)
	case b.Kind == box.Flex:
		notes.extent = e.flexExtent(b).plus(frame)
	case b.Kind == box.Grid:
		notes.extent = e.gridExtent(b).plus(frame)
	case b.HasLines:
		notes.extent = e.linesExtent(b).plus(frame)
	default:
		notes.extent = e.blockExtent(b).plus(frame)
	}
	notes.extent.maxContent = max(notes.extent.minContent, notes.extent.maxContent)
	notes.hasExtent = true
	return notes.extent
}

// extentIn is extentOf with the padding that is a percentage of base.
func (e *Engine) extentIn(b *box.Box, base float64) extent {
	return e.extentOf(b).plus(e.wholeFrameOf(b, base).Across() - e.wholeFrameOf(b, 0).Across())
}

// contributionOf returns how much width a box asks of its parent, with its margins.
func (e *Engine) contributionOf(b *box.Box) extent {
	within := func(available float64) float64 {
		width := e.askedWidth(b, &b.Width, indefinite, available)
		if width == indefinite {
			width = e.extentOf(b).fit(available)
		}
		return e.widthBounds(b, indefinite, available).clamp(width)
	}
	x := extent{within(0), within(math.Inf(1))}
	if b.Kind == box.Replaced && (b.Width.HasPercent || b.MaxWidth.HasPercent) { // it can be squeezed
		x.minContent = e.widthBounds(b, indefinite, 0).minSize
	}
	return x.plus(marginOf(b, 0).Across())
}

// blockExtent lets floats stand side by side, and beside a box that avoids them.
func (e *Engine) blockExtent(b *box.Box) (x extent) {
	floating := 0.0
	for _, child := range b.Children {
		if child.IsAbsolute() {
			continue
		}
		if child.Clear != "none" || !child.IsFloat() && !isIndependent(child) {
			floating = 0
		}
		own := e.contributionOf(child)
		x = x.orWider(extent{own.minContent, floating + own.maxContent})
		floating += own.maxContent
		if !child.IsFloat() {
			floating = 0
		}
	}
	return x
}
