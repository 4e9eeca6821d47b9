package shop

import (
	"context"
	"iter"
	"net/url"
	"strings"
	"time"

	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// Status returns an order's status as the API spells it, from Completed or wc-completed.
func Status(spelled string) string {
	status := strings.ToLower(strings.Join(strings.Fields(spelled), "-"))
	if status == "pending-payment" {
		return "pending"
	}
	return strings.TrimPrefix(status, "wc-")
}

// DateLayout is how the API writes a date.
const DateLayout = "2006-01-02T15:04:05"

// Changed yields the orders that have changed after a time, oldest change first,
// and some of them twice. It goes on from the last change that it has seen and
// not by page, since an order that changes meanwhile would shift the pages.
func (c *Client) Changed(ctx context.Context, after time.Time) iter.Seq2[*jsontree.Node, error] {
	c.forgetOldReplies()
	return func(yield func(*jsontree.Node, error) bool) {
		for page := 1; ; {
			// With a Z beside dates_are_gmt, a shop east of Greenwich finds nothing.
			orders, _, err := c.page(ctx, "wc/v3/orders", page, url.Values{
				"modified_after": {after.UTC().Format(DateLayout)}, "dates_are_gmt": {"true"},
				"orderby": {"modified"}, "order": {"asc"}, "dp": unrounded["dp"],
			})
			if err != nil {
				yield(nil, err)
				return
			}
			for i := range orders {
				if !yield(&orders[i], nil) {
					return
				}
			}
			if len(orders) < pageSize {
				return
			}
			last, _ := time.Parse(DateLayout, orders[len(orders)-1].TextOf("date_modified_gmt")) // else the next page follows
			page++
			if next := last.Add(-time.Second); next.After(after) { // many orders may share that second
				after = next
				page = 1
			}
		}
	}
}

// forgetOldReplies lets a client that runs for months see a changed store, product or name.
func (c *Client) forgetOldReplies() {
	const keptFor = 10 * time.Minute
	if time.Since(c.forgotten) > keptFor {
		clear(c.replies)
		clear(c.denied)
		c.forgotten = time.Now()
	}
}
