package coupon

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/pricing"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// settleFees caps and taxes each negative fee, and returns the running total
// with all the fees added.
func (c *cart) settleFees(next *order.Order, running decimal.Decimal) (decimal.Decimal, error) {
	next.FeeLines = slices.Clone(next.FeeLines)
	for i := range next.FeeLines {
		fee := &next.FeeLines[i]
		if fee.Total.IsNegative() {
			if most := c.Round(running).Neg(); most.IsNegative() {
				fee.Total = decimal.Max(fee.Total, most)
			}
			if err := c.taxNegativeFee(fee); err != nil {
				return running, jsontree.At("fee_lines", jsontree.AtIndex(i, err))
			}
		}
		running = running.Add(fee.Total)
	}
	return running, nil
}

// taxClass is the part of an order that is taxed at one set of rates.
type taxClass struct {
	rates []pricing.Rate
	cost  decimal.Decimal
}

// taxNegativeFee shares a fee over the tax classes, whatever its own status.
func (c *cart) taxNegativeFee(fee *order.Charge) error {
	classes, err := c.taxClasses()
	whole := exact.Sum(classes, func(class *taxClass) decimal.Decimal { return class.cost })
	var rates []pricing.Rate
	var amounts []decimal.Decimal
	for _, class := range classes {
		for i, tax := range pricing.TaxOn(exact.Div(fee.Total.Mul(class.cost), whole), class.rates) {
			if j := slices.IndexFunc(rates, func(rate pricing.Rate) bool { return rate.ID == class.rates[i].ID }); j >= 0 {
				amounts[j] = amounts[j].Add(tax)
			} else {
				rates, amounts = append(rates, class.rates[i]), append(amounts, tax)
			}
		}
	}
	fee.Taxes, fee.TotalTax = c.taxEntries(rates, amounts)
	return err
}

// taxClasses goes by the totals as they stood before this change, as
// WooCommerce does.
func (c *cart) taxClasses() ([]taxClass, error) {
	var classes []taxClass
	add := func(cost decimal.Decimal, rates []pricing.Rate) {
		if !cost.IsPositive() {
			return
		}
		i := slices.IndexFunc(classes, func(class taxClass) bool {
			return slices.EqualFunc(class.rates, rates, func(a, b pricing.Rate) bool { return a.ID == b.ID })
		})
		if i < 0 {
			i, classes = len(classes), append(classes, taxClass{rates: rates})
		}
		classes[i].cost = classes[i].cost.Add(cost)
	}
	for _, it := range c.items {
		add(it.Total, it.rates)
	}
	for _, charge := range slices.Concat(c.Order.FeeLines, c.Order.ShippingLines) {
		if charge.Total.IsPositive() {
			rates, err := c.ownRates(charge.Taxes, charge.TotalTax)
			if err != nil {
				return nil, err
			}
			add(charge.Total, rates)
		}
	}
	return classes, nil
}
