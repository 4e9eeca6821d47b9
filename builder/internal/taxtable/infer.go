package taxtable

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/pricing"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/receipt"
)

// unknownRate is the code of tax whose rate the order does not give.
const unknownRate = "unknown"

// mostRatesTried bounds the search for an item's rate.
const mostRatesTried = 20

// withRates names the rates of items that only state their tax, as in a trimmed reply.
func (g *grouping) withRates(items []Item) []Item {
	items = slices.Clone(items)
	if !slices.ContainsFunc(items, func(item Item) bool { return len(item.Taxes) > 0 || !item.Tax.IsZero() }) {
		g.taxAllAlike(items)
	}
	for i := range items {
		item := &items[i]
		if len(item.Taxes) > 0 || item.Tax.IsZero() {
			continue
		}
		item.Taxes = g.fittingTaxes(item.Net, item.Tax, 1)
		if item.Taxes == nil && len(g.Rates) == 1 {
			item.Taxes = []receipt.Tax{{Code: g.Rates[0].Code, Amount: item.Tax}}
		}
		if item.Taxes == nil {
			item.Taxes = []receipt.Tax{{Code: unknownRate, Label: g.Labels["tax"], Amount: item.Tax}}
		}
	}
	return items
}

// taxAllAlike is for items that state no tax at all, where the order's tax fits their sum.
func (g *grouping) taxAllAlike(items []Item) {
	net := exact.Sum(items, func(item *Item) decimal.Decimal { return item.Net })
	if g.Tax.IsZero() {
		return
	}
	for _, tax := range g.fittingTaxes(net, g.Tax, len(items)) {
		for i := range items {
			share := exact.Div(tax.Amount.Mul(items[i].Net), net)
			items[i].Taxes = append(items[i].Taxes, receipt.Tax{Code: tax.Code, Amount: share})
		}
	}
}

// fittingTaxes returns the one rate, or else all the rates together, that give tax on net.
func (g *grouping) fittingTaxes(net, tax decimal.Decimal, roundings int) []receipt.Tax {
	if len(g.Rates) > mostRatesTried {
		return nil
	}
	for _, summaries := range append(slices.Collect(slices.Chunk(g.Rates, 1)), g.Rates) {
		candidate := &group{}
		for _, summary := range summaries {
			candidate.rates = append(candidate.rates, g.rates[summary.Code])
		}
		amounts := candidate.taxOn(net)
		sum := pricing.Sum(amounts)
		if sum.IsZero() || !exact.Within(sum, tax, pricing.Slack(roundings*len(amounts), g.Hints.Decimals)) {
			continue
		}
		taxes := make([]receipt.Tax, len(amounts))
		for i, amount := range amounts {
			taxes[i] = receipt.Tax{Code: summaries[i].Code, Amount: amount}
		}
		return taxes
	}
	return nil
}
