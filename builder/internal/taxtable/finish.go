package taxtable

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/builder/internal/pricing"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/receipt"
)

// finish returns the groups as they are printed: the highest rate first, and each with its mark.
func (g *grouping) finish() []receipt.TaxGroup {
	groups := slices.DeleteFunc(g.groups, func(gr *group) bool {
		return !gr.isListed && gr.net.IsZero() && pricing.Sum(gr.taxes).IsZero()
	})
	slices.SortStableFunc(groups, func(a, b *group) int {
		return cmp.Or(b.percent().Cmp(a.percent()), len(b.rates)-len(a.rates))
	})
	table := make([]receipt.TaxGroup, len(groups))
	for i, gr := range groups {
		table[i] = g.describe(gr)
		table[i].Mark = g.mark(i, gr)
		gr.finished = &table[i]
	}
	return table
}

func (g *grouping) describe(gr *group) receipt.TaxGroup {
	tax := pricing.Sum(gr.taxes)
	row := receipt.TaxGroup{Net: gr.net, Tax: tax, Gross: gr.net.Add(tax)}
	compoundBase := gr.net
	for i, r := range gr.rates {
		if !r.Compound {
			compoundBase = compoundBase.Add(gr.taxes[i])
		}
	}
	var labels, percents []string
	for i, r := range gr.rates {
		entry := receipt.GroupTax{Label: r.Label, Rate: r.Percent, Base: gr.net, Amount: gr.taxes[i]}
		if r.Compound {
			entry.Base = compoundBase
			compoundBase = compoundBase.Add(entry.Amount)
		}
		row.Taxes = append(row.Taxes, entry)
		percent := g.percentText(&entry)
		if percent != "" {
			percents = append(percents, percent)
		}
		if strings.Contains(r.Label, "%") {
			percent = ""
		}
		labels = append(labels, strings.TrimSpace(r.Label+" "+percent))
	}
	row.Label = cmp.Or(strings.Join(labels, " + "), g.Labels["no_tax"])
	row.Rates = strings.Join(percents, " + ")
	return row
}

// percentText is empty for a rate that is not known.
func (g *grouping) percentText(tax *receipt.GroupTax) string {
	if tax.Rate.IsZero() && !tax.Amount.IsZero() {
		return ""
	}
	return g.Hints.FormatNumber(tax.Rate) + "%"
}

// mark counts A to Z, then AA, unless the shop has its own for the group's rate.
func (g *grouping) mark(index int, gr *group) string {
	for _, percent := range slices.Sorted(maps.Keys(g.Marks)) {
		if rate, err := exact.Parse(percent); err == nil && len(gr.rates) > 0 && rate.Equal(gr.percent()) {
			return g.Marks[percent]
		}
	}
	letters := ""
	for n := index + 1; n > 0; n = (n - 1) / 26 {
		letters = string(rune('A'+(n-1)%26)) + letters
	}
	return letters
}
