package builder_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/builder/coupon"
	"github.com/receiptgen/receiptgen/builder/internal/ordertest"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/rule"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/receipt"
)

// Each file of rules has one of the same name with test orders, and each of its rules applies to one of those.
func TestBuiltInRules(t *testing.T) {
	for _, path := range must.Get(filepath.Glob("internal/plugin/rules/*.yaml")) {
		name := strings.TrimSuffix(filepath.Base(path), ".yaml")
		t.Run(name, func(t *testing.T) {
			source := string(must.Get(os.ReadFile(path)))
			rules, doubts, err := rule.ParseFile(name, source)
			if err != nil || doubts != nil || !strings.HasPrefix(source, "# ") {
				t.Fatalf("it must read without a doubt, and start by saying where its keys were read: %v %q", err, doubts)
			}
			var cases []struct {
				Order json.RawMessage
				Want  want
			}
			must.Do(json.Unmarshal(must.Get(os.ReadFile("testdata/plugins/"+name+".json")), &cases))
			hasApplied := map[*rule.Rule]bool{}
			for i, c := range cases {
				members := string(c.Order[1 : len(c.Order)-1])
				checkExamples(t, []example{{fmt.Sprint("order ", i+1), members, "bank: {iban: NL91ABNA0417164300}\ndays_to_pay: 14", c.Want}})
				for _, source := range rule.Apply(rules, must.Get(jsontree.Read(c.Order))).Sources {
					hasApplied[source.Rule] = true
				}
			}
			for _, r := range rules {
				if !hasApplied[r] {
					t.Errorf("the rule at line %d applies to no test order", r.Line)
				}
			}
		})
	}
}

func plugins(rules ...string) string { return "plugins:\n  - " + strings.Join(rules, "\n  - ") + "\n" }

