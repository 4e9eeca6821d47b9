package einvoice

import (
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/banking"
	"github.com/receiptgen/receiptgen/receipt"
)

// The codes of UNTDID 4461. Those for cards and direct debits need details that an order lacks.
const (
	undefinedMeans = "1"
	inCash         = "10"
	byCheque       = "20"
	byTransfer     = "30"
	bySEPATransfer = "58"
	byProvider     = "68"
)

// addPayment says how the invoice was paid, or gives the account that the printed one does.
func (m *mapping) addPayment() {
	s, bank := &m.data.Statement, &m.data.Store.Bank
	var method receipt.Payment
	if len(m.data.Payments) > 0 {
		method = m.data.Payments[0]
	}
	m.Payment = Payment{DueDate: day(m.data.Order.DueDate), Terms: m.terms(), Reference: oneLine(s.PayReference)}
	isTransfer := s.ToPay.IsPositive() || (method.MethodID == "bacs" && s.Reserved.IsZero())
	if !isTransfer || oneLine(bank.IBAN+bank.Account) == "" {
		m.Payment.Means = m.meansOf(method.MethodID)
		m.Payment.MeansName = oneLine(method.MethodTitle)
		return
	}
	m.Payment.Means = byTransfer
	m.Payment.Holder = oneLine(bank.Holder)
	m.Payment.IBAN = strings.ReplaceAll(oneLine(bank.IBAN), " ", "")
	if m.Payment.IBAN == "" {
		m.Payment.Account = oneLine(bank.Account)
	} else if m.Currency == "EUR" {
		m.Payment.Means = bySEPATransfer
	}
	if banking.IsBIC(bank.BIC) {
		m.Payment.BIC = strings.ReplaceAll(bank.BIC, " ", "")
	}
}

func (m *mapping) meansOf(methodID string) string {
	s := &m.data.Statement
	isPaidInCash := len(s.Payments) > 0 && s.Payments[len(s.Payments)-1].IsCash && !s.Due.IsPositive()
	switch {
	case isPaidInCash:
		return inCash
	case methodID == "cheque":
		return byCheque
	case s.Reserved.IsZero() && slices.Contains([]string{"", "cod", "bacs", "pos_cash"}, methodID):
		return undefinedMeans
	}
	return byProvider
}

// terms says in words what the printed invoice does (BR-CO-25).
func (m *mapping) terms() string {
	s, labels := &m.data.Statement, m.data.Labels
	var sentences []string
	add := func(label, value string) {
		if value != "" {
			sentences = append(sentences, labels[label]+": "+value)
		}
	}
	switch money := m.data.Hints.FormatMoney; {
	case s.ToPay.IsPositive():
		add("amount_due", money(s.ToPay))
	case s.Reserved.IsPositive():
		add("payment_in_progress", money(s.Reserved))
	case s.Due.IsPositive():
		add("refunded", money(m.data.Totals.Refunded))
	default:
		add("paid", money(s.Paid))
	}
	add("due_date", m.data.Order.DueDate.Date)
	add("payment_method", s.DueMethod)
	return oneLine(strings.Join(sentences, "; ") + "\n" + s.PayInstructions)
}
