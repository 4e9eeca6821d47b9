package layout

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/bidi"
)

// HasRightToLeft reports whether text holds a right-to-left letter or mark.
func HasRightToLeft(text string) bool { return strings.ContainsFunc(text, isRightToLeft) }

func isRightToLeft(r rune) bool {
	const firstRightToLeft = 0x590
	if r < firstRightToLeft {
		return false
	}
	properties, _ := bidi.LookupRune(r)
	return properties.Class() == bidi.R || properties.Class() == bidi.AL
}

// RightToLeft returns the paragraph's direction. One with nothing right-to-left
// in it reads from the left in any document, which keeps a phone number or a
// Latin address in order. A quantity such as "2 ×" follows the document.
func (p *Paragraph) RightToLeft(document bool) bool {
	if document && p.isQuantity() {
		return true
	}
	for _, span := range p.Spans {
		if document && HasRightToLeft(span.Text) {
			return true
		}
		if document || span.Role == Amount {
			continue
		}
		if i := strings.IndexFunc(span.Text, unicode.IsLetter); i >= 0 {
			first, _ := utf8.DecodeRuneInString(span.Text[i:])
			return isRightToLeft(first)
		}
	}
	return false
}

func (p *Paragraph) isQuantity() bool {
	return slices.ContainsFunc(p.Spans, func(span Span) bool { return strings.Contains(span.Text, " ×") }) &&
		!slices.ContainsFunc(p.Spans, func(span Span) bool { return span.Role != Amount && strings.ContainsFunc(span.Text, unicode.IsLetter) })
}

var digitGroups = sync.OnceValue(func() *regexp.Regexp {
	const group = `(?:\(\p{Nd}+\)|\p{Nd}+)`
	return regexp.MustCompile(`\+` + group + `(?:[ \x{a0}-]?` + group + `)*|` + group + `(?:[ \x{a0}-]` + group + `)+`)
})

// DigitGroups returns the bounds of the numbers that right-to-left text would turn around, such as
// +971 4 555 0182. One that follows a left-to-right letter stays in order by itself, and is left out.
func DigitGroups(text string) [][]int {
	return slices.DeleteFunc(digitGroups().FindAllStringIndex(text, -1), func(bounds []int) bool {
		before := strings.TrimRightFunc(text[:bounds[0]], func(r rune) bool { return !unicode.IsLetter(r) })
		letter, _ := utf8.DecodeLastRuneInString(before)
		return before != "" && !isRightToLeft(letter)
	})
}

// keepNumbersInOrder treats the digit groups of right-to-left text as amounts, which every output isolates.
func (p *Paragraph) keepNumbersInOrder() {
	if !slices.ContainsFunc(p.Spans, func(span Span) bool { return HasRightToLeft(span.Text) }) {
		return
	}
	var spans []Span
	add := func(span Span, text string, role Role) {
		span.Text = text
		span.Role = role
		if text != "" {
			spans = append(spans, span)
		}
	}
	for _, span := range p.Spans {
		groups := DigitGroups(span.Text)
		if span.Role != Words || len(groups) == 0 {
			spans = append(spans, span)
			continue
		}
		from := 0
		for _, bounds := range groups {
			add(span, span.Text[from:bounds[0]], Words)
			add(span, span.Text[bounds[0]:bounds[1]], Amount)
			from = bounds[1]
		}
		add(span, span.Text[from:], Words)
	}
	p.Spans = spans
}
