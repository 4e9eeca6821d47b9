// Package paging breaks a laid-out page into pages of a height, where Chromium would. It moves
// fragments down and makes their parents taller, so that page n is the stretch from n heights down.
package paging

import (
	"math"

	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/render/internal/webpage/arrange"
	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

type fragment = arrange.Fragment

// Pager breaks fragments. Its places count from the top of the first page.
type Pager struct {
	Height float64
	// Start is where the first page's area starts, if it has another height than the others.
	Start float64
	// header and footer are what tables keep free on each page, for the rows that they repeat.
	header, footer float64
	floats         floats
}

const tolerance = 1.0 / 128

// pageOf returns the page on which something starts.
func (p *Pager) pageOf(y float64) float64 { return max(0, math.Floor((y+tolerance)/p.Height)) }

// lastPageOf returns the page on which something ends.
func (p *Pager) lastPageOf(bottom float64) float64 { return p.pageOf(bottom - 2*tolerance) }

// startOf returns where a page's own content starts, and endOf where it must end.
func (p *Pager) startOf(page float64) float64 {
	if page == 0 {
		return p.Start + p.header
	}
	return page*p.Height + p.header
}

func (p *Pager) endOf(page float64) float64 { return (page+1)*p.Height - p.footer + tolerance }

// room returns the height that a later page has for its own content.
func (p *Pager) room() float64 { return p.endOf(1) - p.startOf(1) }

// belowHeader moves a place out of the room for repeated headers.
func (p *Pager) belowHeader(y float64) float64 {
	if p.header == 0 {
		return y
	}
	return max(y, p.startOf(p.pageOf(y)))
}

func (p *Pager) isAtStart(y float64) bool { return y <= p.startOf(p.pageOf(y))+tolerance }

// Break parts a fragment whose top is at y.
func (p *Pager) Break(f *fragment, y float64) { p.part(f, y, 0) }

// part takes the tail that must stay with the fragment's end: the bottom padding and borders of the boxes that end there.
func (p *Pager) part(f *fragment, y, tail float64) {
	if f.Flow == arrange.Whole || y > limit.HTMLPages*p.Height || p.clipsWithinPage(f, y) {
		return
	}
	if !f.SharesFloats {
		within := *p
		within.floats = newFloats()
		p = &within
	}
	switch {
	case f.Flow == arrange.SideBySide:
		p.sideBySide(f, y)
	case isKind(f, box.Table):
		p.table(f, y, tail)
	default:
		p.stack(f, y, tail, nil)
	}
}

// clipsWithinPage reports whether a box that hides its overflow has a height that ends on its page.
// What moved from it to the next page would be hidden, so nothing does.
func (p *Pager) clipsWithinPage(f *fragment, y float64) bool {
	if f.Box == nil || !f.Box.Clips() || f.Box.Name == "html" || f.Box.Name == "body" { // theirs is the page's overflow
		return false
	}
	return (hasOwnHeight(f) || childrenEnd(f) > f.Height) && y+f.Height <= p.endOf(p.pageOf(y))
}

// isInFlow is false for what floats or is positioned, for a list's marker, and for a line without a height.
func isInFlow(f *fragment) bool {
	if f.Box == nil {
		return f.Height > 0 || f.Flow != arrange.Whole
	}
	return !f.IsOutOfFlow() && !f.Box.IsInline
}

func isFloat(f *fragment) bool { return f.Box != nil && f.Box.IsFloat() }

// takesRoom reports whether a child counts for its parent's height.
func takesRoom(parent, child *fragment) bool {
	return isInFlow(child) || (isFloat(child) && !parent.SharesFloats)
}

func isKind(f *fragment, kind box.Kind) bool { return f.Box != nil && f.Box.Kind == kind }

// nextInFlow returns the first such child from an index on, or -1.
func nextInFlow(f *fragment, from int) int {
	for i := from; i < len(f.Children); i++ {
		if isInFlow(&f.Children[i]) {
			return i
		}
	}
	return -1
}

// childrenEnd returns how far down a fragment its children reach, without their margins.
func childrenEnd(f *fragment) float64 {
	end := f.Frame()[style.Top]
	if isKind(f, box.Cell) {
		end += f.Part.Lowered
	}
	for i := range f.Children {
		switch child := &f.Children[i]; {
		case isKind(f, box.Flex) && child.Box == nil:
			end = max(end, child.Y+childrenEnd(child))
		case takesRoom(f, child):
			end = max(end, child.Bottom())
		}
	}
	return end
}

// contentEnd returns how far down a fragment its content reaches, with the margin below that.
func contentEnd(f *fragment) float64 {
	end := f.Frame()[style.Top]
	for i := range f.Children {
		if child := &f.Children[i]; takesRoom(f, child) {
			end = max(end, child.Bottom()+max(0, child.Margin[style.Bottom]))
		}
	}
	if isKind(f, box.Table) {
		end += f.Part.Spacing
	}
	return end
}

// slackOf returns the room below a fragment's content, which a height or a taller neighbour has made.
func slackOf(f *fragment) float64 {
	if slack := f.Height - f.Frame()[style.Bottom] - contentEnd(f); slack > tolerance {
		return slack
	}
	return 0
}

// tailWithin returns the tail of a fragment's last child. A page may end anywhere in slack, and no tail reaches into a cell or a grid.
func tailWithin(f *fragment, last int, tail float64) float64 {
	if isKind(f, box.Cell) || isKind(f, box.Grid) || slackOf(f) > 0 {
		return 0
	}
	if tail == 0 && f.Frame()[style.Bottom] == 0 { // a margin alone is dropped at the end of a page
		return 0
	}
	return tail + max(0, f.Height-f.Children[last].Bottom())
}

// loose parts a float or an item of a row, whose parent is at y. One that cannot start on its page moves to the next.
func (p *Pager) loose(f *fragment, y float64) {
	f.Y = p.belowHeader(y+f.Y) - y
	top, margin := y+f.Y, 0.0
	if isFloat(f) { // an item's margin stays behind
		margin = f.Margin[style.Top]
	}
	page := p.pageOf(top - margin)
	if !isKind(f, box.Cell) && !p.isAtStart(top-margin) && !startsBefore(f, top, p.endOf(page), 0) {
		f.Y = p.startOf(page+1) + margin - y
	}
	p.part(f, y+f.Y, 0)
}