func TestPaymentsThatRulesFind(t *testing.T) {
	voucher := func(more string) string {
		return plugins("{name: Vouchers, from: meta._v.*, payment: {amount: ., code: $key" + more + "}}")
	}
	one, two := ", "+goods+","+meta("_v", `{"AB12-CD34": 25}`), ", "+goods+","+meta("_v", `{"AAAA": 15, "BBBB": 10}`)
	checkExamples(t, []example{
		{"off the total", paid + `"total": 75` + one, voucher(", label: gift_card, off_total: yes") + "locale: de_DE", want{"warnings": "",
			"statement.sale_total": "100", "statement.payments.0.label": "Geschenkkarte (...CD34)", "statement.payments.1.amount": "75"}},
		{"within it", `"total": 100` + one, voucher(", off_total: no"),
			want{"warnings": "", "statement.rows": "[]", "statement.payments.0.label": "Vouchers (...CD34)", "statement.to_pay": "75"}},
		{"said to be within it, and off it", `"total": 75` + one, voucher(", off_total: no"), want{"statement.rows.0.kind": "adjustment"}},
		{"said to be off it, and within it", `"total": 100` + one, voucher(", off_total: yes"), want{"statement.rows.1.kind": "adjustment"}},
		{"both off it by the figures", `"total": 75` + two, voucher(""), want{"warnings": "", "statement.sale_total": "100", "statement.to_pay": "75"}},
		{"one of them", `"total": 90` + two, voucher(""), want{"warnings": "", "statement.rows.0.amount": "-10", "statement.to_pay": "75"}},
		{"neither", `"total": 100` + two, voucher(""), want{"warnings": "", "statement.rows": "[]"}},
		{"beside one that is said to be off it", `"total": 85, "_w": 15` + one, voucher("") + "  - payment: {amount: _w, off_total: yes}",
			want{"warnings": "", "statement.sale_total": "100", "statement.to_pay": "60"}},
		{"beside one that is said to be within it", `"total": 75, "_w": 15` + one, voucher("") + "  - payment: {amount: _w, off_total: no}",
			want{"warnings": "", "statement.sale_total": "100", "statement.to_pay": "60"}},
		{"on an order that came to nothing", `"status": "cancelled", "total": 100` + one, voucher(""), want{"statement.payments": "[]"}},
		{"no number", `"total": 100, ` + goods + "," + meta("_v", `{"A": "some"}`), voucher(""),
			want{"warnings": `your rule "Vouchers" (line 2): its amount: "some" is not an amount; that payment is left out`, "statement.to_pay": "100"}},
		{"a fee under its own name", `"total": 75, "fee_lines": [{"name": "Wallet", "total": -25}], ` + goods, plugins("{from: fee_lines.*, payment: {}}"),
			want{"statement.payments.0.label": "Wallet", "statement.sale_total": "100", "warnings": ""}},
		{"a fee with a label and a code", `"total": 75, "fee_lines": [{"name": "Wallet", "code": "AB12-CD34", "total": -25}], ` + goods,
			plugins("{from: fee_lines.*, payment: {label: Voucher, amount: total, code: code}}"), want{"statement.payments.0.label": "Voucher (...CD34)"}},
		{"a fee whose name has the code", `"total": 76, "fee_lines": [{"name": "AB12-CD34 fee", "total": 6}, {"name": "Staff", "total": -5},
			{"name": "Card AB12-CD34", "total": -25}]` + one, voucher(""),
			want{"statement.payments.0.label": "Card ...CD34", "statement.paid": "25", "fees.2.label": "Card ...CD34", "warnings": ""}},
		{"a short code is in a name by chance", `"total": 95, "fee_lines": [{"name": "Staff", "total": -5}], ` + goods + "," + meta("_v", `{"S": 25}`),
			voucher(""), want{"statement.sale_total": "95", "fees.0.label": "Staff"}},
		{"the meta of a fee that is charged", `"total": 105, "fee_lines": [{"total": 5, ` + meta("_v", "2") + `}], ` + goods,
			plugins("{from: fee_lines.*.meta._v, payment: {amount: .}}"), want{"statement.sale_total": "105", "statement.paid": "2"}},
		{"a coupon that has the code", `"total": 75, "coupon_lines": [{"code": "x"}, {"code": "ab12-cd34", "discount": 25}]` + one, voucher(", label: Voucher"),
			want{"statement.payments.0.label": "Voucher (...cd34)", "statement.paid": "25", "statement.sale_total": "100", "warnings": ""}},
		{"cards that we read already", `"total": 70, "gift_cards": [{"amount": 10}], "pw_gift_cards_redeemed": [{"amount": 20}], ` + goods,
			plugins("{from: gift_cards.*, payment: {label: A, amount: amount}}", "{from: pw_gift_cards_redeemed.*, payment: {label: B, amount: amount}}"),
			want{"statement.payments.0.label": "A", "statement.payments.1.label": "B", "statement.paid": "30"}},
		{"a list that is given twice", `"total": 100, "gift_cards": [{"amount": 1}], "gift_cards": [{}], "fee_lines": [{}, {"total": -2}], "fee_lines": [{}],
			"coupon_lines": [{}, {"amount": 3}], "coupon_lines": [{}], "pw_gift_cards_redeemed": [{}, {"amount": 4}], "pw_gift_cards_redeemed": [{}],
			"giftCards": [{}, {"amount": 5}], ` + goods, plugins("{from: '*.1', payment: {amount: [amount, total]}}"), want{"statement.paid": "14"}},
		{"a code in meta that shows", `"total": 75, ` + goods + "," + meta("_v", `{"AB12": 5, "AB12-CD34": 20}`, "Card", `"AB12-CD34"`), voucher(""),
			want{"order.meta.0.value": "...CD34"}},
	})
}

