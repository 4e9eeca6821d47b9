package pdfout

import (
	"image"
	"image/color"

	"github.com/receiptgen/receiptgen/internal/colour"
	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/page"
)

func (d *Document) drawing(marks []page.Mark, warn func(string)) {
	for _, mark := range marks {
		switch mark := mark.(type) {
		case *page.Fill:
			d.fill(mark)
		case *page.Lettering:
			d.setOpacity(mark.Opacity)
			d.text(&mark.Text)
		case *page.Image:
			d.setOpacity(mark.Opacity)
			if err := d.image(mark); err != nil {
				warn("an image is left out: " + err.Error())
			}
		case *page.Bars:
			d.bars(mark)
		case *page.Group:
			d.group(mark, warn)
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

func (d *Document) fill(f *page.Fill) {
	d.setOpacity(f.Color.A)
	d.setColor(color.RGBA{R: f.Color.R, G: f.Color.G, B: f.Color.B, A: 0xff})
	switch {
	case f.Path == nil:
		d.op("re f", f.X, d.height-f.Y, f.Width, -f.Height)
	case f.Rule == shape.EvenOdd:
		d.trace(f.Path, "f*")
	default:
		d.trace(f.Path, "f")
	}
}

// trace writes a path, and the operator that uses it.
func (d *Document) trace(path shape.Path, operator string) {
	for _, step := range path {
		first, second, x, y := step.Controls[0], step.Controls[1], step.To.X, d.height-step.To.Y
		switch step.Op {
		case shape.Move:
			d.op("m", x, y)
		case shape.Curve:
			d.op("c", first.X, d.height-first.Y, second.X, d.height-second.Y, x, y)
		default:
			d.op("l", x, y)
		}
	}
	d.op(operator)
}

func (d *Document) bars(code *page.Bars) {
	d.setOpacity(0xff)
	d.setColor(colour.Black)
	d.op("q")
	d.preciseOp(5, "cm", code.Width/float64(code.Modules.X), 0, 0, -code.Height/float64(code.Modules.Y), code.X, d.height-code.Y)
	for _, bar := range code.Dark {
		d.op("re", float64(bar.Min.X), float64(bar.Min.Y), float64(bar.Dx()), float64(bar.Dy()))
	}
	d.op("f Q")
}

func (d *Document) group(g *page.Group, warn func(string)) {
	outside := d.pen
	d.op("q")
	if g.Transform != shape.Identity {
		flip := shape.Matrix{1, 0, 0, -1, 0, d.height}
		m := flip.After(g.Transform).After(flip)
		d.preciseOp(5, "cm", m[:]...)
	}
	if g.Clip != nil {
		d.trace(g.Clip, "W n")
	}
	d.drawing(g.Marks, warn)
	d.op("Q")
	d.pen = outside
}

func (d *Document) image(placed *page.Image) error {
	dots := image.Pt(max(1, int(placed.Width/page.Dot)), max(1, int(placed.Height/page.Dot)))
	return d.placeImage(imageKey{placed.Source, dots, true}, placed.Rect)
}
