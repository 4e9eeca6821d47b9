package order_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

func amountsOf(b *order.Bundle) (text string) {
	for _, line := range b.Order.Lines {
		text += fmt.Sprintf("%s→%s ", line.Subtotal, line.Total)
	}
	for _, shipping := range b.Order.ShippingLines {
		text += fmt.Sprintf("shipping tax %s ", shipping.TotalTax)
	}
	return text + "total " + b.Order.Total.String()
}

func TestWhatATrimmedReplyLeavesOutIsWorkedOut(t *testing.T) {
	for input, want := range map[string]string{
		`"total": 9, "line_items": [{"subtotal": 9}]`:                            "9→9 total 9",
		`"total": 8, "line_items": [{"subtotal": 9, "price": 4, "quantity": 2}]`: "9→8 total 8",
		`"total": 5, "line_items": [{"subtotal": 9}, {"total": 5}]`:              "9→0 5→5 total 5",
		`"total": 1, "shipping_tax": 1, "shipping_lines": [{}]`:                  "shipping tax 1 total 1",
		`"total": 1, "shipping_tax": 1, "shipping_lines": [{"taxes": [{}]}]`:     "shipping tax 0 total 1",
		`"total": 1, "order": 3`:                                                 "total 1",
		`"line_items": [{"subtotal": 9}]`:                                        "total: is missing",
		`"lines": [], "totals": {}`:                                              "this is receipt data, not an order",
		`"total": 1, "quantity": 1, "line_items": []`:                            "total 1",
		`"quantity": 1`: "it has neither",
		`"amount": 1`:   "it has neither",
		`"reason": 1`:   "it has neither",
		`"code": 1`:     "it has neither",
		`"message": 1`:  "it has neither",
		`"order": []`:   "a list of 0",
		`"order": {"a": {"amount": 1, "reason": 1}}`:                         "it has neither",
		`"total": 1, "fee_lines": [` + strings.Repeat("{},", 10_000) + `{}]`: "10001 entries are over the limit",
	} {
		bundle, err := order.Parse([]byte("{" + input + "}"))
		got := fmt.Sprint(err)
		if err == nil {
			got = amountsOf(bundle)
		}
		if !strings.Contains(got, want) {
			t.Errorf("%.80s: got %s, want %s", input, got, want)
		}
	}
}

func TestTheZerosOfABuiltOrder(t *testing.T) {
	nine := decimal.NewFromInt(9)
	free := []order.Line{{Subtotal: nine}}
	for _, c := range []struct {
		order order.Order
		want  string
	}{
		{order.Order{Lines: free, CouponLines: []order.CouponLine{{}}}, "9→0 total 0"},
		{order.Order{Lines: free, DiscountTotal: nine}, "9→0 total 0"},
		{order.Order{Lines: free, DiscountTotal: nine, Total: nine}, "9→9 total 9"},
		{order.Order{Lines: free}, "order.total: is missing"},
	} {
		bundle, err := (&order.Bundle{Order: c.order}).Completed()
		got := fmt.Sprint(err)
		if err == nil {
			got = amountsOf(bundle)
		}
		if got != c.want {
			t.Errorf("%+v: got %s, want %s", c.order, got, c.want)
		}
	}

	built := &order.Bundle{Order: order.Order{
		Total:    nine,
		TaxLines: []order.TaxLine{{RateID: 1}, {RateID: 2}, {RateID: 3}, {RateID: 4, TaxTotal: nine}, {RateID: 5, ShippingTaxTotal: nine}},
		Lines:    []order.Line{{Taxes: []order.Tax{{RateID: 1}, {RateID: 2, Total: nine}, {RateID: 3, Subtotal: nine}}}},
	}}
	for _, line := range must.Get(built.Completed()).Order.TaxLines {
		if isZeroRate := !exact.Absent(line.RatePercent); isZeroRate != (line.RateID == 1) {
			t.Errorf("rate %d is taken for 0%%: %v", line.RateID, isZeroRate)
		}
	}
}

