package builder_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/builder/internal/ordertest"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/receipt"
)

// example is an order's members, a store file, and what the receipt data must have at some paths.
// The path "warnings" has the warnings. A wanted value that starts with ~ need only be contained.
type example struct {
	name, order, store string
	want               map[string]string
}

func checkExamples(t *testing.T, examples []example) {
	t.Helper()
	for _, c := range examples {
		data := build(t, "{"+c.order+"}", must.Get(order.ParseStore([]byte(cmp.Or(c.store, "{}")))))
		fields := tree(t, data)
		for path, want := range c.want {
			got := at(fields, path)
			if path == "warnings" {
				got = strings.Join(data.Warnings, "; ")
			}
			if part, isPart := strings.CutPrefix(want, "~"); got != want && (!isPart || !strings.Contains(got, part)) {
				t.Errorf("%s: %s is %s, want %s", c.name, path, got, want)
			}
		}
	}
}

type want = map[string]string

// meta writes meta_data from keys and their values in JSON.
func meta(pairs ...string) string {
	var entries []string
	for pair := range slices.Chunk(pairs, 2) {
		entries = append(entries, fmt.Sprintf(`{"key": %q, "value": %s}`, pair[0], pair[1]))
	}
	return `"meta_data": [` + strings.Join(entries, ",") + `]`
}

const (
	goods = `"line_items": [{"id": 1, "name": "Tea", "total": 100}]`
	paid  = `"status": "completed", "payment_method_title": "Card", `
	vat   = `"tax_lines": [{"rate_id": 1, "label": "VAT", "rate_percent": 20, "tax_total": 20}], "total_tax": 20, ` +
		`"line_items": [{"id": 1, "name": "Tea", "quantity": 4, "total": 100, "taxes": [{"id": 1, "total": 20}]}]`
)

