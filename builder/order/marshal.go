package order

import (
	"cmp"
	"reflect"
	"strconv"
	"time"

	"github.com/receiptgen/receiptgen/internal/envelope"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/rule"
)

// MarshalJSON returns the JSON that the bundle was parsed from, with the
// changes made since. Fields that this package does not know stay as they were,
// and changed amounts have six decimals. A bare order stays bare, unless it has
// been given more than coupon definitions.
func (b Bundle) MarshalJSON() ([]byte, error) {
	after := b.filledIn()
	root, err := jsontree.Parse(cmp.Or(b.source, `{"order":{"total":""}}`))
	if err != nil {
		return nil, err
	}
	// The second round writes the amounts that were left out because they
	// followed from others, and that no longer do.
	for range 2 {
		if err := after.patch(root); err != nil {
			return nil, err
		}
		if root, err = jsontree.Parse(string(root.Append(nil))); err != nil {
			return nil, err
		}
	}
	return []byte(root.Text), nil
}

// UnmarshalJSON is Parse.
func (b *Bundle) UnmarshalJSON(data []byte) error {
	if string(data) == "null" {
		return nil
	}
	parsed, err := Parse(data)
	if err != nil {
		return err
	}
	*b = *parsed
	return nil
}

// patch changes a document so that it reads as the bundle.
func (b *Bundle) patch(root *jsontree.Node) error {
	var before Bundle
	document := envelope.Unwrap(root)
	if err := before.decode(document); err != nil {
		return err
	}
	if isBare(document) && !b.needsBundle() {
		jsontree.Patch(document, &before.Order, &b.Order, encodeOwnType)
		return nil
	}
	if isBare(document) {
		bare := *document
		bare.Key = "order"
		*document = jsontree.Node{Kind: jsontree.Object, Key: document.Key, Kids: []jsontree.Node{bare}}
	}
	parts := withoutEnvelopes(document)
	jsontree.Patch(parts, &before, b, encodeOwnType)
	for i, part := range parts.Kids {
		if i == len(document.Kids) {
			document.Kids = append(document.Kids, part)
			continue
		}
		place := insideEnvelopes(&document.Kids[i])
		part.Key = place.Key
		*place = part
	}
	return nil
}

func (b *Bundle) needsBundle() bool {
	rest := *b
	rest.Order = Order{}
	rest.Coupons = nil
	rest.Warnings = nil
	rest.source = ""
	rest.tree = nil
	return !reflect.ValueOf(rest).IsZero()
}

// encodeOwnType is the reverse of decodeOwnType.
func encodeOwnType(value any) (jsontree.Node, bool) {
	switch value := value.(type) {
	case Value:
		return value.node(), true
	case Time:
		return value.node(), true
	case OpeningHours:
		return value.node(), true
	case Rules:
		return rule.Node(value), true
	}
	return jsontree.Node{}, false
}

func textNode(text string) jsontree.Node { return jsontree.Node{Kind: jsontree.String, Text: text} }

func (v Value) node() jsontree.Node {
	if v.Structured {
		if tree, err := jsontree.Parse(v.Text); err == nil {
			return *tree
		}
	}
	return textNode(v.Text)
}

func (t Time) node() jsontree.Node {
	if t.Clock.IsZero() {
		return jsontree.Node{}
	}
	if t.Zoned {
		return textNode(t.Clock.Format(time.RFC3339))
	}
	return textNode(t.Clock.Format(restLayout))
}

func (h OpeningHours) node() jsontree.Node {
	if h.Text != "" {
		return textNode(h.Text)
	}
	week := jsontree.Node{Kind: jsontree.Object}
	for day, times := range h.Days {
		list := jsontree.Node{Kind: jsontree.Array, Key: strconv.Itoa(day)}
		for _, sinceMidnight := range times {
			list.Kids = append(list.Kids, textNode(time.Time{}.Add(sinceMidnight).Format("15:04")))
		}
		week.Kids = append(week.Kids, list)
	}
	return week
}
