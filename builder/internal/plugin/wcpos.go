package plugin

import (
	"github.com/receiptgen/receiptgen/builder/order"
)

// PartPaymentKey is the meta key by which a negative fee is cash that the till
// took towards the total. The fee's name is translated, so it says nothing.
const PartPaymentKey = "date_paid_gmt"

// IsPartPayment reports whether a fee is such a payment.
func IsPartPayment(fee *order.Charge) bool {
	return fee.Total.IsNegative() && fee.Meta.Get(PartPaymentKey) != ""
}

// IsTillSale reports whether WCPOS made the order.
func IsTillSale(o *order.Order) bool {
	return o.CreatedVia == "woocommerce-pos" || firstOf(o.Meta, "_pos", "_pos_user") != ""
}
