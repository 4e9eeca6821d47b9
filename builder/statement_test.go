package builder_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/builder/coupon"
	"github.com/receiptgen/receiptgen/builder/internal/ordertest"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/receipt"
)

func hasRow(data *receipt.Data, kind receipt.RowKind) bool {
	return slices.ContainsFunc(data.Statement.Rows, func(row receipt.Row) bool { return row.Kind == kind })
}

// summary returns a statement as "16 = 16; discount -1.6; total 14.4; saved 3.6".
func summary(data *receipt.Data) string {
	s := &data.Statement
	var lines []string
	for _, line := range s.Lines {
		lines = append(lines, line.Amount.String())
	}
	text := strings.Join(lines, " + ") + " = " + s.Subtotal.String()
	for _, row := range s.Rows {
		text += fmt.Sprintf("; %s %s", row.Kind, row.Amount)
	}
	text += "; total " + s.Total.String()
	for _, tax := range s.IncludedTaxes {
		text += "; with tax " + tax.Amount.String()
	}
	if !s.Saved.IsZero() {
		text += "; saved " + s.Saved.String()
	}
	return text
}

func statementFault(data *receipt.Data) string {
	s, sum := &data.Statement, decimal.Zero
	whole := true
	add := func(amount decimal.Decimal) {
		sum, whole = sum.Add(amount), whole && amount.Shift(int32(data.Hints.Decimals)).IsInteger()
	}
	for _, line := range s.Lines {
		add(line.Amount)
	}
	subtotal := sum
	for _, row := range s.Rows {
		add(row.Amount)
	}
	if !whole || !subtotal.Equal(s.Subtotal) || !sum.Equal(s.Total) || !s.Total.Equal(data.Totals.Total.Incl) {
		return "it does not add up: " + summary(data)
	}
	return cmp.Or(paymentFault(s), taxTableFault(data))
}

func paymentFault(s *receipt.Statement) string {
	paid := exact.Sum(s.Payments, func(p *receipt.StatementPayment) decimal.Decimal { return p.Amount })
	rows := exact.Sum(s.SaleRows, func(row *receipt.Row) decimal.Decimal { return row.Amount })
	switch {
	case !s.Subtotal.Add(rows).Equal(s.SaleTotal):
		return fmt.Sprintf("the rows of the sale come to %s, and it to %s", s.Subtotal.Add(rows), s.SaleTotal)
	case !paid.Equal(s.Paid) || !s.IsCancelled && !paid.Add(s.Due).Equal(s.SaleTotal):
		return fmt.Sprintf("payments of %s, %s paid and %s due, for a sale of %s", paid, s.Paid, s.Due, s.SaleTotal)
	case s.IsCancelled && !s.Due.IsZero() || s.IsPaid && s.Due.IsPositive():
		return fmt.Sprintf("%s is due on an order that is paid or cancelled", s.Due)
	}
	for _, p := range s.Payments {
		if !p.Tendered.IsZero() && !p.Tendered.Sub(p.Change).Equal(p.Amount) {
			return fmt.Sprintf("%s tendered and %s change, for %s", p.Tendered, p.Change, p.Amount)
		}
	}
	return ""
}

// taxTableFault holds the table to the tax that is printed above it, and to the total.
func taxTableFault(data *receipt.Data) string {
	s := &data.Statement
	tax := exact.Sum(s.IncludedTaxes, func(t *receipt.IncludedTax) decimal.Decimal { return t.Amount })
	gross := s.SaleTotal
	for _, row := range s.Rows {
		if row.Kind == receipt.RowTax {
			tax = tax.Add(row.Amount)
		}
	}
	for _, group := range s.TaxTable {
		parts := exact.Sum(group.Taxes, func(t *receipt.GroupTax) decimal.Decimal { return t.Amount })
		if !group.Net.Add(group.Tax).Equal(group.Gross) || !parts.Equal(group.Tax) {
			return fmt.Sprintf("the group does not add up: %+v", group)
		}
		tax = tax.Sub(group.Tax)
		gross = gross.Sub(group.Gross)
	}
	isUnexplained := hasRow(data, receipt.RowAdjustment) || hasRow(data, receipt.RowRounding)
	if len(s.TaxTable) > 0 && (!tax.IsZero() || !gross.IsZero() && !isUnexplained) {
		return fmt.Sprintf("the table misses %s of tax and %s of the total: %+v for %s", tax, gross, s.TaxTable, summary(data))
	}
	return ""
}

