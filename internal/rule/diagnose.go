package rule

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/suggest"
)

// member is one of a fact's paths, such as pickup.city.
type member struct {
	name  string
	paths Paths
}

// members returns the paths that the rule's facts were given.
func (r *Rule) members() (members []member) {
	for fact, given := range reflect.ValueOf(r).Elem().Fields() {
		if given.Kind() != reflect.Pointer || given.IsNil() {
			continue
		}
		for field, value := range given.Elem().Fields() {
			if paths, ok := reflect.TypeAssert[Paths](value); ok && !paths.isEmpty() {
				members = append(members, member{fact.Tag.Get("json") + "." + field.Tag.Get("json"), paths})
			}
		}
	}
	return members
}

// Misses says which parts of a rule found nothing in an order, and what may have been meant.
func (r *Rule) Misses(order *jsontree.Node) (misses []string) {
	w := newWalker(order)
	places := w.places(r)
	if places == nil {
		return []string{"from: " + w.deadEnd(r.From.List[0], w.order)}
	}
	open := slices.DeleteFunc(slices.Clone(places), func(place *Spot) bool { return w.obstacle(r, place) != nil })
	if len(open) == 0 {
		return []string{w.describeObstacle(r, places[0])}
	}
	for _, m := range r.members() {
		if !slices.ContainsFunc(open, func(place *Spot) bool { return w.each(m.paths, place) != nil }) {
			misses = append(misses, m.name+": "+w.deadEnd(m.paths.List[0], open[0]))
		}
	}
	return misses
}

func (w *walker) describeObstacle(r *Rule, place *Spot) string {
	c := w.obstacle(r, place)
	actual := w.first(Paths{[]Path{c.path}}, place)
	switch {
	case w.holds(*c, place):
		return fmt.Sprintf("unless: %s is %.60q", c.path, actual)
	case actual == "":
		return "when: " + w.deadEnd(c.path, place)
	}
	return fmt.Sprintf("when: %s is %.60q, and not %s", c.path, actual, strings.Join(c.patterns, " or "))
}

// deadEnd says that a path finds nothing, and offers the name nearest to the one at which it ends.
func (w *walker) deadEnd(path Path, place *Spot) string {
	if path.start == atOrder {
		place = w.order
	}
	spots := []*Spot{place}
	for _, name := range path.steps {
		next := w.step(spots, name, false)
		if next == nil {
			return fmt.Sprintf("%s finds nothing%s", path, w.hintFor(name, spots))
		}
		spots = next
	}
	return fmt.Sprintf("%s is empty", path)
}

func (w *walker) hintFor(name string, parents []*Spot) string {
	var known []string
	for _, parent := range parents {
		for member := range parent.Members() {
			known = append(known, member.Name)
		}
		if meta := w.metaOf(parent); meta != nil {
			for entry := range meta.Members() {
				if entry.Name == name {
					return fmt.Sprintf("; did you mean %q?", MetaPath(name))
				}
			}
		}
	}
	return suggest.Hint(name, known)
}
