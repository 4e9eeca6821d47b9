package einvoice_test

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render/internal/einvoice"
)

func (c *writtenCase) profile() einvoice.Profile {
	return einvoice.Profile(cmp.Or(c.Profile, "factur-x"))
}

// gist returns XML without its layout, its prefixes and its closing tags.
func gist(xml []byte) string {
	return regexp.MustCompile(`\s*</.*?>|\n\s*|\b(ram|rsm|udt|qdt|cac|cbc):`).ReplaceAllString(string(xml), "")
}

func TestCases(t *testing.T) {
	for _, c := range writtenCases() {
		t.Run(c.Name, func(t *testing.T) {
			invoice, warnings, err := einvoice.Build(c.data, c.profile(), c.Refunds != nil)
			if c.Refused != nil {
				checkRefusal(t, err, c.Refused)
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			got := gist(invoice.XML())
			for _, want := range c.Want {
				if text, isUnwanted := strings.CutPrefix(want, "not "); strings.Contains(got, text) == isUnwanted {
					t.Errorf("want %s in:\n%s", want, got)
				}
			}
			if said := strings.Join(warnings, ""); !strings.Contains(said, c.Warns) || (said == "") != (c.Warns == "") {
				t.Errorf("it warns %q", warnings)
			}
			checkSums(t, invoice, c.data)
		})
	}
}

func TestOnlyTheLawsNotesMustBePrinted(t *testing.T) {
	invoice := einvoice.Invoice{Notes: []einvoice.Note{{Text: "Ring twice"}, {Subject: "PMT", Text: "40 €"}}}
	if got := invoice.LegalNotes(); !slices.Equal(got, []string{"40 €"}) {
		t.Errorf("got %q", got)
	}
}

func checkRefusal(t *testing.T, err error, want []string) {
	t.Helper()
	faults := max(1, strings.Count(fmt.Sprint(err), "\n"))
	isSaid := func(text string) bool { return strings.Contains(fmt.Sprint(err), text) }
	if !errors.Is(err, einvoice.ErrRefused) || faults != len(want) || len(slices.DeleteFunc(slices.Clone(want), isSaid)) > 0 {
		t.Errorf("got %v\nwant %q", err, want)
	}
}

// checkSums holds an invoice to the figures that are printed, and each of its groups to its lines.
func checkSums(t *testing.T, invoice *einvoice.Invoice, data *receipt.Data) {
	t.Helper()
	s, totals := &data.Statement, invoice.Totals()
	tax, total, due := s.TaxTotals.Tax, s.SaleTotal, s.Due
	if invoice.IsCreditNote {
		tax = data.Refunds[0].TaxTotals.Tax
		total = data.Refunds[0].Amount
		due = total
	}
	if !totals.Tax.Equal(tax) || !totals.Gross.Add(invoice.Rounding).Equal(total) || !totals.Due.Equal(due) || invoice.Rounding.Abs().IntPart() > 0 {
		t.Errorf("its totals are %v and %v, and %v of %v with %v tax is printed", totals, invoice.Rounding, due, total, tax)
	}
	nets := map[einvoice.Tax]decimal.Decimal{}
	for _, line := range invoice.Lines {
		nets[line.Tax] = nets[line.Tax].Add(line.Net)
		if line.Price.IsNegative() || (line.PriceIsFor.IsZero() && !line.Price.Mul(line.Quantity).Round(2).Equal(line.Net)) {
			t.Errorf("%+v does not multiply out", line)
		}
	}
	for _, adjustment := range invoice.Adjustments {
		nets[adjustment.Tax] = nets[adjustment.Tax].Add(adjustment.Amount)
	}
	for _, group := range invoice.Taxes {
		if !nets[group.Tax].Equal(group.Net) {
			t.Errorf("%+v has lines and charges of %v", group, nets[group.Tax])
		}
	}
}

// documents yields an order's invoice, and the credit note for each of its refunds.
func documents(data *receipt.Data) (all []*receipt.Data) {
	all = append(all, data)
	for i := range data.Refunds {
		one := *data
		one.Refunds = data.Refunds[i : i+1]
		all = append(all, &one)
	}
	return all
}

func TestEveryEuropeanRecordingGivesAnInvoiceWithThePrintedFigures(t *testing.T) {
	for name, data := range recorded(t) {
		isEuropean := slices.Contains([]string{"DE", "NL", "GB"}, data.Store.Address.Country)
		for i, document := range documents(data) {
			invoice, _, err := einvoice.Build(document, einvoice.XRechnung, i > 0)
			if err == nil {
				t.Run(name, func(t *testing.T) { checkSums(t, invoice, document) })
			}
			if isEuropean && i == 0 && err != nil {
				t.Errorf("%s: %v", name, err)
			}
		}
	}
}

func TestRandomOrdersAddUp(t *testing.T) {
	for seed := range uint64(400) {
		data := randomOrder(seed)
		for i, document := range documents(data) {
			t.Run(fmt.Sprint(seed), func(t *testing.T) {
				invoice, _, err := einvoice.Build(document, einvoice.Peppol, i > 0)
				if err != nil {
					t.Fatal(err)
				}
				checkSums(t, invoice, document)
				checkCharges(t, invoice, data)
			})
		}
	}
}

// checkCharges wants the parts of the shipping to come to what was charged, and no rounding to hide more than cents.
func checkCharges(t *testing.T, invoice *einvoice.Invoice, data *receipt.Data) {
	t.Helper()
	var shipping decimal.Decimal
	for _, a := range invoice.Adjustments {
		if a.ReasonCode == "FC" {
			shipping = shipping.Add(a.Amount)
		}
		if a.Reason == "Rounding" && a.Amount.Abs().GreaterThan(decimal.New(5, -2)) {
			t.Errorf("a rounding of %v", a.Amount)
		}
	}
	if len(data.Shipping) > 0 && !invoice.IsCreditNote && shipping.Sub(data.Shipping[0].Total.Excl).Abs().GreaterThan(decimal.New(5, -2)) {
		t.Errorf("shipping of %v is %v", data.Shipping[0].Total.Excl, shipping)
	}
}

// The files passed the official rules of EN 16931, Factur-X, XRechnung, Peppol and France.
func TestGoldenFiles(t *testing.T) {
	cases := writtenCases()
	for _, path := range must.Get(filepath.Glob("testdata/passed/*.xml")) {
		name, profile, _ := strings.Cut(strings.TrimSuffix(filepath.Base(path), ".xml"), ".")
		c := cases[slices.IndexFunc(cases, func(c writtenCase) bool { return strings.ReplaceAll(c.Name, " ", "-") == name })]
		invoice, _, err := einvoice.Build(c.data, einvoice.Profile(profile), c.Refunds != nil)
		switch {
		case err != nil:
			t.Errorf("%s: %v", path, err)
		case os.Getenv("UPDATE_GOLDEN") != "":
			must.Do(os.WriteFile(path, invoice.XML(), 0o666))
		case string(invoice.XML()) != string(must.Get(os.ReadFile(path))):
			t.Errorf("%s differs; after make golden, check it with the official rules:\n%s", path, invoice.XML())
		}
	}
}
