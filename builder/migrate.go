package builder

import (
	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/pricing"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
)

// Migrate rewrites the lines from before WCPOS 1.9.0 in the 1.9.0 model, where
// a price cut is no discount, and returns how many there were. The order's
// total and tax stay as they are. A bundle that Build would refuse is left
// alone, with the reason in its Warnings.
func Migrate(bundle *order.Bundle, options Options) (migrated int) {
	sale, err := pricing.NewSale(bundle, options.Store)
	if err != nil {
		if bundle != nil {
			bundle.Warnings = append(bundle.Warnings, "not migrated: "+err.Error())
		}
		return 0
	}
	var discount, discountTax decimal.Decimal
	for i := range sale.Lines {
		line := &sale.Lines[i]
		if line.Legacy {
			migrateLine(sale, line)
			migrated++
		}
		stored := line.Line
		discount = discount.Add(sale.RoundLine(stored.Subtotal)).Sub(sale.RoundLine(stored.Total))
		if len(stored.Taxes) == 0 {
			discountTax = discountTax.Add(stored.SubtotalTax).Sub(stored.TotalTax)
		}
		for _, tax := range stored.Taxes {
			discountTax = discountTax.Add(exact.Or(tax.Subtotal, tax.Total)).Sub(tax.Total)
		}
	}
	if migrated > 0 {
		bundle.Order = sale.Order
		bundle.Order.DiscountTotal = sale.Round(discount)
		bundle.Order.DiscountTax = sale.RoundTax(discountTax)
	}
	return migrated
}

func migrateLine(sale *pricing.Sale, line *pricing.Line) {
	stored := line.Line
	net, gross := sale.Selling(line)
	if net.Equal(line.Total) { // no coupon
		stored.Subtotal = stored.Total
		stored.SubtotalTax = stored.TotalTax
		for i := range stored.Taxes {
			stored.Taxes[i].Subtotal = stored.Taxes[i].Total
		}
		return
	}
	// The tax is shared among the rates as it is on the total, or was on the old subtotal.
	share := func(t *order.Tax) decimal.Decimal { return t.Total }
	if exact.Sum(stored.Taxes, share).IsZero() {
		share = func(t *order.Tax) decimal.Decimal { return t.Subtotal }
	}
	tax, shares := gross.Sub(net), exact.Sum(stored.Taxes, share)
	stored.Subtotal = net
	stored.SubtotalTax = exact.Zero
	for i := range stored.Taxes {
		stored.Taxes[i].Subtotal = exact.DivRound(tax.Mul(share(&stored.Taxes[i])), shares, exact.Stored)
		stored.SubtotalTax = stored.SubtotalTax.Add(sale.RoundLineTax(stored.Taxes[i].Subtotal))
	}
	if shares.IsZero() {
		stored.SubtotalTax = sale.RoundLineTax(tax)
	}
}
