package builder

import (
	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/pricing"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/receipt"
)

// prices are a line's POS prices with tax, or without. Each is null where that
// cannot be worked out.
type prices struct {
	regular, selling, savings                decimal.NullDecimal
	regularTotal, sellingTotal, savingsTotal decimal.NullDecimal
}

// addPrices adds what the till charged for one, and what that saved.
func (b *builder) addPrices(line *receipt.Line, l *pricing.Line) {
	var excl, incl prices
	switch {
	case !l.Priced:
		excl = pricesOf(decimal.NullDecimal{}, decimal.NewNullDecimal(line.UnitSubtotal.Excl), l.Quantity)
		incl = pricesOf(decimal.NullDecimal{}, decimal.NewNullDecimal(line.UnitSubtotal.Incl), l.Quantity)
	case b.Incl:
		incl, excl = posPrices(l, line.Subtotal.Incl, line.Subtotal.Excl)
		line.SavingsInDiscounts = l.Legacy && b.covers(line.Discounts.Incl, incl.savingsTotal.Decimal)
	default:
		excl, incl = posPrices(l, line.Subtotal.Excl, line.Subtotal.Incl)
		line.SavingsInDiscounts = l.Legacy && b.covers(line.Discounts.Excl, excl.savingsTotal.Decimal)
	}
	line.RegularPrice = b.nullAmount(excl.regular, incl.regular)
	line.RegularTotal = b.nullAmount(excl.regularTotal, incl.regularTotal)
	line.SellingPrice = b.nullAmount(excl.selling, incl.selling)
	line.SellingTotal = b.nullAmount(excl.sellingTotal, incl.sellingTotal)
	line.UnitSavings = b.nullAmount(excl.savings, incl.savings)
	line.Savings = b.nullAmount(excl.savingsTotal, incl.savingsTotal)
}

func (b *builder) covers(discounts, savings decimal.Decimal) bool {
	return savings.IsPositive() && b.Round(discounts).GreaterThanOrEqual(b.Round(savings))
}

// posPrices returns the prices as entered, and scaled to have or lack tax
// as the line's own subtotal is.
func posPrices(l *pricing.Line, enteredSubtotal, otherSubtotal decimal.Decimal) (entered, other prices) {
	scale := func(price decimal.Decimal) decimal.NullDecimal {
		if l.POS.TaxStatus == "none" || price.IsZero() {
			return decimal.NewNullDecimal(price)
		}
		return decimal.NullDecimal{Decimal: exact.Div(price.Mul(otherSubtotal), enteredSubtotal), Valid: !enteredSubtotal.IsZero()}
	}
	regular, selling := l.POS.RegularPrice, l.POS.Price
	entered = pricesOf(decimal.NewNullDecimal(regular), decimal.NewNullDecimal(selling), l.Quantity)
	if scaled := scale(selling); regular.Equal(selling) {
		other = pricesOf(scaled, scaled, l.Quantity)
	} else {
		other = pricesOf(scale(regular), scaled, l.Quantity)
	}
	return entered, other
}

func pricesOf(regular, selling decimal.NullDecimal, quantity decimal.Decimal) prices {
	// A quotient times its divisor falls just short, which would turn a half down.
	const places = 9
	total := func(price decimal.NullDecimal) decimal.NullDecimal {
		if !price.Decimal.IsZero() && !quantity.Equal(exact.One) {
			price.Decimal = exact.Round(price.Decimal.Mul(quantity), places)
		}
		return price
	}
	savings := decimal.NullDecimal{Decimal: exact.NotNegative(regular.Decimal.Sub(selling.Decimal)), Valid: regular.Valid && selling.Valid}
	return prices{regular, selling, savings, total(regular), total(selling), total(savings)}
}

func (b *builder) nullAmount(excl, incl decimal.NullDecimal) receipt.NullAmount {
	if b.data.Tax.DisplayIncl {
		return receipt.NullAmount{Shown: incl, Incl: incl, Excl: excl}
	}
	return receipt.NullAmount{Shown: excl, Incl: incl, Excl: excl}
}
