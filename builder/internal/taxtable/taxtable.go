// Package taxtable groups what was sold or refunded by the rates that it bears,
// in whole minor units that add up to the figures printed beside the table.
package taxtable

import (
	"encoding/binary"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/pricing"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/receipt"
)

// Item is a product, a fee or a shipping charge, after coupons.
type Item struct {
	Net, Tax decimal.Decimal
	Taxes    []receipt.Tax // with those at 0%
	// IsShared marks a fee. A negative one may be taxed at the rates of several groups.
	IsShared bool
	// IsCharge marks a fee or shipping, which may have been split over the goods' rates.
	IsCharge bool
	// IsListed keeps the item's group in the table even where that comes to nothing.
	IsListed bool
}

// Input is what a table is made from.
type Input struct {
	Items []Item
	// Rates are the order's. With AmountsAreKnown, each one's tax must come to its Amount.
	Rates           []receipt.TaxSummary
	AmountsAreKnown bool
	// Tax and Gross are what the table must come to.
	Tax, Gross decimal.Decimal

	Hints  *receipt.Hints
	Labels map[string]string
	Marks  map[string]string // in place of letters, by percentage
}

// Table is the result.
type Table struct {
	Groups []receipt.TaxGroup
	// GroupOf has the group of each item, or nil for one that is in several or in none.
	GroupOf []*receipt.TaxGroup

	asItems []Item // one for each group
}

// rate is a tax rate, with its place among the order's.
type rate struct {
	pricing.Rate
	code  string
	place int
}

// group is a row of the table while it is worked out.
type group struct {
	rates    []*rate
	net      decimal.Decimal
	taxes    []decimal.Decimal // for each rate
	isListed bool
	finished *receipt.TaxGroup
}

type grouping struct {
	*Input
	rates  map[string]*rate
	groups []*group
	byKey  map[string]*group
}

// Build returns the table.
func Build(input *Input) Table {
	g := &grouping{Input: input, rates: map[string]*rate{}, byKey: map[string]*group{}}
	for _, summary := range input.Rates {
		g.rateFor(summary.Code, pricing.Rate{Label: summary.Label, Percent: summary.Rate, Compound: summary.Compound})
	}
	members := g.addItems()
	g.roundTaxes()
	g.roundNets()

	table := Table{Groups: g.finish(), GroupOf: make([]*receipt.TaxGroup, len(members))}
	for _, gr := range g.groups {
		table.asItems = append(table.asItems, gr.asItem())
	}
	for i, member := range members {
		if member != nil {
			table.GroupOf[i] = member.finished
		}
	}
	return table
}

func (g *grouping) rateFor(code string, known pricing.Rate) *rate {
	if g.rates[code] == nil {
		g.rates[code] = &rate{Rate: known, code: code, place: len(g.rates)}
	}
	return g.rates[code]
}

// addItems returns each item's group. Negative fees come last, since they are
// shared over the groups of the rest.
func (g *grouping) addItems() []*group {
	items := g.withRates(g.Items)
	members := make([]*group, len(items))
	isDeduction := func(item *Item) bool { return item.IsShared && item.Net.IsNegative() && !item.Tax.IsZero() }
	for i := range items {
		if !isDeduction(&items[i]) && !g.addSplit(&items[i]) {
			members[i] = g.addWhole(&items[i])
		}
	}
	for i := range items {
		if isDeduction(&items[i]) {
			members[i] = g.share(&items[i])
		}
	}
	return members
}

// addSplit reports whether an item was split over rates, and then gives each rate's group its part.
func (g *grouping) addSplit(item *Item) bool {
	if !item.IsCharge {
		return false
	}
	var rates []pricing.Rate
	var amounts []decimal.Decimal
	for _, tax := range item.Taxes {
		rates = append(rates, g.rateFor(tax.Code, pricing.Rate{Label: tax.Label, Percent: tax.Rate}).Rate)
		amounts = append(amounts, tax.Amount)
	}
	parts := pricing.Terms{Decimals: g.Hints.Decimals}.Split(item.Net, rates, amounts)
	for i, part := range parts {
		g.addWhole(&Item{Net: part, Taxes: item.Taxes[i : i+1]})
	}
	return parts != nil
}

func (g *grouping) addWhole(item *Item) *group {
	target := g.groupFor(item.Taxes)
	target.net = target.net.Add(item.Net)
	target.isListed = target.isListed || item.IsListed
	for _, tax := range item.Taxes {
		i := slices.Index(target.rates, g.rates[tax.Code])
		target.taxes[i] = target.taxes[i].Add(tax.Amount)
	}
	return target
}

func (g *grouping) groupFor(taxes []receipt.Tax) *group {
	rates := make([]*rate, len(taxes))
	for i, tax := range taxes {
		rates[i] = g.rateFor(tax.Code, pricing.Rate{Label: tax.Label, Percent: tax.Rate})
	}
	slices.SortFunc(rates, func(a, b *rate) int { return a.place - b.place })
	rates = slices.Compact(rates)
	var key []byte
	for _, r := range rates {
		key = binary.AppendUvarint(key, uint64(r.place))
	}
	found := g.byKey[string(key)]
	if found == nil {
		found = &group{rates: rates, taxes: make([]decimal.Decimal, len(rates))}
		g.byKey[string(key)] = found
		g.groups = append(g.groups, found)
	}
	return found
}

// taxOn returns the tax of each of the group's rates on a net amount.
func (gr *group) taxOn(net decimal.Decimal) []decimal.Decimal {
	rates := make([]pricing.Rate, len(gr.rates))
	for i, r := range gr.rates {
		rates[i] = r.Rate
	}
	return pricing.TaxOn(net, rates)
}

// percent returns the group's rates together.
func (gr *group) percent() decimal.Decimal { return pricing.Sum(gr.taxOn(exact.Hundred)) }

func (g *grouping) round(amount decimal.Decimal) decimal.Decimal {
	return exact.Round(amount, g.Hints.Decimals)
}
