package pricing

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
)

// Borne returns the entries for the rates that an item bears. wp-admin lists
// every rate of the order on every item, with "" or "0" for the others' rates.
// total and subtotal are the item's, without tax; a charge has only a total.
func (s *Sale) Borne(taxes []order.Tax, total, subtotal decimal.Decimal) []order.Tax {
	borne := make([]order.Tax, 0, len(taxes))
	var undecided []order.Tax
	for _, tax := range taxes {
		switch s.judge(&tax, total, subtotal) {
		case bears:
			borne = append(borne, tax)
		case cannotTell:
			undecided = append(undecided, tax)
		case blank, doesNotBear:
		}
	}
	if !s.listsOthersRates {
		return append(borne, undecided...)
	}
	for _, tax := range undecided { // a free item goes with goods that are taxed
		if len(borne) == 0 && s.charged[tax.RateID] {
			borne = append(borne, tax)
		}
	}
	return borne
}

// verdict is what an entry says about its item and its rate.
type verdict uint8

const (
	blank verdict = iota
	bears
	doesNotBear
	cannotTell // it is zero, and so would the rate's tax be on so small an amount
)

func (s *Sale) judge(tax *order.Tax, total, subtotal decimal.Decimal) verdict {
	percent := s.rates[tax.RateID].Percent
	if exact.Absent(tax.Subtotal) {
		subtotal = total
	}
	switch {
	case !Applies(tax):
		return blank
	case !tax.Total.IsZero() || !tax.Subtotal.IsZero() || percent.IsZero():
		return bears
	case subtotal.Mul(percent).Abs().Shift(-2).GreaterThan(Slack(0, s.Decimals)):
		return doesNotBear
	}
	return cannotTell
}

// noteBorneRates finds the rates that yield tax, and whether any item lists a rate that it does not bear.
func (s *Sale) noteBorneRates() {
	s.charged = map[int64]bool{}
	note := func(taxes []order.Tax, total, subtotal decimal.Decimal) {
		for i := range taxes {
			if !taxes[i].Total.IsZero() {
				s.charged[taxes[i].RateID] = true
			} else if s.judge(&taxes[i], total, subtotal) == doesNotBear {
				s.listsOthersRates = true
			}
		}
	}
	for i := range s.Order.Lines {
		line := &s.Order.Lines[i]
		note(line.Taxes, line.Total, line.Subtotal)
	}
	for _, charge := range slices.Concat(s.Order.FeeLines, s.Order.ShippingLines) {
		note(charge.Taxes, charge.Total, charge.Total)
	}
}

// Split returns each rate's part of a charge that was split over the goods' rates,
// as German shops must. That shows in taxes that are too small for each rate to
// bear on the whole net, and whose bases come to it. Any other charge gives nil.
func (t Terms) Split(net decimal.Decimal, rates []Rate, taxes []decimal.Decimal) []decimal.Decimal {
	if exact.Within(Sum(TaxOn(net, rates)), Sum(taxes), Slack(len(rates), t.Decimals)) {
		return nil
	}
	parts := make([]decimal.Decimal, len(rates))
	doubts := make([]decimal.Decimal, len(rates)) // how far a rounded tax leaves each part uncertain
	zeroRate := -1
	for i, rate := range rates {
		parts[i] = exact.Div(taxes[i].Shift(2), rate.Percent)
		doubts[i] = exact.Div(t.Precision(taxes[i]).Shift(2), rate.Percent.Abs())
		if rate.Percent.IsZero() && taxes[i].IsZero() {
			zeroRate = i
		}
	}
	rest := net.Sub(Sum(parts))
	switch {
	case rest.Abs().LessThanOrEqual(Sum(doubts).Add(exact.Unit(t.Decimals))):
		for i := range parts {
			parts[i] = parts[i].Add(exact.Div(rest.Mul(doubts[i]), Sum(doubts)))
		}
	case zeroRate >= 0 && rest.Sign() == net.Sign():
		parts[zeroRate] = rest
	default:
		return nil
	}
	return parts
}