func TestWhatRulesSayOfTheRest(t *testing.T) {
	const bank = "name: Shop\nbank: {iban: NL91ABNA0417164300}\ndays_to_pay: 14\n"
	const dated = `"number": "7", "currency": "EUR", "date_created": "2026-01-01", "payment_method_title": "Card", "total": 100, ` + goods + ", "
	const held = dated + `"status": "on-hold", "transaction_id": "t", "to": {"iban": "de02120300000000202051", "who": "Bank", "ref": "K4", "how": "<p>Pay</p>\n\n<b>now</b>"}`
	state := func(state string) string { return bank + plugins("payment_state: "+state) }
	checkExamples(t, []example{
		{"under way", held, bank, want{"statement.reserved": "100", "statement.to_pay": "0", "statement.due": "100", "statement.due_method": "Card",
			"statement.is_paid": "false", "statement.epc_code": "", "statement.pay_reference": "", "order.due_date.date": ""}},
		{"reserved, without its link", dated + `"status": "pending", "payment_url": "https://a"`, state("reserved"),
			want{"statement.reserved": "100", "order.needs_payment": "false", "order.payment_url": ""}},
		{"due, with it", dated + `"status": "pending", "payment_url": "https://a"`, bank, want{"order.payment_url": "https://a", "statement.pay_reference": "7"}},
		{"WCPOS's field stays on hold", held + `, "payment_url": "https://a"`, bank, want{"order.payment_url": "https://a"}},
		{"no account, no reference", dated + `"status": "pending"`, "", want{"statement.pay_reference": ""}},
		{"paid", held, state("paid"), want{"statement.is_paid": "true"}},
		{"due", dated + `"status": "wc-Completed"`, plugins("{when: {status: completed}, payment_state: due}"), want{"statement.to_pay": "100"}},
		{"cancelled", dated + `"status": "cancelled"`, state("reserved"), want{"statement.reserved": "0", "statement.due_method": ""}},
		{"a draft", dated + `"status": "checkout-draft"`, state("paid"), want{"statement.paid": "0"}},
		{"before pay_later", held + `, "payment_method": "x"`, state("paid") + "pay_later: x", want{"statement.paid": "100"}},
		{"pay_later before ours", held + `, "payment_method": "x", ` + meta("_stripe_charge_captured", `"no"`), "pay_later: x", want{"statement.to_pay": "100"}},
		{"another account", held, bank + plugins("{from: to, pay_to: {label: L, holder: who, iban: iban, reference: ref}}"), want{
			"store.bank.iban": "DE02 1203 0000 0000 2020 51", "store.bank.account": "", "order.due_date.date_ymd": "2026-01-15",
			"statement.epc_code": `BCD\n002\n1\nSCT\n\nBank\nDE02120300000000202051\nEUR100.00\n\n\nK4`}},
		{"only a reference", held, bank + plugins("pay_to: {reference: to.ref}"), want{"store.bank.holder": "Shop", "statement.pay_reference": "K4"}},
		{"only an account", held, bank + plugins("pay_to: {account: to.ref}"), want{"store.bank.iban": "", "store.bank.holder": "", "statement.pay_reference": "7"}},
		{"instructions", held, bank + plugins("pay_to: {text: to.how}"),
			want{"statement.pay_instructions": `Pay\nnow`, "store.bank.iban": "", "statement.pay_reference": ""}},
		{"none once paid", held + `, "date_paid": "2026-01-02"`, plugins("pay_to: {text: to.how, reference: to.ref}"),
			want{"statement.pay_instructions": "", "statement.pay_reference": ""}},
	})
}

func TestAProvidersAccountSurvivesJSON(t *testing.T) {
	store := must.Get(order.ParseStore([]byte("bank: {iban: NL91ABNA0417164300}\ndays_to_pay: 14")))
	const input = `{"total": 9, "currency": "EUR", "date_created": "2026-01-01", "line_items": [{"total": 9}], "meta_data": [{"key":
		"ppcp_ratepay_payment_instructions_payment_reference", "value": ["K4", {"iban": "DE02120300000000202051", "account_holder_name": "R"}]}]}`
	first := build(t, input, store)
	again := build(t, tree(t, first).Text, store)
	if again.Store.Bank != first.Store.Bank || again.Statement.EPCCode != first.Statement.EPCCode || again.Order.DueDate != (receipt.Date{}) {
		t.Errorf("got %+v and %q, due %s", again.Store.Bank, again.Statement.EPCCode, again.Order.DueDate.Date)
	}
}

