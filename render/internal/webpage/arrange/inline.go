package arrange

import (
	"math"
	"slices"

	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
)

// Line breaking: CSS Text 3, §5, and CSS 2.2, §9.4.2.

// breaker fills a block's lines, a chunk at a time.
type breaker struct {
	*blockFlow
	*paragraph

	atoms      []atom // of the current line
	used       float64
	isStarted  bool       // the line has something that takes room
	room       shape.Rect // for it, beside the floats
	belowFloat float64    // where there may be more
	indent     float64
	deferred   []Fragment // floats that did not fit beside it
	open       []*box.Box // the inline boxes that it starts within
}

func (b *blockFlow) lines() {
	l := &breaker{blockFlow: b, paragraph: b.paragraphOf(b.Box), indent: b.Box.TextIndent.Of(b.base.X)}
	l.findRoom()
	for chunk := range l.chunks() {
		if b.hasStopped() {
			return
		}
		l.add(l.withBoxes(chunk), true)
	}
	l.endLine(true)
}

func (l *breaker) findRoom() {
	l.room, l.belowFloat = l.floats.room(l.area, l.y, l.Box.LineHeight())
}

// withBoxes returns a chunk with its atomic boxes laid out.
func (l *breaker) withBoxes(chunk []atom) []atom {
	if !slices.ContainsFunc(chunk, func(a atom) bool { return a.kind == atomic }) {
		return chunk
	}
	chunk = slices.Clone(chunk)
	for i := range chunk {
		if a := &chunk[i]; a.kind == atomic {
			a.laid = new(l.atomicBox(a.box))
			a.width = a.laid.Width + a.laid.Margin.Across()
		}
	}
	return chunk
}

func (l *breaker) atomicBox(b *box.Box) Fragment {
	if b.Kind != box.Bullet {
		return l.fitted(b, l.base, l.area.Width)
	}
	bullet := bulletOf(b)
	bullet.Margin[b.Start()] = -1
	bullet.Margin[b.End()] = b.Font.Size
	return bullet
}

func (l *breaker) overflows(width float64) bool {
	return l.indent+l.used+width > l.room.Width+tolerance
}

func (l *breaker) add(chunk []atom, mayCut bool) {
	for len(chunk) > 0 && chunk[0].kind == outOfFlow {
		l.append(chunk[0])
		chunk = chunk[1:]
	}
	_, width := widthsOf(chunk)
	if l.isStarted && l.overflows(width) {
		l.endLine(false)
	}
	for !l.isStarted && l.overflows(width) && l.belowFloat > l.y {
		l.y = l.belowFloat
		l.findRoom()
	}
	if mayCut && l.overflows(width) {
		for _, letter := range l.letters(chunk) {
			l.add(letter, false)
		}
		return
	}
	var lineBreak *box.Box
	for _, a := range chunk {
		l.append(a)
		if a.kind == forcedBreak {
			lineBreak = a.box
		}
	}
	if lineBreak != nil {
		l.endAtBreak(lineBreak)
	}
}

func (l *breaker) append(a atom) {
	if a.kind == outOfFlow && a.box.IsFloat() {
		l.float(l.fitted(a.box, l.base, l.area.Width))
		return
	}
	l.atoms = append(l.atoms, a)
	l.used += a.width
	l.isStarted = l.isStarted || a.kind == word || a.kind == atomic
}

// float puts one beside the current line where it fits, and else below that.
func (l *breaker) float(f Fragment) {
	_, inked := widthsOf(l.atoms)
	if l.deferred != nil || l.isStarted && l.overflows(f.Width+f.Margin.Across()+inked-l.used) {
		l.deferred = append(l.deferred, f)
		return
	}
	l.addFloat(f, l.y)
	l.findRoom()
}

// endAtBreak gives a <br> that clears floats the height down to them.
func (l *breaker) endAtBreak(lineBreak *box.Box) {
	l.endLine(true)
	if lineBreak.Kind == box.LineBreak {
		l.y = l.clearance(lineBreak.Clear, l.y)
		l.findRoom()
	}
}

// endLine is told whether the line ends a paragraph, since such a one is not justified.
func (l *breaker) endLine(isLast bool) {
	if len(l.atoms) > 0 {
		line := l.setLine(isLast)
		l.takeBaselines(&line)
		l.Children = append(l.Children, line)
		l.y = line.Bottom()
		l.isAtTop = l.isAtTop && line.Height == 0
		l.indent = 0
	}
	for _, f := range l.deferred {
		l.addFloat(f, l.y)
	}
	l.atoms, l.deferred = l.atoms[:0], nil
	l.used = 0
	l.isStarted = false
	l.findRoom()
}

// linesExtent is that of the widest chunk, and of the widest line where none is broken.
func (e *Engine) linesExtent(b *box.Box) (x extent) {
	p := e.paragraphOf(b)
	indent := b.TextIndent.Of(0)
	line := indent
	for chunk := range p.chunks() {
		var boxes extent
		isBroken := false
		for _, a := range chunk {
			switch {
			case a.kind == forcedBreak:
				isBroken = true
			case a.box.Kind == box.Bullet:
				boxes = boxes.plus(BulletSize(a.box.Font) + 1 + a.box.Font.Size)
			case a.kind == atomic:
				own := e.contributionOf(a.box)
				boxes = extent{boxes.minContent + own.minContent, boxes.maxContent + own.maxContent}
			case a.kind == outOfFlow && a.box.IsFloat():
				own := e.contributionOf(a.box)
				x.minContent = max(x.minContent, own.minContent)
				line += own.maxContent
			}
		}
		whole, inked := widthsOf(chunk)
		x = x.orWider(extent{indent + boxes.minContent + p.minContentOf(chunk), line + boxes.maxContent + inked})
		line += boxes.maxContent + whole
		indent = 0
		if isBroken {
			line = 0
		}
	}
	return extent{math.Ceil(x.minContent*64) / 64, math.Ceil(x.maxContent*64) / 64}
}

// minContentOf returns the min-content width of a chunk's text, which is that of a letter where it may break anywhere.
func (p *paragraph) minContentOf(chunk []atom) (minContent float64) {
	parts := [][]atom{chunk}
	if slices.ContainsFunc(chunk, func(a atom) bool { return a.box.OverflowWrap == "anywhere" || a.box.WordBreak == "break-word" }) {
		parts = p.letters(chunk)
	}
	for _, part := range parts {
		_, inked := widthsOf(part)
		minContent = max(minContent, inked)
	}
	return minContent
}
