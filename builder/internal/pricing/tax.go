package pricing

import (
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
)

// Rate is a tax rate. Percent is absent where the order does not say.
type Rate struct {
	ID       int64
	Label    string
	Percent  decimal.Decimal
	Compound bool
}

// RateOf converts a row of the shop's tax table.
func RateOf(row *order.TaxRate) Rate {
	return Rate{ID: row.ID, Label: row.Name, Percent: row.Rate, Compound: row.Compound}
}

// indexRates trusts the order's tax lines first: the table may have changed since.
func (s *Sale) indexRates() {
	s.rates = make(map[int64]Rate, len(s.TaxRates))
	for i := range s.TaxRates {
		s.rates[s.TaxRates[i].ID] = RateOf(&s.TaxRates[i])
	}
	for _, line := range s.Order.TaxLines {
		rate := s.rates[line.RateID]
		rate.ID = line.RateID
		rate.Compound = line.Compound
		rate.Percent = exact.Or(line.RatePercent, rate.Percent)
		if rate.Percent.IsZero() && !line.TaxTotal.Add(line.ShippingTaxTotal).IsZero() {
			rate.Percent = decimal.Decimal{} // a tax service's stand-in for rates that only it knows
		}
		if line.Label != "" {
			rate.Label = line.Label
		}
		s.rates[line.RateID] = rate
	}
}

// Rate returns what the bundle knows of a rate.
func (s *Sale) Rate(id int64) Rate { return s.rates[id] }

// RatesNamedBy returns the rates that a line or a charge is taxed at.
func (s *Sale) RatesNamedBy(taxes []order.Tax) ([]Rate, error) {
	rates := make([]Rate, 0, len(taxes))
	for _, tax := range taxes {
		if !Applies(&tax) {
			continue
		}
		rate := s.rates[tax.RateID]
		if exact.Absent(rate.Percent) {
			return nil, fmt.Errorf("the percentage of tax rate %d is in neither tax_lines nor tax_rates", tax.RateID)
		}
		rates = append(rates, rate)
	}
	return rates, nil
}

// Applies is false for the blank entry that wp-admin stores for another line's rate.
func Applies(tax *order.Tax) bool { return !exact.Absent(tax.Total) || !exact.Absent(tax.Subtotal) }

// TaxOn returns each rate's tax on a net amount. A compound rate taxes the
// amount together with all tax before it.
func TaxOn(net decimal.Decimal, rates []Rate) []decimal.Decimal {
	taxes := make([]decimal.Decimal, len(rates))
	for _, compound := range []bool{false, true} {
		for i, rate := range rates {
			if rate.Compound != compound {
				continue
			}
			base := net
			if compound {
				base = net.Add(Sum(taxes))
			}
			taxes[i] = exact.Round(base.Mul(rate.Percent).Shift(-2), exact.Stored)
		}
	}
	return taxes
}

// TaxInside returns each rate's tax within a gross amount.
func TaxInside(gross decimal.Decimal, rates []Rate) []decimal.Decimal {
	taxes := make([]decimal.Decimal, len(rates))
	plain := exact.Hundred
	for i := len(rates) - 1; i >= 0; i-- {
		if rate := rates[i]; rate.Compound {
			tax := exact.Div(gross.Mul(rate.Percent), exact.Hundred.Add(rate.Percent))
			taxes[i] = exact.Round(tax, exact.Stored)
			gross = gross.Sub(tax)
		} else {
			plain = plain.Add(rate.Percent)
		}
	}
	for i, rate := range rates {
		if !rate.Compound {
			taxes[i] = exact.DivRound(gross.Mul(rate.Percent), plain, exact.Stored)
		}
	}
	return taxes
}

// Sum adds amounts up.
func Sum(amounts []decimal.Decimal) decimal.Decimal {
	return exact.Sum(amounts, func(amount *decimal.Decimal) decimal.Decimal { return *amount })
}

// RoundTax rounds tax as WooCommerce does: halves go down where prices include tax.
func (s *Sale) RoundTax(tax decimal.Decimal) decimal.Decimal {
	if s.Incl {
		return exact.RoundHalfDown(tax, s.Decimals)
	}
	return s.Round(tax)
}

// RoundLineTax is RoundTax, unless the shop rounds at the subtotal.
func (s *Sale) RoundLineTax(tax decimal.Decimal) decimal.Decimal {
	if Setting(s.Store.RoundTaxAtSubtotal, false) {
		return tax
	}
	return s.RoundTax(tax)
}

// RoundLine is Round, unless the shop rounds at the subtotal.
func (s *Sale) RoundLine(amount decimal.Decimal) decimal.Decimal {
	if Setting(s.Store.RoundTaxAtSubtotal, false) {
		return amount
	}
	return s.Round(amount)
}
