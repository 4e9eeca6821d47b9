package statement

import (
	"iter"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/plugin"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/internal/rule"
	"github.com/receiptgen/receiptgen/receipt"
)

// markRows finds the rows that are means of payment, which WooCommerce has
// taken off its total, and gives fees their notes.
func (s *draft) markRows() {
	for fee, row := range s.rowsOf(receipt.RowFee, s.facts.Fees) {
		row.Label = plaintext.StripKnownTags(row.Label)
		row.Note = fee.Note
		row.UnpricedNote = s.withoutPrices(fee.Note)
		row.IsPayment = fee.RoleIn(s.facts.Store) != Sold
	}
	creditCodes := s.creditAfterTax()
	for i := range s.Rows {
		row := &s.Rows[i]
		isCredit := row.Kind == receipt.RowDiscount && creditCodes[EndOfCode(row.Code)]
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

// creditAfterTax returns the ends of the codes of store credit that came off the total and not off the lines.
func (s *draft) creditAfterTax() map[string]bool {
	codes := map[string]bool{}
	var credit, unexplained decimal.Decimal
	for _, discount := range s.data.Discounts {
		if discount.Type == plugin.StoreCredit {
			codes[EndOfCode(discount.Code)] = true
			credit = credit.Add(discount.Total.Shown)
		} else if discount.Code != "" {
			unexplained = unexplained.Sub(discount.Total.Shown)
		}
	}
	if len(codes) == 0 {
		return nil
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
	result := settle(s.SaleTotal, s.tenders(state.method), s.refunded(), state)
	s.Payments = result.payments
	s.Paid = result.paid
	s.Due = result.due
	s.ToPay = result.toPay
	s.Reserved = result.reserved
	s.DueMethod = ""
	if s.ToPay.IsPositive() || s.Reserved.IsPositive() {
		s.DueMethod = state.method.MethodTitle
	}
	s.IsCancelled = state.isCancelled
	s.IsDraft = state.isDraft
	s.IsRefund = isRefundDocument(s.data)
	isClosed := s.IsDraft || s.IsCancelled || s.IsRefund || s.isRefundedWhole()
	s.IsPaid = s.Paid.IsPositive() && !s.Due.IsPositive() && !isClosed
}

func (s *draft) orderState() orderState {
	status := s.data.Order.Status
	rest, _ := StateOf(s.data, s.facts)
	state := orderState{
		isPaid: rest == rule.Paid, isReserved: rest == rule.Reserved,
		isCancelled: status == "cancelled", isDraft: IsDraft(status), isRefunded: status == "refunded",
		method: methodOf(s.data),
	}
	state.method.Tendered = s.round(state.method.Tendered)
	state.method.Change = s.round(state.method.Change)
	return state
}

func (s *draft) refunded() refunded {
	withheld := exact.Zero
	for _, refund := range s.facts.Refunds {
		isHandedBack := refund.Source.RefundedPayment || refund.Source.Destination == "cash"
		if !isHandedBack && !isBare(refund.Items) {
			withheld = withheld.Add(refund.Source.Amount)
		}
	}
	return refunded{total: s.round(s.data.Totals.Refunded), goodsOnly: s.round(withheld)}
}

// tenders returns the means of payment beside the order's own method: those
// that have rows, and then those that pay a part of WooCommerce's total.
func (s *draft) tenders(method receipt.Payment) []tender {
	tenders := slices.Concat(s.feeTenders(), s.cardTenders(), s.ledgerTenders(method))
	for _, card := range s.facts.Cards {
		if !card.IsOffTotal {
			payment := receipt.StatementPayment{Label: withEndOfCode(card.Label, card.Code), Amount: s.round(card.Amount)}
			tenders = append(tenders, tender{StatementPayment: payment, made: unlessAbandoned})
		}
	}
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

func deducted(row *receipt.Row) tender {
	payment := receipt.StatementPayment{Label: withEndOfCode(row.Label, row.Code), Amount: row.Amount.Neg()}
	return tender{StatementPayment: payment, made: unlessAbandoned, isDeducted: true}
}

func withEndOfCode(label, code string) string {
	if code == "" {
		return label
	}
	return label + " (" + EndOfCode(code) + ")"
}

func (s *draft) feeTenders() (tenders []tender) {
	for fee, row := range s.rowsOf(receipt.RowFee, s.facts.Fees) {
		t := deducted(row)
		switch fee.RoleIn(s.facts.Store) {
		case Sold:
			continue
		case PartPayment:
			t.Label = s.data.Labels["cash"]
			t.IsCash = true
			t.mayBeCash = true
			t.made = recorded
		case Cashback:
			t.Label = s.data.Labels["cashback"]
			t.IsCashback = true
			t.made = withTheOrder
		case Credit:
		}
		tenders = append(tenders, t)
	}
	return tenders
}

// cardTenders returns the gift cards, and the store credit that came off after tax.
func (s *draft) cardTenders() (tenders []tender) {
	for _, row := range s.Rows {
		if row.IsPayment && row.Kind != receipt.RowFee {
			tenders = append(tenders, deducted(&row))
		}
	}
	return tenders
}

// ledgerLabels name the kinds of row, which have no titles of their own.
var ledgerLabels = map[string]string{
	"cash": "cash", "card": "card", "stored_value": "store_credit", "bank_transfer": "bank_transfer",
}

func (s *draft) ledgerTenders(method receipt.Payment) (tenders []tender) {
	for _, row := range s.facts.Ledger {
		payment := receipt.StatementPayment{
			Label: s.data.Labels[ledgerLabels[row.Kind]], Amount: s.round(row.Amount), IsCash: row.Kind == "cash",
		}
		if payment.Label == "" && row.MethodID == method.MethodID && len(s.facts.Ledger) == 1 {
			payment.Label = method.MethodTitle // with more rows, that names them all
		}
		if payment.IsCash && s.round(row.Tendered.Sub(row.Change)).Equal(payment.Amount) {
			payment.Tendered = s.round(row.Tendered)
			payment.Change = s.round(row.Change)
		}
		tenders = append(tenders, tender{StatementPayment: payment, made: inLedger})
	}
	return tenders
}