func TestSpellingsOfADate(t *testing.T) {
	const none = "0001-01-01 00:00"
	for text, want := range map[string]string{
		`"0"`: none, `"0000-00-00 00:00:00"`: none, `"-0001-11-30T00:00:00"`: none, `1772620200000`: "2026-03-04 10:30",
		`{"date": "2026-03-04 10:30:00.000000"}`: "2026-03-04 10:30", `"04.03.2026"`: "2026-03-04 00:00", `"03/03/2026"`: "2026-03-03 00:00",
	} {
		var date order.Time
		if err := date.UnmarshalJSON([]byte(text)); err != nil || date.Clock.Format("2006-01-02 15:04") != want {
			t.Errorf("%s reads as %v, %v", text, date.Clock, err)
		}
	}
	if got := must.Get(order.Time{}.MarshalJSON()); string(got) != "null" {
		t.Errorf("no date is written as %s", got)
	}
}

func TestMetaAndItsValues(t *testing.T) {
	o := must.Get(order.Parse([]byte(`{"total": 0, "billing": {"number": 4, "neighborhood": "A"}, "meta_data": [
		{"key": "_billing_number", "value": 5}, {"key": "list", "value": ["a", "", ["b"]]}, {"key": "none", "value": false}]}`))).Order
	if got := fmt.Sprintf("%d %q %q", len(o.Meta), o.Meta.Text("list"), o.Meta.Get("none")); got != `4 "a, b" ""` {
		t.Errorf("got %s", got)
	}
	if coupons := must.Get(order.ParseCoupons([]byte(`{"coupons": [{"code": "a"}, {"code": "b"}]}`))); len(coupons) != 2 {
		t.Errorf("a bundle's coupons read as %v", coupons)
	}
}

func TestABundleThatIsNullOrIsLeftEarly(t *testing.T) {
	var bundle order.Bundle
	if err := bundle.UnmarshalJSON([]byte("null")); err != nil {
		t.Error(err)
	}
	for first, err := range order.Split(strings.NewReader(`[{"total": 1}, {"total": 2}]`)) {
		must.Do(err)
		bundle = *first
		break
	}
	if got := amountsOf(&bundle); got != "total 1" {
		t.Errorf("got %s", got)
	}
}

func TestOneStoreOverAnother(t *testing.T) {
	for locales, keepsLabels := range map[[2]string]bool{{"de_DE", "de_AT"}: true, {"de_DE", ""}: true, {"", "fr"}: true, {"de_DE", "fr"}: false} {
		own := order.Store{Locale: locales[0], POSLabels: map[string]string{"total": "Summe"}}
		if got := own.Override(&order.Store{Locale: locales[1]}); (got.POSLabels != nil) != keepsLabels {
			t.Errorf("%q: the labels are %v", locales, got.POSLabels)
		}
	}
	if store := must.Get(order.ParseStore([]byte("locale: order\ntheme: {accent: '#123'}"))); !store.OrderLanguage || store.Locale != "" {
		t.Errorf("the locale is %q", store.Locale)
	}
	const logo = "https://shop.example/a.png"
	bundle := must.Get(order.Parse([]byte(`{"order": {"total": 0}, "store": {"logo": "` + logo + `", "opening_hours": "Daily"}}`)))
	if store, _ := roundTrip(t, bundle.Store); store.Logo != logo || store.OpeningHours.Text != "Daily" {
		t.Errorf("got %q and %+v", store.Logo, store.OpeningHours)
	}
}

func TestWhatIsNoStore(t *testing.T) {
	for file, want := range map[string]string{
		`{"name": "A" "b"}`: "not valid JSON", `["A" "b"]`: "not valid JSON", "store: A": "store: unknown key",
		"bank: {iban: NL22ABNA}": "is not an IBAN", "bank: {iban: NL91ABNA04171643" + strings.Repeat("0", 98) + "}": "is not an IBAN",
		"bank: {iban: NL91ABNA04171643/0}": "is not an IBAN",
	} {
		if _, err := order.ParseStore([]byte(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", file, err, want)
		}
	}
}
