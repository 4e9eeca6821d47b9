package report

import (
	"cmp"
	"slices"

	"github.com/receiptgen/receiptgen/receipt"
)

// Reports returns the data for a template: one for each currency that has anything to show, and at least one unless no order was read.
func (b *Book) Reports() (reports []*receipt.Data) {
	entries := b.entries()
	for _, look := range b.looks {
		currency := look.Order.Currency
		own := slices.DeleteFunc(slices.Clone(entries), func(e entry) bool { return e.currency != currency })
		report := sum(own)
		report.LeftOut = b.LeftOut(currency)
		if len(own)+len(report.LeftOut) > 0 {
			reports = append(reports, b.dataFor(look, own, report))
		}
	}
	if len(reports) == 0 && len(b.looks) > 0 {
		reports = append(reports, b.dataFor(b.looks[0], nil, sum(nil)))
	}
	return reports
}

func (b *Book) dataFor(look *receipt.Data, entries []entry, report receipt.Report) *receipt.Data {
	for _, place := range b.unreadable {
		report.LeftOut = append(report.LeftOut, receipt.LeftOut{Number: place, Reason: look.Labels["unreadable"]})
	}
	data := &receipt.Data{
		Report: report, Order: receipt.Order{Currency: look.Order.Currency, Printed: look.Order.Printed},
		Store: look.Store, Hints: look.Hints, Theme: look.Theme, Vars: look.Vars, Labels: look.Labels,
	}
	for i := range entries { // so that no sum is rounded
		data.Hints.Decimals = max(data.Hints.Decimals, entries[i].decimals)
	}
	return data
}

// sum takes the documents of one currency, by date.
func sum(entries []entry) (r receipt.Report) {
	for i := range entries {
		e := &entries[i]
		r.From = cmp.Or(r.From, e.date)
		r.To = cmp.Or(e.date, r.To)
		add(&r.Together, e)
		if e.isCreditNote {
			add(&r.Refunds, e)
			continue
		}
		add(&r.Sales, e)
		addPayments(&r, e)
	}
	for _, sums := range []*receipt.ReportSums{&r.Sales, &r.Refunds, &r.Together} {
		slices.SortStableFunc(sums.Rates, byFallingRate)
	}
	slices.SortStableFunc(r.Payments, func(a, b receipt.ReportAmount) int { return b.Amount.Cmp(a.Amount) })
	return r
}

func byFallingRate(a, b receipt.ReportRate) int {
	if len(a.Taxes) == 0 || len(b.Taxes) == 0 {
		return len(b.Taxes) - len(a.Taxes)
	}
	return b.Taxes[0].Rate.Cmp(a.Taxes[0].Rate)
}

// entryWith returns the item of a list that fits, after appending a fresh one if none does.
func entryWith[T any](list *[]T, fresh T, fits func(T) bool) *T {
	i := slices.IndexFunc(*list, fits)
	if i < 0 {
		i = len(*list)
		*list = append(*list, fresh)
	}
	return &(*list)[i]
}

func add(sums *receipt.ReportSums, e *entry) {
	sums.Count++
	sums.Total = sums.Total.Add(e.total)
	if !e.isTaxKnown {
		sums.Unknown = sums.Unknown.Add(e.total)
		return
	}
	net, tax, rounding := e.sums()
	sums.Net = sums.Net.Add(net)
	sums.Tax = sums.Tax.Add(tax)
	sums.Gross = sums.Net.Add(sums.Tax)
	sums.Rounding = sums.Rounding.Add(rounding)
	for _, rate := range e.rates {
		isItsRow := func(row receipt.ReportRate) bool { return isSameRate(row, rate) }
		addRate(entryWith(&sums.Rates, receipt.ReportRate{Label: rate.Label}, isItsRow), rate)
	}
}

// isSameRate looks past the label, which a shop may have left as it was when the rate changed.
func isSameRate(a, b receipt.ReportRate) bool {
	return a.Label == b.Label && slices.EqualFunc(a.Taxes, b.Taxes, func(x, y receipt.GroupTax) bool { return x.Rate.Equal(y.Rate) })
}

func addRate(row *receipt.ReportRate, rate receipt.ReportRate) {
	row.Net = row.Net.Add(rate.Net)
	row.Tax = row.Tax.Add(rate.Tax)
	row.Gross = row.Gross.Add(rate.Gross)
	if row.Taxes == nil {
		row.Taxes = slices.Clone(rate.Taxes)
		return
	}
	for i, tax := range rate.Taxes {
		row.Taxes[i].Base = row.Taxes[i].Base.Add(tax.Base)
		row.Taxes[i].Amount = row.Taxes[i].Amount.Add(tax.Amount)
	}
}

func addPayments(r *receipt.Report, e *entry) {
	for _, payment := range e.payments {
		isItsRow := func(row receipt.ReportAmount) bool { return row.Label == payment.Label }
		row := entryWith(&r.Payments, receipt.ReportAmount{Label: payment.Label}, isItsRow)
		row.Count++
		row.Amount = row.Amount.Add(payment.Amount)
		r.Paid = r.Paid.Add(payment.Amount)
	}
	r.Reserved = r.Reserved.Add(e.reserved)
	r.Waived = r.Waived.Add(e.waived)
	r.ToPay = r.ToPay.Add(e.toPay)
}
