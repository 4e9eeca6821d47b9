// Package plugin knows where WooCommerce's plugins keep things on an order.
//
// What is only looked up is in the folder rules, in the language of a store
// file's plugins. The Go here is for what is more than that, and for what
// finished receipt data needs too, which has no order to apply rules to.
//
// What a plugin stored never makes an order unreadable.
package plugin

import (
	"strings"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// tree returns a meta value that is a list or an object, or else an empty node.
func tree(meta order.MetaList, key string) *jsontree.Node {
	if text := meta.Get(key); text != "" {
		if parsed, err := jsontree.Parse(text); err == nil {
			return parsed
		}
	}
	return &jsontree.Node{}
}

func amountOf(meta order.MetaList, key string) decimal.Decimal {
	if text := meta.Get(key); text != "" {
		if amount, err := exact.Parse(text); err == nil {
			return amount
		}
	}
	return decimal.Decimal{}
}

// firstOf returns the value of the first key that has one.
func firstOf(meta order.MetaList, keys ...string) string {
	for _, key := range keys {
		for i := range meta {
			if key != "" && meta[i].Key == key && strings.TrimSpace(meta[i].Value.Text) != "" {
				return strings.TrimSpace(meta[i].Value.Text)
			}
		}
	}
	return ""
}
