package statement

import (
	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/receipt"
)

// addLine fills in line i, and returns what discounts took off it.
func (s *draft) addLine(i int) decimal.Decimal {
	selling, isLegacy := s.facts.Lines[i].Selling, s.facts.Lines[i].Legacy
	source, line := &s.data.Lines[i], &s.Lines[i]
	slack := s.slack(len(source.Taxes) + 1)
	precise := selling.Shown
	if source.Total.Shown.Sub(precise).GreaterThan(slack) {
		precise = source.Total.Shown // a raised price is a price, not a negative discount
	}
	showsAsEntered := s.data.Tax.DisplayIncl == s.data.Hints.PricesEnteredWithTax || selling.Incl.Equal(selling.Excl)
	rungUp := source.RegularPrice.Shown.Valid && source.SellingTotal.Shown.Valid &&
		(isLegacy && !showsAsEntered || exact.Within(source.SellingTotal.Shown.Decimal, precise, slack))

	*line = receipt.StatementLine{Key: source.Key, Name: source.Name, SKU: source.SKU, Qty: source.Qty, Meta: source.Meta}
	if rungUp && showsAsEntered {
		line.Amount = s.round(source.SellingTotal.Shown.Decimal)
		line.UnitPrice = s.round(source.SellingPrice.Shown.Decimal)
	} else {
		line.Amount = s.round(precise)
		line.UnitPrice = exact.DivRound(precise, source.Qty, s.data.Hints.Decimals)
	}
	if !showsAsEntered && !s.data.Tax.DisplayIncl {
		s.derived = append(s.derived, derivedFigure{line: i, precise: precise})
	}
	if rungUp {
		line.RegularPrice = decimal.NewNullDecimal(s.round(source.RegularPrice.Shown.Decimal))
		line.Savings = s.round(exact.NotNegative(source.Savings.Shown.Decimal))
	}
	if !isLegacy && source.Subtotal.Excl.Equal(source.Total.Excl) {
		return decimal.Zero
	}
	return precise.Sub(source.Total.Shown)
}
