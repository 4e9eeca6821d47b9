package report

import (
	"encoding/csv"
	"fmt"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/recordings"
	"github.com/receiptgen/receiptgen/receipt"
)

func (b *Book) with(orders ...string) *Book {
	for _, source := range orders {
		b.Add(Read(must.Get(builder.FromJSON([]byte(source), builder.Options{})), []byte(source)))
	}
	return b
}

// sale is an order of 100 with a rate of tax on top, made on a day of June. more starts with a comma.
func sale(number, day, rate int, more string) string {
	return fmt.Sprintf(`{"id": %[1]d, "number": "%[1]d", "currency": "EUR", "status": "completed", "payment_method_title": "Card",
		"date_created": "2026-06-%02[2]dT10:00:00", "total": %[4]d, "total_tax": %[3]d,
		"tax_lines": [{"rate_id": 1, "label": "VAT", "rate_percent": %[3]d, "tax_total": %[3]d}],
		"line_items": [{"id": 1, "name": "Tea", "quantity": 2, "total": 100, "taxes": [{"id": 1, "total": %[3]d}]}]%[5]s}`, number, day, rate, 100+rate, more)
}

// halfRefunded is a sale at 20% of which half came back on the 1st of July.
var halfRefunded = `{"order": ` + sale(1, 1, 20, "") + `, "refunds": [{"id": 9, "amount": 60, "date_created": "2026-07-01T10:00:00",
		"line_items": [{"name": "Tea", "quantity": -1, "total": -50, "total_tax": -10, "taxes": [{"id": 1, "total": -10}]}]}]}`

// tillRefund is WCPOS's receipt data for a refund of order 1.
func tillRefund(amount int) string {
	return fmt.Sprintf(`{"order": {"id": 1, "number": "1", "currency": "EUR"}, "fiscal": {"is_refund_document": true}, "presentation_hints": {},
		"lines": [{"name": "Tea", "qty": 1, "line_subtotal_excl": %[1]d, "line_total_excl": %[1]d}], "totals": {"total_incl": %[1]d, "total": %[1]d}}`, amount)
}

func change(source, from, to string) string { return strings.Replace(source, from, to, 1) }

// summary has each report's figures on a line.
func summary(b *Book) string {
	var lines []string
	for _, data := range b.Reports() {
		r := &data.Report
		words := []string{data.Order.Currency, fmt.Sprintf("%d+%d", r.Sales.Count, r.Refunds.Count)}
		for _, rate := range r.Together.Rates {
			words = append(words, fmt.Sprintf("[%s %s %s]", rate.Label, rate.Net, rate.Tax))
		}
		for _, payment := range r.Payments {
			words = append(words, fmt.Sprintf("%s×%d=%s", payment.Label, payment.Count, payment.Amount))
		}
		names := []string{"rounding", "unknown", "total", "reserved", "waived", "due"}
		for i, amount := range []decimal.Decimal{r.Together.Rounding, r.Together.Unknown, r.Together.Total, r.Reserved, r.Waived, r.ToPay} {
			if !amount.IsZero() {
				words = append(words, names[i]+"="+amount.String())
			}
		}
		for _, order := range r.LeftOut {
			words = append(words, fmt.Sprintf("(%s %s)", order.Number, order.Reason))
		}
		lines = append(lines, strings.Join(words, " "))
	}
	return strings.Join(lines, "\n")
}

