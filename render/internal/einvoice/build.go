package einvoice

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/receipt"
)

// ErrRefused is wrapped by the error that says what keeps an order from being an e-invoice.
var ErrRefused = errors.New("no e-invoice can be made")

// cents is how many decimals the standard allows an amount.
const cents = 2

// mapping is an invoice under way, with all that has been found wrong.
type mapping struct {
	*Invoice
	data             *receipt.Data
	faults, warnings []string
}

// Build returns an order's invoice, or the credit note for its only refund.
// The error names all that is missing, each with where it comes from.
func Build(data *receipt.Data, profile Profile, isCreditNote bool) (inv *Invoice, warnings []string, err error) {
	m := &mapping{data: data, Invoice: &Invoice{Profile: profile, IsCreditNote: isCreditNote}}
	m.addHeader()
	m.addParties()
	switch {
	case !m.isSound():
	case isCreditNote:
		m.addRefund(&data.Refunds[0])
	default:
		m.addSale()
	}
	m.addDelivery()
	m.checkTaxes()
	m.applyRules()
	switch len(m.faults) {
	case 0:
		return m.Invoice, m.warnings, nil
	case 1:
		return nil, nil, fmt.Errorf("%w: %s", ErrRefused, m.faults[0])
	}
	return nil, nil, fmt.Errorf("%w:\n  - %s", ErrRefused, strings.Join(m.faults, "\n  - "))
}

func (m *mapping) refuse(format string, args ...any) {
	if fault := fmt.Sprintf(format, args...); !slices.Contains(m.faults, fault) {
		m.faults = append(m.faults, fault)
	}
}

// need refuses where a value is empty. source is the store key or the order's field that supplies it.
func (m *mapping) need(value, what, source string) {
	if value == "" {
		m.refuse("%s is missing: %s", what, source)
	}
}

// addHeader adds what an invoice and its credit notes share.
func (m *mapping) addHeader() {
	o := &m.data.Order
	m.Number = oneLine(cmp.Or(o.InvoiceNumber, o.Number))
	m.Date = day(o.InvoiceDate, o.Created)
	m.Currency = o.Currency
	m.BuyerReference = oneLine(cmp.Or(m.data.Customer.Reference, o.Number, o.InvoiceNumber))
	m.need(m.Number, "the invoice's number", "the order's number or id")
	m.need(m.Date, "the invoice's date", "the order's date_created")
	if !isCurrency(m.Currency) {
		m.refuse("%.20q is no currency of ISO 4217: the order's currency", m.Currency)
	}
	if m.Profile != FacturX {
		m.Process = "urn:fdc:peppol.eu:2017:poacc:billing:01:1.0"
	}
}

// isSound reports whether the order has figures that an e-invoice can state, and else refuses.
func (m *mapping) isSound() bool {
	s, before := &m.data.Statement, len(m.faults)
	switch {
	case s.IsDraft:
		m.refuse("the order is a draft, which the customer never placed")
	case s.IsCancelled:
		m.refuse("the order is cancelled")
	case s.IsRefund:
		m.refuse("this is the till's receipt for a refund, which names no invoice; pass the order with its refunds, and use -t refund")
	case m.IsCreditNote && len(m.data.Refunds) == 0:
		m.refuse("the order has no refund, so there is no credit note")
	case m.IsCreditNote && len(m.data.Refunds) > 1:
		m.refuse("the order has %d refunds, and a file holds one; choose it with --refund, or write to a folder", len(m.data.Refunds))
	}
	if m.data.Hints.Decimals > cents {
		m.refuse("its amounts have %d decimals, and an e-invoice has two at most", m.data.Hints.Decimals)
	}
	for _, row := range s.Rows {
		if row.Kind == receipt.RowAdjustment {
			m.refuse("the order's figures leave an adjustment of %s that nothing explains; receiptgen explain says where to look",
				m.data.Hints.FormatMoney(row.Amount))
		}
	}
	return len(m.faults) == before
}

func (m *mapping) addNote(subject, text string) {
	if text = strings.TrimSpace(plaintext.Printable(text)); text != "" {
		m.Notes = append(m.Notes, Note{subject, text})
	}
}

func (m *mapping) addShopTax(tax receipt.ShopTax) {
	if isCurrency(tax.Currency) && tax.Currency != m.Currency && exact.Places(tax.Amount) <= cents {
		m.TaxCurrency = tax.Currency
		m.TaxInCurrency = tax.Amount
	}
}

// day returns the first of some dates that is known.
func day(dates ...receipt.Date) string {
	for _, date := range dates {
		digits := date.ISO[:min(len(date.ISO), len(time.DateOnly))]
		if _, err := time.Parse(time.DateOnly, digits); err == nil {
			return digits
		}
	}
	return ""
}

func oneLine(text string) string { return plaintext.OneLine(text) }
