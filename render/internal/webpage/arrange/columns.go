package arrange

import (
	"slices"

	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
)

// The widths of a table's columns: CSS Tables 3, §3.8 and §3.9.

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
		c.maxContent = width
		c.isConstrained = true
	}
	bounds := e.widthBounds(b, indefinite, 0)
	c.minContent = bounds.clamp(c.minContent)
	c.maxContent = max(c.minContent, bounds.clamp(c.maxContent))
	return c
}

// meet takes in a cell that spans this column alone. A fixed width counts for more than any content's.
func (c *column) meet(other column) {
	c.minContent = max(c.minContent, other.minContent)
	switch {
	case c.isConstrained == other.isConstrained:
		c.maxContent = max(c.maxContent, other.maxContent)
	case other.isConstrained:
		c.maxContent = other.maxContent
	}
	c.maxContent = max(c.maxContent, c.minContent)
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
		t.columns[i] = column{extent{maxContent: max(0, width)}, s.Width.Percent, width > 0}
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
					own.maxContent = (asked.maxContent - t.spacing.X*(count-1)) / count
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
			weights[i] = max(c.maxContent, tolerance)
		}
	}
	minContent, maxContent := widthsFor(spanned, asked.minContent, true), widthsFor(spanned, asked.maxContent, asked.isConstrained)
	for i, share := range shares(max(0, asked.percent), weights) {
		c := &spanned[i]
		c.percent += share
		c.minContent = max(c.minContent, minContent[i])
		c.maxContent = max(c.minContent, c.maxContent, maxContent[i])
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
				return max(c.minContent, c.percent*width/100)
			case guess >= 2 && c.isConstrained, guess == 3:
				return c.maxContent
			}
			return c.minContent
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
		func(c column) (float64, bool) { return c.maxContent, !c.isConstrained && c.percent == 0 },
		func(c column) (float64, bool) { return 1, !c.isConstrained && c.percent == 0 },
		func(c column) (float64, bool) { return max(c.maxContent, tolerance), mustFill && c.percent == 0 },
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
	widths := eachColumn(all, func(c column) float64 { return c.maxContent })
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
		x = extent{x.minContent + c.minContent, x.maxContent + c.maxContent}
		percents += c.percent
		if c.percent > 0 {
			needed = max(needed, c.maxContent*100/c.percent)
		} else {
			others += c.maxContent
		}
	}
	if withPercentages {
		x.maxContent = css.Bounded(max(x.maxContent, needed, others*100/max(100-percents, 1e-6)))
	}
	if t.isFixed() {
		x.minContent = sum(eachColumn(t.columns, func(c column) float64 { return c.maxContent }))
	}
	x = x.plus(e.aroundColumns(t, 0))
	for _, child := range b.Children {
		if child.Kind == box.Block {
			x.minContent = max(x.minContent, e.contributionOf(child).minContent)
		}
	}
	return x
}
