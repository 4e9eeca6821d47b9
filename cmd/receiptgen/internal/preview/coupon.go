package preview

import (
	"errors"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/builder/coupon"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
)

// tryCoupon returns the order with a coupon on it, or as it was if that is
// refused. Beside a known code it takes 10% or 5, for a made-up coupon.
func (p *preview) tryCoupon(v *view, renderer *receiptgen.Renderer, input []byte, code string) []byte {
	bundle, err := order.Parse(input)
	if err != nil {
		if code != "" && errors.Is(err, order.ErrReceiptData) {
			v.report(errors.New("a coupon needs an order, and this is receipt data"), false)
		}
		return input
	}
	bundle.Coupons = slices.Concat(p.Coupons, bundle.Coupons)
	for _, definition := range bundle.Coupons {
		if !slices.Contains(v.Coupons, definition.Code) {
			v.Coupons = append(v.Coupons, definition.Code)
		}
	}
	if code == "" {
		return input
	}
	number, isPercent := strings.CutSuffix(code, "%")
	if amount, err := exact.Parse(number); err == nil && amount.IsPositive() && bundle.Coupon(code) == nil {
		madeUp := order.Coupon{Code: code, Amount: amount, DiscountType: "fixed_cart"}
		if isPercent {
			madeUp.DiscountType = "percent"
		}
		bundle.Coupons = append(bundle.Coupons, madeUp)
	}
	changed := input
	if err = coupon.Apply(bundle, code, coupon.Options{Now: renderer.Options.Now, Store: renderer.Store}); err == nil {
		changed, err = bundle.MarshalJSON()
	}
	if err != nil {
		v.report(err, false)
		return input
	}
	return changed
}