func TestWhatAReportSums(t *testing.T) {
	withStatus := func(number int, status string) string { return change(sale(number, 1, 20, ""), "completed", status) }
	modified := func(day string) string { return `, "date_modified_gmt": "2026-06-` + day + `T10:00:00"` }
	for name, c := range map[string]struct {
		book *Book
		want string
	}{
		"rates, the highest first": {
			new(Book).with(`{"total": 5, "currency": "EUR", "line_items": [{"total": 5}], "status": "pending"}`, sale(1, 2, 7, ""), sale(2, 1, 20, ""), sale(3, 3, 7, "")),
			"EUR 4+0 [VAT 20% 100 20] [VAT 7% 200 14] [No tax 5 0] Card×3=334 total=339 due=5",
		},
		"currencies": {
			new(Book).with(sale(1, 1, 20, ""), change(sale(2, 1, 20, ""), "EUR", "GBP"), change(withStatus(3, "failed"), "EUR", "GBP")),
			"EUR 1+0 [VAT 20% 100 20] Card×1=120 total=120\nGBP 1+0 [VAT 20% 100 20] Card×1=120 total=120 (3 Failed)",
		},
		"payments, the largest first": {
			new(Book).with(change(sale(1, 1, 7, ""), "Card", "Cash"), sale(2, 2, 7, ""), sale(3, 2, 7, "")),
			"EUR 3+0 [VAT 7% 300 21] Card×2=214 Cash×1=107 total=321",
		},
		"what is left out": {
			new(Book).with(withStatus(1, "failed"), withStatus(2, "cancelled"), withStatus(3, "checkout-draft"), withStatus(4, "trash")),
			"EUR 0+0 (1 Failed) (2 Cancelled) (3 Checkout draft) (4 Trash)",
		},
		"a refund":       {new(Book).with(halfRefunded), "EUR 1+1 [VAT 20% 50 10] Card×1=120 total=60"},
		"in its month":   {(&Book{From: "2026-07-01"}).with(halfRefunded, withStatus(2, "failed")), "EUR 0+1 [VAT 20% -50 -10] total=-60"},
		"and not before": {(&Book{Before: "2026-07-01"}).with(halfRefunded), "EUR 1+0 [VAT 20% 100 20] Card×1=120 total=120"},
		"no day's":       {(&Book{From: "2027-01-01"}).with(sale(1, 1, 20, ""), change(sale(2, 1, 20, ""), "EUR", "GBP")), "EUR 0+0"},
		"no date":        {(&Book{From: "2027-01-01"}).with(`{"total": 0}`), "USD 1+0 [No tax 0 0]"},
		"a refund without its details": {
			new(Book).with(sale(1, 1, 20, `, "refunds": [{"id": 9, "total": -60}]`)), "EUR 1+1 [VAT 20% 100 20] Card×1=120 unknown=-60 total=60",
		},
		"a refund before any payment": {
			new(Book).with(change(halfRefunded, "completed", "on-hold")), "EUR 1+1 [VAT 20% 50 10] total=60 waived=60 due=60",
		},
		"twice":                  {new(Book).with(sale(1, 1, 20, ""), sale(1, 1, 20, "")), "EUR 1+0 [VAT 20% 100 20] Card×1=120 total=120"},
		"twice, with its refund": {new(Book).with(halfRefunded, sale(1, 1, 20, "")), "EUR 1+1 [VAT 20% 50 10] Card×1=120 total=60"},
		"twice, the later state": {
			new(Book).with(sale(1, 1, 20, modified("05")), change(sale(1, 1, 20, modified("01")), "completed", "failed")),
			"EUR 1+0 [VAT 20% 100 20] Card×1=120 total=120",
		},
		"one number on two days":        {new(Book).with(sale(1, 1, 20, ""), sale(1, 2, 20, "")), "EUR 2+0 [VAT 20% 200 40] Card×2=240 total=240"},
		"no numbers":                    {new(Book).with(`{"total": 0}`, `{"total": 0}`, `{"total": 0, "customer_note": "x"}`), "USD 2+0 [No tax 0 0]"},
		"an id without a number, twice": {new(Book).with(`{"id": 1, "total": 0}`, `{"id": 1, "total": 0, "customer_note": "x"}`), "USD 1+0 [No tax 0 0]"},
		"a number without an id, twice": {new(Book).with(`{"number": "1", "total": 0}`, `{"number": "1", "total": 0, "customer_note": "x"}`), "USD 1+0 [No tax 0 0]"},
		"twice, with the refund's details": {
			new(Book).with(sale(1, 1, 20, ""), halfRefunded, sale(1, 1, 20, `, "refunds": [{"id": 9, "total": -60}]`)),
			"EUR 1+1 [VAT 20% 50 10] Card×1=120 total=60",
		},
		"a refund of an untaxed sale, without its details": {
			new(Book).with(`{"status": "completed", "payment_method_title": "Card", "total": 9, "line_items": [{"total": 9}], "refunds": [{"id": 9, "total": -2}]}`),
			"USD 1+1 [No tax 7 0] Card×1=9 total=7",
		},
		"two taxes of one rate": {
			new(Book).with(sale(1, 1, 20, ""), change(sale(2, 1, 20, ""), "VAT", "TVA")), "EUR 2+0 [VAT 20% 100 20] [TVA 20% 100 20] Card×2=240 total=240",
		},
		"the till's receipts for two refunds": {
			new(Book).with(tillRefund(1), tillRefund(2), tillRefund(2)), "EUR 0+2 [No tax -3 0] total=-3",
		},
		"no order": {new(Book), ""},
		"tax without a rate": {
			new(Book).with(`{"status": "pending", "total": 12, "total_tax": 2, "line_items": [{"total": 10, "total_tax": 2}]}`), "USD 1+0 [Tax 10 2] total=12 due=12",
		},
	} {
		if got := summary(c.book); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", name, got, c.want)
		}
	}
}

