package builder

import (
	"slices"

	"github.com/receiptgen/receiptgen/builder/internal/plugin"
	"github.com/receiptgen/receiptgen/builder/internal/statement"
	"github.com/receiptgen/receiptgen/receipt"
)

func (b *builder) addStatement() {
	statement.Build(b.data, b.facts())
	b.data.Statement.TaxNote = b.taxNote()
	b.warnOfFaults()
	b.warnOfAdjustment()
}

// facts returns what the statement needs from the order, beyond WCPOS's receipt data.
func (b *builder) facts() *statement.Facts {
	facts := &statement.Facts{
		Lines: make([]statement.Line, len(b.Lines)), Deposit: plugin.DepositOf(&b.Order), TaxMarks: b.Store.TaxMarks,
	}
	facts.Funds, facts.FundsWithin = b.Funds()
	for i := range b.Lines {
		line := &b.Lines[i]
		facts.Lines[i] = statement.Line{
			Source: &b.data.Lines[i], Selling: b.amount(b.Selling(line)), Legacy: line.Legacy, Taxes: b.appliedTaxes(line.Taxes),
			Options: b.options(line.Line), Parent: idText(plugin.Parent(line.Line)),
			IsSimple: line.VariationID == 0 && line.ProductID != 0,
		}
	}
	for i, fee := range b.Order.FeeLines {
		charge := statement.Charge{
			Label: b.data.Fees[i].Label, Total: b.data.Fees[i].Total,
			Taxes: b.appliedTaxes(fee.Taxes), Note: b.stripped(plugin.FeeAddOn(&fee)), IsPayment: plugin.IsPartPayment(&fee),
		}
		if charge.IsPayment && !fee.TotalTax.IsZero() {
			b.warn("fee_lines[%d]: WooCommerce has taxed this part payment, so the order's tax and total are too low", i)
		}
		facts.Fees = append(facts.Fees, charge)
	}
	for i, shipping := range shippingLines(&b.Order) {
		facts.Shipping = append(facts.Shipping, statement.Charge{
			Label: b.data.Shipping[i].Label, Total: b.data.Shipping[i].Total, Taxes: b.appliedTaxes(shipping.Taxes),
		})
	}
	for i := range b.refunds {
		facts.Refunds = append(facts.Refunds, b.refundFacts(&b.refunds[i], &b.data.Refunds[i]))
	}
	return facts
}

func (b *builder) warnOfFaults() {
	faults := slices.DeleteFunc(check(b.Sale), func(finding Finding) bool { return finding.Rounding })
	switch {
	case len(faults) == 1:
		b.warn("%s", faults[0])
	case len(faults) > 1:
		b.warn("%s (and %d more, which a check of the order lists)", faults[0], len(faults)-1)
	}
}

func (p *presenter) warnOfAdjustment() {
	s, money := &p.data.Statement, p.data.Hints.FormatMoney
	for _, row := range s.Rows {
		if row.Kind == receipt.RowAdjustment {
			p.warn("the figures do not add up to the total of %s; the receipt shows an adjustment of %s",
				money(s.Total), money(row.Amount))
		}
	}
}
