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
func (s *draft) addCreditNotes() {
	for _, facts := range s.facts.Refunds {
		refund, returned := facts.Source, facts.Items
		refund.IsWholeSale = len(returned) == 0 && s.round(refund.Amount).Equal(s.SaleTotal) && len(s.data.Refunds) == 1
		if refund.IsWholeSale {
			s.reverseSale(refund)
		} else {
			s.itemise(refund, returned)
		}
		refund.TaxTotals = totalsOf(refund.TaxTable)
		refund.HasTaxMarks = len(refund.TaxTable) > 1
	}
}

// reverseSale is for a refund of the whole total, which WooCommerce stores without lines.
func (s *draft) reverseSale(refund *receipt.Refund) {
	var items []Returned
	for i, line := range s.data.Lines {
		if facts := &s.facts.Lines[i]; facts.Parent == "" || !line.Total.Incl.IsZero() {
			items = append(items, Returned{itemOf(line.Total, facts.Taxes), line.Name, line.SKU, line.Qty})
		}
	}
	for i, fee := range s.data.Fees {
		if !s.facts.Fees[i].IsPayment {
			item := itemOf(fee.Total, s.facts.Fees[i].Taxes)
			item.IsShared = true
			items = append(items, Returned{Item: item, Name: fee.Label})
		}
	}
	for i, shipping := range s.data.Shipping {
		items = append(items, Returned{Item: itemOf(shipping.Total, s.facts.Shipping[i].Taxes), Name: shipping.Label})
	}
	s.itemise(refund, items)
	if s.TaxTotals.Gross.Equal(s.SaleTotal) && len(refund.TaxTable) == len(s.TaxTable) {
		refund.TaxTable = slices.Clone(s.TaxTable) // to the cent
	}
}

// itemise lists what came back. Money beyond that is one untaxed item:
// WooCommerce recorded no tax on it, and we invent none.
func (s *draft) itemise(refund *receipt.Refund, returned []Returned) {
	amount := s.round(refund.Amount)
	returned = slices.DeleteFunc(slices.Clone(returned), func(r Returned) bool {
		return r.Qty.IsZero() && r.Net.IsZero() && r.Tax.IsZero()
	})
	rest := amount.Sub(exact.Sum(returned, func(r *Returned) decimal.Decimal { return r.Net.Add(r.Tax) }))
	if len(returned) == 0 {
		returned = append(returned, Returned{Item: taxtable.Item{Net: rest}, Name: s.data.Labels["refund"]})
	} else if rest.Abs().GreaterThan(s.slack(2 * len(returned))) {
		returned = append(returned, Returned{Item: taxtable.Item{Net: rest}, Name: s.data.Labels["adjustment"]})
	}

	tax := exact.Sum(returned, func(r *Returned) decimal.Decimal { return r.Tax })
	input := s.tableInput(s.round(tax), amount)
	refund.Items = make([]receipt.RefundItem, len(returned))
	left := amount
	for i, r := range returned {
		input.Items = append(input.Items, r.Item)
		refund.Items[i] = receipt.RefundItem{
			Name: plaintext.StripKnownTags(r.Name), SKU: r.SKU, Qty: r.Qty, Amount: s.round(r.Net.Add(r.Tax)),
		}
		left = left.Sub(refund.Items[i].Amount)
	}
	if !left.IsZero() {
		refund.Items = append(refund.Items, receipt.RefundItem{Name: s.data.Labels["rounding"], Amount: left})
	}

	refund.TaxTable = nil
	if len(s.data.TaxSummary) == 0 && tax.IsZero() {
		return
	}
	table := taxtable.Build(input)
	refund.TaxTable = table.Groups
	for i, group := range table.GroupOf {
		if group != nil {
			refund.Items[i].TaxMark = group.Mark
		}
	}
}
