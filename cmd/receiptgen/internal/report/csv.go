package report

import (
	"encoding/csv"
	"io"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/receipt"
)

// WriteCSV writes a row for each invoice and credit note. After the columns that are always there come two for each tax.
func (b *Book) WriteCSV(w io.Writer) error {
	entries := b.entries()
	var taxes []string
	for i := range entries {
		for _, rate := range entries[i].rates {
			for _, tax := range rate.Taxes {
				if name := nameOf(tax); !slices.Contains(taxes, name) {
					taxes = append(taxes, name)
				}
			}
		}
	}
	slices.Sort(taxes)
	header := strings.Fields("number date customer currency net tax gross rounding type order")
	for _, name := range taxes {
		header = append(header, asText("net "+name), asText("tax "+name))
	}
	rows := [][]string{header}
	for i := range entries {
		rows = append(rows, entries[i].row(taxes))
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// nameOf returns a tax's label with its rate, which has a decimal point.
func nameOf(tax receipt.GroupTax) string {
	rate := tax.Rate.String() + "%"
	isUnknown := tax.Rate.IsZero() && !tax.Amount.IsZero()
	if isUnknown || strings.HasSuffix(tax.Label, " "+rate) {
		return tax.Label
	}
	return tax.Label + " " + rate
}

func (e *entry) row(taxes []string) []string {
	figure := func(amount decimal.Decimal) string {
		if !e.isTaxKnown {
			return ""
		}
		return amount.StringFixed(int32(e.decimals))
	}
	kind := "invoice"
	if e.isCreditNote {
		kind = "credit note"
	}
	net, tax, rounding := e.sums()
	row := []string{
		asText(e.number), e.day(), asText(e.customer), asText(e.currency),
		figure(net), figure(tax), e.total.StringFixed(int32(e.decimals)), figure(rounding), kind, asText(e.order),
	}
	for _, name := range taxes {
		var base, amount decimal.Decimal
		for _, rate := range e.rates {
			for _, tax := range rate.Taxes {
				if nameOf(tax) == name {
					base = base.Add(tax.Base)
					amount = amount.Add(tax.Amount)
				}
			}
		}
		row = append(row, figure(base), figure(amount))
	}
	return row
}

// formulaStart also finds one after a semicolon, where many spreadsheets start a new cell.
var formulaStart = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(^|;)([ "]*[-=+@＝＋－＠])`) })

// asText puts an apostrophe before what a spreadsheet would run.
func asText(cell string) string {
	return formulaStart().ReplaceAllString(plaintext.OneLine(cell), "$1'$2")
}
