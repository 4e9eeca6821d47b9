package builder_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"golang.org/x/text/encoding/unicode"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

func TestLanguagesAndLabels(t *testing.T) {
	const own = "locale: order\nlabels: {total: Own}"
	checkExamples(t, []example{
		{"the order's language", `"total": 0, "lang": "de"`, own, want{"i18n.invoice": "Rechnung"}},
		{"which is the shop's", `"total": 0, "lang": "en"`, own, want{"i18n.total": "Own"}},
		{"which is unknown", `"total": 0, "lang": "xx"`, own, want{"i18n.total": "Own"}},
		{"a locale with the shop's own labels", `"total": 0`, "locale: fi\nlabels: {total: Yhteensä}", want{"warnings": ""}},
		{"WCPOS's labels", `"total": 0`, "receipt_i18n: {included_tax: With tax, total: ''}", want{"i18n.tax_included": "With tax", "i18n.total": "Total"}},
		{"a label that repeats ours", `"total": 0`, "labels: {included_tax: Includes}", want{"i18n.tax_included": "Tax included"}},
		{"two languages", `"total": 0`, "second_locale: de\nlabels: {invoice: Bill / Rechnung}",
			want{"i18n.cash": "Cash / Bar", "i18n.status": "Status", "i18n.invoice": "Bill / Rechnung"}},
		{"Arabic", `"total": 1, "currency": "AED"`, "locale: ar", want{"presentation_hints.direction": "rtl", "presentation_hints.currency_symbol": "د.إ"}},
		{"letters after the amount", `"total": 1, "currency": "SEK"`, "locale: sv", want{"statement.total_display": "1,00 kr"}},
		{"the same separator twice", `"total": 1000`, "price_thousand_sep: ','\nprice_decimal_sep: ','", want{"presentation_hints.price_decimal_separator": ","}},
		{"a date after the clocks changed", `"total": 0, "date_created": "2026-03-01T11:00:00", "date_created_gmt": "2026-03-01T10:00:00",
			"date_paid": "2026-04-01T12:00:00", "date_paid_gmt": "2026-04-01T10:00:00"`, "", want{"order.paid.iso": "2026-04-01T12:00:00+02:00"}},
	})
}

func TestTheShopAndItsPeople(t *testing.T) {
	transfer := func(total, store, code string) example {
		return example{store, `"currency": "EUR", "total": ` + total, store, want{"statement.epc_code": code}}
	}
	const bank = "bank: {iban: NL91ABNA0417164300, bic: abna nl 2a}"
	checkExamples(t, []example{
		{"a shop", `"total": 0`, "store_city: York\nopening_hours: Daily\nname: S\nbank: {account: '1'}\ntheme: {accent: '#123', font: a.ttf}", want{
			"store.address_lines": `["York"]`, "store.opening_hours": "Daily", "store.bank.holder": "S", "theme.accent": "#112233", "theme.font": "receipt-theme"}},
		transfer("1", "name: S\n"+bank, `~SCT\nABNANL2A\nS`),
		transfer("1", bank, ""),
		transfer("1", "bank: {holder: S}", ""),
		transfer("1.005", "name: S\n"+bank, ""),
		transfer("1000000000", "name: S\n"+bank, ""),
		{"a code too long", `"currency": "EUR", "total": 1, "number": "` + strings.Repeat("é", 140) + `"`, "name: S\n" + bank, want{"statement.epc_code": ""}},
		{"an account without a name", `"total": 0, "customer_id": 3`, "", want{"customer.is_guest": "false"}},
		{"the cashier", `"order": {"total": 0, "refunds": [{}], ` + meta("_pos_user", "2") + `}, "users": [{"name": "Nobody"}, {"id": 1, "name": "One"}, {"id": 2, "name": "Two"}]`, "",
			want{"cashier.name": "Two", "refunds.0.refunded_by_name": ""}},
		{"tax numbers", `"total": 0, "billing": {"country": "SA"}, ` + meta("_vat_number", `"GB1"`, "_vat_id", `"3"`, "_billing_vat", `" "`, "_billing_cf", `"DE2"`), "",
			want{"customer.tax_ids.0.type": "gb_vat", "customer.tax_ids.1.type": "sa_vat", "customer.tax_ids.2.country": "SA"}},
		{"a description that is the code", `"order": {"total": 0, "coupon_lines": [{"code": "ten"}]}, "coupons": [{"code": "ten", "description": "TEN"}]`, "",
			want{"discounts.0.label": "ten"}},
		{"fiscal data", `"order": {"total": 0}, "fiscal": {"hash": "h"}`, "", want{"fiscal.hash": "h"}},
		{"a rate's own label", `"order": {"total": 120, ` + vat + `}, "tax_rates": [{"id": 1, "name": "New"}]`, "", want{"lines.0.taxes.0.label": "VAT"}},
		{"a refund's lines without its date", `"total": 1, "refunds": [{"line_items": [{}]}]`, "", want{"refunds.0.is_summary": "false"}},
		{"a return has no unit price", `"total": -4, "line_items": [{"quantity": -2, "total": -4}]`, "", want{"lines.0.unit_price": "0"}},
	})
}

