package plugin

import (
	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
)

// Deposit is an order that is paid in two parts, as Acowebs' Deposits plugin notes it.
type Deposit struct {
	Amount     decimal.Decimal
	IsPaid     bool
	IsRestPaid bool
}

// DepositOf returns the order's deposit, or nil.
func DepositOf(o *order.Order) *Deposit {
	const prefix = "_awcdp_deposits_"
	amount := amountOf(o.Meta, prefix+"deposit_amount")
	if rest := amountOf(o.Meta, prefix+"second_payment"); exact.Absent(amount) && rest.IsPositive() {
		amount = o.Total.Sub(rest)
	}
	if !amount.IsPositive() || o.Meta.Get(prefix+"order_has_deposit") == "no" {
		return nil
	}
	return &Deposit{
		Amount:     amount,
		IsPaid:     o.Meta.Get(prefix+"deposit_paid") == "yes",
		IsRestPaid: o.Meta.Get(prefix+"second_payment_paid") == "yes",
	}
}
