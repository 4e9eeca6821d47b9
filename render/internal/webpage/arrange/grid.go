package arrange

import (
	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

// Grid layout: CSS Grid 2, §11 and §12.1.

// gridOf returns a grid's items in their areas, and its tracks before they are sized. Either of size may be indefinite.
func (e *Engine) gridOf(b *box.Box, size shape.Point) (items []gridItem, axes [2]*tracks) {
	sizes := [2]float64{size.X, size.Y}
	gaps := [2]float64{b.ColumnGap.Of(max(0, size.X)), b.RowGap.Of(max(0, size.Y))}
	var explicit [2][]style.Track
	var counts [2]int
	if areas := b.Grid.Areas; areas != nil {
		counts = [2]int{len(areas[0]), len(areas)}
	}
	for axis := range axes {
		explicit[axis] = explicitTracks(&b.Grid.Templates[axis], sizes[axis], gaps[axis], len(b.Children))
		counts[axis] = max(counts[axis], len(explicit[axis]))
	}
	items, counts = e.placeItems(b, counts)
	for axis := range axes {
		axes[axis] = newTracks(explicit[axis], b.Grid.Auto[axis], counts[axis], sizes[axis], gaps[axis])
	}
	return items, axes
}

func (e *Engine) columnDemands(items []gridItem) []demand {
	demands := make([]demand, len(items))
	for i, item := range items {
		b := item.box
		d := demand{run: item.area[columns], extent: e.contributionOf(b)}
		d.minimum = d.minContent
		if (b.Clips() || !b.MinWidth.IsAuto()) && b.Width.Resolve(indefinite) == indefinite {
			d.minimum = e.widthBounds(b, indefinite, 0).minSize + marginOf(b, 0).Across()
		}
		demands[i] = d
	}
	return demands
}

func (e *Engine) gridExtent(b *box.Box) extent {
	widthAt := func(available float64) float64 {
		items, axes := e.gridOf(b, noBase)
		axes[columns].fit(e.columnDemands(items), available)
		return axes[columns].lengthOf(axes[columns].all())
	}
	return extent{widthAt(0), widthAt(indefinite)}
}

// gridCell is an item that is laid out in its columns.
type gridCell struct {
	gridItem
	Fragment
	request request
}

func (e *Engine) grid(f *Fragment, r request) {
	b, base := f.Box, e.innerBase(f, r)
	items, axes := e.gridOf(b, base)
	axes[columns].fit(e.columnDemands(items), base.X)
	axes[columns].align(logical(b.JustifyContent, &b.Inherited), base.X)
	cells := make([]gridCell, len(items))
	for i, item := range items {
		cells[i] = e.inColumns(item, f, axes[columns])
	}
	baselines := sharedBaselines(cells, b)
	demands := rowDemands(cells, b, baselines)
	axes[rows].fit(demands, base.Y)
	content := axes[rows].lengthOf(axes[rows].all())
	e.settleHeight(f, r, content)
	if height := f.content().Height; base.Y == indefinite && height > content { // min-height has made room for flexible rows
		axes[rows].fit(demands, height)
	}
	axes[rows].align(b.AlignContent, f.content().Height)
	f.Flow = Stacked
	f.Children = make([]Fragment, len(axes[rows].list))
	for i, row := range axes[rows].list {
		f.Children[i] = Fragment{Rect: shape.Rect{Y: f.content().Y + row.start, Width: f.Width, Height: row.size}, Flow: SideBySide}
	}
	for _, cell := range cells {
		row := &f.Children[cell.area[rows].start]
		row.Children = append(row.Children, e.inRows(cell, b, axes[rows], baselines))
		if !row.hasBaseline {
			row.takeBaselines(&row.Children[len(row.Children)-1])
		}
	}
	if len(f.Children) > 0 {
		f.takeBaselines(&f.Children[0])
	}
	addPlaceholders(f)
}

// inColumns lays an item out at the width of its area, and gives it its X.
func (e *Engine) inColumns(item gridItem, grid *Fragment, all *tracks) gridCell {
	b, s := item.box, grid.Box.Style
	start, width := all.areaOf(item.area[columns])
	alignment := logical(alignmentOf(b.JustifySelf, s.JustifyItems), &s.Inherited)
	_, isAuto := autoOffset(b, left, right, 0)
	r := request{height: indefinite, base: shape.Point{X: width, Y: indefinite}}
	r.width = e.widthOf(b, r.base, width, alignment == "stretch" && !isAuto)
	if b.Kind == box.Table && b.Width.IsAuto() && alignment == "stretch" && !isAuto {
		r.width = max(r.width, width-marginOf(b, width).Across())
	}
	f := e.layOut(b, r)
	free := width - f.Width - f.Margin.Across()
	offset, _ := autoOffset(b, s.Start(), s.End(), free)
	if !isAuto {
		offset = offsetOf(alignment, free)
	}
	f.place(grid.content(), s.Start(), start+offset)
	return gridCell{item, f, r}
}

func (c *gridCell) alignment(grid *box.Box) string {
	return alignmentOf(c.box.AlignSelf, grid.AlignItems)
}

// sharedBaselines returns, by row, the lowest baseline of the items that are aligned by theirs.
func sharedBaselines(cells []gridCell, grid *box.Box) map[int]float64 {
	baselines := map[int]float64{}
	for i := range cells {
		if c := &cells[i]; c.alignment(grid) == "baseline" {
			baselines[c.area[rows].start] = max(baselines[c.area[rows].start], c.Margin[top]+c.baseline())
		}
	}
	return baselines
}

// shim returns how far an item is moved down to its row's baseline.
func (c *gridCell) shim(grid *box.Box, baselines map[int]float64) float64 {
	if c.alignment(grid) != "baseline" {
		return 0
	}
	return baselines[c.area[rows].start] - c.Margin[top] - c.baseline()
}

func rowDemands(cells []gridCell, grid *box.Box, baselines map[int]float64) []demand {
	demands := make([]demand, len(cells))
	for i := range cells {
		c := &cells[i]
		height := c.shim(grid, baselines) + c.Height + c.Margin.Down()
		demands[i] = demand{c.area[rows], height, extent{height, height}}
	}
	return demands
}

// inRows returns an item at its height, and at its place in the first of its rows.
func (e *Engine) inRows(c gridCell, grid *box.Box, all *tracks, baselines map[int]float64) Fragment {
	b, f := c.box, c.Fragment
	_, height := all.areaOf(c.area[rows])
	c.request.base.Y = height
	_, isAuto := autoOffset(b, top, bottom, 0)
	switch {
	case b.Height.HasPercent:
		f = e.layOut(b, c.request)
	case c.alignment(grid) == "stretch" && b.Height.IsAuto() && !isAuto && b.Kind != box.Replaced && b.AspectRatio == 0:
		f = e.stretched(f, c.request, e.heightBounds(b, c.request.base).clamp(height-f.Margin.Down()))
	}
	free := height - f.Height - f.Margin.Down()
	offset, _ := autoOffset(b, top, bottom, free)
	if !isAuto {
		offset = offsetOf(c.alignment(grid), free) + c.shim(grid, baselines)
	}
	f.X = c.X
	f.Y = f.Margin[top] + offset
	return f
}
