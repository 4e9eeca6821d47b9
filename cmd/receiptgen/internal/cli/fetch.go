package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"net/url"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/shop"
	"github.com/receiptgen/receiptgen/internal/atomicfile"
	"github.com/receiptgen/receiptgen/internal/jsontree"
)

type fetchFlags struct {
	shop.Config
	after, before, status  string
	output, earlierCoupons string
	storeOnly, couponsOnly bool
	strict                 bool
}

func (a *app) fetchCommand() *cobra.Command {
	var f fetchFlags
	command := &cobra.Command{
		Use:   "fetch [ID...] --shop URL",
		Short: "Fetch orders from a live shop as complete bundles",
		Long: `Fetch orders from a live shop, and print each as a complete bundle on one line.
Without an ID it fetches every order that the filters find.

` + shop.UserSetting + ` and ` + shop.PasswordSetting + ` hold a WooCommerce key and
secret, or a WordPress user and application password.`,
		Example: `  receiptgen fetch 1042 --shop https://shop.example | receiptgen - --pdf
  receiptgen fetch --shop https://shop.example --after 2026-06-01 --status completed
  receiptgen fetch --shop https://shop.example --store-only -o store.json`,
		RunE: func(_ *cobra.Command, args []string) error {
			ids, filter, err := f.selection(args)
			if err != nil {
				return err
			}
			f.User, f.Password, f.Pause = os.Getenv(shop.UserSetting), os.Getenv(shop.PasswordSetting), 500*time.Millisecond
			f.Warn = func(message string) { a.warn("fetch", message) }
			client, err := shop.New(f.Config)
			if err != nil {
				return usageError{err}
			}
			ctx, stop := interruptible()
			defer stop()
			failed, err := a.writeFetched(f.output, f.fetch(ctx, client, ids, filter))
			return cmp.Or(err, a.outcome(failed, f.strict))
		},
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.URL, "shop", "", "the shop's `URL`")
	flags.StringVar(&f.after, "after", "", "orders made after a `DATE` in the shop's zone, or a time in RFC 3339")
	flags.StringVar(&f.before, "before", "", "orders made before a `DATE`")
	flags.StringVar(&f.status, "status", "", "orders with a `STATUS`, or several with commas")
	flags.BoolVar(&f.storeOnly, "store-only", false, "fetch a store file, and no orders")
	flags.BoolVar(&f.couponsOnly, "coupons-only", false, "fetch the list of coupons, and no orders")
	flags.StringVar(&f.earlierCoupons, "coupons", "", "an earlier list in a `FILE`, so that only changed coupons are fetched")
	flags.StringVarP(&f.output, "output", "o", "-", "the `FILE` to write")
	flags.DurationVar(&f.Timeout, "timeout", 30*time.Second, "how long to wait for each answer")
	flags.BoolVar(&f.strict, "strict", false, "treat a warning as a failure")
	return command
}

func (f *fetchFlags) selection(args []string) (ids []int64, filter url.Values, err error) {
	filter = url.Values{}
	if f.status != "" {
		filter.Set("status", f.status)
	}
	if err := errors.Join(addDate(filter, "after", f.after), addDate(filter, "before", f.before)); err != nil {
		return nil, nil, usageError{err}
	}
	for _, arg := range args {
		id, err := strconv.ParseInt(strings.TrimPrefix(arg, "#"), 10, 64)
		if err != nil || id <= 0 {
			return nil, nil, usagef("%q is not an order's id", arg)
		}
		ids = append(ids, id)
	}
	choices := slices.DeleteFunc([]bool{len(ids) > 0, len(filter) > 0, f.storeOnly, f.couponsOnly}, func(made bool) bool { return !made })
	switch {
	case f.URL == "":
		return nil, nil, usagef("name the shop with --shop URL")
	case len(choices) > 1:
		return nil, nil, usagef("choose one of: ids, filters, --store-only, --coupons-only")
	case f.earlierCoupons != "" && !f.couponsOnly:
		return nil, nil, usagef("--coupons goes with --coupons-only")
	}
	return ids, filter, nil
}

// addDate passes a date on with the time of day that WooCommerce insists on.
func addDate(filter url.Values, name, text string) error {
	if text == "" {
		return nil
	}
	if len(text) == len(time.DateOnly) {
		text += "T00:00:00"
	}
	_, zonedErr := time.Parse(time.RFC3339, text)
	if _, err := time.Parse("2006-01-02T15:04:05", text); err != nil && zonedErr != nil {
		return fmt.Errorf("--%s: %q is not a date such as 2026-06-01 or 2026-06-01T09:00:00", name, strings.TrimSuffix(text, "T00:00:00"))
	}
	filter.Set(name, text)
	return nil
}

func (f *fetchFlags) fetch(ctx context.Context, client *shop.Client, ids []int64, filter url.Values) iter.Seq2[[]byte, error] {
	return func(yield func([]byte, error) bool) {
		switch {
		case f.storeOnly:
			yield(client.Store(ctx))
		case f.couponsOnly:
			earlier, err := readEarlierCoupons(f.earlierCoupons)
			if err != nil {
				yield(nil, err)
				return
			}
			yield(client.Coupons(ctx, earlier))
		case len(ids) == 0:
			client.Orders(ctx, filter)(yield)
		}
		for _, id := range ids {
			if !yield(client.Order(ctx, id)) {
				return
			}
		}
	}
}

// readEarlierCoupons takes a missing file for the first run of a repeated command.
func readEarlierCoupons(path string) (*jsontree.Node, error) {
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) || err == nil && len(data) == 0 {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	list, err := jsontree.Read(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return list, nil
}

// writeFetched goes on past an order that fails, but not past a shop that does.
func (a *app) writeFetched(output string, results iter.Seq2[[]byte, error]) (failed bool, err error) {
	w, written := a.stdout, false
	if output != "-" {
		var file *atomicfile.File
		if file, err = atomicfile.Create(output); err != nil {
			return false, err
		}
		w = file
		defer func() {
			if err != nil || failed && !written {
				file.Abort()
			} else {
				err = file.Commit()
			}
		}()
	}
	for result, err := range results {
		if shop.IsAboutOneOrder(err) {
			failed = true
			a.report(err)
			continue
		}
		if err == nil {
			_, err = w.Write(append(result, '\n'))
		}
		if err != nil {
			return true, err
		}
		written = true
	}
	return failed, nil
}
