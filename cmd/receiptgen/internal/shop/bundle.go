package shop

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"maps"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// unrounded asks for amounts with all the decimals that the shop keeps.
var unrounded = url.Values{"dp": {"6"}}

// productFields are all that a receipt or a coupon needs of a product.
const productFields = "id,name,type,sku,price,regular_price,sale_price,on_sale,tax_status,tax_class," +
	"virtual,parent_id,categories,attributes,weight,meta_data"

// Order returns the bundle for an order, as one line of JSON.
func (c *Client) Order(ctx context.Context, id int64) ([]byte, error) {
	order, err := c.BareOrder(ctx, id)
	if err != nil {
		return nil, err
	}
	return c.Bundle(ctx, order)
}

// BareOrder returns an order without what it refers to.
func (c *Client) BareOrder(ctx context.Context, id int64) (*jsontree.Node, error) {
	return c.one(ctx, fmt.Sprintf("%s/%d", ordersRoute, id), unrounded)
}

// Orders yields the bundle of each order that a filter of wc/v3/orders finds,
// oldest first, so that a sale made meanwhile moves no page.
func (c *Client) Orders(ctx context.Context, filter url.Values) iter.Seq2[[]byte, error] {
	query := url.Values{"orderby": {"id"}, "order": {"asc"}}
	maps.Copy(query, filter)
	maps.Copy(query, unrounded)
	return func(yield func([]byte, error) bool) {
		seen := map[int64]bool{}
		for page, err := range c.pages(ctx, "wc/v3/orders", query) {
			if err == nil {
				err = c.loadProducts(ctx, page)
			}
			if err != nil { // not the error itself, which could pass for one order's
				yield(nil, errors.New("the list of orders is incomplete: "+err.Error()))
				return
			}
			for i := range page {
				id := idOf(&page[i], "id")
				if !seen[id] && !yield(c.Bundle(ctx, &page[i])) {
					return
				}
				seen[id] = true
			}
		}
	}
}

// gathering collects the parts of one bundle, and keeps the first error.
type gathering struct {
	*Client
	ctx context.Context
	err error
}

type fetcher func(context.Context, string, url.Values) (*jsontree.Node, error)

// optional returns nil for a record that is gone, and for a part that cannot be read, which a
// receipt can do without. It warns of that, and for a while does not ask for the part again.
// Only a shop that has stopped answering altogether is an error.
func (c *Client) optional(ctx context.Context, part string, fetch fetcher, route string, query url.Values) (*jsontree.Node, error) {
	const afterFailure = 30 * time.Second
	if c.isSkipped(part) {
		return nil, nil
	}
	found, err := fetch(ctx, route, query)
	switch {
	case err == nil || IsMissing(err):
		return found, nil
	case IsRefusal(err):
		c.skipped[part] = time.Now().Add(keptFor)
		c.Warn(fmt.Sprintf("the credential may not read the %s (%s); going on without", part, route))
	case isSilence(err) && c.AskTheTime(ctx) != nil:
		return nil, err
	default:
		c.skipped[part] = time.Now().Add(afterFailure)
		c.Warn(fmt.Sprintf("the %s cannot be read (%v); going on without", part, err))
	}
	return nil, nil
}

func (c *Client) isSkipped(part string) bool { return time.Now().Before(c.skipped[part]) }

// keptFor lets a client that runs for months see a changed store, product or name.
const keptFor = 10 * time.Minute

// ForgetOldReplies is for a client that runs for long. Call it between two orders.
func (c *Client) ForgetOldReplies() {
	if time.Since(c.forgotten) > keptFor {
		clear(c.replies)
		c.forgotten = time.Now()
	}
}

// shared is optional, asking only once.
func (g *gathering) shared(part string, fetch fetcher, route string, query url.Values) *jsontree.Node {
	key := route + "?" + query.Encode()
	found, known := g.replies[key]
	if known || g.err != nil {
		return found
	}
	found, g.err = g.optional(g.ctx, part, fetch, route, query)
	if g.err == nil && !g.isSkipped(part) {
		g.replies[key] = found
	}
	return found
}

