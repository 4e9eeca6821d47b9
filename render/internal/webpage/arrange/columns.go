package arrange

import (
	"slices"

	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
)

// column is what a table's cells ask of one of its columns, as CSS Tables 3 measures it.
type column struct {
	extent
	percent       float64
	isConstrained bool // it has a fixed width
}

// columnOf returns what a cell asks by itself.
func (e *Engine) columnOf(b *box.Box, isFixed bool) column {
	frame := e.wholeFrameOf(b, 0).Across()
	c := column{extent: extent{frame, frame}, percent: b.Width.Percent}
	if !isFixed {
		c.extent = e.extentOf(b)
	}
	if width := outerSize(b, &b.Width, indefinite, frame); width != indefinite {
		c.most = width
		c.isConstrained = true
	}
	bounds := e.widthBounds(b, indefinite, 0)
	c.least = bounds.clamp(c.least)
	c.most = max(c.least, bounds.clamp(c.most))
	return c
}

// meet takes in a cell that spans this column alone. A fixed width counts for more than any content's.
func (c *column) meet(other column) {
	c.least = max(c.least, other.least)
	switch {
	case c.isConstrained == other.isConstrained:
		c.most = max(c.most, other.most)
	case other.isConstrained:
		c.most = other.most
	}
	c.most = max(c.most, c.least)
	c.isConstrained = c.isConstrained || other.isConstrained
	c.percent = max(c.percent, other.percent)
}

func (e *Engine) measureColumns(t *table) {
	if t.hasExtents {
		return
	}
	t.hasExtents = true
	for i, s := range t.box.Columns[:min(len(t.box.Columns), len(t.columns))] {
		width := s.Width.Resolve(indefinite)
		t.columns[i] = column{extent{most: max(0, width)}, s.Width.Percent, width > 0}
	}
	if t.isFixed() {
		e.measureFirstRow(t)
		return
	}
	var spanning []*cell
	for c := range t.cells() {
		if c.columns.count == 1 {
			t.columns[c.columns.start].meet(e.columnOf(c.box, false))
		} else {
			spanning = append(spanning, c)
		}
	}
	slices.SortStableFunc(spanning, func(a, b *cell) int { return a.columns.count - b.columns.count })
	for _, c := range spanning {
		asked := e.columnOf(c.box, false)
		asked.extent = asked.plus(-t.spacing.X * float64(c.columns.count-1))
		spread(asked, t.columns[c.columns.start:c.columns.end()])
	}
	left := 100.0
	for i := range t.columns {
		t.columns[i].percent = min(t.columns[i].percent, left)
		left -= t.columns[i].percent
	}
}

// measureFirstRow is for a fixed layout, in which no content counts.
func (e *Engine) measureFirstRow(t *table) {
	for c := range t.cells() {
		if c.rows.start > 0 {
			return
		}
		asked, count := e.columnOf(c.box, true), float64(c.columns.count)
		for i := c.columns.start; i < c.columns.end(); i++ {
			if own := &t.columns[i]; !own.isConstrained && own.percent == 0 {
				*own = column{percent: asked.percent / count, isConstrained: asked.isConstrained}
				if asked.isConstrained {
					own.most = (asked.most - t.spacing.X*(count-1)) / count
				}
			}
		}
	}
}

// spread shares what a cell asks among the columns that it spans.
func spread(asked column, spanned []column) {
	weights := make([]float64, len(spanned))
	for i, c := range spanned {
		asked.percent -= c.percent
		if c.percent == 0 {
			weights[i] = max(c.most, tolerance)
		}
	}
	least, most := widthsFor(spanned, asked.least, true), widthsFor(spanned, asked.most, asked.isConstrained)
	for i, share := range shares(max(0, asked.percent), weights) {
		c := &spanned[i]
		c.percent += share
		c.least = max(c.least, least[i])
		c.most = max(c.least, c.most, most[i])
	}
}

// shares parts an amount by weights. Where all are 0, nobody gets any.
func shares(amount float64, weights []float64) []float64 {
	parts, total := make([]float64, len(weights)), sum(weights)
	for i, weight := range weights {
		if total > 0 {
			parts[i] = amount * weight / total
		}
	}
	return parts
}

