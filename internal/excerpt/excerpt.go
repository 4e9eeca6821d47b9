// Package excerpt knows what it takes to print a part of an order, such as the dishes for one kitchen.
package excerpt

import (
	"errors"
	"fmt"
	"slices"

	"github.com/receiptgen/receiptgen/internal/suggest"
	"github.com/receiptgen/receiptgen/internal/wildcard"
)

// totalFields are those by which a template prints what a whole order came to.
var totalFields = []string{
	"statement.*total*", "statement.paid*", "statement.due", "statement.due_display", "statement.to_pay*",
	"totals.total*", "totals.subtotal*", "totals.paid_total*", "totals.net_total*", "refunds.amount*",
}

// HasTotals reports whether a template prints what a whole order came to.
func HasTotals[Template interface{ Mentions(field string) bool }](template Template) bool {
	return slices.ContainsFunc(totalFields, template.Mentions)
}

// CheckCategories names each of the wanted categories that is none of the shop's, a line each.
// Without any of the shop's there is no telling.
func CheckCategories(wanted, namesAndSlugs []string) (err error) {
	for _, pattern := range wanted {
		matches := func(name string) bool { return wildcard.MatchAny([]string{pattern}, name) }
		if len(namesAndSlugs) > 0 && !slices.ContainsFunc(namesAndSlugs, matches) {
			err = errors.Join(err, fmt.Errorf("the shop has no category %.60q%s", pattern, suggest.Hint(pattern, namesAndSlugs)))
		}
	}
	return err
}
