package statement

import (
	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/taxtable"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/receipt"
)

// addTaxTable groups the sale by its rates, and marks each line and charge with its group.
func (s *draft) addTaxTable(sold []soldItem) taxtable.Table {
	var table taxtable.Table
	if len(s.data.TaxSummary) > 0 {
		input := s.tableInput(s.printedTax(), s.taxedTotal())
		input.AmountsAreKnown = true
		for _, item := range sold {
			input.Items = append(input.Items, item.Item)
		}
		table = taxtable.Build(input)
	}
	for i, group := range table.GroupOf {
		if group != nil {
			sold[i].mark(group)
		}
	}
	s.TaxTable = table.Groups
	s.TaxTotals = totalsOf(table.Groups)
	s.HasTaxMarks = len(table.Groups) > 1
	return table
}

// soldItem is a line or a charge as a credit note would list it, with where it stands in the statement.
type soldItem struct {
	Returned
	line *receipt.StatementLine // nil for a charge, and for a line that has no mark
	row  *receipt.Row           // nil for a line
}

func (item *soldItem) mark(group *receipt.TaxGroup) {
	if item.line != nil {
		item.line.TaxMark = group.Mark
		item.line.TaxRates = group.Rates
	}
	if item.row != nil && !item.row.Amount.IsZero() {
		item.row.TaxMark = group.Mark
	}
}

// soldItems returns all that the tax table holds.
func (s *draft) soldItems() []soldItem {
	sold := make([]soldItem, 0, len(s.facts.Lines)+len(s.Rows))
	for i, facts := range s.facts.Lines {
		source := facts.Source
		item := soldItem{Returned: Returned{itemOf(source.Total, facts.Taxes), source.Key, source.Name, source.SKU, source.Qty}}
		item.IsListed = facts.Parent == nil || !item.Net.IsZero()
		if !item.IsListed { // a free part of a bundle
			item.Qty = exact.Zero
		} else if s.linesMatch() {
			item.line = &s.Lines[i]
		}
		sold = append(sold, item)
	}
	for fee, row := range s.rowsOf(receipt.RowFee, s.facts.Fees) {
		if fee.RoleIn(s.facts.Store) == Sold {
			item := soldCharge(fee, row)
			item.IsShared = true
			sold = append(sold, item)
		}
	}
	for shipping, row := range s.rowsOf(receipt.RowShipping, s.facts.Shipping) {
		sold = append(sold, soldCharge(shipping, row))
	}
	for _, discount := range s.data.Discounts {
		if discount.Code == "" { // taken off after tax, before WooCommerce 2.3
			sold = append(sold, soldItem{Returned: Returned{Item: taxtable.Item{Net: discount.Total.Incl.Neg()}, Name: discount.Label}})
		}
	}
	return sold
}

func soldCharge(charge *Charge, row *receipt.Row) soldItem {
	return soldItem{Returned: Returned{Item: chargeItem(charge.Total, charge.Taxes), Key: charge.Key, Name: charge.Label}, row: row}
}

func (s *draft) tableInput(tax, gross decimal.Decimal) *taxtable.Input {
	return &taxtable.Input{
		Rates: s.data.TaxSummary, Tax: tax, Gross: gross,
		Hints: &s.data.Hints, Labels: s.data.Labels, Marks: s.facts.Store.TaxMarks,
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
		isCashRounding := row.Kind == receipt.RowRounding && s.isCashRounding(row.Amount)
		if row.Kind == receipt.RowAdjustment || isCashRounding {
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
