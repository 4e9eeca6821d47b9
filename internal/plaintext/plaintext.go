// Package plaintext turns what shops and people store into plain, safe text.
package plaintext

import (
	"fmt"
	"html"
	"regexp"
	"strings"
	"sync"
	"unicode"
)

// IsASCII reports whether s holds printable ASCII only.
func IsASCII(s string) bool {
	for i := range len(s) {
		if s[i] < ' ' || s[i] > '~' {
			return false
		}
	}
	return true
}

// Printable removes what could command a terminal or a printer, or reverse the
// text around it. Line feeds stay, and a tab becomes a space.
func Printable(s string) string {
	if IsASCII(s) {
		return s
	}
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || r == '\u2028' || r == '\u2029':
			return '\n'
		case r == '\t':
			return ' '
		case unicode.IsControl(r), r == '\ufeff', r >= '\u202a' && r <= '\u202e', r >= '\u2066' && r <= '\u2069':
			return -1
		}
		return r
	}, s)
}

// OneLine returns a printable text with one space between its words.
func OneLine(s string) string { return strings.Join(strings.Fields(Printable(s)), " ") }

var (
	entity = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`&#?[a-zA-Z0-9]+;`) })
	tag    = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?is)<script\b.*?</script>|<style\b.*?</style>|<!--.*?-->|</?[a-z][a-z0-9]*(?:[\s/][^<>]*)?>`)
	})
	lineEnd = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i)(?:<br\s*/?>|</(?:p|div|li)>)\s*`) })
)

// DecodeEntities decodes whole entities only, so that "?a=1&copy=2" survives.
func DecodeEntities(s string) string {
	if !strings.Contains(s, "&") || !strings.Contains(s, ";") {
		return s
	}
	return entity().ReplaceAllStringFunc(s, html.UnescapeString)
}

// Decode reads text that WordPress may have escaped, even twice, and trims it.
func Decode(s string) string {
	return strings.TrimSpace(Printable(DecodeEntities(DecodeEntities(s))))
}

// StripTags is Decode for text that may hold HTML.
func StripTags(s string) string {
	if strings.Contains(s, "<") {
		s = tag().ReplaceAllString(lineEnd().ReplaceAllString(s, "\n"), "")
	}
	return Decode(s)
}

var knownTag = sync.OnceValue(func() *regexp.Regexp {
	const names = `a|abbr|b|bdi|big|br|center|code|del|div|em|font|h[1-6]|hr|i|img|ins|label|li|mark|ol|p|s|small|` +
		`span|strike|strong|sub|sup|u|ul|wbr`
	return regexp.MustCompile(`</?(?:` + names + `|(?i:br|div|em|font|small|span|strong))(?:\s*/?|\s+[\w-]+\s*=[^<>]*)>`)
})

// StripKnownTags returns a name on one line, without HTML's own tags. Other
// angle brackets stay, as in "Cable <2 m>" and "Shirt <S>".
func StripKnownTags(s string) string {
	if !strings.Contains(s, "<") {
		return s
	}
	s = knownTag().ReplaceAllString(lineEnd().ReplaceAllString(s, " "), "")
	return strings.Join(strings.Fields(s), " ")
}

// Plural counts a noun in an English message.
func Plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
