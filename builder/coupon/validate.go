package coupon

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/wildcard"
)

// WooCommerce's error numbers.
const (
	errNotYours           = 102
	errNotExist           = 105
	errUsageLimit         = 106
	errExpired            = 107
	errMinimumSpend       = 108
	errNotApplicable      = 109
	errSaleItems          = 110
	errMaximumSpend       = 112
	errExcludedProducts   = 113
	errExcludedCategories = 114
)

// WooCommerce's own discount types.
const (
	percent      = "percent"
	fixedCart    = "fixed_cart"
	fixedProduct = "fixed_product"
)

func typeOf(coupon *order.Coupon) string { return cmp.Or(coupon.DiscountType, fixedCart) }

func checkType(coupon *order.Coupon) error {
	if kind := typeOf(coupon); kind != percent && kind != fixedCart && kind != fixedProduct {
		return fmt.Errorf("coupon %q: discount_type %q belongs to a plugin; only percent, fixed_cart and fixed_product can be worked out", coupon.Code, kind)
	}
	return nil
}

// validate makes WooCommerce's checks in WooCommerce's order.
func (c *cart) validate(coupon *order.Coupon, now time.Time) error {
	expiry, err := c.expiry(coupon)
	if err != nil {
		return err
	}
	anyItem := func(test func(*item) bool) bool { return slices.ContainsFunc(c.items, test) }
	wholeCart, spend := typeOf(coupon) == fixedCart, c.spend()
	money := func(amount decimal.Decimal) string { return amount.StringFixed(int32(c.Decimals)) }
	refuse := func(number int, format string, args ...any) error {
		return &Refusal{Code: coupon.Code, Number: number, Reason: fmt.Sprintf(format, args...)}
	}
	switch {
	case coupon.UsageLimit > 0 && coupon.UsageCount >= coupon.UsageLimit:
		return refuse(errUsageLimit, "has reached its usage limit of %d", coupon.UsageLimit)
	case coupon.UsageLimitPerUser > 0 && c.usesByCustomer(coupon) >= coupon.UsageLimitPerUser:
		return refuse(errUsageLimit, "has reached its usage limit of %d for this customer", coupon.UsageLimitPerUser)
	case !expiry.IsZero() && now.After(expiry):
		return refuse(errExpired, "expired at %s", expiry.Format(time.RFC3339))
	case coupon.MinimumAmount.IsPositive() && spend.LessThan(coupon.MinimumAmount):
		return refuse(errMinimumSpend, "needs a minimum spend of %s, and the order comes to %s", money(coupon.MinimumAmount), money(spend))
	case coupon.MaximumAmount.IsPositive() && spend.GreaterThan(coupon.MaximumAmount):
		return refuse(errMaximumSpend, "allows a maximum spend of %s, and the order comes to %s", money(coupon.MaximumAmount), money(spend))
	case len(coupon.ProductIDs) > 0 && !anyItem(func(it *item) bool { return overlaps(it.productIDs, coupon.ProductIDs) }):
		return refuse(errNotApplicable, "is for products that are not on the order")
	case len(coupon.ProductCategories) > 0 && !anyItem(func(it *item) bool {
		return overlaps(it.categories, coupon.ProductCategories) && (!coupon.ExcludeSaleItems || !it.onSale)
	}):
		return refuse(errNotApplicable, "is for categories in which the order has no eligible product")
	case !wholeCart && !anyItem(func(it *item) bool { return it.eligible(coupon) }):
		return refuse(errNotApplicable, "applies to no line of the order: each is on sale or excluded")
	case wholeCart && coupon.ExcludeSaleItems && anyItem(func(it *item) bool { return it.onSale }):
		return refuse(errSaleItems, "excludes sale items, and the order has one")
	case wholeCart && anyItem(func(it *item) bool { return overlaps(it.productIDs, coupon.ExcludedProductIDs) }):
		return refuse(errExcludedProducts, "excludes a product that is on the order")
	case wholeCart && anyItem(func(it *item) bool { return overlaps(it.categories, coupon.ExcludedProductCategories) }):
		return refuse(errExcludedCategories, "excludes the category of a product that is on the order")
	case len(coupon.EmailRestrictions) > 0 && !c.emailAllowed(coupon):
		return refuse(errNotYours, "is for other email addresses than the order's")
	}
	return nil
}

func (c *cart) expiry(coupon *order.Coupon) (time.Time, error) {
	if !coupon.ExpiresGMT.Clock.IsZero() {
		return coupon.ExpiresGMT.Clock, nil
	}
	zone, err := c.Zone()
	if err != nil {
		return time.Time{}, err
	}
	return coupon.Expires.In(zone), nil
}

func (c *cart) spend() (spend decimal.Decimal) {
	for _, it := range c.items {
		spend = spend.Add(c.RoundLine(it.selling))
	}
	return c.Entered(c.Round(spend), c.Order.TotalTax)
}

func (c *cart) usesByCustomer(coupon *order.Coupon) (uses int) {
	id, email := c.Order.CustomerID, c.Order.Billing.Email
	for _, user := range coupon.UsedBy {
		if id != 0 && user == strconv.FormatInt(id, 10) || email != "" && strings.EqualFold(user, email) {
			uses++
		}
	}
	return uses
}

func (c *cart) emailAllowed(coupon *order.Coupon) bool {
	email := strings.ToLower(strings.TrimSpace(c.Order.Billing.Email))
	return email != "" && wildcard.MatchAny(coupon.EmailRestrictions, email)
}
