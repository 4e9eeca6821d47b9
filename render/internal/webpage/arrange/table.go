package arrange

import (
	"cmp"
	"slices"

	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
	"github.com/receiptgen/receiptgen/render/internal/webpage/dom"
)

// The heights of a table's rows: CSS Tables 3, §3.10.

// tableLayout is a table that is being laid out at a width.
type tableLayout struct {
	*Engine
	*Fragment
	grid      *table
	starts    []float64 // of each column and of the end, from the first
	cells     [][]Fragment
	heights   []float64 // of the rows
	baselines []float64
	y         float64
}

func (e *Engine) table(f *Fragment, r request) {
	t := &tableLayout{Engine: e, Fragment: f, grid: e.tableOf(f.Box)}
	f.Flow = Stacked
	f.Part = &TablePart{Spacing: t.grid.spacing.Y}
	t.sizeColumns(r.base.X)
	t.layOutCells()
	t.addCaptions("top")
	f.Part.Captions[top] = t.y
	t.growRows(r)
	t.y += f.Frame()[top]
	t.addRows()
	t.y += f.Frame()[bottom]
	t.y = max(t.y, e.definiteHeight(f, r))
	end := t.y
	t.addCaptions("bottom")
	f.Part.Captions[bottom] = t.y - end
	f.Height = t.y
}

func (t *tableLayout) sizeColumns(base float64) {
	t.measureColumns(t.grid)
	available := max(0, t.Width-t.aroundColumns(t.grid, base))
	widths := widthsFor(t.grid.columns, available, true)
	if t.grid.isFixed() {
		widths = fixedWidthsFor(t.grid.columns, available)
	}
	t.starts = make([]float64, len(widths)+1)
	for i, width := range widths {
		t.starts[i+1] = t.starts[i] + width + t.grid.spacing.X
	}
}

func (t *tableLayout) spanWidth(r run) float64 {
	return max(0, t.starts[r.end()]-t.starts[r.start]-t.grid.spacing.X)
}

func alignsBaseline(cell *box.Box) bool {
	return !slices.Contains([]string{"top", "middle", "bottom"}, cell.VerticalAlign.Keyword)
}

// layOutCells finds the least height of each row.
func (t *tableLayout) layOutCells() {
	count := len(t.grid.rows)
	t.cells, t.heights, t.baselines = make([][]Fragment, count), make([]float64, count), make([]float64, count)
	for i, row := range t.grid.rows {
		t.heights[i] = max(0, row.box.Height.Resolve(indefinite))
		t.cells[i] = make([]Fragment, len(row.cells))
		for j, c := range row.cells {
			f := &t.cells[i][j]
			*f = t.layOut(c.box, request{width: t.spanWidth(c.columns), height: indefinite, base: shape.Point{X: t.Width, Y: indefinite}, ignoresHeight: true})
			if alignsBaseline(c.box) && len(f.Children) > 0 {
				t.baselines[i] = max(t.baselines[i], cellBaseline(f))
			}
		}
	}
	for _, isSpanning := range []bool{false, true} {
		for i, row := range t.grid.rows {
			for j, c := range row.cells {
				if isSpanning == (c.rows.count > 1) {
					t.makeRoom(c.rows, t.neededBy(&t.cells[i][j], i))
				}
			}
		}
	}
}

func cellBaseline(f *Fragment) float64 {
	if f.hasBaseline {
		return f.firstBaseline
	}
	return f.Height - f.Frame()[bottom]
}

// neededBy takes a cell's height for its least. In quirks mode that holds the frame too.
func (t *tableLayout) neededBy(f *Fragment, row int) float64 {
	frame := f.Frame().Down()
	if t.mode == dom.Quirks {
		frame = 0
	}
	needed := f.Height
	if alignsBaseline(f.Box) && len(f.Children) > 0 {
		needed += t.baselines[row] - cellBaseline(f)
	}
	return max(needed, outerSize(f.Box, &f.Box.Height, indefinite, frame))
}

func (t *tableLayout) spanHeight(r run) float64 {
	return sum(t.heights[r.start:r.end()]) + t.grid.spacing.Y*float64(r.count-1)
}

