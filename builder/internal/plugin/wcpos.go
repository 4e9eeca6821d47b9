package plugin

import (
	"cmp"
	"errors"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/jsontree"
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

// ReceiptNumber returns WCPOS's count of paid orders. An order gets it on
// payment, so as an invoice's number it would change under the customer's eyes.
func ReceiptNumber(o *order.Order) string { return firstOf(o.Meta, "_wcpos_receipt_sequence") }

// CashbackFee returns the place among the fees of the cash that was handed out against a card payment, or -1.
func CashbackFee(o *order.Order) int {
	cashback := amountOf(o.Meta, "_pos_card_cashback")
	for i, fee := range slices.Backward(o.FeeLines) { // it is added on payment, after any other
		if cashback.IsPositive() && fee.Total.Equal(cashback) && fee.TotalTax.IsZero() {
			return i
		}
	}
	return -1
}

// QuickDiscount reports whether a coupon line is a discount given at the till,
// under a made-up code. percent is zero for a fixed amount.
func QuickDiscount(line *order.CouponLine) (percent decimal.Decimal, isQuick bool) {
	discount := tree(line.Meta, "_wcpos_quick_discount")
	if discount.TextOf("discount_type") == "percent" {
		percent, _ = discount.Get("amount").AsDecimal()
	}
	return percent, !discount.IsEmpty()
}

// LedgerRow is a payment that the till has taken.
type LedgerRow struct {
	MethodID string          `json:"method_id"`
	Kind     string          `json:"kind"` // cash, card, stored_value, bank_transfer or other
	Status   string          `json:"status"`
	Amount   decimal.Decimal `json:"amount"`
	Tendered decimal.Decimal `json:"tendered"`
	Change   decimal.Decimal `json:"change"`
}

// Ledger returns the rows of WCPOS's ledger whose money has come. Since what
// is missing would be asked for again, it says so where it cannot read them all.
func Ledger(o *order.Order) (rows []LedgerRow, err error) {
	const key, knownSchema = "_wcpos_payments", "1"
	if o.Meta.Get(key) == "" {
		return nil, nil
	}
	ledger := tree(o.Meta, key)
	if ledger.TextOf("schema") != knownSchema {
		err = errors.New("is not in the form that this version knows")
	}
	for _, listed := range cmp.Or(ledger.Get("payments"), &jsontree.Node{}).Kids {
		status := listed.TextOf("status")
		if status != "authorized" && status != "captured" {
			continue
		}
		var row LedgerRow
		if rowErr := (jsontree.Decoder{}).Decode(&listed, &row); rowErr != nil {
			err = rowErr
			continue
		}
		rows = append(rows, row)
	}
	return rows, jsontree.At("meta_data."+key, err)
}
