// Package excerpt knows what it takes to print a part of an order, such as the dishes for one kitchen or a refund.
package excerpt

import (
	"errors"
	"fmt"
	"slices"

	"github.com/receiptgen/receiptgen/internal/suggest"
	"github.com/receiptgen/receiptgen/internal/wildcard"
)

var lineFields = []string{"statement.lines*", "lines*"}

// saleTotalFields are those by which a template prints what a whole sale came to.
var saleTotalFields = []string{
	"statement.*total*", "statement.paid*", "statement.due", "statement.due_display", "statement.to_pay*",
	"totals.total*", "totals.subtotal*", "totals.paid_total*", "totals.net_total*",
}

// template is what these functions need of one.
type template interface{ Mentions(field string) bool }

func mentions[T template](t T, fields ...string) bool { return slices.ContainsFunc(fields, t.Mentions) }

// HasTotals reports whether a template prints what a whole order came to.
func HasTotals[T template](t T) bool {
	return mentions(t, saleTotalFields...) || mentions(t, "refunds.amount*")
}

// IsCreditNote reports whether a template is about an order's refunds and not about its sale:
// it prints a credit note's own number, date or tax, or refunds without the goods that were sold.
func IsCreditNote[T template](t T) bool {
	if !HasTotals(t) || !mentions(t, "refunds*") || mentions(t, "statement.tax_table*", "i18n.invoice", "store.titles.invoice") {
		return false
	}
	return mentions(t, "refunds.number", "refunds.issued*", "refunds.tax_table*", "refunds.tax_totals*") || !mentions(t, lineFields...)
}

// NeedsRefund reports whether a template has nothing to print for an order without a refund, unless that it has none.
// Such orders are skipped, so this is false for any doubt.
func NeedsRefund[T template](t T) bool {
	printsSale := mentions(t, lineFields...) || mentions(t, saleTotalFields...)
	return IsCreditNote(t) && (!printsSale || mentions(t, "i18n.no_refund"))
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
