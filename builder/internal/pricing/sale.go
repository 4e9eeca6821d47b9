// Package pricing reads an order's figures under the WCPOS subtotal model. The
// receipt, the check and the coupons all start from its view of a line.
package pricing

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/locale"
)

// MaxDecimals is the most that any currency has.
const MaxDecimals = 8

// Sale is a bundle with the shop's settings worked out.
type Sale struct {
	*order.Bundle
	Store    order.Store // the bundle's, overridden
	Currency string
	Decimals int
	Incl     bool // prices are entered with tax
	Lines    []Line
	Warnings []string

	products map[int64]*order.Product
	rates    map[int64]Rate
}

// NewSale reads a bundle. A non-nil store overrides the bundle's.
func NewSale(b *order.Bundle, store *order.Store) *Sale {
	s := &Sale{Bundle: b, Store: b.Store.Override(store), products: make(map[int64]*order.Product, len(b.Products))}
	s.Currency = cmp.Or(b.Order.Currency, s.Store.Currency, "USD")
	s.Incl = Setting(cmp.Or(b.Order.PricesIncludeTax, s.Store.PricesIncludeTax), false)
	s.Decimals = locale.CurrencyDecimals(s.Currency)
	if s.Store.Decimals != nil {
		s.Decimals = *s.Store.Decimals
	}
	// What was charged is printed in full, even where the settings have since changed.
	if needed := exact.Places(b.Order.Total); needed > s.Decimals {
		s.Decimals = min(max(needed, 2), MaxDecimals)
	}
	for i := range b.Products {
		s.products[b.Products[i].ID] = &b.Products[i]
	}
	s.indexRates()
	s.Lines = make([]Line, len(b.Order.Lines))
	for i := range s.Lines {
		if err := s.readLine(&s.Lines[i], &b.Order.Lines[i]); err != nil {
			s.Warnings = append(s.Warnings, fmt.Sprintf("%v; the line's POS prices are ignored", jsontree.At("line_items", jsontree.AtIndex(i, err))))
		}
	}
	return s
}

// Setting returns an optional yes or no.
func Setting(value *bool, fallback bool) bool {
	if value == nil {
		return fallback
	}
	return *value
}

// Round rounds to the currency's minor unit.
func (s *Sale) Round(amount decimal.Decimal) decimal.Decimal { return exact.Round(amount, s.Decimals) }

// Slack returns how far a figure can drift through that many roundings.
func (s *Sale) Slack(roundings int) decimal.Decimal { return Slack(roundings, s.Decimals) }

// Slack is half a minor unit for each rounding, and one more for the comparison.
func Slack(roundings, decimals int) decimal.Decimal {
	return decimal.New(int64(5*(roundings+1)), int32(-decimals-1))
}

// Product returns a product or variation of the bundle, or nil.
func (s *Sale) Product(id int64) *order.Product {
	if id == 0 {
		return nil
	}
	return s.products[id]
}

// Zone returns the shop's time zone. Without a setting it is the difference
// between the order's local and GMT dates, and named is false.
func (s *Sale) Zone() (zone *time.Location, named bool, err error) {
	if s.Store.Timezone != "" {
		zone, err = locale.Zone(s.Store.Timezone)
		return zone, true, err
	}
	return ZoneBetween(s.Order.Created, s.Order.CreatedGMT, time.UTC), false, nil
}

// ZoneBetween returns the zone that a date and its GMT twin imply, else fallback.
func ZoneBetween(local, gmt order.Time, fallback *time.Location) *time.Location {
	if _, offset := local.Clock.Zone(); offset != 0 {
		return locale.FixedZone(offset)
	}
	offset := local.Clock.Sub(gmt.Clock).Round(15 * time.Minute)
	if local.Clock.IsZero() || gmt.Clock.IsZero() || offset.Abs() > 14*time.Hour {
		return fallback
	}
	return locale.FixedZone(int(offset / time.Second))
}

// TakenAfterTax returns what comes off the order once it has been taxed: gift
// cards, and the discount of an order from before WooCommerce 2.3.
func (s *Sale) TakenAfterTax() decimal.Decimal {
	cards := slices.Concat(s.Order.GiftCards, s.Order.PWGiftCards)
	return exact.Sum(cards, func(card *order.GiftCard) decimal.Decimal { return card.Amount.Abs() }).Add(s.Order.AfterTaxDiscount)
}

// CouponType returns the type of a coupon on the order, from wherever it is noted.
func (s *Sale) CouponType(line *order.CouponLine) string {
	if line.DiscountType != "" {
		return line.DiscountType
	}
	if definition := cmp.Or(s.Coupon(line.Code), NotedCoupon(line)); definition != nil {
		return definition.DiscountType
	}
	if credits, err := jsontree.Parse(s.Order.Meta.Get("smart_coupons_contribution")); err == nil && credits.Get(line.Code) != nil {
		return StoreCredit
	}
	return ""
}

// StoreCredit is the coupon type of the Smart Coupons plugin's credit.
const StoreCredit = "smart_coupon"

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
