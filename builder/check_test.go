package builder_test

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/builder/coupon"
	"github.com/receiptgen/receiptgen/builder/internal/ordertest"
	"github.com/receiptgen/receiptgen/builder/order"
)

var d = ordertest.D

func TestCheck(t *testing.T) {
	for want, spoil := range map[string]func(o *order.Order){
		"": func(*order.Order) {},
		"total: is 400.01, but the sum of lines, fees, shipping and tax is 400.00 (rounding)": func(o *order.Order) { o.Total = d("400.01") },
		"total: is 410.00, but the sum of lines, fees, shipping and tax is 400.00":            func(o *order.Order) { o.Total = d("410") },
		"total_tax: is 69.42, but the sum of tax_lines is 60.00":                              func(o *order.Order) { o.TaxLines[0].TaxTotal = d("60") },
		"line_items[0].total_tax: is 69.42, but the tax on its total at its rates is 29.75":   func(o *order.Order) { o.TaxLines[0].RatePercent = d("9") },
		"discount_total: is 0.00, but the sum of coupon_lines is 5.00":                        func(o *order.Order) { o.CouponLines = []order.CouponLine{{Code: "a", Discount: d("5")}} },
		"discount_total: is 3.00, but the lines' subtotal less their total is 0.00":           func(o *order.Order) { o.DiscountTotal = d("3") },
		"line_items[0].subtotal: is 400.00, but a tax-inclusive price was stored as tax-exclusive: without tax, its POS price × quantity is 330.58": func(o *order.Order) {
			*o = ordertest.Sale{Rates: []string{"21"}, Items: []ordertest.Item{{Price: "400", Regular: "447"}}}.Bundle().Order
			o.PricesIncludeTax = new(true)
		},
	} {
		bundle := ordertest.Sale{Incl: true, Rates: []string{"21"}, Items: []ordertest.Item{{Price: "400", Regular: "447"}}}.Bundle()
		spoil(&bundle.Order)
		var got []string
		for _, finding := range builder.Check(bundle, builder.Options{}) {
			if got = append(got, finding.String()); finding.Rounding {
				got = append(got, "(rounding)")
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("got %q\nwant %q", got, want)
		}
	}
}

func TestMigrateGivesTheOrderThat190WouldHaveStored(t *testing.T) {
	ordertest.Check(t, func(t *rapid.T) {
		sale := ordertest.Draw(t, true)
		old := sale.Bundle()
		for i := range sale.Items {
			sale.Items[i].Legacy = false
		}
		modern := sale.Bundle()
		if rapid.Bool().Draw(t, "coupon") {
			for _, bundle := range []*order.Bundle{old, modern} {
				bundle.Coupons = []order.Coupon{{Code: "ten", DiscountType: "percent", Amount: d("10")}}
				if err := coupon.Apply(bundle, "ten", coupon.Options{}); err != nil {
					t.Fatal(err)
				}
			}
		}
		total, tax := old.Order.Total, old.Order.TotalTax
		builder.Migrate(old, builder.Options{})
		if !old.Order.Total.Equal(total) || !old.Order.TotalTax.Equal(tax) {
			t.Fatalf("the total went from %s to %s, and the tax from %s to %s", total, old.Order.Total, tax, old.Order.TotalTax)
		}
		for i, line := range old.Order.Lines {
			if want := modern.Order.Lines[i].Subtotal; !line.Subtotal.Round(3).Sub(want.Round(3)).Abs().LessThan(d("0.002")) {
				t.Fatalf("line %d has the subtotal %s, want %s", i, line.Subtotal, want)
			}
		}
		if again := builder.Migrate(old, builder.Options{}); again != 0 {
			t.Fatalf("a second run changed %d lines", again)
		}
		for _, finding := range builder.Check(old, builder.Options{}) {
			if !finding.Rounding {
				t.Fatal(finding)
			}
		}
	})
}
