package webpage

import (
	"cmp"
	"math"

	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/page"
	"github.com/receiptgen/receiptgen/render/internal/webpage/arrange"
	"github.com/receiptgen/receiptgen/render/internal/webpage/paint"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

// Medium is what a receipt is set on, unless its @page rule says otherwise.
type Medium struct {
	// Width and Height are in millimetres. A roll has no Height.
	Width, Height float64
	// IsPicture asks for one page, however long.
	IsPicture bool
	// Dots is the width of a print head, which such a picture is to fill, or 0.
	Dots int
}

const (
	pointsInPixel = 0.75
	longestRoll   = 14400 // points: the tallest page that PDF readers must open
	endless       = 1e9
)

// The margins and a roll's spare paper, in pixels. They are those that Chromium is given, in the whole points that it takes.
const (
	pageMargin = 28 / pointsInPixel
	rollMargin = 5 / pointsInPixel
	rollInset  = 0.07 * 96
	rollSpare  = 0.25 * 96
	headMargin = 16 * page.Dot / pointsInPixel
)

// pageBox is the paper of one receipt, with its margins and its page area (CSS Paged Media 3, §3).
// Its lengths are pixels, but for paper.
type pageBox struct {
	paper   shape.Point // in points
	size    shape.Point // the paper as it is laid out for
	margin  arrange.Edges
	first   arrange.Edges // the first page's margins
	area    shape.Point   // within the margins, in the page's own pixels
	shrunk  float64       // how many of those go into one of the paper's
	height  heightRule
	isStrip bool // it is never broken
	// rootWidth is that of the <html> on a roll, whatever the margins are, or 0.
	rootWidth, mostShrunk float64
}

// heightRule says how long the paper is.
type heightRule uint8

const (
	fixedHeight heightRule = iota
	atLeastAPage
	asRoll
	asContent
)

func everySide(length float64) arrange.Edges { return arrange.Edges{length, length, length, length} }

// usual returns the page box for a page that says nothing of its own.
func (m Medium) usual() pageBox {
	s := pageBox{paper: shape.Point{X: m.Width, Y: m.Height}.Times(style.Millimetre * pointsInPixel), isStrip: m.IsPicture, shrunk: 1, mostShrunk: 1.5}
	s.size = shape.Point{X: math.Ceil(s.paper.X - 1e-6), Y: math.Ceil(s.paper.Y - 1e-6)}.Times(1 / pointsInPixel)
	switch {
	case m.Dots > 0:
		s.paper.X = float64(m.Dots) * page.Dot
		s.size = shape.Point{X: s.paper.X / pointsInPixel, Y: endless}
		s.margin = arrange.Edges{style.Top: headMargin, style.Bottom: headMargin}
		s.height = asContent
		s.mostShrunk = 4
	case m.Height == 0:
		s.size.Y = longestRoll / pointsInPixel
		s.margin = everySide(rollMargin)
		s.height = asRoll
		s.rootWidth = style.Snap(m.Width*style.Millimetre - 2*rollInset)
	default:
		s.margin = everySide(pageMargin)
	}
	s.first = s.margin
	s.settle()
	return s
}

// with returns the page box under the @page rules for the first page and for all, which a print head does not follow.
func (m Medium) with(first, rules style.Page) pageBox {
	s := m.usual()
	if m.Dots > 0 {
		return s
	}
	if rules.Size.X > 0 {
		s.size = shape.Point{X: min(rules.Size.X, longestRoll/pointsInPixel), Y: min(rules.Size.Y, longestRoll/pointsInPixel)}
		s.paper = s.size.Times(pointsInPixel)
		s.height = fixedHeight
	}
	if rules.Orientation != "" && s.height == fixedHeight && (rules.Orientation == "landscape") != (s.size.X > s.size.Y) {
		s.size = shape.Point{X: s.size.Y, Y: s.size.X}
		s.paper = shape.Point{X: s.paper.Y, Y: s.paper.X}
	}
	if m.IsPicture && s.height == fixedHeight {
		s.height = atLeastAPage
	}
	s.first = s.marginsBy(first)
	s.margin = s.marginsBy(rules)
	if s.height != fixedHeight { // it is all a first page
		s.margin = s.first
	}
	s.settle()
	return s
}

func (s *pageBox) marginsBy(rules style.Page) arrange.Edges {
	margins := s.margin
	for side, margin := range rules.Margin {
		if !margin.IsAuto() {
			across := [2]float64{s.size.Y, s.size.X}[side%2]
			margins[side] = max(-across, margin.Of(across))
		}
	}
	return margins
}

// start returns by how much the first page's area is shorter than the others'.
func (s *pageBox) start() float64 {
	if s.first == s.margin { // then endAfter may have changed the area
		return 0
	}
	first := *s
	first.margin = s.first
	first.settle()
	return s.area.Y - first.area.Y
}

func (s *pageBox) exactArea() shape.Point {
	const least = 16
	return shape.Point{X: max(least, s.size.X-s.margin.Across()), Y: max(least, s.size.Y-s.margin.Down())}
}

// settle rounds the area up to whole pixels, as Chromium does.
func (s *pageBox) settle() {
	for side := range s.margin {
		s.margin[side] = style.Snap(s.margin[side])
		s.first[side] = style.Snap(s.first[side])
	}
	s.area = s.exactArea().Times(s.shrunk)
	if s.height != asContent {
		s.area = shape.Point{X: math.Ceil(s.area.X - 1e-6), Y: math.Ceil(s.area.Y - 1e-6)}
	}
}

// viewport returns what vw and vh are of. A roll has no height, so it takes a small screen's.
func (s *pageBox) viewport() shape.Point {
	const screenHeight = 600
	if s.height == asRoll || s.height == asContent {
		return shape.Point{X: s.area.X, Y: screenHeight}
	}
	return shape.Point{X: s.area.X, Y: s.area.Y - s.start()}
}

func (s *pageBox) containingBlock() shape.Point {
	return shape.Point{X: cmp.Or(s.rootWidth, s.area.X), Y: s.viewport().Y}
}

// shrinkFor makes room for content of a width, as far as it may, and reports whether that was needed.
func (s *pageBox) shrinkFor(width float64) bool {
	if width = math.Round(width); width <= math.Ceil(s.area.X) {
		return false
	}
	s.shrunk = min(width/s.area.X, s.mostShrunk)
	s.settle()
	return true
}

// endAfter cuts paper that has no height of its own below the content.
func (s *pageBox) endAfter(content float64) {
	height := content/s.shrunk + s.margin.Down()
	switch s.height {
	case fixedHeight:
		return
	case atLeastAPage:
		height = max(height, s.size.Y)
	case asRoll:
		height = max(height, content+2*rollInset+rollSpare)
	}
	s.paper.Y = math.Ceil(height * pointsInPixel)
	if !s.isStrip && s.paper.Y > longestRoll {
		s.paper.Y = longestRoll
		return
	}
	s.area.Y = max(content+1, (s.paper.Y/pointsInPixel-s.margin.Down())*s.shrunk)
}

func (s *pageBox) forPaint() paint.PageArea {
	corner := shape.Point{X: math.Round(s.margin[style.Left]), Y: math.Round(s.margin[style.Top])}
	return paint.PageArea{
		Size: s.area, Corner: corner.Times(pointsInPixel), Scale: pointsInPixel / s.shrunk,
		Start: s.start(), Drop: (math.Round(s.first[style.Top]) - corner.Y) * pointsInPixel,
	}
}

// marginArea returns a page's top or bottom margin, above or below the area. Pages count from 1.
func (s *pageBox) marginArea(number int, isTop bool) shape.Rect {
	margin := s.margin
	if number == 1 {
		margin = s.first
	}
	r := shape.Rect{X: margin[style.Left], Width: s.exactArea().X, Height: margin[style.Top]}
	if !isTop {
		r.Height = margin[style.Bottom]
		r.Y = s.paper.Y/pointsInPixel - r.Height
	}
	return r
}
