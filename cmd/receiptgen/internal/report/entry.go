// Package report sums up the invoices and credit notes of many orders, from the figures that those print.
package report

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"sync"
	"time"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/receipt"
)

// entry is an invoice, or a credit note with its amounts negative.
type entry struct {
	isCreditNote            bool
	number, order, customer string
	currency                string
	decimals                int
	date                    receipt.Date

	rates []receipt.ReportRate
	total decimal.Decimal
	// isTaxKnown is false for a refund without its details, which then has no rates.
	isTaxKnown bool

	payments                []receipt.StatementPayment
	reserved, waived, toPay decimal.Decimal
}

// day is empty where the date is not known.
func (e *entry) day() string { return dayOf(e.date) }

func dayOf(date receipt.Date) string { return date.ISO[:min(len(date.ISO), len(time.DateOnly))] }

func (e *entry) sums() (net, tax, rounding decimal.Decimal) {
	net = exact.Sum(e.rates, func(rate *receipt.ReportRate) decimal.Decimal { return rate.Net })
	tax = exact.Sum(e.rates, func(rate *receipt.ReportRate) decimal.Decimal { return rate.Tax })
	return net, tax, e.total.Sub(net).Sub(tax)
}

// entriesOf returns an order's invoice, and then its credit notes.
func entriesOf(data *receipt.Data) (entries []entry, warnings []string) {
	o, s := &data.Order, &data.Statement
	sale := entry{
		number: cmp.Or(o.InvoiceNumber, o.Number), order: o.Number, currency: o.Currency, decimals: data.Hints.Decimals,
		date: cmp.Or(o.InvoiceDate, o.Created), total: s.SaleTotal, isTaxKnown: true,
		customer: cmp.Or(data.Customer.BillingAddress.Company, data.Customer.Name),
	}
	sale.rates = ratesOf(s.TaxTable, s.SaleTotal, printedTax(s), data.Labels)
	if s.IsRefund { // the till's own receipt for one
		return []entry{sale.asCreditNote()}, nil
	}
	entries = append(entries, sale.withPayments(s))
	for _, refund := range data.Refunds {
		note := sale
		note.number = refund.Number
		note.date = refund.Issued
		note.total = exact.Round(refund.Amount, data.Hints.Decimals)
		note.rates = ratesOf(refund.TaxTable, note.total, exact.Zero, data.Labels)
		if refund.IsTaxUnknown && !printedTax(s).IsZero() {
			note.rates = nil
			note.isTaxKnown = false
		}
		if refund.IsSummary {
			warnings = append(warnings, fmt.Sprintf("refund %d is known only from the order's short list, so it counts on the order's day, "+
				"and its tax may be unknown; fetch the order with its refunds", refund.ID))
		}
		entries = append(entries, note.asCreditNote())
	}
	return entries, warnings
}

// printedTax is that of a statement's rows, for one without a tax table.
func printedTax(s *receipt.Statement) decimal.Decimal {
	tax := exact.Sum(s.IncludedTaxes, func(included *receipt.IncludedTax) decimal.Decimal { return included.Amount })
	for _, row := range s.Rows {
		if row.Kind == receipt.RowTax {
			tax = tax.Add(row.Amount)
		}
	}
	return tax
}

// ratesOf returns the rows of a tax table. A document without one has a single row.
func ratesOf(table []receipt.TaxGroup, total, tax decimal.Decimal, labels map[string]string) (rates []receipt.ReportRate) {
	for _, group := range table {
		rates = append(rates, receipt.ReportRate{Label: group.Label, Net: group.Net, Tax: group.Tax, Gross: group.Gross, Taxes: group.Taxes})
	}
	if len(rates) > 0 {
		return rates
	}
	only := receipt.ReportRate{Label: labels["no_tax"], Net: total.Sub(tax), Tax: tax, Gross: total}
	if !tax.IsZero() {
		only.Label = labels["tax"]
		only.Taxes = []receipt.GroupTax{{Label: only.Label, Base: only.Net, Amount: tax}}
	}
	return []receipt.ReportRate{only}
}

var endOfCode = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(` \(\.\.\.[^)]*\)$`) })

// withPayments names each without its card's code, so that gift cards count together.
func (e entry) withPayments(s *receipt.Statement) entry {
	e.payments = slices.Clone(s.Payments)
	for i := range e.payments {
		e.payments[i].Label = endOfCode().ReplaceAllString(e.payments[i].Label, "")
	}
	e.reserved = s.Reserved
	e.toPay = s.ToPay
	if s.Due.IsNegative() { // more has come than was asked for
		e.toPay = s.Due
	}
	e.waived = s.Due.Sub(e.toPay).Sub(e.reserved)
	return e
}

func (e entry) asCreditNote() entry {
	e.isCreditNote = true
	e.total = e.total.Neg()
	e.rates = slices.Clone(e.rates)
	for i := range e.rates {
		rate := &e.rates[i]
		rate.Net = rate.Net.Neg()
		rate.Tax = rate.Tax.Neg()
		rate.Gross = rate.Gross.Neg()
		rate.Taxes = slices.Clone(rate.Taxes)
		for j := range rate.Taxes {
			rate.Taxes[j].Base = rate.Taxes[j].Base.Neg()
			rate.Taxes[j].Amount = rate.Taxes[j].Amount.Neg()
		}
	}
	return e
}
