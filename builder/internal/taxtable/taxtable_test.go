package taxtable

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/builder/internal/ordertest"
	"github.com/receiptgen/receiptgen/receipt"
)

var d = ordertest.D

var rates = map[string]receipt.TaxSummary{
	"19": {Label: "VAT", Rate: d("19")}, "7": {Label: "VAT", Rate: d("7")}, "7b": {Label: "Food 7%", Rate: d("7")},
	"0": {Label: "Zero", Rate: d("0")}, "5": {Label: "GST", Rate: d("5")}, "10c": {Label: "QST", Rate: d("10"), Compound: true},
	"x": {Label: "Levy"},
}

// inputOf reads rates such as "19 7", and items such as "fee 10 19=1.14 7=0.28". The rate ? is tax that names none.
func inputOf(codes string, items ...string) *Input {
	input := &Input{Hints: &receipt.Hints{Decimals: 2}, Labels: map[string]string{"no_tax": "None", "tax": "Tax"}}
	for _, code := range strings.Fields(codes) {
		rate := rates[code]
		rate.Code = code
		input.Rates = append(input.Rates, rate)
	}
	for _, text := range items {
		words := strings.Fields(text)
		item := Item{Net: d(words[1]), IsShared: words[0] == "fee", IsCharge: words[0] != "line", IsListed: words[0] == "line"}
		for _, word := range words[2:] {
			code, amount, _ := strings.Cut(word, "=")
			item.Tax = item.Tax.Add(d(amount))
			if code != "?" {
				item.Taxes = append(item.Taxes, receipt.Tax{Code: code, Amount: d(amount)})
			}
		}
		input.Items = append(input.Items, item)
		input.Tax = input.Tax.Add(item.Tax)
		input.Gross = input.Gross.Add(item.Net).Add(item.Tax)
	}
	input.Tax = input.Tax.Round(2)
	input.Gross = input.Gross.Round(2)
	return input
}

// describe writes each group as its mark, label, net and tax, and then each item's mark.
func describe(table Table) (text string) {
	for _, g := range table.Groups {
		text += fmt.Sprintf("%s %s %s %s; ", g.Mark, g.Label, g.Net, g.Tax)
	}
	for _, g := range table.GroupOf {
		text += cmp.Or(g, &receipt.TaxGroup{Mark: "-"}).Mark
	}
	return text
}

func TestGroups(t *testing.T) {
	for want, input := range map[string]*Input{
		"A VAT 19% 60 11.4; B VAT 7% 40 2.8; C Zero 0% 5 0; D None 3 0; BADC": inputOf("19 7 0",
			"line 40 7=2.8", "line 60 19=11.4", "line 3", "line 5 0=0"),
		// Shipping that is split over rates, also where the tax was rounded, and where a part is at 0%.
		"A VAT 19% 66 12.54; B VAT 7% 44 3.08; AB-": inputOf("19 7", "line 60 19=11.4", "line 40 7=2.8", "ship 10 19=1.14 7=0.28"),
		"A VAT 19% 3.3 0.63; B VAT 7% 1.69 0.12; -": inputOf("19 7", "ship 4.99 19=0.63 7=0.12"),
		"A VAT 19% 6 1.14; B Zero 0% 4 0; -":        inputOf("19 0", "fee 10 19=1.14 0=0"),
		"A VAT 19% + VAT 7% 10 2.6; A":              inputOf("19 7", "ship 10 19=1.9 7=0.7"),
		"A VAT 19% + VAT 7% 10 1.42; A":             inputOf("19 7", "line 10 19=1.14 7=0.28"),
		"A VAT 19% + VAT 7% 20 1.42; A":             inputOf("19 7", "ship 20 19=1.14 7=0.28"),
		"A VAT 19% + Zero 0% 4 1.14; A":             inputOf("19 0", "ship 4 19=1.14 0=0"),
		"A VAT 19% + Levy 10 1.64; A":               inputOf("19 x", "ship 10 19=1.14 x=0.5"),
		// Negative fees.
		"A VAT 19% 54 10.26; B VAT 7% 36 2.52; AB-": inputOf("19 7", "line 60 19=11.4", "line 40 7=2.8", "fee -10 19=-1.14 7=-0.28"),
		"A VAT 19% 54 10.26; B None 36 0; AB-":      inputOf("19", "line 60 19=11.4", "line 40", "fee -10 19=-1.14"),
		"A VAT 19% 54 10.26; B Zero 0% 36 0; C None 5 0; ACB-": inputOf("19 0",
			"line 60 19=11.4", "line 5", "line 40 0=0", "fee -10 19=-1.14"),
		"A VAT 19% 54 10.26; B None -4 0; A-":                 inputOf("19", "line 60 19=11.4", "fee -10 19=-1.14"),
		"A VAT 19% 50 9.5; B VAT 7% 40 2.8; ABA":              inputOf("19 7", "line 60 19=11.4", "line 40 7=2.8", "fee -10 19=-1.9"),
		"A VAT 19% 60 11.4; B None -10 0; AB":                 inputOf("19", "line 60 19=11.4", "fee -10"),
		"A VAT 19% 60 11.4; B VAT 7% -10 -0.7; AB":            inputOf("19 7", "line 60 19=11.4", "fee -10 7=-0.7"),
		"A VAT 19% + VAT 7% -10 -1.42; B VAT 19% 60 11.4; BA": inputOf("19 7", "line 60 19=11.4", "fee -10 19=-1.14 7=-0.28"),
		"A VAT 19% 49.9 9.48; AA":                             inputOf("19 7", "line 60 19=11.4", "fee -10.1 19=-1.92 7=0"),
		"A GST 5% + QST 10% 90 13.95; B GST 5% 45 2.25; AB-": inputOf("5 10c",
			"line 100 5=5 10c=10.5", "line 50 5=2.5", "fee -15 5=-0.75 10c=-1.05"),
		// Tax that names no rate.
		"A VAT 19% 10 1.9; B VAT 7% 10 0.7; C None 1 0; BAC": inputOf("19 7", "line 10 ?=0.7", "line 10 ?=1.9", "line 1"),
		"A VAT 19% 10 5; A":  inputOf("19", "line 10 ?=5"),
		"A Tax 10 5; A":      inputOf("19 7", "line 10 ?=5"),
		"A VAT 19% 0 0; A-":  inputOf("19 7", "line 0 19=0", "ship 0 7=0"),
		"A VAT 19% 0 0.1; A": inputOf("19", "ship 0 19=0.1"),
	} {
		if got := describe(Build(input)); got != want {
			t.Errorf("\n got %s\nwant %s", got, want)
		}
	}
}