// drawPayment gives an order any status and method, and perhaps cash figures, which may be stale.
func drawPayment(t *rapid.T, o *order.Order) {
	o.Status = rapid.SampledFrom([]string{"completed", "processing", "pending", "on-hold", "cancelled", "pos-partial"}).Draw(t, "status")
	o.PaymentMethod = rapid.SampledFrom([]string{"pos_cash", "pos_card", "cod", "bacs", ""}).Draw(t, "method")
	if rapid.Bool().Draw(t, "cash figures") {
		change := ordertest.Money(t, 0, 999)
		tendered := o.Total.Add(change).Add(ordertest.Money(t, 0, 1))
		o.Meta = order.MetaList{
			{Key: "_pos_cash_amount_tendered", Value: order.Value{Text: tendered.String()}},
			{Key: "_pos_cash_change", Value: order.Value{Text: change.String()}},
		}
	}
	if rapid.Bool().Draw(t, "a part in cash") {
		part := o.Total.Div(d("3")).Round(2)
		meta := order.MetaList{{Key: "date_paid_gmt", Value: order.Value{Text: "2026-01-01 10:00:00"}}}
		o.FeeLines = append(o.FeeLines, order.Charge{Name: "Part", Total: part.Neg(), Meta: meta})
		o.Total = o.Total.Sub(part)
	}
}

func drawReceipt(t *rapid.T, bundle *order.Bundle) *receipt.Data {
	side := rapid.SampledFrom([]string{"incl", "excl"}).Draw(t, "side")
	data, err := builder.Build(bundle, builder.Options{Store: &order.Store{TaxDisplay: side}})
	if err != nil {
		t.Fatal(err)
	}
	if fault := statementFault(data); fault != "" {
		t.Fatal(fault)
	}
	return data
}

func TestASoundOrderNeedsNoAdjustment(t *testing.T) {
	ordertest.Check(t, func(t *rapid.T) {
		bundle := ordertest.Draw(t, true).Bundle()
		if rapid.Bool().Draw(t, "coupon") {
			bundle.Coupons = []order.Coupon{{Code: "c", DiscountType: "percent", Amount: ordertest.Money(t, 100, 10_000)}}
			if err := coupon.Apply(bundle, "c", coupon.Options{}); err != nil {
				t.Fatal(err)
			}
		}
		drawPayment(t, &bundle.Order)
		data := drawReceipt(t, bundle)
		if len(data.Warnings) > 0 {
			t.Fatalf("%q: %s", data.Warnings, summary(data))
		}
		cents := d("0.01").Mul(decimal.NewFromInt(int64(len(data.Lines) + 2)))
		for _, group := range data.Statement.TaxTable {
			for _, tax := range group.Taxes {
				if !exact.Within(tax.Base.Mul(tax.Rate).Shift(-2), tax.Amount, cents) {
					t.Fatalf("%s%% of %s is not %s", tax.Rate, tax.Base, tax.Amount)
				}
			}
		}
	})
}

func TestAnyOrderAddsUp(t *testing.T) {
	ordertest.Check(t, func(t *rapid.T) {
		bundle := ordertest.Draw(t, true).Bundle()
		o := &bundle.Order
		o.FeeLines, o.CouponLines, o.GiftCards = make([]order.Charge, 1), make([]order.CouponLine, 1), make([]order.GiftCard, 1)
		drawPayment(t, o)
		line := &o.Lines[0]
		for _, figure := range []*decimal.Decimal{
			&o.Total, &o.TotalTax, &o.FeeLines[0].Total, &o.CouponLines[0].Discount, &o.GiftCards[0].Amount,
			&line.Subtotal, &line.SubtotalTax, &line.Total, &line.TotalTax, &line.Quantity, &line.Price,
		} {
			if rapid.Bool().Draw(t, "spoil") {
				*figure = ordertest.Money(t, -1_000_000, 1_000_000).Shift(-rapid.Int32Range(0, 4).Draw(t, "places"))
			}
		}
		if data := drawReceipt(t, bundle); hasRow(data, receipt.RowAdjustment) && len(data.Warnings) == 0 {
			t.Fatalf("an adjustment without a warning: %s", summary(data))
		}
	})
}

