package cli

import (
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/receiptgen/receiptgen/builder/coupon"
	"github.com/receiptgen/receiptgen/builder/order"
)

// couponStep is one --apply or --remove.
type couponStep struct {
	change func(*order.Bundle, string, coupon.Options) error
	code   string
}

func (a *app) couponCommand() *cobra.Command {
	var store storeFlags
	var now timeFlag
	var steps []couponStep
	var couponsFile string
	var cutsNotOnSale bool
	command := &cobra.Command{
		Use:   "coupon [INPUT] --apply CODE --remove CODE",
		Short: "Apply and remove coupons as WooCommerce does",
		Long: `Apply and remove coupons as WooCommerce does, in the order given, and print
the input with the order recalculated.

A coupon that WooCommerce would refuse prints no order and exits 1.`,
		Example: "  receiptgen coupon order.json --apply five | receiptgen - --pdf\n  receiptgen coupon order.json --remove old --apply new --coupons coupons.json",
		Args:    arguments(0, 1, "one input"),
		RunE: func(_ *cobra.Command, args []string) error {
			if len(steps) == 0 {
				return usagef("name a coupon with --apply or --remove")
			}
			definitions, err := readCoupons(couponsFile)
			if err != nil {
				return err
			}
			options := coupon.Options{Now: now.Time}
			if options.Store, err = store.load(); err != nil {
				return err
			}
			if cutsNotOnSale {
				options.IsOnSale = func(item coupon.Item) bool { return item.ProductOnSale }
			}
			return a.rewrite(args, func(bundle *order.Bundle) error {
				own := bundle.Coupons
				defer func() { bundle.Coupons = own }() // the definitions are not written into the output
				bundle.Coupons = slices.Concat(definitions, own)
				for _, step := range steps {
					if err := step.change(bundle, step.code, options); err != nil {
						return err
					}
				}
				return nil
			})
		},
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.Func("apply", "apply the coupon with this `CODE`; repeatable", func(code string) error {
		steps = append(steps, couponStep{coupon.Apply, code})
		return nil
	})
	flags.Func("remove", "remove the coupon with this `CODE`; repeatable", func(code string) error {
		steps = append(steps, couponStep{coupon.Remove, code})
		return nil
	})
	flags.StringVar(&couponsFile, "coupons", "", "a JSON `FILE` of coupon definitions, which win over the bundle's")
	flags.BoolVar(&cutsNotOnSale, "price-cuts-not-on-sale", false, "a till price cut does not count as a sale for exclude_sale_items")
	flags.Var(&now, "now", "the `TIME` that decides expiry, in RFC 3339")
	store.addFile(command)
	return command
}

func readCoupons(path string) ([]order.Coupon, error) {
	if path == "" {
		return nil, nil
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	coupons, err := order.ParseCoupons(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return coupons, nil
}
