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
	g.groups = slices.DeleteFunc(g.groups, func(gr *group) bool {
		return !gr.isListed && gr.net.IsZero() && pricing.Sum(gr.taxes).IsZero()
	})
	slices.SortStableFunc(g.groups, func(a, b *group) int {
		return cmp.Or(b.percent().Cmp(a.percent()), len(b.rates)-len(a.rates))
	})
	table := make([]receipt.TaxGroup, len(g.groups))
	given := map[string]bool{}
	for i, gr := range g.groups {
		table[i] = g.describe(gr)
		table[i].Mark = g.mark(i, gr, given)
		given[table[i].Mark] = true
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

// mark returns the shop's own mark for the group's rate, or else the group's
// letter. It passes over those that have been given, and those of the shop's other rates.
func (g *grouping) mark(index int, gr *group, given map[string]bool) string {
	reserved := map[string]bool{}
	for _, percent := range slices.Sorted(maps.Keys(g.Marks)) {
		own := g.Marks[percent]
		rate, _ := exact.Parse(percent) // the store has been checked
		if len(gr.rates) > 0 && rate.Equal(gr.percent()) && !given[own] {
			return own
		}
		reserved[strings.ToUpper(own)] = true
	}
	for given[letters(index)] || reserved[letters(index)] {
		index++
	}
	return letters(index)
}

// letters counts A to Z, then AA.
func letters(index int) (text string) {
	for n := index + 1; n > 0; n = (n - 1) / 26 {
		text = string(rune('A'+(n-1)%26)) + text
	}
	return text
}
