package order

import (
	"cmp"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// complete fills in what older APIs and trimmed replies leave out, wherever
// the rest of the order settles it.
func (o *Order) complete(source *jsontree.Node) {
	o.Currency = strings.ToUpper(strings.TrimSpace(o.Currency))
	o.Status = strings.TrimPrefix(strings.ToLower(strings.TrimSpace(o.Status)), "wc-")
	o.Number = strings.TrimPrefix(strings.TrimSpace(o.Number), "#")
	if details := source.Get("payment_details"); details != nil {
		method, _ := details.Get("method_id").AsText()
		title, _ := details.Get("method_title").AsText()
		o.PaymentMethod, o.PaymentMethodTitle = cmp.Or(o.PaymentMethod, method), cmp.Or(o.PaymentMethodTitle, title)
	}
	for i := range o.Lines {
		o.Lines[i].complete()
	}
	if len(o.ShippingLines) == 1 && o.ShippingLines[0].Taxes == nil {
		o.ShippingLines[0].TotalTax = exact.Or(o.ShippingLines[0].TotalTax, o.ShippingTax)
	}
	if exact.Absent(o.TotalTax) {
		o.TotalTax = exact.Sum(o.TaxLines, func(t *TaxLine) decimal.Decimal { return t.TaxTotal.Add(t.ShippingTaxTotal) })
	}
}

func (l *Line) complete() {
	l.Quantity = exact.Or(l.Quantity, exact.One)
	if exact.Absent(l.Total) {
		l.Total = l.Subtotal
		if !exact.Absent(l.Price) {
			l.Total = l.Price.Mul(l.Quantity)
		}
	}
	l.Subtotal = exact.Or(l.Subtotal, l.Total)
	if exact.Absent(l.TotalTax) {
		l.TotalTax = exact.Sum(l.Taxes, func(t *Tax) decimal.Decimal { return t.Total })
	}
	if exact.Absent(l.SubtotalTax) {
		l.SubtotalTax = exact.DivRound(l.TotalTax.Mul(l.Subtotal), l.Total, exact.Stored)
	}
}
