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

// Line boxes: CSS 2.2, §10.8, and CSS Text 3, §6.

// piece is a box on a line, or the part of one that is there, with the pieces in it.
type piece struct {
	Fragment
	pieces   []piece
	from, to float64 // across the line
	// above and below are its reach about its own baseline, with that of the pieces in it.
	above, below float64
	hasReach     bool
	lift         float64 // of its baseline above its parent's
}

// lineSetter turns the atoms of one line into fragments.
type lineSetter struct {
	*breaker
	places    []float64 // each atom's X
	stretch   float64   // what justifying adds to each space
	next      int       // the atom to be set
	isFilled  bool      // the line has a height
	ellipsis  int       // the atom that stands for one, or -1
	atTheEdge []piece   // those aligned with the line's top or bottom
}

func (l *breaker) setLine(isLast bool) Fragment {
	s := &lineSetter{breaker: l, ellipsis: -1}
	s.trim()
	s.placeAcross(isLast)
	within := l.open
	l.open = nil
	root := s.inlineBox(l.Box, within, true)
	line := Fragment{Rect: shape.Rect{X: l.area.X, Y: l.y, Width: l.area.Width}}
	if s.isFilled {
		for _, p := range s.atTheEdge {
			if p.Box.VerticalAlign.Keyword == "top" {
				root.below = max(root.below, p.above+p.below-root.above)
			} else {
				root.above = max(root.above, p.above+p.below-root.below)
			}
		}
		line.Height = max(0, root.above+root.below)
		line.firstBaseline = root.above
		line.lastBaseline = root.above
		line.hasBaseline = true
	}
	line.Children = fragmentsOf(root.pieces, root.above, shape.Point{X: line.X}, &line)
	return line
}

// trim takes the spaces off the line's ends, and shortens it to an ellipsis where the block asks for that.
func (s *lineSetter) trim() {
	for i := len(s.atoms) - 1; i >= 0 && s.atoms[i].kind != word && s.atoms[i].kind != atomic; i-- {
		if s.atoms[i].kind == space {
			s.used -= s.atoms[i].width
			s.atoms = slices.Delete(s.atoms, i, i+1)
		}
	}
	if s.Box.TextOverflow == "ellipsis" && s.Box.Clips() && s.overflows(0) {
		s.shorten()
	}
}

const ellipsis = "…"

func (s *lineSetter) shorten() {
	mark := atom{box: s.Box, kind: word}
	if s.isRightToLeft {
		mark.level = 1
	}
	mark.width, _ = s.Box.Font.Measure(ellipsis, false, typeface.Spacing{})
	var kept []atom
	s.used = mark.width
	isFull := false
	for _, whole := range s.atoms {
		parts := []atom{whole}
		if whole.kind == word && !isFull && s.overflows(whole.width) {
			parts = s.lettersOf(whole)
		}
		for _, a := range parts {
			isEdge := a.kind == opening || a.kind == closing
			isFull = isFull || !isEdge && len(kept) > 0 && s.overflows(a.width)
			if !isFull || isEdge {
				kept = append(kept, a)
				s.used += a.width
			}
		}
	}
	s.ellipsis = len(kept)
	s.atoms = kept
	s.atoms = append(s.atoms, mark)
}

func (s *lineSetter) placeAcross(isLast bool) {
	direction := s.Box.Inherited
	direction.Direction = map[bool]string{false: "ltr", true: "rtl"}[s.isRightToLeft]
	alignment := logical(strings.TrimPrefix(s.Box.TextAlign, "-webkit-"), &direction)
	free := s.room.Width - s.indent - s.used
	if alignment == "justify" && !isLast && free > 0 {
		s.justify(free)
	}
	start := s.indent + offsetOf(alignment, max(0, free))
	x := s.room.X + start
	if s.isRightToLeft {
		x = s.room.Right() - start - s.used
	}
	s.places = make([]float64, len(s.atoms))
	for _, i := range visualOrder(s.atoms) {
		s.places[i] = x
		x += s.atoms[i].width
	}
}

