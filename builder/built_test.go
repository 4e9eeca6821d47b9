package builder_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/recordings"
	"github.com/receiptgen/receiptgen/receipt"
)

func TestABuiltOrderIsCheckedLikeAParsedOne(t *testing.T) {
	built := &order.Bundle{Order: order.Order{Total: d("10"), Lines: []order.Line{{Name: "Tea", Total: d("10")}}}}
	options := builder.Options{Now: time.Unix(1, 0)}
	parsed := must.Get(builder.FromJSON([]byte(`{"total":10,"line_items":[{"name":"Tea","total":10}]}`), options))
	if got := must.Get(builder.Build(built, options)); tree(t, got).Text != tree(t, parsed).Text {
		t.Errorf("got %s, want %s", summary(got), summary(parsed))
	}
	_, err := builder.Build(built, builder.Options{Store: &order.Store{Timezone: "Mars/Olympus"}})
	if at, ok := errors.AsType[*order.FieldError](err); !ok || !strings.HasSuffix(at.Path, "timezone") {
		t.Errorf("a wrong zone gives %v", err)
	}
}

func TestReceiptDataSurvivesJSON(t *testing.T) {
	for _, c := range recordings.Named(t, "receipts") {
		data := build(t, string(c.Input), nil)
		byPointer, byValue := must.Get(json.Marshal(data)), must.Get(json.Marshal(*data))
		var read receipt.Data
		must.Do(json.Unmarshal(byValue, &read))
		if again := must.Get(json.Marshal(read)); !bytes.Equal(byPointer, byValue) || !bytes.Equal(again, byValue) {
			t.Errorf("%s:\n got %s\nwant %s", c.Name, again, byPointer)
		}
	}
}

// WCPOS's data has no statement, so what ours says must be worked out from the rest.
func TestWCPOSReceiptDataGetsPaymentsAndATaxTable(t *testing.T) {
	for _, c := range recordings.Named(t, "receipts") {
		data := build(t, string(c.Receipt), nil)
		if fault := statementFault(data); fault != "" || len(data.TaxSummary) > 0 && len(data.Statement.TaxTable) == 0 {
			t.Errorf("%s: %s", c.Name, cmp.Or(fault, "there is no tax table"))
		}
	}
}

func TestAnExemptOrderSaysWhy(t *testing.T) {
	const exempt, vat = `{"key":"is_vat_exempt","value":"yes"}`, `{"key":"_billing_vat_number","value":"NL000099998B57"}`
	for _, c := range []struct{ meta, country, note, want string }{
		{exempt + "," + vat, "NL", "", "Reverse charge"},
		{exempt + "," + strings.Replace(vat, "NL000099998B57", "DE111111125", 1), "DE", "", "Tax exempt"},
		{exempt, "US", "Export", "Export"},
		{vat, "NL", "Export", ""},
	} {
		input := fmt.Sprintf(`{"total":9,"line_items":[{"total":9}],"billing":{"country":%q},"meta_data":[%s]}`, c.country, c.meta)
		if got := build(t, input, &order.Store{Country: "DE", ExemptionNote: c.note}).Statement.TaxNote; got != c.want {
			t.Errorf("%+v: the note is %q", c, got)
		}
	}
}

func TestTheCodeForABankTransfer(t *testing.T) {
	store := &order.Store{Name: "Bäckerei Süß", Bank: order.Bank{IBAN: "DE89 3704 0044 0532 0130 00"}}
	for fields, want := range map[string]string{
		`"currency":"EUR","status":"on-hold"`:   "BCD\n002\n1\nSCT\n\nBäckerei Süß\nDE89370400440532013000\nEUR18.90\n\n\n2125",
		`"currency":"EUR","status":"completed"`: "",
		`"currency":"EUR","status":"cancelled"`: "",
		`"currency":"USD","status":"on-hold"`:   "",
	} {
		if got := build(t, `{"number":"2125","total":18.9,"line_items":[{"total":18.9}],`+fields+`}`, store).Statement.EPCCode; got != want {
			t.Errorf("%s: got %q, want %q", fields, got, want)
		}
	}
}
