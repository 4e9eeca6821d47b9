package paging

import (
	"math"
	"slices"

	"github.com/receiptgen/receiptgen/render/internal/webpage/arrange"
	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

// A page ends at the last place before its end at which no rule is broken. These functions say whether there is one.

// startsBefore reports whether a fragment at top fits above end, or can be parted there.
func startsBefore(f *fragment, top, end float64) bool {
	return top+f.Height <= end || partsBefore(f, top, end, 0)
}

// partsBefore reports whether a fragment that does not fit has a good place to be parted, above end.
func partsBefore(f *fragment, top, end, tail float64) bool {
	if f.Flow == arrange.Whole || f.Box != nil && f.Box.BreakInside == "avoid" || top+f.Frame()[style.Top] >= end-2*tolerance {
		return false
	}
	first := nextInFlow(f, 0)
	switch {
	case (f.Flow == arrange.SideBySide || first < 0) && top+f.Height <= end: // only its tail does not fit
		return false
	case first < 0 && f.Flow != arrange.SideBySide: // floats go on to the next page by themselves, but the padding below them does not
		return slackOf(f) > 0 || top+contentEnd(f) > end
	case f.Flow == arrange.SideBySide:
		return !slices.ContainsFunc(f.Children, func(child fragment) bool { return blocksRow(&child, top+child.Y, end) })
	case mayEndBeforeFirst(f):
		return true
	case f.Flow == arrange.Lines:
		count, isGood := linesBefore(f, first, top, end, tail)
		return count > 0 && isGood
	}
	if footer := repeated(f, "table-footer-group", math.Inf(1)); footer != nil {
		end -= footerRoom(f, footer)
	}
	return childStartsBefore(f, first, top+f.Children[first].Y, end, tail)
}

// mayEndBeforeFirst is true of a grid whose top padding or border may stay behind by itself.
func mayEndBeforeFirst(f *fragment) bool {
	return f.Box != nil && f.Box.Kind == box.Grid && f.Frame()[style.Top] > 0
}

// blocksRow reports whether a child keeps those beside it from being parted.
func blocksRow(child *fragment, top, end float64) bool {
	switch {
	case child.Box != nil && child.Box.IsAbsolute(), child.Y > child.Margin[style.Top] && top >= end: // the latter starts on a later page
		return false
	case child.Part != nil: // a cell's content goes to its top
		top -= child.Part.Lowered
	}
	return !startsBefore(child, top, end)
}

// childStartsBefore is startsBefore for a stacked child, with those that it must stay with. tail is its parent's.
func childStartsBefore(f *fragment, i int, top, end, tail float64) bool {
	for {
		child, next := &f.Children[i], nextInFlow(f, i+1)
		own := 0.0
		if next < 0 {
			own = tailWithin(f, i, tail)
		}
		if top+child.Height+own > end {
			return partsBefore(child, top, end, own)
		}
		if next < 0 || !staysWith(child, &f.Children[next]) {
			return true
		}
		top += f.Children[next].Y - child.Y
		i = next
	}
}

func staysWith(f, next *fragment) bool {
	isHeader := f.Box != nil && f.Box.Display == "table-header-group"
	return (isHeader || breakAt(f, after) == "avoid" || breakAt(next, before) == "avoid") && !isForced(f, next)
}

func isForced(f, next *fragment) bool {
	return breakAt(f, after) == "page" || breakAt(next, before) == "page"
}

type edge bool

const (
	before edge = false
	after  edge = true
)

// breakAt returns break-before or break-after, which a first or a last child passes up to its parent.
func breakAt(f *fragment, at edge) string {
	own := "auto"
	if f.Box != nil && at == before {
		own = f.Box.BreakBefore
	} else if f.Box != nil {
		own = f.Box.BreakAfter
	}
	if f.Flow != arrange.Stacked && f.Flow != arrange.SideBySide {
		return own
	}
	for i := range f.Children {
		if at == after {
			i = len(f.Children) - 1 - i
		}
		if !isInFlow(&f.Children[i]) {
			continue
		}
		if inner := breakAt(&f.Children[i], at); inner == "page" || own == "auto" {
			own = inner
		}
		if f.Flow == arrange.Stacked {
			break
		}
	}
	return own
}

// linesBefore returns how many of a block's lines, from an index on, stay above end, so that enough go on to the
// next page. It reports false where too few stay. top is where the block would be, had nothing been moved.
func linesBefore(f *fragment, from int, top, end, tail float64) (count int, isGood bool) {
	fitting, rest := 0, 0
	for i := nextInFlow(f, from); i >= 0 && rest <= f.Box.Widows; i = nextInFlow(f, i+1) {
		bottom := top + f.Children[i].Bottom()
		if nextInFlow(f, i+1) < 0 {
			bottom += tailWithin(f, i, tail)
		}
		if bottom <= end && rest == 0 {
			fitting++
		} else {
			rest++
		}
	}
	if rest == 0 {
		return fitting, true
	}
	return min(fitting, max(fitting+rest-f.Box.Widows, f.Box.Orphans)), fitting >= f.Box.Orphans
}
