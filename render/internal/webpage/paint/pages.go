package paint

import (
	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/page"
	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

// PageArea is where the part of a page within its margins lies on the paper (CSS Paged Media 3, §3).
type PageArea struct {
	// Size is in the drawing's pixels.
	Size shape.Point
	// Corner is in points, and Scale the points to a pixel.
	Corner shape.Point
	Scale  float64
	// Start is where in the drawing the first page's area starts, and Drop how many points lower it is on the paper than the others.
	Start, Drop float64
}

// Pages returns that many pages, without their size, each of which shows the next stretch of the drawing.
func (d *Drawing) Pages(area PageArea, count int) []page.Page {
	c := cutter{d, area, count}
	all := d.marks
	if d.canvas != nil {
		whole := shape.Rect{Y: area.Start, Width: area.Size.X, Height: area.Size.Y*float64(count) - area.Start}
		all = append(background(d.canvas.Style, frame{Rect: whole}, whole), all...)
	}
	pages := make([]page.Page, count)
	for number, marks := range c.cut(all) {
		clip := c.areaOf(number).Placed(c.placing(number))
		pages[number].Marks = []page.Mark{page.Clipped(marks, clip.Path())}
	}
	for _, link := range d.links {
		number := c.pageAt(link.Y + link.Height/2)
		link.Rect = link.Placed(c.placing(number))
		pages[number].Links = append(pages[number].Links, link)
	}
	for _, anchor := range d.anchors {
		number := c.pageAt(anchor.Y + hair)
		anchor.Y = c.placing(number).Apply(shape.Point{Y: anchor.Y}).Y
		pages[number].Anchors = append(pages[number].Anchors, anchor)
	}
	return pages
}

// hair keeps what touches a page's edge off the next page.
const hair = 0.01

type cutter struct {
	*Drawing
	PageArea
	count int
}

func (c *cutter) pageAt(y float64) int { return int(min(max(y/c.Size.Y, 0), float64(c.count-1))) }

// placing returns the transform from the drawing to one page's paper.
func (c *cutter) placing(number int) shape.Matrix { return c.showing(number, number) }

// showing returns the transform that puts one page's stretch on the paper of another.
func (c *cutter) showing(stretch, paper int) shape.Matrix {
	top := c.Corner.Y
	if paper == 0 {
		top += c.Drop
	}
	return shape.Matrix{c.Scale, 0, 0, c.Scale, c.Corner.X, top - c.areaOf(stretch).Y*c.Scale}
}

// placingFixed is placing for a box that stands on every page as on the first. One at the bottom of a taller first page moves up, or it would be lost.
func (c *cutter) placingFixed(b *box.Box, number int) shape.Matrix {
	m := c.showing(0, number)
	if number > 0 && b.Inset[style.Top].IsAuto() && !b.Inset[style.Bottom].IsAuto() {
		return m.After(shape.Translation(0, min(0, c.Start)))
	}
	return m
}

// cut returns marks by the pages that they are on, placed there.
func (c *cutter) cut(marks []page.Mark) map[int][]page.Mark {
	pages := map[int][]page.Mark{}
	for _, mark := range marks {
		if group, ok := mark.(*page.Group); ok && group.Transform == shape.Identity && c.fixed[mark] == nil {
			for number, inner := range c.cut(group.Marks) {
				part := page.Clipped(inner, group.Clip.Transformed(c.placing(number)))
				part.Transparency = group.Transparency
				pages[number] = append(pages[number], part)
			}
			continue
		}
		first, last := c.pagesOf(mark)
		for number := first; number <= last; number++ {
			m := c.placing(number)
			if fixed := c.fixed[mark]; fixed != nil {
				m = c.placingFixed(fixed, number)
			}
			pages[number] = append(pages[number], mark.Placed(m))
		}
	}
	return pages
}

// pagesOf puts text on one page alone, so that it is found once.
func (c *cutter) pagesOf(mark page.Mark) (first, last int) {
	if c.fixed[mark] != nil {
		return 0, c.count - 1
	}
	r := mark.Bounds()
	if _, isText := mark.(*page.Text); isText {
		return c.pageAt(r.Y + r.Height/2), c.pageAt(r.Y + r.Height/2)
	}
	return c.pageAt(r.Y + hair), c.pageAt(r.Bottom() - hair)
}

// areaOf returns a page's stretch of the drawing.
func (c *cutter) areaOf(number int) shape.Rect {
	if number == 0 {
		return shape.Rect{Y: c.Start, Width: c.Size.X, Height: c.Size.Y - c.Start}
	}
	return shape.Rect{Y: float64(number) * c.Size.Y, Width: c.Size.X, Height: c.Size.Y}
}
