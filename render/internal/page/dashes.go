package page

import (
	"cmp"
	"iter"

	"github.com/receiptgen/receiptgen/internal/shape"
)

// Dashes is a broken line. It is one mark however long it is.
type Dashes struct {
	// Rect is the straight line itself, or the box that a Ring goes round.
	shape.Rect
	Ink
	Dash, Gap float64
	// IsUpright is for a line that runs down, and IsRound for one of dots.
	IsUpright, IsRound bool
	// Ring is the middle of a line of that Thickness that goes round a box. It may be nil.
	Ring      shape.Path
	Thickness float64
	// IsInWholeDots has each dash as many dots long, so that a layout's rule is sharp on a printer.
	IsInWholeDots bool

	// placing takes the fields above to the page. It is zero until the line is placed.
	placing shape.Matrix
}

func (d *Dashes) toPage() shape.Matrix { return cmp.Or(d.placing, shape.Identity) }

// Bounds implements Mark.
func (d *Dashes) Bounds() shape.Rect { return d.Rect.Placed(d.toPage()) }

// Placed implements Mark.
func (d *Dashes) Placed(m shape.Matrix) Mark {
	made := *d
	made.placing = m.After(d.toPage())
	return &made
}

// Faded implements Mark.
func (d *Dashes) Faded(share float64) Mark {
	made := *d
	made.Ink = d.faded(share)
	return &made
}

// Stroke is a broken line as a pen would draw it.
type Stroke struct {
	Middle               shape.Path
	Thickness, Dash, Gap float64
}

// Stroke returns the line as it lies on the page.
func (d *Dashes) Stroke() Stroke {
	var middle shape.Path
	thickness := d.Thickness
	switch {
	case d.Ring != nil: // as straight lines, whose length is the same to every reader
		points := d.Ring.Flatten(1)[0].Points
		middle = shape.Polygon(points[0], points[1:]...)
	case d.IsUpright:
		middle.MoveTo(shape.Point{X: d.X + d.Width/2, Y: d.Y})
		middle.LineTo(shape.Point{X: d.X + d.Width/2, Y: d.Bottom()})
		thickness = d.Width
	default:
		middle.MoveTo(shape.Point{X: d.X, Y: d.Y + d.Height/2})
		middle.LineTo(shape.Point{X: d.Right(), Y: d.Y + d.Height/2})
		thickness = d.Height
	}
	scale := d.toPage()[0]
	return Stroke{middle.Transformed(d.toPage()), thickness * scale, d.Dash * scale, d.Gap * scale}
}

// Pieces returns the dashes as a path to fill. It may leave out those that are not within an area of the page.
func (d *Dashes) Pieces(within shape.Rect) (path shape.Path) {
	if d.Ring != nil {
		pen := shape.Pen{Width: d.Thickness, Dashes: []float64{d.Dash, d.Gap}}
		path = pen.Stroke(d.Ring.Flatten(1))
		return path.Transformed(d.toPage())
	}
	for piece := range d.straightPieces() {
		switch {
		case !piece.Placed(d.toPage()).Overlaps(within):
		case d.IsRound:
			path = append(path, piece.Ellipse()...)
		default:
			path = append(path, piece.Path()...)
		}
	}
	return path.Transformed(d.toPage())
}

// straightPieces yields each dash of a straight line. The last is cut short where the line ends in it.
func (d *Dashes) straightPieces() iter.Seq[shape.Rect] {
	const hair = 1e-6
	length := d.Width
	if d.IsUpright {
		length = d.Height
	}
	return func(yield func(shape.Rect) bool) {
		for at := 0.0; at < length-hair; at += d.Dash + d.Gap {
			dash := d.Dash
			if at+dash > length+hair {
				dash = length - at
			}
			piece := shape.Rect{X: d.X + at, Y: d.Y, Width: dash, Height: d.Height}
			if d.IsUpright {
				piece = shape.Rect{X: d.X, Y: d.Y + at, Width: d.Width, Height: dash}
			}
			if !yield(piece) {
				return
			}
		}
	}
}
