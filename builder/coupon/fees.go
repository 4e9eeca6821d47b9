package coupon

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/plugin"
	"github.com/receiptgen/receiptgen/builder/internal/pricing"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// settleFees caps and taxes each negative fee, and returns the running total
// with all the fees added.
func (c *cart) settleFees(next *order.Order, running decimal.Decimal) (decimal.Decimal, error) {
	next.FeeLines = slices.Clone(next.FeeLines)
	paid := exact.Zero
	for i := range next.FeeLines {
		fee := &next.FeeLines[i]
		if c.isPayment(i, fee) { // money that was handed over is neither capped nor taxed
			paid = paid.Add(fee.Total)
			continue
		}
		if fee.Total.IsNegative() {
			tillRates, byTill := c.tillRates(fee)
			if most := c.Round(running).Neg(); most.IsNegative() {
				fee.Total = decimal.Max(fee.Total, most)
			}
			if byTill {
				fee.Taxes, fee.TotalTax = c.taxEntries(tillRates, pricing.TaxOn(fee.Total, tillRates))
			} else if err := c.taxNegativeFee(fee); err != nil {
				return running, jsontree.At("fee_lines", jsontree.AtIndex(i, err))
			}
		}
		running = running.Add(fee.Total)
	}
	return running.Add(paid), nil
}

func (c *cart) isPayment(position int, fee *order.Charge) bool {
	return plugin.IsPartPayment(fee) || c.Credits.Fees[position] != nil || plugin.IsNamedAsPayment(fee.Name, fee.Total, &c.Store)
}

// tillRates returns the rates of a fee's own status and class, by which the
// till taxes a negative fee. They count where they give the tax that it has.
func (c *cart) tillRates(fee *order.Charge) (rates []pricing.Rate, count bool) {
	if !plugin.IsTillSale(&c.Order) {
		return nil, false
	}
	rates, err := c.ratesFor(fee.TaxStatus, fee.TaxClass, fee.Taxes, fee.TotalTax)
	if err != nil {
		return nil, false
	}
	taxes := pricing.TaxOn(fee.Total, rates)
	for i, tax := range taxes {
		j := slices.IndexFunc(fee.Taxes, func(stored order.Tax) bool { return stored.RateID == rates[i].ID })
		if j < 0 || !exact.Within(tax, fee.Taxes[j].Total, c.Precision(fee.Taxes[j].Total)) {
			return nil, false
		}
	}
	return rates, exact.Within(pricing.Sum(taxes), fee.TotalTax, c.Slack(len(rates)))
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
				rates = append(rates, class.rates[i])
				amounts = append(amounts, tax)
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
			i = len(classes)
			classes = append(classes, taxClass{rates: rates})
		}
		classes[i].cost = classes[i].cost.Add(cost)
	}
	for _, it := range c.items {
		add(it.Total, it.rates)
	}
	for _, charge := range slices.Concat(c.Order.FeeLines, c.Order.ShippingLines) {
		if charge.Total.IsPositive() {
			rates, err := c.ownRates(c.Borne(charge.Taxes, charge.Total, charge.Total), charge.TotalTax)
			if err != nil {
				return nil, err
			}
			add(charge.Total, rates)
		}
	}
	return classes, nil
}
