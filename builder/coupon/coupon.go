// Package coupon applies and removes coupons as WooCommerce with WCPOS 1.9
// does: before tax, and on the POS price.
package coupon

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/clock"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/suggest"
)

// Options are what a bundle does not say.
type Options struct {
	// Now decides expiry. Left zero, it is the clock's.
	Now time.Time
	// Store overrides the bundle's store field by field.
	Store *order.Store
	// IsOnSale decides whether a line counts as on sale for exclude_sale_items,
	// as WCPOS's woocommerce_pos_item_is_on_sale filter does. By default it does
	// when either of its flags is set.
	IsOnSale func(Item) bool
}

// Item is what Options.IsOnSale is told of a line.
type Item struct {
	Line          order.Line
	PriceCut      bool // its POS price is below its regular price
	ProductOnSale bool // its product is on sale in the catalogue
}

// Refusal is WooCommerce's answer to a coupon that cannot be applied or removed.
type Refusal struct {
	Code   string
	Number int // WooCommerce's error number, or 0 where it has none
	Reason string
}

func (r *Refusal) Error() string {
	if r.Number == 0 {
		return fmt.Sprintf("coupon %q %s", r.Code, r.Reason)
	}
	return fmt.Sprintf("coupon %q %s (WooCommerce error %d)", r.Code, r.Reason, r.Number)
}

// Apply puts a coupon from the bundle's Coupons on its order, and recalculates
// the order. After an error, which is a *Refusal where WooCommerce would
// refuse, the order is as it was.
func Apply(bundle *order.Bundle, code string, options Options) error {
	code = strings.TrimSpace(code)
	if indexOf(bundle, code) >= 0 {
		return &Refusal{Code: code, Reason: "is already on the order"}
	}
	definition := bundle.Coupon(code)
	if definition == nil || definition.Status == "trash" || definition.Status == "draft" {
		return &Refusal{Code: code, Number: errNotExist, Reason: "does not exist" + unknownHint(bundle, code)}
	}
	if err := checkType(definition); err != nil {
		return err
	}
	c, err := newCart(bundle, options)
	if err != nil {
		return err
	}
	if err := c.validate(definition, clock.Or(options.Now)); err != nil {
		return err
	}
	return c.recalculate(append(slices.Clone(bundle.Order.CouponLines), newLine(definition, nextItemID(&bundle.Order))))
}

// Remove takes a coupon off the bundle's order, and recalculates the order.
func Remove(bundle *order.Bundle, code string, options Options) error {
	i := indexOf(bundle, strings.TrimSpace(code))
	if i < 0 {
		return &Refusal{Code: code, Reason: "is not on the order"}
	}
	c, err := newCart(bundle, options)
	if err != nil {
		return err
	}
	return c.recalculate(slices.Delete(slices.Clone(bundle.Order.CouponLines), i, i+1))
}

func indexOf(bundle *order.Bundle, code string) int {
	return slices.IndexFunc(bundle.Order.CouponLines, func(line order.CouponLine) bool { return strings.EqualFold(line.Code, code) })
}

func unknownHint(bundle *order.Bundle, code string) string {
	if len(bundle.Coupons) == 0 {
		return ": no coupon definitions were given"
	}
	var others []string
	for _, definition := range bundle.Coupons {
		if !strings.EqualFold(definition.Code, code) {
			others = append(others, definition.Code)
		}
	}
	return suggest.Hint(code, others)
}

// newLine notes the coupon's type and amount as WooCommerce does, so that the
// order can be recalculated later without the definition.
func newLine(definition *order.Coupon, id int64) order.CouponLine {
	code := strings.ToLower(definition.Code)
	kind := "null"
	if typeOf(definition) != fixedCart {
		kind = `"` + definition.DiscountType + `"`
	}
	info := order.Value{Text: fmt.Sprintf("[%d,%s,%s,%s]", definition.ID, jsontree.AppendString(nil, code), kind, definition.Amount)}
	return order.CouponLine{
		ID: id, Code: code, DiscountType: typeOf(definition),
		Meta: order.MetaList{{Key: "coupon_info", Value: info, DisplayKey: "coupon_info", DisplayValue: info}},
	}
}

// nextItemID returns an id that no item of the order has.
func nextItemID(o *order.Order) (id int64) {
	for _, line := range o.Lines {
		id = max(id, line.ID)
	}
	for _, charge := range slices.Concat(o.FeeLines, o.ShippingLines) {
		id = max(id, charge.ID)
	}
	for _, line := range o.TaxLines {
		id = max(id, line.ID)
	}
	for _, line := range o.CouponLines {
		id = max(id, line.ID)
	}
	return id + 1
}