func (s *lineSetter) justify(free float64) {
	spacesIn := func(a *atom) float64 {
		return float64(strings.Count(s.text[a.start:a.end], " ") + strings.Count(s.text[a.start:a.end], "\u00a0"))
	}
	spaces := 0.0
	for i := range s.atoms {
		spaces += spacesIn(&s.atoms[i])
	}
	if spaces == 0 {
		return
	}
	s.stretch = free / spaces
	s.used += free
	for i := range s.atoms {
		s.atoms[i].width += s.stretch * spacesIn(&s.atoms[i])
	}
}

// strutOf returns how far a line of a font reaches about its baseline, with half of the leading on each side.
func strutOf(s *style.Style, font typeface.Extent) (above, below float64) {
	height := font.Ascent + font.Descent + font.LineGap
	if s.Leading.IsSet {
		height = s.LineHeight()
	}
	above = font.Ascent + math.Floor((height-font.Ascent-font.Descent)/2)
	return above, height - above
}

func (p *piece) reach(above, below float64) {
	if !p.hasReach {
		p.above, p.below = above, below
	}
	p.above, p.below = max(p.above, above), max(p.below, below)
	p.hasReach = true
}

func (p *piece) span(from, to float64) { p.from, p.to = min(p.from, from), max(p.to, to) }

// inlineBox sets atoms up to the closing of a box. within are the boxes in it that an earlier line has opened.
func (s *lineSetter) inlineBox(b *box.Box, within []*box.Box, isRoot bool) piece {
	p := piece{Fragment: Fragment{Box: b}, from: math.Inf(1), to: math.Inf(-1)}
	if s.mode == dom.Standards || b.Display == "list-item" { // old browsers count a box's font only where it has text
		p.reach(strutOf(b.Style, b.Font.Extent))
	}
	if len(within) > 0 {
		s.adopt(&p, s.inlineBox(within[0], within[1:], false))
	}
	for s.next < len(s.atoms) {
		i := s.next
		a := &s.atoms[i]
		s.next++
		switch a.kind {
		case closing:
			s.addEdge(&p, i)
			return p
		case opening:
			inner := s.inlineBox(a.box, nil, false)
			s.addEdge(&inner, i)
			s.adopt(&p, inner)
		case atomic:
			s.adopt(&p, s.atomicPiece(i))
		case outOfFlow:
			p.pieces = append(p.pieces, s.placeholder(i))
		case forcedBreak:
			if s.mode == dom.Standards || !s.isFilled {
				p.reach(strutOf(b.Style, b.Font.Extent))
			}
			s.isFilled = true
		default:
			s.addText(&p, i)
		}
	}
	if !isRoot {
		s.open = slices.Insert(s.open, 0, b)
	}
	return p
}

func (s *lineSetter) addEdge(p *piece, i int) {
	a, side := &s.atoms[i], s.atoms[i].side()
	p.Margin[side] = a.box.Margin[side].Of(0)
	p.Border[side] = a.box.Border[side].Width
	p.Padding[side] = a.box.Padding[side].Of(0)
	p.span(s.places[i], s.places[i]+a.width)
	if a.width != 0 {
		p.reach(strutOf(a.box.Style, a.box.Font.Extent))
		s.isFilled = true
	}
}

// addText takes the atoms from i on that are one run of one text.
func (s *lineSetter) addText(parent *piece, i int) {
	first, font := &s.atoms[i], s.atoms[i].box.Font
	p := piece{from: math.Inf(1), to: math.Inf(-1)}
	parent.reach(strutOf(first.box.Style, font.Extent))
	end := first.start
	for s.next = i; s.next < len(s.atoms); s.next++ {
		a := &s.atoms[s.next]
		if a.box != first.box || a.kind > space || a.level != first.level || a.start != end {
			break
		}
		end = a.end
		p.span(s.places[s.next], s.places[s.next]+a.width)
		if a.others.Ascent > 0 && !a.box.Leading.IsSet {
			parent.reach(strutOf(a.box.Style, a.others))
		}
	}
	text := &Text{Text: s.text[first.start:end], IsRightToLeft: first.level%2 == 1, Spacing: first.box.Spacing}
	text.Spacing.Word += s.stretch
	owner := first.box
	if i == s.ellipsis {
		text = &Text{Text: ellipsis}
		owner = &box.Box{Kind: box.Text, Style: s.Box.Style, IsInline: true}
	}
	p.Fragment = Fragment{Box: owner, Text: text, Rect: shape.Rect{Height: font.Ascent + font.Descent}, firstBaseline: font.Ascent}
	parent.span(p.from, p.to)
	parent.pieces = append(parent.pieces, p)
	s.isFilled = true
}

