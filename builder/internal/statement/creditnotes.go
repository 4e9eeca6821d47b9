package statement

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/taxtable"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/receipt"
)

// addCreditNotes gives each refund the items and the tax table that add up to its amount.
func (s *draft) addCreditNotes(sold []soldItem, saleTable taxtable.Table) {
	var tables []taxtable.Table
	refunded := exact.Zero
	followsSummary := false
	for i, facts := range s.facts.Refunds {
		refund := facts.Source
		amount := s.round(refund.Amount)
		wasOpen := refunded.LessThan(s.SaleTotal)
		refunded = refunded.Add(amount)
		closesSale := wasOpen && isBare(facts.Items) && s.isWholeTotal(refunded)

		items := s.withTheRest(facts.Items, amount)
		table := s.refundTable(items, amount)
		if closesSale {
			items = s.withTheRest(s.leftOf(sold, s.facts.Refunds[:i]), amount)
			table = s.closingTable(saleTable, tables, amount)
		}
		tables = append(tables, table)
		refund.Items = s.refundItems(items, table.GroupOf, amount)
		refund.TaxTable = table.Groups
		refund.TaxTotals = totalsOf(table.Groups)
		refund.HasTaxMarks = len(table.Groups) > 1
		refund.IsWholeSale = closesSale && i == 0
		refund.IsTaxUnknown = (refund.IsSummary && !refund.IsWholeSale) || (closesSale && followsSummary)
		followsSummary = followsSummary || refund.IsSummary
	}
}

// isBare reports whether a refund is only an amount. Its lines may still say what went back into stock.
func isBare(items []Returned) bool {
	return !slices.ContainsFunc(items, func(item Returned) bool { return !item.Net.IsZero() || !item.Tax.IsZero() })
}

// isWholeTotal allows for cashback, which is in WooCommerce's total and not in the sale's.
func (s *draft) isWholeTotal(refunded decimal.Decimal) bool {
	return refunded.Equal(s.SaleTotal) || refunded.Equal(decimal.Max(s.Total, s.SaleTotal))
}

func (r *Returned) gross() decimal.Decimal { return r.Net.Add(r.Tax) }

func (r *Returned) isEmpty() bool { return r.Qty.IsZero() && r.Net.IsZero() && r.Tax.IsZero() }

// withTheRest adds the money beyond what came back as one untaxed item:
// WooCommerce recorded no tax on it, and we invent none.
func (s *draft) withTheRest(items []Returned, amount decimal.Decimal) []Returned {
	rest := Returned{Item: taxtable.Item{Net: amount.Sub(exact.Sum(items, (*Returned).gross))}}
	switch {
	case !slices.ContainsFunc(items, func(item Returned) bool { return !item.isEmpty() }):
		rest.Name = s.data.Labels["refund"]
	case rest.Net.Abs().GreaterThan(s.slack(2 * len(items))):
		rest.Name = s.data.Labels["adjustment"]
	default:
		return items
	}
	return append(slices.Clip(items), rest)
}

// leftOf returns each sold item less what earlier refunds took back of it. After
// those come, as negative items, the amounts that were refunded for nothing in particular.
func (s *draft) leftOf(sold []soldItem, earlier []Refund) (left []Returned) {
	byKey, byName := map[string]int{}, map[string]int{}
	for i, item := range sold {
		left = append(left, item.Returned)
		byKey[item.Key] = i
		byName[item.Name] = i
	}
	delete(byKey, "")
	for _, refund := range earlier {
		unplaced := refund.Source.Amount
		for _, item := range refund.Items {
			i, ok := byKey[item.Key]
			if !ok {
				i, ok = byName[item.Name]
			}
			if ok {
				left[i] = s.less(left[i], item)
				unplaced = unplaced.Sub(item.gross())
			}
		}
		if unplaced.Abs().GreaterThan(s.slack(2 * len(refund.Items))) {
			name := s.data.Labels["refund"] + " " + refund.Source.Number
			left = append(left, Returned{Item: taxtable.Item{Net: unplaced.Neg()}, Name: name})
		}
	}
	return left
}

// less leaves nothing of an item that has all come back, though it was rounded on the way.
func (s *draft) less(item, returned Returned) Returned {
	item.Qty = exact.NotNegative(item.Qty.Sub(returned.Qty))
	item.Net = item.Net.Sub(returned.Net)
	item.Tax = item.Tax.Sub(returned.Tax)
	if item.Qty.IsZero() && item.gross().Abs().LessThanOrEqual(s.slack(1)) {
		return Returned{}
	}
	return item
}

func (s *draft) refundTable(items []Returned, amount decimal.Decimal) taxtable.Table {
	tax := exact.Sum(items, func(r *Returned) decimal.Decimal { return r.Tax })
	if len(s.data.TaxSummary) == 0 && tax.IsZero() {
		return taxtable.Table{}
	}
	input := s.tableInput(s.round(tax), amount)
	for _, item := range items {
		input.Items = append(input.Items, item.Item)
	}
	return taxtable.Build(input)
}

func (s *draft) closingTable(sale taxtable.Table, earlier []taxtable.Table, amount decimal.Decimal) taxtable.Table {
	if len(sale.Groups) == 0 {
		return taxtable.Table{}
	}
	return taxtable.Remainder(sale, earlier, *s.tableInput(exact.Zero, amount))
}

// refundItems rounds the items, and adds a row for what that leaves of the amount. groups are those of the first items.
func (s *draft) refundItems(items []Returned, groups []*receipt.TaxGroup, amount decimal.Decimal) (listed []receipt.RefundItem) {
	for i, r := range items {
		if r.isEmpty() && len(items) > 1 {
			continue
		}
		item := receipt.RefundItem{Name: plaintext.StripKnownTags(r.Name), SKU: r.SKU, Qty: r.Qty, Amount: s.round(r.gross())}
		if i < len(groups) && groups[i] != nil {
			item.TaxMark = groups[i].Mark
		}
		listed = append(listed, item)
		amount = amount.Sub(item.Amount)
	}
	if !amount.IsZero() {
		listed = append(listed, receipt.RefundItem{Name: s.data.Labels["rounding"], Amount: amount})
	}
	return listed
}
