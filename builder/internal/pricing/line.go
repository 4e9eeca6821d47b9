package pricing

import (
	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/jsontree"
)

const posDataKey = "_woocommerce_pos_data"

// Line is an order's line with its amounts as precise as the order allows.
type Line struct {
	*order.Line
	Subtotal, Total decimal.Decimal // without tax
	POS             POSData
	// SellingTotal and RegularTotal are the POS prices times the quantity, as entered.
	SellingTotal, RegularTotal decimal.Decimal
	// Priced is true where the POS data has its price, regular price and tax status.
	Priced bool
	// Legacy marks a line from before WCPOS 1.9.0, whose subtotal is the regular price.
	Legacy bool
}

// POSData is what the till notes on a line. Prices are for one, as entered.
type POSData struct {
	Price        decimal.Decimal  `json:"price"`
	RegularPrice decimal.Decimal  `json:"regular_price"`
	TaxStatus    string           `json:"tax_status"`
	Categories   []order.Category `json:"categories"`
}

func (s *Sale) readLine(l *Line, stored *order.Line) error {
	*l = Line{Line: stored, Subtotal: stored.Subtotal, Total: stored.Total}
	// A default reply rounds the total, but not the price.
	if precise, ok := s.Refine(l.Total, l.Price.Mul(l.Quantity)); ok {
		if l.Subtotal.Equal(l.Total) {
			l.Subtotal = precise
		}
		l.Total = precise
	}
	text := l.Meta.Get(posDataKey)
	if text == "" {
		return nil
	}
	tree, err := jsontree.Parse(text)
	if err == nil {
		err = jsontree.Decoder{}.Decode(tree, &l.POS)
	}
	if err != nil {
		l.POS = POSData{}
		return jsontree.At(posDataKey, err)
	}
	l.SellingTotal = l.POS.Price.Mul(l.Quantity)
	l.RegularTotal = l.POS.RegularPrice.Mul(l.Quantity)
	l.Priced = !exact.Absent(l.POS.Price) && !exact.Absent(l.POS.RegularPrice) && l.POS.TaxStatus != ""
	if l.Priced && !l.RegularTotal.Equal(l.SellingTotal) {
		entered := s.Round(s.Entered(l.Subtotal, l.SubtotalTax))
		l.Legacy = entered.Sub(s.Round(l.RegularTotal)).Abs().LessThan(entered.Sub(s.Round(l.SellingTotal)).Abs())
	}
	if l.Priced && !s.Incl {
		l.Subtotal, _ = s.Refine(l.Subtotal, l.SellingTotal)
	}
	return nil
}

// Refine returns precise in place of stated, where stated is precise rounded.
func (s *Sale) Refine(stated, precise decimal.Decimal) (decimal.Decimal, bool) {
	if precise = exact.Round(precise, exact.Stored); s.Round(precise).Equal(stated) {
		return precise, true
	}
	return stated, false
}

// Entered returns an amount with or without tax, as prices are entered.
func (s *Sale) Entered(net, tax decimal.Decimal) decimal.Decimal {
	if s.Incl {
		return net.Add(tax)
	}
	return net
}

// Selling returns the line before coupons as 1.9.0 stores it, without tax and
// with it. The tax is unrounded where the order has it so, since rounding each
// rate can move a shelf price: 4.50 with 9% + 9% would come to 4.49.
func (s *Sale) Selling(l *Line) (net, gross decimal.Decimal) {
	if l.Legacy {
		return s.legacySelling(l)
	}
	tax := l.SubtotalTax
	if len(l.Taxes) > 1 {
		precise := exact.Sum(l.Taxes, func(t *order.Tax) decimal.Decimal { return t.Subtotal })
		if !s.Round(precise).Equal(precise) && exact.Within(precise, tax, s.Slack(len(l.Taxes))) {
			tax = precise
		}
	}
	return l.Subtotal, l.Subtotal.Add(tax)
}

// legacySelling takes its tax from the total: WCPOS rewrites the subtotal's
// tax of a legacy line when a coupon is applied, and leaves it inconsistent.
func (s *Sale) legacySelling(l *Line) (net, gross decimal.Decimal) {
	selling, charged := l.SellingTotal, l.Total.Add(l.TotalTax)
	net = l.Total
	gross = charged
	if rates, err := s.RatesNamedBy(s.Borne(l.Taxes, l.Total, l.Subtotal)); err == nil && len(rates) > 0 {
		net = exact.Hundred
		gross = exact.Hundred.Add(Sum(TaxOn(exact.Hundred, rates)))
	} else if net.IsZero() {
		net = l.Subtotal
		gross = l.Subtotal.Add(l.SubtotalTax)
	}
	if s.Incl {
		net = exact.DivRound(selling.Mul(net), gross, exact.Stored)
		gross = selling
	} else {
		net, gross = selling, exact.DivRound(selling.Mul(gross), net, exact.Stored)
	}
	noise := s.Slack(len(l.Taxes))
	if len(s.Order.CouponLines) > 0 { // a coupon may have taken a single unit
		noise = Slack(0, s.Decimals+1)
	}
	if exact.Within(net, l.Total, noise) {
		return l.Total, charged
	}
	return net, gross
}
