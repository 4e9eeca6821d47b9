package pricing_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/builder/internal/ordertest"
	"github.com/receiptgen/receiptgen/builder/internal/pricing"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

var d = ordertest.D

func sale(members string) *pricing.Sale {
	return must.Get(pricing.ParseSale([]byte(`{"total": 100, `+members+`}`), nil))
}

func TestWhichRatesAnItemBears(t *testing.T) {
	const rates = `"tax_lines": [{"rate_id": 19, "rate_percent": 19}, {"rate_id": 7, "rate_percent": 7}, {"rate_id": 1, "rate_percent": 0}]`
	const padded = `,{"total": 80, "taxes": [{"id": 7, "total": 0}, {"id": 19, "total": 15.2}]}`
	for lines, want := range map[string]string{
		`{"total": 80, "taxes": [{"id": 19, "total": 15.2}, {"id": 7, "total": "0"}]}`:                                                     "[19]",
		`{"total": 80, "taxes": [{"id": 19, "total": ""}, {"id": 1, "total": "0"}]}`:                                                       "[1]",
		`{"total": 0, "subtotal": 80, "taxes": [{"id": 19, "total": 0, "subtotal": 0}, {"id": 7, "total": 0, "subtotal": 5.6}]}`:           "[7]",
		`{"total": 0, "subtotal": 80, "taxes": [{"id": 7, "total": 0}]}`:                                                                   "[7]",
		`{"total": 0.05, "taxes": [{"id": 19, "total": 0.01}, {"id": 7, "total": 0}]}`:                                                     "[19 7]",
		`{"total": 0.05, "taxes": [{"id": 1, "total": 0}, {"id": 7, "total": 0}]},{"total": 9, "taxes": [{"id": 7, "total": 1}]}` + padded: "[1]",
		`{"total": 0, "taxes": [{"id": 7, "total": 0}, {"id": 19, "total": 0}]}` + padded:                                                  "[19]",
	} {
		s := sale(rates + `, "line_items": [` + lines + `]`)
		var ids []int64
		for _, tax := range s.Borne(s.Lines[0].Taxes, s.Lines[0].Total, s.Lines[0].Subtotal) {
			ids = append(ids, tax.RateID)
		}
		if fmt.Sprint(ids) != want {
			t.Errorf("%s bears %v, want %s", lines, ids, want)
		}
	}
}

func TestTaxOnAndInside(t *testing.T) {
	rates := []pricing.Rate{{Percent: d("10"), Compound: true}, {Percent: d("5")}}
	if got := fmt.Sprint(pricing.TaxOn(d("100"), rates), pricing.TaxInside(d("115.5"), rates)); got != "[10.5 5] [10.5 5]" {
		t.Errorf("got %s", got)
	}
}

func TestDecimals(t *testing.T) {
	for _, c := range []struct {
		store           order.Store
		currency, total string
		want            int
	}{
		{order.Store{}, "JPY", "100", 0},
		{order.Store{}, "JPY", "100.5", 2},
		{order.Store{}, "USD", "14.399999999999999", 2},
		{order.Store{}, "USD", "1.2345", 4},
		{order.Store{Decimals: new(3)}, "USD", "1", 3},
		{order.Store{Decimals: new(0), Currency: "JPY"}, "USD", "1", 2},
	} {
		if got := pricing.DecimalsFor(&c.store, c.currency, d(c.total)); got != c.want {
			t.Errorf("%s %s has %d decimals, want %d", c.total, c.currency, got, c.want)
		}
	}
}

