// Package style gives each element its computed style: it knows the properties, the
// cascade, and what a browser starts with. What it does not know, it names.
package style

import (
	"image/color"
	"math"

	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/render/internal/webpage/typeface"
)

// Style is an element's computed values. Keywords are spelt as in CSS. It does not change once it is made.
type Style struct {
	Inherited

	Display, Position, Float, Clear string
	WasInline                       bool // before it was made a block
	BoxSizing                       string
	OverflowX, OverflowY            string
	Inset, Margin, Padding          [4]Length
	Border                          [4]Border
	Width, MinWidth, MaxWidth       Length
	Height, MinHeight, MaxHeight    Length
	AspectRatio                     float64 // 0 for none

	Background      color.NRGBA
	BackgroundClip  string
	IsClippedAway   bool // its clip has no area
	IsCutAway       bool // nor has its clip-path
	BackgroundImage BackgroundImage
	InsetShadows    []InsetShadow
	Radius          [4][2]Length // clockwise from the top left; across and down
	Opacity         float64
	ZIndex          *int
	Transform       []Transform
	TransformOrigin [2]Length
	ObjectFit       string
	ObjectPosition  [2]Length

	VerticalAlign             Length
	UnicodeBidi, TextOverflow string
	DecorationLine            string
	DecorationStyle           string
	DecorationColor           color.NRGBA

	FlexDirection, FlexWrap                   string
	FlexGrow, FlexShrink                      float64
	FlexBasis                                 Length
	Order                                     int
	JustifyContent, JustifyItems, JustifySelf string
	AlignContent, AlignItems, AlignSelf       string
	RowGap, ColumnGap                         Length
	Grid                                      Grid

	TableLayout                          string
	BreakBefore, BreakAfter, BreakInside string
	Page                                 string // the name of its @page rule, or ""
	ownZoom                              float64

	Content                        []ContentPart // nil for none
	CounterReset, CounterIncrement []Counter
}

// Inherited is the part of a style that passes to the children.
type Inherited struct {
	Color     color.NRGBA
	FontSpec  typeface.Spec
	Font      *typeface.Font
	Spacing   typeface.Spacing
	Leading   Leading
	Direction string

	TextAlign, TextTransform            string
	TextIndent                          Length
	WhiteSpace, WordBreak, OverflowWrap string
	Visibility                          string
	ListStyleType, ListStylePosition    string
	BorderCollapse, CaptionSide         string
	BorderSpacing                       [2]float64
	Orphans, Widows, TabSize            int
	// Decorations are the lines that the element and those around it draw through its text.
	Decorations []Decoration

	// Zoom is that of the element and of all around it together.
	Zoom float64

	variables    Variables
	ownVariables []string // that its children do not inherit
	// mediums is the font's size against the browser's default, or 0 where a style has fixed it.
	mediums float64
}

// The sides of a box, as indexes.
const (
	Top = iota
	Right
	Bottom
	Left
)

// Border is one side's.
type Border struct {
	Width float64
	Style string
	Color color.NRGBA
}

// Decoration is an underline, an overline or a line-through.
type Decoration struct {
	Line, Style string
	Color       color.NRGBA
}

// Leading is a line-height: so many Pixels, or a Factor of the font's size.
type Leading struct {
	Pixels, Factor float64
	IsSet          bool
}

// Length is a length, or a Keyword such as auto.
type Length struct {
	css.Length
	Keyword  string
	IsQuirky bool // it is a margin that quirks mode may drop
}

// Auto is the length that layout decides.
var Auto = Length{Keyword: "auto"}

// Pixels returns a fixed length.
func Pixels(pixels float64) Length { return Length{Length: css.Length{Pixels: pixels}} }

func percent(share float64) Length {
	return Length{Length: css.Length{Percent: share, HasPercent: true}}
}

// IsAuto reports whether the length is auto.
func (l *Length) IsAuto() bool { return l.Keyword == "auto" }

// Of returns the length where 100% is base. A keyword is 0.
func (l *Length) Of(base float64) float64 { return Snap(l.Length.Of(base)) }

// Indefinite is a size that is not known yet.
const Indefinite = -1.0

