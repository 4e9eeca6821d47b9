package arrange

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/go-text/typesetting/bidi"
	"github.com/rivo/uniseg"

	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
	"github.com/receiptgen/receiptgen/render/internal/webpage/typeface"
)

// White space: CSS Text 3, §4.

// paragraph is the inline content of a block, measured once for any width.
type paragraph struct {
	text          string // with its white space collapsed, and a mark for each box that is no text
	atoms         []atom
	hasContent    bool // else it makes no line
	isRightToLeft bool
}

// atom is the least part of a line.
type atom struct {
	box          *box.Box
	start, end   int // in the paragraph's text
	kind         atomKind
	level        bidi.Level
	breaksBefore bool
	width        float64
	others       typeface.Extent // of the other fonts that a word needs
	laid         *Fragment       // an atomic box, once its line's width is known
}

type atomKind uint8

const (
	word    atomKind = iota
	space            // which takes no room at the end of a line
	opening          // of an inline box
	closing
	atomic // an inline block or a picture
	forcedBreak
	outOfFlow
)

const objectMark = "\ufffc"

func (e *Engine) paragraphOf(b *box.Box) *paragraph {
	notes := e.notesOf(b)
	if notes.paragraph != nil {
		return notes.paragraph
	}
	c := collector{afterSpace: true}
	c.add(b.Children)
	p := &paragraph{text: string(c.text), isRightToLeft: b.IsRightToLeft()}
	if b.UnicodeBidi == "plaintext" && strings.ContainsFunc(p.text, unicode.IsLetter) {
		p.isRightToLeft = style.StartsRightToLeft(p.text)
	}
	p.cut(c.items, b.Style)
	notes.paragraph = p
	return p
}

// collector gathers a block's text, and an atom for each box in it.
type collector struct {
	text       []byte
	items      []atom
	afterSpace bool // so that a collapsible one is dropped
	column     int  // for tabs
}

func (c *collector) add(boxes []*box.Box) {
	for _, b := range boxes {
		switch {
		case b.Kind == box.Text:
			c.addText(b)
		case b.Kind == box.LineBreak:
			c.addBreak(b)
		case b.IsOutOfFlow():
			c.addItem(outOfFlow, b, "")
		case b.Kind == box.Inline:
			start, end := isolatesOf(b)
			c.addItem(opening, b, start)
			c.add(b.Children)
			c.addItem(closing, b, end)
		default:
			c.addItem(atomic, b, objectMark)
			c.afterSpace = false
		}
	}
}

func (c *collector) addItem(kind atomKind, b *box.Box, text string) {
	c.items = append(c.items, atom{kind: kind, box: b, start: len(c.text), end: len(c.text) + len(text)})
	c.text = append(c.text, text...)
}

func (c *collector) addBreak(b *box.Box) {
	c.addItem(forcedBreak, b, "\n")
	c.afterSpace = true
	c.column = 0
}

func (c *collector) addText(b *box.Box) {
	keepsSpaces := b.KeepsSpaces()
	c.addItem(word, b, "")
	for _, r := range b.Text {
		isSpace := r == ' ' || r == '\t' || r == '\n'
		switch {
		case r == '\n' && (keepsSpaces || b.WhiteSpace == "pre-line"):
			c.addBreak(b)
			c.addItem(word, b, "")
			continue
		case r == '\t' && keepsSpaces:
			c.text = append(c.text, strings.Repeat(" ", b.TabSize-c.column%b.TabSize)...)
			c.column = -1
		case !isSpace:
			c.text = utf8.AppendRune(c.text, r)
		case keepsSpaces || !c.afterSpace:
			c.text = append(c.text, ' ')
		}
		c.column++
		c.afterSpace = isSpace && !keepsSpaces
		c.items[len(c.items)-1].end = len(c.text)
	}
}

// cut parts the items into atoms at each space, chance to break and change of direction.
func (p *paragraph) cut(items []atom, block *style.Style) {
	c := cutter{paragraph: p, chances: breakChances(p.text), levels: levelsOf(p.text, p.isRightToLeft), around: []*style.Style{block}}
	p.atoms = make([]atom, 0, len(items)+2*strings.Count(p.text, " "))
	for _, item := range items {
		switch item.kind {
		case word:
			c.cutText(item)
		case opening:
			c.opened = append(c.opened, len(p.atoms))
			c.around = append(c.around, item.box.Style)
			p.atoms = append(p.atoms, item)
		case closing:
			c.close(item)
		case atomic:
			c.push(item, c.wraps())
		default:
			item.level = c.levelAt(item.start)
			p.atoms = append(p.atoms, item)
			p.hasContent = p.hasContent || item.kind == forcedBreak
		}
	}
}

type cutter struct {
	*paragraph
	chances []bool       // to break, before each byte
	levels  []bidi.Level // of each byte; nil where all runs left to right
	opened  []int        // the atoms of the inline boxes that are open
	around  []*style.Style
	last    atom // the latest word, space or atomic box
}

func (c *cutter) wraps() bool { return c.around[len(c.around)-1].Wraps() }

func (c *cutter) levelAt(i int) bidi.Level {
	if len(c.levels) == 0 {
		return 0
	}
	return c.levels[min(i, len(c.levels)-1)]
}

// push adds something that takes room. A break before it comes before the boxes that open with it.
func (c *cutter) push(a atom, mayBreak bool) {
	a.level = c.levelAt(a.start)
	first := len(c.atoms)
	c.atoms = append(c.atoms, a)
	for first > 0 && c.atoms[first-1].kind == opening {
		first--
	}
	c.atoms[first].breaksBefore = mayBreak && c.hasContent
	c.hasContent = true
	c.last = a
}

