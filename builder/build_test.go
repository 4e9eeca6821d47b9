package builder_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/orderfile"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/recordings"
)

func at(n *jsontree.Node, path string) string {
	for step := range strings.SplitSeq(path, ".") {
		if i, err := strconv.Atoi(step); err == nil && i < len(n.Kids) {
			n = &n.Kids[i]
		} else if n = n.Get(step); n == nil {
			return "(missing)"
		}
	}
	return string(bytes.Trim(n.Append(nil), `"`))
}

func TestFields(t *testing.T) {
	for _, c := range []struct {
		name, order, store string
		want               want
	}{
		{
			name: "a bare order's zone is the difference of its dates", order: `"date_created":"2026-03-17T19:30:00","date_created_gmt":"2026-03-18T02:30:00"`,
			want: want{"order.created.datetime": "Mar 17, 2026, 7:30\u202fPM", "presentation_hints.timezone": "-07:00"},
		},
		{
			name: "the store's zone", order: `"date_created_gmt":"2026-03-18T02:30:00"`, store: "timezone: America/Los_Angeles\nlocale: en_GB",
			want: want{"order.created.datetime_long": "17 March 2026 at 19:30", "order.paid.date": ""},
		},
		{name: "the shop's time format", order: `"date_created":"2026-03-17T19:30:00"`, store: "time_format: H.i", want: want{"order.created.datetime": "Mar 17, 2026, 19.30"}},
		{name: "the currency decides, not its symbol", order: `"currency":"jpy","currency_symbol":"$"`, want: want{"statement.total_display": "¥1,234"}},
		{name: "the locale's separators", order: `"currency":"EUR"`, store: "locale: de_DE", want: want{"statement.total_display": "1.234,00 €", "order.status_label": ""}},
		{name: "the shop's separators win", store: "locale: de_DE\nprice_thousand_sep: ''\ncurrency_pos: left", want: want{"statement.total_display": "$1234,00"}},
		{name: "one separator is not used twice", store: "price_decimal_sep: ','", want: want{"statement.total_display": "$1.234,00"}},
		{name: "a right-to-left symbol in English", order: `"currency":"AED"`, want: want{"statement.total_display": "AED 1,234.00"}},
		{name: "a total is never rounded", order: `"currency":"JPY","total":"10.5"`, want: want{"statement.total_display": "¥10.50"}},
		{name: "no minus zero", order: `"fee_lines":[{"total":"-0.001"}]`, want: want{"fees.0.total_display": "$0.00", "fees.0.label": "Fee"}},
		{
			name: "entities and hidden meta", order: `"line_items":[{"name":"Yellow Pants (H&amp;M)\u001b[2J","meta_data":[{"key":"Size","value":"L"},
			{"key":"_reduced_stock","value":1},{"key":"Extra","value":"<b>+&#036;1.00</b>"},{"key":"List","value":[1]},{"key":"Link","value":"?a=1&copy=2"}]}]`,
			want: want{"lines.0.name": "Yellow Pants (H&M)[2J", "lines.0.meta": `[{"key":"Size","value":"L"},{"key":"Extra","value":"+$1.00"},{"key":"Link","value":"?a=1&copy=2"}]`},
		},
		{
			name: "weighed goods, and no savings without POS data", order: `"line_items":[{"quantity":0.5,"total":8},{"quantity":"1.75","total":7}]`,
			want: want{"statement.lines.0.unit_price": "16", "statement.lines.1.qty": "1.75", "lines.0.line_savings": "null", "totals.total_saved": "null"},
		},
		{
			name: "a line given away has no other side", order: `"line_items":[{"total":0,"meta_data":[{"key":"_woocommerce_pos_data",
			"value":{"price":0,"regular_price":9,"tax_status":"taxable"}}]}]`,
			want: want{"lines.0.regular_price_excl": "9", "lines.0.regular_price_incl": "null", "lines.0.selling_price_incl": "0", "statement.saved": "9"},
		},
		{
			name: "a coupon's code once", order: `"coupon_lines":[{"code":"band25to75"},{"code":"c1","meta_data":[{"key":"coupon_data","value":{"code":"c1","discount_type":"smart_coupon"}}]}]`,
			want: want{"discounts.0.label": "band25to75", "discounts.1.label": "Store credit", "discounts.1.discount_type": "smart_coupon"},
		},
		{
			name: "store credit noted on the order", order: `"coupon_lines":[{"code":"c1"}],"meta_data":[{"key":"smart_coupons_contribution","value":{"c1":5}}]`,
			want: want{"statement.rows.0.label": "Store credit", "statement.rows.0.code": "...1"},
		},
		{
			name: "the short list of refunds", order: `"refunds":[{"id":2,"refund":"Late","total":"-20.00"}]`,
			want: want{"refunds.0.amount": "20", "refunds.0.reason": "Late", "totals.net_total": "1214", "statement.total": "1234"},
		},
		{name: "a gift card's code is not printed whole", order: `"gift_cards":[{"code":"ABCD-EFGH-1234","amount":1}]`, want: want{"statement.rows.0.code": "...1234"}},
		{
			name: "tax numbers, each once", order: `"billing":{"country":"br"},"meta_data":[{"key":"_billing_cpf","value":"000.000.000-00"},{"key":"_vat_id","value":"DE 000000000"},
			{"key":"_eu_vat_data","value":{"vat_number":"DE000000000","is_valid":true}}]`,
			want: want{"customer.tax_ids": `[{"type":"eu_vat","value":"DE000000000","country":"DE","label":"VAT ID","verified":true},` +
				`{"type":"br_cpf","value":"000.000.000-00","country":"BR","label":"CPF","verified":null}]`},
		},
		{
			name: "opening hours", store: "locale: en_GB\nopening_hours: {0: [9:00, 17:00], 1: [9:00, 17:00], 2: [9:00, 12:00, 13:00, 17:00]}",
			want: want{"store.opening_hours_inline": "Mon–Tue 09:00–17:00, Wed 09:00–12:00, 13:00–17:00, Thu–Sun Closed"},
		},
		{name: "the shop's labels", order: `"status":"on-hold"`, store: "labels: {status_on_hold: Waiting}", want: want{"order.status_label": "Waiting"}},
		{name: "a plugin's status", order: `"status":"wc-ready-to-ship"`, want: want{"order.status_label": "Ready to ship"}},
	} {
		store, err := order.ParseStore([]byte(cmp.Or(c.store, "{}")))
		if err != nil {
			t.Fatal(err)
		}
		got := tree(t, build(t, `{"total":1234,`+cmp.Or(c.order, `"id":1`)+"}", store))
		for path, want := range c.want {
			if at(got, path) != want {
				t.Errorf("%s: %s is %s, want %s", c.name, path, at(got, path), want)
			}
		}
	}
}

