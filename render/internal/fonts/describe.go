package fonts

import (
	"golang.org/x/image/font"
	"golang.org/x/image/math/fixed"
)

// Description is what a font says of its own shape, in thousandths of the type size and with y upwards.
type Description struct {
	Ascent, Descent, CapHeight int
	Left, Bottom, Right, Top   int // around all its glyphs
	ItalicAngle                int
	IsMonospaced, IsBold       bool
}

// Describe reads the face's description. What a damaged font lacks is 0.
func (f *Face) Describe() Description {
	metrics, _ := f.parsed.Metrics(nil, fixed.I(Em), font.HintingNone)
	bounds, _ := f.parsed.Bounds(nil, fixed.I(Em), font.HintingNone)
	d := Description{
		Ascent: metrics.Ascent.Round(), Descent: -metrics.Descent.Round(), CapHeight: max(metrics.CapHeight, -metrics.CapHeight).Round(),
		Left: bounds.Min.X.Floor(), Bottom: -bounds.Max.Y.Ceil(), Right: bounds.Max.X.Ceil(), Top: -bounds.Min.Y.Floor(),
		IsBold: f.bold,
	}
	if post := f.parsed.PostTable(); post != nil {
		d.ItalicAngle = int(post.ItalicAngle)
		d.IsMonospaced = post.IsFixedPitch
	}
	return d
}
