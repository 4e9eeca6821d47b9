package pdfout

import (
	"image/color"

	"github.com/receiptgen/receiptgen/internal/colour"
	"github.com/receiptgen/receiptgen/render/internal/fonts"
	"github.com/receiptgen/receiptgen/render/internal/page"
)

func (d *Document) setColor(c color.RGBA) {
	if c != d.color {
		d.color = c
		d.colorOp("rg", c)
	}
}

func (d *Document) colorOp(operator string, c color.RGBA) {
	d.preciseOp(3, operator, float64(c.R)/0xff, float64(c.G)/0xff, float64(c.B)/0xff)
}

func (d *Document) rect(r page.Rect) {
	if r.Dash > 0 {
		d.dashes(r)
		return
	}
	d.setColor(r.Color)
	if r.Radius == 0 && r.Thickness == 0 {
		d.op("re f", r.X, d.height-r.Y, r.Width, -r.Height)
		return
	}
	d.op("q")
	d.op("cm", 1, 0, 0, -1, 0, d.height)
	d.path(r.Outline(), 2)
	d.op("f Q")
}

func (d *Document) dashes(r page.Rect) {
	y := d.height - r.Y - r.Height/2
	d.op("q")
	d.colorOp("RG", r.Color)
	d.op("w [", r.Height)
	d.op("] 0 d", r.Dash, r.Gap)
	d.op("m", r.X, y)
	d.op("l S Q", r.X+r.Width, y)
}

func (d *Document) barcode(code page.Barcode) {
	module := code.ModuleSize()
	d.setColor(colour.Black)
	d.op("q")
	d.preciseOp(5, "cm", float64(module.X)*page.Dot, 0, 0, -float64(module.Y)*page.Dot, code.X, d.height-code.Y)
	for bar := range code.Bars() {
		d.op("re", float64(bar.Min.X), float64(bar.Min.Y), float64(bar.Dx()), 1)
	}
	d.op("f Q")
}

// path writes an outline to that many decimals.
func (d *Document) path(outline fonts.Outline, decimals int) {
	var at fonts.Point
	step := func(operator string, points ...fonts.Point) {
		operands := make([]float64, 0, 6)
		for _, point := range points {
			operands = append(operands, float64(point.X), float64(point.Y))
		}
		d.preciseOp(decimals, operator, operands...)
		at = points[len(points)-1]
	}
	for _, segment := range outline {
		p := segment.Points
		switch segment.Op {
		case fonts.MoveTo:
			step("m", p[0])
		case fonts.LineTo:
			step("l", p[0])
		case fonts.QuadTo:
			step("c", twoThirds(at, p[0]), twoThirds(p[1], p[0]), p[1])
		case fonts.CubeTo:
			step("c", p[:]...)
		}
	}
}

func twoThirds(from, to fonts.Point) fonts.Point {
	return fonts.Point{X: (from.X + 2*to.X) / 3, Y: (from.Y + 2*to.Y) / 3}
}