func TestTextThatRulesFind(t *testing.T) {
	const buyer = `"total": 0, "billing": {"first_name": "Ann", "country": "BE"}, "shipping": {"first_name": "Bo", "address_1": "Kaai 4", "country": "NL"}, `
	const point = `"p": {"name": "Locker", "street": "Markt", "no": 8, "zip": "1234 AB", "town": "Delft", "note": "Open\nlate", "cc": "de"}`
	const pickup = "name: name, address_1: street, number: no, postcode: zip, city: town"
	exempt := func(number string) string { return buyer + meta("is_vat_exempt", `"yes"`, "_n", `"`+number+`"`) }
	taxID := func(members string) string {
		return "store_country: DE\n" + plugins("tax_id: {value: meta._n"+members+"}")
	}
	checkExamples(t, []example{
		{"fields", buyer + meta("_t", `"<b>4</b>"`, "_d", "1773273600", "_e", `"soon"`, "_f", `"20261224"`, "_g", `"<br>"`), "locale: de_DE\n" + plugins(
			"field: {label: Table no, value: meta._t, templates: kitchen}", "field: {label: due_date, date: meta._d}",
			"field: {label: Table no, date: meta._e}", "field: {label: F, date: meta._f}", "field: {label: G, value: meta._g}"),
			want{"order.field_list.0": `{"name":"table_no","label":"Table no","value":"4","templates":["kitchen"]}`, "order.field_list.1.value": "12.03.2026",
				"order.field_list.1.label": "~Fällig", "order.field_list.2.value": "soon", "order.fields.table_no": "4", "order.fields.f": "24.12.2026",
				"order.fields.g": "(missing)"}},
		{"a number is no date", buyer + meta("_d", "1773273600"), plugins("field: {label: F, value: meta._d}"), want{"order.fields.f": "1773273600"}},
		{"fields come first", buyer + meta("_t", "4"), "fields: {t: {meta: _t}}\n" + plugins("field: {label: F, value: meta._t}"), want{"order.fields": `{"t":"4"}`}},
		{"ours can be hidden", buyer + `"stores": [{"shop_name": "S"}], ` + meta("_wc_shipment_tracking_items", `[{"tracking_number": 1}]`),
			"hide_meta: [tracking_number, Verkäufer, f]\nlocale: de_DE\n" + plugins("field: {label: F, value: total}"), want{"order.fields": `{"f":"0"}`}},
		{"options", `"total": 0, "line_items": [{` + meta("size", `"l"`, "woosb_x", "1", "_bow", `{"n": "Bow", "v": "Red"}`, "_x", `"y"`) + `}]`,
			"hide_meta: [X]\n" + plugins("option: {label: Size, value: line_items.*.meta.size}", "option: {label: qty, value: line_items.*.meta.woosb_x}",
				"{from: line_items.*.meta._bow, option: {label: L, name: n, value: v}}", "option: {label: X, value: line_items.*.meta._x}"),
			want{"statement.lines.0.options": `[{"key":"size","value":"l"},{"key":"Qty","value":"1"},{"key":"Bow","value":"Red"}]`}},
		{"a fee's", `"total": 0, "fee_lines": [{"a": 1, "b": 2, "c": "<i></i>"}]`, "hide_meta: ['*']\n" + plugins("option: {value: fee_lines.*.*}"),
			want{"statement.rows.0.note": "1; 2"}},
		{"a pickup point", buyer + point, plugins("{from: p, pickup: {" + pickup + ", text: note}}"), want{"delivery.is_pickup": "true",
			"delivery.lines": `["Locker","Markt 8","1234 AB Delft","Open","late"]`, "delivery.customer": "Ann", "delivery.is_billing_address": "false"}},
		{"one abroad", buyer + point, plugins("{from: p, pickup: {name: name, city: town, country: cc}}"), want{"delivery.lines": `["Locker","Delft","Germany"]`}},
		{"one for a part", buyer + `"shipping_lines": [{}, {` + point + `}]`, plugins("{from: shipping_lines.*.p, pickup: {name: name}}"),
			want{"delivery.is_pickup": "false", "delivery.pickup_lines": `["Locker"]`, "delivery.lines.0": "Bo", "delivery.customer": ""}},
		{"a parcel shop outside the EU", `"total": 0, "shipping": {"country": "NO"}, "p": {"name": "A", "cc": "NO"}`,
			"store_country: SE\nexport_note: Export\n" + plugins("pickup: {name: p.name, country: p.cc}"), want{"statement.tax_note": "Export"}},
		{"a counter at home", `"total": 0, "shipping": {"country": "NO"}, "p": {"name": "A", "cc": "SE"}`,
			"store_country: SE\nexport_note: Export\n" + plugins("pickup: {name: p.name, country: p.cc}"), want{"statement.tax_note": ""}},
		{"a VAT number with a label", exempt("BE0000000097"), taxID(", label: BTW"),
			want{"customer.tax_ids.0.label": "BTW", "customer.tax_ids.0.type": "eu_vat", "statement.tax_note": "Reverse charge"}},
		{"one with another type", exempt("FR00000000000"), taxID(", type: company"), want{"statement.tax_note": "Reverse charge"}},
		{"one without its prefix", exempt("0000000097"), taxID(", type: VAT, label: BTW"), want{"statement.tax_note": "Reverse charge"}},
		{"a company's number is none", exempt("0000000097"), taxID(", label: KBO"), want{"customer.tax_ids.0.type": "other", "statement.tax_note": "Tax exempt"}},
		{"each number once", buyer + meta("_vat_number", `"0000000097"`, "_eu_vat_data", `{"vat_number": "BE 0000.000.097", "is_valid": true}`,
			"_vat_id", `"FR0000000097"`, "_n", `"BE0000000097"`), taxID(""),
			want{"customer.tax_id": "BE0000000097", "customer.tax_ids.0.verified": "true", "customer.tax_ids.1": "(missing)"}},
		{"an invoice", `"total": 0, "date_created": "2026-01-03T10:00:00", "n": "A&amp;1", "d": "2026-01-02T11:00:00", ` + meta("wf_invoice_number", "9"),
			plugins("invoice: {number: n, date: d}"), want{"order.invoice_number": "A&1", "order.invoice_date.date_ymd": "2026-01-02", "warnings": ""}},
		{"one from another order", `"total": 0, "date_created": "2026-01-03T10:00:00", "n": 1, "d": "2026-01-02T09:00:00"`,
			plugins("invoice: {number: n, date: d}"), want{"order.invoice_number": "1", "warnings": "~probably copied"}},
		{"one without a date", `"total": 0, "date_created": "2026-01-03", "n": 1, "d": "May"`, plugins("invoice: {number: n, date: d}"),
			want{"warnings": `your rule (line 2): "May" is not a date such as 2026-03-04T10:30:00; the invoice's date is left out`}},
		{"the buyer", buyer + `"a": 1, "b": 2, "c": 3`, plugins("buyer: {reference: a, address: b, company_id: c}"),
			want{"customer.reference": "1", "customer.electronic_address": "2", "customer.company_id": "3"}},
		{"a bundle has no rules", `"order": {"total": 0, "a": 1}, "store": {"plugins": [{"invoice": {"number": "a"}}, "/etc/rules.yaml", {"wrong": 1}]}`, "",
			want{"order.invoice_number": "", "warnings": "store.plugins is ignored; only a store file can give rules"}},
		{"a file that nobody read", `"total": 0`, plugins("more.yaml"), want{"warnings": `~"more.yaml" was not read`}},
	})
}

