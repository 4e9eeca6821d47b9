package arrange

import (
	"iter"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
)

// Flex layout: CSS Flexbox 1, §9.

// flexer is a flex container that is being laid out. Its sizes along the main axis are of border boxes.
type flexer struct {
	*Engine
	*Fragment
	base             shape.Point
	isColumn         bool
	mainGap, lineGap float64
	// mainStart and the others are the sides at which the axes start and end.
	mainStart, mainEnd, crossStart, crossEnd int
}

type flexItem struct {
	Fragment
	request      request
	basis, size  float64
	bounds       bounds
	margins      float64 // along the main axis
	isFrozen     bool
	main, across float64 // the place of its margin box, from the starts of the axes
}

type flexLine struct {
	items           []flexItem
	start, size     float64 // along the cross axis
	baseline        float64
	alignsBaselines bool
}

func (e *Engine) flex(f *Fragment, r request) {
	x := e.newFlexer(f, r)
	items := x.items()
	mainSize := x.base.X
	if x.isColumn {
		e.settleHeight(f, r, x.lengthOf(items))
		mainSize = f.content().Height
	}
	lines := x.breakLines(items, mainSize)
	for i := range lines {
		x.flexItems(lines[i].items, mainSize)
		x.measureLine(&lines[i])
	}
	if !x.isColumn {
		e.settleHeight(f, r, x.crossSizeOf(lines))
	}
	x.alignLines(lines)
	for i := range lines {
		x.alignItems(&lines[i])
		x.justify(lines[i].items, mainSize)
	}
	x.gather(lines)
	addPlaceholders(f)
}

func (e *Engine) newFlexer(f *Fragment, r request) *flexer {
	b, base := f.Box, e.innerBase(f, r)
	x := &flexer{
		Engine: e, Fragment: f, base: base, isColumn: strings.HasPrefix(b.FlexDirection, "column"),
		mainGap: b.ColumnGap.Of(base.X), lineGap: b.RowGap.Of(max(0, base.Y)),
		mainStart: b.Start(), mainEnd: b.End(), crossStart: top, crossEnd: bottom,
	}
	if x.isColumn {
		x.mainGap, x.lineGap = x.lineGap, x.mainGap
		x.mainStart, x.mainEnd, x.crossStart, x.crossEnd = top, bottom, b.Start(), b.End()
	}
	if x.isReversed() {
		x.mainStart, x.mainEnd = x.mainEnd, x.mainStart
	}
	return x
}

func (x *flexer) isReversed() bool { return strings.HasSuffix(x.Box.FlexDirection, "reverse") }

// addPlaceholders gives the absolutely positioned children of a flex box or a grid its content box as their place.
func addPlaceholders(f *Fragment) {
	for _, child := range f.Box.Children {
		if child.IsAbsolute() {
			f.Children = append(f.Children, Fragment{Box: child, Rect: f.content()})
		}
	}
}

func alignmentOf(own, parents string) string {
	if own == "auto" {
		own = parents
	}
	if own == "normal" {
		return "stretch"
	}
	return own
}

// stretches reports whether an item takes the whole cross size of its line.
func (x *flexer) stretches(b *box.Box) bool {
	size := &b.Height
	if x.isColumn {
		size = &b.Width
	}
	return alignmentOf(b.AlignSelf, x.Box.AlignItems) == "stretch" && size.IsAuto() && !b.Margin[x.crossStart].IsAuto() && !b.Margin[x.crossEnd].IsAuto()
}

func (x *flexer) items() []flexItem {
	items := make([]flexItem, 0, len(x.Box.Children))
	for _, b := range x.Box.Children {
		if b.IsAbsolute() {
			continue
		}
		item := flexItem{request: request{height: indefinite, base: x.base}}
		item.Fragment = x.begin(b, item.request)
		item.margins = item.Margin[x.mainStart] + item.Margin[x.mainEnd]
		if x.isColumn {
			x.sizeInColumn(&item)
		} else {
			x.sizeInRow(&item)
		}
		item.size = item.bounds.clamp(item.basis)
		items = append(items, item)
	}
	return items
}

