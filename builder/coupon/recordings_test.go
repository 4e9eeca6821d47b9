package coupon_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/coupon"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/testkit/recordings"
)

// floatNoise are the cases in which PHP's floats fall on the other side of a half.
var floatNoise = []string{"gb-1-22", "nl-1-7"}

func amounts(o *order.Order) map[string]decimal.Decimal {
	all := map[string]decimal.Decimal{"total": o.Total, "tax": o.TotalTax, "discount": o.DiscountTotal, "discount tax": o.DiscountTax, "cart tax": o.CartTax}
	for _, l := range o.Lines {
		all[fmt.Sprint("subtotal ", l.ID)], all[fmt.Sprint("total ", l.ID)], all[fmt.Sprint("tax ", l.ID)] = l.Subtotal, l.Total, l.TotalTax
	}
	for _, fee := range o.FeeLines {
		all[fmt.Sprint("total ", fee.ID)], all[fmt.Sprint("tax ", fee.ID)] = fee.Total, fee.TotalTax
	}
	for _, line := range o.CouponLines {
		all["coupon "+line.Code], all["coupon tax "+line.Code] = line.Discount, line.DiscountTax
	}
	for _, line := range o.TaxLines {
		all[fmt.Sprint("rate ", line.RateID)] = line.TaxTotal
	}
	return all
}

// replay goes through JSON at each step, as the command does.
func replay(c recordings.Case) error {
	var steps []struct {
		Apply, Remove string
		OK            bool
		Refusal       int
		After         json.RawMessage
	}
	if err := json.Unmarshal(c.Steps, &steps); err != nil {
		return err
	}
	bundle, err := order.Parse(c.Input)
	if err != nil {
		return err
	}
	for i, step := range steps {
		change := coupon.Apply
		if step.Remove != "" {
			change = coupon.Remove
		}
		err := change(bundle, step.Apply+step.Remove, options)
		if refusal, refused := errors.AsType[*coupon.Refusal](err); step.OK != (err == nil) || err != nil && (!refused || refusal.Number != step.Refusal) {
			return fmt.Errorf("step %d: want ok %v and error %d, got: %w", i, step.OK, step.Refusal, err)
		}
		written, writeErr := bundle.MarshalJSON()
		bundle, err = order.Parse(written)
		after, afterErr := order.Parse(step.After)
		if err := errors.Join(writeErr, err, afterErr); err != nil {
			return err
		}
		got, want := amounts(&bundle.Order), amounts(&after.Order)
		if !maps.EqualFunc(got, want, func(a, b decimal.Decimal) bool { return a.Sub(b).Abs().LessThan(d("0.0001")) }) {
			return fmt.Errorf("step %d:\n got %v\nwant %v", i, got, want)
		}
	}
	return nil
}

func TestCouponsAgreeWithWooCommerce(t *testing.T) {
	for _, c := range recordings.All(t, "coupons") {
		if err := replay(c); (err != nil) != slices.Contains(floatNoise, c.Name) {
			t.Errorf("%s: %v", c.Name, err)
		}
	}
}

func TestRecalculatingARecordedOrderKeepsItsTotal(t *testing.T) {
	for _, c := range recordings.All(t, "receipts") {
		for unitsOff, input := range [][]byte{c.Precise, c.Input} { // a rounded reply has lost some of its subtotals
			bundle, err := order.Parse(input)
			if err != nil {
				t.Fatal(err)
			}
			before := bundle.Order
			bundle.Coupons = append(bundle.Coupons, order.Coupon{Code: "nothing"})
			if err := errors.Join(coupon.Apply(bundle, "nothing", options), coupon.Remove(bundle, "nothing", options)); err != nil {
				t.Fatalf("%s: %v", c.Name, err)
			}
			if bundle.Order.Total.Sub(before.Total).Abs().GreaterThan(decimal.New(int64(unitsOff), -int32(*bundle.Store.Decimals))) {
				t.Errorf("%s: the total went from %s to %s", c.Name, before.Total, bundle.Order.Total)
			}
		}
	}
}