func TestAReportNamesWhatItLacks(t *testing.T) {
	book := new(Book).with(sale(1, 9, 20, ""), sale(2, 3, 20, ""))
	book.AddUnreadable("june.jsonl:3")
	r := book.Reports()[0].Report
	if len(r.LeftOut) != 1 || r.LeftOut[0].Number != "june.jsonl:3" || dayOf(r.From) != "2026-06-03" || dayOf(r.To) != "2026-06-09" {
		t.Errorf("got %+v", r)
	}
	for source, want := range map[string]int{sale(1, 1, 20, `, "refunds": [{"id": 9, "total": -60}]`): 1, halfRefunded: 0} {
		if got := Read(must.Get(builder.FromJSON([]byte(source), builder.Options{})), []byte(source)).Warnings; len(got) != want {
			t.Errorf("got the warnings %q, want %d", got, want)
		}
	}
}

func TestTheReportOfTheRecordingsIsTheSumOfTheirDocuments(t *testing.T) {
	type sums struct{ total, tax, paid decimal.Decimal }
	want, book := map[string]sums{}, new(Book)
	for i, c := range recordings.All(t, "receipts") {
		data := must.Get(builder.FromJSON(c.Precise, builder.Options{}))
		data.Order.ID = int64(i + 1) // the shops share their ids
		book.Add(Read(data, c.Precise))
		s, own := &data.Statement, want[data.Order.Currency]
		if s.IsCancelled || s.IsFailed || s.IsDraft {
			continue
		}
		own = sums{own.total.Add(s.SaleTotal), own.tax.Add(s.TaxTotals.Tax), own.paid.Add(s.Paid)}
		for _, refund := range data.Refunds {
			own.total = own.total.Sub(refund.Amount)
			own.tax = own.tax.Sub(refund.TaxTotals.Tax)
		}
		want[data.Order.Currency] = own
	}
	for _, data := range book.Reports() {
		r, own := &data.Report, want[data.Order.Currency]
		if !r.Together.Total.Equal(own.total) || !r.Together.Tax.Equal(own.tax) || !r.Paid.Equal(own.paid) {
			t.Errorf("%s: got %s, %s and %s, want %v", data.Order.Currency, r.Together.Total, r.Together.Tax, r.Paid, own)
		}
		if !decimal.Sum(r.Paid, r.Reserved, r.Waived, r.ToPay).Equal(r.Sales.Total) {
			t.Errorf("%s: the payments do not come to the sales", data.Order.Currency)
		}
		checkRates(t, &r.Together)
		delete(want, data.Order.Currency)
	}
	if len(want) > 0 {
		t.Errorf("no report for %v", want)
	}
}

