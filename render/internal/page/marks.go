package page

import (
	"image"
	"image/color"
	"iter"
	"slices"

	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/internal/symbol"
)

// Mark is a part of a page's drawing: a *Fill, a *Frame, *Dashes, a *Text, an *Image, *Bars or a *Group.
// Later marks cover earlier ones.
type Mark interface {
	// Bounds returns about what the mark covers.
	Bounds() shape.Rect
	// Placed returns a copy that has been moved and scaled evenly.
	Placed(m shape.Matrix) Mark
	// Faded returns a copy with a share of its opacity.
	Faded(share float64) Mark
}

// Ink is a mark's colour, and what becomes of that on a printer, which has only black and white.
type Ink struct {
	Color     color.NRGBA
	OnPrinter Tone
}

// Tone is a way to choose between black and white.
type Tone uint8

// The tones.
const (
	// ByShade prints what is dark and leaves out what is pale, as suits a background.
	ByShade Tone = iota
	// AlwaysInk prints all but white, as suits a border.
	AlwaysInk
	// Contrasting is the opposite of what lies under the mark, so that it cannot vanish.
	Contrasting
)

// Opaque returns the colour without its opacity.
func (i Ink) Opaque() color.RGBA {
	return color.RGBA{R: i.Color.R, G: i.Color.G, B: i.Color.B, A: 0xff}
}

func (i Ink) faded(share float64) Ink {
	i.Color.A = fade(i.Color.A, share)
	return i
}

func fade(opacity uint8, share float64) uint8 { return uint8(float64(opacity)*share + 0.5) }

// Fill is a rectangle of one colour, or with a Path that shape.
type Fill struct {
	shape.Rect
	Ink
	Path shape.Path
	Rule shape.Rule
	// KeepsHeight has it as many dots high wherever it lies, so that all rules of a layout look alike.
	KeepsHeight bool
}

// Bounds implements Mark.
func (f *Fill) Bounds() shape.Rect { return f.Rect }

// Placed implements Mark.
func (f *Fill) Placed(m shape.Matrix) Mark {
	made := *f
	made.Rect = f.Rect.Placed(m)
	made.Path = f.Path.Transformed(m)
	return &made
}

// Faded implements Mark.
func (f *Fill) Faded(share float64) Mark {
	made := *f
	made.Ink = f.faded(share)
	return &made
}

// Image is the picture in a data: URI, stretched over a rectangle.
type Image struct {
	shape.Rect
	Source  string
	Opacity uint8
	// Dots is the size that a layout has chosen for it, or zero.
	Dots image.Point
	// IsOnWhite hides what is behind it where it is clear. That is quicker to draw, and needs Dots.
	IsOnWhite bool
}

// Bounds implements Mark.
func (i *Image) Bounds() shape.Rect { return i.Rect }

// Placed implements Mark.
func (i *Image) Placed(m shape.Matrix) Mark {
	return &Image{Rect: i.Rect.Placed(m), Source: i.Source, Opacity: i.Opacity}
}

// Faded implements Mark.
func (i *Image) Faded(share float64) Mark {
	return &Image{Rect: i.Rect, Source: i.Source, Opacity: fade(i.Opacity, share)}
}

// Bars is a barcode or a QR code, stretched over a rectangle.
type Bars struct {
	shape.Rect
	Symbol *symbol.Symbol
	// Quiet is the blank modules on each side, across and down, that the rectangle includes.
	Quiet image.Point
}

// Modules returns how many fill the rectangle, across and down.
func (b *Bars) Modules() image.Point {
	return image.Pt(b.Symbol.Width, b.Symbol.Height).Add(b.Quiet.Mul(2))
}

// Dark yields the bars, in modules from the rectangle's corner.
func (b *Bars) Dark() iter.Seq[image.Rectangle] {
	return func(yield func(image.Rectangle) bool) {
		for bar := range b.Symbol.Bars() {
			if !yield(bar.Add(b.Quiet)) {
				return
			}
		}
	}
}

// Bounds implements Mark.
func (b *Bars) Bounds() shape.Rect { return b.Rect }

// Placed implements Mark.
func (b *Bars) Placed(m shape.Matrix) Mark { return &Bars{b.Rect.Placed(m), b.Symbol, b.Quiet} }

// Faded leaves a code black, so that it scans.
func (b *Bars) Faded(float64) Mark { return b }

// Texts yields the texts among marks and in their groups.
func Texts(marks []Mark) iter.Seq[*Text] {
	return func(yield func(*Text) bool) { eachText(marks, yield) }
}

func eachText(marks []Mark, yield func(*Text) bool) (goesOn bool) {
	return !slices.ContainsFunc(marks, func(mark Mark) (stops bool) {
		switch mark := mark.(type) {
		case *Text:
			return !yield(mark)
		case *Group:
			return !eachText(mark.Marks, yield)
		}
		return false
	})
}