func TestRulesSeeWhatAProgramHasChanged(t *testing.T) {
	store := must.Get(order.ParseStore([]byte(plugins(
		"field: {label: F, value: [extra, billing.company, meta._a]}", "{from: meta._v, payment: {amount: ., off_total: yes}}"))))
	parsed := must.Get(order.Parse([]byte(`{"total": 75, "extra": "kept", ` + goods + "," + meta("_v", "25") + `}`)))
	for bundle, want := range map[*order.Bundle]string{parsed: "kept Co new", {}: "Co new"} {
		bundle.Order.Billing.Company = "Co"
		bundle.Order.Meta = append(bundle.Order.Meta, order.Meta{Key: "_a", Value: order.Value{Text: "new"}})
		if got := must.Get(builder.Build(bundle, builder.Options{Store: store})).Order.Custom.Fields["f"]; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	parsed.Coupons = []order.Coupon{{Code: "ten", DiscountType: "percent", Amount: d("10")}}
	must.Do(coupon.Apply(parsed, "ten", coupon.Options{Store: store}))
	if !parsed.Order.Total.Equal(d("65")) {
		t.Errorf("a coupon leaves a total of %s", parsed.Order.Total)
	}
}

// drawRule returns a rule of any kind, whose paths go anywhere but name no hidden meta other than _named.
func drawRule(t *rapid.T) string {
	steps := []string{"*", "*", "*", "0", "meta", "meta_data", "_named", "value", "total", "line_items", "fee_lines", "coupon_lines", "code", "discount"}
	path := func() string {
		anyPath := strings.Join(rapid.SliceOfN(rapid.SampledFrom(steps), 1, 4).Draw(t, "steps"), ".")
		return "'" + rapid.SampledFrom([]string{".", "total", "$key", anyPath, anyPath, "$." + anyPath}).Draw(t, "path") + "'"
	}
	from := rapid.SampledFrom([]string{"$", "*.*", "line_items.*", "fee_lines.*", "coupon_lines.*", "meta.*", "meta._named.*", "*.*.*"}).Draw(t, "from")
	fact := rapid.SampledFrom([]string{
		"payment: {amount: P, code: P}", "payment: {amount: P, off_total: yes}", "payment: {amount: P, off_total: no}",
		"payment_state: paid", "payment_state: due", "payment_state: reserved", "field: {label: F, value: [P, P]}", "field: {label: F, date: P}",
		"option: {name: P, value: P}", "pay_to: {iban: P, text: P}", "pickup: {name: P, city: P}", "tax_id: {value: P}",
		"invoice: {number: P, date: P}", "coupon: {label: C}", "buyer: {reference: P}",
	}).Draw(t, "fact")
	for strings.Contains(fact, "P") {
		fact = strings.Replace(fact, "P", path(), 1)
	}
	return fmt.Sprintf("{from: '%s', %s}", from, fact)
}

func TestNoRuleBreaksAStatementOrLeaksMeta(t *testing.T) {
	const secret = "s3cr3t"
	ordertest.Check(t, func(t *rapid.T) {
		bundle := ordertest.Draw(t, true).Bundle()
		o := &bundle.Order
		drawPayment(t, o)
		hidden := order.MetaList{
			{Key: "_" + secret, Value: order.Value{Text: secret}},
			{Key: "_other", Value: order.Value{Text: `{"total": "` + secret + `", "_named": "` + secret + `"}`, Structured: true}},
			{Key: "_named", Value: order.Value{Text: fmt.Sprintf(`{"AB12": %s}`, ordertest.Money(t, -9999, 9999).Shift(-1))}},
		}
		o.Meta = append(o.Meta, hidden...)
		o.Lines[0].Meta = append(o.Lines[0].Meta, hidden...)
		o.FeeLines = append(o.FeeLines, order.Charge{Name: "AB12", Total: ordertest.Money(t, -999, 999), Meta: hidden})
		o.CouponLines = []order.CouponLine{{Code: "c", Discount: ordertest.Money(t, 0, 999), Meta: hidden}}

		var rules []string
		for range rapid.IntRange(1, 6).Draw(t, "rules") {
			r := drawRule(t)
			if _, err := order.ParseStore([]byte(plugins(r))); err == nil { // such as an option that stands under no line
				rules = append(rules, r)
			}
		}
		store := must.Get(order.ParseStore([]byte("plugins: [" + strings.Join(rules, ", ") + "]")))
		data := must.Get(builder.Build(bundle, builder.Options{Store: store}))
		if fault := statementFault(data); fault != "" {
			t.Fatal(fault)
		}
		if encoded := string(must.Get(data.MarshalJSON())) + strings.Join(data.Warnings, ""); strings.Contains(encoded, secret) {
			t.Fatalf("hidden meta is in %s", encoded)
		}
	})
}

func TestTheManualsRulesRead(t *testing.T) {
	for _, page := range []string{"plugins.md", "my-receipt-is-wrong.md"} {
		for _, part := range strings.Split(string(must.Get(os.ReadFile("../docs/"+page))), "```yaml\n")[1:] {
			source, _, _ := strings.Cut(part, "```")
			if store, err := order.ParseStore([]byte(source)); err != nil || store.Warnings != nil {
				t.Errorf("%s: %v, %v in\n%s", page, err, store, source)
			}
		}
	}
}