func TestARefundLeavesTheSaleAlone(t *testing.T) {
	got := tree(t, build(t, `{"order":{"total":50,"line_items":[{"id":7,"quantity":10,"total":50}]},"fiscal":{"hash":"h","till":3,"extra_fields":{"Z":"9"}},
		"refunds":{"data":[{"id":1,"amount":20,"meta_data":[{"key":"_pos_refund_mode","value":"manual"}],
		"line_items":[{"quantity":-4,"total":-20,"meta_data":[{"key":"_refunded_item_id","value":7}]}]}]}}`, nil))
	for path, want := range map[string]string{
		"statement.lines.0.qty": "10", "statement.total": "50", "lines.0.qty_refunded": "4", "refunds.0.lines.0.total": "20", "totals.net_total": "30",
		"refunds.0.processing_mode": "manual", "fiscal.hash": "h", "fiscal.till": "3", "fiscal.extra_fields.0.label": "Z",
	} {
		if at(got, path) != want {
			t.Errorf("%s is %s, want %s", path, at(got, path), want)
		}
	}
}

func TestWarnings(t *testing.T) {
	for input, want := range map[string]string{
		`{"total":5,"line_items":[{"total":9}]}`:        "an adjustment of -$4.00",
		`{"total":0,"date_paid":"{{now}}"}`:             `date_paid: "{{now}}" is not a date`,
		`{"order":{"total":0},"store":{"locale":"xx"}}`: `locale "xx" is not known`,
		"{\"total\":0,\"number\":\"caf\xe9\"}":          "Windows-1252",
		`{"total":0,"line_items":[{"meta_data":[{"key":"_woocommerce_pos_data","value":"{\"price\":\"x\"}"}]}]}`: `line_items[0]._woocommerce_pos_data.price: "x" is not an amount`,
	} {
		if got := strings.Join(build(t, input, nil).Warnings, "\n"); !strings.Contains(got, want) {
			t.Errorf("%s warns %q, want %q", input, got, want)
		}
	}
}

func TestPublicOrdersShowTheirOwnTotal(t *testing.T) {
	var documents []orderfile.Document
	for _, path := range recordings.Outside(t, "public-orders/*.json") {
		documents = slices.AppendSeq(documents, orderfile.Read(path, bytes.NewReader(must.Get(os.ReadFile(path))), true))
	}
	for _, document := range documents {
		data, err := builder.FromJSON(document.Data, builder.Options{})
		if strings.Contains(filepath.Base(document.File), "refunds") {
			if !errors.Is(err, order.ErrRefund) {
				t.Errorf("%s: got %v, want the message about refunds", document.Place(), err)
			}
			continue
		}
		if err != nil {
			t.Fatal(document.Explain(err))
		}
		source, _ := jsontree.Read(document.Data)
		stated, _ := cmp.Or(source.Get("order"), source).Get("total").AsDecimal()
		if fault := statementFault(data); fault != "" || !data.Statement.Total.Equal(stated) {
			t.Errorf("%s: %s, with a stated total of %s", document.Place(), summary(data), stated)
		}
	}
}

func FuzzFromJSON(f *testing.F) {
	for _, name := range []string{"coupon", "refund"} {
		sample, err := os.ReadFile("../templates/samples/" + name + ".json")
		if err != nil {
			f.Fatal(err)
		}
		f.Add(tree(f, json.RawMessage(sample)).Append(nil))
	}
	f.Add([]byte(`{"data":{"order":{"total":"1,50","created_at":"25/3/2026 8:00","line_items":[{"quantity":0,"price":1e3}]}}}`))
	f.Add([]byte(`{"lines":[{"qty":1,"line_subtotal":2,"regular_price":3}],"totals":{"total":2},"presentation_hints":{"price_num_decimals":1}}`))
	f.Fuzz(func(t *testing.T, input []byte) {
		data, err := builder.FromJSON(input, builder.Options{})
		if err != nil {
			return
		}
		tree(t, data)
		if bundle, err := order.Parse(input); err == nil && data.Statement.Total.Equal(bundle.Order.Total) && statementFault(data) != "" {
			t.Error(statementFault(data))
		}
	})
}
