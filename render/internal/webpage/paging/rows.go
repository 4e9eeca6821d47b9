package paging

import (
	"math"
	"slices"

	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/render/internal/webpage/arrange"
	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

// sideBySide parts each child by itself, and makes the row as tall as they then are.
func (p *Pager) sideBySide(row *fragment, y float64) {
	height, pageEnd := row.Height, p.endOf(p.pageOf(y))
	var stretched []*fragment
	for i := range row.Children {
		child := &row.Children[i]
		end := outerBottom(child)
		if math.Abs(end-height) < tolerance && child.Flow != arrange.Whole {
			stretched = append(stretched, child)
		}
		if isKind(child, box.Cell) && y+end > pageEnd {
			raise(child)
		}
		if !child.IsOutOfFlow() {
			p.loose(child, y)
		}
		if end < height+tolerance { // else it spans later rows
			row.Height = max(row.Height, outerBottom(child))
		}
	}
	for _, child := range stretched {
		child.Height += row.Height - outerBottom(child)
	}
}

func outerBottom(f *fragment) float64 { return f.Bottom() + f.Margin[style.Bottom] }

// raise puts the content of a cell that is parted back at its top.
func raise(cell *fragment) {
	for i := range cell.Children {
		cell.Children[i].Y -= cell.Part.Lowered
	}
	cell.Part.Lowered = 0
}

// spanner is a cell or a grid item that reaches into later rows.
type spanner struct {
	row, item *fragment
	end       float64 // in the rows' parent, before any was moved
}

// noteSpanners comes before a row is moved.
func (s *stacker) noteSpanners(row *fragment) {
	for i := 0; i < len(row.Children) && row.Flow == arrange.SideBySide; i++ {
		if item := &row.Children[i]; outerBottom(item) >= row.Height+tolerance {
			s.spanners = append(s.spanners, spanner{row, item, row.Y + outerBottom(item)})
		}
	}
}

// holdSpanners makes a parted row, which used to end at end, tall enough for those that end in it.
func (s *stacker) holdSpanners(row *fragment, end float64) {
	endsHere := func(open spanner) bool { return open.end < end+tolerance }
	for _, open := range s.spanners {
		if endsHere(open) {
			row.Height = max(row.Height, open.row.Y+outerBottom(open.item)-row.Y)
		}
	}
	s.spanners = slices.DeleteFunc(s.spanners, endsHere)
}

// fitCells lets each cell of a group at y reach the end of the last of its rows again.
func (p *Pager) fitCells(group *fragment, y float64) {
	for i, row := range group.Children {
		for j := range row.Children {
			cell := &row.Children[j]
			cell.Height = group.Children[i+cell.Part.RowSpan-1].Bottom() - row.Y
			cell.Part.Gaps = p.gapsIn(cell, y+row.Y)
		}
	}
}

// gapsIn returns the stretches of a parted cell at y that repeated rows take, from its top.
func (p *Pager) gapsIn(cell *fragment, y float64) (gaps [][2]float64) {
	for page := p.pageOf(y); p.header+p.footer > 0 && p.endOf(page) < y+cell.Height && page < limit.HTMLPages; page++ {
		gaps = append(gaps, [2]float64{p.endOf(page) - y, p.startOf(page+1) - y})
	}
	return gaps
}
