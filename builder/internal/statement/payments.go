package statement

import (
	"iter"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/plugin"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/receipt"
)

// markRows finds the rows that are means of payment, which WooCommerce has
// taken off its total, and gives fees their notes.
func (s *draft) markRows() {
	for fee, row := range s.rowsOf(receipt.RowFee, s.facts.Fees) {
		row.Label = plaintext.StripKnownTags(row.Label)
		row.Note = fee.Note
		row.IsPayment = fee.IsPayment
	}
	creditCodes := s.creditAfterTax()
	for i := range s.Rows {
		row := &s.Rows[i]
		isCredit := row.Kind == receipt.RowDiscount && creditCodes[row.Code]
		if row.Kind == receipt.RowGiftCard || isCredit {
			row.IsPayment = true
		}
	}
	s.SaleTotal = saleTotalOf(s.Statement)
}

func saleTotalOf(s *receipt.Statement) decimal.Decimal {
	total := s.Total
	for _, row := range s.Rows {
		if row.IsPayment {
			total = total.Sub(row.Amount)
		}
	}
	return total
}

// rowsOf yields each charge with its row. Where a hand edit has changed the
// number of rows, there is no telling which is which, and each gets a blank one.
func (s *draft) rowsOf(kind receipt.RowKind, charges []Charge) iter.Seq2[*Charge, *receipt.Row] {
	var rows []*receipt.Row
	for i := range s.Rows {
		if s.Rows[i].Kind == kind {
			rows = append(rows, &s.Rows[i])
		}
	}
	return func(yield func(*Charge, *receipt.Row) bool) {
		for i := range charges {
			row := new(receipt.Row)
			if len(rows) == len(charges) {
				row = rows[i]
			}
			if !yield(&charges[i], row) {
				return
			}
		}
	}
}

// creditAfterTax returns the codes of store credit that came off the total and not off the lines.
func (s *draft) creditAfterTax() map[string]bool {
	codes := map[string]bool{}
	var credit, unexplained decimal.Decimal
	for _, discount := range s.data.Discounts {
		if discount.Type == plugin.StoreCredit {
			codes[discount.Code] = true
			credit = credit.Add(discount.Total.Shown)
		} else if discount.Code != "" {
			unexplained = unexplained.Sub(discount.Total.Shown)
		}
	}
	for _, line := range s.facts.Lines {
		unexplained = unexplained.Add(line.Selling.Shown).Sub(line.Source.Total.Shown)
	}
	if unexplained.Add(unexplained).GreaterThan(credit) {
		return nil
	}
	return codes
}

// addPayments lists what has been paid, and says what is still owed.
func (s *draft) addPayments() {
	state := s.orderState()
	result := settle(s.SaleTotal, s.tenders(state.method), s.round(s.data.Totals.Refunded), state)
	s.Payments = result.payments
	s.Paid = result.paid
	s.Due = result.due
	s.ToPay = result.toPay
	s.DueMethod = ""
	if s.ToPay.IsPositive() {
		s.DueMethod = state.method.MethodTitle
	}
	s.IsCancelled = state.isCancelled
	s.IsPaid = s.Paid.IsPositive() && s.Due.IsZero() && !s.IsCancelled && !s.isRefundedWhole()
}

func (s *draft) orderState() orderState {
	state := orderState{isCancelled: s.data.Order.Status == "cancelled"}
	if len(s.data.Payments) > 0 {
		state.method = s.data.Payments[0]
	}
	state.method.Tendered = s.round(state.method.Tendered)
	state.method.Change = s.round(state.method.Change)
	state.isPaid = isPaid(&s.data.Order, state.method.MethodID)
	if s.facts.Deposit != nil {
		state.isPaid = s.facts.Deposit.IsRestPaid
	}
	return state
}

// payLaterMethods leave an order "processing" before any money has come.
var payLaterMethods = []string{"cod", "bacs", "cheque"}

// isPaid goes by the date and the status. WooCommerce's needs_payment is false
// for cash on delivery, so it says nothing.
func isPaid(o *receipt.Order, methodID string) bool {
	isProcessed := o.Status == "processing" && !slices.Contains(payLaterMethods, methodID)
	return o.Paid != receipt.Date{} || o.Status == "completed" || o.Status == "refunded" || isProcessed
}

// tenders returns the means of payment beside the order's own method: those
// that have rows, and then those that pay a part of WooCommerce's total.
func (s *draft) tenders(method receipt.Payment) (tenders []tender) {
	for _, row := range s.Rows {
		if row.IsPayment {
			tenders = append(tenders, s.deductedTender(&row))
		}
	}
	funds := receipt.StatementPayment{Label: s.data.Labels["store_credit"], Amount: s.round(s.facts.FundsWithin)}
	tenders = append(tenders, tender{StatementPayment: funds, made: unlessAbandoned})
	if deposit := s.facts.Deposit; deposit != nil {
		first := tender{made: notYet, mayBeCash: mayBeCash(method.MethodID)}
		first.StatementPayment = receipt.StatementPayment{Label: s.data.Labels["deposit"], Amount: s.round(deposit.Amount)}
		if deposit.IsPaid || deposit.IsRestPaid {
			first.made = recorded
		}
		tenders = append(tenders, first)
	}
	return tenders
}

func (s *draft) deductedTender(row *receipt.Row) tender {
	t := tender{made: unlessAbandoned, isDeducted: true}
	t.StatementPayment = receipt.StatementPayment{Label: row.Label, Amount: row.Amount.Neg()}
	if row.Kind == receipt.RowFee {
		t.Label = s.data.Labels["cash"]
		t.made = recorded
		t.mayBeCash = true
	} else if row.Code != "" {
		t.Label += " (" + endOfCode(row.Code) + ")"
	}
	return t
}
