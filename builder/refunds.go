package builder

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/plugin"
	"github.com/receiptgen/receiptgen/builder/internal/statement"
	"github.com/receiptgen/receiptgen/builder/internal/taxtable"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/receipt"
)

// allRefunds returns the refunds, oldest first. It prefers the bundle's whole ones to the order's short list.
func allRefunds(b *order.Bundle) []order.Refund {
	refunds := slices.Clone(b.Refunds)
	isWhole := make(map[int64]bool, len(refunds))
	for i := range refunds {
		isWhole[refunds[i].ID] = true
	}
	for _, short := range b.Order.Refunds {
		if !isWhole[short.ID] {
			refunds = append(refunds, short)
		}
	}
	slices.SortStableFunc(refunds, func(x, y order.Refund) int { return cmp.Compare(x.ID, y.ID) })
	return refunds
}

func (b *builder) addRefunds() {
	sold := make(map[string]*receipt.Line, len(b.data.Lines))
	for i := range b.data.Lines {
		sold[b.data.Lines[i].Key] = &b.data.Lines[i]
	}
	for _, refund := range b.refunds {
		b.data.Refunds = append(b.data.Refunds, b.refund(&refund))
		for _, returned := range refund.Lines {
			if line := sold[returned.Meta.Get(refundedItemKey)]; line != nil {
				line.QtyRefunded = line.QtyRefunded.Add(returned.Quantity.Abs())
				line.TotalRefunded = line.TotalRefunded.Add(returned.Total.Abs())
			}
		}
	}
}

// warnOfExcessRefunds names refunds of more than was sold. WooCommerce's API takes those.
func (p *presenter) warnOfExcessRefunds() {
	data := p.data
	refunded, most := data.Totals.Refunded, decimal.Max(data.Statement.Total, data.Statement.SaleTotal)
	if len(data.Refunds) > 0 && exact.Round(refunded, data.Hints.Decimals).GreaterThan(most) {
		p.warn("refunds: they come to %s, which is more than the total of %s", data.Hints.FormatMoney(refunded), data.Hints.FormatMoney(most))
	}
	for i, line := range data.Lines {
		if line.QtyRefunded.GreaterThan(line.Qty.Abs()) {
			p.warn("line_items[%d]: %s were refunded, but only %s sold", i, line.QtyRefunded, line.Qty)
		}
	}
}

func (b *builder) refund(r *order.Refund) receipt.Refund {
	fees, shipping := positiveCharges(r.FeeLines), positiveCharges(r.ShippingLines)
	refund := receipt.Refund{
		ID: r.ID, Date: b.calendar.stored(r.Created, r.CreatedGMT), Amount: r.Amount.Abs(), Reason: plaintext.Decode(r.Reason),
		RefundedByID: r.RefundedBy, RefundedByName: b.userName(r.RefundedBy), RefundedPayment: r.RefundedPayment,
		Destination: r.Meta.Get("_pos_refund_destination"), ProcessingMode: r.Meta.Get("_pos_refund_mode"),
		GatewayID: r.Meta.Get("_pos_refund_gateway_id"), GatewayTitle: plaintext.Decode(r.Meta.Get("_pos_refund_gateway_title")),
		Fees: b.fees(fees), Shipping: b.shipping(shipping),
	}
	number, issued := plugin.CreditNote(r)
	refund.Number = cmp.Or(plaintext.Decode(number), creditNoteNumber(b.data.Order.Number, r.ID))
	refund.Issued = cmp.Or(b.calendar.stored(issued, order.Time{}), refund.Date)
	refund.IsSummary = refund.Date == receipt.Date{} && len(r.Lines)+len(fees)+len(shipping) == 0
	for _, line := range r.Lines {
		refund.Lines = append(refund.Lines, receipt.RefundLine{
			Name: b.text(line.Name), SKU: plaintext.Decode(line.SKU), Qty: line.Quantity.Abs(),
			Total: b.withTax(line.Total.Abs(), line.TotalTax.Abs()), Taxes: b.taxes(positiveTaxes(line.Taxes)),
		})
		refund.Subtotal = refund.Subtotal.Add(line.Total.Abs())
		refund.Tax = refund.Tax.Add(line.TotalTax.Abs())
	}
	for _, charge := range shipping {
		refund.ShippingTotal = refund.ShippingTotal.Add(charge.Total)
		refund.ShippingTax = refund.ShippingTax.Add(charge.TotalTax)
	}
	for _, charge := range slices.Concat(fees, shipping) {
		refund.Tax = refund.Tax.Add(charge.TotalTax)
	}
	return refund
}

func creditNoteNumber(orderNumber string, refundID int64) string {
	return strings.Trim(orderNumber+"-"+idText(refundID), "-")
}

// refundFacts keeps the signs that WCPOS's data drops: a discount that is taken back lowers a refund.
func (b *builder) refundFacts(r *order.Refund, source *receipt.Refund) statement.Refund {
	facts := statement.Refund{Source: source}
	for _, line := range r.Lines {
		facts.Items = append(facts.Items, statement.Returned{
			Item: taxtable.Item{Net: line.Total, Tax: line.TotalTax, Taxes: b.borneTaxes(line.Taxes, line.Total, line.Total)},
			Key:  line.Meta.Get(refundedItemKey), Name: b.text(line.Name), SKU: b.text(line.SKU), Qty: line.Quantity.Abs(),
		})
	}
	for _, fee := range r.FeeLines {
		item := b.returnedCharge(&fee, "fee")
		item.IsShared = true
		facts.Items = append(facts.Items, item)
	}
	for _, shipping := range r.ShippingLines {
		facts.Items = append(facts.Items, b.returnedCharge(&shipping, "shipping"))
	}
	if exact.Sum(facts.Items, func(item *statement.Returned) decimal.Decimal { return item.Net.Add(item.Tax) }).IsNegative() {
		for i := range facts.Items {
			facts.Items[i].Item = facts.Items[i].Negated()
		}
	}
	return facts
}

// refundedItemKey is the meta by which a refund's line names the line that was sold.
const refundedItemKey = "_refunded_item_id"

func (b *builder) returnedCharge(c *order.Charge, label string) statement.Returned {
	return statement.Returned{
		Item: taxtable.Item{Net: c.Total, Tax: c.TotalTax, Taxes: b.borneTaxes(c.Taxes, c.Total, c.Total), IsCharge: true},
		Key:  c.Meta.Get(refundedItemKey), Name: cmp.Or(b.withoutCodes(b.text(c.Name)), b.data.Labels[label]),
	}
}

func positiveCharges(charges []order.Charge) []order.Charge {
	charges = slices.Clone(charges)
	for i := range charges {
		c := &charges[i]
		c.Total, c.TotalTax, c.Taxes = c.Total.Abs(), c.TotalTax.Abs(), positiveTaxes(c.Taxes)
	}
	return charges
}

func positiveTaxes(taxes []order.Tax) []order.Tax {
	taxes = slices.Clone(taxes)
	for i := range taxes {
		taxes[i].Total = taxes[i].Total.Abs()
	}
	return taxes
}
