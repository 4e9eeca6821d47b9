package arrange

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/go-text/typesetting/bidi"
	"github.com/rivo/uniseg"

	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/render/internal/layout"
	"github.com/receiptgen/receiptgen/render/internal/page"
	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

// breakChances returns before which bytes a line may break, other than after a space.
// Between two ASCII characters Chromium has its own rules, and elsewhere Unicode's.
func breakChances(text string) []bool {
	chances := make([]bool, len(text)+1)
	if !plaintext.IsASCII(text) {
		for rest, state := text, -1; rest != ""; {
			_, rest, _, state = uniseg.FirstLineSegmentInString(rest, state)
			chances[len(text)-len(rest)] = true
		}
	}
	for i := 1; i < len(text); i++ {
		if text[i-1] < utf8.RuneSelf && text[i] < utf8.RuneSelf {
			chances[i] = breaksASCII(text[:i], text[i])
		}
	}
	return chances
}

func breaksASCII(before string, next byte) bool {
	isAmong := func(c byte, set string) bool { return strings.IndexByte(set, c) >= 0 }
	switch last := before[len(before)-1]; {
	case last == '-' && next >= '0' && next <= '9': // it may be a minus
		earlier, _ := utf8.DecodeLastRuneInString(before[:len(before)-1])
		return earlier < utf8.RuneSelf && unicode.In(earlier, unicode.L, unicode.N)
	case last == '-':
		return !isAmong(next, " !$),./:;?]}")
	case last == '?':
		return !isAmong(next, ` !"'),./:;?]}`)
	default:
		return isAmong(next, "(<[{") && isAmong(last, `!"#%&)*+,.:;=>\]|}~`)
	}
}

// The characters that set a stretch of text apart from the direction of what is around it.
const (
	leftToRightIsolate = '\u2066'
	rightToLeftIsolate = '\u2067'
	firstStrongIsolate = '\u2068'
	popIsolate         = '\u2069'
)

func isDirectionMark(r rune) bool { return r >= 0x61c && unicode.Is(unicode.Bidi_Control, r) }

// isolatesOf returns the characters that stand for an inline box's own direction.
func isolatesOf(b *box.Box) (start, end string) {
	switch {
	case b.UnicodeBidi == "normal":
		return "", ""
	case b.UnicodeBidi == "plaintext":
		return string(firstStrongIsolate), string(popIsolate)
	case b.IsRightToLeft():
		return string(rightToLeftIsolate), string(popIsolate)
	}
	return string(leftToRightIsolate), string(popIsolate)
}

// levelsOf returns the bidi level of each byte, or nil where all are 0.
func levelsOf(text string, isRightToLeft bool) []bidi.Level {
	if !isRightToLeft && !layout.HasRightToLeft(text) && !strings.ContainsRune(text, rightToLeftIsolate) {
		return nil
	}
	var base bidi.Level
	if isRightToLeft {
		base = 1
	}
	levels := make([]bidi.Level, 0, len(text))
	for line := range strings.Lines(text) {
		runes := []rune(line)
		byRune := make([]bidi.Level, len(runes))
		resolve(runes, byRune, base)
		for i, r := range runes {
			levels = append(levels, slices.Repeat(byRune[i:i+1], utf8.RuneLen(r))...)
		}
	}
	return levels
}

// resolve fills in the levels of text at an embedding level. Each isolate counts as one neutral there, and is resolved by itself.
func resolve(text []rune, levels []bidi.Level, base bidi.Level) {
	const deepest = 60
	var outer []rune
	var places []int
	for i := 0; i < len(text); i++ {
		r := text[i]
		places = append(places, i)
		if r >= leftToRightIsolate && r <= firstStrongIsolate && base < deepest {
			end := isolateEnd(text, i)
			inner := base + 1
			if isRightToLeft := r == rightToLeftIsolate || r == firstStrongIsolate && style.StartsRightToLeft(string(text[i+1:end])); isRightToLeft != (inner%2 == 1) {
				inner++
			}
			resolve(text[i+1:end], levels[i+1:end], inner)
			i = end - 1
		}
		if r == '\n' || r >= leftToRightIsolate && r <= popIsolate {
			r = '\ufffc'
		}
		outer = append(outer, r)
	}
	if outer == nil {
		return
	}
	for i, level := range page.Levels(outer, base%2 == 1) {
		levels[places[i]] = base - base%2 + level
	}
}

func isolateEnd(text []rune, start int) int {
	depth := 0
	for i := start; i < len(text); i++ {
		switch text[i] {
		case leftToRightIsolate, rightToLeftIsolate, firstStrongIsolate:
			depth++
		case popIsolate:
			depth--
		}
		if depth == 0 {
			return i
		}
	}
	return len(text)
}

// visualOrder returns the indexes of a line's atoms from the left. The edge of a box never parts a run of one direction.
func visualOrder(atoms []atom) []int {
	order, levels := make([]int, len(atoms)), make([]bidi.Level, len(atoms))
	before := -1 // the last atom that takes room
	for i, a := range atoms {
		order[i] = i
		levels[i] = a.level
		if a.kind != word && a.kind != space && a.kind != atomic {
			continue
		}
		for edge := before + 1; edge < i && before >= 0; edge++ {
			levels[edge] = max(levels[edge], min(levels[before], a.level))
		}
		before = i
	}
	page.Reorder(order, func(i int) bidi.Level { return levels[i] })
	return order
}
