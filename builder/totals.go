package builder

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/plugin"
	"github.com/receiptgen/receiptgen/builder/internal/pricing"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/receipt"
)

// addTotals copies what was charged, and never recomputes it.
func (b *builder) addTotals() {
	o := &b.Order
	totals := receipt.Totals{
		Discount:  b.withTax(o.DiscountTotal, o.DiscountTax),
		Tax:       o.TotalTax,
		Total:     b.amount(o.Total.Sub(o.TotalTax), o.Total),
		Paid:      o.Total,
		Change:    b.data.Payments[0].Change,
		Refunded:  exact.Sum(b.data.Refunds, func(r *receipt.Refund) decimal.Decimal { return r.Amount }),
		LineCount: len(b.data.Lines),
	}
	if !totals.Refunded.IsZero() {
		totals.Net = o.Total.Sub(totals.Refunded)
	}
	for i := range b.data.Lines {
		totals.Subtotal = b.plus(totals.Subtotal, b.data.Lines[i].Subtotal)
		totals.Qty = totals.Qty.Add(b.data.Lines[i].Qty)
	}
	b.addSavings(&totals)
	b.data.Totals = totals
}

func (b *builder) addSavings(totals *receipt.Totals) {
	saleExcl, savedExcl := b.savings(totals.Discount.Excl, func(l *receipt.Line) (savings, selling decimal.NullDecimal, subtotal decimal.Decimal) {
		return l.Savings.Excl, l.SellingTotal.Excl, l.Subtotal.Excl
	})
	saleIncl, savedIncl := b.savings(totals.Discount.Incl, func(l *receipt.Line) (savings, selling decimal.NullDecimal, subtotal decimal.Decimal) {
		return l.Savings.Incl, l.SellingTotal.Incl, l.Subtotal.Incl
	})
	totals.SaleSavings = b.nullAmount(saleExcl, saleIncl)
	totals.Saved = b.nullAmount(savedExcl, savedIncl)
	totals.SavedComplete = totals.Saved.Shown.Valid
}

// savings sums them with tax, or without. It is null unless every line's are certain.
func (b *builder) savings(discount decimal.Decimal, figuresOf func(*receipt.Line) (savings, selling decimal.NullDecimal, subtotal decimal.Decimal)) (sale, saved decimal.NullDecimal) {
	fromSale, inAll := decimal.Zero, discount
	for i := range b.data.Lines {
		savings, selling, subtotal := figuresOf(&b.data.Lines[i])
		switch {
		case !savings.Valid:
			return sale, saved
		case savings.Decimal.IsZero():
			continue
		case b.data.Lines[i].SavingsInDiscounts:
		case savings.Decimal.IsPositive() && !b.Round(subtotal.Sub(selling.Decimal)).IsZero():
			return sale, saved
		default:
			inAll = inAll.Add(savings.Decimal)
		}
		fromSale = fromSale.Add(savings.Decimal)
	}
	return decimal.NewNullDecimal(fromSale), decimal.NewNullDecimal(inAll)
}

func (b *builder) addTaxSummary() {
	taxable := map[int64]decimal.Decimal{}
	add := func(total decimal.Decimal, taxes []order.Tax) {
		for i := range taxes {
			if pricing.Applies(&taxes[i]) {
				taxable[taxes[i].RateID] = taxable[taxes[i].RateID].Add(total)
			}
		}
	}
	for i := range b.Lines {
		add(b.Lines[i].Total, b.Lines[i].Taxes)
	}
	for _, charge := range slices.Concat(b.Order.FeeLines, b.Order.ShippingLines) {
		add(charge.Total, charge.Taxes)
	}
	for i, line := range b.Order.TaxLines {
		rate := b.Rate(line.RateID)
		summary := receipt.TaxSummary{
			Code: strconv.FormatInt(line.RateID, 10), Rate: exact.Or(line.RatePercent, rate.Percent), Compound: line.Compound,
			Label:  b.text(cmp.Or(line.Label, rate.Label, b.data.Labels["tax"])),
			Amount: line.TaxTotal.Add(line.ShippingTaxTotal), Category: plugin.TaxCategory(b.Bundle, i),
		}
		if base, ok := taxable[line.RateID]; ok {
			summary.TaxableExcl = decimal.NewNullDecimal(base)
			summary.TaxableIncl = decimal.NewNullDecimal(base.Add(summary.Amount))
		}
		b.data.TaxSummary = append(b.data.TaxSummary, summary)
	}
	b.data.HasTaxSummary = len(b.data.TaxSummary) > 0
}