// TestStatements holds what users of other receipt tools reported about figures.
func TestStatements(t *testing.T) {
	const bike = `"prices_include_tax":true,"total":"402.30","total_tax":"69.82","discount_total":"36.94","discount_tax":"7.76",
		"line_items":[{"subtotal":"369.421488","subtotal_tax":"77.58","total":"332.479339","total_tax":"69.82"}],
		"coupon_lines":[{"code":"ten","discount":"36.94","discount_tax":"7.76"}]`
	const centOver = `"total":"27.60","total_tax":"4.41","line_items":[{"total":"21.18","total_tax":"4.02"}],"shipping_lines":[{"total":"2.02","total_tax":"0.38"}]`
	const pos = `"meta_data":[{"key":"_woocommerce_pos_data","value":{"price":16,"regular_price":18,"tax_status":"taxable"}}]`
	for _, c := range []struct{ name, order, side, want string }{
		{"a coupon in a tax-inclusive shop", bike, "", "447 = 447; discount -44.7; total 402.3; with tax 69.82; saved 44.7"},
		{"the same without tax", bike, "excl", "369.42 = 369.42; discount -36.94; tax 69.82; total 402.3; saved 36.94"},
		{
			"all rows on one tax basis", `"total":"103.50","total_tax":"13.50","line_items":[{"subtotal":100,"subtotal_tax":15,"total":90,"total_tax":13.5}],
			"coupon_lines":[{"code":"a","discount":10,"discount_tax":1.5}]`, "incl", "115 = 115; discount -11.5; total 103.5; with tax 13.5; saved 11.5",
		},
		{"a price cut is a saving", `"total":32,"line_items":[{"quantity":2,"total":32,` + pos + `}]`, "", "32 = 32; total 32; saved 4"},
		{
			"a legacy line with a coupon", `"total":14.4,"line_items":[{"subtotal":18,"total":14.4,` + pos + `}],"coupon_lines":[{"code":"ten","discount":1.6}]`,
			"", "16 = 16; discount -1.6; total 14.4; saved 3.6",
		},
		{"rows a cent over the total", centOver, "", "21.18 = 21.18; shipping 2.02; tax 4.41; rounding -0.01; total 27.6"},
		{"the same with tax", centOver, "incl", "25.2 = 25.2; shipping 2.4; total 27.6; with tax 4.41"},
		{
			"tax comes from the tax lines", `"total":"36.69","total_tax":"2.69","tax_lines":[{"tax_total":"2.69"}],"line_items":[{"total":15.5,"total_tax":1.23},
			{"total":1,"total_tax":0.08},{"total":4.25,"total_tax":0.33},{"total":12.4,"total_tax":0.97},{"total":0.85,"total_tax":0.06}]`,
			"", "15.5 + 1 + 4.25 + 12.4 + 0.85 = 34; tax 2.69; total 36.69",
		},
		{
			"two inclusive rates", `"prices_include_tax":true,"total":"4.50","total_tax":"0.69","line_items":[{"total":"3.813559","total_tax":"0.68",
			"taxes":[{"id":1,"total":"0.343220","subtotal":"0.343220"},{"id":2,"total":"0.343220","subtotal":"0.343220"}]}]`,
			"", "4.5 = 4.5; total 4.5; with tax 0.69",
		},
		{
			"lines exclude tax in an inclusive shop", `"prices_include_tax":true,"total":611,"total_tax":65.46,
			"line_items":[{"total":445.54,"total_tax":53.46}],"shipping_lines":[{"total":100,"total_tax":12}]`, "", "499 = 499; shipping 112; total 611; with tax 65.46",
		},
		{"tax without tax lines", `"total":2.21,"total_tax":0.21,"line_items":[{"total":2,"total_tax":0.21}]`, "", "2 = 2; tax 0.21; total 2.21"},
		{
			"a taxed negative fee", `"total":104.5,"total_tax":9.5,"line_items":[{"total":100,"total_tax":10}],"fee_lines":[{"total":-5,"total_tax":-0.5}]`,
			"incl", "110 = 110; fee -5.5; total 104.5; with tax 9.5",
		},
		{
			"an untaxed negative fee", `"total":105,"total_tax":10,"line_items":[{"total":100,"total_tax":10}],"fee_lines":[{"total":-5,"total_tax":0}]`,
			"incl", "110 = 110; fee -5; total 105; with tax 10",
		},
		{
			"gift cards", `"total":4,"line_items":[{"total":18}],"shipping_lines":[{"total":10}],"gift_cards":[{"code":"A","amount":20}],
			"pw_gift_cards_redeemed":[{"number":"B","amount":"4"}]`, "", "18 = 18; shipping 10; gift_card -20; gift_card -4; total 4",
		},
		{
			"store credit after tax", `"total":17,"total_tax":2,"discount_total":0,"line_items":[{"total":20,"total_tax":2}],
			"coupon_lines":[{"code":"x","discount":5,"discount_type":"smart_coupon"}]`, "", "20 = 20; discount -5; tax 2; total 17",
		},
		{"a discount without a coupon", `"total":8,"line_items":[{"subtotal":10,"total":8}]`, "", "10 = 10; discount -2; total 8; saved 2"},
		{"a raised price", `"total":12,"line_items":[{"subtotal":10,"total":12}]`, "", "12 = 12; total 12"},
		{"shipping without its line", `"total":14,"shipping_total":4,"line_items":[{"total":10}]`, "", "10 = 10; shipping 4; total 14"},
		{"a discount after tax, from 2015", `"total":10,"total_tax":2,"order_discount":2,"line_items":[{"total":10,"total_tax":2}]`, "", "10 = 10; discount -2; tax 2; total 10; saved 2"},
	} {
		data := build(t, "{"+c.order+"}", &order.Store{TaxDisplay: c.side})
		if got := summary(data); got != c.want || len(data.Warnings) > 0 {
			t.Errorf("%s:\n got %s %q\nwant %s", c.name, got, data.Warnings, c.want)
		}
	}
}

// One line and the total are two roundings, which with the comparison allow a cent and a half.
func TestRoundingExplainsOnlyWhatItCan(t *testing.T) {
	for total, want := range map[string]string{"10.01": "rounding 0.01", "9.99": "rounding -0.01", "10.02": "adjustment 0.02", "9.98": "adjustment -0.02"} {
		data := build(t, `{"total":`+total+`,"line_items":[{"total":10}]}`, nil)
		if !strings.Contains(summary(data), want) || (len(data.Warnings) > 0) != strings.HasPrefix(want, "adjustment") {
			t.Errorf("%s: got %s %q, want %s", total, summary(data), data.Warnings, want)
		}
	}
}
