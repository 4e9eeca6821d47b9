package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"net/url"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/shop"
	"github.com/receiptgen/receiptgen/internal/atomicfile"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/plaintext"
)

const shopTimeout = 30 * time.Second

type fetchFlags struct {
	shop.Config
	after, before, status  string
	output, earlierCoupons string
	pictures               string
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
  receiptgen fetch --shop https://shop.example --after 2026-06-01 --before 2026-07-01
  receiptgen fetch --shop https://shop.example --store-only -o store.json`,
		RunE: func(_ *cobra.Command, args []string) error {
			ids, filter, err := f.selection(args)
			if err != nil {
				return err
			}
			f.Warn = func(message string) { a.warn("fetch", message) }
			f.Delayed = func(wait time.Duration) { a.say("the shop asks for a wait of %v", wait.Round(time.Second)) }
			client, err := newShopClient(f.Config)
			if err != nil {
				return err
			}
			ctx, stop := interruptible()
			defer stop()
			results := f.fetch(ctx, client, ids, filter)
			if f.pictures != "" {
				pictures, err := client.Pictures(f.pictures)
				if err != nil {
					return err
				}
				results = withPictures(ctx, results, pictures)
				defer func() { a.say("saved %s in %s", plaintext.Plural(pictures.Saved, "new picture"), f.pictures) }()
			}
			failed, err := a.writeFetched(f.output, results)
			return cmp.Or(err, a.outcome(failed, f.strict))
		},
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.URL, "shop", "", "the shop's `URL`")
	flags.StringVar(&f.after, "after", "", "orders made from a `DATE` on, in the shop's zone, or a time in RFC 3339")
	flags.StringVar(&f.before, "before", "", "orders made before a `DATE`")
	flags.StringVar(&f.status, "status", "", "orders with a `STATUS`, or several with commas")
	flags.StringVar(&f.pictures, "pictures", "", "also save the products' pictures in a `FOLDER`, for the store key pictures")
	flags.BoolVar(&f.storeOnly, "store-only", false, "fetch a store file, and no orders")
	flags.BoolVar(&f.couponsOnly, "coupons-only", false, "fetch the list of coupons, and no orders")
	flags.StringVar(&f.earlierCoupons, "coupons", "", "an earlier list in a `FILE`, so that only changed coupons are fetched")
	flags.StringVarP(&f.output, "output", "o", "-", "the `FILE` to write")
	flags.DurationVar(&f.Timeout, "timeout", shopTimeout, "the `TIME` to wait for each answer")
	flags.BoolVar(&f.strict, "strict", false, "treat a warning as a failure")
	return command
}

// newShopClient takes the credentials from the environment.
func newShopClient(config shop.Config) (*shop.Client, error) {
	config.User = os.Getenv(shop.UserSetting)
	config.Password = os.Getenv(shop.PasswordSetting)
	config.Pause = 500 * time.Millisecond
	client, err := shop.New(config)
	if err != nil {
		return nil, usageError{err}
	}
	return client, nil
}

func (f *fetchFlags) selection(args []string) (ids []int64, filter url.Values, err error) {
	filter = url.Values{}
	if f.status != "" {
		filter.Set("status", strings.Join(statuses(f.status), ","))
	}
	if err := errors.Join(addDate(filter, "after", f.after), addDate(filter, "before", f.before)); err != nil {
		return nil, nil, usageError{err}
	}
	if ids, err = orderIDs(args); err != nil {
		return nil, nil, err
	}
	choices := slices.DeleteFunc([]bool{len(ids) > 0, len(filter) > 0, f.storeOnly, f.couponsOnly}, func(made bool) bool { return !made })
	switch {
	case f.URL == "":
		return nil, nil, usagef("name the shop with --shop URL")
	case len(choices) > 1:
		return nil, nil, usagef("choose one of: ids, filters, --store-only, --coupons-only")
	case f.pictures != "" && (f.storeOnly || f.couponsOnly):
		return nil, nil, usagef("--pictures saves those of the orders that are fetched")
	case f.earlierCoupons != "" && !f.couponsOnly:
		return nil, nil, usagef("--coupons goes with --coupons-only")
	}
	return ids, filter, nil
}

// addDate passes a date on with the time of day that WooCommerce insists on. The
// shop leaves out both ends of a range, so "after" goes back by a second: an
// order made at midnight would otherwise belong to neither day.
func addDate(filter url.Values, name, text string) error {
	if text == "" {
		return nil
	}
	for _, layout := range []string{time.DateOnly, shop.DateLayout, time.RFC3339} {
		date, err := time.Parse(layout, text)
		if err != nil {
			continue
		}
		if name == "after" {
			date = date.Add(-time.Second)
		}
		if layout == time.DateOnly {
			layout = shop.DateLayout
		}
		filter.Set(name, date.Format(layout))
		return nil
	}
	return fmt.Errorf("--%s: %q is not a date such as 2026-06-01 or 2026-06-01T09:00:00", name, text)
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

// withPictures passes bundles on, each once its pictures are saved.
func withPictures(ctx context.Context, bundles iter.Seq2[[]byte, error], pictures *shop.Pictures) iter.Seq2[[]byte, error] {
	return func(yield func([]byte, error) bool) {
		for bundle, err := range bundles {
			if err == nil {
				pictures.Fetch(ctx, bundle)
			}
			if !yield(bundle, err) {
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

// writeFetched never replaces a file with less than was asked for.
func (a *app) writeFetched(output string, results iter.Seq2[[]byte, error]) (failed bool, err error) {
	if output == "-" {
		_, failed, err = a.copyFetched(a.stdout, results)
		return failed, err
	}
	_, statErr := os.Stat(output)
	file, err := atomicfile.Create(output)
	if err != nil {
		return false, err
	}
	written, failed, err := a.copyFetched(file, results)
	wouldReplace := statErr == nil && !file.Appends()
	if err == nil && (!failed || written > 0 && !wouldReplace) {
		return failed, file.Commit()
	}
	file.Abort()
	if wouldReplace {
		a.say("%s is left as it was", output)
	}
	return true, err
}

// copyFetched goes on past an order that fails, but not past a shop that does.
func (a *app) copyFetched(w io.Writer, results iter.Seq2[[]byte, error]) (written int, failed bool, err error) {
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
			return written, true, err
		}
		written++
	}
	return written, failed, nil
}
