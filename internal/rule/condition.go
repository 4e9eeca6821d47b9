package rule

import (
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/wildcard"
)

// Conditions are the entries of when or unless.
type Conditions struct{ list []condition }

// condition holds where a value at its path fits one of the patterns.
type condition struct {
	path     Path
	patterns []string
}

func (w *walker) holds(c condition, place *Spot) bool {
	for _, spot := range w.find(c.path, place) {
		if slices.ContainsFunc(w.scalarsOf(spot), c.fits) {
			return true
		}
	}
	return false
}

func (c condition) fits(scalar *Spot) bool {
	return slices.ContainsFunc(c.patterns, func(pattern string) bool {
		if isAnyText(pattern) {
			return !scalar.Node.IsEmpty()
		}
		return wildcard.MatchAny([]string{pattern}, strings.TrimSpace(scalar.Node.Text))
	})
}

// namesKeys reports whether the conditions choose places by their keys, and so name the hidden meta among them.
func (conditions Conditions) namesKeys() bool {
	return slices.ContainsFunc(conditions.list, func(c condition) bool {
		isKey := c.path.start == atKey || c.path.text == "key"
		return isKey && !slices.ContainsFunc(c.patterns, isAnyText)
	})
}

// places returns the spots that a rule's from finds.
func (w *walker) places(r *Rule) (places []*Spot) {
	if r.From.isEmpty() {
		return []*Spot{w.order}
	}
	for _, path := range r.From.List {
		spots := []*Spot{w.order}
		for i, name := range path.steps {
			isLast := i == len(path.steps)-1
			spots = w.step(spots, name, isLast && r.When.namesKeys())
		}
		places = append(places, spots...)
	}
	return places
}

// obstacle returns the condition that keeps a rule from a place, or nil.
func (w *walker) obstacle(r *Rule, place *Spot) *condition {
	for i, c := range r.When.list {
		if !w.holds(c, place) {
			return &r.When.list[i]
		}
	}
	for i, c := range r.Unless.list {
		if w.holds(c, place) {
			return &r.Unless.list[i]
		}
	}
	return nil
}
