package plugin

import (
	"cmp"
	"strconv"

	"github.com/receiptgen/receiptgen/builder/order"
)

// Parents returns, by a line's place, the place of the bundle or composite that it is a part of.
func Parents(lines []order.Line) map[int]int {
	byID := make(map[int64]int, len(lines))
	for i := range lines {
		byID[lines[i].ID] = i
	}
	parents := map[int]int{}
	nearestAbove := map[int64]int{} // by product
	for i := range lines {
		line := &lines[i]
		if parent, ok := find(byID, line.BundledBy.Text, line.CompositeParent.Text); ok {
			parents[i] = parent
		} else if parent, ok := find(nearestAbove, line.Meta.Get("_woosb_parent_id")); ok { // WPC Product Bundles
			parents[i] = parent
		}
		nearestAbove[line.ProductID] = i
	}
	return parents
}

// find returns the place for the first text that is a known id.
func find(places map[int64]int, texts ...string) (place int, ok bool) {
	for _, text := range texts {
		id, _ := strconv.ParseInt(cmp.Or(text, "0"), 10, 64)
		if place, ok := places[id]; ok && id > 0 {
			return place, true
		}
	}
	return 0, false
}
