package rule

import (
	"cmp"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/wildcard"
)

// walker follows paths through one order, which it leaves unchanged.
type walker struct {
	order  *Spot
	opened map[*jsontree.Node]*jsontree.Node // text that holds JSON, and what it holds
	keys   map[*jsontree.Node]*jsontree.Node // what $key has given, so that it is one spot
	metas  map[*jsontree.Node]*Spot          // by record, since most paths go there

	allowance int // the work that one rule may do
	work      int // that the current rule has done
}

func newWalker(order *jsontree.Node) *walker {
	const forAnyOrder, timesItsSize = 100_000, 16
	return &walker{
		order:  &Spot{Node: order},
		opened: map[*jsontree.Node]*jsontree.Node{}, keys: map[*jsontree.Node]*jsontree.Node{}, metas: map[*jsontree.Node]*Spot{},
		allowance: forAnyOrder + timesItsSize*sizeOf(order),
	}
}

// sizeOf counts values, and the bytes of their text.
func sizeOf(n *jsontree.Node) int {
	if !n.IsContainer() {
		return 1 + len(n.Text)
	}
	size := 1
	for i := range n.Kids {
		size += sizeOf(&n.Kids[i])
	}
	return size
}

// spend reports whether the rule may do that much more work. Only a rule that
// goes through the whole order again from each of its places runs out.
func (w *walker) spend(work int) bool {
	w.work += work
	return !w.isSpent()
}

func (w *walker) isSpent() bool { return w.work > w.allowance }

// find returns the spots that a path leads to from a place.
func (w *walker) find(path Path, place *Spot) []*Spot {
	switch path.start {
	case atKey:
		return []*Spot{w.keyOf(place)}
	case atOrder:
		place = w.order
	case atPlace:
	}
	spots := []*Spot{place}
	for _, name := range path.steps {
		spots = w.step(spots, name, false)
	}
	return spots
}

func (w *walker) keyOf(place *Spot) *Spot {
	if w.keys[place.Node] == nil {
		w.keys[place.Node] = &jsontree.Node{Kind: jsontree.String, Text: place.Name}
	}
	key := *place
	key.Node = w.keys[place.Node]
	key.isMeta = false
	return &key
}

// step returns what has a name below each of the spots. A bare * passes over
// hidden meta, which it does not name, unless withHidden is true.
func (w *walker) step(spots []*Spot, name string, withHidden bool) (next []*Spot) {
	for _, spot := range spots {
		if name == metaStep {
			if meta := w.metaOf(spot); meta != nil {
				next = append(next, meta)
				continue
			}
		}
		next = w.appendNamed(next, spot, name, withHidden)
	}
	return next
}

// metaOf returns a record's meta, or nil.
func (w *walker) metaOf(record *Spot) *Spot {
	meta, isKnown := w.metas[record.Node]
	if isKnown {
		return meta
	}
	if list := cmp.Or(record.Node.Get("meta_data"), record.Node.Get(metaStep)); list != nil && isMetaList(list) {
		meta = &Spot{Node: list, Parent: record}
		meta.becomeMeta()
	}
	w.metas[record.Node] = meta
	return meta
}

func (w *walker) appendNamed(found []*Spot, parent *Spot, name string, withHidden bool) []*Spot {
	if !w.spend(1 + len(parent.Node.Kids)) {
		return found
	}
	namesHidden := withHidden || (parent.isMeta && !isAnyText(name))
	fits := fitting(name, parent)
	for i := range parent.Node.Kids {
		if !fits(i) || (!namesHidden && parent.isHidden(i)) {
			continue
		}
		if member := parent.member(i); member.Node != nil {
			member.Node = w.open(member.Node)
			found = append(found, new(member))
		}
	}
	return found
}

func isAnyText(pattern string) bool { return strings.Trim(pattern, "*") == "" }

// fitting returns a test for the positions below parent that have a name. A meta key must be exact,
// while a member may be in another case style, as an order's own may.
func fitting(name string, parent *Spot) func(position int) bool {
	if isAnyText(name) {
		return func(int) bool { return true }
	}
	if strings.Contains(name, "*") {
		pattern := strings.ToLower(name)
		return func(i int) bool { return wildcard.Match(pattern, strings.ToLower(parent.nameOf(i))) }
	}
	isExact := func(kid jsontree.Node) bool { return kid.Key == name }
	if parent.isMeta || parent.Node.Kind == jsontree.Array || slices.ContainsFunc(parent.Node.Kids, isExact) {
		return func(i int) bool { return parent.nameOf(i) == name }
	}
	return func(i int) bool { return jsontree.SameKey(parent.nameOf(i), name) }
}

// open returns what text holds, where that is JSON. It is the same node each time.
func (w *walker) open(n *jsontree.Node) *jsontree.Node {
	if !n.MayHoldJSON() {
		return n
	}
	if w.opened[n] == nil {
		w.opened[n] = n.Opened()
	}
	return w.opened[n]
}

// textOf returns a value as text, and a list or an object as its values with commas between them.
func (w *walker) textOf(spot *Spot) string {
	var texts []string
	for _, scalar := range w.scalarsOf(spot) {
		if !scalar.Node.IsEmpty() {
			texts = append(texts, strings.TrimSpace(scalar.Node.Text))
		}
	}
	return strings.Join(texts, ", ")
}

func (w *walker) scalarsOf(spot *Spot) (scalars []*Spot) {
	if !spot.Node.IsContainer() && w.spend(len(spot.Node.Text)) {
		return []*Spot{spot}
	}
	for _, member := range w.appendNamed(nil, spot, "*", false) {
		scalars = append(scalars, w.scalarsOf(member)...)
	}
	return scalars
}
