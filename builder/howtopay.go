package builder

import (
	"cmp"
	"strings"
	"unicode"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/internal/banking"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/rule"
	"github.com/receiptgen/receiptgen/receipt"
)

// addPayTo puts the account that the order names in the place of the shop's.
func (p *presenter) addPayTo(payTo rule.PayTo) {
	s := &p.data.Statement
	s.PaysProvider = payTo.Rule != nil
	s.PayReference = p.stripped(payTo.Reference)
	s.PayInstructions = withoutBlankLines(p.stripped(payTo.Text))
	if !payTo.ReplacesAccount() {
		return
	}
	bank := receipt.Bank{
		Holder: p.stripped(payTo.Holder), Name: p.stripped(payTo.Bank),
		IBAN: inFours(strings.Join(strings.Fields(p.stripped(payTo.IBAN)), "")), BIC: strings.ToUpper(p.stripped(payTo.BIC)),
	}
	if account := p.stripped(payTo.Account); account != "" {
		bank.Account = strings.TrimSpace(p.label(payTo.Label) + " " + account)
	}
	p.data.Store.Bank = bank
	if payTo.Rule.IsBuiltIn { // those providers set their own terms
		p.store.DaysToPay = nil
	}
}

func withoutBlankLines(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r == '\n' }), "\n")
}

// addHowToPay adds the due date and the code for a bank transfer, where money is owed.
func (p *presenter) addHowToPay() {
	o, s := &p.data.Order, &p.data.Statement
	s.EPCCode = ""
	if s.Reserved.IsPositive() && o.NeedsPayment {
		o.NeedsPayment = false
		o.PaymentURL = ""
	}
	if !s.ToPay.IsPositive() {
		o.DueDate = receipt.Date{}
		s.PayReference = ""
		s.PayInstructions = ""
		return
	}
	if bank := &p.data.Store.Bank; (s.PayReference == "" || !s.PaysProvider) && bank.IBAN+bank.Account != "" {
		s.PayReference = cmp.Or(o.InvoiceNumber, o.Number)
	}
	if issued, ok := p.calendar.moment(cmp.Or(o.InvoiceDate, o.Created)); ok && p.store.DaysToPay != nil {
		o.DueDate = p.calendar.forms(issued.AddDate(0, 0, *p.store.DaysToPay))
	}
	if o.Currency == "EUR" {
		s.EPCCode = epcCode(&p.data.Store.Bank, s.ToPay, s.PayReference)
	}
}

// epcCode returns the text of the QR code that European banking apps read, or
// nothing for a transfer that it cannot hold. Its fields go by position.
func epcCode(bank *receipt.Bank, amount decimal.Decimal, reference string) string {
	const longestPayee, longestText, mostBytes = 70, 140, 331
	largest := decimal.New(99_999_999_999, -2)
	if !isIBANShaped(bank.IBAN) || bank.Holder == "" || exact.Places(amount) > 2 || amount.GreaterThan(largest) {
		return ""
	}
	compact := strings.NewReplacer(" ", "").Replace
	bic := ""
	if banking.IsBIC(bank.BIC) { // anything else could move the fields after it
		bic = compact(bank.BIC)
	}
	fields := []string{
		"BCD", "002", "1", "SCT", bic, oneLine(bank.Holder, longestPayee), compact(bank.IBAN),
		"EUR" + amount.StringFixed(2), "", "", oneLine(reference, longestText),
	}
	code := strings.TrimRight(strings.Join(fields, "\n"), "\n")
	if len(code) > mostBytes {
		return ""
	}
	return code
}

func oneLine(text string, longest int) string {
	runes := []rune(strings.Join(strings.Fields(text), " "))
	return string(runes[:min(len(runes), longest)])
}

// isIBANShaped guards the account of finished receipt data, which no store file has checked.
func isIBANShaped(iban string) bool {
	return iban != "" && !strings.ContainsFunc(iban, unicode.IsControl)
}
