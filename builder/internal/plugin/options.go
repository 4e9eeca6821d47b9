package plugin

import (
	"strings"

	"github.com/receiptgen/receiptgen/internal/wildcard"
)

// bookkeeping are keys that plugins keep for themselves, though without an underscore.
var bookkeeping = []string{"wooco_*", "woosb_*", "ywapo-*"}

// IsOption reports whether a line's meta is any of the customer's business.
// WooCommerce's note of a backorder no longer is, once the order is completed.
func IsOption(key, orderStatus string) bool {
	isStale := orderStatus == "completed" && strings.EqualFold(key, "Backordered")
	return !isStale && !wildcard.MatchAny(bookkeeping, key)
}
