package arrange

import (
	"fmt"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

// Placing grid items: CSS Grid 2, §8.

// The axes of a grid, as style's pairs have them.
const (
	columns = iota
	rows
)

// run is some neighbouring tracks.
type run struct{ start, count int }

func (r run) end() int { return r.start + r.count }

// unplaced is the start of an item that goes wherever there is room.
const unplaced = -1

// gridItem is a box with its area.
type gridItem struct {
	box  *box.Box
	area [2]run
}

// runOf reads an item's lines along one axis of a grid with that many explicit tracks.
func runOf(grid, item *style.Grid, axis, explicit int) run {
	index := func(line style.Line, isEnd bool) int {
		switch {
		case line.Area != "":
			return areaLine(grid.Areas, line.Area, axis, isEnd)
		case line.Number < 0:
			return max(0, explicit+1+line.Number)
		}
		return line.Number - 1
	}
	start, end := index(item.Starts[axis], false), index(item.Ends[axis], true)
	span := max(1, item.Starts[axis].Span, item.Ends[axis].Span)
	switch {
	case end == unplaced:
		return run{start, span}
	case start == unplaced:
		return run{max(0, end-span), span}
	}
	return run{min(start, end), max(1, end-start, start-end)}
}

// areaLine returns the line at which a named area starts or ends, or unplaced.
func areaLine(areas [][]string, name string, axis int, isEnd bool) int {
	line := unplaced
	for row, names := range areas {
		for column, other := range names {
			if other == name && isEnd {
				line = [2]int{column, row}[axis] + 1
			} else if other == name {
				return [2]int{column, row}[axis]
			}
		}
	}
	return line
}

// placer is the auto-placement of a grid. It fills each line along the minor axis before it adds another.
type placer struct {
	*Engine
	minor, major int
	width        int    // tracks along the minor axis
	taken        []bool // line by line
}

// placeItems gives each item of a grid its area, and returns how many tracks there then are.
func (e *Engine) placeItems(b *box.Box, explicit [2]int) (items []gridItem, counts [2]int) {
	p := placer{Engine: e, minor: columns, major: rows}
	if strings.Contains(b.Grid.Flow, "column") {
		p.minor, p.major = rows, columns
	}
	p.width = max(1, explicit[p.minor])
	for _, child := range b.Children {
		if !child.IsAbsolute() {
			item := gridItem{child, [2]run{runOf(&b.Grid, &child.Grid, columns, explicit[columns]), runOf(&b.Grid, &child.Grid, rows, explicit[rows])}}
			p.width = max(p.width, max(0, item.area[p.minor].start)+item.area[p.minor].count)
			items = append(items, item)
		}
	}
	p.placeAll(items, strings.Contains(b.Grid.Flow, "dense"))
	counts = explicit
	for _, item := range items {
		counts = [2]int{max(counts[columns], item.area[columns].end()), max(counts[rows], item.area[rows].end())}
	}
	return items, counts
}

// placeAll takes first the items whose place is fixed, then those whose line is, and then the others in their order.
func (p *placer) placeAll(items []gridItem, isDense bool) {
	var loose []*[2]run
	for _, isFixed := range []bool{true, false} {
		for i := range items {
			area := &items[i].area
			switch {
			case area[p.major].start == unplaced && isFixed:
				loose = append(loose, area)
			case area[p.major].start != unplaced && isFixed == (area[p.minor].start != unplaced):
				p.placeInLine(area)
			}
		}
	}
	var cursor [2]int
	for _, area := range loose {
		p.placeFrom(area, cursor)
		if !isDense {
			cursor = [2]int{area[columns].start, area[rows].start}
		}
	}
}

func (p *placer) placeInLine(area *[2]run) {
	if minor := &area[p.minor]; minor.start == unplaced {
		minor.start = 0
		for minor.end() < p.width && !p.isFree(area) {
			minor.start++
		}
	}
	p.take(area)
}

func (p *placer) placeFrom(area *[2]run, cursor [2]int) {
	minor, major := &area[p.minor], &area[p.major]
	isFixed := minor.start != unplaced
	major.start = cursor[p.major]
	if !isFixed {
		minor.start = cursor[p.minor]
	} else if minor.start < cursor[p.minor] {
		major.start++
	}
	for (minor.end() > p.width || !p.isFree(area)) && !p.hasStopped() {
		switch {
		case isFixed:
			major.start++
		case minor.end() < p.width:
			minor.start++
		default:
			minor.start = 0
			major.start++
		}
	}
	p.take(area)
}

func (p *placer) isFree(area *[2]run) bool {
	for line := area[p.major].start; line < min(area[p.major].end(), len(p.taken)/p.width); line++ {
		if slices.Contains(p.taken[line*p.width:][area[p.minor].start:area[p.minor].end()], true) {
			return false
		}
	}
	return true
}

var errTooManyCells = fmt.Errorf("a table or a grid is over the limit of %d cells", limit.HTMLCells)

func (p *placer) take(area *[2]run) {
	cells := area[p.major].end() * p.width
	if cells > limit.HTMLCells {
		p.Err = errTooManyCells
	}
	if p.Err != nil {
		*area = [2]run{{0, 1}, {0, 1}}
		return
	}
	p.taken = append(p.taken, make([]bool, max(0, cells-len(p.taken)))...)
	for line := area[p.major].start; line < area[p.major].end(); line++ {
		for i := area[p.minor].start; i < area[p.minor].end(); i++ {
			p.taken[line*p.width+i] = true
		}
	}
}