// sizeInRow finds an item's flex base size, and its bounds with the automatic minimum.
func (x *flexer) sizeInRow(item *flexItem) {
	b := item.Box
	width := x.askedWidth(b, &b.Width, x.base.X, x.base.X)
	item.basis = x.askedWidth(b, &b.FlexBasis, x.base.X, x.base.X)
	if b.FlexBasis.IsAuto() {
		item.basis = width
	}
	if item.basis == indefinite {
		item.basis = x.extentIn(b, x.base.X).maxContent
	}
	item.bounds = x.widthBounds(b, x.base.X, x.base.X)
	if b.MinWidth.IsAuto() && !b.Clips() {
		item.bounds.raiseTo(x.extentIn(b, x.base.X).minContent, width)
	}
}

func (x *flexer) sizeInColumn(item *flexItem) {
	b, frame := item.Box, item.Frame().Down()
	item.request.width = x.widthOf(b, x.base, x.base.X, false)
	if x.stretches(b) && x.Box.FlexWrap == "nowrap" {
		item.request.width = x.widthBounds(b, x.base.X, x.base.X).clamp(x.base.X - item.Margin.Across())
	}
	item.Width = item.request.width
	height := x.definiteHeight(&item.Fragment, item.request)
	item.request.ignoresHeight = true
	item.Fragment = x.layOut(b, item.request)
	item.basis = outerSize(b, &b.FlexBasis, x.base.Y, frame)
	if b.FlexBasis.IsAuto() {
		item.basis = height
	}
	if item.basis == indefinite {
		item.basis = item.Height
	}
	item.bounds = x.heightBounds(b, x.base)
	if b.MinHeight.IsAuto() && !b.Clips() {
		item.bounds.raiseTo(item.Height, height)
	}
}

// raiseTo keeps an item from shrinking below its content, or below its own size where that is less.
func (b *bounds) raiseTo(content, own float64) {
	if own != indefinite {
		content = min(content, own)
	}
	b.minSize = max(b.minSize, min(content, b.maxSize))
}

func (x *flexer) lengthOf(items []flexItem) float64 {
	length := x.mainGap * float64(max(0, len(items)-1))
	for i := range items {
		length += items[i].size + items[i].margins
	}
	return length
}

func (x *flexer) breakLines(items []flexItem, mainSize float64) (lines []flexLine) {
	start, length := 0, 0.0
	for i := range items {
		own := items[i].size + items[i].margins
		if x.Box.FlexWrap == "wrap" && i > start && length+own > mainSize+tolerance/2 {
			lines = append(lines, flexLine{items: items[start:i]})
			start, length = i, 0
		}
		length += own + x.mainGap
	}
	if len(items) > 0 {
		lines = append(lines, flexLine{items: items[start:]})
	}
	return lines
}

// flexItems is the specification's "resolve the flexible lengths".
func (x *flexer) flexItems(items []flexItem, mainSize float64) {
	grows := x.lengthOf(items) < mainSize
	factorOf := func(item *flexItem) float64 {
		if grows {
			return item.Box.FlexGrow
		}
		return item.Box.FlexShrink
	}
	weightOf := func(item *flexItem) float64 {
		if grows {
			return factorOf(item)
		}
		return factorOf(item) * max(0, item.basis-item.Frame()[x.mainStart]-item.Frame()[x.mainEnd])
	}
	for i := range items {
		item := &items[i]
		item.isFrozen = weightOf(item) == 0 || grows && item.basis > item.size || !grows && item.basis < item.size
	}
	for slices.ContainsFunc(items, func(item flexItem) bool { return !item.isFrozen }) && !x.hasStopped() {
		factors, weights := 0.0, 0.0
		for item := range unfrozen(items) {
			item.size = item.basis
			factors += factorOf(item)
			weights += weightOf(item)
		}
		free := (mainSize - x.lengthOf(items)) * min(factors, 1)
		violation := 0.0
		for item := range unfrozen(items) {
			item.size += free * weightOf(item) / weights
			violation += item.bounds.clamp(item.size) - item.size
		}
		for item := range unfrozen(items) {
			clamped := item.bounds.clamp(item.size)
			item.isFrozen = violation == 0 || (clamped-item.size)*violation > 0
			item.size = clamped
		}
	}
}

