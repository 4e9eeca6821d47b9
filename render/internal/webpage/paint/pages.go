package paint

import (
	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/fonts"
	"github.com/receiptgen/receiptgen/render/internal/page"
	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

// Sheet is where a page's area lies on the paper.
type Sheet struct {
	// Area is in the drawing's pixels.
	Area shape.Point
	// Corner is in points, and Scale the points to a pixel.
	Corner shape.Point
	Scale  float64
	// Start is where in the drawing the first page's area starts, and Drop how many points lower it is on the paper than the others.
	Start, Drop float64
}

// Pages returns the marks of that many pages, each of which shows the next stretch of the drawing.
func (d *Drawing) Pages(sheet Sheet, count int) []page.Marks {
	c := cutter{d, sheet, count}

	all := d.marks
	if d.canvas != nil {
		whole := shape.Rect{Y: sheet.Start, Width: sheet.Area.X, Height: sheet.Area.Y*float64(count) - sheet.Start}
		all = append(painter{opacity: 1}.background(d.canvas.Style, frame{Rect: whole}, whole), all...)
	}
	pages := make([]page.Marks, count)
	for number, marks := range c.cut(all) {
		clip := placedRect(c.areaOf(number), c.placing(number))
		pages[number].Drawing = []page.Mark{&page.Group{Marks: marks, Clip: clip.Path(), Transform: shape.Identity}}
	}
	for _, link := range d.links {
		number := c.pageAt(link.Y + link.Height/2)
		r := placedRect(shape.Rect{X: link.X, Y: link.Y, Width: link.Width, Height: link.Height}, c.placing(number))
		link.Rect = page.Rect{X: r.X, Y: r.Y, Width: r.Width, Height: r.Height}
		pages[number].Links = append(pages[number].Links, link)
	}
	return pages
}

type cutter struct {
	*Drawing
	Sheet
	count int
}

func (c *cutter) pageAt(y float64) int { return int(min(max(y/c.Area.Y, 0), float64(c.count-1))) }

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
				pages[number] = append(pages[number], &page.Group{Marks: inner, Clip: group.Clip.Transformed(c.placing(number)), Transform: shape.Identity})
			}
			continue
		}
		first, last := c.pagesOf(mark)
		for number := first; number <= last; number++ {
			m := c.placing(number)
			if fixed := c.fixed[mark]; fixed != nil {
				m = c.placingFixed(fixed, number)
			}
			pages[number] = append(pages[number], placed(mark, m))
		}
	}
	return pages
}

// pagesOf puts text on one page alone, so that it is found once.
func (c *cutter) pagesOf(mark page.Mark) (first, last int) {
	const hair = 0.01
	if c.fixed[mark] != nil {
		return 0, c.count - 1
	}
	r := boundsOf(mark)
	if _, isText := mark.(*page.Lettering); isText {
		return c.pageAt(r.Y + r.Height/2), c.pageAt(r.Y + r.Height/2)
	}
	return c.pageAt(r.Y + hair), c.pageAt(r.Bottom() - hair)
}

func boundsOf(mark page.Mark) shape.Rect {
	switch mark := mark.(type) {
	case *page.Fill:
		return mark.Rect
	case *page.Image:
		return mark.Rect
	case *page.Bars:
		return mark.Rect
	case *page.Lettering:
		return shape.Rect{X: mark.X, Y: mark.Y - mark.Height*0.7, Width: mark.Run.Width * mark.Width / fonts.Em, Height: mark.Height * 0.7}
	}
	group := mark.(*page.Group)
	var all shape.Path
	for _, inner := range group.Marks {
		all = append(all, boundsOf(inner).Path()...)
	}
	all = all.Transformed(group.Transform)
	return shape.Bounds(all.Flatten(1))
}

func placedRect(r shape.Rect, m shape.Matrix) shape.Rect {
	corner := m.Apply(shape.Point{X: r.X, Y: r.Y})
	return shape.Rect{X: corner.X, Y: corner.Y, Width: r.Width * m[0], Height: r.Height * m[3]}
}

// placed returns a copy of a mark that has been moved and scaled.
func placed(mark page.Mark, m shape.Matrix) page.Mark {
	switch mark := mark.(type) {
	case *page.Fill:
		made := *mark
		made.Rect = placedRect(mark.Rect, m)
		made.Path = mark.Path.Transformed(m)
		return &made
	case *page.Image:
		return &page.Image{Rect: placedRect(mark.Rect, m), Source: mark.Source, Opacity: mark.Opacity}
	case *page.Bars:
		return &page.Bars{Rect: placedRect(mark.Rect, m), Modules: mark.Modules, Dark: mark.Dark}
	case *page.Lettering:
		made := *mark
		r := placedRect(shape.Rect{X: mark.X, Y: mark.Y, Width: mark.Width, Height: mark.Height}, m)
		made.X, made.Y, made.Width, made.Height = r.X, r.Y, r.Width, r.Height
		return &made
	}
	group := mark.(*page.Group)
	made := &page.Group{Clip: group.Clip.Transformed(m), Transform: shape.Identity}
	if back, _ := m.Inverse(); group.Transform != shape.Identity {
		made.Transform = m.After(group.Transform).After(back)
	}
	for _, inner := range group.Marks {
		made.Marks = append(made.Marks, placed(inner, m))
	}
	return made
}

// areaOf returns a page's stretch of the drawing.
func (c *cutter) areaOf(number int) shape.Rect {
	if number == 0 {
		return shape.Rect{Y: c.Start, Width: c.Area.X, Height: c.Area.Y - c.Start}
	}
	return shape.Rect{Y: float64(number) * c.Area.Y, Width: c.Area.X, Height: c.Area.Y}
}
