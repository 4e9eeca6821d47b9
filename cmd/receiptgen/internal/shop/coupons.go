package shop

import (
	"cmp"
	"context"
	"net/url"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/jsontree"
)

const posCoupons = "wcpos/v1/coupons"

// Coupons returns the shop's coupons as a list. Where WCPOS is there, those of
// an earlier list that have not changed are not fetched again.
func (c *Client) Coupons(ctx context.Context, earlier *jsontree.Node) ([]byte, error) {
	var coupons *jsontree.Node
	var err error
	switch {
	case c.hasKey():
	case len(itemsOf(earlier)) == 0:
		coupons, err = c.list(ctx, posCoupons, nil)
	default:
		coupons, err = c.refreshCoupons(ctx, earlier)
	}
	if c.hasKey() || IsMissing(err) || IsRefusal(err) {
		coupons, err = c.list(ctx, "wc/v3/coupons", nil)
	}
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(coupons.Kids, func(a, b jsontree.Node) int { return cmp.Compare(idOf(&a, "id"), idOf(&b, "id")) })
	return jsontree.Indent(coupons.Append(nil)), nil
}

func (c *Client) refreshCoupons(ctx context.Context, earlier *jsontree.Node) (*jsontree.Node, error) {
	const modified = "date_modified_gmt"
	current, err := c.one(ctx, posCoupons, url.Values{"posts_per_page": {"-1"}, "fields[]": {"id", modified}})
	if err != nil {
		return nil, err
	}
	known := map[int64]*jsontree.Node{}
	for i, coupon := range earlier.Kids {
		known[idOf(&coupon, "id")] = &earlier.Kids[i]
	}
	coupons := &jsontree.Node{Kind: jsontree.Array}
	var changed []int64
	for _, entry := range current.Kids {
		old := known[idOf(&entry, "id")]
		if old != nil && old.TextOf(modified) == entry.TextOf(modified) && strings.Contains(old.Text, "_woocommerce_pos_uuid") {
			coupons.Kids = append(coupons.Kids, *old)
		} else {
			changed = append(changed, idOf(&entry, "id"))
		}
	}
	for ids := range slices.Chunk(changed, pageSize) {
		fresh, err := c.list(ctx, posCoupons, url.Values{"include": {joinIDs(ids)}})
		if err != nil {
			return nil, err
		}
		coupons.Kids = append(coupons.Kids, slices.DeleteFunc(fresh.Kids, func(n jsontree.Node) bool { return !slices.Contains(ids, idOf(&n, "id")) })...)
	}
	return coupons, nil
}