// close gives both edges of an inline box the lowest level in it, so that they stay around it in any order.
func (c *cutter) close(item atom) {
	first := c.opened[len(c.opened)-1]
	c.opened = c.opened[:len(c.opened)-1]
	c.around = c.around[:len(c.around)-1]
	item.level = c.levelAt(c.atoms[first].end)
	for _, inner := range c.atoms[first+1:] {
		if inner.kind != space {
			item.level = min(item.level, inner.level)
		}
	}
	c.atoms[first].level = item.level
	c.atoms = append(c.atoms, item)
	for _, edge := range []*atom{&c.atoms[first], &c.atoms[len(c.atoms)-1]} {
		b, side := edge.box, edge.side()
		edge.width = b.Margin[side].Of(0) + b.Border[side].Width + b.Padding[side].Of(0)
		c.hasContent = c.hasContent || edge.width != 0
	}
}

// side returns which edge of its box an opening or a closing is.
func (a *atom) side() int {
	if (a.kind == opening) == (a.level%2 == 0) {
		return left
	}
	return right
}

func (c *cutter) cutText(item atom) {
	b := item.box
	for start := item.start; start < item.end; {
		a := atom{box: b, start: start, end: c.endOf(start, item)}
		start = a.end
		text := c.text[a.start:a.end]
		if first, _ := utf8.DecodeRuneInString(text); isDirectionMark(first) {
			continue
		}
		if text[0] == ' ' && b.WhiteSpace != "pre" && b.WhiteSpace != "break-spaces" {
			a.kind = space
		}
		a.width, a.others = b.Font.Measure(text, c.levelAt(a.start)%2 == 1 && a.kind == word, b.Spacing)
		if c.last.box == b && c.last.end == a.start {
			kerning := b.Font.Kerning(c.text[c.last.start:c.last.end], text)
			if a.kind == space {
				a.width += kerning
			} else {
				c.atoms[len(c.atoms)-1].width += kerning
			}
		}
		c.push(a, text[0] != ' ' && c.mayBreakAt(a.start, b))
	}
}

func (c *cutter) mayBreakAt(i int, b *box.Box) bool {
	switch {
	case c.last.box == nil:
		return false
	case c.last.kind == atomic:
		return c.wraps() || c.around[max(0, len(c.around)-2)].Wraps()
	case c.text[c.last.end-1] == ' ':
		return c.last.box.Wraps()
	}
	return b.Wraps() && c.last.box.Wraps() && c.hasChance(i, b)
}

func (c *cutter) hasChance(i int, b *box.Box) bool {
	before, _ := utf8.DecodeLastRuneInString(c.text[:i])
	r, _ := utf8.DecodeRuneInString(c.text[i:])
	switch {
	case b.WordBreak == "break-all":
		return c.chances[i] || unicode.In(r, unicode.L, unicode.N) && !strings.ContainsRune("([{\"'$€£¥\u00a0", before)
	case b.WordBreak == "keep-all" && unicode.IsLetter(before) && unicode.IsLetter(r):
		return false
	}
	return c.chances[i]
}

// endOf returns where the atom ends that starts at a byte of an item.
func (c *cutter) endOf(start int, item atom) int {
	first, size := utf8.DecodeRuneInString(c.text[start:item.end])
	if isDirectionMark(first) {
		return start + size
	}
	breaksAll := item.box.WordBreak == "break-all"
	for offset, r := range c.text[start+size : item.end] {
		i := start + size + offset
		if (r == ' ') != (first == ' ') || c.levelAt(i) != c.levelAt(start) || isDirectionMark(r) || c.chances[i] || breaksAll && c.hasChance(i, item.box) {
			return i
		}
	}
	return item.end
}

// chunks yields the runs of atoms within which a line cannot break.
func (p *paragraph) chunks() iter.Seq[[]atom] {
	return func(yield func([]atom) bool) {
		start, isBroken := 0, false
		for i, a := range p.atoms {
			if i > start && (a.breaksBefore || isBroken && a.kind != closing) {
				if !yield(p.atoms[start:i]) {
					return
				}
				start, isBroken = i, false
			}
			isBroken = isBroken || a.kind == forcedBreak
		}
		if start < len(p.atoms) {
			yield(p.atoms[start:])
		}
	}
}

// letters returns a chunk cut between all its letters, for a word that is too long for any line.
func (p *paragraph) letters(chunk []atom) (chunks [][]atom) {
	var current []atom
	hasLetter := false
	for _, a := range chunk {
		if a.kind != word || !a.box.Wraps() || a.box.OverflowWrap == "normal" && a.box.WordBreak != "break-word" {
			current = append(current, a)
			continue
		}
		for _, letter := range p.lettersOf(a) {
			if hasLetter {
				chunks = append(chunks, current)
				current = nil
			}
			current = append(current, letter)
			hasLetter = true
		}
	}
	return append(chunks, current)
}

func (p *paragraph) lettersOf(a atom) (letters []atom) {
	for rest, state := p.text[a.start:a.end], -1; rest != ""; a.start = a.end {
		var letter string
		letter, rest, _, state = uniseg.FirstGraphemeClusterInString(rest, state)
		a.end = a.start + len(letter)
		a.width, _ = a.box.Font.Measure(letter, a.level%2 == 1, a.box.Spacing)
		a.width += a.box.Font.Kerning(letter, rest)
		letters = append(letters, a)
	}
	return letters
}

// widthsOf returns the width of some atoms, and what is left of it at the end of a line.
func widthsOf(atoms []atom) (whole, inked float64) {
	hanging := 0.0
	for i := range atoms {
		whole += atoms[i].width
		switch atoms[i].kind {
		case space:
			hanging += atoms[i].width
		case word, atomic:
			hanging = 0
		}
	}
	return whole, whole - hanging
}
