package coupon_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/receiptgen/receiptgen/builder/coupon"
	"github.com/receiptgen/receiptgen/builder/internal/ordertest"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

type (
	sale  = ordertest.Sale
	items = []ordertest.Item
)

var (
	d          = ordertest.D
	options    = coupon.Options{Now: time.Date(2026, 12, 1, 0, 0, 0, 0, time.UTC)}
	tenPercent = order.Coupon{Code: "c", DiscountType: "percent", Amount: d("10")}
)

// figures returns "subtotal→total" for each line, then the order's sums.
func figures(b *order.Bundle) (text string) {
	for _, line := range b.Order.Lines {
		text += fmt.Sprintf("%s→%s ", line.Subtotal.Round(2), line.Total.Round(2))
	}
	return text + fmt.Sprintf("discount %s tax %s total %s", b.Order.DiscountTotal, b.Order.TotalTax, b.Order.Total)
}

func TestApplyAndRemove(t *testing.T) {
	vat := []string{"21"}
	noSaleItems := tenPercent
	noSaleItems.ExcludeSaleItems = true
	for _, c := range []struct {
		name             string
		sale             sale
		coupon           order.Coupon
		applied, removed string
	}{
		{"a price cut", sale{Items: items{{Price: "16", Regular: "18"}}}, tenPercent, "16→14.4 discount 1.6 tax 0 total 14.4", "16→16 discount 0 tax 0 total 16"},
		{"a legacy price cut", sale{Items: items{{Price: "16", Regular: "18", Legacy: true}}}, tenPercent, "18→14.4 discount 1.6 tax 0 total 14.4", "18→16 discount 0 tax 0 total 16"},
		{
			"a cut line is on sale", sale{Items: items{{Price: "16", Regular: "18"}, {Price: "20", Regular: "20"}}}, noSaleItems,
			"16→16 20→18 discount 2 tax 0 total 34", "16→16 20→20 discount 0 tax 0 total 36",
		},
		{"a web order", sale{Rates: vat, Items: items{{Price: "18"}}}, noSaleItems, "18→16.2 discount 1.8 tax 3.4 total 19.6", "18→18 discount 0 tax 3.78 total 21.78"},
		{
			"with tax", sale{Incl: true, Rates: vat, Items: items{{Price: "447", Regular: "447"}}}, tenPercent,
			"369.42→332.48 discount 36.94 tax 69.82 total 402.3", "369.42→369.42 discount 0 tax 77.58 total 447",
		},
		{
			"with tax, cut", sale{Incl: true, Rates: vat, Items: items{{Price: "400", Regular: "447"}}}, tenPercent,
			"330.58→297.52 discount 33.06 tax 62.48 total 360", "330.58→330.58 discount 0 tax 69.42 total 400",
		},
		{
			"with tax, legacy", sale{Incl: true, Rates: vat, Items: items{{Price: "400", Regular: "447", Legacy: true}}}, tenPercent,
			"369.42→297.52 discount 33.06 tax 62.48 total 360", "369.42→330.58 discount 0 tax 69.42 total 400",
		},
		{
			"a fixed amount with tax", sale{Incl: true, Rates: []string{"10"}, Items: items{{Price: "100", Regular: "100"}}}, order.Coupon{Code: "c", Amount: d("10")},
			"90.91→81.82 discount 9.09 tax 8.18 total 90", "90.91→90.91 discount 0 tax 9.09 total 100",
		},
		{
			"a returned item stays", sale{Items: items{{Price: "80"}, {Price: "-25"}}}, tenPercent,
			"80→72 -25→-25 discount 8 tax 0 total 47", "80→80 -25→-25 discount 0 tax 0 total 55",
		},
		{
			"a billion", sale{Items: items{{Price: "2", Quantity: "1000000000"}}}, order.Coupon{Code: "c", Amount: d("9999999.99")},
			"2000000000→1990000000.01 discount 9999999.99 tax 0 total 1990000000.01", "2000000000→2000000000 discount 0 tax 0 total 2000000000",
		},
	} {
		b := c.sale.Bundle()
		b.Coupons = []order.Coupon{c.coupon}
		if err := coupon.Apply(b, "C", options); err != nil || figures(b) != c.applied {
			t.Errorf("%s, applied: got %s, %v; want %s", c.name, figures(b), err, c.applied)
		}
		if err := coupon.Remove(b, "c", options); err != nil || figures(b) != c.removed {
			t.Errorf("%s, removed: got %s, %v; want %s", c.name, figures(b), err, c.removed)
		}
	}
}

