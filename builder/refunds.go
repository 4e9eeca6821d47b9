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
			if line := sold[returned.Meta.Get("_refunded_item_id")]; line != nil {
				line.QtyRefunded = line.QtyRefunded.Add(returned.Quantity.Abs())
				line.TotalRefunded = line.TotalRefunded.Add(returned.Total.Abs())
			}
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
	note := plugin.CreditNote(r)
	refund.Number = cmp.Or(plaintext.Decode(note.Number), creditNoteNumber(b.data.Order.Number, r.ID))
	refund.Issued = cmp.Or(b.calendar.stored(note.Local, note.GMT), refund.Date)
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
	add := func(item statement.Returned, taxes []order.Tax) {
		item.Taxes = b.appliedTaxes(taxes)
		facts.Items = append(facts.Items, item)
	}
	for _, line := range r.Lines {
		item := taxtable.Item{Net: line.Total, Tax: line.TotalTax}
		add(statement.Returned{Item: item, Name: b.text(line.Name), SKU: b.text(line.SKU), Qty: line.Quantity.Abs()}, line.Taxes)
	}
	for _, fee := range r.FeeLines {
		item := taxtable.Item{Net: fee.Total, Tax: fee.TotalTax, IsShared: true}
		add(statement.Returned{Item: item, Name: cmp.Or(b.text(fee.Name), b.data.Labels["fee"])}, fee.Taxes)
	}
	for _, shipping := range r.ShippingLines {
		item := taxtable.Item{Net: shipping.Total, Tax: shipping.TotalTax}
		add(statement.Returned{Item: item, Name: cmp.Or(b.text(shipping.Name), b.data.Labels["shipping"])}, shipping.Taxes)
	}
	if exact.Sum(facts.Items, func(item *statement.Returned) decimal.Decimal { return item.Net.Add(item.Tax) }).IsNegative() {
		for i := range facts.Items {
			negate(&facts.Items[i].Item)
		}
	}
	return facts
}

func negate(item *taxtable.Item) {
	item.Net = item.Net.Neg()
	item.Tax = item.Tax.Neg()
	for i := range item.Taxes {
		item.Taxes[i].Amount = item.Taxes[i].Amount.Neg()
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
