package plugin

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/receipt"
)

// metaOf reads key=value pairs with semicolons between them.
func metaOf(pairs string) (meta order.MetaList) {
	for pair := range strings.SplitSeq(pairs, ";") {
		key, value, _ := strings.Cut(pair, "=")
		meta = append(meta, order.Meta{Key: key, Value: order.Value{Text: value}})
	}
	return meta
}

func orderWith(meta string) *order.Order {
	return &order.Order{Total: decimal.NewFromInt(100), Meta: metaOf(meta)}
}

func fee(total, tax, meta string) order.Charge {
	return order.Charge{Total: decimal.RequireFromString(total), TotalTax: decimal.RequireFromString(tax), Meta: metaOf(meta)}
}

func check[K comparable](t *testing.T, read func(K) string, cases map[K]string) {
	t.Helper()
	for input, want := range cases {
		if got := read(input); got != want {
			t.Errorf("%v:\n got %s\nwant %s", input, got, want)
		}
	}
}

func TestDeposits(t *testing.T) {
	check(t, func(meta string) string {
		return fmt.Sprint(DepositOf(orderWith(strings.ReplaceAll(meta, "@", "_awcdp_deposits_"))))
	}, map[string]string{
		"@deposit_amount=30;@second_payment=50;@deposit_paid=yes": "&{30 true false}",
		"@second_payment=70;@second_payment_paid=yes":             "&{30 false true}",
		"@deposit_amount=30;@order_has_deposit=no":                "<nil>",
		"@deposit_amount=lots":                                    "<nil>",
	})
}

func TestLanguages(t *testing.T) {
	check(t, func(field order.Value) string { return Language(&order.Order{Language: field}) },
		map[order.Value]string{{Text: "fr"}: "fr", {Text: "[1]", Structured: true}: ""})
	check(t, func(text string) string { return Translate(text, "fr") }, map[string]string{
		"[:en]Soap[:fr]Savon[:] 2": "Savon 2", "[:de]Seife[:en]Soap[:]": "Seife", "[:en]Soap[:fr] [:]": "Soap",
		"Size [:]": "Size [:]", "[:en][:]": "[:en][:]",
	})
}

func TestPickup(t *testing.T) {
	check(t, func(method string) string {
		return fmt.Sprint(Pickup(method, []receipt.Pair{{Key: "Items", Value: "2"}}))
	},
		map[string]string{"local_pickup:3": "[] true", "pickup_location": "[] true", "flat_rate": "[] false"})
	meta := []receipt.Pair{{Key: "pickup_address", Value: "Street"}, {Key: "Pickup Location", Value: "Yard"}}
	if got := fmt.Sprint(Pickup("other", meta)); got != "[Yard Street] true" {
		t.Errorf("got %s", got)
	}
}

func TestFeesThatArePayments(t *testing.T) {
	const dated = "date_paid_gmt=2026-01-01"
	check(t, func(c [2]string) string {
		charge := fee(c[0], "0", c[1])
		return fmt.Sprint(IsPartPayment(&charge))
	}, map[[2]string]string{{"-5", dated}: "true", {"5", dated}: "false", {"-5", "other=x"}: "false"})

	check(t, func(meta string) string {
		o := orderWith(meta)
		o.FeeLines = []order.Charge{fee("20", "0", ""), fee("20", "0", ""), fee("20", "4", ""), fee("0", "0", "")}
		return strconv.Itoa(CashbackFee(o))
	}, map[string]string{"_pos_card_cashback=20.00": "1", "_pos_card_cashback=0": "-1", "_pos_card_cashback=5": "-1"})
}

func TestTheLedger(t *testing.T) {
	const rows = `"payments":[{"kind":"cash","amount":"4","status":"captured"},{"amount":5,"status":"voided"},{"amount":6,"status":"authorized"}]}`
	check(t, func(text string) string {
		ledger, err := Ledger(orderWith("_wcpos_payments=" + text))
		return fmt.Sprint(len(ledger), exact.Sum(ledger, func(row *LedgerRow) decimal.Decimal { return row.Amount }), err)
	}, map[string]string{
		"":                    "0 0 <nil>",
		`{"schema":1,` + rows: "2 10 <nil>",
		`{"schema":2,` + rows: "2 10 meta_data._wcpos_payments: is not in the form that this version knows",
		`{"schema":1,"pay`:    "0 0 meta_data._wcpos_payments: is not in the form that this version knows",
		`{"schema":1,"payments":[{"amount":"x","status":"captured"}]}`: `0 0 meta_data._wcpos_payments.amount: "x" is not an amount`,
	})
}