func TestPayments(t *testing.T) {
	ledger := func(rows string) string { return meta("_wcpos_payments", `{"schema": 1, "payments": [`+rows+`]}`) }
	checkExamples(t, []example{
		{"an unpaid bank transfer", `"total": 100, "status": "processing", "payment_method": "bacs", "payment_method_title": "Bank", ` + goods, "",
			want{"statement.is_paid": "false", "statement.payments": "[]", "statement.to_pay": "100", "statement.due_method": "Bank"}},
		{"paid", paid + `"total": 100, ` + goods, "", want{"statement.is_paid": "true", "statement.due_method": "", "warnings": ""}},
		{"nothing to pay", paid + `"total": 0`, "", want{"statement.is_paid": "false"}},
		{"free and pending", `"status": "pending", "total": 0`, "", want{"order.needs_payment": "false"}},
		{"cancelled after payment", `"status": "cancelled", "date_paid": "2026-01-01", "total": 100, ` + goods, "",
			want{"statement.is_paid": "false", "statement.paid": "100", "statement.is_cancelled": "true"}},
		{"refunded by its status alone", `"status": "refunded", "total": 100, ` + goods, "", want{"statement.is_paid": "false", "statement.lines.0.qty_left": "0"}},
		{"refunded by its amounts alone", paid + `"total": 100, "refunds": [{"total": -100}], ` + goods, "", want{"statement.is_paid": "false", "warnings": ""}},
		{"partly refunded", paid + `"total": 100, "refunds": [{"total": -1}], ` + goods, "", want{"statement.is_paid": "true", "statement.lines.0.qty_left": "1"}},
		{"a free order has its goods", paid + `"total": 0, "line_items": [{"total": 0}]`, "", want{"statement.lines.0.qty_left": "1"}},
		{"reopened", `"status": "pending", "date_paid": "2026-01-01", "total": 100, ` + goods, "", want{"statement.due": "100"}},
		{"pay later", `"status": "processing", "payment_method": "invoice", "total": 100, ` + goods, "pay_later: invoice", want{"statement.due": "100"}},
		{"a draft with a ledger", `"status": "checkout-draft", "total": 100, ` + goods + "," + ledger(`{"amount": 100, "status": "captured"}`), "",
			want{"statement.is_draft": "true", "statement.is_paid": "false", "warnings": "~never placed"}},
		{"a ledger", `"status": "pos-partial", "payment_method": "x", "payment_method_title": "Both", "total": 100, ` + goods + "," + ledger(
			`{"kind": "cash", "amount": 40, "tendered": 50, "change": 10, "status": "captured"},
			{"kind": "cash", "amount": 5, "tendered": 9, "status": "captured"},
			{"kind": "card", "amount": 5, "tendered": 5, "status": "captured"},
			{"kind": "other", "method_id": "x", "amount": 5, "status": "captured"}`), "",
			want{"statement.payments.0.change": "10", "statement.payments.0.is_cash": "true", "statement.payments.1.tendered": "0",
				"statement.payments.2.label": "Card", "statement.payments.2.tendered": "0", "statement.payments.3.label": "",
				"statement.to_pay": "45", "statement.is_paid": "false"}},
		{"a ledger's only row of no kind", paid + `"total": 100, "payment_method": "x", ` + goods + "," + ledger(`{"method_id": "x", "amount": 100, "status": "captured"}`), "",
			want{"statement.payments.0.label": "Card"}},
		{"that of another method", paid + `"total": 100, ` + goods + "," + ledger(`{"method_id": "x", "amount": 100, "status": "captured"}`), "",
			want{"statement.payments.0.label": ""}},
		{"that of a known kind", paid + `"total": 100, ` + goods + "," + ledger(`{"kind": "cash", "amount": 100, "status": "captured"}`), "",
			want{"statement.payments.0.label": "Cash"}},
		{"a ledger that cannot be read", `"total": 0, ` + meta("_wcpos_payments", `"?"`), "", want{"warnings": "~a payment may be missing"}},
		{"a wallet and a voucher", paid + `"total": 60, ` + goods + `, "fee_lines": [{"name": "Voucher fee", "total": 5}, {"name": "Staff", "total": -5},
			{"name": "voucher 7", "total": -10}, {"name": "Wallet", "total": -30, ` + meta("_legacy_fee_key", `"_via_wallet_partial_payment"`) + `}]`,
			`payment_fees: ["Voucher*"]`, want{"statement.sale_total": "100", "statement.payments.0.label": "voucher 7",
				"statement.payments.1.amount": "30", "statement.payments.1.is_cash": "false", "statement.payments.2.amount": "60", "warnings": ""}},
		{"a part payment that was taxed", `"total": 108, "prices_include_tax": true, "fee_lines": [{"name": "Voucher", "total": -10, "total_tax": -2, ` +
			meta("date_paid_gmt", "1") + `}], ` + vat, "payment_fees: Voucher",
			want{"statement.payments.0.label": "Cash", "statement.payments.0.amount": "10", "warnings": "~has taxed this part payment"}},
		{"cashback", paid + `"total": 140, "fee_lines": [{"total": 20}], ` + vat + "," + meta("_pos_card_cashback", "20"), "",
			want{"statement.sale_total": "120", "statement.payments.0.amount": "140", "statement.payments.1.is_cashback": "true",
				"statement.tax_totals.gross": "120", "statement.has_tax_marks": "false"}},
		{"a deposit", `"status": "processing", "total": 100, ` + goods + "," + meta("_awcdp_deposits_deposit_amount", "30", "_awcdp_deposits_deposit_paid", `"yes"`), "",
			want{"statement.paid": "30"}},
		{"a deposit and its rest", `"total": 100, ` + goods + "," + meta("_awcdp_deposits_deposit_amount", "30", "_awcdp_deposits_second_payment_paid", `"yes"`), "",
			want{"statement.paid": "100"}},
		{"a deposit that is owed", `"total": 100, ` + goods + "," + meta("_awcdp_deposits_deposit_amount", "30"), "", want{"statement.paid": "0"}},
		{"funds off the total", paid + `"total": 70, ` + goods + "," + meta("_funds_used", "30"), "",
			want{"statement.payments.0.label": "Store credit", "statement.sale_total": "100", "warnings": ""}},
		{"a gift card", `"total": 70, "gift_cards": [{"code": "K7M2Q9XD", "amount": 30}], ` + goods, "", want{"statement.payments.0.label": "Gift card (...Q9XD)"}},
		{"store credit after tax", `"total": 60, "discount_total": 10, "line_items": [{"subtotal": 100, "total": 90}], "coupon_lines": [{"code": "ten", "discount": 10},
			{"code": "abcdefgh", "discount": 30, "discount_type": "smart_coupon"}]`, "",
			want{"statement.payments.0.label": "Store credit (...efgh)", "statement.sale_total": "90", "statement.saved": "10", "warnings": ""}},
		{"store credit before tax", `"total": 70, "line_items": [{"subtotal": 100, "total": 70}], "coupon_lines": [{"code": "abcdefgh", "discount": 30, "discount_type": "smart_coupon"}]`, "",
			want{"statement.payments": "[]", "statement.sale_rows.0.code": "...efgh"}},
		{"another plugin's credit", `"total": 0, "coupon_lines": [{"code": "abcdefgh", "discount_type": "store_credit"}]`, "",
			want{"statement.rows.0.code": "...efgh", "statement.rows.0.label": "Store credit", "statement.sale_rows": "[]"}},
		{"a quick discount", `"total": 90, "line_items": [{"subtotal": 100, "total": 90}], "coupon_lines": [{"code": "pos-1", "discount": 10, ` +
			meta("_wcpos_quick_discount", `{"discount_type": "percent", "amount": 10}`) + `}]`, "", want{"statement.rows.0.label": "Discount 10%", "statement.rows.0.code": ""}},
		{"WooCommerce's own till", paid + `"total": 17.28, "payment_method": "cod", ` + meta("_cash_change_amount", "2.72"), "",
			want{"statement.payments.0.tendered": "20", "statement.payments.0.is_cash": "true"}},
		{"its change unreadable", paid + `"total": 17.28, "payment_method": "cod", ` + meta("_cash_change_amount", `"x"`), "",
			want{"statement.payments.0.tendered": "0", "warnings": "~it is left out"}},
		{"a due date", `"total": 100, "date_created": "2026-01-30", ` + goods, "days_to_pay: 3", want{"order.due_date.date_ymd": "2026-02-02"}},
		{"none without a date", `"total": 100, ` + goods, "days_to_pay: 3", want{"order.due_date.date_ymd": ""}},
		{"none once paid", paid + `"total": 100, "date_created": "2026-01-30", ` + goods, "days_to_pay: 3", want{"order.due_date.date_ymd": ""}},
		{"a BIC with a line break", `"total": 100, "currency": "EUR", ` + goods, `{"name": "S", "bank": {"iban": "NL91ABNA0417164300", "bic": "X\nOther\nDE00"}}`,
			want{"statement.epc_code": `BCD\n002\n1\nSCT\n\nS\nNL91ABNA0417164300\nEUR100.00`, "warnings": "~bank.bic"}},
		{"a receipt number", `"total": 0, ` + meta("_wcpos_receipt_sequence", "418"), "", want{"order.receipt_number": "418", "order.invoice_number": ""}},
	})
}

