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
	mayBeCash  bool
}

// proof says what shows that a tender's money has come.
type proof uint8

const (
	recorded        proof = iota // the till or a plugin noted it when it came
	unlessAbandoned              // a card or a balance, which an order that came to nothing has not spent
	withTheOrder                 // it has come if the order is paid
	notYet
)

// orderState is what the order says about the rest of its total.
type orderState struct {
	isPaid      bool
	isCancelled bool
	// method is how the rest was paid or is to be, with the cash figures that the order has.
	method receipt.Payment
}

// settlement is what has been paid, and what is still owed.
type settlement struct {
	payments  []receipt.StatementPayment
	paid, due decimal.Decimal
	toPay     decimal.Decimal // due, less refunds that handed no money back
}

// settle applies the tenders to a sale's total. All amounts are in whole minor units.
func settle(sale decimal.Decimal, tenders []tender, refunded decimal.Decimal, state orderState) settlement {
	made := slices.DeleteFunc(coverSale(sale, tenders, state.method), func(t tender) bool {
		return t.Amount.IsZero() || !state.hasMade(t.made)
	})
	result := settlement{paid: exact.Zero}
	for _, t := range withCashFigures(made, state.method) {
		result.payments = append(result.payments, t.StatementPayment)
		result.paid = result.paid.Add(t.Amount)
	}
	result.due = sale.Sub(result.paid)
	if state.isCancelled {
		result.due = exact.Zero
	}
	result.toPay = exact.NotNegative(result.due)
	if result.paid.IsZero() { // with nothing paid, a refund cannot have given money back
		result.toPay = exact.NotNegative(result.due.Sub(refunded))
	}
	return result
}

// coverSale returns tenders that come to the sale: each no larger than what those
// before it leave, and last the order's own method for the rest.
func coverSale(sale decimal.Decimal, tenders []tender, method receipt.Payment) (covering []tender) {
	rest := sale
	for _, t := range tenders {
		if !t.isDeducted {
			t.Amount = decimal.Min(t.Amount, exact.NotNegative(rest))
		}
		rest = rest.Sub(t.Amount)
		covering = append(covering, t)
	}
	last := receipt.StatementPayment{Label: method.MethodTitle, Amount: rest}
	return append(covering, tender{StatementPayment: last, made: withTheOrder, mayBeCash: mayBeCash(method.MethodID)})
}

func (state orderState) hasMade(shown proof) bool {
	switch shown {
	case recorded:
		return true
	case unlessAbandoned:
		return state.isPaid || !state.isCancelled
	case withTheOrder:
		return state.isPaid
	}
	return false
}

func mayBeCash(methodID string) bool {
	id := strings.ToLower(methodID)
	return strings.Contains(id, "cash") || id == "cod" || id == ""
}

// withCashFigures hands tendered and change to the last cash payment that they
// fit. Where they fit none, they are left from before the order was reopened.
func withCashFigures(made []tender, method receipt.Payment) []tender {
	made = slices.Clone(made)
	for i, t := range slices.Backward(made) {
		if t.mayBeCash && method.Tendered.IsPositive() && method.Tendered.Sub(method.Change).Equal(t.Amount) {
			made[i].Tendered = method.Tendered
			made[i].Change = method.Change
			break
		}
	}
	return made
}