func TestQuickDiscounts(t *testing.T) {
	check(t, func(text string) string {
		return fmt.Sprint(QuickDiscount(&order.CouponLine{Meta: metaOf("_wcpos_quick_discount=" + text)}))
	}, map[string]string{
		`{"discount_type":"percent","amount":"12.5"}`: "12.5 true", `{"discount_type":"fixed_cart","amount":5}`: "0 true", "": "0 false",
	})
}

func TestWhereTillsNoteCash(t *testing.T) {
	check(t, func(c [2]string) string {
		o := orderWith(c[1])
		o.PaymentMethod = c[0]
		tendered, change := CashKeys(o)
		return tendered + " " + change
	}, map[[2]string]string{
		{"cod", "_cash_change_amount=2"}:                 " _cash_change_amount",
		{"stripe", "_cash_change_amount=2"}:              "_pos_cash_amount_tendered _pos_cash_change",
		{"cod", ""}:                                      "_pos_cash_amount_tendered _pos_cash_change",
		{"wepos_cash", "_wepos_cash_tendered_amount=20"}: "_wepos_cash_tendered_amount _wepos_cash_change_amount",
	})
	check(t, func(c [2]string) string {
		return fmt.Sprint(IsTillSale(&order.Order{CreatedVia: c[0], Meta: metaOf(c[1])}))
	},
		map[[2]string]string{{"woocommerce-pos", ""}: "true", {"", "_pos=1"}: "true", {"checkout", ""}: "false"})
}

func TestBundles(t *testing.T) {
	part := metaOf("_woosb_parent_id=510")
	lines := []order.Line{
		{Meta: part}, {ID: 2, ProductID: 510}, {ID: 3, Meta: part}, {ID: 4, ProductID: 510}, {ID: 5, Meta: part},
		{ID: 6, BundledBy: order.Value{Text: "7"}}, {ID: 7, CompositeParent: order.Value{Text: "99"}},
	}
	if got := fmt.Sprint(Parents(lines)); got != "map[2:1 4:3 5:6]" {
		t.Errorf("got %s", got)
	}
}

func TestTaxIDs(t *testing.T) {
	check(t, func(meta string) string { return fmt.Sprint(CheckedTaxIDs(metaOf(meta))) }, map[string]string{
		`_wcpos_tax_ids=[{"type":"au_abn","value":"1","verified":true},{"value":[1]}]`: "[{{au_abn 1  } true}]",
		`_eu_vat_data={"vat_number":"BE1","is_valid":false}`:                           "[{{ BE1  } false}]",
		"": "[]",
	})
}

func TestOptions(t *testing.T) {
	check(t, func(c [2]string) string { return fmt.Sprint(IsOption(c[0], c[1])) }, map[[2]string]string{
		{"Size", "completed"}: "true", {"Backordered", "processing"}: "true", {"backordered", "completed"}: "false", {"woosb_ids", ""}: "false",
	})
}

func TestAddressesAndRates(t *testing.T) {
	meta := metaOf("=9;_billing_number=;_billing_number=4;_own=5;_shipping_house_number=6;_shipping_house_number_suffix=B")
	got := fmt.Sprint(AddressPartsOf(meta, "billing", order.AddressKeys{}), AddressPartsOf(meta, "shipping", order.AddressKeys{Number: "_own"}))
	if got != "{4  } {5 B }" {
		t.Errorf("got %s", got)
	}
	check(t, func(meta string) string {
		currency, rate := ExchangeRate(orderWith(strings.ReplaceAll(meta, "@", "_wcpay_multi_currency_order_")))
		return currency + " " + rate.String()
	}, map[string]string{"@default_currency=gbp;@exchange_rate=1.25": "GBP 1.25", "@exchange_rate=1.25": " 0"})
}
