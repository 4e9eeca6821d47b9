package coupon

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/pricing"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/limit"
)

// spreader shares one coupon among the items. All its amounts are minor units.
type spreader struct {
	coupon *order.Coupon
	items  []*item
	gave   map[*item]decimal.Decimal
}

// spread takes a coupon from the items, and returns what each gave.
func (c *cart) spread(coupon *order.Coupon) (map[*item]decimal.Decimal, error) {
	s := &spreader{coupon: coupon, gave: map[*item]decimal.Decimal{}}
	for _, it := range c.byPrice {
		if it.left().IsPositive() && it.Quantity.IsPositive() && it.eligible(coupon) {
			s.items = append(s.items, it)
		}
	}
	switch typeOf(coupon) {
	case percent:
		s.percent(pricing.Setting(c.Store.SequentialDiscounts, false))
	case fixedProduct:
		s.perItem(c.toUnits(coupon.Amount))
	default:
		return s.gave, s.wholeCart(c.toUnits(coupon.Amount))
	}
	return s.gave, nil
}

// take returns what the item gave, which is never more than it has left.
func (s *spreader) take(it *item, wanted decimal.Decimal) decimal.Decimal {
	given := decimal.Min(wanted, exact.NotNegative(it.left()))
	it.taken, s.gave[it] = it.taken.Add(given), s.gave[it].Add(given)
	return given
}

// cover returns how much of an item's quantity is within limit_usage_to_x_items.
func (s *spreader) cover(it *item, covered *decimal.Decimal) decimal.Decimal {
	quantity := it.Quantity
	if s.coupon.LimitUsageToXItems > 0 {
		quantity = decimal.Min(quantity, decimal.NewFromInt(int64(s.coupon.LimitUsageToXItems)).Sub(*covered))
	}
	*covered = covered.Add(quantity)
	return quantity
}

func (s *spreader) percent(sequential bool) {
	fraction := s.coupon.Amount.Shift(-2)
	var covered, shares, total decimal.Decimal
	for _, it := range s.items {
		share := exact.Round(it.base, 0)
		if sequential {
			share = it.left()
		}
		share = exact.Div(share.Mul(s.cover(it, &covered)), it.Quantity)
		shares = shares.Add(share)
		total = total.Add(s.take(it, share.Mul(fraction).Floor()))
	}
	s.remainder(exact.RoundHalfDown(shares.Mul(fraction), 0).Sub(total))
}

func (s *spreader) perItem(amount decimal.Decimal) (total decimal.Decimal) {
	var covered decimal.Decimal
	for _, it := range s.items {
		each := amount
		if s.coupon.LimitUsageToXItems > 0 {
			each = decimal.Min(amount, exact.Div(it.base, it.Quantity))
		}
		total = total.Add(s.take(it, each.Mul(s.cover(it, &covered))))
	}
	return total
}

// wholeCart goes round until the amount is spent. A round uses up a line or
// leaves less than a unit an item, unless a usage limit holds it back.
func (s *spreader) wholeCart(amount decimal.Decimal) error {
	for range 2 * limit.OrderLines {
		s.items = slices.DeleteFunc(s.items, func(it *item) bool { return !it.left().IsPositive() })
		quantity := exact.Sum(s.items, func(it **item) decimal.Decimal { return (*it).Quantity })
		each := exact.Div(amount, quantity).Floor()
		if !each.IsPositive() {
			s.remainder(amount)
			return nil
		}
		given := s.perItem(each)
		if amount = amount.Sub(given); !given.IsPositive() || !amount.IsPositive() {
			return nil
		}
	}
	return fmt.Errorf("coupon %q: limit_usage_to_x_items is too small to spread it over these quantities", s.coupon.Code)
}

// remainder takes one unit an item, down the lines, until amount is used up.
func (s *spreader) remainder(amount decimal.Decimal) {
	for _, it := range s.items {
		if amount.IsPositive() {
			amount = amount.Sub(s.take(it, decimal.Min(it.Quantity.Ceil(), amount.Ceil())))
		}
	}
}
