package builder_test

import (
	"cmp"
	"errors"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

func explain(members, store string) *builder.Explanation {
	options := builder.Options{Store: must.Get(order.ParseStore([]byte(cmp.Or(store, "{}"))))}
	return must.Get(builder.Explain([]byte("{"+members+"}"), options))
}

func TestExplainSaysWhatIsPaidAndDue(t *testing.T) {
	for members, want := range map[string]string{
		`"status": "completed", "payment_method_title": "Card"`: "counts as paid: it is completed. | Paid $100.00: Card",
		`"status": "processing"`:                                "an order gets that status only after payment. | Paid $100.00",
		`"status": "failed"`:                                    "counts as not paid: its payment failed. | Due: $100.00",
		`"status": "pending"`:                                   "it needs payment. | Due: $100.00",
		`"status": "cancelled"`:                                 "nor completed. | It is cancelled, so nothing is due.",
		`"status": "draft"`:                                     "never placed. | A draft asks for nothing.",
		`"status": "on-hold", "transaction_id": "t"`:            "a transaction id. | The provider will take $100.00, so the customer is not asked for it.",
		`"payment_method": "bacs", "refunds": [{"total": -30}]`: "after the order. | Of the $100.00 that is due, $70.00 is left to pay after refunds.",
	} {
		lines := explain(members+`, "total": 100, `+goods, "").Payment
		if got := lines[0] + " | " + strings.Join(lines[2:], " | "); !strings.HasSuffix(got, want) {
			t.Errorf("%s:\n got %s\nwant %s", members, got, want)
		}
	}
	if _, err := builder.Explain([]byte(`{"lines": [], "totals": {}}`), builder.Options{}); !errors.Is(err, order.ErrReceiptData) {
		t.Errorf("receipt data gives %v", err)
	}
}

func TestExplainNamesWhatAppliedAndWhatFoundNothing(t *testing.T) {
	e := explain(`"order": {"total": 95, "payment_method": "cod", "fee_lines": [{"name": "Voucher", "total": -5}], "list": [1, 2, 3, 4],
		"line_items": [{"total": 100, `+meta("_hsn", `""`, "_batch", "1")+`}], `+meta("_table", "4", "_empty", `""`, "wf_invoice_number", "9")+`},
		"products": [{`+meta("_hsn", "7")+`}]`, `
fields: {table: {meta: _tabel}, seat: {meta: _table}, empty: {meta: _empty}}
line_fields: {hsn: {meta: _hsn}, batch: {meta: _bacth}}
address_fields: {shipping: {number: _no}}
pay_later: [invoice]
payment_fees: [Wallet]
plugins:
  - {name: A, field: {value: list.*}, payment_state: due}
  - {name: B, field: {value: list.0}}
  - {name: C, from: meta._locker, pickup: {name: .}}`)
	const want = `your rule "A" (line 8) found field at list.0, list.1, list.2
your rule "A" (line 8) found payment_state at the order
the built-in rule "PDF Invoices by WebToffee" found invoice at meta.wf_invoice_number
your rule "B" (line 9): what it finds is no such fact, or an earlier rule has it
your rule "C" (line 10): from: meta._locker finds nothing
fields.table: the meta "_tabel" finds nothing; did you mean "_table"?
fields.empty: the meta "_empty" finds nothing
line_fields.batch: the meta "_bacth" finds nothing; did you mean "_batch"?
address_fields.shipping: the meta "_no" finds nothing
pay_later: it does not list "cod"
payment_fees: no negative fee has one of its names`
	if got := strings.Join(append(e.Applied, e.Idle...), "\n"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	for _, store := range []string{"", "pay_later: cod\npayment_fees: Voucher"} {
		if e := explain(`"total": -5, "payment_method": "cod", "fee_lines": [{"name": "Voucher", "total": -5}]`, store); e.Idle != nil || e.Gap != "" {
			t.Errorf("%q: %+v", store, e)
		}
	}
}

func TestTheRuleThatIsOfferedClosesTheGap(t *testing.T) {
	for stored, want := range map[string]string{
		meta("_x", "25"):                         "meta._x .",
		meta("_x", `"-25,00"`, "_y", "7"):        "meta._x .",
		meta("_x", `{"AB12": 10, "WXYZ": 15}`):   "meta._x.* ., code: $key",
		meta("_x", `{"ab12": 25}`):               "meta._x.* ., code: $key",
		meta("_x", `"[10, 15]"`):                 "meta._x.* .",
		meta("_x", `{"id": 25, "sum": 25}`):      "meta._x sum",
		meta("_x1", `{"sum": 25}`):               "meta._x1 sum",
		meta("_x", `{"inner": {"sum": 25}}`):     "meta._x.inner sum",
		meta("_x", `{"AB12": {"sum": 25}}`):      "meta._x.* sum, code: $key",
		meta("_x", `[{"code": "A", "sum": 25}]`): "meta._x.* sum, code: code",
		meta("a.b", "25"):                        `'meta."a.b"' .`,
		`"wallet": 25`:                           "wallet .",
		`"w1": {"sum": 25}`:                      "w1 sum",

		meta("_x", "25", "_gift", "25"):                    "meta._gift .",
		meta("_gift_balance", "25", "_gift_sum", "25"):     "meta._gift_sum .",
		meta("_gift_sum", "25", "_gifts", `{"AB12": 25}`):  "meta._gifts.* ., code: $key",
		meta("coupon_info", "[25]", "_x", "25", "_y", "1"): "meta._x .",
	} {
		members := `"total": 75, "customer_id": 25, ` + goods + ", " + stored
		offer := explain(members, "").Offer
		from, amount, _ := strings.Cut(want, " ")
		if !strings.HasSuffix(offer, "from: "+from+"\n    payment: {label: Voucher, amount: "+amount+", off_total: yes}") {
			t.Errorf("%s is offered\n%s", stored, offer)
			continue
		}
		if mended := build(t, "{"+members+"}", must.Get(order.ParseStore([]byte(offer)))); len(mended.Warnings) > 0 {
			t.Errorf("%s: the offer leaves %q", stored, mended.Warnings)
		}
	}
}

func TestAGapThatNoRuleCloses(t *testing.T) {
	for members, want := range map[string]string{
		`"total": 125, ` + meta("_tip", "25"):              "is $25.00 more than the lines, fees, shipping and tax come to. That amount is at meta._tip.",
		`"total": 75, "customer_id": 25, "number": "25"`:   "$25.00 less than the lines, fees, shipping and tax come to. Nothing that a plugin has stored",
		`"total": 50, ` + meta("_funds_used", "25"):        "Nothing that a plugin has stored",
		`"total": 75, ` + meta("_x_id", "25", "_y", `"z"`): "Nothing that a plugin has stored",
	} {
		if e := explain(members+", "+goods, ""); !strings.Contains(e.Gap, want) || e.Offer != "" {
			t.Errorf("%s: %q, and the offer %q", members, e.Gap, e.Offer)
		}
	}
	checkExamples(t, []example{
		{"the warning has the path, and no code", `"total": 75, ` + goods + "," + meta("_x", `{"AB12": 25}`), "",
			want{"warnings": "~an adjustment of -$25.00; meta._x.* holds that amount: see receiptgen explain"}},
	})
}
