// Package envelope knows what APIs and files put around orders: lists, JSON
// Lines, and objects such as {"data": …}. Unwrap finds the one record in a
// parsed document, and Split each order in a stream.
package envelope

import (
	"slices"

	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// listKeys hold a list of orders: in the legacy API, proxies, batch replies and WCPOS 1.10.
var listKeys = []string{"orders", "data", "documents", "create", "update", "delete"}

// recordKeys hold one order, or another envelope.
var recordKeys = []string{"data", "document", "payload"}

// opens reports whether the value of a key, which starts with that bracket, holds orders.
func opens(key string, bracket byte) bool {
	return bracket == '[' && slices.Contains(listKeys, key) || bracket == '{' && slices.Contains(recordKeys, key)
}

// belongsToRecord reports whether a key shows that its object is a record of
// its own, and not an envelope around others.
func belongsToRecord(key string) bool {
	switch key {
	case "line_items", "lineItems", "currency", "order", "store", "code":
		return true
	}
	return false
}

// Unwrap returns what lies inside envelopes, and inside lists of one.
func Unwrap(n *jsontree.Node) *jsontree.Node {
	if n.Kind == jsontree.Array && len(n.Kids) == 1 {
		return Unwrap(&n.Kids[0])
	}
	if slices.ContainsFunc(n.Kids, func(kid jsontree.Node) bool { return belongsToRecord(kid.Key) }) {
		return n
	}
	for i := range n.Kids {
		inner := &n.Kids[i]
		if inner.Kind == jsontree.Object && opens(inner.Key, '{') {
			return Unwrap(inner)
		}
		if inner.Kind == jsontree.Array && len(inner.Kids) > 0 && opens(inner.Key, '[') {
			return Unwrap(inner)
		}
	}
	return n
}

// UnwrapList returns the list inside {"data": […]}, even a list of one, or else n.
func UnwrapList(n *jsontree.Node) *jsontree.Node {
	if data := n.Get("data"); data != nil && data.Kind == jsontree.Array {
		return data
	}
	return n
}

// IsReceiptData reports whether an unwrapped record is finished receipt data, and not an order.
func IsReceiptData(record *jsontree.Node) bool {
	return record.Get("lines") != nil && record.Get("totals") != nil
}
