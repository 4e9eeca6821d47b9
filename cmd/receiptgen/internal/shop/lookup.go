package shop

import (
	"cmp"
	"context"
	"errors"
	"net/url"
	"strconv"

	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/plaintext"
)

// ErrNoSuchNumber is for a number that no order was found to have.
var ErrNoSuchNumber = errors.New("the shop has no order with that number")

// OrderByNumber returns the bundle of the order that customers know by a number. A plugin may give
// numbers that are not the ids, and may not let them be searched for: then the latest orders are looked through.
func (c *Client) OrderByNumber(ctx context.Context, number string) ([]byte, error) {
	hasNumber := func(order *jsontree.Node) bool {
		return cmp.Or(order.TextOf("number"), order.TextOf("id")) == number
	}
	if id, err := strconv.ParseInt(number, 10, 64); err == nil && id > 0 {
		order, err := c.BareOrder(ctx, id)
		if err != nil && !IsAboutOneOrder(err) {
			return nil, err
		}
		if err == nil && hasNumber(order) {
			return c.Bundle(ctx, order)
		}
	}
	for _, query := range []url.Values{{"search": {number}}, {}} {
		orders, _, err := c.page(ctx, ordersRoute, 1, with(query, "_fields", "id,number"))
		if err != nil {
			return nil, err
		}
		for i := range orders {
			if hasNumber(&orders[i]) {
				return c.Order(ctx, idOf(&orders[i], "id"))
			}
		}
	}
	return nil, ErrNoSuchNumber
}

// CategoryNames returns the name and the slug of each of the shop's product categories.
func (c *Client) CategoryNames(ctx context.Context) (names []string, err error) {
	categories, err := c.list(ctx, categoriesRoute, url.Values{"_fields": {"name,slug"}})
	for _, category := range itemsOf(categories) {
		names = append(names, category.TextOf("slug"), plaintext.Decode(category.TextOf("name")))
	}
	return names, err
}