func checkRates(t *testing.T, sums *receipt.ReportSums) {
	t.Helper()
	left := sums.Total.Sub(sums.Rounding).Sub(sums.Unknown)
	for _, rate := range sums.Rates {
		left = left.Sub(rate.Gross)
		tax := decimal.Zero
		for _, one := range rate.Taxes {
			tax = tax.Add(one.Amount)
		}
		if !tax.Equal(rate.Tax) || !rate.Net.Add(tax).Equal(rate.Gross) {
			t.Errorf("%+v does not add up", rate)
		}
	}
	if !left.IsZero() {
		t.Errorf("the rates miss the total by %s", left)
	}
}

func TestTheCSV(t *testing.T) {
	book := new(Book).with(
		halfRefunded, change(sale(4, 4, 7, ""), "completed", "failed"),
		sale(2, 2, 7, `, "billing": {"first_name": "Kim", "company": "Mill, \"Old\""}, "meta_data": [{"key": "_wcpdf_invoice_number", "value": "A-2"}]`),
		sale(3, 3, 20, `, "refunds": [{"id": 9, "total": -60}]`),
	)
	const want = `number,date,customer,currency,net,tax,gross,rounding,type,order,net VAT 20%,tax VAT 20%,net VAT 7%,tax VAT 7%
3-9,,Guest,EUR,,,-60.00,,credit note,3,,,,
1,2026-06-01,Guest,EUR,100.00,20.00,120.00,0.00,invoice,1,100.00,20.00,0.00,0.00
A-2,2026-06-02,"Mill, ""Old""",EUR,100.00,7.00,107.00,0.00,invoice,2,0.00,0.00,100.00,7.00
3,2026-06-03,Guest,EUR,100.00,20.00,120.00,0.00,invoice,3,100.00,20.00,0.00,0.00
1-9,2026-07-01,Guest,EUR,-50.00,-10.00,-60.00,0.00,credit note,1,-50.00,-10.00,0.00,0.00
`
	if left := book.LeftOut(""); len(left) != 1 || left[0].Number != "4" {
		t.Errorf("left out: %v", left)
	}
	var got strings.Builder
	if err := book.WriteCSV(&got); err != nil || got.String() != want {
		t.Errorf("got %v and:\n%s", err, &got)
	}
}

func TestATaxsColumnHasItsRateOnceAndOnlyWhereItIsKnown(t *testing.T) {
	for want, tax := range map[string]receipt.GroupTax{
		"VAT 5.5%":  {Label: "VAT", Rate: decimal.New(55, -1), Amount: decimal.New(1, 0)},
		"Food 7%":   {Label: "Food 7%", Rate: decimal.New(7, 0)},
		"Zero 0%":   {Label: "Zero"},
		"Sales tax": {Label: "Sales tax", Amount: decimal.New(1, 0)},
	} {
		if got := nameOf(tax); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestNoCellIsAFormula(t *testing.T) {
	for name, want := range map[string]string{
		"=1+1": "'=1+1", "+1": "'+1", "-1": "'-1", "@SUM(A1)": "'@SUM(A1)", "\t=1": "'=1", "a;=1": "a;'=1", "＝1": "'＝1", "a\n=1": "a =1", "A-B": "A-B",
	} {
		var out strings.Builder
		source := change(sale(1, 1, 20, fmt.Sprintf(`, "billing": {"company": %q}`, name)), `"number": "1"`, fmt.Sprintf(`"number": %q`, name))
		must.Do(new(Book).with(source).WriteCSV(&out))
		if row := must.Get(csv.NewReader(strings.NewReader(out.String())).ReadAll())[1]; row[0] != want || row[2] != want || row[9] != want {
			t.Errorf("%q: got %q, want %q", name, row, want)
		}
	}
}
