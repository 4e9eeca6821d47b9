package statement

import (
	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/taxtable"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/receipt"
)

// addTaxTable groups the sale by its rates, and marks each line and charge with its group.
func (s *draft) addTaxTable() {
	s.TaxTable = nil
	s.TaxTotals = receipt.TaxTotals{}
	s.HasTaxMarks = false
	if len(s.data.TaxSummary) == 0 {
		return
	}
	input := s.tableInput(s.printedTax(), s.taxedTotal())
	input.AmountsAreKnown = true
	var marks []func(*receipt.TaxGroup)
	add := func(item taxtable.Item, mark func(*receipt.TaxGroup)) {
		input.Items = append(input.Items, item)
		marks = append(marks, mark)
	}
	s.addLineItems(add)
	s.addChargeItems(add)

	table := taxtable.Build(input)
	for i, group := range table.GroupOf {
		if group != nil && marks[i] != nil {
			marks[i](group)
		}
	}
	s.TaxTable = table.Groups
	s.TaxTotals = totalsOf(table.Groups)
	s.HasTaxMarks = len(table.Groups) > 1
}

// addItem takes an item of the table, and what to do with its group, if anything.
type addItem func(item taxtable.Item, mark func(*receipt.TaxGroup))

func (s *draft) addLineItems(add addItem) {
	for i, facts := range s.facts.Lines {
		item := itemOf(s.data.Lines[i].Total, facts.Taxes)
		item.IsListed = facts.Parent == "" || !item.Net.IsZero()
		add(item, func(group *receipt.TaxGroup) {
			if s.linesMatch() && item.IsListed {
				s.Lines[i].TaxMark = group.Mark
				s.Lines[i].TaxRates = group.Rates
			}
		})
	}
}

func (s *draft) addChargeItems(add addItem) {
	markRow := func(row *receipt.Row) func(*receipt.TaxGroup) {
		if row.Amount.IsZero() {
			return nil
		}
		return func(group *receipt.TaxGroup) { row.TaxMark = group.Mark }
	}
	for fee, row := range s.rowsOf(receipt.RowFee, s.facts.Fees) {
		if !fee.IsPayment {
			item := itemOf(fee.Total, fee.Taxes)
			item.IsShared = true
			add(item, markRow(row))
		}
	}
	for shipping, row := range s.rowsOf(receipt.RowShipping, s.facts.Shipping) {
		add(itemOf(shipping.Total, shipping.Taxes), markRow(row))
	}
	for _, discount := range s.data.Discounts {
		if discount.Code == "" { // taken off after tax, before WooCommerce 2.3
			add(taxtable.Item{Net: discount.Total.Incl.Neg()}, nil)
		}
	}
}

func (s *draft) tableInput(tax, gross decimal.Decimal) *taxtable.Input {
	return &taxtable.Input{
		Rates: s.data.TaxSummary, Tax: tax, Gross: gross,
		Hints: &s.data.Hints, Labels: s.data.Labels, Marks: s.facts.TaxMarks,
	}
}

func (s *draft) printedTax() decimal.Decimal {
	tax := exact.Sum(s.IncludedTaxes, func(t *receipt.IncludedTax) decimal.Decimal { return t.Amount })
	for _, row := range s.Rows {
		if row.Kind == receipt.RowTax {
			tax = tax.Add(row.Amount)
		}
	}
	return tax
}

// taxedTotal is the sale's total before cash rounding or an adjustment, which belong to no rate.
func (s *draft) taxedTotal() decimal.Decimal {
	total := s.SaleTotal
	for _, row := range s.Rows {
		if row.Kind == receipt.RowAdjustment || row.Kind == receipt.RowRounding && s.isCashRounding(row.Amount) {
			total = total.Sub(row.Amount)
		}
	}
	return total
}

func totalsOf(table []receipt.TaxGroup) (totals receipt.TaxTotals) {
	for _, group := range table {
		totals.Net = totals.Net.Add(group.Net)
		totals.Tax = totals.Tax.Add(group.Tax)
		totals.Gross = totals.Gross.Add(group.Gross)
	}
	return totals
}
