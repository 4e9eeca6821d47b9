package statement

import (
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/receipt"
)

func TestOptionsLoseTheirPrices(t *testing.T) {
	for _, c := range []struct{ money, option, want string }{
		{"$ USD", "Extras|Gift wrap (+$3.00)", "Extras|Gift wrap"},
		{"$ USD", "Gift wrap ($1,203.00)|Yes", "Gift wrap|Yes"},
		{"$ USD", "Size|Large (12 oz), 2.50 m", "Size|Large (12 oz), 2.50 m"},
		{"$ USD", "Size|-2 -", "Size|-2 -"},
		{"$ USD", "Extras|Bow +$1, Card [+2.50], Tag - USD 4", "Extras|Bow, Card, Tag"},
		{"$ USD", "Gift wrap|+$3.00", "|Gift wrap"},
		{"$ USD", "pw_gift_card_amount|50", ""},
		{"$ USD", "Add-on price|$50", ""},
		{"$ USD", "Price tag|Remove", "Price tag|Remove"},
		{"$ USD", "Pages|50", "Pages|50"},
		{"€ EUR", "Gravur|Ja (+ 1.005,00\u00a0€)", "Gravur|Ja"},
		{"kr SEK", "Papper|Blått +25 kr, 3 kronor", "Papper|Blått, 3 kronor"},
		{"R ZAR", "Motor|XR 500 (R 20)", "Motor|XR 500"},
		{"zł PLN", "Opakowanie|Tak (+5,00 zł)", "Opakowanie|Tak"},
		{"$ ", "Model|A 5", "Model|A 5"},
	} {
		data := &receipt.Data{}
		data.Hints.CurrencySymbol, data.Order.Currency, _ = strings.Cut(c.money, " ")
		key, value, _ := strings.Cut(c.option, "|")
		got := ""
		for _, kept := range (&draft{data: data}).unpriced([]receipt.Pair{{Key: key, Value: value}}) {
			got = kept.Key + "|" + kept.Value
		}
		if got != c.want {
			t.Errorf("%q gives %q, want %q", c.option, got, c.want)
		}
	}
}

func TestAVariationsNameDoesNotRepeatItsOptions(t *testing.T) {
	options := []receipt.Pair{{Value: "Blue"}, {Value: "large"}, {Value: "Hoodie"}}
	for name, want := range map[string]string{
		"Hoodie - Blue, Large": "Hoodie", "Hoodie - Sky Blue": "Blue large Hoodie", "Hoodie, Blue": "Blue large Hoodie",
		"Top - Hoodie - Blue": "large Hoodie",
	} {
		var got []string
		for _, option := range withoutNamed(name, options) {
			got = append(got, option.Value)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q keeps %q", name, got)
		}
	}
}
