// Package cells measures and cuts text in the columns of a terminal or a
// receipt printer, where CJK takes two and a combining mark none.
package cells

import (
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// Width returns the number of columns that text takes.
func Width(text string) int {
	if isNarrow(text) {
		return utf8.RuneCountInString(text)
	}
	return uniseg.StringWidth(text)
}

// isNarrow spares most European text the search for grapheme clusters.
func isNarrow(text string) bool {
	for _, r := range text {
		if narrow := r >= ' ' && r <= '~' || r >= 0xae && r < 0x300 || r == '£' || r == '¥' || r == '€'; !narrow {
			return false
		}
	}
	return true
}

// Cut returns the longest start of text that fits width, and the rest.
func Cut(text string, width int) (head, rest string) {
	rest = text
	for state := -1; rest != ""; {
		_, after, clusterWidth, next := uniseg.FirstGraphemeClusterInString(rest, state)
		if width -= clusterWidth; width < 0 {
			break
		}
		rest = after
		state = next
	}
	return text[:len(text)-len(rest)], rest
}

// Spaces returns n spaces, or none for a negative n.
func Spaces(n int) string { return strings.Repeat(" ", max(0, n)) }
