package page

import (
	"image"
	"image/color"
	"iter"
	"slices"

	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/fonts"
)

// Mark is a part of a free drawing: a *Fill, a *Lettering, an *Image, *Bars or a *Group. Later marks cover earlier ones.
type Mark interface{ isMark() }

// Fill is a rectangle of one colour, or with a Path that shape.
type Fill struct {
	shape.Rect
	Path  shape.Path
	Rule  shape.Rule
	Color color.NRGBA
	// IsLine is for a border or a bullet, which a receipt printer prints however pale it is.
	IsLine bool
}

// Lettering is text that may let what is behind it show.
type Lettering struct {
	Text
	Opacity uint8
}

// Image is the picture in a data: URI, stretched over a rectangle.
type Image struct {
	shape.Rect
	Source  string
	Opacity uint8
}

// Bars is a barcode or a QR code, stretched over a rectangle.
type Bars struct {
	shape.Rect
	Modules image.Point       // across and down, with the quiet zone
	Dark    []image.Rectangle // in modules
}

// Group is marks that are cut to a Clip, where there is one, and then transformed.
type Group struct {
	Marks     []Mark
	Clip      shape.Path
	Transform shape.Matrix
}

func (*Fill) isMark()      {}
func (*Lettering) isMark() {}
func (*Image) isMark()     {}
func (*Bars) isMark()      {}
func (*Group) isMark()     {}

// AllTexts yields the texts, and those of the drawing.
func (m *Marks) AllTexts() iter.Seq[*Text] {
	return func(yield func(*Text) bool) {
		goesOn := eachText(m.Drawing, yield)
		for i := 0; goesOn && i < len(m.Texts); i++ {
			goesOn = yield(&m.Texts[i])
		}
	}
}

func eachText(marks []Mark, yield func(*Text) bool) (goesOn bool) {
	return !slices.ContainsFunc(marks, func(mark Mark) (stops bool) {
		switch mark := mark.(type) {
		case *Lettering:
			return !yield(&mark.Text)
		case *Group:
			return !eachText(mark.Marks, yield)
		}
		return false
	})
}

// Path returns the outlines of the text's glyphs where they stand.
func (t *Text) Path() (path shape.Path) {
	across, up := t.Width/fonts.Em, t.Height/fonts.Em
	for glyph := range t.Outlines() {
		m := shape.Matrix{across, 0, t.Lean() * up, -up, t.X + glyph.X*across, t.Y - glyph.Y*up}
		at := func(p fonts.Point) shape.Point { return m.Apply(shape.Point{X: float64(p.X), Y: float64(p.Y)}) }
		for _, segment := range *glyph.Outline {
			switch p := segment.Points; segment.Op {
			case fonts.MoveTo:
				path.MoveTo(at(p[0]))
			case fonts.LineTo:
				path.LineTo(at(p[0]))
			case fonts.QuadTo:
				path.QuadTo(at(p[0]), at(p[1]))
			case fonts.CubeTo:
				path.CurveTo(at(p[0]), at(p[1]), at(p[2]))
			}
		}
	}
	return path
}