func TestTaxNotesAndCurrencies(t *testing.T) {
	const shop = "store_country: DE\nexport_note: Export\nintra_eu_note: Goods\nexemption_note: Exempt"
	note := func(order, store, note string) example {
		return example{order, `"total": 0, ` + order, store, want{"statement.tax_note": note}}
	}
	exempt := func(number string) string { return meta("is_vat_exempt", `"yes"`, "_vat_number", `"`+number+`"`) }
	rate := func(currency string) string {
		return meta("_wcpay_multi_currency_order_default_currency", `"`+currency+`"`, "_wcpay_multi_currency_order_exchange_rate", "1.25")
	}
	checkExamples(t, []example{
		note(`"billing": {"country": "CH"}`, shop, "Export"),
		note(`"billing": {"country": "CH"}, "total_tax": 1`, shop, ""),
		note(`"billing": {"country": "CH"}, "shipping": {"country": "FR"}`, shop, ""),
		note(`"billing": {"country": "CH"}, "shipping_lines": [{"method_id": "local_pickup"}]`, shop, ""),
		note(`"billing": {"country": "CH"}, "created_via": "woocommerce-pos"`, shop, ""),
		note(`"billing": {"country": "CH"}`, "store_country: US\nexport_note: Export", ""),
		note(`"billing": {"country": "CH"}, `+exempt(""), "store_country: DE", "Tax exempt"),
		note(`"shipping": {"country": "GB", "postcode": "YO1 6JB"}`, shop, "Export"),
		note(`"shipping": {"country": "GB", "postcode": "bt1 1aa"}`, shop, ""),
		note(`"shipping": {"country": "ES", "postcode": "35001"}`, shop, "Export"),
		note(`"shipping": {"country": "ES", "postcode": "28001"}`, shop, ""),
		note(exempt("BE0000000097"), shop, "Goods"),
		note(exempt("BE0000000097"), "tax_ids: [{value: DE000000000}]", "Reverse charge"),
		note(exempt("BE0000000097"), "store_country: US", "Tax exempt"),
		note(exempt("DE000000000"), shop, "Exempt"),
		note(`"billing": {"country": "FR"}, `+meta("is_vat_exempt", `"yes"`, "_billing_tax_number", "1"), shop, "Exempt"),
		note(meta("is_vat_exempt", `"yes"`, "_billing_piva", "1"), shop, "Exempt"),
		{"in the shop's currency", `"total": 120, "currency": "EUR", "refunds": [{"total": -120}], ` + vat + "," + rate("GBP"), "",
			want{"statement.shop_tax.text": "£16.00", "refunds.0.shop_tax.amount": "16"}},
		{"in yen", `"total": 120, ` + vat + "," + rate("JPY"), "", want{"statement.shop_tax.text": "¥16"}},
		{"in it already", `"total": 120, ` + vat + "," + rate("USD"), "", want{"statement.shop_tax.currency": ""}},
		{"with no tax", `"total": 0, ` + rate("GBP"), "", want{"statement.shop_tax.currency": ""}},
		{"with no rate", `"total": 120, ` + vat, "", want{"statement.shop_tax.text": ""}},
		{"split shipping", `"total": 11.42, "shipping_lines": [{"total": 10, "total_tax": 1.42, "taxes": [{"id": 1, "total": 1.14}, {"id": 2, "total": 0.28}]}],
			"tax_lines": [{"rate_id": 1, "rate_percent": 19, "shipping_tax_total": 1.14}, {"rate_id": 2, "rate_percent": 7, "shipping_tax_total": 0.28}]`, "",
			want{"statement.tax_table.0.net": "6", "statement.tax_table.1.net": "4", "warnings": ""}},
		{"marks on charges", `"total": 125, "fee_lines": [{"total": 5}, {"total": 0}], ` + vat, "",
			want{"statement.rows.0.tax_mark": "B", "statement.rows.1.tax_mark": "", "statement.lines.0.tax_mark": "A"}},
		{"a discount after tax", `"total": 115, "order_discount": 5, ` + vat, "", want{"statement.tax_table.1.net": "-5", "warnings": ""}},
		{"an adjustment bears no tax", `"total": 130, ` + vat, "", want{"statement.tax_totals.gross": "120", "warnings": "~an adjustment of $10.00"}},
		{"nor does cash rounding", `"total": 120.5, "currency": "DKK", "fee_lines": [{"total": 0.3}], ` + vat, "",
			want{"statement.tax_totals.gross": "120.3", "statement.rows.2.kind": "rounding", "warnings": ""}},
	})
}

