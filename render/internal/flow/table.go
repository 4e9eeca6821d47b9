package flow

import (
	"math"

	"github.com/receiptgen/receiptgen/render/internal/layout"
)

// Widths, in characters, below which a column of words is not squeezed.
const (
	restFloor  = 10
	otherFloor = 6
)

// column is a table's column while its width is worked out.
type column struct {
	layout.Cell
	natural float64 // of its widest content, unwrapped
	rigid   float64 // of its widest amount
	width   float64
}

func (s *Setter) appendTable(bands []Band, table *layout.Table, width float64) []Band {
	if len(table.Rows) == 0 {
		return bands
	}
	gap := float64(table.Gap) * s.Cell
	shared := s.columns(table.Rows, gap, width)
	var header []Band
	for i, row := range table.Rows {
		columns := shared
		if len(row.Cells) != len(table.Rows[0].Cells) {
			columns = s.columns(table.Rows[i:i+1], gap, width)
		}
		band := s.row(table, row, columns, width)
		if band.KeepWithNext = row.Header; row.Header {
			header = append(header, band)
		} else {
			band.Header = header
		}
		bands = append(bands, band)
	}
	return bands
}

// row sets the cells side by side, or one under another where columns is nil.
func (s *Setter) row(table *layout.Table, row layout.Row, columns []column, width float64) Band {
	padding := s.points(table.Padding)
	band := Band{Height: padding, Items: make([]Item, 0, len(row.Cells)+1)}
	x := 0.0
	for i, cell := range row.Cells {
		if columns == nil {
			band.Height = band.Stack(s.Set(cell.Blocks, width), 0, band.Height)
			continue
		}
		left := x
		if s.Mirror {
			left = width - x - columns[i].width
		}
		band.Height = max(band.Height, band.Stack(s.Set(cell.Blocks, columns[i].width), left, padding))
		x += columns[i].width + float64(table.Gap)*s.Cell
	}
	band.Height += padding
	if table.Rule.A != 0 && !s.Grid {
		band.Items = append(band.Items, Item{Y: band.Height, Width: width, Shape: &Rule{Pattern: "single", Color: table.Rule}})
	}
	return band
}

// measureColumns goes by the rows that have as many cells as the first.
func (s *Setter) measureColumns(rows []layout.Row) []column {
	columns := make([]column, len(rows[0].Cells))
	for _, row := range rows {
		if len(row.Cells) != len(columns) {
			continue
		}
		for i := range columns {
			c := &columns[i]
			natural, rigid := s.extent(row.Cells[i].Blocks)
			c.Cell = rows[0].Cells[i]
			c.natural = max(c.natural, natural)
			c.rigid = max(c.rigid, rigid)
		}
	}
	return columns
}

// floor returns the least width that a column can do with.
func (s *Setter) floor(c *column) float64 {
	if c.Sizing == layout.Rest {
		return max(c.rigid, min(c.natural, restFloor*s.Cell))
	}
	return max(c.rigid, min(c.natural, otherFloor*s.Cell))
}

// columns returns the widths for rows, or nil where their cells cannot stand side by side.
func (s *Setter) columns(rows []layout.Row, gap, width float64) []column {
	columns := s.measureColumns(rows)
	room := width - gap*float64(len(columns)-1)
	free, flexible := room, 0
	for i := range columns {
		c := &columns[i]
		c.width = s.wish(c, room, gap)
		free -= c.width
		if c.Sizing == layout.Rest {
			flexible++
		}
	}
	// Unused width goes first. Only then do words wrap.
	free = squeeze(columns, free, func(c *column) float64 { return c.natural + max(0, s.Cell-gap) })
	free = squeeze(columns, free, s.floor)
	if free < -tolerance {
		return nil
	}
	s.share(columns, free, flexible)
	return columns
}

// wish returns the width that a column asks for. A column too narrow for its
// amount grows, with a space to keep it from its neighbour.
func (s *Setter) wish(c *column, room, gap float64) float64 {
	width := c.natural
	switch c.Sizing {
	case layout.Characters:
		width = float64(c.Width) * s.Cell
	case layout.Percent:
		width = s.snap(room * float64(c.Width) / 100)
	case layout.Rest:
		return s.floor(c)
	}
	if c.rigid > width+tolerance {
		return c.rigid + max(0, s.Cell-gap)
	}
	return width
}

// squeeze narrows columns towards a floor, the roomiest first, until nothing is lacking.
func squeeze(columns []column, free float64, floor func(*column) float64) float64 {
	for free < -tolerance {
		var roomiest *column
		spare := tolerance
		for i := range columns {
			if c := &columns[i]; c.Sizing != layout.Rest && c.width-floor(c) > spare {
				roomiest = c
				spare = c.width - floor(c)
			}
		}
		if roomiest == nil {
			break
		}
		taken := min(spare, -free)
		roomiest.width -= taken
		free += taken
	}
	return free
}

// share gives the flexible columns equal widths, as far as their floors allow.
func (s *Setter) share(columns []column, free float64, flexible int) {
	pool := free
	for i := range columns {
		if columns[i].Sizing == layout.Rest {
			pool += columns[i].width
		}
	}
	for i := range columns {
		if c := &columns[i]; c.Sizing == layout.Rest {
			extra := min(free, max(0, s.snap(pool/float64(flexible))-c.width))
			c.width += extra
			free -= extra
			flexible--
			pool -= c.width
		}
	}
}

func (s *Setter) snap(width float64) float64 {
	if s.Grid {
		return math.Floor(width)
	}
	return width
}

// extent returns how wide blocks are unwrapped, and how wide their widest amount is.
func (s *Setter) extent(blocks []layout.Block) (natural, rigid float64) {
	for _, block := range blocks {
		var n, r float64
		switch block := block.(type) {
		case *layout.Paragraph:
			n, r = s.paragraphExtent(block)
		case *layout.Box:
			n, r = s.extent(block.Blocks)
			n += 2 * s.points(block.Padding)
			r += 2 * s.points(block.Padding)
		case *layout.Stamp:
			n, _ = s.naturalWidth(s.stampText(block).Spans)
			n += s.points(2 * stampSides)
		case *layout.Table:
			n, r = s.tableExtent(block)
		case *layout.Image:
			n = s.imageExtent(block)
		case *layout.Barcode:
			n = 3 * restFloor * s.Cell
		}
		natural = max(natural, n)
		rigid = max(rigid, r)
	}
	return natural, rigid
}

func (s *Setter) paragraphExtent(p *layout.Paragraph) (natural, rigid float64) {
	spans := s.finalSpans(p)
	natural, _ = s.naturalWidth(spans)
	for i := range spans {
		if spans[i].Role == layout.Amount {
			rigid = max(rigid, s.Measure(spans[i].Text, spans[i].Style))
		}
	}
	return natural, rigid
}

// tableExtent counts a table as rigid up to the width that keeps its cells side
// by side, so that the row around it gives way first.
func (s *Setter) tableExtent(table *layout.Table) (natural, rigid float64) {
	if len(table.Rows) == 0 {
		return 0, 0
	}
	columns := s.measureColumns(table.Rows)
	for i := range columns {
		natural += columns[i].natural
		rigid += s.floor(&columns[i])
	}
	gaps := float64(table.Gap*(len(columns)-1)) * s.Cell
	return natural + gaps, rigid + gaps
}
