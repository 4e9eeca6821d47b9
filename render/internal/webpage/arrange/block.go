package arrange

import (
	"math"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
	"github.com/receiptgen/receiptgen/render/internal/webpage/dom"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
	"github.com/receiptgen/receiptgen/render/internal/webpage/typeface"
)

// Block layout: CSS 2.2, §9.4.1, §10.3.3 and §10.6.3.

// blockFlow is a block container that is being filled from the top.
type blockFlow struct {
	*Engine
	*Fragment
	floats
	area shape.Rect  // the content box, without a height
	base shape.Point // for the children's percentages
	y    float64     // the bottom of what is in it so far

	pending collapsed // margins below y
	// isAtTop is true while the margins adjoin its top. With sharesTop, the parent has made room for those.
	isAtTop, sharesTop bool
	hasFloated         bool
}

// block lays out a block container. outer is nil for one that establishes a formatting context.
func (e *Engine) block(f *Fragment, r request, outer *floats) {
	b := &blockFlow{Engine: e, Fragment: f, area: f.content(), base: e.innerBase(f, r), isAtTop: true}
	b.y = b.area.Y
	if outer == nil {
		b.floats = floats{placed: new([]float)}
	} else {
		b.floats = *outer
		f.SharesFloats = true
		b.sharesTop = b.area.Y == 0
	}
	hasAutoHeight := b.base.Y == indefinite
	if hasAutoHeight && e.mode == dom.Quirks && (outer != nil || f.Box.Name == "html") {
		b.base.Y = r.base.Y
	}
	b.fill()
	if outer != nil && hasAutoHeight && f.Frame()[bottom] == 0 && f.Box.MinHeight.Resolve(r.base.Y) <= b.y-b.area.Y {
		f.below = f.below.and(b.pending)
	} else {
		b.y += b.pending.atEdgeOf(f.Box).size()
	}
	if outer == nil {
		b.y = b.clearance("both", b.y)
	}
	b.hangMarker()
	content := max(0, b.y-b.area.Y)
	e.settleHeight(f, r, content)
	f.lower(offsetOf(f.Box.AlignContent, max(0, f.content().Height-content)))
}

func (b *blockFlow) fill() {
	if b.Box.HasLines {
		b.Flow = Lines
		b.lines()
		return
	}
	b.Flow = Stacked
	b.Children = make([]Fragment, 0, len(b.Box.Children))
	for _, child := range b.Box.Children {
		switch {
		case b.hasStopped():
		case child.IsAbsolute():
			at := shape.Rect{X: b.area.X, Y: b.next(), Width: b.area.Width}
			b.Children = append(b.Children, Fragment{Box: child, Rect: at})
		case child.IsFloat():
			b.addFloat(b.fitted(child, b.base, b.area.Width), b.next())
		default:
			b.addBlock(child)
		}
	}
}

// next returns where something would stand that has no margin of its own.
func (b *blockFlow) next() float64 {
	switch {
	case !b.isAtTop:
		return b.y + b.pending.size()
	case b.sharesTop:
		return b.y
	}
	return b.y + b.pending.atEdgeOf(b.Box).size()
}

func (b *blockFlow) addBlock(child *box.Box) {
	margins, isEmpty := b.above(child, b.base)
	before := b.pending
	if b.isAtTop && b.sharesTop && b.hasFloated && child.Clear != "none" { // the parent has not counted this one
		b.isAtTop = false
		before = collapsed{}
	}
	b.pending = before.and(margins)
	if isEmpty { // it stands above its own bottom margin
		b.pending = before.and(collapsedOf(child, top, b.base.X))
	}
	unclear := b.next()
	y := b.clearance(child.Clear, unclear)
	f := b.placeBlock(child, y)
	f.Clearance = y - unclear
	b.takeBaselines(&f)
	b.Children = append(b.Children, f)
	if isEmpty && f.Height == 0 && y == unclear {
		b.pending = before.and(margins)
		return
	}
	b.y = f.Bottom()
	b.pending = f.below
	b.isAtTop = false
}

func (b *blockFlow) placeBlock(child *box.Box, y float64) Fragment {
	if isIndependent(child) {
		return b.besideFloats(child, y)
	}
	r := request{width: b.widthOf(child, b.base, b.area.Width, true), height: indefinite, base: b.base}
	f := b.begin(child, r)
	f.X = b.area.X + offsetIn(b.area.Width, &f, b.Box.Style)
	f.Y = y
	b.block(&f, r, &floats{b.placed, b.origin.Add(shape.Point{X: f.X, Y: f.Y})})
	return f
}

// besideFloats narrows a box to the room that floats leave, or moves it down to where it fits.
func (b *blockFlow) besideFloats(child *box.Box, y float64) Fragment {
	margin := marginOf(child, b.base.X)
	for height := 0.0; ; {
		room, below := b.room(b.area, y, height)
		// A margin may lie under a float.
		from, to := max(b.area.X, room.X-max(0, margin[left])), min(b.area.Right(), room.Right()+max(0, margin[right]))
		f := b.layOut(child, request{width: b.widthOf(child, b.base, to-from, true), height: indefinite, base: b.base})
		if lower, _ := b.room(b.area, y, f.Height); lower.Width < room.Width && f.Height > height {
			height = f.Height
			continue
		}
		if below > y && f.Width > room.Width+tolerance {
			y, height = below, 0
			continue
		}
		f.X = from + offsetIn(to-from, &f, b.Box.Style)
		f.Y = y
		return f
	}
}

// offsetIn returns how far from the left of some room a block stands. parent's align attribute moves blocks too.
func offsetIn(room float64, f *Fragment, parent *style.Style) float64 {
	free := room - f.Width - f.Margin.Across()
	offset, isAuto := autoOffset(f.Box, parent.Start(), parent.End(), free)
	if alignment, isLegacy := strings.CutPrefix(parent.TextAlign, "-webkit-"); isLegacy && !isAuto {
		offset = offsetOf(logical(alignment, &parent.Inherited), max(0, free))
	}
	return fromStart(parent, shape.Rect{Width: room}, f.Margin[parent.Start()]+offset, f.Width)
}

// hangMarker sets a list item's marker before its first line.
func (b *blockFlow) hangMarker() {
	if b.Box.Marker == nil {
		return
	}
	marker, gap := bulletOf(b.Box.Marker), 0.0
	if b.Box.Marker.Kind == box.Bullet {
		gap = math.Floor(b.Box.Font.Ascent*2/3) + 8 - marker.Width
	} else {
		marker = b.fitted(b.Box.Marker, b.base, b.area.Width)
	}
	marker.X = fromStart(b.Box.Style, shape.Rect{Width: b.Width}, -gap-marker.Width, marker.Width)
	if !b.hasBaseline {
		above, _ := strutOf(b.Box.Style, b.Box.Font.Extent)
		b.firstBaseline = b.area.Y + above
		b.y = max(b.y, b.area.Y+b.Box.LineHeight())
	}
	marker.Y = b.firstBaseline - marker.baseline()
	b.Children = slices.Insert(b.Children, 0, marker)
}

// bulletOf returns a bullet's box, which stands on the baseline and is as high as the font's ascent.
func bulletOf(b *box.Box) Fragment {
	return Fragment{Box: b, Rect: shape.Rect{Width: BulletSize(b.Font) + 2, Height: b.Font.Ascent}}
}

// BulletSize returns the width of a list's disc.
func BulletSize(font *typeface.Font) float64 {
	return math.Floor((math.Floor(font.Ascent*2/3) + 1) / 2)
}
