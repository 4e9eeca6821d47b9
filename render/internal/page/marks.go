package page

import (
	"cmp"
	"image/color"
	"iter"
	"slices"

	"github.com/receiptgen/receiptgen/internal/colour"
	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/flow"
	"github.com/receiptgen/receiptgen/render/internal/fonts"
	"github.com/receiptgen/receiptgen/render/internal/layout"
)

// Marks is all that is drawn on a page, in this order, from its top left.
type Marks struct {
	Drawing     []Mark // all of an HTML template; else a letterhead or a watermark
	Backgrounds []Rect
	Inks        []Rect // rules, underlines, and the ground of inverted text
	Pictures    []Picture
	Barcodes    []Barcode
	Texts       []Text
	Links       []Link
	Commands    []Command // only for a printer
}

// Link is an area that leads to an address.
type Link struct {
	Rect
	Address string
}

// Command is a cut or a drawer kick at a height on the page.
type Command struct {
	Y     float64
	Block layout.Block
}

// Picture is an image at a place; its Size is in dots.
type Picture struct {
	X, Y float64
	*flow.Picture
	IsSeeThrough bool // what is behind it shows where it is clear; else that is white
}

// Area returns what the picture covers, in points.
func (p Picture) Area() shape.Rect {
	return shape.Rect{X: p.X, Y: p.Y, Width: float64(p.Size.X) * Dot, Height: float64(p.Size.Y) * Dot}
}

// Barcode is a symbol at a place.
type Barcode struct {
	X, Y float64
	*flow.Barcode
}

// Text is a run at the left end of its baseline.
type Text struct {
	X, Y float64
	fonts.Run
	fonts.Cut
	Width, Height float64 // the type size across and up: equal but on a printer's grid
	Color         color.RGBA
}

// Lean returns how far the text is slanted, against its height.
func (t *Text) Lean() float64 {
	if t.Slanted {
		return fonts.Slant
	}
	return 0
}

// Outlines yields the run's glyphs, whether it was shaped or is plain.
func (t *Text) Outlines() iter.Seq[fonts.Glyph] {
	if t.Glyphs != nil {
		return slices.Values(t.Glyphs)
	}
	return func(yield func(fonts.Glyph) bool) {
		x, places := 0.0, t.Places
		for _, r := range t.Text {
			if len(places) > 0 {
				x, places = places[0], places[1:]
			}
			if outline := t.Outline(r); len(*outline) > 0 && !yield(fonts.Glyph{X: x, Outline: outline}) {
				return
			}
			advance, _ := t.Advance(r)
			x += float64(advance)
		}
	}
}

// baseline is how far down its line the text stands.
const baseline = 0.745

func (t *Typesetter) draw(m *Marks, bands []flow.Band, y float64) {
	for _, band := range bands {
		for _, item := range band.Items {
			item.X += t.left
			item.Y += y
			switch shape := item.Shape.(type) {
			case *flow.Text:
				runs := Order(shape, t.shaper, t.family, func(style layout.Style) (across, up float64) {
					return t.size * style.TypeScale(), t.size * style.TypeScale()
				})
				m.AddLine(runs, &item)
			case *flow.Rule:
				m.addRule(shape, &item)
			case *flow.Fill:
				m.addFill(shape, &item)
			case *flow.Command:
				m.Commands = append(m.Commands, Command{item.Y, shape.Block})
			case *flow.Picture:
				m.Pictures = append(m.Pictures, Picture{item.Left(float64(shape.Size.X) * Dot), item.Y, shape, false})
			case *flow.Barcode:
				m.Barcodes = append(m.Barcodes, Barcode{item.Left(float64(shape.Size().X) * Dot), item.Y, shape})
			}
		}
		y += band.Height
	}
}

// AddLine aligns ordered runs in an item's box, and squeezes them if they overflow it.
func (m *Marks) AddLine(runs []StyledRun, item *flow.Item) {
	width := 0.0
	for i := range runs {
		width += runs[i].advance()
	}
	squeeze := 1.0
	if width > item.Width+0.01 && item.Width > 0 {
		squeeze = item.Width / width
	}
	x, y := item.Left(width*squeeze), item.Y+item.Height*baseline
	for _, run := range runs {
		run.X = x
		run.Y = y
		run.Width *= squeeze
		ink := Rect{X: x, Width: run.advance(), Color: cmp.Or(run.style.Color, colour.Black)}
		run.Color = ink.Color
		if run.style.Link != "" {
			area := Rect{X: x, Y: item.Y, Width: ink.Width, Height: item.Height}
			m.Links = append(m.Links, Link{area, run.style.Link})
		}
		if run.style.Invert {
			ink.Y = item.Y
			ink.Height = item.Height
			m.Inks = append(m.Inks, ink)
			run.Color = colour.White
		}
		ink.Color = run.Color
		ink.Height = run.Height / 16
		if run.style.Underline {
			ink.Y = y + run.Height*0.11
			m.Inks = append(m.Inks, ink)
		}
		if run.style.Strike {
			ink.Y = y - run.Height*0.33
			m.Inks = append(m.Inks, ink)
		}
		m.Texts = append(m.Texts, run.Text)
		x += ink.Width
	}
}

func (m *Marks) addRule(rule *flow.Rule, item *flow.Item) {
	const thickness = 0.6
	line := Rect{X: item.X, Y: item.Y + (item.Height-thickness)/2, Width: item.Width, Height: thickness, Color: cmp.Or(rule.Color, colour.Black)}
	switch rule.Pattern {
	case "double":
		line.Y -= 1.5 * thickness
		m.Inks = append(m.Inks, line)
		line.Y += 3 * thickness
	case "dashed":
		line.Dash = 3
		line.Gap = 2
	case "dotted":
		line.Dash = 0.8
		line.Gap = 1.7
	}
	m.Inks = append(m.Inks, line)
}
