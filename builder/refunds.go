package builder

import (
	"cmp"
	"slices"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/receipt"
)

// addRefunds prefers the bundle's whole refunds to the order's short list.
func (b *builder) addRefunds() {
	refunds := slices.Clone(b.Refunds)
	for _, short := range b.Order.Refunds {
		if !slices.ContainsFunc(b.Refunds, func(whole order.Refund) bool { return whole.ID == short.ID }) {
			refunds = append(refunds, short)
		}
	}
	if len(refunds) == 0 {
		return
	}
	slices.SortStableFunc(refunds, func(x, y order.Refund) int { return cmp.Compare(x.ID, y.ID) })
	sold := make(map[string]*receipt.Line, len(b.data.Lines))
	for i := range b.data.Lines {
		sold[b.data.Lines[i].Key] = &b.data.Lines[i]
	}
	for i := range refunds {
		b.data.Refunds = append(b.data.Refunds, b.refund(&refunds[i]))
		for _, returned := range refunds[i].Lines {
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
	for _, line := range r.Lines {
		refund.Lines = append(refund.Lines, receipt.RefundLine{
			Name: plaintext.Decode(line.Name), SKU: plaintext.Decode(line.SKU), Qty: line.Quantity.Abs(),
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
