package statement

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/receipt"
)

// tender is a means of payment that the order records, with the amount that it was to pay.
type tender struct {
	receipt.StatementPayment
	made proof
	// isDeducted is true where WooCommerce has taken it off its own total. Any other pays a part of that total.
	isDeducted bool
	// mayBeCash lets it take the order's own figures for tendered and change.
	mayBeCash bool
}

// proof says what shows that a tender's money has come.
type proof uint8

const (
	recorded        proof = iota // the till or a plugin noted it when it came
	unlessAbandoned              // a card or a balance, which an order that came to nothing has not spent
	withTheOrder                 // it has come if the order is paid
	inLedger                     // likewise recorded, and never cut to fit the total
	notYet
)

// orderState is what the order says about the rest of its total.
type orderState struct {
	isPaid      bool
	isReserved  bool // a provider has the payment under way
	isCancelled bool
	isDraft     bool // it was never placed
	isRefunded  bool // by its status
	// method is how the rest was paid or is to be, with the cash figures that the order has.
	method receipt.Payment
}

// settlement is what has been paid, and what is still owed.
type settlement struct {
	payments  []receipt.StatementPayment
	paid, due decimal.Decimal
	toPay     decimal.Decimal // due, less refunds that handed no money back
	reserved  decimal.Decimal // that, where a provider will take it; toPay is then zero
}

// refunded is the sum of an order's refunds.
type refunded struct {
	total     decimal.Decimal
	goodsOnly decimal.Decimal // the part that took goods off the order, and for which no gateway paid anything back
}

// settle applies the tenders to a sale's total. All amounts are in whole minor units.
func settle(sale decimal.Decimal, tenders []tender, refunds refunded, state orderState) settlement {
	made := slices.DeleteFunc(coverSale(sale, tenders, state.method), func(t tender) bool {
		return t.Amount.IsZero() || !state.hasMade(t.made)
	})
	result := settlement{paid: exact.Zero, toPay: exact.Zero, reserved: exact.Zero}
	refundable := exact.Zero // WooCommerce hands back only what was paid of its own total
	for _, t := range cashbackLast(withCashFigures(made, state.method)) {
		result.payments = append(result.payments, t.StatementPayment)
		result.paid = result.paid.Add(t.Amount)
		if !t.isDeducted {
			refundable = refundable.Add(t.Amount)
		}
	}
	result.due = sale.Sub(result.paid)
	if state.isCancelled {
		result.due = exact.Zero
	}
	waived := decimal.Max(refunds.goodsOnly, refunds.total.Sub(refundable))
	switch left := exact.NotNegative(result.due.Sub(waived)); {
	case state.isDraft || state.isRefunded:
	case state.isReserved:
		result.reserved = left
	default:
		result.toPay = left
	}
	return result
}

// coverSale returns tenders that cover the sale: each no larger than what those
// before it leave, and last the order's own method for the rest.
func coverSale(sale decimal.Decimal, tenders []tender, method receipt.Payment) (covering []tender) {
	rest := sale
	hasLedger := false
	for _, t := range tenders {
		if t.made == inLedger {
			hasLedger = true
		} else if !t.isDeducted {
			t.Amount = decimal.Min(t.Amount, exact.NotNegative(rest))
		}
		rest = rest.Sub(t.Amount)
		covering = append(covering, t)
	}
	if hasLedger && rest.IsNegative() { // it says what came, and nothing says that any went back
		return covering
	}
	last := tender{made: withTheOrder, mayBeCash: mayBeCash(method.MethodID)}
	last.StatementPayment = receipt.StatementPayment{Label: method.MethodTitle, Amount: rest, IsCash: isCash(method.MethodID)}
	return append(covering, last)
}

func (state orderState) hasMade(shown proof) bool {
	switch shown {
	case recorded, inLedger:
		return true
	case unlessAbandoned:
		isAbandoned := state.isCancelled || state.isDraft
		return state.isPaid || !isAbandoned
	case withTheOrder:
		return state.isPaid
	}
	return false
}

// isCash knows a till's cash by its method's id, such as pos_cash, and not the Cashfree gateway or Cash App.
func isCash(methodID string) bool {
	words := strings.FieldsFunc(strings.ToLower(methodID), func(r rune) bool { return r == '_' || r == '-' })
	return slices.Contains(words, "cash") && !slices.Contains(words, "app")
}

// mayBeCash includes cash on delivery, which is cash at the till only where there are figures for it.
func mayBeCash(methodID string) bool {
	id := strings.ToLower(methodID)
	return strings.Contains(id, "cash") || id == "cod" || id == ""
}

func cashbackLast(made []tender) []tender {
	var payments, cashbacks []tender
	for _, t := range made {
		if t.IsCashback {
			cashbacks = append(cashbacks, t)
		} else {
			payments = append(payments, t)
		}
	}
	return append(payments, cashbacks...)
}

// withCashFigures hands tendered and change to the last cash payment that they
// fit. Where they fit none, they are left from before the order was reopened.
func withCashFigures(made []tender, method receipt.Payment) []tender {
	made = slices.Clone(made)
	for i, t := range slices.Backward(made) {
		if t.mayBeCash && method.Tendered.Sub(method.Change).Equal(t.Amount) {
			made[i].Tendered = method.Tendered
			made[i].Change = method.Change
			made[i].IsCash = true
			break
		}
	}
	return made
}
