// Package suggest finds the name that a typo was meant to be.
package suggest

import (
	"fmt"
	"strings"
)

// Hint returns `; did you mean "total"?` for the known name nearest to typo, or
// nothing where none is near.
func Hint(typo string, known []string) string {
	typo = strings.ToLower(typo)
	best, bestDistance := "", 2+len(typo)/5
	for _, name := range known {
		if len(typo) > len(name)+bestDistance {
			continue
		}
		if d := distance(typo, strings.ToLower(name)); d < bestDistance {
			best = name
			bestDistance = d
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf("; did you mean %q?", best)
}

// HintOrList is Hint, falling back to the whole of a short list.
func HintOrList(typo string, known []string) string {
	if hint := Hint(typo, known); hint != "" || len(known) == 0 {
		return hint
	}
	return "; use one of " + strings.Join(known, ", ")
}

// distance counts insertions, deletions, changes and swaps of neighbours.
func distance(a, b string) int {
	older, previous, current := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range previous {
		previous[j] = j
	}
	for i := 1; i <= len(a); i++ {
		current[0] = i
		for j := 1; j <= len(b); j++ {
			change := previous[j-1]
			if a[i-1] != b[j-1] {
				change++
			}
			current[j] = min(change, previous[j]+1, current[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				current[j] = min(current[j], older[j-2]+1)
			}
		}
		older, previous, current = previous, current, older
	}
	return previous[len(b)]
}