func TestUnusualRatesAndUntaxedAmounts(t *testing.T) {
	const note = "no_tax_note: Small business"
	const withheld = `"tax_lines": [{"rate_id": 1, "label": "IVA", "rate_percent": 21, "tax_total": 18.9}, {"rate_id": 2, "label": "IRPF", "rate_percent": -15, "tax_total": -13.5}],
		"line_items": [{"total": 100, "taxes": [{"id": 1, "total": 21}, {"id": 2, "total": -15}]}], `
	checkExamples(t, []example{
		{"withholding, with a negative fee", withheld + `"total": 95.4, "fee_lines": [{"total": -10, "total_tax": -0.6, "taxes": [{"id": 1, "total": -2.1}, {"id": 2, "total": 1.5}]}]`, "",
			want{"statement.tax_table.0.label": "IVA 21% + IRPF -15%", "statement.tax_table.0.net": "90", "statement.tax_table.1": "(missing)", "warnings": ""}},
		{"a line that is not withheld from", `"total": 185, "tax_lines": [{"rate_id": 2, "rate_percent": -15, "tax_total": -15}],
			"line_items": [{"total": 100, "taxes": [{"id": 2, "total": -15}]}, {"total": 100, "taxes": [{"id": 2, "total": 0}]}]`, "",
			want{"statement.lines.1.tax_rates": "", "statement.lines.0.tax_rates": "-15%", "warnings": ""}},
		{"a tax service", `"total": 108, "tax_lines": [{"rate_id": 1, "rate_percent": 0, "tax_total": 8}], "line_items": [{"total": 100, "taxes": [{"id": 1, "total": 8}]}]`, note,
			want{"statement.lines.0.tax_rates": "", "statement.tax_note": "", "warnings": ""}},
		{"no tax at all", `"total": 100, ` + goods, note, want{"statement.tax_note": "Small business"}},
		{"tax without tax lines", `"total": 120, "total_tax": 20, ` + goods, note, want{"statement.tax_note": ""}},
		{"a rate that nothing bears", `"total": 100, "tax_lines": [{"rate_id": 1, "rate_percent": 20}], ` + goods, note, want{"statement.tax_note": "Small business"}},
		{"beside taxed goods", `"total": 125, "fee_lines": [{"total": 5}], ` + vat, note, want{"statement.tax_note": "No tax: Small business"}},
		{"without a note", `"total": 125, "fee_lines": [{"total": 5}], ` + vat, "", want{"statement.tax_note": ""}},
		{"an untaxed discount", `"total": 115, "fee_lines": [{"total": -5}], ` + vat, note, want{"statement.tax_note": ""}},
		{"another ground", `"total": 100, ` + goods + "," + meta("is_vat_exempt", `"yes"`), note + "\nexemption_note: Exempt", want{"statement.tax_note": "Exempt"}},
		{"the heading of rates", `"total": 0`, "locale: ja", want{"i18n.tax_rate_heading": "税率"}},
		{"in the shop's word", `"total": 0`, "labels: {tax: GST}", want{"i18n.tax_rate_heading": "GST"}},
	})
}

func TestRefundsOfWhatIsStillOwed(t *testing.T) {
	owed := func(refund string) string {
		return `"order": {"total": 100, ` + goods + "," + meta("_awcdp_deposits_deposit_amount", "30", "_awcdp_deposits_deposit_paid", `"yes"`) +
			`}, "refunds": [{"amount": 20` + refund + `}]`
	}
	const ofGoods = `, "line_items": [{"total": -20}]`
	const document = `"lines": [], "totals": {"total": 14, "total_incl": 14}, "order": {"wc_status": "pending", "needs_payment": true}, "fiscal": {"is_refund_document": `
	checkExamples(t, []example{
		{"goods", owed(ofGoods), "", want{"statement.to_pay": "50"}},
		{"paid back by the gateway", owed(ofGoods + `, "refunded_payment": true`), "", want{"statement.to_pay": "70"}},
		{"paid back at the till", owed(ofGoods + "," + meta("_pos_refund_destination", `"cash"`)), "", want{"statement.to_pay": "70"}},
		{"a bare amount", owed(""), "", want{"statement.to_pay": "70"}},
		{"a refund's own receipt", document + "true}", "", want{"statement.is_refund": "true", "statement.is_paid": "false", "statement.to_pay": "0"}},
		{"a sale's", document + "false}", "", want{"statement.is_refund": "false", "statement.to_pay": "14"}},
	})
}

