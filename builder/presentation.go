package builder

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/pricing"
	"github.com/receiptgen/receiptgen/internal/locale"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/receipt"
)

const defaultLocale = "en_US"

// choosePresentation settles the language, the zone, the money format and the
// side of tax. A shop's own settings win over its locale's habits.
func (b *builder) choosePresentation() error {
	name := cmp.Or(b.Store.Locale, defaultLocale)
	loc := b.findLocale(name)
	var err error
	if b.calendar, err = newCalendar(b.Sale, loc); err != nil {
		return err
	}
	b.data.Labels = loc.Labels(b.Store.Labels)
	b.data.Hints = b.hints(name, loc)
	b.data.Tax, err = b.taxDisplay()
	return err
}

func (b *builder) findLocale(name string) *locale.Locale {
	loc, known := locale.Find(name)
	switch {
	case !known:
		b.warn("locale %q is not known; English is used", name)
	case !loc.Translated && len(b.Store.Labels) == 0:
		b.warn(`locale %q has no labels, so they are in English; give your own under "labels" in the store file`, name)
	}
	return loc
}

func (b *builder) hints(name string, loc *locale.Locale) receipt.Hints {
	h := receipt.Hints{
		PricesEnteredWithTax: b.Incl,
		RoundingMode:         "no",
		Locale:               name,
		Direction:            direction(loc),
		Timezone:             cmp.Or(b.Store.Timezone, b.calendar.zone.String()),
		CurrencyPosition:     cmp.Or(b.Store.CurrencyPosition, loc.CurrencyPosition),
		CurrencySymbol:       locale.CurrencySymbol(b.Currency),
		ThousandSeparator:    loc.ThousandSeparator,
		DecimalSeparator:     cmp.Or(b.Store.DecimalSeparator, loc.DecimalSeparator),
		Decimals:             b.Decimals,
		PriceSuffix:          plaintext.StripTags(b.Store.PriceSuffix),
	}
	if pricing.Setting(b.Store.RoundTaxAtSubtotal, false) {
		h.RoundingMode = "yes"
	}
	// Where the shop sets one separator, the locale's other must not be the same mark.
	opposite := map[string]string{".": ",", ",": "."}
	if b.Store.ThousandSeparator != nil {
		h.ThousandSeparator = plaintext.DecodeEntities(*b.Store.ThousandSeparator)
		if b.Store.DecimalSeparator == "" && h.DecimalSeparator == h.ThousandSeparator {
			h.DecimalSeparator = opposite[h.ThousandSeparator]
		}
	} else if h.ThousandSeparator == h.DecimalSeparator {
		h.ThousandSeparator = opposite[h.DecimalSeparator]
	}
	if b.Store.CurrencyPosition == "" {
		fitSymbol(&h, b.Currency, loc)
	}
	return h
}

// fitSymbol writes AED 31.20 where a right-to-left symbol would stand in
// left-to-right text, and parts a symbol made of letters from its digits.
func fitSymbol(h *receipt.Hints, code string, loc *locale.Locale) {
	if !loc.RightToLeft && strings.ContainsFunc(h.CurrencySymbol, func(r rune) bool { return unicode.In(r, unicode.Arabic, unicode.Thaana) }) {
		h.CurrencySymbol = code
	}
	if h.CurrencyPosition == "left" && strings.TrimRightFunc(h.CurrencySymbol, unicode.IsLetter) != h.CurrencySymbol {
		h.CurrencyPosition = "left_space"
	}
}

func direction(loc *locale.Locale) string {
	if loc.RightToLeft {
		return "rtl"
	}
	return "ltr"
}

func (b *builder) taxDisplay() (receipt.TaxDisplay, error) {
	side, breakdown := b.Store.TaxDisplay, cmp.Or(b.Store.TaxTotalDisplay, "itemized")
	switch {
	case side == "" && b.Incl:
		side = "incl"
	case side == "":
		side = "excl"
	case side != "incl" && side != "excl":
		return receipt.TaxDisplay{}, fmt.Errorf("tax_display_cart: %q is neither incl nor excl", side)
	}
	if !pricing.Setting(b.Store.CalcTaxes, true) {
		breakdown = "hidden"
	}
	return receipt.TaxDisplay{
		Display: side, DisplayIncl: side == "incl", DisplayExcl: side == "excl",
		Breakdown: breakdown, BreakdownHidden: breakdown == "hidden",
		BreakdownSingle: breakdown == "single", BreakdownItemized: breakdown == "itemized",
	}, nil
}

// sides returns a figure on both sides of tax, and on the one that is displayed.
func (b *builder) sides(excl, incl decimal.Decimal) receipt.Amount {
	if b.data.Tax.DisplayIncl {
		return receipt.Amount{Shown: incl, Incl: incl, Excl: excl}
	}
	return receipt.Amount{Shown: excl, Incl: incl, Excl: excl}
}

func (b *builder) withTax(net, tax decimal.Decimal) receipt.Amount { return b.sides(net, net.Add(tax)) }

func (b *builder) plus(x, y receipt.Amount) receipt.Amount {
	return b.sides(x.Excl.Add(y.Excl), x.Incl.Add(y.Incl))
}