func TestTheTableComesToTheOrdersFigures(t *testing.T) {
	order := func(tax string, amounts []string, input *Input) *Input {
		input.Gross = input.Gross.Sub(input.Tax).Add(d(tax))
		input.Tax = d(tax)
		input.AmountsAreKnown = true
		for i, amount := range amounts {
			input.Rates[i].Amount = d(amount)
		}
		return input
	}
	for want, input := range map[string]*Input{
		"A VAT 19% 60 11.4; B VAT 7% 40 2.81; AB": order("14.21", []string{"11.4", "2.81"}, inputOf("19 7", "line 60 19=11.4", "line 40 7=2.8")),
		"A VAT 19% 60 11.4; B VAT 7% 0 0.5; A":    order("11.9", []string{"11.4", "0.5"}, inputOf("19 7", "line 60 19=11.4")),
		"A VAT 7% 100 7; AA":                      order("7", []string{"0", "7"}, inputOf("19 7", "line 60", "line 40")),
		"A VAT 19% + VAT 7% 10 2.6; A":            order("2.6", []string{"1.9", "0.7"}, inputOf("19 7", "line 10 ?=2.6")),
		"A Tax 0 3; B None 100 0; B":              order("3", nil, inputOf("19", "line 100")),
		"A Tax 10 5; A":                           order("5", []string{"3", "2"}, inputOf("19 7", "line 10 ?=5")),
		"A None 100 0; A":                         order("0", nil, inputOf("19", "line 100")),
		"A None 0.01 0; A":                        order("0", nil, inputOf("19", "line 0.01")),
		"A None 5 0; ":                            {Gross: d("5"), Hints: &receipt.Hints{}, Labels: map[string]string{"no_tax": "None"}},
	} {
		if got := describe(Build(input)); got != want {
			t.Errorf("\n got %s\nwant %s", got, want)
		}
	}
}

func TestACompoundRatesBaseHoldsTheTaxBeforeIt(t *testing.T) {
	group := Build(inputOf("5 10c", "line 100 5=5 10c=10.5")).Groups[0]
	if got := fmt.Sprint(group.Rates, " ", group.Taxes[0].Base, group.Taxes[1].Base); got != "5% + 10% 100 105" {
		t.Errorf("got %s", got)
	}
}

func TestNoTwoGroupsShareAMark(t *testing.T) {
	for want, marks := range map[string]map[string]string{
		"BACD": {"7": "A"}, "A※CD": {"7.0": "※"}, "BCDE": {"5": "a"}, "XBCD": {"19": "X", "7": "X"}, "ABCD": {"0": "Z"},
	} {
		input := inputOf("19 7 7b", "line 1 19=0.19", "line 1 7=0.07", "line 1 7b=0.07", "line 1")
		input.Marks = marks
		if got := describe(Build(input)); !strings.HasSuffix(got, "; "+strings.TrimSpace(want)) {
			t.Errorf("%v gives %s, want %s", marks, got, want)
		}
	}
	if got := letters(25) + " " + letters(26); got != "Z AA" {
		t.Errorf("got %s", got)
	}
}

func TestTheRemainderOfASale(t *testing.T) {
	sale := Build(inputOf("19 7", "line 100 19=19", "line 50 7=3.5"))
	for want, earlier := range map[string]string{
		"A VAT 19% 60 11.4; B VAT 7% 50 3.5; AB":              "line 40 19=7.6",
		"A VAT 7% 50 3.5; -A":                                 "line 100 19=19",
		"A VAT 19% 100 19; B VAT 7% 50 3.5; C None -42 0; AB": "line 42",
	} {
		first, rest := inputOf("19 7", earlier), inputOf("19 7")
		rest.Gross = d("172.5").Sub(first.Gross)
		if got := describe(Remainder(sale, []Table{Build(first)}, *rest)); got != want {
			t.Errorf("after %s:\n got %s\nwant %s", earlier, got, want)
		}
	}
}