func TestWhomTheGoodsAreFor(t *testing.T) {
	named := func(members, name string) example {
		return example{members, `"total": 0, ` + members, "", want{"delivery.customer": name}}
	}
	const collected, ann = `"shipping_lines": [{"method_id": "local_pickup"}], `, `"billing": {"first_name": "Ann", "address_1": "1 High St"}`
	checkExamples(t, []example{
		named(collected+ann, "Ann"),
		named(collected+`"shipping": {"first_name": "Bo"}`, "Bo"),
		named(collected+`"billing": {"company": "Co"}`, "Co"),
		named(collected+`"billing": {}`, ""),
		named(ann, ""),
		named(ann+`, "shipping": {"first_name": "Bo"}`, ""),
		named(ann+`, "shipping": {"address_1": "2 Low St"}`, "Ann"),
		named(`"billing": {"company": "Co"}`, ""),
		named(`"billing": {"company": "Co"}, "shipping": {"address_1": "2 Low St"}`, "Co"),
		{"a no-break space", `"total": 0, ` + ann + `, "shipping": {"first_name": "Ann", "address_1": "1\u00a0High  St"}`, "", want{"delivery.is_billing_address": "true"}},
		{"data from before", `"lines": [], "totals": {}, "customer": {"name": "Ann"}, "delivery": {"is_pickup": true}`, "", want{"delivery.customer": "Ann"}},
		{"data that says", `"lines": [], "totals": {}, "customer": {"name": "Ann"}, "delivery": {"is_pickup": true, "customer": "Bo"}`, "", want{"delivery.customer": "Bo"}},
	})
}

func TestCreditNotes(t *testing.T) {
	refunds := func(total string, list ...string) string {
		for i := range list {
			list[i] = fmt.Sprintf(`{"id": %d, "date_created": "2026-01-01", %s}`, i+1, list[i])
		}
		return `"order": {"number": "7", ` + total + `, ` + vat + `}, "refunds": [` + strings.Join(list, ",") + `]`
	}
	const one = `"amount": 30, "line_items": [{"name": "Tea", "quantity": -1, "total": -25, "total_tax": -5, "taxes": [{"id": 1, "total": -5}]}]`
	byID := func(quantity string) string {
		return `"amount": 120, "line_items": [{"quantity": ` + quantity + `, "total": -100, "total_tax": -20, ` + meta("_refunded_item_id", "1") + `}]`
	}
	const total, withShipping = `"total": 120`, `"total": 125, "shipping_lines": [{"id": 2, "method_title": "Post", "total": 5}]`
	checkExamples(t, []example{
		{"the whole sale", refunds(total, `"amount": 120`), "", want{"refunds.0.is_whole_sale": "true", "refunds.0.tax_totals.tax": "20", "refunds.0.items.0.qty": "4"}},
		{"a bare part", refunds(total, `"amount": 42`), "", want{"refunds.0.tax_table.0.label": "No tax", "refunds.0.items.0.name": "Refund", "refunds.0.is_tax_unknown": "false"}},
		{"closing after goods", refunds(total, one, `"amount": 90`), "", want{"refunds.1.tax_totals.tax": "15", "refunds.1.is_whole_sale": "false",
			"refunds.1.items":   `~[{"name":"Tea","sku":"","qty":3,"amount":90,"amount_display":"$90.00","tax_mark":"A","unit_price":30,`,
			"refunds.1.items.1": "(missing)", "refunds.1.is_tax_unknown": "false"}},
		{"closing after a bare part", refunds(total, `"amount": 42`, `"amount": 78`), "",
			want{"refunds.1.tax_table.0.tax": "20", "refunds.1.tax_table.1.gross": "-42", "refunds.1.items.1.name": "Refund 7-1"}},
		{"closing after all the goods", refunds(withShipping, byID("-4"), `"amount": 5`), "", want{"refunds.1.items.0.name": "Post", "refunds.1.tax_totals.tax": "0", "warnings": ""}},
		{"closing after their money", refunds(withShipping, byID("0"), `"amount": 5`), "", want{"refunds.1.items.0.qty": "4", "refunds.1.items.0.amount": "0"}},
		{"closing with restocked lines", refunds(total, `"amount": 120, "line_items": [{"quantity": -4, "total": 0}]`), "", want{"refunds.0.tax_totals.tax": "20"}},
		{"closing with only tax named", refunds(total, `"amount": 120, "line_items": [{"total": 0, "total_tax": -4}]`), "", want{"refunds.0.tax_totals.tax": "4"}},
		{"closing with only a net named", refunds(total, `"amount": 120, "line_items": [{"total": -100}]`), "", want{"refunds.0.items.1.name": "Adjustment"}},
		{"nothing after the close", refunds(total, `"amount": 120`, `"amount": 0`), "", want{"refunds.1.items.0.name": "Refund"}},
		{"closing with cashback", refunds(`"total": 140, "fee_lines": [{"total": 20}], `+meta("_pos_card_cashback", "20"), `"amount": 140`), "",
			want{"refunds.0.tax_totals.tax": "20", "refunds.0.tax_table.1.gross": "20", "warnings": ""}},
		{"closing without it", refunds(`"total": 140, "fee_lines": [{"total": 20}], `+meta("_pos_card_cashback", "20"), `"amount": 120`), "", want{"refunds.0.tax_totals.tax": "20"}},
		{"from the short list", `"total": 120, "refunds": [{"id": 1, "total": -30}, {"id": 2, "total": -90}], ` + vat, "",
			want{"refunds.0.is_tax_unknown": "true", "refunds.1.is_tax_unknown": "true"}},
		{"the whole sale from it", `"total": 120, "refunds": [{"total": -120}], ` + vat, "", want{"refunds.0.is_tax_unknown": "false"}},
		{"after one from it", refunds(`"total": 120, "refunds": [{"id": -1, "total": -30}]`, `"amount": 1`, `"amount": 89`), "",
			want{"refunds.1.is_tax_unknown": "false", "refunds.2.is_tax_unknown": "true"}},
		{"without tax", `"total": 100, "refunds": [{"id": 1, "total": -30}, {"id": 2, "total": -70}], ` + goods, "", want{"refunds.0.tax_table": "[]", "refunds.1.tax_table": "[]"}},
		{"a cent apart", refunds(total, strings.Replace(one, "30", "30.01", 1)), "", want{"refunds.0.items.1.name": "Rounding"}},
		{"above the total", refunds(total, `"amount": 121`), "", want{"warnings": "refunds: they come to $121.00, which is more than the total of $120.00"}},
		{"above the units", refunds(total, byID("-5")), "", want{"warnings": "line_items[0]: 5 were refunded, but only 4 sold"}},
		{"a return at the till", `"total": -5, "line_items": [{"quantity": -1, "total": -5}]`, "", want{"warnings": ""}},
	})
}

