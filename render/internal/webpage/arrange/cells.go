package arrange

import (
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

// A table's grid of cells, and its borders: CSS Tables 3, §3.3 to §3.7, and CSS 2.2, §17.6.

// table is a table's grid of cells, which holds for any width.
type table struct {
	box       *box.Box
	rows      []tableRow
	columns   []column
	spacing   shape.Point
	collapses bool
	// hasExtents is true once the columns have been measured.
	hasExtents bool
}

type tableRow struct {
	box, group *box.Box
	cells      []cell
}

type cell struct {
	box           *box.Box
	columns, rows run
	rules         *[4]Rule
}

// Rule is a collapsed border, centred on one side of a cell.
type Rule struct {
	style.Border
	// IsNeighbours is true where the cell on its other side draws it.
	IsNeighbours bool
	// IsHalved is true where a page ends in it, so that only the half within the cell is drawn.
	IsHalved bool
}

// TablePart is what paging and painting need to know of a table or of a cell.
type TablePart struct {
	// Captions are the room that a table's captions take above and below its border.
	Captions Edges
	// Spacing is between a table's rows.
	Spacing float64

	// Rules are a cell's collapsed borders. They are nil where borders are separate, and must not be changed.
	Rules   *[4]Rule
	Column  *style.Style // may be nil
	RowSpan int
	// Lowered is how far a cell's vertical-align has moved its content.
	Lowered float64
	// Gaps are where a parted cell leaves room for repeated rows, from its top.
	Gaps [][2]float64
}

func (e *Engine) tableOf(b *box.Box) *table {
	notes := e.notesOf(b)
	if notes.table != nil {
		return notes.table
	}
	t := &table{box: b, collapses: b.BorderCollapse == "collapse"}
	notes.table = t
	if !t.collapses {
		t.spacing = shape.Point{X: max(0, math.Floor(b.BorderSpacing[0])), Y: max(0, math.Floor(b.BorderSpacing[1]))}
	}
	count := 0
	for _, group := range b.Children {
		if group.Kind == box.RowGroup {
			count = max(count, t.addRows(group))
		}
	}
	switch {
	case count > limit.HTMLColumns:
		e.Err = fmt.Errorf("a table is over the limit of %d columns", limit.HTMLColumns)
	case count*len(t.rows) > limit.HTMLCells:
		e.Err = errTooManyCells
	}
	if e.Err != nil {
		t.rows = nil
		return t
	}
	t.columns = make([]column, count)
	for c := range t.cells() {
		c.columns.count = min(c.columns.count, count-c.columns.start)
	}
	if t.collapses {
		e.collapseBorders(t)
	}
	return t
}

// addRows returns how many columns count: up to the last in which a cell starts, or in a fixed layout all that are spanned.
func (t *table) addRows(group *box.Box) (count int) {
	var takenUntil []int // the row of the group, for each column
	for i, row := range group.Children {
		made, at := tableRow{box: row, group: group}, 0
		for _, b := range row.Children {
			for at < len(takenUntil) && takenUntil[at] > i {
				at++
			}
			if at >= limit.HTMLColumns {
				return at + 1
			}
			c := cell{box: b, columns: run{at, b.ColumnSpan}, rows: run{len(t.rows), min(b.RowSpan, len(group.Children)-i)}}
			count = max(count, at+1)
			at = c.columns.end()
			if t.isFixed() {
				count = max(count, at)
			}
			takenUntil = append(takenUntil, make([]int, max(0, at-len(takenUntil)))...)
			for column := c.columns.start; column < at; column++ {
				takenUntil[column] = max(takenUntil[column], i+c.rows.count)
			}
			made.cells = append(made.cells, c)
		}
		t.rows = append(t.rows, made)
	}
	return count
}

func (t *table) isFixed() bool { return t.box.TableLayout == "fixed" && !t.box.Width.IsAuto() }

func (t *table) cells() iter.Seq[*cell] {
	return func(yield func(*cell) bool) {
		for _, row := range t.rows {
			for i := range row.cells {
				if !yield(&row.cells[i]) {
					return
				}
			}
		}
	}
}

// edge is a border between two slots of a table, once it has been fought over.
type edge struct {
	*style.Border
	isDrawn bool
}

// edges are those of a table: above each row and below the last, and before each column and after the last.
type edges struct {
	table         *table
	flat, upright []edge
}

// along returns the edges at one side of some slots.
func (s *edges) along(side int, columns, rows run) (some []*edge) {
	width := len(s.table.columns)
	if side == top || side == bottom {
		row := rows.start
		if side == bottom {
			row = rows.end()
		}
		for column := columns.start; column < columns.end(); column++ {
			some = append(some, &s.flat[row*width+column])
		}
		return some
	}
	column := columns.start
	if side == s.table.box.End() {
		column = columns.end()
	}
	for row := rows.start; row < rows.end(); row++ {
		some = append(some, &s.upright[row*(width+1)+column])
	}
	return some
}

// offer gives a style's borders to the edges around some slots, where they beat what is there.
func (s *edges) offer(from *style.Style, columns, rows run) {
	for side := range from.Border {
		border := &from.Border[side]
		if border.Width == 0 && border.Style != "hidden" {
			continue
		}
		for _, e := range s.along(side, columns, rows) {
			if e.Border == nil || beats(border, e.Border) {
				e.Border = border
			}
		}
	}
}

func beats(border, other *style.Border) bool {
	const fromWeakest = "inset groove outset ridge dotted dashed solid double"
	switch {
	case border.Style == "hidden" || other.Style == "hidden":
		return other.Style != "hidden"
	case border.Width != other.Width:
		return border.Width > other.Width
	}
	return strings.Index(fromWeakest, border.Style) > strings.Index(fromWeakest, other.Style)
}

// halves returns half of the widest edge at each side of some slots.
func (s *edges) halves(columns, rows run) *Edges {
	var widths Edges
	for side := range widths {
		for _, e := range s.along(side, columns, rows) {
			if e.Border != nil {
				widths[side] = max(widths[side], e.Width/2)
			}
		}
	}
	return &widths
}

// rulesOf returns a cell's borders where they are alike all along a side. The first cell to ask for one draws it.
func (s *edges) rulesOf(c *cell) *[4]Rule {
	var rules [4]Rule
	for side := range rules {
		along := s.along(side, c.columns, c.rows)
		first := along[0].Border
		if slices.ContainsFunc(along, func(e *edge) bool { return e.Border == nil || *e.Border != *first }) {
			continue
		}
		rules[side] = Rule{Border: *first, IsNeighbours: !slices.ContainsFunc(along, func(e *edge) bool { return !e.isDrawn })}
		for _, e := range along {
			e.isDrawn = true
		}
	}
	return &rules
}

// collapseBorders lets the borders fight from the cells outwards, so that of two that are alike the inner one wins.
func (e *Engine) collapseBorders(t *table) {
	allColumns, allRows := run{0, len(t.columns)}, run{0, len(t.rows)}
	s := &edges{t, make([]edge, (allRows.count+1)*allColumns.count), make([]edge, allRows.count*(allColumns.count+1))}
	for c := range t.cells() {
		s.offer(c.box.Style, c.columns, c.rows)
	}
	for i, row := range t.rows {
		s.offer(row.box.Style, allColumns, run{i, 1})
	}
	for i := 0; i < len(t.rows); i += len(t.rows[i].group.Children) {
		s.offer(t.rows[i].group.Style, allColumns, run{i, len(t.rows[i].group.Children)})
	}
	for i, column := range t.box.Columns[:min(len(t.box.Columns), len(t.columns))] {
		s.offer(column, run{i, 1}, allRows)
	}
	s.offer(t.box.Style, allColumns, allRows)
	for c := range t.cells() {
		e.notesOf(c.box).border = s.halves(c.columns, c.rows)
		c.rules = s.rulesOf(c)
	}
	e.notesOf(t.box).border = s.halves(allColumns, allRows)
}
