package plugin

import "github.com/receiptgen/receiptgen/builder/order"

// CashKeys returns the meta keys under which a till noted what was tendered, and
// the change. WooCommerce's own till notes only the change, so its first key is "".
func CashKeys(o *order.Order) (tendered, change string) {
	const wePOSTendered, ownChange = "_wepos_cash_tendered_amount", "_cash_change_amount"
	switch {
	case o.Meta.Get(wePOSTendered) != "":
		return wePOSTendered, "_wepos_cash_change_amount"
	case o.PaymentMethod == "cod" && o.Meta.Get(ownChange) != "":
		return "", ownChange
	}
	return "_pos_cash_amount_tendered", "_pos_cash_change"
}
