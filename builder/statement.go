package builder

import (
	"cmp"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/plugin"
	"github.com/receiptgen/receiptgen/builder/internal/pricing"
	"github.com/receiptgen/receiptgen/builder/internal/statement"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/receipt"
)

func (b *builder) addStatement() {
	statement.Build(b.data, b.facts())
	taxCase, note := b.taxCase()
	b.data.Statement.TaxCase = taxCase
	b.data.Statement.TaxNote = cmp.Or(note, b.noTaxNote())
	b.addShopTax()
	b.warnOfFaults()
	b.warnOfAdjustment(b.gapHint())
	b.warnOfStatus()
	b.warnOfExcessRefunds()
}

// facts returns what the statement needs from the order, beyond WCPOS's receipt data.
func (b *builder) facts() *statement.Facts {
	facts := &statement.Facts{
		Lines: b.lineFacts(), Fees: b.feeFacts(), Cards: b.cards(), Deposit: plugin.DepositOf(&b.Order),
		State: b.Found.State, HasInstructions: b.Found.PayTo.Rule != nil, Store: &b.Store,
	}
	var err error
	if facts.Ledger, err = plugin.Ledger(&b.Order); err != nil {
		b.warn("%v; a payment may be missing from the receipt", err)
	}
	for i, shipping := range shippingLines(&b.Order) {
		facts.Shipping = append(facts.Shipping, b.chargeFacts(&shipping, b.data.Shipping[i].Label))
	}
	for i := range b.refunds {
		facts.Refunds = append(facts.Refunds, b.refundFacts(&b.refunds[i], &b.data.Refunds[i]))
	}
	return facts
}

func (b *builder) lineFacts() []statement.Line {
	lines := make([]statement.Line, len(b.Lines))
	for i := range b.Lines {
		line := &b.Lines[i]
		lines[i] = statement.Line{
			Source: &b.data.Lines[i], Selling: b.amount(b.Selling(line)), Legacy: line.Legacy,
			Taxes: b.borneTaxes(line.Taxes, line.Total, line.Subtotal), Options: b.options(i, line.Line),
			IsSimple: line.VariationID == 0 && line.ProductID != 0,
		}
		lines[i].UnpricedOptions = b.withoutCardCodes(lines[i].Options, line.Meta)
	}
	for part, parent := range plugin.Parents(b.Order.Lines) {
		lines[part].Parent = &lines[parent]
	}
	return lines
}

func (b *builder) chargeFacts(charge *order.Charge, label string) statement.Charge {
	return statement.Charge{
		Key: idText(charge.ID), Label: label, Total: b.withTax(charge.Total, charge.TotalTax),
		Taxes: b.borneTaxes(charge.Taxes, charge.Total, charge.Total),
	}
}

func (b *builder) feeFacts() (fees []statement.Charge) {
	cashback := plugin.CashbackFee(&b.Order)
	for i, fee := range b.Order.FeeLines {
		charge := b.chargeFacts(&fee, b.data.Fees[i].Label)
		charge.Note = b.feeNote(i)
		switch {
		case plugin.IsPartPayment(&fee):
			charge.Role = statement.PartPayment
		case b.Credits.Fees[i] != nil:
			b.asCredit(&charge, b.Credits.Fees[i])
		case i == cashback:
			charge.Role = statement.Cashback
		}
		if charge.RoleIn(&b.Store) != statement.Sold && !fee.TotalTax.IsZero() {
			b.warn("fee_lines[%d]: WooCommerce has taxed this part payment, so the order's tax and total are too low", i)
		}
		fees = append(fees, charge)
	}
	return fees
}

// addShopTax converts each document's tax, since a tax office wants it in the shop's currency.
func (b *builder) addShopTax() {
	currency, rate := plugin.ExchangeRate(&b.Order)
	if rate.IsZero() || currency == b.Currency {
		return
	}
	store := b.Store
	store.Currency = cmp.Or(store.Currency, currency)
	terms := pricing.Terms{Currency: currency, Decimals: pricing.DecimalsFor(&store, currency, exact.Zero)}
	hints := b.hints(b.data.Hints.Locale, b.calendar.Locale, terms)
	convert := func(tax decimal.Decimal) receipt.ShopTax {
		if tax.IsZero() {
			return receipt.ShopTax{}
		}
		amount := exact.DivRound(tax, rate, terms.Decimals)
		return receipt.ShopTax{Currency: currency, Amount: amount, Text: hints.FormatMoney(amount), Rate: exact.Round(rate, exact.Stored)}
	}
	b.data.Statement.ShopTax = convert(b.Round(b.Order.TotalTax))
	for i := range b.data.Refunds {
		b.data.Refunds[i].ShopTax = convert(b.data.Refunds[i].TaxTotals.Tax)
	}
}

func (p *presenter) warnOfStatus() {
	if statement.IsDraft(p.data.Order.Status) {
		p.warn("status: %q is a draft; the customer never placed this order", p.data.Order.Status)
	}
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

// warnOfAdjustment ends with a hint at the cause, if there is one.
func (p *presenter) warnOfAdjustment(hint string) {
	s, money := &p.data.Statement, p.data.Hints.FormatMoney
	for _, row := range s.Rows {
		if row.Kind == receipt.RowAdjustment {
			p.warn("the figures do not add up to the total of %s; the receipt shows an adjustment of %s%s",
				money(s.Total), money(row.Amount), hint)
		}
	}
}
