package plugin

import (
	"strconv"

	"github.com/receiptgen/receiptgen/builder/order"
)

// Parent returns the id of the bundle or composite line that a line is a part of, or 0.
func Parent(line *order.Line) int64 {
	for _, parent := range []order.Value{line.BundledBy, line.CompositeParent} {
		if parent.Text == "" {
			continue
		}
		if id, _ := strconv.ParseInt(parent.Text, 10, 64); id > 0 {
			return id
		}
	}
	return 0
}
