package plugin

import (
	"strings"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/wildcard"
)

// StoreCredit is the coupon type of the Smart Coupons plugin's credit.
const StoreCredit = "smart_coupon"

// CreditCodes returns, in lower case, the coupons on an order that Smart Coupons notes as credit.
func CreditCodes(o *order.Order) map[string]bool {
	codes := map[string]bool{}
	for _, credit := range tree(o.Meta, "smart_coupons_contribution").Kids {
		codes[strings.ToLower(credit.Key)] = true
	}
	return codes
}

// IsSoldCard reports whether a line's meta, by its key or its label, holds the code of a gift card that was sold.
func IsSoldCard(key string) bool {
	return wildcard.MatchAny([]string{"*gift*card*number", "*gift*card*code"}, key)
}

// IsCredit reports whether coupons of a type hold the customer's money, so that their codes are secret.
func IsCredit(couponType string) bool {
	return couponType == StoreCredit || couponType == "store_credit"
}

// IsNamedAsPayment reports whether the store file says that a fee is a payment, for a plugin that we do not know.
func IsNamedAsPayment(name string, total decimal.Decimal, store *order.Store) bool {
	return total.IsNegative() && wildcard.MatchAny(store.PaymentFees, name)
}