func TestRowsAndRounding(t *testing.T) {
	pos := func(price, regular, status string) string {
		return meta("_woocommerce_pos_data", fmt.Sprintf(`{"price": %s, "regular_price": %s, "tax_status": %q}`, price, regular, status))
	}
	twoRates := func(totalTax string) string {
		return `"total": 0, "total_tax": ` + totalTax + `, "tax_lines": [{"rate_id": 1, "label": "A", "tax_total": 1}, {"rate_id": 2, "label": "B", "tax_total": 2}]`
	}
	const withoutTax = "prices_include_tax: yes\ntax_display_cart: excl"
	checkExamples(t, []example{
		{"tax by rate", twoRates("3"), "", want{"statement.rows.1.label": "B"}},
		{"tax as one", twoRates("3"), "tax_total_display: single", want{"statement.rows.0.amount": "3"}},
		{"one rate keeps its name", `"total": 120, ` + vat, "tax_total_display: single", want{"statement.rows.0.label": "VAT"}},
		{"rates that miss the tax", twoRates("5"), "", want{"statement.rows.0.amount": "5"}},
		{"a cent of tax without a rate", `"total": 0.01, "total_tax": 0.01`, "", want{"statement.rows.0.kind": "tax"}},
		{"free shipping has its row", `"total": 0, "shipping_lines": [{"total": 0}]`, "", want{"statement.sale_rows.0.kind": "shipping"}},
		{"credit after tax beside an unexplained discount", `"total": 60, "line_items": [{"subtotal": 100, "total": 90}], "coupon_lines": [{"code": "c", "discount": 30, "discount_type": "smart_coupon"}]`, "",
			want{"statement.rows.1.kind": "discount", "statement.rows.1.amount": "-10"}},
		{"an old discount beside one", `"total": 60, "order_discount": 30, "line_items": [{"subtotal": 100, "total": 90}]`, "",
			want{"statement.rows.1.kind": "discount", "statement.rows.1.amount": "-10"}},
		{"credit before tax beside a coupon", `"total": 60, "line_items": [{"subtotal": 100, "total": 60}], "coupon_lines": [{"code": "x", "discount": 40}, {"code": "c", "discount": 30, "discount_type": "smart_coupon"}]`, "",
			want{"statement.rows.1.is_payment": "true"}},
		{"a discount is not rounded away", `"total": 10, "line_items": [{"subtotal": 10, "total": 9.99}]`, "", want{"statement.rows.0.amount": "-0.01", "statement.rows.1.kind": "rounding"}},
		{"derived prices round down", `"total": 2.01, "line_items": [{"total": 1.005, "total_tax": 0.2}, {"total": 1.006, "total_tax": 0.2}], "total_tax": 0`, withoutTax,
			want{"statement.lines.0.unit_price": "1", "statement.lines.1.amount": "1.01"}},
		{"but no further", `"total": 1.99, "line_items": [{"total": 1.005, "total_tax": 0.2}, {"total": 1, "total_tax": 0.2}], "total_tax": 0`, withoutTax,
			want{"statement.lines.1.amount": "1", "statement.rows.0.amount": "-0.01"}},
		{"a shelf price does not", `"total": 1, "line_items": [{"total": 1.005}]`, "", want{"statement.lines.0.amount": "1.01"}},
		{"nor one without tax", `"total": 1, "line_items": [{"total": 1.005}]`, withoutTax, want{"statement.lines.0.amount": "1.01"}},
		{"nor one with tax added", `"total": 1.2, "line_items": [{"total": 1.005, "total_tax": 0.2}], "total_tax": 0.2`, "tax_display_cart: incl", want{"statement.lines.0.amount": "1.21"}},
		{"a cent of rounding is in the table", `"total": 120, ` + strings.Replace(vat, `"total": 100`, `"total": 100.01`, 1) + `, "currency": "EUR"`, "",
			want{"statement.tax_totals.gross": "120"}},
		{"a free line keeps its group", `"total": 120, ` + strings.TrimSuffix(vat, "]") + `, {"total": 0}], "fee_lines": [{"total": 0}]`, "", want{"statement.lines.1.tax_mark": "B"}},
		{"a price edited since the till", `"total": 12, "line_items": [{"total": 10, "total_tax": 2, ` + pos("9", "20", "taxable") + `}]`, "tax_display_cart: incl",
			want{"statement.lines.0.savings": "0"}},
		{"a legacy cut with no coupon", `"total": 16, "line_items": [{"subtotal": 18, "total": 18, ` + pos("16", "18", "none") + `}]`, "",
			want{"statement.lines.0.amount": "18", "lines.0.savings_in_discounts": "false"}},
		{"a legacy raise", `"total": 20, "line_items": [{"subtotal": 18, "total": 18, ` + pos("20", "18", "none") + `}]`, "",
			want{"statement.rows.0.kind": "discount", "lines.0.savings_in_discounts": "false"}},
		{"an untaxed line of nothing", `"total": 0, "line_items": [{"total": 0, ` + pos("0", "5", "none") + `}]`, "", want{"lines.0.regular_price_incl": "5"}},
		{"a price that cannot be scaled", `"total": 0, "line_items": [{"total": 0, "quantity": 0, ` + pos("5", "0", "taxable") + `}]`, "", want{"lines.0.unit_savings_incl": "null"}},
		{"the check's words", `"total": 5, "shipping_total": 4, "shipping_lines": [{"total": 5}]`, "", want{"warnings": "~shipping_total: is 4.00"}},
		{"a fee's tax", `"total": 135, "fee_lines": [{"total": 10, "total_tax": 5, "taxes": [{"id": 1, "total": 5}]}], "total_tax": 25, "line_items": [{"total": 100, "total_tax": 20}],
			"tax_lines": [{"rate_id": 1, "rate_percent": 20, "tax_total": 25}]`, "", want{"warnings": "~fee_lines[0].total_tax: is 5.00"}},
		{"only a total is rounded to coins", `"total": 1, "currency": "DKK", "shipping_total": 1, "shipping_lines": [{"total": 0.8}]`, "", want{"warnings": "~shipping_total"}},
	})
}

