package builder

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/plugin"
	"github.com/receiptgen/receiptgen/builder/internal/pricing"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/locale"
)

// Finding is a figure of an order that does not follow from the others.
type Finding struct {
	Path     string          // within the order, such as line_items[2].subtotal
	Stated   decimal.Decimal // what the order says there
	Computed decimal.Decimal // what its other figures give
	Basis    string          // which other figures
	Rounding bool            // whether rounding can explain the difference

	decimals int
	problem  string // in place of the figures, for a bundle that cannot be read at all
}

func (f Finding) String() string {
	if f.problem != "" {
		return f.problem
	}
	places := int32(f.decimals)
	return fmt.Sprintf("%s: is %s, but %s is %s", f.Path, f.Stated.StringFixed(places), f.Basis, f.Computed.StringFixed(places))
}

// Check compares an order's figures with each other: lines with totals, tax
// with rates, coupons with discount_total, and POS prices with subtotals. A
// bundle that Build would refuse gives one finding, which says why.
func Check(bundle *order.Bundle, options Options) []Finding {
	sale, err := pricing.NewSale(bundle, options.Store)
	if err == nil {
		return check(sale)
	}
	finding := Finding{problem: err.Error()}
	if field, ok := errors.AsType[*order.FieldError](err); ok {
		finding.Path = strings.TrimPrefix(field.Path, "order.")
	}
	return []Finding{finding}
}

type checker struct {
	*pricing.Sale
	findings []Finding
}

func check(sale *pricing.Sale) []Finding {
	c := &checker{Sale: sale}
	c.checkTotals()
	c.checkDiscounts()
	for i := range c.Lines {
		line := &c.Lines[i]
		c.checkPOSPrice(i, line)
		c.checkTax("line_items", i, line.Total, line.TotalTax, c.Borne(line.Taxes, line.Total, line.Subtotal))
	}
	for i, fee := range c.Order.FeeLines {
		if !fee.Total.IsNegative() { // a negative one is shared over tax classes
			c.checkCharge("fee_lines", i, &fee)
		}
	}
	for i, shipping := range c.Order.ShippingLines {
		c.checkCharge("shipping_lines", i, &shipping)
	}
	return c.findings
}

func (c *checker) note(path string, stated, computed decimal.Decimal, rounding bool, basis string) {
	c.findings = append(c.findings, Finding{
		Path: path, Stated: c.Round(stated), Computed: c.Round(computed), Basis: basis, Rounding: rounding, decimals: c.Decimals,
	})
}

// compare checks a field of a list's item, where rounding is too common to mention.
func (c *checker) compare(list string, index int, field string, stated, computed decimal.Decimal, roundings int, basis string) {
	if !exact.Within(stated, computed, c.Slack(roundings)) {
		c.note(fmt.Sprintf("%s[%d].%s", list, index, field), stated, computed, false, basis)
	}
}

func (c *checker) compareTotal(field string, stated, computed decimal.Decimal, basis string) {
	o := &c.Order
	entries := len(o.Lines) + len(o.FeeLines) + len(o.ShippingLines) + len(o.CouponLines)
	if !c.Round(stated).Equal(c.Round(computed)) {
		isRounding := exact.Within(stated, computed, c.Slack((entries+1)*max(1, len(o.TaxLines)))) ||
			field == "total" && locale.IsCashRounding(c.Currency, c.Round(stated), c.Round(stated.Sub(computed)))
		c.note(field, stated, computed, isRounding, basis)
	}
}

func (c *checker) checkTotals() {
	o := &c.Order
	var net, tax, shipping decimal.Decimal
	for i := range c.Lines {
		net = net.Add(c.Lines[i].Total)
		tax = tax.Add(c.Lines[i].TotalTax)
	}
	for _, charge := range slices.Concat(o.FeeLines, shippingLines(o)) {
		net = net.Add(charge.Total)
		tax = tax.Add(charge.TotalTax)
	}
	for _, charge := range shippingLines(o) {
		shipping = shipping.Add(charge.Total)
	}
	total := net.Add(o.TotalTax).Sub(c.TakenAfterTax())
	c.compareTotal("total", o.Total, nearest(o.Total, total, total.Sub(c.storeCredit())), "the sum of lines, fees, shipping and tax")
	c.compareTotal("total_tax", o.TotalTax, tax, "the tax on lines, fees and shipping")
	if len(o.TaxLines) > 0 {
		byRate := exact.Sum(o.TaxLines, func(t *order.TaxLine) decimal.Decimal { return t.TaxTotal.Add(t.ShippingTaxTotal) })
		c.compareTotal("total_tax", o.TotalTax, byRate, "the sum of tax_lines")
	}
	if !exact.Absent(o.ShippingTotal) {
		c.compareTotal("shipping_total", o.ShippingTotal, shipping, "the sum of shipping_lines")
	}
}

