package builder_test

import (
	"encoding/json"
	"fmt"
	"html"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/testkit/recordings"
	"github.com/receiptgen/receiptgen/receipt"
)

func build(t testing.TB, input string, store *order.Store) *receipt.Data {
	t.Helper()
	data, err := builder.FromJSON([]byte(input), builder.Options{Store: store})
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func tree(t testing.TB, value any) *jsontree.Node {
	t.Helper()
	encoded, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	root, err := jsontree.Read(encoded)
	if err != nil {
		t.Fatal(err)
	}
	return root
}

// sameText allows for the entities that WCPOS leaves in, and for kinds of space.
func sameText(recorded, ours string) bool {
	return slices.Equal(strings.Fields(html.UnescapeString(recorded)), strings.Fields(ours))
}

// differences lists the recorded fields that ours lack or get wrong. The
// recordings' words are English in every shop, and their numbers are floats.
func differences(want, got *jsontree.Node, path string, english bool) (found []string) {
	switch {
	case want.Key == "address_lines", !english && (want.Key == "status_label" || want.Text == "Guest" || strings.Contains(path, "tax_ids")):
		return nil
	case got == nil || got.Kind != want.Kind || want.Kind == jsontree.Array && len(want.Kids) != len(got.Kids):
		return []string{fmt.Sprintf("%s: got %+v, want %s", path, got, want.Text)}
	case want.Kind == jsontree.Number:
		if decimal.RequireFromString(want.Text).Sub(decimal.RequireFromString(got.Text)).Abs().LessThan(decimal.New(2, -6)) {
			return nil
		}
	case !want.IsContainer():
		// WCPOS shows a float's noise as 0.00, and with a sign.
		isZero := strings.HasSuffix(path, "_display") && !strings.ContainsAny(want.Text, "123456789")
		if isZero && (got.Text == "" || sameText(want.Text, "-"+got.Text)) || sameText(want.Text, got.Text) {
			return nil
		}
	default:
		for i, kid := range want.Kids {
			if want.Kind == jsontree.Array {
				found = append(found, differences(&kid, &got.Kids[i], fmt.Sprintf("%s[%d]", path, i), english)...)
			} else if want.Get("date_ymd") == nil || english { // TestDates has the other languages
				found = append(found, differences(&kid, got.Get(kid.Key), path+"."+kid.Key, english)...)
			}
		}
		return found
	}
	return []string{fmt.Sprintf("%s: got %q, want %q", path, got.Text, want.Text)}
}

func TestReceiptsAgreeWithWCPOS(t *testing.T) {
	for _, c := range recordings.All(t, "receipts") {
		data := build(t, string(c.Precise), nil)
		want, got := tree(t, c.Receipt), tree(t, data)
		refunds := want.Get("refunds").Kids
		slices.SortFunc(refunds, func(a, b jsontree.Node) int { return strings.Compare(a.Get("id").Text, b.Get("id").Text) })
		for _, difference := range differences(want, got, "", strings.HasPrefix(data.Hints.Locale, "en")) {
			t.Errorf("%s: %s", c.Name, difference)
		}
	}
}

func TestRecordedOrdersAddUpWithoutWarnings(t *testing.T) {
	statements, withRounding := 0, 0
	for _, c := range recordings.All(t, "receipts") {
		for _, input := range [][]byte{c.Input, c.Precise} {
			data := build(t, string(input), nil)
			if fault := statementFault(data); fault != "" || len(data.Warnings) > 0 {
				t.Errorf("%s: %s %q", c.Name, fault, data.Warnings)
			}
			if statements++; hasRow(data, receipt.RowRounding) {
				withRounding++
			}
		}
	}
	if withRounding*20 > statements {
		t.Errorf("%d of %d statements have a rounding row; that is no longer rare", withRounding, statements)
	}
}

func TestDates(t *testing.T) {
	for _, locale := range tree(t, json.RawMessage(recordings.File(t, "dates.json"))).Kids {
		for _, moment := range locale.Kids {
			now, err := time.Parse(time.RFC3339, moment.Key)
			if err != nil {
				t.Fatal(err)
			}
			data, err := builder.Build(&order.Bundle{}, builder.Options{Store: &order.Store{Locale: locale.Key}, Now: now})
			if err != nil {
				t.Fatal(err)
			}
			got := tree(t, data.Order.Printed)
			for _, form := range moment.Kids {
				ours := got.Get(form.Key).Text
				if locale.Key == "th" && strings.HasSuffix(form.Key, "_long") { // CLDR names the era, and the recording's ICU does not
					ours = strings.Replace(ours, "ค.ศ. ", "", 1)
				}
				if !sameText(form.Text, ours) {
					t.Errorf("%s %s: got %q, want %q", locale.Key, form.Key, ours, form.Text)
				}
			}
		}
	}
}

func TestReceiptDataIsAnInput(t *testing.T) {
	for _, c := range recordings.Named(t, "receipts") {
		ours := tree(t, build(t, string(c.Precise), nil)).Text
		if again := build(t, ours, nil); tree(t, again).Text != ours || len(again.Warnings) > 0 {
			t.Errorf("%s: our JSON does not read back: %q %q", c.Name, differences(tree(t, json.RawMessage(ours)), tree(t, again), "", true), again.Warnings)
		}
		if theirs := build(t, string(c.Receipt), nil); statementFault(theirs) != "" || hasRow(theirs, receipt.RowAdjustment) {
			t.Errorf("%s: the statement for WCPOS's data is %s", c.Name, summary(theirs))
		}
	}
	reply := build(t, string(recordings.File(t, "shop-replies/wcpos-receipt.json")), &order.Store{Name: "Other"})
	if got := reply.Store.Name + " " + reply.Store.Phone + " " + reply.Hints.FormatMoney(reply.Statement.Total); got != "Other 555 0100 $168.13" {
		t.Errorf("the reply of wcpos/v1/receipts gives %q", got)
	}
	edited := build(t, strings.Replace(tree(t, reply).Text, `"name":"Lamp"`, `"name":"Lantern"`, 1), nil)
	if len(edited.Warnings) != 1 || !strings.HasPrefix(edited.Warnings[0], "statement:") {
		t.Errorf("an edit that leaves the statement behind gives the warnings %q", edited.Warnings)
	}
}
