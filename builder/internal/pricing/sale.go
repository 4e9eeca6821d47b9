// Package pricing reads an order's figures under the WCPOS subtotal model. The
// receipt, the check and the coupons all start from its view of a line.
package pricing

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/plugin"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/locale"
	"github.com/receiptgen/receiptgen/internal/rule"
)

// MaxDecimals is the most that any currency has.
const MaxDecimals = 8

// Terms are how an order's money is counted.
type Terms struct {
	Currency string
	Decimals int
	Incl     bool // prices are entered with tax
}

// Sale is a bundle with the shop's settings worked out.
type Sale struct {
	*order.Bundle // a completed copy, with the caller's store laid over its own
	Terms
	Lines    []Line
	Warnings []string

	// Found is what the plugins' rules say, and Credits are the payments among that.
	Found   *rule.Facts
	Credits Credits

	products     map[int64]*order.Product
	categories   map[int64]order.Category
	coupons      map[string]*order.Coupon // by code, in lower case
	smartCoupons map[string]bool          // likewise
	rates        map[int64]Rate

	charged          map[int64]bool // the rates that yield tax on some item
	listsOthersRates bool           // some item has "0" for a rate that it does not bear
}

// NewSale reads a bundle, however it was made, and leaves it unchanged. A
// non-nil store overrides the bundle's.
func NewSale(bundle *order.Bundle, store *order.Store) (*Sale, error) {
	if bundle == nil {
		return nil, errors.New("the bundle is nil")
	}
	overridden := *bundle
	overridden.Store = bundle.Store.Override(store)
	b, err := overridden.Completed()
	if err != nil {
		return nil, err
	}
	return saleOf(b), nil
}

// ParseSale is NewSale for an order's bytes. It does not check again what parsing has.
func ParseSale(input []byte, store *order.Store) (*Sale, error) {
	b, err := order.Parse(input)
	if err != nil {
		return nil, err
	}
	if store == nil {
		return saleOf(b), nil
	}
	if b.Store, err = b.Store.Override(store).Completed(); err != nil {
		return nil, jsontree.At("store", err)
	}
	return saleOf(b), nil
}

func saleOf(b *order.Bundle) *Sale {
	s := &Sale{Bundle: b, Lines: make([]Line, len(b.Order.Lines))}
	s.Currency = cmp.Or(b.Order.Currency, b.Store.Currency, "USD")
	s.Incl = Setting(cmp.Or(b.Order.PricesIncludeTax, b.Store.PricesIncludeTax), false)
	s.Decimals = DecimalsFor(&b.Store, s.Currency, b.Order.Total)
	s.index()
	s.Found = plugin.Find(b)
	s.Warnings = s.Found.Warnings
	s.Credits = creditsOf(&b.Order, s.Found.Payments)
	for i := range s.Lines {
		if err := s.readLine(&s.Lines[i], &b.Order.Lines[i]); err != nil {
			err = jsontree.At("line_items", jsontree.AtIndex(i, err))
			s.Warnings = append(s.Warnings, fmt.Sprintf("%v; the line's POS prices are ignored", err))
		}
	}
	return s
}

// DecimalsFor returns the decimals of an order: the shop's for the shop's
// currency, else that currency's own. What was charged is printed in full, even
// where the settings have since changed, but a float's noise adds no places.
func DecimalsFor(store *order.Store, currency string, total decimal.Decimal) int {
	const floatDigits = 15
	decimals := locale.CurrencyDecimals(currency)
	if store.Decimals != nil && cmp.Or(store.Currency, currency) == currency {
		decimals = *store.Decimals
	}
	wholeDigits := len(total.Abs().Truncate(0).String())
	trusted := min(max(floatDigits-wholeDigits, 2), MaxDecimals)
	if needed := exact.Places(exact.Round(total, trusted)); needed > decimals {
		return max(needed, 2)
	}
	return decimals
}

func (s *Sale) index() {
	s.products = make(map[int64]*order.Product, len(s.Products))
	for i := range s.Products {
		s.products[s.Products[i].ID] = &s.Products[i]
	}
	s.categories = make(map[int64]order.Category, len(s.Categories))
	for _, category := range s.Categories {
		s.categories[category.ID] = category
	}
	s.coupons = make(map[string]*order.Coupon, len(s.Coupons))
	for i := range slices.Backward(s.Coupons) { // so that the first of two wins
		s.coupons[strings.ToLower(s.Coupons[i].Code)] = &s.Coupons[i]
	}
	s.smartCoupons = plugin.CreditCodes(&s.Order)
	s.indexRates()
	s.noteBorneRates()
}

// Coupon returns the definition for a code, in any letter case, or nil.
func (s *Sale) Coupon(code string) *order.Coupon { return s.coupons[strings.ToLower(code)] }

// Category returns one of the bundle's categories, or an empty one.
func (s *Sale) Category(id int64) order.Category { return s.categories[id] }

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

// Zone returns the shop's time zone: its setting, or else ImpliedZone.
func (s *Sale) Zone() (*time.Location, error) {
	if s.Store.Timezone != "" {
		return locale.Zone(s.Store.Timezone)
	}
	return s.ImpliedZone(), nil
}

// ImpliedZone returns the difference between the order's local and GMT dates.
func (s *Sale) ImpliedZone() *time.Location {
	return ZoneBetween(s.Order.Created, s.Order.CreatedGMT, time.UTC)
}

// ZoneBetween returns the zone that a date and its GMT form imply, else fallback.
func ZoneBetween(local, gmt order.Time, fallback *time.Location) *time.Location {
	if _, offset := local.Clock.Zone(); offset != 0 {
		return locale.FixedZone(offset)
	}
	offset := local.Clock.Sub(gmt.Clock).Round(15 * time.Minute)
	if local.Clock.IsZero() || offset.Abs() > 14*time.Hour {
		return fallback
	}
	return locale.FixedZone(int(offset / time.Second))
}

// Precision returns how far a stored amount may be from the true one: half a
// minor unit where the reply has rounded it, and else next to nothing.
func (t Terms) Precision(stored decimal.Decimal) decimal.Decimal {
	if exact.Places(stored) <= t.Decimals {
		return Slack(0, t.Decimals)
	}
	return exact.Unit(max(exact.Stored-1, t.Decimals))
}
