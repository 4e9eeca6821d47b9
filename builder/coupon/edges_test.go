package coupon_test

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/builder/coupon"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

const (
	tea      = `{"id": 1, "product_id": 5, "total": 100}`
	taxedTea = `{"id": 1, "total": 100, "total_tax": 20, "taxes": [{"id": 1, "total": 20, "subtotal": 20}]}`
	rates    = `"tax_lines": [{"rate_id": 1, "rate_percent": 20}, {"rate_id": 2, "rate_percent": 10}]`
	percent  = `"discount_type": "percent", "amount": 10`
)

// applied returns what the coupon c does to an order: its totals, or the refusal.
func applied(orderMembers, definition, rest string) string {
	input := `{"order": {"total": 0, ` + orderMembers + `}, "coupons": [{"code": "c", ` + definition + `}` + cmp.Or(rest, "]") + `}`
	bundle := must.Get(order.Parse([]byte(input)))
	if err := coupon.Apply(bundle, "c", options); err != nil {
		return err.Error()
	}
	return figures(bundle)
}

func TestOrdersAtTheEdges(t *testing.T) {
	lines := func(list ...string) string { return rates + `, "line_items": [` + strings.Join(list, ",") + `]` }
	fee := func(members string) string { return lines(taxedTea) + `, "fee_lines": [{` + members + `}]` }
	earlier := func(members string) string {
		return lines(tea) + `, "coupon_lines": [{"code": "e", "discount": 5` + members + `}]`
	}
	noted := func(amount string) string {
		return earlier(`, "meta_data": [{"key": "coupon_info", "value": "[1,\"e\",null,` + amount + `]"}]`)
	}
	const oncePerUser = percent + `, "usage_limit_per_user": 1, "used_by": `
	for _, c := range []struct{ name, order, definition, rest, want string }{
		{"a draft", lines(tea), `"status": "draft"`, "", "does not exist"},
		{"on it already", `"coupon_lines": [{"code": "C"}]`, percent, "", `coupon "c" is already on the order$`},
		{"used by the account", lines(tea) + `, "customer_id": 3`, oncePerUser + `[3]`, "", "for this customer"},
		{"used by the address", lines(tea) + `, "billing": {"email": "a@example.com"}`, oncePerUser + `["A@example.com"]`, "", "for this customer"},
		{"used by others", lines(tea) + `, "customer_id": 3, "billing": {"email": "a@example.com"}`, oncePerUser + `[4, "b@example.com"]`, "", "total 90"},
		{"used by other guests", lines(tea), oncePerUser + `[0, ""]`, "", "total 90"},
		{"for any address, without one", lines(tea), percent + `, "email_restrictions": ["*"]`, "", "other email addresses"},
		{"only a return", lines(`{"quantity": -1, "total": -5}`), percent, "", "total -5"},
		{"a line of no quantity", lines(tea, `{"quantity": 0, "total": 50}`), `"amount": 150`, "", "100→0 50→50"},
		{"expiry in the shop's zone", lines(tea), percent + `, "date_expires": "2026-12-01T05:00:00"`, `], "store": {"timezone": "+09:00"}`, "expired"},
		{"a regular price alone is no cut", lines(`{"total": 100, "meta_data": [{"key": "_woocommerce_pos_data", "value": {"regular_price": 100}}]}`),
			percent + `, "exclude_sale_items": true`, "", "total 90"},
		{"no category is not category 0", lines(tea), percent + `, "excluded_product_categories": [0]`, `], "products": [{"id": 5, "categories": [{"id": 2}]}]`, "total 90"},
		{"a custom product is not product 0", lines(`{"total": 100}`), percent + `, "exclude_sale_items": true`, `], "products": [{"on_sale": true}]`, "total 90"},
		{"a limit on items", lines(`{"quantity": 2, "total": 10}`), `"discount_type": "fixed_product", "amount": 8, "limit_usage_to_x_items": 1`, "", "10→5"},
		{"shipping without lines", lines(tea) + `, "shipping_total": 5, "shipping_tax": 1`, percent, "", "total 96"},
		{"shipping tax in its lines alone", lines(tea) + `, "shipping_lines": [{"total": 5, "total_tax": 1}]`, percent, "", "total 96"},
		{"a gift card", lines(tea) + `, "gift_cards": [{"amount": 30}]`, percent, "", "total 60"},
		{"another line's rate", lines(`{"total": 100, "taxes": [{"id": 1, "total": 20}, {"id": 2, "total": "0"}]}`), percent, "", "tax 18 total 108"},
		{"taxes without their sum", lines(`{"total": 100, "subtotal_tax": 0, "taxes": [{"id": 1, "total": 20}]}`), percent, "", "tax 18"},
		{"a fee's tax without its rates", fee(`"total": 10, "total_tax": 2`), percent, "", "tax 20 total 120"},
		{"a part payment", fee(`"total": -10, "meta_data": [{"key": "date_paid_gmt", "value": 1}]`), percent, "", "tax 18 total 98"},
		{"a wallet", fee(`"total": -10, "meta_data": [{"key": "_legacy_fee_key", "value": "_via_wallet_partial_payment"}]`), percent, "", "tax 18 total 98"},
		{"a voucher", fee(`"total": -10, "name": "Voucher"`), percent, `], "store": {"payment_fees": "Voucher"}`, "tax 18 total 98"},
		{"a negative fee on the web", fee(`"total": -10, "tax_status": "none"`), percent, "", "tax 16 total 96"},
		{"one at the till", fee(`"total": -10, "tax_status": "none"`) + `, "created_via": "woocommerce-pos"`, percent, "", "tax 18 total 98"},
		{"one beside a return", lines(taxedTea, `{"quantity": -1, "total": -50}`) + `, "fee_lines": [{"total": -10}]`, percent, "", "tax 16 total 46"},
		{"one over classes that share a rate", lines(taxedTea, `{"total": 100, "taxes": [{"id": 1, "total": 20}, {"id": 2, "total": 10}]}`) +
			`, "fee_lines": [{"total": -0.05}]`, percent, "", "tax 44.99 total 224.94"},
		{"an earlier coupon as it is defined", earlier(""), `"amount": 1`, `, {"code": "e", "amount": 7}]`, "total 92"},
		{"as it was noted", noted("6"), `"amount": 1`, "", "total 93"},
		{"noted, and changed since", noted("6"), `"amount": 1`, `, {"code": "e", "amount": 7}]`, "total 92"},
		{"earlier store credit", earlier(`, "discount_type": "smart_coupon"`), `"amount": 1`, "", "smart_coupon"},
	} {
		if got := applied(c.order, c.definition, c.rest); !regexp.MustCompile(c.want).MatchString(got) {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
	if err := coupon.Apply(&order.Bundle{}, "c", options); err == nil || !strings.Contains(err.Error(), "no coupon definitions") {
		t.Errorf("without definitions: %v", err)
	}
}

func TestWhereAnOrderIsTaxed(t *testing.T) {
	const table = `, "tax_rates": [{"id": 1, "rate": 20}, {"id": 2, "rate": 10, "country": "US"}, {"id": 3, "rate": 30, "country": "US", "state": "OH"},
		{"id": 4, "rate": 40, "country": "FR", "cities": ["Nice", " Lyon"], "city": "Paris"}]`
	const both = `"billing": {"country": "US", "state": "oh"}, "shipping": {"country": "FR", "city": "lyon"}`
	for _, c := range []struct{ places, store, want string }{
		{both, ``, "tax 36"},
		{both, `"tax_based_on": "billing"`, "tax 27"},
		{both, `"tax_based_on": "base", "store_country": "US:CA"`, "tax 9"},
		{both, `"calc_taxes": "no"`, "tax 4.5"},
		{`"billing": {"country": "FR", "city": "Paris"}`, ``, "tax 18"},
		{`"id": 1`, `"store_country": "US"`, "tax 9"},
		{`"id": 1`, ``, "tax 4.5"},
	} {
		members := c.places + `, "tax_lines": [{"rate_id": 9, "rate_percent": 5}], "line_items": [{"total": 100, "taxes": [{"id": 9, "total": 5}]}]`
		if got := applied(members, percent, `], "store": {`+c.store+`}`+table); !strings.Contains(got, c.want+" ") {
			t.Errorf("%s in {%s}: got %s, want %s", c.places, c.store, got, c.want)
		}
	}
}

func TestWhatACouponLeavesOnTheOrder(t *testing.T) {
	bundle := sale{Rates: []string{"20"}, Items: items{{Price: "16", Regular: "18", Legacy: true}}}.Bundle()
	bundle.Coupons = []order.Coupon{tenPercent}
	must.Do(coupon.Apply(bundle, "c", options))
	got := fmt.Sprint(bundle.Order.CouponLines[0].Meta.Get("coupon_info"), " ", bundle.Order.Lines[0].Taxes)
	if got != `[0,"c","percent",10] [{1 2.88 3.6}]` {
		t.Errorf("got %s", got)
	}
}
