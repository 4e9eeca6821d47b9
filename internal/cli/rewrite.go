package cli

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"os"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/builder/coupon"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/input"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/plaintext"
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
			options := coupon.Options{Now: cmp.Or(now.Time, time.Now())}
			if options.Store, err = store.load(); err != nil {
				return err
			}
			if cutsNotOnSale {
				options.IsOnSale = func(item coupon.Item) bool { return item.ProductOnSale }
			}
			return a.rewrite(args, func(bundle *order.Bundle) error {
				bundle.Coupons = slices.Concat(definitions, bundle.Coupons)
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

func (a *app) migrateCommand() *cobra.Command {
	var store storeFlags
	command := &cobra.Command{
		Use:   "migrate [INPUT]",
		Short: "Rewrite an order from before WCPOS 1.9.0 in the 1.9.0 model",
		Long: `Print the input with its orders in the WCPOS 1.9.0 model, where a till price
cut is no discount. What was charged and the tax never change.`,
		Example: "  receiptgen migrate old-order.json > order.json",
		Args:    arguments(0, 1, "one input"),
		RunE: func(_ *cobra.Command, args []string) error {
			overrides, err := store.load()
			if err != nil {
				return err
			}
			return a.rewrite(args, func(bundle *order.Bundle) error {
				builder.Migrate(bundle, builder.Options{Store: overrides})
				return nil
			})
		},
	}
	store.addFile(command)
	return command
}

// rewrite prints an input with each order changed in its place, or nothing if any fails.
func (a *app) rewrite(args []string, change func(*order.Bundle) error) error {
	if len(args) == 0 && isTerminal(a.stdin) {
		return usagef("name an order file, or - to read standard input")
	}
	source, name, err := input.Reader{Stdin: a.stdin}.Open(append(args, "-")[0])
	if err != nil {
		return err
	}
	defer source.Close()
	var read, out bytes.Buffer // read holds what has not been copied to out
	copied := 0
	for document := range input.Named(name, io.TeeReader(plaintext.NewReader(source), &read), true) {
		changed, err := a.rewriteOrder(&document, change)
		if err != nil {
			return document.Explain(err)
		}
		out.Write(read.Next(document.Offset - copied))
		out.Write(changed)
		read.Next(len(document.Data))
		copied = document.Offset + len(document.Data)
	}
	out.Write(bytes.TrimRight(read.Bytes(), " \r\n"))
	_, err = a.stdout.Write(append(out.Bytes(), '\n'))
	return err
}

func (a *app) rewriteOrder(document *input.Document, change func(*order.Bundle) error) ([]byte, error) {
	if document.Err != nil {
		return nil, document.Err
	}
	bundle, err := order.Parse(document.Data)
	if err != nil {
		return nil, err
	}
	for _, warning := range bundle.Warnings {
		a.warn(document.Place(), warning)
	}
	if err := change(bundle); err != nil {
		return nil, err
	}
	changed, err := bundle.MarshalJSON()
	if last := bytes.LastIndexByte(document.Data, '\n'); last >= 0 && err == nil { // it was indented, as deep as its last brace
		margin := document.Data[last : len(document.Data)-len(bytes.TrimLeft(document.Data[last+1:], " \t"))]
		changed = bytes.ReplaceAll(jsontree.Indent(changed), []byte("\n"), margin)
	}
	return changed, err
}
