package plugin

import (
	"strings"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/wildcard"
	"github.com/receiptgen/receiptgen/receipt"
)

// addOnLists are the meta keys that hold a line's add-ons, with the names of their members.
var addOnLists = []struct{ key, label, value string }{
	{"_tmcartepo_data", "name", "value"},                   // Extra Product Options
	{"_ywapo_meta_data", "display_label", "display_value"}, // YITH Product Add-Ons
}

// AddOns returns the options that a line has in hidden meta, as the plugin wrote them.
func AddOns(line *order.Line) (options []receipt.Pair) {
	for _, list := range addOnLists {
		options = appendAddOns(options, tree(line.Meta, list.key), list.label, list.value)
	}
	return options
}

// appendAddOns looks at any depth, since YITH wraps each add-on in an object by its id.
func appendAddOns(options []receipt.Pair, n *jsontree.Node, label, value string) []receipt.Pair {
	if n.Has(value) {
		return append(options, receipt.Pair{Key: n.TextOf(label), Value: n.TextOf(value)})
	}
	for i := range n.Kids {
		options = appendAddOns(options, &n.Kids[i], label, value)
	}
	return options
}

// FeeAddOn returns what the customer chose for a fee of Checkout Add-Ons.
func FeeAddOn(fee *order.Charge) string { return fee.Meta.Text("_wc_checkout_add_on_label") }

// bookkeeping are keys that plugins keep for themselves, though without an underscore.
var bookkeeping = []string{"wooco_*", "woosb_*", "ywapo-*"}

// IsOption reports whether a line's meta is any of the customer's business.
// WooCommerce's note of a backorder no longer is, once the order is completed.
func IsOption(key, orderStatus string) bool {
	isStale := orderStatus == "completed" && strings.EqualFold(key, "Backordered")
	return !isStale && !wildcard.MatchAny(bookkeeping, key)
}
