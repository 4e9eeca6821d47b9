package order

import (
	"slices"

	"github.com/receiptgen/receiptgen/internal/envelope"
	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// Tree returns all of the order's JSON, as Parse or Completed left it, for the
// builder's plugin rules. Its type is internal: other programs use MarshalJSON.
func (b *Bundle) Tree() *jsontree.Node { return b.tree }

// keepTree keeps an order's JSON, with its status as the order now spells it.
func (b *Bundle) keepTree(orderNode *jsontree.Node) {
	tree := *orderNode
	if status := tree.Get("status"); status != nil && status.Text != b.Order.Status {
		tree.Kids = slices.Clone(tree.Kids)
		tree.Get("status").Text = b.Order.Status
	}
	b.tree = &tree
}

// renewTree brings into the tree what a program has set in the order.
func (b *Bundle) renewTree() {
	parsed := Bundle{tree: &jsontree.Node{}}
	if root, err := jsontree.Parse(b.source); err == nil {
		_ = parsed.decode(envelope.Unwrap(root)) // Parse has read it before
	}
	jsontree.Patch(parsed.tree, &parsed.Order, &b.Order, encodeOwnType)
	b.tree = parsed.tree
}
