package paging

import (
	"iter"
	"slices"

	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

// repeated returns a table's header or footer where it is to stand on each page, or nil.
func repeated(table *fragment, display string, tallest float64) *fragment {
	if !isKind(table, box.Table) {
		return nil
	}
	i := slices.IndexFunc(table.Children, func(group fragment) bool { return group.Box.Display == display })
	if i < 0 || table.Children[i].Box.BreakInside != "avoid" || table.Children[i].Height > tallest {
		return nil
	}
	return &table.Children[i]
}

// table keeps room on each page for the header and the footer, and puts copies of them there.
func (p *Pager) table(f *fragment, y, tail float64) {
	tallest := p.room() / 4
	header, footer := repeated(f, "table-header-group", tallest), repeated(f, "table-footer-group", tallest)
	p.makeRoomForRepeats(f, y, header, footer)
	inner := *p
	inner.stack(f, y, tail, func(child *fragment) {
		inner = *p
		if child.Box.Kind != box.RowGroup || child == header {
			return
		}
		if header != nil {
			inner.header += aboveHeader(f) + header.Height + f.Part.Spacing
		}
		if footer != nil && child != footer {
			inner.footer += footerRoom(f, footer)
		}
	})
	p.partRules(f, y, header != nil, footer != nil)
	if header != nil || footer != nil {
		p.repeat(f, y, header, footer)
	}
}

// makeRoomForRepeats moves all of a table's content to the next page, where its header and footer alone would fill this one.
func (p *Pager) makeRoomForRepeats(table *fragment, y float64, repeats ...*fragment) {
	needed := 0.0
	for _, group := range repeats {
		if group != nil {
			needed += group.Height
		}
	}
	page := p.pageOf(y)
	if needed == 0 || y+table.Children[0].Y+needed < p.endOf(page) {
		return
	}
	distance := max(0, p.startOf(page+1)-y-table.Children[0].Y)
	for i := range table.Children {
		table.Children[i].Y += distance
	}
	table.Height += distance
}

// repeat puts a copy of the header above the rows of each later page, and one of the footer below those of each earlier one.
// Either may be nil. They are painted in the order in which they are read.
func (p *Pager) repeat(table *fragment, y float64, header, footer *fragment) {
	ends := p.rowEnds(table, y)
	var headers, footers []fragment
	for i := 1; i < len(ends); i++ {
		if header != nil {
			headers = append(headers, copyAt(header, p.startOf(p.lastPageOf(ends[i]))+aboveHeader(table)-y))
		}
		if footer != nil {
			lowest := p.endOf(p.lastPageOf(ends[i-1])) - footerRoom(table, footer)
			made := copyAt(footer, min(ends[i-1], lowest)+table.Part.Spacing-y)
			takeRules(&made.Children[0], style.Top, false)
			footers = append(footers, made)
		}
	}
	table.Children = slices.Concat(headers, table.Children, footers)
}

// partRules gives a collapsed border to both of the rows between which a page ends. Each has half, unless rows are repeated beside it.
func (p *Pager) partRules(table *fragment, y float64, hasHeader, hasFooter bool) {
	var above *fragment
	var abovePage float64
	for row, top := range rowsOf(table, y) {
		if above != nil && p.pageOf(top) > abovePage {
			takeRules(above, style.Bottom, !hasFooter)
			takeRules(row, style.Top, !hasHeader)
		}
		above = row
		abovePage = p.lastPageOf(top + row.Height)
	}
}

// takeRules has a row's cells draw the collapsed borders at one side themselves.
func takeRules(row *fragment, side int, isHalved bool) {
	for i := range row.Children {
		cell := &row.Children[i]
		if cell.Part.Rules == nil || (side == style.Bottom && cell.Part.RowSpan > 1) {
			continue
		}
		part, rules := *cell.Part, *cell.Part.Rules
		rules[side].IsNeighbours = false
		rules[side].IsHalved = isHalved
		part.Rules = &rules
		cell.Part = &part
	}
}

// rowsOf yields the rows of a table at y, each with its top.
func rowsOf(table *fragment, y float64) iter.Seq2[*fragment, float64] {
	return func(yield func(*fragment, float64) bool) {
		for _, group := range table.Children {
			for i := 0; i < len(group.Children) && group.Box.Kind == box.RowGroup; i++ {
				if !yield(&group.Children[i], y+group.Y+group.Children[i].Y) {
					return
				}
			}
		}
	}
}

// aboveHeader returns the room above a repeated header: the outer half of a collapsed border.
func aboveHeader(table *fragment) float64 {
	if table.Box.BorderCollapse == "collapse" {
		return table.Border[style.Top]
	}
	return 0
}

// footerRoom returns what a repeated footer takes of a page, with the outer half of a collapsed border.
func footerRoom(table, footer *fragment) float64 {
	if table.Box.BorderCollapse == "collapse" {
		return footer.Height + table.Border[style.Bottom]
	}
	return footer.Height + 2*table.Part.Spacing
}

// rowEnds returns where a table's rows end on each page, from the first that has some.
func (p *Pager) rowEnds(table *fragment, y float64) (ends []float64) {
	var firstPage float64
	for row, top := range rowsOf(table, y) {
		if ends == nil {
			firstPage = p.pageOf(top)
		}
		bottom := top + max(row.Height, childrenEnd(row))
		for page := max(p.pageOf(top), firstPage); page <= min(p.lastPageOf(bottom), limit.HTMLPages); page++ {
			for len(ends) <= int(page-firstPage) {
				ends = append(ends, min(bottom, (firstPage+float64(len(ends))+1)*p.Height))
			}
			end := &ends[int(page-firstPage)]
			*end = max(*end, min(bottom, (page+1)*p.Height))
		}
	}
	return ends
}

func copyAt(f *fragment, y float64) fragment {
	made := *f
	made.Y = y
	made.Children = make([]fragment, len(f.Children))
	for i := range f.Children {
		made.Children[i] = copyAt(&f.Children[i], f.Children[i].Y)
	}
	return made
}
