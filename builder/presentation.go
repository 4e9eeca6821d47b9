package builder

import (
	"cmp"
	"fmt"
	"strings"
	"time"
	"unicode"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/pricing"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/locale"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/receipt"
)

// presenter writes what depends on the shop and not on an order: the language,
// the dates, the money format and the shop's details.
type presenter struct {
	data     *receipt.Data
	store    *order.Store
	calendar calendar
	language string
}

// newPresenter settles the data's labels, hints and display of tax. A shop's own
// settings win over its locale's habits. zone is for a shop that names none.
func newPresenter(data *receipt.Data, store *order.Store, terms pricing.Terms, zone *time.Location) (*presenter, error) {
	name := cmp.Or(locale.SafeName(store.Locale), defaultLocale)
	p := &presenter{data: data, store: store, language: locale.Language(name)}
	loc := p.findLocale(name)
	var err error
	if p.calendar, err = newCalendar(store, loc, zone); err != nil {
		return nil, err
	}
	data.Labels = p.labels(loc)
	data.Hints = p.hints(name, loc, terms)
	data.Tax, err = p.taxDisplay(terms)
	return p, err
}

func (p *presenter) warn(format string, args ...any) {
	p.data.Warnings = append(p.data.Warnings, fmt.Sprintf(format, args...))
}

func (p *presenter) hints(name string, loc *locale.Locale, terms pricing.Terms) receipt.Hints {
	h := receipt.Hints{
		PricesEnteredWithTax: terms.Incl,
		RoundingMode:         "no",
		Locale:               name,
		Direction:            direction(loc),
		Timezone:             cmp.Or(p.store.Timezone, p.calendar.zone.String()),
		CurrencyPosition:     cmp.Or(p.store.CurrencyPosition, loc.CurrencyPosition),
		CurrencySymbol:       locale.CurrencySymbol(terms.Currency),
		ThousandSeparator:    loc.ThousandSeparator,
		DecimalSeparator:     cmp.Or(p.store.DecimalSeparator, loc.DecimalSeparator),
		Decimals:             terms.Decimals,
		PriceSuffix:          plaintext.StripTags(p.store.PriceSuffix),
	}
	if pricing.Setting(p.store.RoundTaxAtSubtotal, false) {
		h.RoundingMode = "yes"
	}
	// Where the shop sets one separator, the locale's other must not be the same mark.
	opposite := map[string]string{".": ",", ",": "."}
	if p.store.ThousandSeparator != nil {
		h.ThousandSeparator = plaintext.DecodeEntities(*p.store.ThousandSeparator)
		if p.store.DecimalSeparator == "" && h.DecimalSeparator == h.ThousandSeparator {
			h.DecimalSeparator = opposite[h.ThousandSeparator]
		}
	} else if h.ThousandSeparator == h.DecimalSeparator {
		h.ThousandSeparator = opposite[h.DecimalSeparator]
	}
	if p.store.CurrencyPosition == "" {
		fitSymbol(&h, terms.Currency, loc)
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

func (p *presenter) taxDisplay(terms pricing.Terms) (receipt.TaxDisplay, error) {
	display, breakdown := p.store.TaxDisplay, cmp.Or(p.store.TaxTotalDisplay, "itemized")
	switch {
	case display == "" && terms.Incl:
		display = "incl"
	case display == "":
		display = "excl"
	case display != "incl" && display != "excl":
		return receipt.TaxDisplay{}, fmt.Errorf("tax_display_cart: %q is neither incl nor excl", display)
	}
	if !pricing.Setting(p.store.CalcTaxes, true) {
		breakdown = "hidden"
	}
	return receipt.TaxDisplay{
		Display: display, DisplayIncl: display == "incl", DisplayExcl: display == "excl",
		Breakdown: breakdown, BreakdownHidden: breakdown == "hidden",
		BreakdownSingle: breakdown == "single", BreakdownItemized: breakdown == "itemized",
	}, nil
}

// amount returns a figure including and excluding tax, and as it is displayed.
func (p *presenter) amount(excl, incl decimal.Decimal) receipt.Amount {
	if p.data.Tax.DisplayIncl {
		return receipt.Amount{Shown: incl, Incl: incl, Excl: excl}
	}
	return receipt.Amount{Shown: excl, Incl: incl, Excl: excl}
}

func (p *presenter) withTax(net, tax decimal.Decimal) receipt.Amount {
	return p.amount(net, net.Add(tax))
}

func (p *presenter) plus(x, y receipt.Amount) receipt.Amount {
	return p.amount(x.Excl.Add(y.Excl), x.Incl.Add(y.Incl))
}