func unfrozen(items []flexItem) iter.Seq[*flexItem] {
	return func(yield func(*flexItem) bool) {
		for i := range items {
			if !items[i].isFrozen && !yield(&items[i]) {
				return
			}
		}
	}
}

func (x *flexer) crossSizeOfItem(item *flexItem) float64 {
	if x.isColumn {
		return item.Width + item.Margin.Across()
	}
	return item.Height + item.Margin.Down()
}

func (x *flexer) alignsBaseline(b *box.Box) bool {
	return !x.isColumn && alignmentOf(b.AlignSelf, x.Box.AlignItems) == "baseline"
}

// measureLine lays the items out at their main sizes.
func (x *flexer) measureLine(line *flexLine) {
	below := 0.0
	for i := range line.items {
		item := &line.items[i]
		if x.isColumn {
			item.Fragment = x.stretched(item.Fragment, item.request, item.size)
		} else {
			item.request.width = item.size
			item.Fragment = x.layOut(item.Box, item.request)
		}
		if x.alignsBaseline(item.Box) {
			above := item.Margin[top] + item.baseline()
			line.baseline = max(line.baseline, above)
			line.alignsBaselines = true
			below = max(below, x.crossSizeOfItem(item)-above)
		}
		line.size = max(line.size, x.crossSizeOfItem(item), line.baseline+below)
	}
}

func (x *flexer) crossSizeOf(lines []flexLine) float64 {
	crossSize := x.lineGap * float64(max(0, len(lines)-1))
	for i := range lines {
		crossSize += lines[i].size
	}
	return crossSize
}

func (x *flexer) alignLines(lines []flexLine) {
	free := x.content().Height - x.crossSizeOf(lines)
	if x.isColumn {
		free = x.base.X - x.crossSizeOf(lines)
	}
	at, between, growth := 0.0, 0.0, 0.0
	switch {
	case x.Box.FlexWrap == "nowrap":
		growth = free
	case alignmentOf(x.Box.AlignContent, "") == "stretch":
		growth = max(0, free) / float64(len(lines))
	default:
		at, between = distribution(x.Box.AlignContent, free, len(lines))
	}
	for i := range lines {
		lines[i].start = at
		lines[i].size += growth
		at += lines[i].size + x.lineGap + between
	}
}

func (x *flexer) alignItems(line *flexLine) {
	for i := range line.items {
		item := &line.items[i]
		b := item.Box
		switch {
		case x.stretches(b) && !x.isColumn:
			item.Fragment = x.stretched(item.Fragment, item.request, x.heightBounds(b, x.base).clamp(line.size-item.Margin.Down()))
		case x.stretches(b) && x.Box.FlexWrap == "wrap":
			width := x.widthBounds(b, x.base.X, x.base.X).clamp(line.size - item.Margin.Across())
			item.Fragment = x.layOut(b, request{width: width, height: item.size, base: x.base})
		}
		free := line.size - x.crossSizeOfItem(item)
		offset, isAuto := autoOffset(b, x.crossStart, x.crossEnd, free)
		switch {
		case isAuto:
		case x.alignsBaseline(b):
			offset = line.baseline - item.Margin[top] - item.baseline()
		default:
			offset = offsetOf(alignmentOf(b.AlignSelf, x.Box.AlignItems), free)
		}
		item.across = offset
	}
}

// justify gives free space to auto margins, or else shares it as justify-content says.
func (x *flexer) justify(items []flexItem, mainSize float64) {
	free, autos := mainSize-x.lengthOf(items), 0.0
	autosAt := func(item *flexItem, side int) float64 {
		if item.Box.Margin[side].IsAuto() {
			return 1
		}
		return 0
	}
	for i := range items {
		autos += autosAt(&items[i], x.mainStart) + autosAt(&items[i], x.mainEnd)
	}
	at, between := distribution(x.justification(), free, len(items))
	each := 0.0
	if autos > 0 && free > 0 {
		at, between, each = 0, 0, free/autos
	}
	for i := range items {
		item := &items[i]
		item.main = at + each*autosAt(item, x.mainStart)
		at = item.main + item.size + item.margins + each*autosAt(item, x.mainEnd) + x.mainGap + between
	}
}

