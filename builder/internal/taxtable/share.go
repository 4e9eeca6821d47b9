package taxtable

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/pricing"
	"github.com/receiptgen/receiptgen/internal/exact"
)

// mostGroupsShared bounds the work of sharing one fee.
const mostGroupsShared = 50

// sharing is one negative fee on its way into the groups.
type sharing struct {
	net   decimal.Decimal           // what is left of the fee
	taxes map[*rate]decimal.Decimal // and of its tax
	doubt decimal.Decimal           // how far rounded taxes leave the shares uncertain
	taken []*group
}

// share spreads a taxed negative fee so that each group's rates still give its
// tax: a group's share is the fee's tax at its rate ÷ that rate. It returns the
// group that took it all, if one did.
func (g *grouping) share(fee *Item) *group {
	s := &sharing{net: fee.Net, taxes: map[*rate]decimal.Decimal{}}
	for _, tax := range fee.Taxes {
		r := g.rateFor(tax.Code, pricing.Rate{Label: tax.Label, Percent: tax.Rate})
		s.taxes[r] = s.taxes[r].Add(tax.Amount)
	}
	open := g.candidates(s)
	if len(open) == 0 {
		return g.addWhole(fee)
	}
	for len(open) > 0 {
		i, telling := mostTelling(open)
		g.takeShare(s, open[i], telling)
		open = slices.Delete(open, i, i+1)
	}
	for _, taker := range slices.Backward(s.taken) { // the last bits of tax
		for i, r := range taker.rates {
			taker.taxes[i] = taker.taxes[i].Add(s.taxes[r])
			delete(s.taxes, r)
		}
	}
	rest := s.taken[0]
	if s.net.Abs().GreaterThan(s.doubt) {
		rest = g.untaxedGroup()
	}
	rest.net = rest.net.Add(s.net)
	if len(s.taken) == 1 && rest == s.taken[0] {
		return rest
	}
	return nil
}

// candidates returns the taxed groups all of whose rates the fee bears. It
// returns none unless they account for all the fee's tax.
func (g *grouping) candidates(s *sharing) (found []*group) {
	if len(g.groups) > mostGroupsShared {
		return nil
	}
	covered := map[*rate]bool{}
	for _, gr := range g.groups {
		isForeign := slices.ContainsFunc(gr.rates, func(r *rate) bool {
			_, borne := s.taxes[r]
			return !borne && !r.Percent.IsZero()
		})
		if !gr.percent().IsZero() && !isForeign {
			found = append(found, gr)
			for _, r := range gr.rates {
				covered[r] = true
			}
		}
	}
	for r, tax := range s.taxes {
		if !covered[r] && !tax.IsZero() {
			return nil
		}
	}
	return found
}

// mostTelling returns the group with the rate that the fewest others have, and
// that rate's place in it. The tax at a rate that one group has alone gives its share.
func mostTelling(groups []*group) (group, place int) {
	users := map[*rate]int{}
	for _, gr := range groups {
		for _, r := range gr.rates {
			users[r]++
		}
	}
	fewest := len(groups) + 1
	for i, gr := range groups {
		for j, r := range gr.rates {
			if !r.Percent.IsZero() && users[r] < fewest {
				fewest = users[r]
				group = i
				place = j
			}
		}
	}
	return group, place
}

func (g *grouping) takeShare(s *sharing, taker *group, telling int) {
	tax := s.taxes[taker.rates[telling]]
	perHundred := taker.taxOn(exact.Hundred)[telling]
	net := exact.Div(tax.Mul(exact.Hundred), perHundred)
	for i, amount := range taker.taxOn(net) {
		taker.taxes[i] = taker.taxes[i].Add(amount)
		s.taxes[taker.rates[i]] = s.taxes[taker.rates[i]].Sub(amount)
	}
	taker.net = taker.net.Add(net)
	s.net = s.net.Sub(net)
	s.taken = append(s.taken, taker)

	precision := pricing.Terms{Decimals: g.Hints.Decimals}.Precision(tax)
	s.doubt = s.doubt.Add(exact.Div(precision.Mul(exact.Hundred), perHundred.Abs())).Add(exact.Unit(g.Hints.Decimals))
}

// untaxedGroup returns the largest group that bears no tax, for the share of a fee that bore none.
func (g *grouping) untaxedGroup() *group {
	var largest *group
	for _, gr := range g.groups {
		if gr.percent().IsZero() && (largest == nil || gr.net.GreaterThan(largest.net)) {
			largest = gr
		}
	}
	if largest == nil {
		return g.groupFor(nil)
	}
	return largest
}
