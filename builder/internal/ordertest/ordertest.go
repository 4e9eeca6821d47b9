// Package ordertest makes sound orders for tests, by hand or at random.
package ordertest

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/receiptgen/receiptgen/builder/internal/pricing"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
)

// Sale describes an order without coupons.
type Sale struct {
	Incl     bool
	Rates    []string // in percent; one that ends in c is compound
	Items    []Item
	Shipping string
}

// Item is a line. Without a Regular price it was sold on the web.
type Item struct {
	Price, Regular, Quantity string
	Exempt, Legacy           bool
}

// D reads a decimal.
func D(text string) decimal.Decimal { return decimal.RequireFromString(text) }

// Bundle works the order out as WooCommerce does when it rounds each line.
func (s Sale) Bundle() *order.Bundle {
	b := &order.Bundle{Order: order.Order{ID: 1, Currency: "USD", PricesIncludeTax: &s.Incl}}
	o, sale := &b.Order, &pricing.Sale{Terms: pricing.Terms{Incl: s.Incl, Decimals: 2}}
	var rates []pricing.Rate
	for i, text := range s.Rates {
		percent, compound := strings.CutSuffix(text, "c")
		rates = append(rates, pricing.Rate{ID: int64(i + 1), Percent: D(percent), Compound: compound})
		o.TaxLines = append(o.TaxLines, order.TaxLine{RateID: int64(i + 1), Label: "Tax", RatePercent: D(percent), Compound: compound})
	}
	total := D("0")
	for i, item := range s.Items {
		line := item.line(sale, rates)
		line.ID = int64(i + 1)
		line.ProductID = int64(i + 1)
		for j, tax := range line.Taxes {
			o.TaxLines[j].TaxTotal = o.TaxLines[j].TaxTotal.Add(sale.RoundTax(tax.Total))
			o.DiscountTax = o.DiscountTax.Add(tax.Subtotal).Sub(tax.Total)
		}
		o.Lines, o.TotalTax = append(o.Lines, line), o.TotalTax.Add(line.TotalTax)
		o.DiscountTotal = o.DiscountTotal.Add(sale.Round(line.Subtotal)).Sub(sale.Round(line.Total))
		total = total.Add(sale.Round(line.Total))
	}
	if s.Shipping != "" {
		o.ShippingLines = []order.Charge{{ID: 100, Name: "Post", Total: D(s.Shipping)}}
		o.ShippingTotal = D(s.Shipping)
	}
	o.DiscountTax = sale.RoundTax(o.DiscountTax)
	o.Total = total.Add(o.TotalTax).Add(o.ShippingTotal)
	return b
}

func (item Item) line(sale *pricing.Sale, rates []pricing.Rate) order.Line {
	line, status := order.Line{Name: "Item", Quantity: D(cmp.Or(item.Quantity, "1"))}, "taxable"
	if item.Exempt {
		rates = nil
		status = "none"
	}
	net := func(price string) decimal.Decimal {
		amount := exact.Round(D(price).Mul(line.Quantity), exact.Stored)
		if sale.Incl {
			return amount.Sub(pricing.Sum(pricing.TaxInside(amount, rates)))
		}
		return amount
	}
	line.Subtotal = net(item.Price)
	line.Total = net(item.Price)
	if item.Legacy {
		line.Subtotal = net(item.Regular)
	}
	before, after := pricing.TaxOn(line.Subtotal, rates), pricing.TaxOn(line.Total, rates)
	for i, rate := range rates {
		line.Taxes = append(line.Taxes, order.Tax{RateID: rate.ID, Subtotal: before[i], Total: after[i]})
		line.SubtotalTax, line.TotalTax = line.SubtotalTax.Add(sale.RoundTax(before[i])), line.TotalTax.Add(sale.RoundTax(after[i]))
	}
	if item.Regular != "" {
		data := fmt.Sprintf(`{"price":%q,"regular_price":%q,"tax_status":%q}`, item.Price, item.Regular, status)
		line.Meta = order.MetaList{{Key: "_woocommerce_pos_data", Value: order.Value{Text: data}}}
	}
	return line
}

// Money draws an amount from low to high cents.
func Money(t *rapid.T, low, high int64) decimal.Decimal {
	return decimal.New(rapid.Int64Range(low, high).Draw(t, "cents"), -2)
}

// Draw returns a random sale, with legacy lines if asked.
func Draw(t *rapid.T, legacy bool) Sale {
	s := Sale{
		Incl:     rapid.Bool().Draw(t, "incl"),
		Rates:    rapid.SampledFrom([][]string{nil, {"21"}, {"9", "9"}, {"4", "4.875"}, {"5", "9.5c"}}).Draw(t, "rates"),
		Shipping: rapid.SampledFrom([]string{"", "4.95"}).Draw(t, "shipping"),
	}
	for range rapid.IntRange(1, 8).Draw(t, "lines") {
		price := Money(t, 50, 100_000)
		item := Item{
			Price: price.String(), Exempt: rapid.Bool().Draw(t, "exempt"),
			Quantity: rapid.SampledFrom([]string{"1", "2", "3", "12", "0.355", "1.75"}).Draw(t, "quantity"),
		}
		if rapid.Bool().Draw(t, "at the till") {
			item.Regular = price.Add(Money(t, 0, 40).Shift(1)).String()
			item.Legacy = legacy && rapid.Bool().Draw(t, "legacy")
		}
		s.Items = append(s.Items, item)
	}
	return s
}

// Check runs a property with a fixed seed, unless -rapid.seed names another.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if flag.Lookup("rapid.seed").Value.String() == "0" {
		if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.checks", "500"), flag.Set("rapid.nofailfile", "true")); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, property)
}
