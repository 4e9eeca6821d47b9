package paint

import (
	"cmp"
	"image/color"
	"math"

	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/page"
	"github.com/receiptgen/receiptgen/render/internal/webpage/arrange"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

// Borders: CSS Backgrounds 3, §3 and §4.

// borders are those of one box.
type borders struct {
	outline frame
	widths  arrange.Edges
	sides   *[4]style.Border
}

// lineInk is for a border or a bullet, which a receipt printer prints however pale it is.
func lineInk(c color.NRGBA) page.Ink { return page.Ink{Color: c, OnPrinter: page.AlwaysInk} }

func borderMarks(outline frame, widths arrange.Edges, sides *[4]style.Border) (marks []page.Mark) {
	b := borders{outline, widths, sides}
	if outline.isRound() && b.isUniform() {
		return b.round(style.Top)
	}
	for side, width := range widths {
		switch {
		case width == 0 || sides[side].Color.A == 0:
		case outline.isRound():
			marks = append(marks, page.Clipped(b.round(side), b.wedge(side)))
		default:
			marks = append(marks, b.straight(side)...)
		}
	}
	return marks
}

func (b *borders) isUniform() bool {
	first := b.sides[style.Top]
	return !isShaded(first.Style) && b.widths == evenly(first.Width) && *b.sides == [4]style.Border{first, first, first, first}
}

func isShaded(kind string) bool {
	return kind == "inset" || kind == "outset" || kind == "groove" || kind == "ridge"
}

// stripe is a part of a border's width, from its outside, in one colour.
type stripe struct {
	from, to float64
	ink      color.NRGBA
}

func (b *borders) stripesOf(side int) []stripe {
	border := b.sides[side]
	ink := border.Color
	first, second := shades(ink)
	if (side == style.Top || side == style.Left) != (border.Style == "inset" || border.Style == "groove") {
		first, second = second, first
	}
	switch third := math.Round(border.Width/3) / border.Width; {
	case border.Style == "double" && border.Width >= 3:
		return []stripe{{0, third, ink}, {1 - third, 1, ink}}
	case border.Style == "inset" || border.Style == "outset":
		return []stripe{{0, 1, first}}
	case isShaded(border.Style) && border.Width > 1:
		return []stripe{{0, 0.5, first}, {0.5, 1, second}}
	}
	return []stripe{{0, 1, ink}}
}

// shades returns a colour as it is in the shadow and in the light. One that is almost black only gets lighter, and one that is almost white only darker.
func shades(c color.NRGBA) (dark, light color.NRGBA) {
	const step, almostBlack, almostWhite = 0.33 * 0xff, 0x20, 0xeb
	brightened := func(c color.NRGBA, by float64) color.NRGBA {
		if max(c.R, c.G, c.B) == 0 {
			c.R, c.G, c.B = 1, 1, 1
		}
		brightest := float64(max(c.R, c.G, c.B))
		scale := func(channel uint8) uint8 {
			return uint8(float64(channel) * min(max(brightest+by, 0), 0xff) / brightest)
		}
		return color.NRGBA{R: scale(c.R), G: scale(c.G), B: scale(c.B), A: c.A}
	}
	switch {
	case max(c.R, c.G, c.B) <= almostBlack:
		return brightened(c, step), brightened(c, 2*step)
	case min(c.R, c.G, c.B) > almostWhite:
		return brightened(c, -step), c
	}
	return brightened(c, -step), brightened(c, step)
}

// at returns the outline at a share of the way through the border.
func (b *borders) at(share float64) frame {
	widths := b.widths
	for side := range widths {
		widths[side] *= share
	}
	return b.outline.inset(widths)
}

// endsOf returns the two corners of a rectangle's side, clockwise.
func endsOf(r shape.Rect, side int) (first, second shape.Point) {
	corners := [4]shape.Point{{X: r.X, Y: r.Y}, {X: r.Right(), Y: r.Y}, {X: r.Right(), Y: r.Bottom()}, {X: r.X, Y: r.Bottom()}}
	return corners[side], corners[(side+1)%4]
}

func between(outer, inner shape.Rect, side int) shape.Path {
	first, second := endsOf(outer, side)
	fourth, third := endsOf(inner, side)
	return shape.Polygon(first, second, third, fourth)
}

// stripOf returns the rectangle along one side of another.
func stripOf(r shape.Rect, side int, width float64) shape.Rect {
	var others arrange.Edges
	if side == style.Top || side == style.Bottom {
		others[(side+2)%4] = r.Height - width
	} else {
		others[(side+2)%4] = r.Width - width
	}
	return others.Inside(r)
}

func (b *borders) straight(side int) (marks []page.Mark) {
	border := b.sides[side]
	strip := stripOf(b.outline.Rect, side, b.widths[side])
	if border.Style == "dashed" || border.Style == "dotted" {
		return []page.Mark{dashes(strip, border, side == style.Left || side == style.Right)}
	}
	joins := func(other int) bool {
		return b.widths[other] == 0 || b.sides[other].Color == border.Color && b.sides[other].Style == "solid" && border.Color.A == 0xff
	}
	if border.Style == "solid" && joins((side+1)%4) && joins((side+3)%4) {
		return []page.Mark{&page.Fill{Rect: strip, Ink: lineInk(border.Color)}}
	}
	for _, s := range b.stripesOf(side) {
		marks = append(marks, &page.Fill{Rect: strip, Path: between(b.at(s.from).Rect, b.at(s.to).Rect, side), Ink: lineInk(s.ink)})
	}
	return marks
}

// dashPattern returns the length of a dash and of a gap, as Chromium has them, so that a line starts and ends with ink.
func dashPattern(border style.Border, length float64) (dash, gap float64) {
	const thick, mostDashes = 3, 20_000
	dash, gap = border.Width, border.Width
	if border.Style == "dashed" && border.Width < thick {
		dash, gap = 3*border.Width, 2*border.Width
	} else if border.Style == "dashed" {
		dash = 2 * border.Width
	}
	count := min(math.Round((length+gap)/(dash+gap)), mostDashes)
	if count < 2 {
		return length, 1
	}
	return dash, max(0, (length-count*dash)/(count-1))
}

func dashes(strip shape.Rect, border style.Border, isUpright bool) *page.Dashes {
	const smallestRound = 4
	line := &page.Dashes{Rect: strip, Ink: lineInk(border.Color), IsUpright: isUpright}
	line.IsRound = border.Style == "dotted" && border.Width >= smallestRound
	if isUpright {
		line.Dash, line.Gap = dashPattern(border, strip.Height)
	} else {
		line.Dash, line.Gap = dashPattern(border, strip.Width)
	}
	return line
}

// round paints all of a round border as one side has it.
func (b *borders) round(side int) (marks []page.Mark) {
	border := b.sides[side]
	if border.Style == "dashed" || border.Style == "dotted" {
		middle := b.at(0.5).path()
		ring := &page.Dashes{Rect: b.outline.Rect, Ink: lineInk(border.Color), Ring: middle, Thickness: border.Width}
		ring.Dash, ring.Gap = dashPattern(border, middle.Flatten(1)[0].Length())
		return []page.Mark{ring}
	}
	for _, s := range b.stripesOf(side) {
		ring := append(b.at(s.from).path(), b.at(s.to).path()...)
		marks = append(marks, &page.Fill{Rect: b.outline.Rect, Path: ring, Rule: shape.EvenOdd, Ink: lineInk(s.ink)})
	}
	return marks
}

// wedge returns the part of a round box that belongs to one side: up to the lines through its corners' joins.
func (b *borders) wedge(side int) shape.Path {
	depth := min(b.outline.Width/max(b.widths.Across(), 1e-6), b.outline.Height/max(b.widths.Down(), 1e-6))
	return between(b.outline.Rect, b.at(depth).Rect, side)
}

// collapsedBorders paints a cell's share of a table's, each centred on its edge and reaching into the joints.
func (p painter) collapsedBorders(cell *fragment) (marks []page.Mark) {
	rules := cell.Part.Rules
	if rules == nil || cell.Box.Visibility != "visible" {
		return nil
	}
	var joints arrange.Edges
	for side, rule := range rules {
		if !rule.IsHalved {
			joints[side] = -cell.Border[side]
		}
	}
	for side, rule := range rules {
		if rule.Width == 0 || rule.IsNeighbours {
			continue
		}
		outwards := joints
		var widths arrange.Edges
		if rule.IsHalved {
			widths[side] = math.Ceil(rule.Width / 2)
		} else {
			outwards[side] = -rule.Width / 2
			widths[side] = rule.Width
		}
		shown := rule.Border
		shown.Style = cmp.Or(map[string]string{"inset": "ridge", "outset": "groove"}[shown.Style], shown.Style)
		outline := frame{Rect: snapped(outwards.Inside(p.rectOf(cell)))}
		marks = append(marks, borderMarks(outline, widths, &[4]style.Border{shown, shown, shown, shown})...)
	}
	return marks
}
