package pdfout

import (
	"image/color"

	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/page"
)

func (d *Document) marks(marks []page.Mark) {
	for _, mark := range marks {
		switch mark := mark.(type) {
		case *page.Fill:
			d.fill(mark)
		case *page.Frame:
			d.frame(mark)
		case *page.Dashes:
			d.dashes(mark)
		case *page.Text:
			d.text(mark)
		case *page.Image:
			if err := d.picture(mark); err != nil {
				d.warn("an image is left out: " + err.Error())
			}
		case *page.Bars:
			d.bars(mark)
		case *page.Group:
			d.group(mark)
		}
	}
}

// setOpacity goes through gofpdf, which keeps the list of graphics states.
func (d *Document) setOpacity(opacity uint8) {
	if opacity != d.opacity {
		d.flush()
		d.pdf.SetAlpha(float64(opacity)/0xff, "Normal")
		d.opacity = opacity
	}
}

func (d *Document) setInk(ink page.Ink) {
	d.setOpacity(ink.Color.A)
	if c := ink.Opaque(); c != d.color {
		d.color = c
		d.colorOp("rg", c)
	}
}

func (d *Document) colorOp(operator string, c color.RGBA) {
	d.preciseOp(3, operator, float64(c.R)/0xff, float64(c.G)/0xff, float64(c.B)/0xff)
}

// upwards turns a page's points, whose y runs down, into a PDF's.
func (d *Document) upwards() shape.Matrix { return shape.Matrix{1, 0, 0, -1, 0, d.height} }

// trace writes a path after a transform, to that many decimals.
func (d *Document) trace(path shape.Path, m shape.Matrix, decimals int) {
	for _, step := range path {
		to := m.Apply(step.To)
		switch step.Op {
		case shape.Move:
			d.preciseOp(decimals, "m", to.X, to.Y)
		case shape.Curve:
			first, second := m.Apply(step.Controls[0]), m.Apply(step.Controls[1])
			d.preciseOp(decimals, "c", first.X, first.Y, second.X, second.Y, to.X, to.Y)
		default:
			d.preciseOp(decimals, "l", to.X, to.Y)
		}
	}
}

func (d *Document) fill(f *page.Fill) {
	d.setInk(f.Ink)
	if f.Path == nil {
		d.op("re f", f.X, d.height-f.Y, f.Width, -f.Height)
		return
	}
	d.trace(f.Path, d.upwards(), 2)
	if f.Rule == shape.EvenOdd {
		d.op("f*")
	} else {
		d.op("f")
	}
}

func (d *Document) frame(f *page.Frame) {
	d.setInk(f.Ink)
	upwards := d.upwards()
	d.op("q")
	d.op("cm", upwards[:]...)
	d.trace(f.OutlineAt(f.X, f.Y).Path(shape.Identity), shape.Identity, 2)
	d.op("f Q")
}

// dashes leaves it to the reader to break the line. A dot is a dash of no length with round ends.
func (d *Document) dashes(line *page.Dashes) {
	const exact = 4 // decimals, since the error of a dash adds up along the line
	stroke := line.Stroke()
	d.setOpacity(line.Color.A)
	d.op("q")
	d.colorOp("RG", line.Opaque())
	d.op("w [", stroke.Thickness)
	if step := stroke.Dash + stroke.Gap; line.IsRound {
		d.preciseOp(exact, "]", 0, step)
		d.preciseOp(exact, "d 1 J", step-stroke.Dash/2)
	} else {
		d.preciseOp(exact, "] 0 d", stroke.Dash, stroke.Gap)
	}
	d.trace(stroke.Middle, d.upwards(), 2)
	d.op("S Q")
}

func (d *Document) bars(code *page.Bars) {
	modules := code.Modules()
	d.setInk(page.Ink{Color: color.NRGBA{A: 0xff}})
	d.op("q")
	d.preciseOp(5, "cm", code.Width/float64(modules.X), 0, 0, -code.Height/float64(modules.Y), code.X, d.height-code.Y)
	for bar := range code.Dark() {
		d.op("re", float64(bar.Min.X), float64(bar.Min.Y), float64(bar.Dx()), float64(bar.Dy()))
	}
	d.op("f Q")
}

func (d *Document) group(g *page.Group) {
	outside := d.pen
	d.op("q")
	if g.Transform != shape.Identity {
		m := d.upwards().After(g.Transform).After(d.upwards())
		d.preciseOp(5, "cm", m[:]...)
	}
	if g.Clip != nil {
		d.trace(g.Clip, d.upwards(), 2)
		d.op("W n")
	}
	if g.Transparency == 0 {
		d.marks(g.Marks)
	} else {
		d.placeForm(g)
	}
	d.op("Q")
	d.pen = outside
}
