package page

import (
	"cmp"
	"image/color"
	"slices"

	"github.com/receiptgen/receiptgen/internal/colour"
	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/flow"
	"github.com/receiptgen/receiptgen/render/internal/layout"
)

// baseline is how far down its line the text stands.
const baseline = 0.745

// draw adds a layout's bands to a page, from a height.
func (t *Typesetter) draw(p *Page, bands []flow.Band, y float64) {
	for _, band := range bands {
		for _, item := range band.Items {
			item.X += t.left
			item.Y += y
			switch shape := item.Shape.(type) {
			case *flow.Text:
				runs := Order(shape, t.shaper, t.family, func(style layout.Style) (across, up float64) {
					return t.size * style.TypeScale(), t.size * style.TypeScale()
				})
				p.AddLine(runs, &item)
			case *flow.Rule:
				p.addRule(shape, &item)
			case *flow.Fill:
				p.addFill(shape, &item)
			case *flow.Command:
				p.Commands = append(p.Commands, Command{item.Y, shape.Block})
			case *flow.Picture:
				p.AddPicture(shape, item.Left(float64(shape.Size.X)*Dot), item.Y)
			case *flow.Barcode:
				p.AddBarcode(shape, item.Left(float64(shape.Size().X)*Dot), item.Y)
			}
		}
		y += band.Height
	}
	p.Stack()
}

// Stack puts a layout's marks in the order in which none hides what matters more:
// backgrounds, then rules, pictures, barcodes and text.
func (p *Page) Stack() {
	slices.SortStableFunc(p.Marks, func(a, b Mark) int { return layerOf(a) - layerOf(b) })
}

func layerOf(mark Mark) int {
	const backgrounds, rules, pictures, barcodes, texts = 0, 1, 2, 3, 4
	switch mark := mark.(type) {
	case *Text:
		return texts
	case *Bars:
		return barcodes
	case *Image:
		return pictures
	case interface{ isBackground() bool }:
		if mark.isBackground() {
			return backgrounds
		}
	}
	return rules
}

func (i Ink) isBackground() bool { return i.OnPrinter == ByShade }

// foreground is the ink of a layout's text and rules, which is black unless a colour is given.
func foreground(given color.RGBA) Ink {
	return Ink{color.NRGBA(cmp.Or(given, colour.Black)), Contrasting}
}

// AddPicture puts a layout's picture at a point.
func (p *Page) AddPicture(picture *flow.Picture, x, y float64) {
	area := shape.Rect{X: x, Y: y, Width: float64(picture.Size.X) * Dot, Height: float64(picture.Size.Y) * Dot}
	p.Marks = append(p.Marks, &Image{Rect: area, Source: picture.Source, Opacity: 0xff, Dots: picture.Size, IsOnWhite: true})
}

// AddBarcode puts a layout's barcode at a point.
func (p *Page) AddBarcode(code *flow.Barcode, x, y float64) {
	area := shape.Rect{X: x, Y: y, Width: float64(code.Size().X) * Dot, Height: float64(code.Size().Y) * Dot}
	p.Marks = append(p.Marks, &Bars{Rect: area, Symbol: code.Symbol})
}

func (p *Page) addRect(area shape.Rect, ink Ink) {
	p.Marks = append(p.Marks, &Fill{Rect: area, Ink: ink, KeepsHeight: true})
}

// AddLine aligns ordered runs in an item's box, and squeezes them if they overflow it.
func (p *Page) AddLine(runs []StyledRun, item *flow.Item) {
	width := 0.0
	for i := range runs {
		width += runs[i].Length()
	}
	squeeze := 1.0
	if width > item.Width+0.01 && item.Width > 0 {
		squeeze = item.Width / width
	}
	x := item.Left(width * squeeze)
	for i := range runs {
		run := &runs[i]
		run.X = x
		run.Y = item.Y + item.Height*baseline
		run.Width *= squeeze
		p.addRun(run, shape.Rect{X: x, Y: item.Y, Width: run.Length(), Height: item.Height})
		x += run.Length()
	}
}

// addRun adds a run with what its style puts in its part of the line.
func (p *Page) addRun(run *StyledRun, area shape.Rect) {
	run.Ink = foreground(run.style.Color)
	if run.style.Link != "" {
		p.Links = append(p.Links, Link{area, run.style.Link})
	}
	if run.style.Invert {
		p.addRect(area, run.Ink)
		run.Ink = foreground(colour.White)
	}
	line := shape.Rect{X: area.X, Width: area.Width, Height: run.Height / 16}
	if run.style.Underline {
		line.Y = run.Y + run.Height*0.11
		p.addRect(line, run.Ink)
	}
	if run.style.Strike {
		line.Y = run.Y - run.Height*0.33
		p.addRect(line, run.Ink)
	}
	p.Marks = append(p.Marks, &run.Text)
}

func (p *Page) addRule(rule *flow.Rule, item *flow.Item) {
	const thickness = 0.6
	line := shape.Rect{X: item.X, Y: item.Y + (item.Height-thickness)/2, Width: item.Width, Height: thickness}
	ink := foreground(rule.Color)
	switch rule.Pattern {
	case "double":
		line.Y -= 1.5 * thickness
		p.addRect(line, ink)
		line.Y += 3 * thickness
		p.addRect(line, ink)
	case "dashed":
		p.Marks = append(p.Marks, &Dashes{Rect: line, Ink: ink, Dash: 3, Gap: 2, IsInWholeDots: true})
	case "dotted":
		p.Marks = append(p.Marks, &Dashes{Rect: line, Ink: ink, Dash: 0.8, Gap: 1.7, IsInWholeDots: true})
	default:
		p.addRect(line, ink)
	}
}

func (p *Page) addFill(fill *flow.Fill, item *flow.Item) {
	area := shape.Rect{X: item.X, Y: item.Y, Width: item.Width, Height: item.Height}
	add := func(ink Ink, thickness float64) {
		if fill.Radius == 0 && thickness == 0 {
			p.addRect(area, ink)
		} else {
			p.Marks = append(p.Marks, &Frame{area, ink, fill.Radius, thickness})
		}
	}
	if fill.Color.A != 0 {
		add(Ink{color.NRGBA(fill.Color), ByShade}, 0)
	}
	if fill.Border.A != 0 {
		add(foreground(fill.Border), fill.Thickness)
	}
}
