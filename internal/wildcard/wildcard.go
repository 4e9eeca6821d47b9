// Package wildcard matches the patterns that shops write, in which * stands for any text.
package wildcard

import (
	"slices"
	"strings"
)

// Match reports whether the whole of text fits the pattern.
func Match(pattern, text string) bool {
	head, pattern, hasStar := strings.Cut(pattern, "*")
	if !hasStar {
		return head == text
	}
	rest, ok := strings.CutPrefix(text, head)
	for ok {
		var part string
		if part, pattern, hasStar = strings.Cut(pattern, "*"); !hasStar {
			return strings.HasSuffix(rest, part)
		}
		_, rest, ok = strings.Cut(rest, part)
	}
	return false
}

// MatchAny reports whether text fits one of the patterns, in any letter case.
func MatchAny(patterns []string, text string) bool {
	return slices.ContainsFunc(patterns, func(pattern string) bool {
		return Match(strings.ToLower(pattern), strings.ToLower(text))
	})
}
