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
	rungUp := source.Savings.Shown.Valid &&
		((isLegacy && !showsAsEntered) || exact.Within(source.SellingTotal.Shown.Decimal, precise, slack))

	*line = receipt.StatementLine{Key: source.Key, Name: source.Name, SKU: source.SKU, Qty: source.Qty, Meta: source.Meta}
	if rungUp && showsAsEntered {
		line.Amount = s.round(source.SellingTotal.Shown.Decimal)
		line.UnitPrice = s.unitPrice(source.SellingPrice.Shown.Decimal, line, false)
	} else {
		holdsRoundedTax := !selling.Incl.Equal(selling.Excl) && (s.data.Tax.DisplayIncl || !showsAsEntered)
		line.Amount = s.round(precise)
		line.UnitPrice = s.unitPrice(exact.Div(precise, source.Qty), line, holdsRoundedTax)
	}
	if !showsAsEntered && !s.data.Tax.DisplayIncl {
		s.derived = append(s.derived, derivedFigure{line: i, precise: precise})
	}
	if rungUp {
		places := max(s.data.Hints.Decimals, exact.Places(line.UnitPrice))
		line.RegularPrice = decimal.NewNullDecimal(exact.Round(source.RegularPrice.Shown.Decimal, places))
		line.Savings = s.round(exact.NotNegative(source.Savings.Shown.Decimal))
	}
	if !isLegacy && source.Subtotal.Excl.Equal(source.Total.Excl) {
		return decimal.Zero
	}
	return precise.Sub(source.Total.Shown)
}

// unitPrice rounds a price to the fewest decimals with which it gives the line's
// amount, as in 1,000 × 0.004. Where tax was rounded on the way to that amount,
// a miss of one minor unit in a hundred or more is the tax's, and not the price's.
func (s *draft) unitPrice(precise decimal.Decimal, line *receipt.StatementLine, holdsRoundedTax bool) decimal.Decimal {
	tolerance := exact.Zero
	if holdsRoundedTax {
		tolerance = decimal.Min(exact.Unit(s.data.Hints.Decimals), line.Amount.Abs().Shift(-2))
	}
	for places := s.data.Hints.Decimals; places <= exact.Stored; places++ {
		if price := exact.Round(precise, places); exact.Within(s.round(price.Mul(line.Qty)), line.Amount, tolerance) {
			return price
		}
	}
	return s.round(precise)
}
