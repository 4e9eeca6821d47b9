package shop

import (
	"context"
	"iter"
	"maps"
	"net/url"
	"strconv"

	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// page returns one page of a list, and whether it is the last.
func (c *Client) page(ctx context.Context, route string, number int, query url.Values) (items []jsontree.Node, isLast bool, err error) {
	values := url.Values{"per_page": {strconv.Itoa(pageSize)}, "page": {strconv.Itoa(number)}}
	maps.Copy(values, query)
	r, err := c.get(ctx, route, values, mostAttempts)
	if err != nil {
		return nil, true, err
	}
	if r.body.Kind != jsontree.Array {
		return nil, true, &Error{Route: route, Problem: "the shop's answer is not a list"}
	}
	items = r.body.Kids
	total, err := strconv.Atoi(r.header.Get("X-WP-TotalPages"))
	if err != nil { // some proxies drop it
		return items, len(items) < pageSize, nil
	}
	return items, len(items) == 0 || number >= total, nil
}

// pages yields a list a page at a time.
func (c *Client) pages(ctx context.Context, route string, query url.Values) iter.Seq2[[]jsontree.Node, error] {
	return func(yield func([]jsontree.Node, error) bool) {
		for number := 1; ; number++ {
			items, isLast, err := c.page(ctx, route, number, query)
			if !yield(items, err) || isLast {
				return
			}
		}
	}
}

// list returns all of a list.
func (c *Client) list(ctx context.Context, route string, query url.Values) (*jsontree.Node, error) {
	all := &jsontree.Node{Kind: jsontree.Array}
	for page, err := range c.pages(ctx, route, query) {
		if err != nil {
			return nil, err
		}
		all.Kids = append(all.Kids, page...)
	}
	return all, nil
}

// one returns a single record.
func (c *Client) one(ctx context.Context, route string, query url.Values) (*jsontree.Node, error) {
	r, err := c.get(ctx, route, query, mostAttempts)
	if err != nil {
		return nil, err
	}
	return r.body, nil
}

// briefly is one for what no sale should wait long for.
func (c *Client) briefly(ctx context.Context, route string, query url.Values) (*jsontree.Node, error) {
	r, err := c.get(ctx, route, query, 2)
	if err != nil {
		return nil, err
	}
	return r.body, nil
}
