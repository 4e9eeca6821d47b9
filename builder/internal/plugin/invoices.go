package plugin

import (
	"cmp"

	"github.com/receiptgen/receiptgen/builder/order"
)

// Document is an invoice or a credit note that a plugin has issued.
type Document struct {
	Number string // formatted already
	Date   order.Time
}

// numbering is where one plugin keeps a document's number and date. Keys are best first.
type numbering struct{ numbers, dates []string }

var (
	wpOvernight = numbering{
		numbers: []string{"_wcpdf_formatted_invoice_number", "_wcpdf_invoice_number"},
		dates:   []string{"_wcpdf_invoice_date", "_wcpdf_invoice_date_formatted"},
	}
	wpOvernightCreditNotes = numbering{
		numbers: []string{"_wcpdf_credit_note_number"},
		dates:   []string{"_wcpdf_credit_note_date", "_wcpdf_credit_note_date_formatted"},
	}
	otherInvoices = []numbering{
		{numbers: []string{"wf_invoice_number"}, dates: []string{"_wf_invoice_date"}},        // WebToffee
		{numbers: []string{"_wcdn_invoice_number"}, dates: []string{"_wcdn_invoice_date"}},   // Tyche
		{numbers: []string{"_bewpi_invoice_number"}, dates: []string{"_bewpi_invoice_date"}}, // Bas Elbers
	}
)

// Invoice returns the order's invoice. It has no number where none was issued.
func Invoice(o *order.Order) Document {
	invoice := wpOvernight.read(o.Meta)
	if !o.InvoiceNumber.Structured {
		invoice.Number = cmp.Or(o.InvoiceNumber.Text, invoice.Number)
	}
	for _, other := range otherInvoices {
		if invoice.Number == "" {
			invoice = other.read(o.Meta)
		}
	}
	if invoice.Number == "" {
		return Document{}
	}
	return invoice
}

// CreditNote returns a refund's credit note. It has no number where none was issued.
func CreditNote(r *order.Refund) Document { return wpOvernightCreditNotes.read(r.Meta) }

func (n numbering) read(meta order.MetaList) Document {
	date, _ := order.Value{Text: firstOf(meta, n.dates...)}.Time()
	return Document{Number: firstOf(meta, n.numbers...), Date: date}
}