func TestFinishedReceiptData(t *testing.T) {
	const totals = `"totals": {"total": 10}, "lines": [{"name": "Tea", "qty": 1, "line_subtotal": 10, "line_total": 10}], `
	const lines = `"lines": [{"name": "Tea", "qty": 1, "amount": 10, "options": [{"key": "Bow", "value": "Red +$1"}]}], "subtotal": 10, "total": 10`
	statement := func(members string) string { return totals + `"statement": {` + members + `}` }
	const stale = "~no longer agrees"
	checkExamples(t, []example{
		{"its own format", totals + `"i18n": {"total": "Own"}, "presentation_hints": {"price_thousand_separator": "'", "price_num_decimals": 3}, "store": {"logo": "https://shop.example/a.png"}`, "",
			want{"presentation_hints.price_thousand_separator": "'", "totals.total_display": "$10.000", "i18n.total": "Own", "warnings": ""}},
		{"the same display of tax", totals + `"tax": {"display": "incl"}`, "tax_display_cart: incl", want{"warnings": ""}},
		{"no display of tax", totals + `"id": 1`, "tax_display_cart: incl", want{"warnings": ""}},
		{"what WCPOS leaves out", totals + `"order": {"created": {"date_ymd": "2026-01-02"}}, "shipping": [{"label": "Post"}], "refunds": [{"lines": [{}]}],
			"customer": {"name": "Guest", "tax_id": "1", "tax_ids": [{"value": "2"}]}`, "",
			want{"delivery.method": "Post", "order.created.iso": "2026-01-02", "refunds.0.is_summary": "false", "customer.is_guest": "true", "customer.tax_id": "1"}},
		{"a guest by its flag", totals + `"customer": {"is_guest": true}`, "", want{"customer.is_guest": "true"}},
		{"an account called Guest", totals + `"customer": {"id": 2, "name": "Guest"}`, "", want{"customer.is_guest": "false"}},
		{"a name", totals + `"customer": {"name": "Sample"}`, "", want{"customer.is_guest": "false"}},
		{"billing lines", totals + `"customer": {"billing_address_lines": ["A"]}`, "", want{"customer.billing_address_lines": `["A"]`}},
		{"shipping lines", totals + `"customer": {"shipping_address_lines": ["A"]}`, "", want{"customer.shipping_address_lines": `["A"]`}},
		{"fees", totals + `"fees": [{"total": -1}, {"total": 1, "meta": [{"key": "date_paid_gmt"}]}]`, "", want{"statement.payments": "[]"}},
		{"a line's prices", `"totals": {"total": 10}, "lines": [{"qty": 1, "line_subtotal": 10, "line_total": 10, "line_selling_total": 12,
			"meta": [{"key": "Gift card number", "value": "12345678"}]}, {"line_subtotal": 3, "savings_in_discounts": true}]`, "",
			want{"statement.lines.0.amount": "10", "statement.lines.1.amount": "3", "statement.lines.0.unpriced_options.0.value": "...5678"}},
		{"an account with a line break", totals + `"order": {"currency": "EUR"}, "store": {"bank": {"holder": "S", "iban": "A\nB"}}`, "", want{"statement.epc_code": ""}},
		{"a refund's own tax", totals + `"refunds": [{"amount": 6, "lines": [{"total_excl": 5, "total_incl": 6}]}]`, "", want{"refunds.0.tax_totals.tax": "1"}},
		{"a settled statement", statement(lines + `, "sale_total": 10, "paid": 4, "due": 6`), "",
			want{"statement.paid": "4", "warnings": "", "statement.lines.0.unpriced_options.0.value": "Red"}},
		{"a cancelled one", statement(lines + `, "sale_total": 10, "paid": 4, "is_cancelled": true`), "", want{"statement.paid": "4"}},
		{"one whose payments miss", statement(lines + `, "sale_total": 10, "paid": 4`), "", want{"statement.due": "10"}},
		{"one whose total misses", statement(lines + `, "sale_total": 4, "paid": 4`), "", want{"statement.sale_total": "10"}},
		{"one from before payments", `"order": {"wc_status": "cancelled"}, "totals": {}, "lines": [], "statement": {"total": 0}`, "", want{"statement.is_cancelled": "true"}},
		{"another subtotal", statement(lines + `, "subtotal": 9`), "", want{"warnings": stale}},
		{"another row", statement(lines + `, "rows": [{"amount": 1}]`), "", want{"warnings": stale}},
		{"another total", statement(lines + `, "rows": [{"amount": 1}], "total": 11`), "", want{"warnings": stale}},
		{"another line", statement(lines + `, "lines": [{"amount": 4}, {"amount": 6, "meta": [{"value": "x"}]}]`), "",
			want{"warnings": stale, "statement.lines.1.options.0.value": "x"}},
	})
	for _, decimals := range []string{"-1", "9"} {
		input := `{` + totals + `"presentation_hints": {"price_num_decimals": ` + decimals + `}}`
		if _, err := builder.FromJSON([]byte(input), builder.Options{}); err == nil || !strings.HasPrefix(err.Error(), "presentation_hints.") {
			t.Errorf("%s decimals: %v", decimals, err)
		}
	}
	saved := must.Get(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(`{` + totals + `"id": 1}`))
	if data := build(t, saved, nil); len(data.Lines) != 1 {
		t.Errorf("in UTF-16 it has %d lines", len(data.Lines))
	}
}

