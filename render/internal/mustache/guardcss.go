package mustache

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/receiptgen/receiptgen/internal/css"
)

// inCSS returns text as it may follow some CSS. A value such as a colour, a length or a list
// of fonts passes. Anything else is escaped, so that it can neither end its place nor set a property.
func inCSS(before, text string) string {
	isPartOfWord := func(r rune) bool {
		return unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("#.%-_", r)
	}
	if !strings.ContainsFunc(text, func(r rune) bool { return !isPartOfWord(r) }) {
		return text
	}
	switch open := lastValue(css.Parse(before + "x")); {
	case open.Kind == css.String:
		return escaped(text, func(r rune) bool { return !unicode.IsControl(r) && !strings.ContainsRune(`"'\<`, r) })
	case strings.HasPrefix(strings.ToLower(open.Source), "url("):
		return escaped(text, func(r rune) bool { return r > ' ' && !strings.ContainsRune(`"'\<()`, r) })
	case isOneValue(text):
		return text
	}
	return escaped(text, isPartOfWord)
}

// lastValue returns the innermost of the values that some CSS ends with.
func lastValue(values []css.Value) (last css.Value) {
	for len(values) > 0 {
		last = values[len(values)-1]
		values = last.Values
	}
	return last
}

// isOneValue reports whether text is complete, and can be no more than the value of one property.
func isOneValue(text string) bool {
	values := css.Parse(text + ";")
	last := len(values) - 1
	return !strings.Contains(text, "<") && last >= 0 && values[last].IsSign(";") && areHarmless(values[:last])
}

var harmlessFunctions = strings.Fields("rgb rgba hsl hsla hwb lab lch oklab oklch calc min max clamp var")

func areHarmless(values []css.Value) bool {
	return !slices.ContainsFunc(values, func(v css.Value) (isHarmful bool) {
		switch v.Kind {
		case css.Name, css.Hash, css.Dimension, css.String:
			return false
		case css.Sign:
			return !slices.Contains([]string{",", "/", "+", "-", "*"}, v.Text)
		case css.Function:
			return !slices.Contains(harmlessFunctions, v.Text) || !areHarmless(v.Values)
		}
		return true
	})
}

// escaped writes all characters but the safe ones by their numbers (CSS Syntax 3, §4.3.7).
func escaped(text string, isSafe func(rune) bool) string {
	var out strings.Builder
	for _, r := range text {
		if isSafe(r) {
			out.WriteRune(r)
		} else {
			fmt.Fprintf(&out, `\%x `, r)
		}
	}
	return out.String()
}
