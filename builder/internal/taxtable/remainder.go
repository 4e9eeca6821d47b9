package taxtable

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/pricing"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/receipt"
)

// Remainder returns what earlier tables leave of a sale's, so that together they
// have each rate's tax as the sale has it. Of the input, Gross and what describes
// the rates count. The result's GroupOf is for the sale's items.
func Remainder(sale Table, earlier []Table, input Input) Table {
	input.Items = slices.Clone(sale.asItems)
	for _, table := range earlier {
		for _, item := range table.asItems {
			input.Items = append(input.Items, item.Negated())
		}
	}
	input.Tax = exact.Sum(input.Items, func(item *Item) decimal.Decimal { return item.Tax })
	net := exact.Sum(input.Items, func(item *Item) decimal.Decimal { return item.Net })
	unexplained := input.Gross.Sub(net).Sub(input.Tax) // the sale's cash rounding or adjustment, which bore no tax
	input.Items = append(input.Items, Item{Net: unexplained})

	rest := Build(&input)
	successors := map[*receipt.TaxGroup]*receipt.TaxGroup{}
	for i := range sale.Groups {
		successors[&sale.Groups[i]] = rest.GroupOf[i]
	}
	rest.GroupOf = nil
	for _, group := range sale.GroupOf {
		rest.GroupOf = append(rest.GroupOf, successors[group])
	}
	return rest
}

// Negated returns the item with the opposite sign on every amount.
func (item Item) Negated() Item {
	item.Net = item.Net.Neg()
	item.Tax = item.Tax.Neg()
	item.Taxes = slices.Clone(item.Taxes)
	for i := range item.Taxes {
		item.Taxes[i].Amount = item.Taxes[i].Amount.Neg()
	}
	return item
}

func (gr *group) asItem() Item {
	item := Item{Net: gr.net, Tax: pricing.Sum(gr.taxes)}
	for i, r := range gr.rates {
		item.Taxes = append(item.Taxes, receipt.Tax{Code: r.code, Label: r.Label, Rate: r.Percent, Amount: gr.taxes[i]})
	}
	return item
}