// makeRoom grows some rows to a height together, in proportion, and by choice those without a height of their own.
func (t *tableLayout) makeRoom(r run, height float64) {
	lacking := height - t.spanHeight(r)
	if lacking <= 0 {
		return
	}
	weights := make([]float64, r.count)
	for i, row := range t.grid.rows[r.start:r.end()] {
		weights[i] = t.heights[r.start+i] + 1e-3
		hasHeight := !row.box.Height.IsAuto() || slices.ContainsFunc(row.cells, func(c cell) bool { return c.rows.count == 1 && !c.box.Height.IsAuto() })
		if hasHeight || row.group.Display != "table-row-group" && r.count == len(t.heights) {
			weights[i] *= 1e-9
		}
	}
	for i, share := range shares(lacking, weights) {
		t.heights[r.start+i] += share
	}
}

// growRows makes the rows fill a table that has a height.
func (t *tableLayout) growRows(r request) {
	height := t.definiteHeight(t.Fragment, r)
	if r.height != indefinite {
		height -= t.y
	}
	if !r.ignoresHeight {
		height = max(height, t.heightBounds(t.Box, r.base).minSize)
	}
	if len(t.heights) > 0 {
		t.makeRoom(run{0, len(t.heights)}, height-t.Frame().Down()-2*t.grid.spacing.Y)
	}
}

func (t *tableLayout) addCaptions(side string) {
	base := shape.Point{X: t.Width, Y: indefinite}
	for _, b := range t.Box.Children {
		if b.Kind != box.Block || b.CaptionSide != side {
			continue
		}
		caption := t.layOut(b, request{width: t.widthOf(b, base, t.Width, true), height: indefinite, base: base})
		caption.X = offsetIn(t.Width, &caption, t.Box.Style)
		caption.Y = t.y + caption.Margin[top]
		t.y = caption.Bottom() + caption.Margin[bottom]
		t.Children = append(t.Children, caption)
	}
}

func (t *tableLayout) addRows() {
	spacing := t.grid.spacing
	area := shape.Rect{X: t.Frame()[left] + spacing.X, Width: max(0, t.Width-t.Frame().Across()-2*spacing.X)}
	for i := 0; i < len(t.grid.rows); {
		b := t.grid.rows[i].group
		area.Y = t.y + spacing.Y
		group := Fragment{Box: b, Rect: area, Flow: Stacked, Children: make([]Fragment, len(b.Children))}
		at := 0.0
		for j := range group.Children {
			group.Children[j] = t.row(i, shape.Rect{Y: at, Width: area.Width, Height: t.heights[i]})
			at += t.heights[i] + spacing.Y
			i++
		}
		group.Height = at - spacing.Y
		group.takeBaselines(&group.Children[0])
		t.takeBaselines(&group)
		t.Children = append(t.Children, group)
		t.y = group.Bottom()
	}
	if len(t.grid.rows) > 0 {
		t.y += spacing.Y
	}
}

func (t *tableLayout) row(i int, area shape.Rect) Fragment {
	row := Fragment{Box: t.grid.rows[i].box, Rect: area, Flow: SideBySide, Children: t.cells[i], hasBaseline: true}
	row.firstBaseline = cmp.Or(t.baselines[i], area.Height)
	row.lastBaseline = row.firstBaseline
	parts := make([]TablePart, len(row.Children))
	for j, c := range t.grid.rows[i].cells {
		f, height := &row.Children[j], t.spanHeight(c.rows)
		if slices.ContainsFunc(c.box.Children, func(b *box.Box) bool { return b.Height.HasPercent }) && !c.box.Height.IsAuto() {
			*f = t.layOut(c.box, request{width: f.Width, height: height, base: shape.Point{X: t.Width, Y: indefinite}})
		}
		parts[j] = TablePart{Rules: c.rules, RowSpan: c.rows.count, Lowered: t.baselines[i] - cellBaseline(f)}
		if !alignsBaseline(c.box) {
			parts[j].Lowered = (height - f.Height) * map[string]float64{"middle": 0.5, "bottom": 1}[c.box.VerticalAlign.Keyword]
		}
		if c.columns.start < len(t.Box.Columns) {
			parts[j].Column = t.Box.Columns[c.columns.start]
		}
		f.Part = &parts[j]
		f.lower(f.Part.Lowered)
		f.Margin = Edges{}
		f.Height = height
		f.X = fromStart(t.Box.Style, area, t.starts[c.columns.start], f.Width)
	}
	return row
}