func TestACouponsTypeIsFoundWhereverItIsNoted(t *testing.T) {
	for line, want := range map[string]string{
		`"discount_type": "percent"`:                                                                      "percent",
		`"meta_data": [{"key": "coupon_info", "value": "[1,\"a\",null,5]"}]`:                              "fixed_cart",
		`"meta_data": [{"key": "coupon_info", "value": "[1,\"a\"]"}]`:                                     "",
		`"meta_data": [{"key": "coupon_data", "value": {"code": "a", "discount_type": "fixed_product"}}]`: "fixed_product",
		`"meta_data": [{"key": "coupon_data", "value": "[]"}]`:                                            "",
		`"code": "CREDIT"`: "smart_coupon",
	} {
		s := sale(`"meta_data": [{"key": "smart_coupons_contribution", "value": {"credit": 5}}], "coupon_lines": [{` + line + `}]`)
		if got := s.CouponType(&s.Order.CouponLines[0]); got != want {
			t.Errorf("%s gives %q, want %q", line, got, want)
		}
	}
}

func TestWhatALineSoldFor(t *testing.T) {
	pos := func(data string) string {
		return `, "meta_data": [{"key": "_woocommerce_pos_data", "value": {` + data + `}}]`
	}
	cut := pos(`"price": 16, "regular_price": 18, "tax_status": "taxable"`)
	for line, want := range map[string]string{
		`"total": 3.33, "price": 3.333333`:                                                           "3.333333 3.333333",
		`"subtotal": 4, "total": 3.33, "price": 3.333333`:                                            "4 4",
		`"subtotal": 18, "total": 14.4, "total_tax": 1.44` + cut:                                     "16 17.6 legacy",
		`"subtotal": 18, "subtotal_tax": 1.8, "total": 0` + cut:                                      "16 17.6 legacy",
		`"subtotal": 18, "total": 14.4, "taxes": [{"id": 1, "total": 2}]` + cut:                      "16 19.2 legacy",
		`"subtotal": 16, "total": 14.4` + cut:                                                        "16 16",
		`"total": 18` + pos(`"price": 16, "regular_price": 18`):                                      "18 18",
		`"total": 18` + pos(`"regular_price": 18, "tax_status": "none"`):                             "18 18",
		`"total": 1` + pos(`"price": 16, "tax_status": "none"`):                                      "1 1",
		`"total": 3.33` + pos(`"price": 3.334, "regular_price": 9, "tax_status": "none"`):            "3.334 3.334",
		`"total": 3.81, "subtotal_tax": 0.68, "taxes": [{"subtotal": 0.3432}, {"subtotal": 0.3432}]`: "3.81 4.4964",
		`"total": 3.81, "subtotal_tax": 0.69, "taxes": [{"subtotal": 0.34}, {"subtotal": 0.34}]`:     "3.81 4.5",
		`"total": 3.81, "subtotal_tax": 0.68, "taxes": [{"subtotal": 0.6832}]`:                       "3.81 4.49",
		`"total": 3.81, "subtotal_tax": 0.68, "taxes": [{"subtotal": 0.1432}, {"subtotal": 0.1432}]`: "3.81 4.49",
	} {
		s := sale(`"tax_lines": [{"rate_id": 1, "rate_percent": 20}], "line_items": [{` + line + `}]`)
		got := fmt.Sprint(s.Selling(&s.Lines[0]))
		if s.Lines[0].Legacy {
			got += " legacy"
		}
		if got != want {
			t.Errorf("%s:\n got %s\nwant %s", line, got, want)
		}
	}
}

func TestTheZoneThatTwoDatesImply(t *testing.T) {
	at := func(text string) order.Time { return must.Get(order.Value{Text: text}.Time()) }
	for dates, want := range map[[2]string]string{
		{"2026-03-04 16:00", "2026-03-04 10:30"}: "+05:30", {"2026-03-04T10:00:00-03:00", ""}: "-03:00",
		{"2026-03-04 16:00", ""}: "UTC", {"", ""}: "UTC", {"2026-03-06 16:00", "2026-03-04 10:30"}: "UTC",
	} {
		if got := pricing.ZoneBetween(at(dates[0]), at(dates[1]), time.UTC).String(); got != want {
			t.Errorf("%q imply %s, want %s", dates, got, want)
		}
	}
}