func TestABundleThatCannotBeRead(t *testing.T) {
	broken := &order.Bundle{Order: order.Order{TotalTax: decimal.NewFromInt(1)}}
	if found := builder.Check(broken, builder.Options{}); len(found) != 1 || found[0].Path != "total" || found[0].String() != "order.total: is missing" {
		t.Errorf("the check finds %v", found)
	}
	if builder.Migrate(nil, builder.Options{})+builder.Migrate(broken, builder.Options{}) != 0 || len(broken.Warnings) != 1 {
		t.Errorf("migrating warns %q", broken.Warnings)
	}
}

func TestMigratingLinesThatLackTheirRates(t *testing.T) {
	for line, want := range map[string]string{
		`"total": 8, "total_tax": 1.6`: "16 3.2 [] 1.6",
		`"total": 0, "subtotal_tax": 3.6, "taxes": [{"id": 1, "total": 0, "subtotal": 2.7}, {"id": 2, "total": 0, "subtotal": 0.9}]`: "16 3.2 [{1 0 2.4} {2 0 0.8}] 3.2",
		`"total": 16.004, "total_tax": 3.21`: "16.004 3.21 [] 0",
	} {
		bundle := must.Get(order.Parse([]byte(`{"total": 0, "line_items": [{"subtotal": 18, ` + line + `, ` +
			meta("_woocommerce_pos_data", `{"price": 16, "regular_price": 18, "tax_status": "taxable"}`) + `}]}`)))
		builder.Migrate(bundle, builder.Options{})
		migrated := bundle.Order.Lines[0]
		if got := fmt.Sprint(migrated.Subtotal, migrated.SubtotalTax, migrated.Taxes, bundle.Order.DiscountTax); got != want {
			t.Errorf("%s:\n got %s\nwant %s", line, got, want)
		}
	}
}