func TestEveryMixOfTaxAndPriceCut(t *testing.T) {
	for mix := range 8 {
		incl, exempt, price := mix&1 != 0, mix&2 != 0, []string{"447", "400"}[mix>>2]
		b := sale{Incl: incl, Rates: []string{"21"}, Items: items{{Price: price, Regular: "447", Exempt: exempt}}}.Bundle()
		b.Coupons = []order.Coupon{tenPercent}
		full := d(price)
		if !incl && !exempt {
			full = full.Mul(d("1.21"))
		}
		if err := coupon.Apply(b, "c", options); err != nil || !b.Order.Total.Equal(full.Mul(d("0.9")).Round(2)) || b.Order.TotalTax.IsZero() != exempt {
			t.Errorf("incl %v, exempt %v, at %s: applied, got %s, %v", incl, exempt, price, figures(b), err)
		}
		if err := coupon.Remove(b, "c", options); err != nil || !b.Order.Total.Equal(full) {
			t.Errorf("incl %v, exempt %v, at %s: removed, got %s, %v", incl, exempt, price, figures(b), err)
		}
	}
}

func TestRefusalsLeaveTheOrderAlone(t *testing.T) {
	for _, c := range []struct {
		definition string
		number     int
		reason     string
	}{
		{`"code":"cc"`, 105, `does not exist; did you mean "cc"?`},
		{`"status":"trash"`, 105, "does not exist"},
		{`"usage_limit":2,"usage_count":2`, 106, "usage limit of 2"},
		{`"usage_limit_per_user":1,"used_by":["Buyer@example.com"]`, 106, "for this customer"},
		{`"date_expires":"2026-11-30"`, 107, "expired at 2026-11-30T00:00:00Z"},
		{`"minimum_amount":"20"`, 108, "minimum spend of 20.00, and the order comes to 16.00"},
		{`"maximum_amount":"10"`, 112, "maximum spend of 10.00"},
		{`"product_ids":[9]`, 109, "not on the order"},
		{`"discount_type":"percent","exclude_sale_items":true`, 109, "applies to no line"},
		{`"exclude_sale_items":true`, 110, "excludes sale items"},
		{`"excluded_product_ids":[1]`, 113, "excludes a product"},
		{`"excluded_product_categories":[5]`, 114, "excludes the category"},
		{`"email_restrictions":["*@example.org"]`, 102, "other email addresses"},
		{`"discount_type":"bogo"`, 0, `discount_type "bogo" belongs to a plugin`},
	} {
		b := sale{Items: items{{Price: "16", Regular: "18"}}}.Bundle()
		b.Order.Billing.Email, b.Products = "buyer@example.com", []order.Product{{ID: 1, Categories: []order.Category{{ID: 6}}}}
		b.Categories = []order.Category{{ID: 6, Parent: 5}, {ID: 5, Parent: 6}}
		var err error
		if b.Coupons, err = order.ParseCoupons([]byte(`{"code":"c","amount":1,` + c.definition + `}`)); err != nil {
			t.Fatal(err)
		}
		before := figures(b)
		err = coupon.Apply(b, "c", options)
		refusal := &coupon.Refusal{}
		if errors.As(err, &refusal); err == nil || refusal.Number != c.number || !strings.Contains(err.Error(), c.reason) || figures(b) != before {
			t.Errorf("%s: got %v and %s", c.definition, err, figures(b))
		}
	}
}

