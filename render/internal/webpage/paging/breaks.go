package paging

import (
	"math"
	"slices"

	"github.com/receiptgen/receiptgen/render/internal/webpage/arrange"
	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

// Where a page may end: CSS Fragmentation 3, §3 and §4.

// A page ends at the last place before its end at which no rule is broken. These functions say whether there is one.

// startsBefore reports whether a fragment at top can stay on the page that ends at end, whole or in part.
func startsBefore(f *fragment, top, end, tail float64) bool {
	switch {
	case top+f.Height+tail <= end:
		return true
	case f.Flow == arrange.Whole || avoidsBreaks(f):
		return false
	case top+f.Height <= end:
		return hasEarlyBreak(f, keepingRules)
	case top+f.Frame()[style.Top] >= end-2*tolerance: // only a grid is cut in its top padding
		return isKind(f, box.Grid) && top < end-2*tolerance
	}
	return partsBefore(f, top, end)
}

func avoidsBreaks(f *fragment) bool { return f.Box != nil && f.Box.BreakInside == "avoid" }

// partsBefore reports whether a fragment that does not fit has a good place to be parted, above end.
func partsBefore(f *fragment, top, end float64) bool {
	first := nextInFlow(f, 0)
	switch {
	case f.Flow == arrange.SideBySide:
		return !slices.ContainsFunc(f.Children, func(child fragment) bool { return holdsRowBack(&child, top, end) })
	case top+childrenEnd(f) <= end:
		return partsBelowChildren(f, top, end)
	case first < 0, mayEndBeforeFirst(f): // floats go on to the next page by themselves
		return true
	case f.Flow == arrange.Lines:
		count, isGood := linesBefore(f, first, top, end, 0)
		return count > 0 && isGood
	}
	if footer := repeated(f, "table-footer-group", math.Inf(1)); footer != nil {
		end -= footerRoom(f, footer)
	}
	return childStartsBefore(f, first, top+f.Children[first].Y, end, 0)
}

// partsBelowChildren is partsBefore where all that does not fit is a last margin, spare room, padding or a border.
func partsBelowChildren(f *fragment, top, end float64) bool {
	frame := f.Frame()[style.Bottom]
	switch {
	case isKind(f, box.Cell): // it is never parted for its padding's sake
		return frame == 0 || top+contentEnd(f)+frame <= end
	case slackOf(f) > 0:
		return true
	case frame == 0: // a last margin is cut short, but not an item's
		return !isKind(f, box.Flex)
	}
	return hasEarlyBreak(f, breakingRules)
}

// strictness says whether a place counts that breaks the rules of widows, orphans and break-*.
type strictness bool

const (
	keepingRules  strictness = true
	breakingRules strictness = false
)

// hasEarlyBreak reports whether a page can end within a fragment that fits, for the sake of what follows it.
// Chromium looks for no such place in a grid, nor in what stands side by side.
func hasEarlyBreak(f *fragment, rules strictness) bool {
	if f.Flow == arrange.Whole || f.Flow == arrange.SideBySide || isKind(f, box.Grid) {
		return false
	}
	lines := 0
	for i := nextInFlow(f, 0); i >= 0; i = nextInFlow(f, i+1) {
		child, next := &f.Children[i], nextInFlow(f, i+1)
		switch {
		case rules == breakingRules:
			return next >= 0 || mayEndBeforeFirst(f) || hasEarlyBreak(child, rules)
		case f.Flow == arrange.Lines:
			lines++
		case next >= 0 && !staysWith(child, &f.Children[next]), mayGiveWay(child):
			return true
		}
	}
	return mayEndBeforeFirst(f) || (lines > 0 && lines >= f.Box.Orphans+f.Box.Widows)
}

// mayGiveWay reports whether a fragment that fits can send its last part to the next page, with what must follow it.
func mayGiveWay(f *fragment) bool { return !avoidsBreaks(f) && hasEarlyBreak(f, keepingRules) }

// mayEndBeforeFirst reports whether what is above a fragment's first child may stay behind by itself.
// That is so in a grid, in a column of flex items, and where the child clears floats.
func mayEndBeforeFirst(f *fragment) bool {
	first := nextInFlow(f, 0)
	if first < 0 || f.Children[first].Y <= 0 {
		return false
	}
	child := &f.Children[first]
	return isKind(f, box.Grid) || (isKind(f, box.Flex) && child.Box != nil) || child.Clearance > 0
}

// holdsRowBack reports whether a cell or a flex item keeps its row, whose top is at y, from being parted.
func holdsRowBack(child *fragment, y, end float64) bool {
	switch {
	case child.IsOutOfFlow(), child.Y > 0: // the latter can go to the next page by itself
		return false
	case isKind(child, box.Cell): // its content goes to its top
		return avoidsBreaks(child) || !partsBefore(child, y-child.Part.Lowered, end)
	}
	return !startsBefore(child, y, end, 0)
}

// gridRowStartsBefore is startsBefore for a row of a grid, whose items all start on one page.
func gridRowStartsBefore(row *fragment, top, end float64) bool {
	if top+row.Height > end && top >= end-2*tolerance {
		return false
	}
	return !slices.ContainsFunc(row.Children, func(item fragment) bool { return !startsBefore(&item, top+item.Y, end, 0) })
}

// childStartsBefore is startsBefore for a stacked child, with those that it must stay with. tail is its parent's.
func childStartsBefore(f *fragment, i int, top, end, tail float64) bool {
	for {
		child, next := &f.Children[i], nextInFlow(f, i+1)
		switch {
		case isKind(f, box.Grid) && top+child.Height > end:
			return gridRowStartsBefore(child, top, end)
		case next < 0:
			return startsBefore(child, top, end, tailWithin(f, i, tail))
		case top+child.Height > end || !staysWith(child, &f.Children[next]):
			return startsBefore(child, top, end, 0)
		case mayGiveWay(child):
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
