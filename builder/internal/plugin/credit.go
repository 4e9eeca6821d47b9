package plugin

import (
	"strings"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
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

// FundsUsed returns what the customer paid from the Account Funds plugin's balance.
func FundsUsed(o *order.Order) decimal.Decimal {
	return exact.NotNegative(amountOf(o.Meta, "_funds_used"))
}
