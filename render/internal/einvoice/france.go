package einvoice

import (
	"cmp"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/receipt"
)

// What French law provides where a shop's terms say nothing else (Code de commerce, L441-9, L441-10 and D441-5).
const (
	statutoryRecoveryFee = "Indemnité forfaitaire pour frais de recouvrement en cas de retard de paiement : 40 €."
	statutoryPenalties   = "Pénalités de retard : taux de refinancement de la Banque centrale européenne majoré de 10 points."
	noEarlyDiscount      = "Pas d'escompte pour paiement anticipé."
)

const frenchRates = "0 0.9 1.05 1.75 2.1 5.5 7 8.5 9.2 9.6 10 13 19.6 20 20.6"

// applyFrenchRules are BR-FR, for a seller and a buyer in France.
func (m *mapping) applyFrenchRules() {
	if m.Profile != FacturX {
		m.refuse("a seller and a buyer in France need factur-x")
		return
	}
	own := &m.data.Store.EInvoice
	m.addNote("PMT", cmp.Or(oneLine(own.RecoveryFeeNote), statutoryRecoveryFee))
	m.addNote("PMD", cmp.Or(oneLine(own.PenaltiesNote), statutoryPenalties))
	m.addNote("AAB", cmp.Or(oneLine(own.EarlyPaymentNote), noEarlyDiscount))
	m.setFrenchProcess()
	m.checkFrenchParties()
	m.checkFrenchFigures()
	for _, number := range []string{m.Number, m.Corrects.Number} {
		if !isMadeOf(number, "+-_/", 35) {
			m.refuse("in France a number has at most 35 letters, digits and + - _ /, and %.60q does not", number)
		}
	}
}

// setFrenchProcess says whether goods (B), services (S) or both (M) were sold, and whether they are paid (2) or not (1).
func (m *mapping) setFrenchProcess() {
	s := &m.data.Statement
	hasServices := slices.ContainsFunc(s.Lines, func(line receipt.StatementLine) bool { return line.Product.IsVirtual })
	hasGoods := slices.ContainsFunc(s.Lines, func(line receipt.StatementLine) bool { return !line.Product.IsVirtual })
	switch {
	case hasServices && hasGoods:
		m.Process = "M"
	case hasServices:
		m.Process = "S"
	default:
		m.Process = "B"
	}
	paid := day(m.data.Order.Paid, m.data.Order.Completed)
	if m.IsCreditNote || paid == "" || !m.Totals().Due.IsZero() || !m.Rounding.IsZero() { // BR-FR-CO-09 knows no rounding
		m.Process += "1"
		return
	}
	m.Process += "2"
	m.Payment.DueDate = paid
}

func (m *mapping) checkFrenchParties() {
	for from, party := range m.parties() {
		if party.CompanyID.Scheme != siren {
			m.refuse("%s SIREN is missing: %s", from.who, from.companyID)
		}
		switch id := party.Endpoint; {
		case id.Scheme == "" && id.Value != "": // it has been refused
		case id.Scheme != frenchAddress:
			m.refuse("%s electronic address in the French directory, such as 0225:SIREN, is missing: %s", from.who, from.endpoint)
		case !isMadeOf(id.Value, "+-_.", 125):
			m.refuse("%s electronic address %.60q has more than letters, digits and - _ .: %s", from.who, id.Value, from.endpoint)
		}
	}
}

func (m *mapping) checkFrenchFigures() {
	const decimalsOfQuantity = 4
	for _, entry := range m.Taxes {
		if !isAmong(frenchRates, entry.Percent) {
			m.refuse("%s%% is no French rate of VAT", entry.Percent)
		}
	}
	for _, line := range m.Lines {
		if exact.Places(line.Quantity) > decimalsOfQuantity {
			m.refuse("in France a quantity has at most four decimals, and %s has more", line.Quantity)
		}
	}
	switch {
	case m.Currency == "EUR" || m.TaxCurrency == "EUR":
	case m.Totals().Tax.IsZero():
		m.TaxCurrency = "EUR"
		m.TaxInCurrency = exact.Zero
	default:
		m.refuse("in France an invoice in %s needs its tax in euros, and the order has no exchange rate", m.Currency)
	}
}

// isMadeOf reports whether a text has only Latin letters, digits and some signs, and is not too long.
func isMadeOf(text, signs string, longest int) bool {
	const lettersAndDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"
	return len(text) <= longest && strings.Trim(text, lettersAndDigits+signs) == ""
}

// LegalNotes returns those that the law asks for, which the printed invoice must have too.
func (inv *Invoice) LegalNotes() (texts []string) {
	for _, note := range inv.Notes {
		if note.Subject != "" {
			texts = append(texts, note.Text)
		}
	}
	return texts
}