func TestRatesAreNeverGuessed(t *testing.T) {
	for _, input := range []string{
		`{"total":12,"line_items":[{"total":10,"total_tax":2}]}`,
		`{"total":12,"line_items":[{"total":10,"taxes":[{"id":1,"total":2}]}],"tax_lines":[{"rate_id":1}]}`,
	} {
		b, err := order.Parse([]byte(input))
		if err != nil {
			t.Fatal(err)
		}
		b.Coupons = []order.Coupon{tenPercent}
		if err := coupon.Apply(b, "c", options); err == nil || !strings.HasPrefix(err.Error(), "line_items[0]: ") || !strings.Contains(err.Error(), "tax_rates") {
			t.Errorf("%s: got %v", input, err)
		}
	}
}

func TestTheMostSpecificRateWins(t *testing.T) {
	for postcode, want := range map[string]string{"12207": "0.72", "12350": "0.54", "90210": "0.36"} {
		b := sale{Items: items{{Price: "10", Regular: "10"}}}.Bundle()
		b.Coupons, b.Order.Billing = []order.Coupon{tenPercent}, order.Address{Country: "US", Postcode: postcode}
		b.TaxRates = []order.TaxRate{
			{ID: 1, Rate: d("4"), Country: "US"}, {ID: 2, Rate: d("8"), Country: "US", Postcodes: []string{"122*"}},
			{ID: 3, Rate: d("6"), Country: "US", Postcode: "12300...12399"}, {ID: 4, Rate: d("50"), Country: "CA"}, {ID: 5, Rate: d("50"), Class: "luxury"},
		}
		if err := coupon.Apply(b, "c", options); err != nil || b.Order.TotalTax.String() != want || len(b.Order.TaxLines) != 1 {
			t.Errorf("%s: got %s, %v; want tax %s", postcode, figures(b), err, want)
		}
	}
}

func TestApplyThenRemoveRestoresTheOrder(t *testing.T) {
	ordertest.Check(t, func(t *rapid.T) {
		b := ordertest.Draw(t, false).Bundle()
		b.Store.SequentialDiscounts = new(rapid.Bool().Draw(t, "sequential"))
		before, codes := figures(b), []string{"a", "b", "c"}
		for _, code := range codes {
			b.Coupons = append(b.Coupons, order.Coupon{
				Code: code, Amount: ordertest.Money(t, 0, 15_000), LimitUsageToXItems: rapid.IntRange(0, 3).Draw(t, "limit"),
				DiscountType: rapid.SampledFrom([]string{"percent", "fixed_cart", "fixed_product"}).Draw(t, "type"),
			})
			if err := coupon.Apply(b, code, options); err != nil {
				t.Fatal(err)
			}
			for _, line := range b.Order.Lines {
				if line.Total.IsNegative() || line.TotalTax.IsNegative() || line.Total.GreaterThan(line.Subtotal) {
					t.Fatalf("a line is out of range: %s", figures(b))
				}
			}
		}
		for _, code := range rapid.Permutation(codes).Draw(t, "removal") {
			if err := coupon.Remove(b, code, options); err != nil {
				t.Fatal(err)
			}
		}
		if figures(b) != before {
			t.Fatalf("got %s, want %s", figures(b), before)
		}
	})
}