func sum(lengths []float64) (total float64) {
	for _, length := range lengths {
		total += length
	}
	return total
}

func eachColumn(all []column, value func(column) float64) []float64 {
	values := make([]float64, len(all))
	for i, c := range all {
		values[i] = value(c)
	}
	return values
}

// widthsFor shares a width among columns. Those with a percentage get theirs first, then
// those with a fixed width, and then the others. Only with mustFill do the fixed ones grow past that.
func widthsFor(all []column, width float64, mustFill bool) []float64 {
	var smaller []float64
	for guess := range 4 {
		larger := eachColumn(all, func(c column) float64 {
			switch {
			case guess >= 1 && c.percent > 0:
				return max(c.least, c.percent*width/100)
			case guess >= 2 && c.isConstrained, guess == 3:
				return c.most
			}
			return c.least
		})
		if sum(larger) >= width {
			return between(smaller, larger, width)
		}
		smaller = larger
	}
	for i, share := range shares(width-sum(smaller), surplusWeights(all, mustFill)) {
		smaller[i] += share
	}
	return smaller
}

func between(smaller, larger []float64, width float64) []float64 {
	if smaller == nil {
		return larger
	}
	share := (width - sum(smaller)) / (sum(larger) - sum(smaller))
	for i := range smaller {
		smaller[i] += share * (larger[i] - smaller[i])
	}
	return smaller
}

// surplusWeights say which columns take what is left when all have what they ask.
func surplusWeights(all []column, mustFill bool) []float64 {
	for _, weigh := range []func(column) (weight float64, counts bool){
		func(c column) (float64, bool) { return c.most, !c.isConstrained && c.percent == 0 },
		func(c column) (float64, bool) { return 1, !c.isConstrained && c.percent == 0 },
		func(c column) (float64, bool) { return max(c.most, tolerance), mustFill && c.percent == 0 },
	} {
		weights := eachColumn(all, func(c column) float64 {
			if weight, counts := weigh(c); counts {
				return weight
			}
			return 0
		})
		if sum(weights) > 0 {
			return weights
		}
	}
	return eachColumn(all, func(c column) float64 { return c.percent })
}

// fixedWidthsFor gives what the columns with a width leave to the others, in equal parts.
func fixedWidthsFor(all []column, width float64) []float64 {
	widths := eachColumn(all, func(c column) float64 { return c.most })
	percents := eachColumn(all, func(c column) float64 { return c.percent * width / 100 })
	for i, share := range shares(min(sum(percents), max(0, width-sum(widths))), percents) {
		widths[i] += share
	}
	for i, share := range shares(max(0, width-sum(widths)), surplusWeights(all, true)) {
		widths[i] += share
	}
	return widths
}

// aroundColumns returns what a table's frame and spacing take of its width.
func (e *Engine) aroundColumns(t *table, base float64) float64 {
	around := e.wholeFrameOf(t.box, base).Across()
	if len(t.columns) > 0 {
		around += t.spacing.X * float64(len(t.columns)+1)
	}
	return around
}

// tableExtent may also make the table wide enough that each column's percentage holds its content.
func (e *Engine) tableExtent(b *box.Box, withPercentages bool) (x extent) {
	t := e.tableOf(b)
	e.measureColumns(t)
	others, percents, needed := 0.0, 0.0, 0.0
	for _, c := range t.columns {
		x = extent{x.least + c.least, x.most + c.most}
		percents += c.percent
		if c.percent > 0 {
			needed = max(needed, c.most*100/c.percent)
		} else {
			others += c.most
		}
	}
	if withPercentages {
		x.most = css.Bounded(max(x.most, needed, others*100/max(100-percents, 1e-6)))
	}
	if t.isFixed() {
		x.least = sum(eachColumn(t.columns, func(c column) float64 { return c.most }))
	}
	x = x.plus(e.aroundColumns(t, 0))
	for _, child := range b.Children {
		if child.Kind == box.Block {
			x.least = max(x.least, e.contributionOf(child).least)
		}
	}
	return x
}
