package arrange

import (
	"math"
	"slices"

	"github.com/receiptgen/receiptgen/internal/shape"
)

// Floats and clearance: CSS 2.2, §9.5.

// floats are those of a formatting context, as one of its boxes sees them.
type floats struct {
	placed *[]float
	origin shape.Point // of that box, in the context
}

// float is a float's margin box, in its formatting context.
type float struct {
	shape.Rect
	side string
}

// tolerance is by how much something may be too wide, and still fit.
const tolerance = 1.0 / 64

// room returns what floats leave of an area's width from y down for some height, and where the first of them ends, or else y.
func (f *floats) room(area shape.Rect, y, height float64) (room shape.Rect, below float64) {
	from, to, below := area.X, area.Right(), math.Inf(1)
	for _, other := range *f.placed {
		other.X -= f.origin.X
		other.Y -= f.origin.Y
		if other.Bottom() <= y || other.Y >= y+max(height, tolerance) {
			continue
		}
		if other.side == "left" {
			from = max(from, other.Right())
		} else {
			to = min(to, other.X)
		}
		below = min(below, other.Bottom())
	}
	if from == area.X && to == area.Right() {
		below = y
	}
	return shape.Rect{X: from, Y: y, Width: max(0, to-from)}, below
}

// clearance returns the first place from y down that is below the floats of a side, which may be both or none.
func (f *floats) clearance(side string, y float64) float64 {
	for _, other := range *f.placed {
		if side == "both" || side == other.side {
			y = max(y, other.Bottom()-f.origin.Y)
		}
	}
	return y
}

// addFloat puts a float as high as it fits, from y down.
func (b *blockFlow) addFloat(f Fragment, y float64) {
	*b.placed = slices.DeleteFunc(*b.placed, func(other float) bool { return other.Bottom() < b.origin.Y+b.y }) // nothing goes back up there
	if last := len(*b.placed) - 1; last >= 0 {
		y = max(y, (*b.placed)[last].Y-b.origin.Y)
	}
	y = b.clearance(f.Box.Clear, y)
	outer := shape.Rect{Width: f.Width + f.Margin.Across(), Height: max(0, f.Height+f.Margin.Down())}
	room, below := b.room(b.area, y, outer.Height)
	for below > room.Y && outer.Width > room.Width+tolerance && !b.hasStopped() {
		room, below = b.room(b.area, below, outer.Height)
	}
	outer.X = room.X
	outer.Y = room.Y
	if f.Box.Float == "right" {
		outer.X = room.Right() - outer.Width
	}
	f.X = outer.X + f.Margin[left]
	f.Y = outer.Y + f.Margin[top]
	b.Children = append(b.Children, f)
	b.hasFloated = true
	outer.X += b.origin.X
	outer.Y += b.origin.Y
	*b.placed = append(*b.placed, float{outer, f.Box.Float})
}
