package statement

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/plugin"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/receipt"
)

// payLaterMethods leave an order "processing" before any money has come.
var payLaterMethods = []string{"cod", "bacs", "cheque"}

// markRows finds the rows that are means of payment, which WooCommerce has
// taken off its total, and gives fees their notes.
func (s *draft) markRows() {
	creditCodes := s.creditAfterTax()
	for i, row := range s.rowsOfKind(receipt.RowFee, len(s.facts.Fees)) {
		row.Label = plaintext.StripKnownTags(row.Label)
		row.Note = s.facts.Fees[i].Note
		row.IsPayment = s.facts.Fees[i].IsPayment
	}
	s.SaleTotal = s.Total
	for i := range s.Rows {
		row := &s.Rows[i]
		if row.Kind == receipt.RowGiftCard || row.Kind == receipt.RowDiscount && creditCodes[row.Code] {
			row.IsPayment = true
		}
		if row.IsPayment {
			s.SaleTotal = s.SaleTotal.Sub(row.Amount)
		}
	}
}

// rowsOfKind returns the rows of a kind, or none where a hand edit has changed their count.
func (s *draft) rowsOfKind(kind receipt.RowKind, count int) (rows []*receipt.Row) {
	for i := range s.Rows {
		if s.Rows[i].Kind == kind {
			rows = append(rows, &s.Rows[i])
		}
	}
	if len(rows) != count {
		return nil
	}
	return rows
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
	if len(codes) == 0 {
		return nil
	}
	for i := range s.data.Lines {
		unexplained = unexplained.Add(s.facts.Lines[i].Selling.Shown).Sub(s.data.Lines[i].Total.Shown)
	}
	if unexplained.Add(unexplained).GreaterThan(credit) {
		return nil
	}
	return codes
}

// payment is a payment that may have been cash.
type payment struct {
	receipt.StatementPayment
	mayBeCash bool
}

// settle lists what has been paid, and works out what is still owed.
func (s *draft) settle() {
	var method receipt.Payment
	if len(s.data.Payments) > 0 {
		method = s.data.Payments[0]
	}
	s.IsCancelled = s.data.Order.Status == "cancelled"
	isPaid := s.isPaid(method.MethodID)
	payments := slices.Concat(s.deductedPayments(isPaid), s.paymentsOfTotal(&method, isPaid))
	s.giveCashFigures(payments, &method)

	s.Payments = nil
	s.Paid = exact.Zero
	for _, p := range payments {
		if !p.Amount.IsZero() {
			s.Payments = append(s.Payments, p.StatementPayment)
			s.Paid = s.Paid.Add(p.Amount)
		}
	}
	s.addWhatIsDue(method.MethodTitle)
}

func (s *draft) addWhatIsDue(method string) {
	s.Due = s.SaleTotal.Sub(s.Paid)
	if s.IsCancelled {
		s.Due = exact.Zero
	}
	s.ToPay = exact.NotNegative(s.Due)
	if s.Paid.IsZero() { // with nothing paid, a refund cannot have given money back
		s.ToPay = exact.NotNegative(s.Due.Sub(s.round(s.data.Totals.Refunded)))
	}
	s.DueMethod = ""
	if s.ToPay.IsPositive() {
		s.DueMethod = method
	}
	s.IsPaid = s.Paid.IsPositive() && s.Due.IsZero() && !s.IsCancelled && !s.isRefundedWhole()
}

// isPaid goes by the date and the status. WooCommerce's needs_payment is false
// for cash on delivery, so it says nothing.
func (s *draft) isPaid(methodID string) bool {
	o := &s.data.Order
	return o.Paid != receipt.Date{} || o.Status == "completed" || o.Status == "refunded" ||
		o.Status == "processing" && !slices.Contains(payLaterMethods, methodID)
}

// deductedPayments returns the means of payment that have rows. A card or credit
// is only spent once the order is paid, so a cancelled order may have spent none.
func (s *draft) deductedPayments(isPaid bool) (payments []payment) {
	for _, row := range s.Rows {
		isCash := row.Kind == receipt.RowFee
		if !row.IsPayment || s.IsCancelled && !isPaid && !isCash {
			continue
		}
		label := row.Label
		if isCash {
			label = s.data.Labels["cash"]
		} else if row.Code != "" {
			label += " (" + endOfCode(row.Code) + ")"
		}
		payments = append(payments, newPayment(label, row.Amount.Neg(), isCash))
	}
	return payments
}

func newPayment(label string, amount decimal.Decimal, mayBeCash bool) payment {
	return payment{receipt.StatementPayment{Label: label, Amount: amount}, mayBeCash}
}

// paymentsOfTotal returns what has been paid of WooCommerce's own total.
func (s *draft) paymentsOfTotal(method *receipt.Payment, isPaid bool) (payments []payment) {
	rest := s.Total
	take := func(label string, amount decimal.Decimal, wasPaid, mayBeCash bool) {
		if amount.IsZero() {
			return
		}
		if rest.IsPositive() {
			amount = decimal.Min(s.round(amount), rest)
		}
		rest = rest.Sub(amount)
		if wasPaid {
			payments = append(payments, newPayment(label, amount, mayBeCash))
		}
	}
	id := strings.ToLower(method.MethodID)
	isCash := strings.Contains(id, "cash") || id == "cod" || id == ""
	if rest.IsPositive() {
		take(s.data.Labels["store_credit"], s.facts.FundsWithin, isPaid || !s.IsCancelled, false)
	}
	if deposit := s.facts.Deposit; deposit != nil && rest.IsPositive() {
		take(s.data.Labels["deposit"], deposit.Amount, deposit.IsPaid || deposit.IsRestPaid, isCash)
		isPaid = deposit.IsRestPaid
	}
	take(method.MethodTitle, rest, isPaid, isCash)
	return payments
}

// giveCashFigures hands tendered and change to the last cash payment that they
// fit. Where they fit none, they are left from before the order was reopened.
func (s *draft) giveCashFigures(payments []payment, method *receipt.Payment) {
	tendered, change := s.round(method.Tendered), s.round(method.Change)
	for i, p := range slices.Backward(payments) {
		if p.mayBeCash && tendered.IsPositive() && tendered.Sub(change).Equal(p.Amount) {
			payments[i].Tendered = tendered
			payments[i].Change = change
			return
		}
	}
}
