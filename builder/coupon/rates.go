package coupon

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/pricing"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/wildcard"
)

var errUnknownRates = errors.New("it carries tax, but its rates cannot be worked out; pass a bundle with tax_rates")

// ratesFor returns the rates of a line or a charge: from the shop's table
// where the bundle has one, else those that its own taxes name.
func (c *cart) ratesFor(status, class string, taxes []order.Tax, carried decimal.Decimal) ([]pricing.Rate, error) {
	if status != "" && status != "taxable" || status == "" && len(taxes) == 0 && carried.IsZero() {
		return nil, nil
	}
	if pricing.Setting(c.Store.CalcTaxes, true) && c.Order.Meta.Get("is_vat_exempt") != "yes" {
		if rates := c.tableRates(class); len(rates) > 0 {
			return rates, nil
		}
	}
	return c.ownRates(taxes, carried)
}

func (c *cart) ownRates(taxes []order.Tax, carried decimal.Decimal) ([]pricing.Rate, error) {
	rates, err := c.RatesNamedBy(taxes)
	if err == nil && len(rates) == 0 && !carried.IsZero() {
		return nil, errUnknownRates
	}
	return rates, err
}

// tableRates returns, for each priority, the most specific rate of a class
// that matches the order's tax location.
func (c *cart) tableRates(class string) []pricing.Rate {
	place := c.taxLocation()
	if place.Country == "" {
		return nil
	}
	var matches []*order.TaxRate
	for i := range c.TaxRates {
		if row := &c.TaxRates[i]; cmp.Or(row.Class, "standard") == cmp.Or(class, "standard") && covers(row, place) {
			matches = append(matches, row)
		}
	}
	slices.SortStableFunc(matches, func(a, b *order.TaxRate) int {
		return cmp.Or(cmp.Compare(a.Priority, b.Priority), cmp.Compare(specificity(b), specificity(a)), cmp.Compare(a.ID, b.ID))
	})
	var rates []pricing.Rate
	for _, row := range slices.CompactFunc(matches, func(a, b *order.TaxRate) bool { return a.Priority == b.Priority }) {
		rates = append(rates, pricing.RateOf(row))
	}
	return rates
}

func (c *cart) taxLocation() order.TaxAddress {
	basis := cmp.Or(c.Order.Meta.Get("_woocommerce_pos_tax_based_on"), c.Store.TaxBasedOn, "shipping")
	address := c.Order.Billing
	if basis == "shipping" && c.Order.Shipping.Country != "" {
		address = c.Order.Shipping
	}
	if basis != "base" && address.Country != "" {
		return order.TaxAddress{Country: address.Country, State: address.State, Postcode: address.Postcode, City: address.City}
	}
	s := &c.Store
	return cmp.Or(s.TaxAddress, order.TaxAddress{Country: s.Country, State: s.State, Postcode: s.Postcode, City: s.City})
}

// places joins a rate's list with the single value that older shops send.
func places(list []string, single string) []string {
	if len(list) == 0 && single != "" {
		return strings.Split(single, ";")
	}
	return list
}

func covers(row *order.TaxRate, place order.TaxAddress) bool {
	postcodes, cities := places(row.Postcodes, row.Postcode), places(row.Cities, row.City)
	return (row.Country == "" || strings.EqualFold(row.Country, place.Country)) &&
		(row.State == "" || strings.EqualFold(row.State, place.State)) &&
		(len(cities) == 0 || slices.ContainsFunc(cities, func(city string) bool { return strings.EqualFold(strings.TrimSpace(city), place.City) })) &&
		(len(postcodes) == 0 || slices.ContainsFunc(postcodes, func(pattern string) bool { return matchesPostcode(pattern, place.Postcode) }))
}

// matchesPostcode knows WooCommerce's patterns: 12207, 122* and 12200...12299.
func matchesPostcode(pattern, postcode string) bool {
	bare := strings.NewReplacer(" ", "", "-", "")
	pattern = strings.ToUpper(bare.Replace(pattern))
	postcode = strings.ToUpper(bare.Replace(postcode))
	if low, high, isRange := strings.Cut(pattern, "..."); isRange {
		order := func(a, b string) int { return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b)) }
		return order(low, postcode) <= 0 && order(postcode, high) <= 0
	}
	return wildcard.Match(pattern, postcode)
}

func specificity(row *order.TaxRate) (score int) {
	for _, isSet := range []bool{row.Country != "", row.State != "", len(places(row.Postcodes, row.Postcode)) > 0, len(places(row.Cities, row.City)) > 0} {
		score *= 2
		if isSet {
			score++
		}
	}
	return score
}
