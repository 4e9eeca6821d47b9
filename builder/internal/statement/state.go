package statement

import (
	"slices"

	"github.com/receiptgen/receiptgen/internal/rule"
	"github.com/receiptgen/receiptgen/internal/wildcard"
	"github.com/receiptgen/receiptgen/receipt"
)

// offlineMethods leave an order "processing" before any money has come.
var offlineMethods = []string{"cod", "bacs", "cheque"}

// IsDraft reports whether an order of that status was never placed.
func IsDraft(status string) bool {
	return slices.Contains([]string{"checkout-draft", "auto-draft", "draft"}, status)
}

// isRefundDocument reports whether the data's lines and total are those of a refund, as WCPOS 1.11 writes one.
func isRefundDocument(data *receipt.Data) bool {
	return data.Fiscal.Other["is_refund_document"] == true
}

func methodOf(data *receipt.Data) receipt.Payment {
	if len(data.Payments) == 0 {
		return receipt.Payment{}
	}
	return data.Payments[0]
}

// StateOf says what has become of the part of the total that is left for the order's own method, and how that is known.
func StateOf(data *receipt.Data, facts *Facts) (state rule.State, reason string) {
	o, method := &data.Order, methodOf(data)
	isPayLater := wildcard.MatchAny(facts.Store.PayLater, method.MethodID)
	byRule := facts.State.Rule
	switch {
	case isRefundDocument(data):
		return rule.Paid, "it is the receipt for a refund"
	case IsDraft(o.Status):
		return rule.Due, "it is a draft, which the customer never placed"
	case byRule != nil && (!byRule.IsBuiltIn || !isPayLater):
		return facts.State.State, byRule.String() + " says so"
	case facts.Deposit != nil && facts.Deposit.IsRestPaid:
		return rule.Paid, "the Deposits plugin has noted the second payment"
	case facts.Deposit != nil:
		return rule.Due, "the Deposits plugin has not noted the second payment"
	case o.Status == "failed":
		return rule.Due, "its payment failed"
	case o.NeedsPayment:
		return rule.Due, "WooCommerce says that it needs payment"
	case isPayLater:
		return stateOfPayLater(o)
	}
	return stateByStatus(o, method, facts.HasInstructions)
}

func stateOfPayLater(o *receipt.Order) (state rule.State, reason string) {
	if o.Status == "completed" || (o.Status == "refunded" && o.Completed != receipt.Date{}) {
		return rule.Paid, "pay_later lists its payment method, and it was completed"
	}
	return rule.Due, "pay_later lists its payment method, and it is not completed"
}

// stateByStatus is for an order that does not ask for payment. That says little: nor does one for cash on delivery.
func stateByStatus(o *receipt.Order, method receipt.Payment, hasInstructions bool) (state rule.State, reason string) {
	isOffline := slices.Contains(offlineMethods, method.MethodID)
	switch {
	case o.Status == "completed":
		return rule.Paid, "it is completed"
	case o.Paid != receipt.Date{}:
		return rule.Paid, "it has a date of payment"
	case o.Status == "refunded" && o.Completed != receipt.Date{}:
		return rule.Paid, "it was completed before it was refunded"
	case isOffline: // also where it is refunded, which closes an order that was never paid too
		return rule.Due, "it has no date of payment, and with this payment method the money comes after the order"
	case o.Status == "processing" || o.Status == "refunded":
		return rule.Paid, "with this payment method, an order gets that status only after payment"
	case o.Status == "on-hold" && method.TransactionID != "" && !hasInstructions:
		return rule.Reserved, "it is on hold, and the payment provider has given it a transaction id"
	}
	return rule.Due, "it has no date of payment, and is neither processing nor completed"
}