func TestLinesAndAddresses(t *testing.T) {
	street := func(country, street, want string, pairs ...string) example {
		order := fmt.Sprintf(`"total": 0, "billing": {"country": %q, "address_1": %q}, %s`, country, street, meta(pairs...))
		return example{order, order, "", map[string]string{"customer.billing_address.address_1": want}}
	}
	state := func(country, code, want string) example {
		order := fmt.Sprintf(`"total": 0, "billing": {"city": "X", "country": %q, "state": %q}`, country, code)
		return example{order, order, "", map[string]string{"customer.billing_address_lines": "~" + want}}
	}
	price := func(line, store, want string) example {
		return example{line, `"total": 0, "line_items": [{` + line + `}]`, store, map[string]string{"statement.lines.0.unit_price_display": want}}
	}
	const number, suffix = "_billing_number", "_billing_house_number_suffix"
	checkExamples(t, []example{
		street("DE", "Erlenstieg", "Erlenstieg 8", number, "8"),
		street("DE", "Erlenstieg 18", "Erlenstieg 18 8", number, "8"),
		street("DE", "", "", number, "8"),
		street("BR", "Rua 7 de Setembro,", "Rua 7 de Setembro, 7", number, "7"),
		street("FR", "rue Haute", "12 rue Haute", number, "12"),
		street("FR", "12 rue Haute", "12 rue Haute", number, "12"),
		street("NL", "Molenkade 57-b", "Molenkade 57-b", number, "57", suffix, `"B"`),
		street("NL", "Molenkade 57", "Molenkade 57 B", number, "57", suffix, `"B"`),
		{"beside the address", `"total": 0, "shipping": {"address_1": "Rua A", "address_2": "Apto 3", "number": 4, "neighborhood": "Vila"},
			"billing": {"address_2": "B", "number": [1], "neighborhood": "Vila"}`, "store_country: BR",
			want{"customer.shipping_address_lines": `["Rua A, 4","Apto 3, Vila"]`, "customer.billing_address_lines": `["B"]`}},
		{"by the store file", `"total": 0, "shipping": {"address_1": "Weg"}, ` + meta("_no", "3"), "address_fields: {shipping: {number: _no}}",
			want{"customer.shipping_address_lines": `["Weg 3"]`}},
		state("TR", "TR34", "X Istanbul"), state("ES", "M", `"Madrid"`), state("IN", "TS", "Telangana,"), state("TH", "TH-10", "Bangkok"),
		state("US", "OH", "X, OH"), state("JP", "JP13", "東京都"), state("CN", "CN11", "CN11"), state("IT", "MI", `"MI"`), state("GB", "Kent", "Kent"),
		price(`"quantity": 1000, "total": 4`, "", "$0.004"),
		price(`"quantity": 3, "total": 10`, "", "$3.333"),
		price(`"quantity": 0.355, "total": 4.61`, "", "$12.99"),
		price(`"quantity": 3, "total": 10, "total_tax": 2`, "", "$3.333"),
		price(`"quantity": 3, "total": 10, "total_tax": 1.99`, "tax_display_cart: incl", "$4.00"),
		price(`"quantity": 3, "total": 10, "total_tax": 2`, "prices_include_tax: yes\ntax_display_cart: excl", "$3.33"),
		price(`"quantity": 3, "total": 10, "total_tax": 1.99`, "prices_include_tax: yes", "$4.00"),
		price(`"quantity": 3, "total": 10`, "prices_include_tax: yes", "$3.333"),
		price(`"quantity": 300, "total": 1000, "total_tax": 199`, "tax_display_cart: incl", "$3.9967"),
		price(`"quantity": 0, "total": 5`, "", "$0.00"),
		{"a raised price", `"total": 24, "line_items": [{"subtotal": 10, "total": 20, "total_tax": 4}]`, "tax_display_cart: incl",
			want{"statement.lines.0.amount": "24", "statement.lines.0.net_unit_price": "20"}},
		{"a net price", `"total": 24, "line_items": [{"total": 20, "total_tax": 4}]`, "tax_display_cart: incl", want{"statement.lines.0.net_unit_price": "20"}},
		{"collected and shipped", `"total": 0, "billing": {"city": "Y"}, "shipping": {"city": "Y"}, "shipping_lines": [{"method_title": "<b>Post</b>"},
			{"method_title": "Shop", "method_id": "local_pickup"}, {` + meta("pickup_location", `"Yard"`) + `}]`, "",
			want{"delivery.lines": `["Y"]`, "delivery.pickup_lines": `["Shop","Yard"]`, "delivery.is_billing_address": "false", "statement.rows.0.label": "Post"}},
		{"collected", `"total": 0, "shipping_lines": [{` + meta("pickup_location", `"Yard"`) + `}]`, "",
			want{"delivery.lines": `["Yard"]`, "delivery.pickup_lines": "[]", "delivery.is_pickup": "true"}},
		{"shipped elsewhere", `"total": 0, "shipping": {"city": "Y"}`, "", want{"delivery.is_pickup": "false", "delivery.is_billing_address": "false"}},
		{"products", `"order": {"total": 0, "line_items": [{"product_id": 1, "variation_id": 2, "image": {"src": "https://shop.example/a.png"}}]},
			"products": [{"id": 1, "weight": "0.5", "categories": [{"id": 5}, {"id": 6}]}, {"id": 2, "virtual": true, "categories": [{"name": "Tea", "slug": "tea"}]}],
			"categories": [{"id": 5, "name": "Tea", "slug": "tea", "parent": 7}, {"id": 7, "name": "Drinks", "parent": 5}]`, "", want{"lines.0.is_virtual": "true", "lines.0.weight": "0.5",
			"lines.0.categories": `["Tea"]`, "lines.0.in_categories": `["Tea","tea","Drinks"]`, "lines.0.image": "https://shop.example/a.png"}},
		{"a card that was sold", `"total": 0, "status": "completed", "line_items": [{"meta_data": [{"key": "To", "value": "Sample"}, {"key": "Backordered", "value": 1},
			{"key": "pw_gift_card_number", "display_key": "Nummer", "value": "H4TQ-7RBX"}]}]`, "",
			want{"statement.lines.0.unpriced_options": `[{"key":"To","value":"Sample"},{"key":"Nummer","value":"...7RBX"}]`, "statement.lines.0.options.1.value": "H4TQ-7RBX"}},
		{"options", `"total": 0, "line_items": [{"name": "Top - Blue", "product_id": 1, ` + meta("Colour", `"Blue"`, "hsn", "9", "supplier", "1", "_tmcartepo_data",
			`[{"name": "Colour", "value": "Blue"}, {"name": "Bow", "value": ""}, {"name": "supplier", "value": "x"}, {"name": "Tag", "value": "Yes"}]`) + `},
			{"name": "Top - Blue", "product_id": 1, "variation_id": 2, ` + meta("Colour", `"Blue"`) + `}, {"name": "Top - Blue", ` + meta("Colour", `"Blue"`) + `}]`,
			"line_fields: {hsn: {meta: hsn}, none: {meta: x}}\nhide_meta: [supplier]", want{"statement.lines.0.options": `[{"key":"Colour","value":"Blue"},{"key":"Tag","value":"Yes"}]`,
				"statement.lines.1.options": "[]", "statement.lines.2.options": "[]", "lines.0.field_list": `[{"name":"hsn","label":"hsn","value":"9","templates":[]}]`}},
		{"meta as displayed", `"total": 0, "meta_data": [{"key": "a", "value": "x\ny", "display_value": "x y"}, {"key": "b", "value": "x", "display_value": [1]},
			{"key": "c", "value": "", "display_value": "X"}, {"key": "d", "display_key": "Cost", "value": 1}, {"key": "cost", "display_key": "E", "value": 1},
			{"key": "f", "value": "x", "display_value": "X"}]`, "hide_meta: [cost]",
			want{"order.meta": `[{"key":"a","value":"x\ny"},{"key":"b","value":"x"},{"key":"f","value":"X"}]`}},
		{"only fields", `"total": 0, ` + meta("_t", "4"), "fields: {table: {meta: _t}}", want{"order.fields.table": "4"}},
		{"bundles", `"total": 126, "tax_lines": [{"rate_id": 1, "rate_percent": 20, "tax_total": 20}], "refunds": [{"total": -126}],
			"line_items": [{"id": 3, "name": "Screw", "bundled_by": 2, "total": 0}, {"id": 9, "name": "Loop", "bundled_by": 9, "total": 0},
			{"id": 1, "name": "Set", "total": 100, "taxes": [{"id": 1, "total": 20}]}, {"id": 2, "name": "Kit", "bundled_by": 1, "total": 6}]`, "",
			want{"statement.lines.0.name": "Loop", "statement.lines.0.is_component": "false", "statement.lines.2.name": "Screw", "statement.lines.2.is_component": "true",
				"statement.lines.2.tax_mark": "", "statement.lines.3.tax_mark": "B", "refunds.0.items.0.name": "Set"}},
	})
}

