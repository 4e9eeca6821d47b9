package shop

import (
	"cmp"
	"context"
	"errors"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/plaintext"
)

// Store returns the shop as a store file.
func (c *Client) Store(ctx context.Context) ([]byte, error) {
	g := &gathering{Client: c, ctx: ctx}
	store := g.store(0)
	if g.err == nil && store.Get("currency") == nil {
		_, err := c.one(ctx, generalSettings, nil) // for the reason
		g.err = cmp.Or(err, errors.New("the shop's settings could not be read"))
	}
	return jsontree.Indent(store.Append(nil)), g.err
}

const generalSettings = "wc/v3/settings/general"

// store returns a store of WCPOS, or else one put together from WooCommerce's settings.
func (g *gathering) store(id int64) *jsontree.Node {
	var stores []jsontree.Node
	if !g.hasKey() {
		stores = itemsOf(g.shared("WCPOS store", g.one, "wcpos/v1/stores", nil))
	}
	if len(stores) == 0 {
		return keep(g.storeFromSettings(), jsontree.Knows[order.Store])
	}
	i := slices.IndexFunc(stores, func(store jsontree.Node) bool { return idOf(&store, "id") == id })
	return keep(&stores[max(i, 0)], jsontree.Knows[order.Store])
}

func (g *gathering) storeFromSettings() *jsontree.Node {
	general := g.shared("shop's settings", g.one, generalSettings, nil)
	tax := g.shared("shop's settings", g.one, "wc/v3/settings/tax", nil)
	index := g.shared("shop's name", g.one, "", url.Values{"_fields": {"name,gmt_offset,timezone_string"}})

	members := []jsontree.Node{textMember("name", plaintext.Decode(index.TextOf("name"))), textMember("timezone", zoneOf(index))}
	for _, setting := range slices.Concat(itemsOf(general), itemsOf(tax)) {
		key := strings.TrimPrefix(setting.TextOf("id"), "woocommerce_")
		if key == "default_country" {
			country, state, _ := strings.Cut(setting.TextOf("value"), ":")
			members = append(members, textMember("store_country", country), textMember("store_state", state))
		} else if places, err := setting.Get("value").AsInt(); key == "price_num_decimals" && err == nil {
			members = append(members, jsontree.Node{Kind: jsontree.Number, Key: key, Text: strconv.FormatInt(places, 10)})
		} else {
			members = append(members, member(key, setting.Get("value")))
		}
	}
	return object(members...)
}

// zoneOf falls back to the offset, in hours, of a shop that chose no city.
func zoneOf(index *jsontree.Node) string {
	offset := index.TextOf("gmt_offset")
	if offset != "" && offset[0] != '-' {
		offset = "+" + offset
	}
	if offset != "" {
		offset = "UTC" + offset
	}
	return cmp.Or(index.TextOf("timezone_string"), offset)
}