func (s *lineSetter) atomicPiece(i int) piece {
	a := &s.atoms[i]
	p := piece{Fragment: *a.laid, from: s.places[i], to: s.places[i] + a.width}
	switch {
	case !p.hasBaseline || a.box.Kind == box.Block && a.box.Clips():
		p.firstBaseline = p.Height + p.Margin[bottom]
	case a.box.Kind == box.Block:
		p.firstBaseline = p.lastBaseline
	}
	p.reach(p.Margin[top]+p.firstBaseline, p.Height+p.Margin[bottom]-p.firstBaseline)
	s.isFilled = true
	return p
}

// placeholder marks where an absolutely positioned box would stand. One that was a block would start a line.
func (s *lineSetter) placeholder(i int) piece {
	p := piece{Fragment: Fragment{Box: s.atoms[i].box}, from: s.places[i], to: s.places[i]}
	if !p.Box.WasInline {
		p.from, p.to = s.area.X, s.area.Right()
		if s.isFilled {
			p.Y = s.Box.LineHeight()
		}
	}
	return p
}

// adopt aligns a box within its parent.
func (s *lineSetter) adopt(parent *piece, p piece) {
	if p.Box.Kind == box.Inline {
		p.frameInline()
	}
	if p.from > p.to {
		p.from, p.to = s.room.X, s.room.X
	} else {
		parent.span(p.from, p.to)
	}
	if p.isAtTheEdge() {
		s.atTheEdge = append(s.atTheEdge, p)
	} else if p.lift = p.liftIn(parent.Box.Font); p.hasReach {
		parent.reach(p.above+p.lift, p.below-p.lift)
	}
	parent.pieces = append(parent.pieces, p)
}

// frameInline gives an inline box the height of its font, and its frame around that.
func (p *piece) frameInline() {
	for _, side := range []int{top, bottom} {
		p.Border[side] = p.Box.Border[side].Width
		p.Padding[side] = p.Box.Padding[side].Of(0)
	}
	p.firstBaseline = p.Frame()[top] + p.Box.Font.Ascent
	p.Height = p.firstBaseline + p.Box.Font.Descent + p.Frame()[bottom]
}

func (p *piece) isAtTheEdge() bool {
	return p.Text == nil && (p.Box.VerticalAlign.Keyword == "top" || p.Box.VerticalAlign.Keyword == "bottom")
}

func (p *piece) liftIn(parent *typeface.Font) float64 {
	switch p.Box.VerticalAlign.Keyword {
	case "sub":
		return -style.Snap(parent.Size/5 + 1)
	case "super":
		return style.Snap(parent.Size/3 + 1)
	case "text-top":
		return parent.Ascent - p.above
	case "text-bottom":
		return p.below - parent.Descent
	case "middle":
		return parent.XHeight/2 - (p.above-p.below)/2
	case "-webkit-baseline-middle":
		return (p.below - p.above) / 2
	}
	return p.Box.VerticalAlign.Of(p.Box.LineHeight())
}

// fragmentsOf places pieces about their parent's baseline. That and the parent's corner count from the line's top.
func fragmentsOf(pieces []piece, baseline float64, corner shape.Point, line *Fragment) []Fragment {
	fragments := make([]Fragment, len(pieces))
	for i := range pieces {
		p := &pieces[i]
		own := baseline - p.lift
		if p.isAtTheEdge() && p.Box.VerticalAlign.Keyword == "top" {
			own = p.above
		} else if p.isAtTheEdge() {
			own = line.Height - p.below
		}
		at := shape.Point{X: p.from + p.Margin[left], Y: own - p.firstBaseline}
		if p.IsOutOfFlow() {
			at.Y = p.Y
		}
		p.Rect = shape.Rect{X: at.X - corner.X, Y: at.Y - corner.Y, Width: p.to - p.from - p.Margin.Across(), Height: p.Height}
		if p.Box.Kind == box.Inline {
			p.Children = fragmentsOf(p.pieces, own, at, line)
		}
		fragments[i] = p.Fragment
	}
	return fragments
}
