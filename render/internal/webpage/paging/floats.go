package paging

import (
	"math"
	"slices"

	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

// floats are those of a formatting context, as one of its boxes sees them. Since no line is broken anew,
// what was below a float on the page without an end must stay below it.
type floats struct {
	*placedFloats
	origin float64 // where that box was in the context
}

type placedFloats struct {
	open   []float // which the flow has not passed yet
	top    float64 // of the last one, above which no later one stands
	bottom float64 // of the lowest
}

// float is the bottom of a float's margin: where it was in its context, and where it is on the pages.
type float struct{ was, is float64 }

func newFloats() floats { return floats{placedFloats: &placedFloats{top: nowhere, bottom: nowhere}} }

// nowhere is above everything.
var nowhere = math.Inf(-1)

// below returns the highest place for what was at y in the box, and the bottom of the floats that were above it.
func (f floats) below(y float64) (highest, bottom float64) {
	highest, bottom = nowhere, nowhere
	for _, above := range f.open {
		if distance := f.origin + y - above.was; distance > -tolerance {
			highest = max(highest, above.is+distance)
			bottom = max(bottom, above.is)
		}
	}
	return highest, bottom
}

// pass is below for what is in the flow, which takes all that follows along.
func (f floats) pass(y float64) (highest, bottom float64) {
	highest, bottom = f.below(y)
	f.open = slices.DeleteFunc(f.open, func(above float) bool { return f.origin+y-above.was > -tolerance })
	return highest, bottom
}

// addFloat parts a float, and notes where it ends.
func (s *stacker) addFloat(child *fragment) {
	above := child.Margin[style.Top]
	was := s.floats.origin + outerBottom(child)
	highest, _ := s.floats.below(child.Y - above)
	child.Y = max(child.Y+s.shift, max(highest, s.floats.top)+above-s.y)
	s.loose(child, s.y)

	all, is := s.floats.placedFloats, s.y+outerBottom(child)
	all.top = s.y + child.Y - above
	all.bottom = max(all.bottom, is)
	all.open = slices.DeleteFunc(all.open, func(earlier float) bool { return earlier.is < all.top-s.Height })
	all.open = append(all.open, float{was, is})
}