// Over random statuses, methods, part payments and refunds.
func TestNothingUnpaidIsMarkedPaid(t *testing.T) {
	ordertest.Check(t, func(t *rapid.T) {
		bundle := ordertest.Draw(t, false).Bundle()
		o := &bundle.Order
		o.Status = rapid.SampledFrom([]string{"pending", "failed", "on-hold", "processing", "completed", "pos-partial", "checkout-draft"}).Draw(t, "status")
		o.PaymentMethod = rapid.SampledFrom([]string{"stripe", "pos_cash", "bacs", "cod", "cheque", "invoice"}).Draw(t, "method")
		isDated := rapid.Bool().Draw(t, "dated")
		if isDated {
			o.Paid.Clock = time.Unix(1e9, 0).UTC()
		}
		sale, part := o.Total, o.Total.Shift(-1).Truncate(2)
		o.FeeLines = []order.Charge{{Total: part.Neg(), Meta: order.MetaList{{Key: "date_paid_gmt", Value: order.Value{Text: "1"}}}}}
		o.Total = sale.Sub(part)
		refunded := ordertest.Money(t, 0, o.Total.Shift(2).IntPart()/2)
		o.Refunds = []order.Refund{{ID: 1, Amount: refunded}}
		s := must.Get(builder.Build(bundle, builder.Options{Store: &order.Store{PayLater: []string{"invoice"}}})).Statement

		isOnline := o.PaymentMethod == "stripe" || o.PaymentMethod == "pos_cash"
		isOpen := o.Status == "processing" || o.Status == "on-hold"
		hasPaid := o.Status == "completed" || (isOpen && isDated && o.PaymentMethod != "invoice") || (o.Status == "processing" && isOnline)
		wantPaid, wantToPay := part, o.Total.Sub(refunded)
		if hasPaid {
			wantPaid = sale
		}
		if hasPaid || o.Status == "checkout-draft" {
			wantToPay = decimal.Zero
		}
		if s.IsPaid != hasPaid || !s.Paid.Equal(wantPaid) || !s.Paid.Add(s.Due).Equal(sale) || !s.ToPay.Equal(wantToPay) {
			t.Fatalf("of %s, %s is paid (%v), %s due and %s to pay", sale, s.Paid, s.IsPaid, s.Due, s.ToPay)
		}
	})
}

