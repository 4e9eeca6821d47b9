package order_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/receiptgen/receiptgen/builder/order"
)

const clean = `{"id":7,"number":"7","currency":"EUR","date_created":"2026-03-25T10:30:00","total":"12.50","billing":{},"customer_note":"",
"line_items":[{"name":"Café €","sku":"12","quantity":2,"subtotal":"12.50","total":"12.50","meta_data":[{"key":"Size","value":"4"}]}]}`

func gist(b *order.Bundle) string {
	o := &b.Order
	return fmt.Sprint(o.ID, o.Number, o.Currency, o.Created.In(time.UTC), o.Total, o.Billing, o.CustomerNote, o.Lines)
}

func encode(t *testing.T, e encoding.Encoding, text string) string {
	t.Helper()
	encoded, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func TestEverySpellingReadsTheSame(t *testing.T) {
	want, err := order.Parse([]byte(clean))
	if err != nil {
		t.Fatal(err)
	}
	with := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }
	spellings := []string{
		"\ufeff" + clean, with("\n", "\r\n"), encode(t, charmap.Windows1252, clean),
		encode(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), clean), encode(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean),
		`{"order":` + clean + `}`, `{"data":[` + clean + `]}`, `{"orders":[` + clean + `]}`, `{"stream":"orders","data":` + clean + `}`,
		`{"order":{"data":` + clean + `},"store":[],"refunds":null}`,
		with(`"12.50"`, `12.5`, `"7"`, `7`, `"12"`, `12`, `"4"`, `4`), with(`:7`, `:"7"`, `:2`, `:"2.0"`), with(`"12.50"`, `" 12,50 "`),
		with(`{}`, `[]`, `""`, `null`), with(`{}`, `""`), with("EUR", "eur"), with(`"subtotal":"12.50"`, `"subtotal":""`),
		with("line_items", "lineItems", "date_created", "DateCreated", "meta_data", "metaData"),
		with(`"number":"7"`, `"order_number":"#7"`, "date_created", "created_at", "billing", "billing_address", "meta_data", "meta"),
		with(`[{"key":"Size","value":"4"}]`, `{"3":{"key":"Size","value":"4"}}`),
	}
	for _, date := range []string{
		"2026-03-25 10:30:00", "2026-03-25T10:30:00.000Z", "2026-03-25T12:30:00+02:00", "2026-03-25 10:30:00.000000", "2026/3/25 10:30",
		"25/03/2026 10:30", "3/25/2026, 10:30 am", "25.03.2026 10:30", "March 25, 2026 10:30 AM", "1774434600",
	} {
		spellings = append(spellings, with("2026-03-25T10:30:00", date))
	}
	for _, spelling := range spellings {
		if got, err := order.Parse([]byte(spelling)); err != nil {
			t.Errorf("%q: %v", spelling, err)
		} else if gist(got) != gist(want) {
			t.Errorf("%q:\n got %s\nwant %s", spelling, gist(got), gist(want))
		}
	}
}

func TestErrorsNameThePlace(t *testing.T) {
	for input, want := range map[string]string{
		`{"total":1,"line_items":[{},{},{"total":"12,5O"}]}`:      `line_items[2].total: "12,5O" is not an amount`,
		`{"order":{"total":"1,234"}}`:                             `order.total: "1,234" is ambiguous: the comma may mark thousands or decimals; write 1234 or 1.234`,
		`{"total":1,"date_paid":"03/04/2026"}`:                    `date_paid: "03/04/2026" is ambiguous: the day or the month may come first; write 2026-04-03 or 2026-03-04`,
		`{"line_items":[]}`:                                       `total: is missing`,
		`{"total":1,"line_items":"x"}`:                            `line_items: "x" is not a list`,
		`{"total":{"a":1}}`:                                       `total: an object is not an amount`,
		`{"total":1,"id":1.5}`:                                    `id: "1.5" is not a whole number`,
		`{"total":1,"currency":"$"}`:                              `currency: "$" is not a currency code such as USD`,
		`{"order":{"total":1},"store":{"currency_pos":"lefft"}}`:  `store.currency_pos: "lefft" is not allowed; did you mean "left"?`,
		`{"order":{"total":1},"coupons":[{"date_expires":"x"}]}`:  `coupons[0].date_expires: "x" is not a date such as 2026-03-04T10:30:00`,
		"{\n \"total\": 1,,":                                      `line 2, column 13: not valid JSON: invalid character ',' at start of value`,
		`{"total":1`:                                              `line 1, column 11: the JSON ends too early; is the file cut off?`,
		`{"total":1,"product_id":7}`:                              `this is a line of an order, not an order`,
		`{"name":"x"}`:                                            `this is not an order: it has neither "line_items" nor "total"`,
		`[{"total":1},{"total":2}]`:                               `this is a list of 2, where one order is wanted`,
		`[{"amount":"1","reason":""},{"amount":"1","reason":""}]`: order.ErrRefund.Error(),
		`{"code":"x","message":"<b>Invalid</b> ID.","data":{}}`:   `this is an error from the shop, not an order: "Invalid ID."`,
		"{\"total\":1,\"number\":\"\xcf\xf0\xe8\xe2\xe5\xf2\"}":   `the file is neither UTF-8, UTF-16, Shift-JIS nor Windows-1252 (see line 1); save it as UTF-8`,

		`{"total":1e31}`: `total: "1e31" is over the limit of 30 for an exponent`,
		`{"total":1,"x":` + strings.Repeat("[", 64):                          `over the limit of 64 levels of nesting`,
		`{"total":1,"line_items":[` + strings.Repeat("{},", 10_000) + `{}]}`: `line_items: over the limit of 10000 lines in one order`,
		`{"total":1}` + strings.Repeat(" ", 32<<20):                          `over the limit of 32 MiB for one order`,
	} {
		if _, err := order.Parse([]byte(input)); err == nil || err.Error() != want {
			t.Errorf("%.70s:\n got %v\nwant %s", input, err, want)
		}
	}
}

