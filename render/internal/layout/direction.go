package layout

import (
	"strings"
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
// Latin address in order.
func (p *Paragraph) RightToLeft(document bool) bool {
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