func TestTheCreditNotesOfAWholeSaleHaveItsTax(t *testing.T) {
	taxByRate := func(sums map[string]decimal.Decimal, table []receipt.TaxGroup, sign int64) {
		for _, group := range table {
			for i, tax := range group.Taxes {
				key := fmt.Sprint(i, tax.Rate)
				sums[key] = sums[key].Add(tax.Amount.Mul(decimal.NewFromInt(sign)))
			}
		}
	}
	ordertest.Check(t, func(t *rapid.T) {
		bundle := ordertest.Draw(t, false).Bundle()
		left := bundle.Order.Total
		refund := func(amount decimal.Decimal, lines ...order.Line) {
			bundle.Refunds = append(bundle.Refunds, order.Refund{ID: int64(len(bundle.Refunds) + 1), Amount: amount, Lines: lines})
			left = left.Sub(amount)
		}
		for _, line := range bundle.Order.Lines[1:] {
			if rapid.Bool().Draw(t, "returned") {
				refund(line.Total.Round(2).Add(line.TotalTax), line)
			}
		}
		if rapid.Bool().Draw(t, "goodwill") {
			refund(left.Shift(-1).Truncate(2))
		}
		refund(left)
		data := must.Get(builder.Build(bundle, builder.Options{}))
		balance := map[string]decimal.Decimal{}
		taxByRate(balance, data.Statement.TaxTable, 1)
		for _, note := range data.Refunds {
			taxByRate(balance, note.TaxTable, -1)
			listed := exact.Sum(note.Items, func(item *receipt.RefundItem) decimal.Decimal { return item.Amount })
			if !listed.Equal(note.Amount) || (len(data.TaxSummary) > 0 && !note.TaxTotals.Gross.Equal(note.Amount)) {
				t.Fatalf("a refund of %s lists %s, and its table has %s", note.Amount, listed, note.TaxTotals.Gross)
			}
		}
		for rate, amount := range balance {
			if !amount.IsZero() {
				t.Fatalf("%s of the tax at %s is not refunded", amount, rate)
			}
		}
	})
}
