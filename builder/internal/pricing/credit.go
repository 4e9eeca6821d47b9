package pricing

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/plugin"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/rule"
)

// Credit is a gift card, a voucher or a balance that paid a part of an order.
type Credit struct {
	Label      string // plain text, or a label's key
	Code       string
	Amount     decimal.Decimal
	IsOffTotal bool // else it paid a part of WooCommerce's total
}

// Credits are an order's, by the form that they have in it.
type Credits struct {
	Cards   []Credit          // that are no fee and no coupon
	Fees    map[int][]Credit  // by a negative fee's position; one fee may stand for several cards
	Coupons map[string]Credit // by code, in lower case
}

func creditsOf(o *order.Order, payments []rule.Payment) Credits {
	credits := Credits{Fees: map[int][]Credit{}, Coupons: map[string]Credit{}}
	for _, card := range slices.Concat(o.GiftCards, o.PWGiftCards) {
		credits.Cards = append(credits.Cards, Credit{Label: "gift_card", Code: card.Code, Amount: card.Amount.Abs(), IsOffTotal: true})
	}
	missing := o.SumOfParts().Sub(o.Total)
	var undecided []int
	for _, payment := range payments {
		credit := Credit{Label: payment.Label, Code: payment.Code, Amount: payment.Amount, IsOffTotal: Setting(payment.OffTotal, false)}
		if credits.merge(credit, itemFor(o, payment), o) {
			continue
		}
		credit.Label = cmp.Or(credit.Label, payment.Rule.Name)
		if payment.OffTotal == nil {
			undecided = append(undecided, len(credits.Cards))
		} else if credit.IsOffTotal {
			missing = missing.Sub(credit.Amount)
		}
		credits.Cards = append(credits.Cards, credit)
	}
	decideOffTotal(credits.Cards, undecided, missing)
	return credits
}

// ShortestCode is the length from which a code is looked for in other text. A shorter one may be there by chance.
const ShortestCode = 4

// itemFor returns the item that a payment was found on, or else the negative fee or the coupon that has its code.
func itemFor(o *order.Order, payment rule.Payment) rule.Item {
	if payment.Item.List != "" || len(payment.Code) < ShortestCode {
		return payment.Item
	}
	for i, fee := range o.FeeLines {
		if fee.Total.IsNegative() && strings.Contains(fee.Name, payment.Code) {
			return rule.Item{List: rule.Fees, Index: i}
		}
	}
	for i, coupon := range o.CouponLines {
		if strings.EqualFold(coupon.Code, payment.Code) {
			return rule.Item{List: rule.Coupons, Index: i}
		}
	}
	return rule.Item{}
}

// merge reports whether the order's figures already hold a credit as that item, so that it must not count twice.
func (c *Credits) merge(credit Credit, item rule.Item, o *order.Order) bool {
	i := item.Index
	switch {
	case item.List == rule.Fees && i < len(o.FeeLines) && o.FeeLines[i].Total.IsNegative():
		c.Fees[i] = append(c.Fees[i], credit)
	case item.List == rule.Coupons && i < len(o.CouponLines):
		c.Coupons[strings.ToLower(o.CouponLines[i].Code)] = credit
	case item.List == rule.GiftCards && i < len(o.GiftCards):
		c.Cards[i].Label = cmp.Or(credit.Label, c.Cards[i].Label)
	case item.List == rule.PWGiftCards && i < len(o.PWGiftCards):
		card := &c.Cards[len(o.GiftCards)+i]
		card.Label = cmp.Or(credit.Label, card.Label)
	default:
		return false
	}
	return true
}

// decideOffTotal takes a card to be off the total where that brings the order's parts nearer to
// the total. missing is how far they are above it. A card of just that amount is asked first.
func decideOffTotal(cards []Credit, undecided []int, missing decimal.Decimal) {
	if exactFit := slices.IndexFunc(undecided, func(i int) bool { return cards[i].Amount.Equal(missing) }); exactFit >= 0 {
		undecided = undecided[exactFit : exactFit+1]
	}
	for _, i := range undecided {
		if missing.Add(missing).GreaterThan(cards[i].Amount) {
			cards[i].IsOffTotal = true
			missing = missing.Sub(cards[i].Amount)
		}
	}
}

// TakenAfterTax returns what comes off the order once it has been taxed: gift
// cards, balances, and the discount of an order from before WooCommerce 2.3.
func (s *Sale) TakenAfterTax() decimal.Decimal {
	taken := s.Order.AfterTaxDiscount
	for _, card := range s.Credits.Cards {
		if card.IsOffTotal {
			taken = taken.Add(card.Amount)
		}
	}
	return taken
}

// CouponType returns the type of a coupon on the order, from wherever it is noted.
func (s *Sale) CouponType(line *order.CouponLine) string {
	if _, isCredit := s.Credits.Coupons[strings.ToLower(line.Code)]; isCredit {
		return plugin.StoreCredit
	}
	if line.DiscountType != "" {
		return line.DiscountType
	}
	if definition := cmp.Or(s.Coupon(line.Code), NotedCoupon(line)); definition != nil {
		return definition.DiscountType
	}
	if s.smartCoupons[strings.ToLower(line.Code)] {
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
