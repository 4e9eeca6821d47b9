package plugin

import (
	"strings"

	"github.com/receiptgen/receiptgen/receipt"
)

// Pickup reports whether a shipping line is WooCommerce's own local pickup, and
// returns the lines that say where, if it has them.
func Pickup(methodID string, meta []receipt.Pair) (lines []string, isPickup bool) {
	for _, key := range []string{"pickup_location", "pickup_address", "pickup_details"} {
		for _, pair := range meta {
			if strings.EqualFold(strings.ReplaceAll(pair.Key, " ", "_"), key) {
				lines = append(lines, pair.Value)
			}
		}
	}
	return lines, len(lines) > 0 || methodID == "pickup_location" || strings.HasPrefix(methodID, "local_pickup")
}
