package explain

import (
	"fmt"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/render"
)

// reportOn explains an order whose document is a text template.
func reportOn(t *testing.T, input, template, store string, all bool) *Report {
	renderer := receiptgen.Renderer{
		Template: must.Get(render.Parse("a.txt.tmpl", template, nil)), Store: must.Get(order.ParseStore([]byte("name: Shop\n" + store))),
	}
	return must.Get(Order(t.Context(), renderer, []byte(input), all))
}

func listOf(report *Report) string {
	var entries []string
	for _, entry := range report.Unprinted {
		entries = append(entries, entry.Path+"="+entry.Values)
	}
	return fmt.Sprintf("%s (%d)", strings.Join(entries, "; "), report.LeftOut)
}

func withMeta(key, value string) string {
	return fmt.Sprintf(`"meta_data": [{"key": %q, "value": %s}]`, key, value)
}

func TestWhatIsNotPrinted(t *testing.T) {
	const fields = "{{range .order.field_list}}{{.value}}{{end}}"
	for _, c := range []struct{ members, template, store, want string }{
		{withMeta("_table", "4"), "4 by chance", "", "meta._table=4 (0)"},
		{withMeta("_table", "4"), fields, "fields: {t: {meta: _table}}", " (0)"},
		{withMeta("_day", "1773273600"), fields, "plugins: [field: {label: D, date: meta._day}]", " (0)"},
		{withMeta("_copy", `"<b>Hold  at the door</b>"`), "hold at the door", "", " (0)"},
		{withMeta("_json", `"{\"a\": 1, \"b\": [2, 3], \"c\": 4}"`), fields, "plugins: [field: {label: F, value: meta._json.b}]", "meta._json.a=1; meta._json.c=4 (0)"},
		{withMeta("a.b", `"`+strings.Repeat("é", 81)+`"`), "x", "", `'meta."a.b"'=` + strings.Repeat("é", 80) + "… (0)"},
		{`"billing": {"city": "York", "phone": "1", "vat": "2"}, "shipping": {"city": "York"}, "number": "9"`, "{{.customer.billing_address.city}}", "",
			"billing.vat=2; billing.phone=1 (0)"},
		{`"line_items": [{"sku": "A", "x": 1, "name": "N"}, {"x": 2}, {"x": 2}, {"x": 3}, {"x": 4}]`, "x", "", "line_items.*.x=1 | 2 | 3 | and 1 more; line_items.*.sku=A (0)"},
		{`"fee_lines": [{"name": "N", "amount": 1}], "shipping_lines": [{"method_id": "m", "point": "P"}], "coupon_lines": [{"code": "c", "free_shipping": true}],
			"gift_cards": [{"code": "c", "left": 5}]`, "x", "", "shipping_lines.*.point=P; gift_cards.*.left=5 (2)"},
		{`"version": "10", "cart_hash": "h", "_links": {"self": [{"href": "u"}]}, ` + withMeta("_wc_order_attribution_source", `"s"`), "x", "", " (4)"},
		{`"order_key": "k", "pay": "https://a/?key=wc_order_1", ` + withMeta("_gateway", `{"card": {"accessToken": "t", "last4": "4242"}}`), "x", "",
			"meta._gateway.card.last4=4242 (3)"},
	} {
		for _, around := range []string{`{"total": 0, %s}`, `{"order": {"data": {"total": 0, %s}}}`} {
			if got := listOf(reportOn(t, fmt.Sprintf(around, c.members), c.template, c.store, false)); got != c.want {
				t.Errorf("%s\n got %s\nwant %s", c.members, got, c.want)
			}
		}
	}
}

func TestAllListsBookkeepingAndSecretsToo(t *testing.T) {
	report := reportOn(t, `{"total": 5, "id": 7, "order": "asc", "cart_hash": "h", `+withMeta("_token", `"t"`)+`}`, "{{.order.id}}", "", true)
	if got, want := listOf(report), "order=asc; cart_hash=h; meta._token=t (0)"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestALargeOrderIsJudgedByItsText(t *testing.T) {
	s := &search{}
	values := []value{{isInText: true}, {}, {isInText: true}}
	if got := s.unprinted(values); len(got) != 1 || got[0].isInText {
		t.Errorf("got %v", got)
	}
}

func TestTheReport(t *testing.T) {
	const input = `{"status": "completed", "payment_method": "cod", "total": 35, "version": "10", "line_items": [{"total": 60}], "note_é": "\u001b[2J",
		"meta_data": [{"key": "_used", "value": {"AB12": 25}}, {"key": "wf_invoice_number", "value": 9}]}`
	const want = `Payment
  The order counts as paid: it is completed.
  Its status is "completed", and its payment_method "cod". The total is $35.00.
  Paid $35.00

Rules that applied
  the built-in rule "PDF Invoices by WebToffee" found invoice at meta.wf_invoice_number

What found nothing in this order
  fields.t: the meta "_usde" finds nothing; did you mean "_used"?

In the order, but not printed
  note_é           [2J
  meta._used.AB12  25

  To print one, add a rule to the store file:
    plugins:
      - field: {label: Your label, value: PATH}
  Under a line, write option in place of field.
  Bookkeeping and secrets are left out (1 value); --all lists them.

The figures do not add up
  The total is $25.00 less than the lines, fees, shipping and tax come to. That amount is at meta._used.*.
  If the customer paid with it, add this to the store file, with a label of your own:

  plugins:
    - name: Vouchers
      from: meta._used.*
      payment: {label: Voucher, amount: ., code: $key, off_total: yes}

Warnings
  total: is 35.00, but the sum of lines, fees, shipping and tax is 60.00
  the figures do not add up to the total of $35.00; the receipt shows an adjustment of -$25.00; meta._used.* holds that amount: see receiptgen explain
`
	if got := reportOn(t, input, "{{.order.invoice_number}}", "fields: {t: {meta: _usde}}", false).String(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	const ending = "not printed\n  Nothing.\n\nThe figures do not add up\n  The total is $1.00 more than the lines, fees, shipping and tax come to. " +
		"Nothing that a plugin has stored in the order has that amount.\n\nWarnings"
	if got := reportOn(t, `{"total": 1}`, "x", "", false).String(); !strings.Contains(got, ending) {
		t.Errorf("got\n%s", got)
	}
}
