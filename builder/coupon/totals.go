package coupon

import (
	"cmp"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/plugin"
	"github.com/receiptgen/receiptgen/builder/internal/pricing"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
)

// recalculate starts again from the subtotals with these coupons. It changes
// the bundle's order only once nothing can fail.
func (c *cart) recalculate(coupons []order.CouponLine) error {
	next := c.Order
	next.CouponLines = coupons
	for i := range coupons {
		if err := c.applyLine(&coupons[i]); err != nil {
			return err
		}
	}
	goods := c.discountLines(&next)
	shipping := exact.Sum(next.ShippingLines, func(charge *order.Charge) decimal.Decimal { return c.Round(charge.Total) })
	if len(next.ShippingLines) == 0 {
		shipping = next.ShippingTotal
	}
	beforeTax, err := c.settleFees(&next, goods.Add(shipping))
	if err != nil {
		return err
	}
	c.sumTaxes(&next)
	next.Total = c.Round(beforeTax.Add(next.CartTax).Add(next.ShippingTax))
	if afterTax := c.TakenAfterTax(); afterTax.IsPositive() {
		next.Total = exact.NotNegative(next.Total.Sub(afterTax))
	}
	next.Total = exact.Or(next.Total, exact.Zero)
	*c.target = next
	return nil
}

// definitionOf returns the coupon behind a line of the order: as the bundle
// defines it, else as WooCommerce noted it, else as the amount that it took.
func (c *cart) definitionOf(line *order.CouponLine) *order.Coupon {
	defined, noted := c.Coupon(line.Code), pricing.NotedCoupon(line)
	// The API gives a coupon's amount with two decimals, even in a currency with three.
	if defined != nil && noted != nil && exact.Round(noted.Amount, 2).Equal(defined.Amount) {
		precise := *defined
		precise.Amount = noted.Amount
		return &precise
	}
	stored := &order.Coupon{Code: line.Code, DiscountType: fixedCart, Amount: c.Entered(line.Discount, line.DiscountTax)}
	if c.CouponType(line) == plugin.StoreCredit {
		stored.DiscountType = plugin.StoreCredit
	}
	return cmp.Or(defined, noted, stored)
}

// applyLine spreads one coupon, and notes on its line what it took.
func (c *cart) applyLine(line *order.CouponLine) error {
	coupon := c.definitionOf(line)
	if err := checkType(coupon); err != nil {
		return err
	}
	gave, err := c.spread(coupon)
	amount, tax := exact.Zero, exact.Zero
	for it, units := range gave {
		given := c.toMoney(units)
		amount = amount.Add(given)
		if c.Incl {
			tax = tax.Add(c.RoundLineTax(c.taxInside(given, it)))
		} else {
			tax = tax.Add(c.RoundLineTax(pricing.Sum(pricing.TaxOn(given, it.rates))))
		}
	}
	if c.Incl {
		amount = amount.Sub(tax)
	}
	line.Discount = exact.Round(amount, exact.Stored)
	line.DiscountTax = tax
	return err
}

// discountLines writes the lines and the order's discount, and returns the goods' total.
func (c *cart) discountLines(next *order.Order) (goods decimal.Decimal) {
	var subtotal, discountTax decimal.Decimal
	next.Lines = slices.Clone(next.Lines)
	for i, it := range c.items {
		line, discount := &next.Lines[i], c.toMoney(it.taken)
		line.Total = it.selling
		if discount.IsPositive() { // so that a returned item keeps its negative total
			line.Total = exact.Round(exact.NotNegative(it.selling.Sub(discount).Add(c.taxInside(discount, it))), exact.Stored)
		}
		line.Price = exact.Div(line.Total, line.Quantity)
		before, after := pricing.TaxOn(it.selling, it.rates), pricing.TaxOn(line.Total, it.rates)
		line.Taxes, line.TotalTax = c.taxEntries(it.rates, after)
		if it.Legacy {
			keepSubtotalTaxes(line.Taxes, it.Taxes)
		} else {
			line.Subtotal = it.selling
			line.SubtotalTax = exact.Zero
			for j, tax := range before {
				line.Taxes[j].Subtotal, line.SubtotalTax = tax, line.SubtotalTax.Add(c.RoundLineTax(tax))
			}
		}
		subtotal = subtotal.Add(c.RoundLine(it.selling))
		goods = goods.Add(c.RoundLine(line.Total))
		discountTax = discountTax.Add(pricing.Sum(before)).Sub(pricing.Sum(after))
	}
	next.DiscountTotal = c.Round(subtotal.Sub(goods))
	next.DiscountTax = c.RoundTax(discountTax)
	return goods
}

func (c *cart) taxEntries(rates []pricing.Rate, amounts []decimal.Decimal) (taxes []order.Tax, total decimal.Decimal) {
	total = exact.Zero
	for i, rate := range rates {
		taxes = append(taxes, order.Tax{RateID: rate.ID, Total: amounts[i]})
		total = total.Add(c.RoundLineTax(amounts[i]))
	}
	return taxes, total
}

func keepSubtotalTaxes(taxes, stored []order.Tax) {
	for i := range taxes {
		if j := slices.IndexFunc(stored, func(t order.Tax) bool { return t.RateID == taxes[i].RateID }); j >= 0 {
			taxes[i].Subtotal = stored[j].Subtotal
		}
	}
}

// sumTaxes writes the order's tax by rate and in all. Shipping keeps its own.
func (c *cart) sumTaxes(next *order.Order) {
	next.TaxLines = slices.Clone(next.TaxLines)
	for i := range next.TaxLines {
		next.TaxLines[i].TaxTotal = exact.Zero
	}
	next.CartTax = exact.Zero
	add := func(taxes []order.Tax) {
		for _, tax := range taxes {
			if pricing.Applies(&tax) {
				line, amount := c.taxLine(next, tax.RateID), c.RoundLineTax(tax.Total)
				line.TaxTotal = line.TaxTotal.Add(amount)
				next.CartTax = next.CartTax.Add(amount)
			}
		}
	}
	for _, line := range next.Lines {
		add(line.Taxes)
	}
	for _, fee := range next.FeeLines {
		add(fee.Taxes)
		if len(fee.Taxes) == 0 {
			next.CartTax = next.CartTax.Add(fee.TotalTax)
		}
	}
	if exact.Absent(next.ShippingTax) {
		next.ShippingTax = exact.Sum(next.ShippingLines, func(charge *order.Charge) decimal.Decimal { return charge.TotalTax })
	}
	next.TotalTax = c.Round(next.CartTax.Add(next.ShippingTax))
}

func (c *cart) taxLine(next *order.Order, rateID int64) *order.TaxLine {
	i := slices.IndexFunc(next.TaxLines, func(line order.TaxLine) bool { return line.RateID == rateID })
	if i < 0 {
		rate := c.Rate(rateID)
		i = len(next.TaxLines)
		next.TaxLines = append(next.TaxLines, order.TaxLine{
			ID: nextItemID(next), RateID: rateID, Label: rate.Label, Compound: rate.Compound, RatePercent: rate.Percent,
			ShippingTaxTotal: exact.Zero,
		})
	}
	return &next.TaxLines[i]
}
