package taxtable

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/receipt"
)

// roundTaxes rounds each group's taxes so that they come to the order's, by rate and in all.
func (g *grouping) roundTaxes() {
	byRate := map[*rate][]*decimal.Decimal{}
	for _, gr := range g.groups {
		for i, r := range gr.rates {
			byRate[r] = append(byRate[r], &gr.taxes[i])
		}
	}
	if g.AmountsAreKnown && g.rates[unknownRate] == nil {
		for _, summary := range g.Rates {
			r := g.rates[summary.Code]
			if byRate[r] == nil && !summary.Amount.IsZero() { // no item says that it bears this rate
				byRate[r] = append(byRate[r], &g.groupFor([]receipt.Tax{{Code: r.code}}).taxes[0])
			}
			g.roundTo(g.round(summary.Amount), byRate[r])
		}
	}
	var all []*decimal.Decimal
	for _, gr := range g.groups {
		for i := range gr.taxes {
			all = append(all, &gr.taxes[i])
		}
	}
	if all == nil && !g.Tax.IsZero() {
		all = append(all, &g.groupFor([]receipt.Tax{{Code: unknownRate, Label: g.Labels["tax"]}}).taxes[0])
	}
	g.roundTo(g.Tax, all)
}

func (g *grouping) roundNets() {
	if len(g.groups) == 0 {
		g.groupFor(nil)
	}
	nets := make([]*decimal.Decimal, len(g.groups))
	for i, gr := range g.groups {
		nets[i] = &gr.net
	}
	g.roundTo(g.Gross.Sub(g.Tax), nets)
}

// roundTo rounds figures, and gives what they then lack of a total to the largest.
func (g *grouping) roundTo(total decimal.Decimal, figures []*decimal.Decimal) {
	if len(figures) == 0 {
		return
	}
	largest := slices.MaxFunc(figures, func(a, b *decimal.Decimal) int { return a.Abs().Cmp(b.Abs()) })
	for _, figure := range figures {
		*figure = g.round(*figure)
		total = total.Sub(*figure)
	}
	*largest = largest.Add(total)
}