// storeCredit comes off the lines or off the total, by a setting of its plugin.
func (c *checker) storeCredit() decimal.Decimal {
	return exact.Sum(c.Order.CouponLines, func(line *order.CouponLine) decimal.Decimal {
		if c.CouponType(line) == plugin.StoreCredit {
			return line.Discount
		}
		return decimal.Zero
	})
}

// checkDiscounts allows the price cuts of legacy lines in discount_total or
// not: WCPOS takes them out of it when a coupon is applied.
func (c *checker) checkDiscounts() {
	o := &c.Order
	if exact.Absent(o.DiscountTotal) {
		return
	}
	var fromLines, priceCuts decimal.Decimal
	for i := range c.Lines {
		line := &c.Lines[i]
		fromLines = fromLines.Add(line.Subtotal).Sub(line.Total)
		if line.Legacy {
			net, _ := c.Selling(line)
			priceCuts = priceCuts.Add(line.Subtotal).Sub(net)
		}
	}
	stated, credit := o.DiscountTotal, c.storeCredit()
	c.compareTotal("discount_total", stated, nearest(stated, fromLines, fromLines.Sub(priceCuts), fromLines.Add(credit)),
		"the lines' subtotal less their total")
	if len(o.CouponLines) > 0 {
		coupons := exact.Sum(o.CouponLines, func(line *order.CouponLine) decimal.Decimal { return line.Discount })
		c.compareTotal("discount_total", stated, nearest(stated, coupons, coupons.Add(priceCuts), coupons.Sub(credit)), "the sum of coupon_lines")
	}
}

func nearest(target decimal.Decimal, candidates ...decimal.Decimal) decimal.Decimal {
	return slices.MinFunc(candidates, func(a, b decimal.Decimal) int { return a.Sub(target).Abs().Cmp(b.Sub(target).Abs()) })
}

// checkCharge holds a charge that was split over rates only to the sum of its taxes.
func (c *checker) checkCharge(list string, index int, charge *order.Charge) {
	taxes := c.Borne(charge.Taxes, charge.Total, charge.Total)
	amounts := make([]decimal.Decimal, len(taxes))
	for i, tax := range taxes {
		amounts[i] = tax.Total
	}
	if rates, err := c.RatesNamedBy(taxes); err == nil && c.Split(charge.Total, rates, amounts) != nil {
		c.compare(list, index, "total_tax", charge.TotalTax, pricing.Sum(amounts), len(taxes)+1, "the sum of its taxes")
		return
	}
	c.checkTax(list, index, charge.Total, charge.TotalTax, taxes)
}

func (c *checker) checkTax(list string, index int, total, totalTax decimal.Decimal, taxes []order.Tax) {
	if len(taxes) == 0 {
		return
	}
	roundings := len(taxes) + 1
	if rates, err := c.RatesNamedBy(taxes); err == nil {
		c.compare(list, index, "total_tax", totalTax, pricing.Sum(pricing.TaxOn(total, rates)), roundings, "the tax on its total at its rates")
	}
	c.compare(list, index, "total_tax", totalTax, exact.Sum(taxes, func(t *order.Tax) decimal.Decimal { return t.Total }), roundings, "the sum of its taxes")
}

// checkPOSPrice looks for a price with tax that was stored as one without. Any
// other difference from the POS price is an edit in wp-admin, and no fault.
func (c *checker) checkPOSPrice(index int, line *pricing.Line) {
	slack, selling := c.Slack(len(line.Taxes)+1), line.SellingTotal
	if !line.Priced || !c.Incl || !line.SubtotalTax.GreaterThan(slack) || !exact.Within(line.Subtotal, selling, slack) {
		return
	}
	// A legacy line's regular price without tax can happen to be its POS price.
	net, gross := c.Selling(line)
	if line.Legacy && exact.Within(line.Subtotal, exact.Div(line.RegularTotal.Mul(net), gross), slack) {
		return
	}
	withoutTax := exact.Div(selling.Mul(line.Subtotal), line.Subtotal.Add(line.SubtotalTax))
	c.compare("line_items", index, "subtotal", line.Subtotal, withoutTax, 0,
		"a tax-inclusive price was stored as tax-exclusive: without tax, its POS price × quantity")
}