func BenchmarkQuantity(b *testing.B) {
	for _, quantity := range []string{"1", "1000000000"} {
		b.Run(quantity, func(b *testing.B) {
			for b.Loop() {
				bundle := sale{Items: items{{Price: "20", Quantity: quantity}}}.Bundle()
				bundle.Coupons = []order.Coupon{{Code: "c", Amount: d("9999999.99")}}
				if err := coupon.Apply(bundle, "c", options); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func ExampleOptions_isOnSale() {
	bundle, _ := order.Parse([]byte(`{
		"order": {"total": "16", "line_items": [{"total": "16", "meta_data": [
			{"key": "_woocommerce_pos_data", "value": {"price": "16", "regular_price": "18", "tax_status": "none"}}]}]},
		"coupons": [{"code": "ten", "discount_type": "percent", "amount": "10", "exclude_sale_items": true}]}`))

	fmt.Println(coupon.Apply(bundle, "ten", coupon.Options{}))

	onlyTheCatalogue := func(item coupon.Item) bool { return item.ProductOnSale }
	fmt.Println(coupon.Apply(bundle, "ten", coupon.Options{IsOnSale: onlyTheCatalogue}), bundle.Order.Total)
	// Output:
	// coupon "ten" applies to no line of the order: each is on sale or excluded (WooCommerce error 109)
	// <nil> 14.4
}

func TestEachLimitHoldsAtItsVeryEdge(t *testing.T) {
	for definition, isAccepted := range map[string]bool{
		`"minimum_amount":"16"`: true, `"minimum_amount":"16.01"`: false,
		`"maximum_amount":"16"`: true, `"maximum_amount":"15.99"`: false,
		`"usage_limit":2,"usage_count":1`: true, `"usage_limit":2,"usage_count":2`: false,
		`"date_expires_gmt":"2026-12-01T00:00:00"`: true, `"date_expires_gmt":"2026-11-30T23:59:59"`: false,
	} {
		b := sale{Items: items{{Price: "16"}}}.Bundle()
		b.Coupons = must.Get(order.ParseCoupons([]byte(`{"code":"c","amount":1,` + definition + `}`)))
		if err := coupon.Apply(b, "c", options); (err == nil) != isAccepted {
			t.Errorf("%s: got %v", definition, err)
		}
	}
}

// The line was sold at 10%. The shop's table, where it applies, says 20%.
func TestWhichRateOfTheShopsTableApplies(t *testing.T) {
	for _, c := range []struct{ postcodes, postcode, exempt, tax string }{
		{"12200...12299", "12200", "no", "18"}, {"12200...12299", "12299", "no", "18"},
		{"12200...12299", "12199", "no", "9"}, {"12200...12299", "12300", "no", "9"}, {"12200...12299", "122000", "no", "9"},
		{"122*", "12207", "no", "18"}, {"122*", "13207", "no", "9"}, {"bs1 4dj", "BS14DJ", "no", "18"},
		{"12207", "12207", "yes", "9"},
	} {
		b := sale{Rates: []string{"10"}, Items: items{{Price: "100", Regular: "100"}}}.Bundle()
		b.Coupons = []order.Coupon{tenPercent}
		b.TaxRates = []order.TaxRate{{ID: 7, Country: "US", Postcodes: []string{c.postcodes}, Rate: d("20")}}
		b.Order.Billing = order.Address{Country: "US", Postcode: c.postcode}
		b.Order.Meta = order.MetaList{{Key: "is_vat_exempt", Value: order.Value{Text: c.exempt}}}
		if err := coupon.Apply(b, "c", options); err != nil || b.Order.TotalTax.String() != c.tax {
			t.Errorf("%+v: got %s, %v", c, figures(b), err)
		}
	}
}

func TestABuiltOrderIsCompletedLikeAParsedOne(t *testing.T) {
	line := order.Line{Total: d("10")}
	free := order.Line{Subtotal: d("5"), Total: decimal.Zero}
	for want, lines := range map[string][]order.Line{"9": {line}, "13.5": {line, free}} {
		b := &order.Bundle{Order: order.Order{Total: d("10"), Lines: lines}, Coupons: []order.Coupon{tenPercent}}
		if err := coupon.Apply(b, "c", options); err != nil || b.Order.Total.String() != want {
			t.Errorf("got %s, %v; want a total of %s", figures(b), err, want)
		}
	}
}
