package shop

import (
	"cmp"
	"context"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strconv"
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

// Changed returns the orders that have changed after a time on the shop's clock, oldest change first.
func (c *Client) Changed(ctx context.Context, after time.Time) ([]Change, error) {
	// WordPress reads the time in the shop's zone, where spring skips an hour: it would move an
	// hour on. So it is given an hour early. With a Z, a shop east of Greenwich finds nothing.
	query := url.Values{
		"modified_after": {after.Add(-time.Hour).UTC().Format(DateLayout)}, "dates_are_gmt": {"true"}, "_fields": {changeFields},
	}
	const usuallyEnough = 25
	latest, _, err := c.page(ctx, ordersRoute, 1, with(query, "orderby", "modified", "order", "desc", "per_page", strconv.Itoa(usuallyEnough)))
	changes := changesOf(latest)
	switch {
	case len(changes) < usuallyEnough:
	case changes[len(changes)-1].Modified.After(after):
		// Many orders can share a second, and only a list by id keeps its order from page to page.
		changes, err = c.listChanges(ctx, query)
	case c.isTimeToRecheck():
		// Without HPOS that page is sorted by local time, so once the clocks have gone back it lacks the newest.
		var newest []Change
		newest, err = c.listChanges(ctx, with(query, "modified_after", after.UTC().Format(DateLayout)))
		changes = append(changes, newest...)
	}
	changes = slices.DeleteFunc(changes, func(change Change) bool { return !change.Modified.After(after) })
	slices.SortFunc(changes, func(a, b Change) int {
		return cmp.Or(a.Modified.Compare(b.Modified), cmp.Compare(a.OrderID, b.OrderID))
	})
	return slices.Compact(changes), err
}

// isTimeToRecheck spares the shop a second question on every poll, for what happens once a year.
func (c *Client) isTimeToRecheck() bool {
	const every = 5 * time.Second
	now := time.Now().Add(c.skew)
	if now.Sub(c.rechecked).Abs() < every {
		return false
	}
	c.rechecked = now
	return true
}

func changesOf(orders []jsontree.Node) (changes []Change) {
	for i := range orders {
		changes = append(changes, ChangeOf(&orders[i]))
	}
	return changes
}

func (c *Client) listChanges(ctx context.Context, query url.Values) ([]Change, error) {
	orders, err := c.list(ctx, ordersRoute, with(query, "orderby", "id", "order", "asc", "_fields", changeFields))
	return changesOf(itemsOf(orders)), err
}

// with returns a query with more keys and values.
func with(query url.Values, pairs ...string) url.Values {
	both := url.Values{}
	maps.Copy(both, query)
	for pair := range slices.Chunk(pairs, 2) {
		both.Set(pair[0], pair[1])
	}
	return both
}

// WithStatus returns all the orders of a status. One that the shop does not have has none.
func (c *Client) WithStatus(ctx context.Context, status string) ([]Change, error) {
	changes, err := c.listChanges(ctx, url.Values{"status": {status}})
	if hasStatus(err, http.StatusBadRequest) {
		return nil, nil
	}
	return changes, err
}

// Statuses returns those that the shop's orders can have, or WooCommerce's and WCPOS's where it does not say.
func (c *Client) Statuses(ctx context.Context) (statuses []string) {
	totals, _ := c.briefly(ctx, "wc/v3/reports/orders/totals", nil)
	for _, total := range itemsOf(totals) {
		statuses = append(statuses, Status(total.TextOf("slug")))
	}
	if statuses = slices.DeleteFunc(statuses, func(status string) bool { return status == "" }); len(statuses) == 0 {
		return []string{"pending", "on-hold", "failed", "processing", "pos-open", "pos-partial"}
	}
	return statuses
}

// Latest returns a few of the newest orders of some statuses, with their meta and without their lines.
func (c *Client) Latest(ctx context.Context, statuses []string) ([]jsontree.Node, error) {
	orders, _, err := c.page(ctx, ordersRoute, 1, url.Values{
		"status": {strings.Join(statuses, ",")}, "per_page": {"10"},
		"_fields": {changeFields + ",total,meta_data,wpo_wcpdf_invoice_number"},
	})
	return orders, err
}

// Skew returns how far the shop's clock was ahead of ours at its last answer.
func (c *Client) Skew() time.Duration { return c.skew }

// AskTheTime makes Skew known, with the smallest list of orders.
func (c *Client) AskTheTime(ctx context.Context) error {
	_, _, err := c.page(ctx, ordersRoute, 1, url.Values{"per_page": {"1"}, "_fields": {"id"}})
	return err
}
