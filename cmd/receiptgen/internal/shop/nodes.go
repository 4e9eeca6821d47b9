package shop

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/receiptgen/receiptgen/internal/jsontree"
)

func idOf(n *jsontree.Node, key string) int64 {
	id, _ := n.Get(key).AsInt() // what is not an id refers to nothing
	return id
}

func itemsOf(n *jsontree.Node) []jsontree.Node {
	if n == nil {
		return nil
	}
	return n.Kids
}

func metaID(order *jsontree.Node, key string) int64 {
	for _, entry := range itemsOf(order.Get("meta_data")) {
		if entry.TextOf("key") == key {
			return idOf(&entry, "value")
		}
	}
	return 0
}

func joinIDs(ids []int64) string {
	texts := make([]string, len(ids))
	for i, id := range ids {
		texts[i] = strconv.FormatInt(id, 10)
	}
	return strings.Join(texts, ",")
}

// object leaves out the members that are null.
func object(members ...jsontree.Node) *jsontree.Node {
	return &jsontree.Node{Kind: jsontree.Object, Kids: slices.DeleteFunc(members, func(m jsontree.Node) bool { return m.Kind == jsontree.Null })}
}

func member(key string, value *jsontree.Node) jsontree.Node {
	named := *cmp.Or(value, &jsontree.Node{})
	named.Key = key
	return named
}

func textMember(key, text string) jsontree.Node {
	return jsontree.Node{Kind: jsontree.String, Key: key, Text: text}
}

func listMember(key string, items []jsontree.Node) jsontree.Node {
	return jsontree.Node{Kind: jsontree.Array, Key: key, Kids: items}
}

// only returns records with nothing but those keys.
func only(records []jsontree.Node, keys ...string) []jsontree.Node {
	trimmed := make([]jsontree.Node, len(records))
	for i, record := range records {
		trimmed[i] = *keep(&record, func(key string) bool { return slices.Contains(keys, key) })
	}
	return trimmed
}

func keep(record *jsontree.Node, wanted func(key string) bool) *jsontree.Node {
	return object(slices.DeleteFunc(slices.Clone(record.Kids), func(m jsontree.Node) bool { return !wanted(m.Key) })...)
}