// Resolve is Of for a size. It gives Indefinite for a keyword, and for a percentage of that.
func (l *Length) Resolve(base float64) float64 {
	if l.Keyword != "" || l.HasPercent && base < 0 {
		return Indefinite
	}
	return max(0, l.Of(base))
}

// Snap cuts a length to the sixty-fourths of a pixel in which Chromium lays out.
func Snap(pixels float64) float64 { return math.Trunc(pixels*64+math.Copysign(1e-4, pixels)) / 64 }

// LineHeight returns the height of a line of the style's own font.
func (s *Inherited) LineHeight() float64 {
	if !s.Leading.IsSet {
		return s.Font.Ascent + s.Font.Descent + s.Font.LineGap
	}
	return s.Leading.Pixels + Snap(s.Leading.Factor*s.Font.Size)
}

// IsRightToLeft reports the direction.
func (s *Inherited) IsRightToLeft() bool { return s.Direction == "rtl" }

// Start returns the side at which lines begin.
func (s *Inherited) Start() int {
	if s.IsRightToLeft() {
		return Right
	}
	return Left
}

// End returns the side at which lines end.
func (s *Inherited) End() int { return Left + Right - s.Start() }

// Wraps reports whether lines break by themselves.
func (s *Inherited) Wraps() bool { return s.WhiteSpace != "nowrap" && s.WhiteSpace != "pre" }

// KeepsSpaces reports whether white space stays as it is written.
func (s *Inherited) KeepsSpaces() bool {
	return s.WhiteSpace == "pre" || s.WhiteSpace == "pre-wrap" || s.WhiteSpace == "break-spaces"
}

// IsAbsolute reports whether the box is positioned without regard to its siblings.
func (s *Style) IsAbsolute() bool { return s.Position == "absolute" || s.Position == "fixed" }

// IsFloat reports whether the box floats.
func (s *Style) IsFloat() bool { return s.Float != "none" }

// Clips reports whether what overflows the box is hidden.
func (s *Style) Clips() bool { return s.OverflowX != "visible" || s.OverflowY != "visible" }

// initial returns the style of an element that nothing is said of.
func initial(inherited *Inherited) *Style {
	none, centre := Length{Keyword: "none"}, [2]Length{percent(50), percent(50)}
	border := Border{Width: 3, Style: "none"}
	return &Style{
		Inherited: *inherited, Display: "inline", Position: "static", Float: "none", Clear: "none", BoxSizing: "content-box",
		OverflowX: "visible", OverflowY: "visible", Inset: [4]Length{Auto, Auto, Auto, Auto}, Border: [4]Border{border, border, border, border},
		Width: Auto, MinWidth: Auto, MaxWidth: none, Height: Auto, MinHeight: Auto, MaxHeight: none,
		BackgroundClip: "border-box", Opacity: 1, TransformOrigin: centre, ObjectFit: "fill", ObjectPosition: centre,
		VerticalAlign: Length{Keyword: "baseline"}, UnicodeBidi: "normal", TextOverflow: "clip", DecorationStyle: "solid",
		FlexDirection: "row", FlexWrap: "nowrap", FlexShrink: 1, FlexBasis: Auto,
		JustifyContent: "normal", JustifyItems: "normal", JustifySelf: "auto", AlignContent: "normal", AlignItems: "normal", AlignSelf: "auto",
		BackgroundImage: initialBackground(), ownZoom: 1,
		TableLayout: "auto", BreakBefore: "auto", BreakAfter: "auto", BreakInside: "auto",
	}
}

const mediumSize = 16

func initialInherited() *Inherited {
	return &Inherited{
		Color: color.NRGBA{A: 0xff}, FontSpec: typeface.Spec{Family: "serif", Size: mediumSize, Weight: 400}, mediums: 1, Zoom: 1, Direction: "ltr",
		TextAlign: "start", TextTransform: "none", WhiteSpace: "normal", WordBreak: "normal", OverflowWrap: "normal", Visibility: "visible",
		ListStyleType: "disc", ListStylePosition: "outside", BorderCollapse: "separate", CaptionSide: "top", Orphans: 2, Widows: 2, TabSize: 8,
	}
}
