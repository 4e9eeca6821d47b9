// Package wildcard matches the patterns that shops write, in which * stands for any text.
package wildcard

import (
	"slices"
	"strings"
)

// Match reports whether the whole of text fits the pattern.
func Match(pattern, text string) bool {
	parts := strings.Split(pattern, "*")
	if len(parts) == 1 {
		return pattern == text
	}
	rest, ok := strings.CutPrefix(text, parts[0])
	for _, part := range parts[1 : len(parts)-1] {
		if ok {
			_, rest, ok = strings.Cut(rest, part)
		}
	}
	return ok && strings.HasSuffix(rest, parts[len(parts)-1])
}

// MatchAny reports whether text fits one of the patterns, in any letter case.
func MatchAny(patterns []string, text string) bool {
	return slices.ContainsFunc(patterns, func(pattern string) bool {
		return Match(strings.ToLower(pattern), strings.ToLower(text))
	})
}
