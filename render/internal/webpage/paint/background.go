package paint

import (
	"math"
	"slices"

	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/page"
	"github.com/receiptgen/receiptgen/render/internal/webpage/arrange"
	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

// Backgrounds: CSS Backgrounds 3, §2, and for gradients CSS Images 3, §3.

// frame is a rectangle whose corners may be round.
type frame struct {
	shape.Rect
	radii shape.Radii
}

// frameOf returns a fragment's border box. Radii that would overlap shrink together.
func frameOf(f *fragment, r shape.Rect) frame {
	if f.Box.Kind == box.Table {
		r = f.Part.Captions.Inside(r)
	}
	made := frame{Rect: snapped(r)}
	if f.Box.Radius == ([4][2]style.Length{}) || f.Box.Kind == box.Table && f.Box.BorderCollapse == "collapse" {
		return made
	}
	c := &made.radii
	for i, radius := range f.Box.Radius {
		c[i] = shape.Point{X: max(0, radius[0].Of(r.Width)), Y: max(0, radius[1].Of(r.Height))}
	}
	excess := max(max(c[0].X+c[1].X, c[2].X+c[3].X)/max(made.Width, 1), max(c[0].Y+c[3].Y, c[1].Y+c[2].Y)/max(made.Height, 1), 1)
	for i := range c {
		c[i] = c[i].Times(1 / excess)
	}
	return made
}

func (f frame) inset(by arrange.Edges) frame {
	f.Rect = by.Inside(f.Rect)
	for i, sides := range [4][2]int{{style.Left, style.Top}, {style.Right, style.Top}, {style.Right, style.Bottom}, {style.Left, style.Bottom}} {
		f.radii[i] = shape.Point{X: max(0, f.radii[i].X-by[sides[0]]), Y: max(0, f.radii[i].Y-by[sides[1]])}
	}
	return f
}

func (f frame) isRound() bool { return f.radii != shape.Radii{} }

func (f frame) path() shape.Path { return f.Rounded(f.radii) }

// backdrop is the background of a row or of a group of rows, which shows behind their cells alone.
type backdrop struct {
	style *style.Style
	area  shape.Rect
}

func backdropsWithin(f *fragment, r shape.Rect, outer []backdrop) []backdrop {
	switch {
	case f.Box.Kind != box.RowGroup && f.Box.Kind != box.Row:
		return nil
	case f.Box.Background.A == 0 && f.Box.Gradient == nil:
		return outer
	}
	return append(slices.Clip(outer), backdrop{f.Box.Style, r})
}

// decoration paints a box's background and border.
func (p painter) decoration(f *fragment) (marks []page.Mark) {
	b := f.Box
	if b.Visibility != "visible" || b.Kind == box.RowGroup || b.Kind == box.Row {
		return nil
	}
	outline := frameOf(f, p.rectOf(f))
	if b.Kind == box.Cell {
		if f.Part.Column != nil {
			marks = background(f.Part.Column, outline, outline.Rect)
		}
		for _, behind := range p.backdrops {
			marks = append(marks, background(behind.style, outline, behind.area)...)
		}
	}
	if b != p.canvas {
		marks = append(marks, background(b.Style, outline.inset(clipEdges(f)), f.Border.Inside(outline.Rect))...)
	}
	if f.Border == (arrange.Edges{}) || b.Kind == box.Table && b.BorderCollapse == "collapse" || b.Kind == box.Cell && f.Part.Rules != nil {
		return marks
	}
	return append(marks, borderMarks(outline, f.Border, &b.Border)...)
}

// clipEdges returns what background-clip keeps free.
func clipEdges(f *fragment) arrange.Edges {
	switch f.Box.BackgroundClip {
	case "padding-box":
		return f.Border
	case "content-box":
		return f.Frame()
	}
	return arrange.Edges{}
}

// background fills an outline. area is what a gradient runs across.
func background(s *style.Style, outline frame, area shape.Rect) (marks []page.Mark) {
	if outline.Width <= 0 || outline.Height <= 0 {
		return nil
	}
	if s.Background.A > 0 {
		fill := &page.Fill{Rect: outline.Rect, Ink: page.Ink{Color: s.Background}}
		if outline.isRound() {
			fill.Path = outline.path()
		}
		marks = append(marks, fill)
	}
	if s.Gradient != nil {
		marks = append(marks, page.Clipped(gradient(s.Gradient, area), outline.path()))
	}
	return marks
}

// gradient paints narrow bands across its way, each of one colour.
func gradient(g *style.Gradient, area shape.Rect) (bands []page.Mark) {
	const mostBands = 256
	way := shape.Rotation(g.Degrees).Apply(shape.Point{Y: -1})
	if toCorner := (shape.Point{X: g.Corner.X * area.Height, Y: g.Corner.Y * area.Width}); toCorner.Length() > 0 {
		way = toCorner.Times(1 / toCorner.Length())
	}
	length := max(1, math.Abs(way.X)*area.Width+math.Abs(way.Y)*area.Height)
	stops := placedStops(g.Stops, length)
	reach := area.Width + area.Height
	at := func(share, aside float64) shape.Point {
		centre := shape.Point{X: area.X + area.Width/2, Y: area.Y + area.Height/2}
		return centre.Add(way.Times((share - 0.5) * length)).Add(shape.Point{X: -way.Y, Y: way.X}.Times(aside))
	}
	count := min(math.Ceil(length), mostBands)
	for i := range int(count) {
		from, to := float64(i)/count, float64(i+1)/count
		ink := css.ColourAt(stops, (from+to)/2)
		if ink.A == 0xff { // under the next, so that no seam shows
			to += 2 / length
		}
		path := shape.Polygon(at(from, -reach), at(to, -reach), at(to, reach), at(from, reach))
		bands = append(bands, &page.Fill{Rect: area, Path: path, Ink: page.Ink{Color: ink}})
	}
	return bands
}

// placedStops spreads those without a place between their neighbours. A clear one takes the colour that it fades from.
func placedStops(given []style.Stop, length float64) []css.Stop {
	stops := make([]css.Stop, len(given))
	last := 0
	for i, stop := range given {
		stops[i] = css.Stop{At: stop.At.Of(length) / length, Colour: stop.Color}
		if stop.Color.A == 0 {
			stops[i].Colour = given[max(i-1, 1-i)].Color
			stops[i].Colour.A = 0
		}
		switch {
		case stop.At.IsAuto() && i == len(given)-1:
			stops[i].At = 1
		case stop.At.IsAuto():
			continue
		}
		stops[i].At = max(stops[i].At, stops[last].At)
		for j := last + 1; j < i; j++ {
			stops[j].At = stops[last].At + (stops[i].At-stops[last].At)*float64(j-last)/float64(i-last)
		}
		last = i
	}
	return stops
}
