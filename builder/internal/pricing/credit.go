package pricing

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/plugin"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// TakenAfterTax returns what comes off the order once it has been taxed: gift
// cards, account funds, and the discount of an order from before WooCommerce 2.3.
func (s *Sale) TakenAfterTax() decimal.Decimal {
	cards := slices.Concat(s.Order.GiftCards, s.Order.PWGiftCards)
	paid := exact.Sum(cards, func(card *order.GiftCard) decimal.Decimal { return card.Amount.Abs() })
	funds, _ := s.Funds()
	return paid.Add(s.Order.AfterTaxDiscount).Add(funds)
}

// Funds returns the account funds that were used. Their plugin either takes
// them off the order's total, or leaves them within it.
func (s *Sale) Funds() (takenOff, within decimal.Decimal) {
	o := &s.Order
	funds := plugin.FundsUsed(o)
	if funds.IsZero() {
		return exact.Zero, exact.Zero
	}
	missing := o.SumOfParts().Sub(o.Total)
	if missing.Add(missing).GreaterThan(funds) {
		return funds, exact.Zero
	}
	return exact.Zero, funds
}

// CouponType returns the type of a coupon on the order, from wherever it is noted.
func (s *Sale) CouponType(line *order.CouponLine) string {
	if line.DiscountType != "" {
		return line.DiscountType
	}
	if definition := cmp.Or(s.Coupon(line.Code), NotedCoupon(line)); definition != nil {
		return definition.DiscountType
	}
	if s.credits[strings.ToLower(line.Code)] {
		return plugin.StoreCredit
	}
	return ""
}

// NotedCoupon returns the coupon as WooCommerce noted it on the order, or nil.
func NotedCoupon(line *order.CouponLine) *order.Coupon {
	if info, err := jsontree.Parse(line.Meta.Get("coupon_info")); err == nil && len(info.Kids) >= 4 {
		if amount, err := info.Kids[3].AsDecimal(); err == nil {
			return &order.Coupon{Code: line.Code, DiscountType: cmp.Or(info.Kids[2].Text, "fixed_cart"), Amount: amount}
		}
	}
	if coupons, err := order.ParseCoupons([]byte(line.Meta.Get("coupon_data"))); err == nil && len(coupons) == 1 {
		return &coupons[0] // before WooCommerce 8.7
	}
	return nil
}
