package order

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// Completed returns a copy of the bundle as Parse would have returned it: with
// the amounts that follow from others filled in, and checked. The builder and
// the coupons call it, so a bundle that was built in Go needs no preparation.
//
// decimal.Zero is also the value of an amount that was never set. It counts as
// a zero wherever the order's other figures say so, and else as absent: an
// absent quantity is one. decimal.NewFromInt(0) is always a zero.
func (b *Bundle) Completed() (*Bundle, error) {
	completed := b.filledIn()
	if err := validate(completed); err != nil {
		return nil, err
	}
	completed.renewTree()
	return completed, nil
}

// filledIn is Completed without the checks.
func (b *Bundle) filledIn() *Bundle {
	copied := *b
	o := &copied.Order
	o.Lines = slices.Clone(o.Lines)
	o.ShippingLines = slices.Clone(o.ShippingLines)
	if b.source == "" {
		o.tellZeros()
	}
	o.complete()
	if exact.Absent(o.Total) && o.comesToNothing() {
		o.Total = exact.Zero
	}
	copied.Store.normalize()
	return &copied
}

// tellZeros finds the zeros that a built order states by listing them at all.
func (o *Order) tellZeros() {
	if exact.Absent(o.Total) && (len(o.CouponLines) > 0 || o.DiscountTotal.IsPositive()) {
		free := *o
		free.Total = exact.Zero
		free.Lines = slices.Clone(o.Lines)
		free.completeLines()
		if free.comesToNothing() {
			o.Lines = free.Lines
		}
	}
	o.TaxLines = slices.Clone(o.TaxLines)
	for i := range o.TaxLines {
		if line := &o.TaxLines[i]; line.TaxTotal.IsZero() && line.ShippingTaxTotal.IsZero() && !o.chargesTaxAt(line.RateID) {
			line.RatePercent = exact.Or(line.RatePercent, exact.Zero)
		}
	}
	for i := range o.Lines {
		line := &o.Lines[i]
		line.Taxes = slices.Clone(line.Taxes)
		for j := range line.Taxes {
			line.Taxes[j].Total = exact.Or(line.Taxes[j].Total, exact.Zero)
		}
	}
}

func (o *Order) chargesTaxAt(rateID int64) bool {
	return slices.ContainsFunc(o.Lines, func(line Line) bool {
		return slices.ContainsFunc(line.Taxes, func(tax Tax) bool {
			return tax.RateID == rateID && (!tax.Total.IsZero() || !tax.Subtotal.IsZero())
		})
	})
}

// complete fills in what older APIs and trimmed replies leave out, wherever
// the rest of the order settles it.
func (o *Order) complete() {
	o.Currency = strings.ToUpper(strings.TrimSpace(o.Currency))
	o.Status = strings.TrimPrefix(strings.ToLower(strings.TrimSpace(o.Status)), "wc-")
	o.Number = strings.TrimLeft(strings.TrimSpace(o.Number), "#")
	if len(o.ShippingLines) == 1 && o.ShippingLines[0].Taxes == nil {
		o.ShippingLines[0].TotalTax = exact.Or(o.ShippingLines[0].TotalTax, o.ShippingTax)
	}
	if exact.Absent(o.TotalTax) {
		o.TotalTax = exact.Sum(o.TaxLines, func(t *TaxLine) decimal.Decimal { return t.TaxTotal.Add(t.ShippingTaxTotal) })
	}
	o.completeLines()
}

// completeLines takes a line without a total for one without a discount,
// unless the order's total only adds up with such lines as free.
func (o *Order) completeLines() {
	guessed := exact.Zero
	for i := range o.Lines {
		line := &o.Lines[i]
		line.Quantity = exact.Or(line.Quantity, exact.One)
		if exact.Absent(line.Total) {
			guessed = guessed.Add(line.likelyTotal())
		}
	}
	areFree := !exact.Absent(o.Total) && o.isNearerWithout(guessed)
	for i := range o.Lines {
		line := &o.Lines[i]
		if areFree && exact.Absent(line.Total) {
			line.Subtotal = exact.Or(line.Subtotal, line.likelyTotal())
			line.Total = exact.Zero
		}
		line.complete()
	}
}

// isNearerWithout reports whether adding an amount would take the order's parts further from its total.
func (o *Order) isNearerWithout(amount decimal.Decimal) bool {
	missing := o.Total.Sub(o.SumOfParts())
	return missing.Abs().LessThan(missing.Sub(amount).Abs())
}

func (o *Order) comesToNothing() bool { return o.SumOfParts().IsZero() }

// SumOfParts returns what the lines, fees, shipping and tax come to, less gift cards. In a sound order that is Total.
func (o *Order) SumOfParts() decimal.Decimal {
	goods := exact.Sum(o.Lines, func(l *Line) decimal.Decimal { return l.Total })
	charges := exact.Sum(slices.Concat(o.FeeLines, o.ShippingLines), func(c *Charge) decimal.Decimal { return c.Total })
	cards := exact.Sum(slices.Concat(o.GiftCards, o.PWGiftCards), func(c *GiftCard) decimal.Decimal { return c.Amount.Abs() })
	return goods.Add(charges).Add(o.TotalTax).Sub(cards).Sub(o.AfterTaxDiscount)
}

func (l *Line) likelyTotal() decimal.Decimal {
	if exact.Absent(l.Price) {
		return l.Subtotal
	}
	return l.Price.Mul(l.Quantity)
}

func (l *Line) complete() {
	if exact.Absent(l.Total) {
		l.Total = l.likelyTotal()
	}
	l.Subtotal = exact.Or(l.Subtotal, l.Total)
	if exact.Absent(l.TotalTax) {
		l.TotalTax = exact.Sum(l.Taxes, func(t *Tax) decimal.Decimal { return t.Total })
	}
	if exact.Absent(l.SubtotalTax) && l.Total.IsZero() {
		l.SubtotalTax = exact.Sum(l.Taxes, func(t *Tax) decimal.Decimal { return t.Subtotal })
	}
	if exact.Absent(l.SubtotalTax) {
		l.SubtotalTax = exact.DivRound(l.TotalTax.Mul(l.Subtotal), l.Total, exact.Stored)
	}
}

// readPaymentDetails takes the payment method from where the legacy API has it.
func (o *Order) readPaymentDetails(details *jsontree.Node) {
	method, _ := details.Get("method_id").AsText() // what is not text names no method
	title, _ := details.Get("method_title").AsText()
	o.PaymentMethod = cmp.Or(o.PaymentMethod, method)
	o.PaymentMethodTitle = cmp.Or(o.PaymentMethodTitle, title)
}

// readAddressExtras takes the parts that plugins add to an address as the meta that other plugins keep them in.
func (o *Order) readAddressExtras(order *jsontree.Node) {
	for _, side := range []string{"billing", "shipping"} {
		for _, part := range []string{"number", "neighborhood"} {
			key := "_" + side + "_" + part
			if text := order.Get(side).TextOf(part); text != "" && o.Meta.Get(key) == "" {
				o.Meta = append(o.Meta, Meta{Key: key, Value: Value{Text: text}})
			}
		}
	}
}