// taxRates asks only for those that the order names, since a shop can have 40,000.
func (g *gathering) taxRates(order *jsontree.Node) (rates []jsontree.Node) {
	for _, line := range itemsOf(order.Get("tax_lines")) {
		if rate := g.shared("tax rates", g.briefly, fmt.Sprintf("wc/v3/taxes/%d", idOf(&line, "rate_id")), nil); rate != nil {
			rates = append(rates, *rate)
		}
	}
	return rates
}

// Bundle returns an order with all that it refers to, as one line of JSON.
func (c *Client) Bundle(ctx context.Context, order *jsontree.Node) ([]byte, error) {
	g := &gathering{Client: c, ctx: ctx, err: c.loadProducts(ctx, []jsontree.Node{*order})}
	var refunds *jsontree.Node
	if len(itemsOf(order.Get("refunds"))) > 0 && g.err == nil {
		refunds, g.err = c.optional(ctx, "refunds", c.list, fmt.Sprintf("wc/v3/orders/%d/refunds", idOf(order, "id")), unrounded)
	}
	bundle := object(
		member("store", g.store(metaID(order, "_pos_store"))),
		member("order", order),
		listMember("refunds", itemsOf(refunds)),
		listMember("coupons", g.coupons(order)),
		listMember("products", g.products(order)),
		listMember("categories", only(itemsOf(g.shared("categories", c.list, categoriesRoute, nil)), "id", "name", "slug", "parent")),
		listMember("tax_rates", g.taxRates(order)),
		listMember("users", g.users(order, refunds)),
	)
	if g.err != nil {
		return nil, fmt.Errorf("order %d: %w", idOf(order, "id"), g.err)
	}
	return bundle.Append(nil), nil
}

func (g *gathering) coupons(order *jsontree.Node) (coupons []jsontree.Node) {
	for _, line := range itemsOf(order.Get("coupon_lines")) {
		if code := line.TextOf("code"); code != "" {
			coupons = append(coupons, itemsOf(g.shared("coupons", g.list, "wc/v3/coupons", url.Values{"code": {strings.ToLower(code)}}))...)
		}
	}
	return coupons
}

func productKey(id int64) string { return fmt.Sprintf("product %d", id) }

func lineIDs(orders []jsontree.Node, key string) (ids []int64) {
	for i := range orders {
		for _, line := range itemsOf(orders[i].Get("line_items")) {
			ids = append(ids, idOf(&line, key))
		}
	}
	slices.Sort(ids)
	return slices.DeleteFunc(slices.Compact(ids), func(id int64) bool { return id == 0 })
}

// loadProducts asks for the orders' products together. That leaves out variations.
func (c *Client) loadProducts(ctx context.Context, orders []jsontree.Node) error {
	wanted := slices.DeleteFunc(lineIDs(orders, "product_id"), func(id int64) bool { _, known := c.replies[productKey(id)]; return known })
	for ids := range slices.Chunk(wanted, pageSize) {
		found, err := c.optional(ctx, "products", c.list, "wc/v3/products", url.Values{"include": {joinIDs(ids)}, "_fields": {productFields}})
		if found == nil {
			return err
		}
		for _, id := range ids {
			c.replies[productKey(id)] = nil
		}
		for _, product := range itemsOf(found) {
			c.replies[productKey(idOf(&product, "id"))] = &product
		}
	}
	return nil
}

func (g *gathering) products(order *jsontree.Node) (products []jsontree.Node) {
	add := func(product *jsontree.Node) {
		if product != nil {
			products = append(products, *product)
		}
	}
	for _, id := range lineIDs([]jsontree.Node{*order}, "product_id") {
		add(g.replies[productKey(id)])
	}
	for _, id := range lineIDs([]jsontree.Node{*order}, "variation_id") {
		add(g.shared("products", g.one, fmt.Sprintf("wc/v3/products/%d", id), url.Values{"_fields": {productFields}}))
	}
	return products
}
