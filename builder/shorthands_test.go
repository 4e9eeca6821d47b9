package builder_test

import (
	"fmt"
	"testing"
)

func TestWhatATemplateKnowsOfThePayment(t *testing.T) {
	checkExamples(t, []example{
		{"an unpaid transfer", `"status": "on-hold", "payment_method": "bacs", "payment_method_title": "Bank", "total": 100, ` + goods, "", want{
			"order.payment_method": "bacs", "order.payment_method_title": "Bank", "statement.is_failed": "false",
			"order.copy_number": "1", "order.copy_count": "1",
		}},
		{"a failed one", `"status": "failed", "total": 100, ` + goods, "", want{"statement.is_failed": "true", "order.payment_method": ""}},
	})
}

func TestAJapaneseInvoiceHonoursItsBuyer(t *testing.T) {
	billing := func(members string) string { return `"total": 0, "billing": {"country": "JP", ` + members + `}` }
	const person, company, japanese = `"first_name": "花子", "last_name": "山田"`, `"company": "青空商店"`, "locale: ja\nstore_country: JP"
	checkExamples(t, []example{
		{"a person", billing(person), japanese, want{"customer.addressee_lines": `["山田 花子 様"]`, "customer.billing_address_lines": `["山田 花子"]`}},
		{"a company", billing(company), japanese, want{"customer.addressee_lines": `["青空商店 御中"]`}},
		{"a person in a company", billing(person + "," + company), japanese, want{"customer.addressee_lines": `["青空商店","山田 花子 様"]`}},
		{"honoured already", billing(`"company": "青空商店 御中"`), japanese, want{"customer.addressee_lines": `["青空商店 御中"]`}},
		{"a person honoured already", billing(`"last_name": "山田様"`), japanese, want{"customer.addressee_lines": `["山田様"]`}},
		{"nobody", billing(`"city": "港区"`), japanese, want{"customer.addressee_lines": `["港区"]`}},
		{"in English", billing(person), "store_country: JP", want{"customer.addressee_lines": `["山田 花子"]`}},
	})
}

// twoRates is an order of tea at the first rate, and a pot and the post at the second.
func twoRates(first, second int) string {
	return fmt.Sprintf(`"total": %[3]d, "total_tax": %[4]d,
		"tax_lines": [{"rate_id": 1, "label": "Food", "rate_percent": %[1]d, "tax_total": %[1]d},
			{"rate_id": 2, "label": "Goods", "rate_percent": %[2]d, "tax_total": %[2]d, "shipping_tax_total": %[2]d}],
		"line_items": [{"name": "Tea", "total": 100, "taxes": [{"id": 1, "total": %[1]d}]}, {"name": "Pot", "total": 100, "taxes": [{"id": 2, "total": %[2]d}]}],
		"shipping_lines": [{"method_title": "Post", "total": 100, "taxes": [{"id": 2, "total": %[2]d}]}]`,
		first, second, 300+first+2*second, first+2*second)
}

func TestAPageShowsAMarkOnlyWhereTheRateDoesNotTell(t *testing.T) {
	checkExamples(t, []example{
		{"two rates", twoRates(7, 19), "", want{
			"statement.lines.0.tax_text": "7%", "statement.sale_rows.0.tax_text": "Goods 19%", "statement.tax_table.0.shown_mark": "", "statement.tax_table.0.mark": "A",
		}},
		{"one rate twice", twoRates(7, 7), "", want{
			"statement.lines.0.tax_text": "7% (A)", "statement.lines.1.tax_text": "7% (B)", "statement.sale_rows.0.tax_text": "Goods 7% B", "statement.tax_table.1.shown_mark": "B",
		}},
		{"the law's mark", twoRates(8, 10), `tax_marks: {8: ※}`, want{"statement.lines.0.tax_text": "8% ※"}},
		{"one rate", `"total": 120, ` + vat, "", want{"statement.lines.0.tax_text": "20%", "statement.tax_table.0.shown_mark": ""}},
		{"no tax", `"total": 100, ` + goods, "", want{"statement.lines.0.tax_text": "–"}},
	})
}

func TestTheLinesDiscountsComeToTheCoupons(t *testing.T) {
	const third = `{"name": "Tea", "subtotal": 10, "total": 6.666667}`
	checkExamples(t, []example{
		{"in thirds", `"total": 20, "discount_total": 10, "coupon_lines": [{"code": "ten", "discount": 10}], "line_items": [` + third + "," + third + "," + third + `]`, "", want{
			"statement.lines.0.discount": "3.34", "statement.lines.1.discount": "3.33", "statement.lines.2.discount": "3.33",
		}},
		{"with tax", `"total": 108, "total_tax": 18, "discount_total": 10, "discount_tax": 2, "coupon_lines": [{"code": "ten", "discount": 10, "discount_tax": 2}],
			"line_items": [{"subtotal": 100, "subtotal_tax": 20, "total": 90, "total_tax": 18}]`, "tax_display_cart: incl", want{"statement.lines.0.discount": "12"}},
		{"no coupon", `"total": 100, ` + goods, "", want{"statement.lines.0.discount": "0"}},
	})
}