// justification returns justify-content along the main axis, which may run against the writing.
func (x *flexer) justification() string {
	alignment := x.Box.JustifyContent
	if !x.isColumn {
		alignment = logical(alignment, &x.Box.Inherited)
	}
	switch {
	case x.isReversed() && alignment == "start":
		return "flex-end"
	case x.isReversed() && alignment == "end":
		return "flex-start"
	}
	return alignment
}

// place puts a fragment at a distance from one side of an area.
func (f *Fragment) place(area shape.Rect, side int, distance float64) {
	distance += f.Margin[side]
	switch side {
	case left:
		f.X = area.X + distance
	case right:
		f.X = area.Right() - distance - f.Width
	case top:
		f.Y = area.Y + distance
	case bottom:
		f.Y = area.Bottom() - distance - f.Height
	}
}

// gather makes the items the container's children. Those of a row are in a fragment for each line.
func (x *flexer) gather(lines []flexLine) {
	area := x.content()
	x.Flow = Stacked
	for _, line := range lines {
		if x.isColumn {
			x.Children = append(x.Children, x.placed(line.items, area, line.start)...)
			continue
		}
		row := Fragment{Rect: shape.Rect{Y: area.Y + line.start, Width: x.Width, Height: line.size}, Flow: SideBySide}
		row.Children = x.placed(line.items, shape.Rect{X: area.X, Width: area.Width}, 0)
		row.firstBaseline = row.Children[0].Y + row.Children[0].baseline()
		if line.alignsBaselines {
			row.firstBaseline = line.baseline
		}
		row.lastBaseline = row.firstBaseline
		row.hasBaseline = true
		x.Children = append(x.Children, row)
	}
	if x.isColumn && x.isReversed() {
		slices.Reverse(x.Children)
	}
	if x.isColumn && len(lines) > 1 {
		x.Flow = SideBySide
	}
	if len(x.Children) > 0 {
		x.takeBaselines(&x.Children[0])
	}
}

func (x *flexer) placed(items []flexItem, area shape.Rect, lineStart float64) []Fragment {
	fragments := make([]Fragment, len(items))
	for i := range items {
		fragments[i] = items[i].Fragment
		fragments[i].place(area, x.mainStart, items[i].main)
		fragments[i].place(area, x.crossStart, lineStart+items[i].across)
	}
	return fragments
}

// flexExtent takes an item's flex basis in place of its content's width where it cannot flex that way.
func (e *Engine) flexExtent(b *box.Box) (x extent) {
	gap := 0.0
	for _, child := range b.Children {
		if child.IsAbsolute() {
			continue
		}
		own := e.contributionOf(child)
		if strings.HasPrefix(b.FlexDirection, "column") {
			x = x.orWider(own)
			continue
		}
		x.maxContent += gap + e.asFlexed(child, own.maxContent)
		if b.FlexWrap == "wrap" {
			x.minContent = max(x.minContent, own.minContent)
		} else {
			x.minContent += gap + e.asFlexed(child, own.minContent)
		}
		gap = b.ColumnGap.Of(0)
	}
	return x
}

func (e *Engine) asFlexed(b *box.Box, contribution float64) float64 {
	item := flexItem{Fragment: Fragment{Box: b}}
	(&flexer{Engine: e, base: noBase}).sizeInRow(&item)
	margins := marginOf(b, 0).Across()
	basis := item.basis + margins
	isStuck := b.FlexShrink == 0 && basis > contribution || b.FlexGrow == 0 && basis < contribution
	if isStuck && b.FlexBasis.Resolve(indefinite) != indefinite {
		return item.bounds.clamp(item.basis) + margins
	}
	return contribution
}