func TestStoreFiles(t *testing.T) {
	const yaml = "name: Café\nstore_postcode: 01234\nstore_country: no\nprices_include_tax: yes\nprice_num_decimals: 0\ncurrency: nok\nphone:\n"
	for _, spelling := range []string{
		yaml, "\ufeff" + strings.ReplaceAll(yaml, "\n", "\r\n"), encode(t, charmap.Windows1252, yaml), encode(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), yaml),
		`[{"name":"Café","storePostcode":"01234","store_country":"NO","prices_include_tax":true,"price_num_decimals":"0","currency":"NOK",
		"labels":[],"opening_hours":[],"tax_address":null,"enable_coupons":"yes","_links":{}}]`,
	} {
		s, err := order.ParseStore([]byte(spelling))
		if err != nil {
			t.Fatalf("%q: %v", spelling, err)
		}
		if got := fmt.Sprintln(s.Name, s.Postcode, s.Country, *s.PricesIncludeTax, *s.Decimals, s.Currency); got != "Café 01234 NO true 0 NOK\n" {
			t.Errorf("%q reads as %s", spelling, got)
		}
	}
	for input, want := range map[string]string{
		"nane: x":                              `nane: unknown key; did you mean "name"?`,
		"labels: {totl: x}":                    `labels[totl]: no label "totl"; did you mean "total"?`,
		"timezone: Paris":                      `timezone: "Paris" is not a time zone`,
		"price_num_decimals: 20":               `price_num_decimals: "20" is over the limit of 8`,
		"calc_taxes: maybe":                    `calc_taxes: "maybe" is not yes or no`,
		"tax_ids: [{type: eu_vat}]":            `tax_ids[0].value: is missing`,
		"opening_hours: {0: [9:00]}":           `opening_hours.0: ["9:00"] does not come in pairs`,
		"opening_hours: {9: []}":               `opening_hours.9: is not a day`,
		"bank: {iban: DE89370400440532013001}": `bank.iban: "DE89370400440532013001" is not an IBAN`,
		"fields: {po: {lable: PO}}":            `fields.po.lable: unknown key; did you mean "label"?`,
		"theme:\n  accent: #123456":            `theme.accent: is empty; in YAML a colour needs quotes`,
		"theme: {font_bold: a.ttf}":            `theme.font: is missing`,
		"name: [":                              `not valid YAML`,
		"name: &a [*a]":                        `over the limit of 64 levels of nesting`,
		"":                                     `the file is empty`,
	} {
		if _, err := order.ParseStore([]byte(input)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s:\n got %v\nwant %s", input, err, want)
		}
	}
}

func TestMarshalChangesOnlyWhatChanged(t *testing.T) {
	b, err := order.Parse([]byte(`{"data":{"x":[1.10,"é"],"total":5,"lineItems":[{"total":"5","y":null}]}}`))
	if err != nil {
		t.Fatal(err)
	}
	b.Order.TotalTax = b.Order.Total
	b.Order.Lines[0].Total = b.Order.Total.Neg()
	const want = `{"data":{"x":[1.10,"é"],"total":5,"lineItems":[{"total":"-5.000000","y":null,"subtotal":"5.000000"}],"totalTax":"5.000000"}}`
	if got, err := b.MarshalJSON(); string(got) != want {
		t.Errorf("got %s, %v\nwant %s", got, err, want)
	}
}
