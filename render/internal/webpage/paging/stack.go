package paging

import (
	"github.com/receiptgen/receiptgen/render/internal/webpage/arrange"
	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

// stacker goes down the children of a fragment, and moves those that start a page.
type stacker struct {
	*Pager
	parent *fragment
	y      float64 // of the parent
	tail   float64

	shift     float64   // of the children from here on
	previous  *fragment // in the flow
	floor     float64   // its bottom
	spanners  []spanner // of the rows so far, which have not ended
	linesLeft int       // that stay on the current page
}

// stack parts a fragment whose children lie below each other. prepare, if set, is called before each.
func (p *Pager) stack(f *fragment, y, tail float64, prepare func(child *fragment)) {
	s := stacker{Pager: p, parent: f, y: y, tail: tail, floor: nowhere}
	slack, end, last := slackOf(f), contentEnd(f), lastInFlow(f)
	lastTail := 0.0
	if last >= 0 {
		lastTail = tailWithin(f, last, tail)
	}
	for i := range f.Children {
		if prepare != nil {
			prepare(&f.Children[i])
		}
		switch child := &f.Children[i]; {
		case i == last:
			s.add(i, lastTail)
		case isInFlow(child):
			s.add(i, 0)
		case isFloat(child):
			s.addFloat(child)
		default:
			child.Y += s.shift
		}
	}
	if hasOwnHeight(f) {
		return
	}
	growth := contentEnd(f) - end
	if slack > 0 {
		growth = max(0, growth-slack)
	}
	f.Height += growth
	if !f.SharesFloats {
		f.Height = max(f.Height, p.floats.bottom-y+f.Frame()[style.Bottom])
	}
	if isKind(f, box.RowGroup) {
		p.fitCells(f, y)
	}
}

func lastInFlow(f *fragment) int {
	last := len(f.Children) - 1
	for last >= 0 && !isInFlow(&f.Children[last]) {
		last--
	}
	return last
}

func hasOwnHeight(f *fragment) bool {
	return isKind(f, box.Block) && f.Box.Height.Resolve(0) != style.Indefinite && !f.Box.Height.HasPercent
}

// add places a child in the flow, and parts it.
func (s *stacker) add(i int, tail float64) {
	child := &s.parent.Children[i]
	top := s.topOf(i)
	tail = max(tail, s.tailForNext(i, top))
	s.noteSpanners(child)

	within := *s.Pager
	within.floats.origin += child.Y
	end, height := child.Bottom(), child.Height
	child.Y = top - s.y
	within.part(child, top, tail)

	s.holdSpanners(child, end)
	if isKind(s.parent, box.Flex) { // an item does not shrink by a gap that was dropped in it
		child.Height = max(child.Height, height)
	}
	if isKind(child, box.Row) && child.Height > 0 { // its last margins or padding may reach under a header
		child.Height = max(child.Height, s.startOf(s.lastPageOf(top+child.Height))-top)
	}
	s.shift = child.Bottom() - end
	s.previous = child
	s.floor = top + child.Height
}

// tailForNext returns the tail that makes a child at top give way, where it fits and the next one, which must stay with it, does not.
func (s *stacker) tailForNext(i int, top float64) float64 {
	child, next := &s.parent.Children[i], nextInFlow(s.parent, i+1)
	if next < 0 || !staysWith(child, &s.parent.Children[next]) || !mayGiveWay(child) {
		return 0
	}
	end := s.endOf(s.pageOf(top))
	if top+child.Height > end || childStartsBefore(s.parent, next, top+s.parent.Children[next].Y-child.Y, end, s.tail) {
		return 0
	}
	return end - top - child.Height + 1
}

// topOf returns where a child goes: after the one before it, below the floats that were above it, and on a page with room.
func (s *stacker) topOf(i int) float64 {
	child := &s.parent.Children[i]
	following := s.y + child.Y + s.shift - child.Clearance
	belowFloats, floatsEnd := s.floats.pass(child.Y)
	s.floor = max(s.floor, floatsEnd)
	top := s.belowHeader(max(following, belowFloats))
	if s.parent.Flow == arrange.Lines {
		return s.placeLine(i, top, top > following+tolerance)
	}
	return s.place(i, top)
}

// place returns where a child goes that would stand at top. A margin is dropped where a page ends by itself, and kept where it is made to.
func (s *stacker) place(i int, top float64) float64 {
	child, page := &s.parent.Children[i], s.pageOf(top)
	if s.previous == nil && mayEndBeforeFirst(s.parent) && !s.isAtStart(s.y) && page == s.pageOf(s.y) {
		s.previous = new(fragment)
		s.floor = top
	}
	if s.previous == nil { // the parent has been placed for it, as far as that helps
		if child.Flow == arrange.Whole && top+child.Height > s.endOf(page) && child.Height <= s.room() && !s.isAtStart(top) {
			return s.startOf(page + 1)
		}
		return top
	}
	floorPage := s.lastPageOf(s.floor)
	switch {
	case isForced(s.previous, child):
		return s.startOf(floorPage+1) + max(0, marginAbove(child))
	case page == floorPage+1 && top-s.floor < s.Height/4:
		return s.startOf(page) + s.marginLeft(top, page)
	case s.floor <= s.startOf(page)+tolerance && page == floorPage, childStartsBefore(s.parent, i, top, s.endOf(page), s.tail):
		return top
	}
	return s.startOf(page + 1)
}

// marginLeft returns what reaches into a page of the margins above a child at top. Only flex items keep that.
func (s *stacker) marginLeft(top, page float64) float64 {
	if !isKind(s.parent, box.Flex) {
		return 0
	}
	return max(0, top-page*s.Height-s.parent.Box.RowGap.Of(0))
}

// marginAbove returns a fragment's top margin, or a larger one of the first children that adjoin it.
func marginAbove(f *fragment) float64 {
	margin := f.Margin[style.Top]
	if first := nextInFlow(f, 0); f.Flow == arrange.Stacked && first >= 0 && f.Children[first].Y == 0 {
		return max(margin, marginAbove(&f.Children[first]))
	}
	return margin
}

// placeLine counts the lines for a page when it comes to the first of them, and anew where one has been pushed down.
func (s *stacker) placeLine(i int, top float64, isPushed bool) float64 {
	line := &s.parent.Children[i]
	if s.linesLeft > 0 && !isPushed {
		s.linesLeft--
		return top
	}
	if s.previous != nil && !isPushed {
		top = s.startOf(s.lastPageOf(s.floor) + 1)
	} else if page := s.pageOf(top); top+line.Height > s.endOf(page) && line.Height <= s.room() {
		top = s.startOf(page + 1)
	}
	count, _ := linesBefore(s.parent, i, top-line.Y, s.endOf(s.pageOf(top)), s.tail)
	s.linesLeft = count - 1
	return top
}
