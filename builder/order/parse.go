package order

import (
	"errors"
	"fmt"
	"strings"

	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/plaintext"
)

// Parse returns these for JSON that is often taken for an order.
var (
	ErrReceiptData = errors.New("this is receipt data, not an order")
	ErrRefund      = errors.New(`this is a list of refunds, not an order; pass it with its order, as {"order": …, "refunds": […]}`)
)

// Parse reads one order or bundle: from wc/v3, v2, v1, wcpos/v1 or the legacy
// API, bare or in a {"data": …} envelope, with keys in snake_case or camelCase.
// An error names the JSON path of the bad value.
func Parse(data []byte) (*Bundle, error) {
	source, guessed, err := plaintext.ReadFile(data)
	if err != nil {
		return nil, err
	}
	root, err := jsontree.Parse(source)
	if err != nil {
		return nil, err
	}
	b := &Bundle{source: source}
	if guessed {
		b.Warnings = append(b.Warnings, plaintext.Guessed)
	}
	if _, err := b.decode(root); err != nil {
		return nil, err
	}
	return b, nil
}

// ParseCoupons reads coupon definitions: a list, one coupon, or a bundle's.
func ParseCoupons(data []byte) ([]Coupon, error) {
	root, err := jsontree.Read(data)
	if err != nil {
		return nil, err
	}
	list := root.Unwrap()
	if inner := list.Get("coupons"); inner != nil {
		list = inner
	} else if list.Kind != jsontree.Array {
		list = &jsontree.Node{Kind: jsontree.Array, Kids: []jsontree.Node{*list}}
	}
	var b Bundle
	if err := b.decoder().Decode(list, &b.Coupons); err != nil {
		return nil, err
	}
	for i := range b.Coupons {
		if err := validate(&b.Coupons[i]); err != nil {
			return nil, jsontree.AtIndex(i, err)
		}
	}
	return b.Coupons, nil
}

// decode fills b from a document, and returns the order's place in it.
func (b *Bundle) decode(root *jsontree.Node) (*jsontree.Node, error) {
	document := root.Unwrap()
	if document.Get("lines") != nil && document.Get("totals") != nil {
		return nil, ErrReceiptData
	}
	orderNode := document.Get("order")
	if orderNode == nil || !orderNode.IsContainer() {
		return document, b.decodeBare(document)
	}
	orderNode = orderNode.Unwrap()
	if err := checkIsOrder(orderNode); err != nil {
		return nil, jsontree.At("order", err)
	}
	if err := b.decoder().Decode(withoutEnvelopes(document), b); err != nil {
		return nil, err
	}
	b.Order.complete(orderNode)
	b.Store.normalize()
	return orderNode, validate(b)
}

func (b *Bundle) decodeBare(n *jsontree.Node) error {
	if err := checkIsOrder(n); err != nil {
		return err
	}
	if err := b.decoder().Decode(n, &b.Order); err != nil {
		return err
	}
	b.Order.complete(n)
	return validate(&b.Order)
}

// withoutEnvelopes lets each part of a bundle be a reply as it was saved.
func withoutEnvelopes(bundle *jsontree.Node) *jsontree.Node {
	parts := make([]jsontree.Node, len(bundle.Kids))
	for i := range bundle.Kids {
		part := &bundle.Kids[i]
		switch data := part.Get("data"); {
		case part.Key == "order" || part.Key == "store":
			parts[i] = *part.Unwrap()
		case data != nil && data.Kind == jsontree.Array && part.Key != "fiscal":
			parts[i] = *data
		default:
			parts[i] = *part
		}
		parts[i].Key = part.Key
	}
	return &jsontree.Node{Kind: jsontree.Object, Kids: parts}
}

func checkIsOrder(n *jsontree.Node) error {
	switch {
	case n.Kind == jsontree.Array && len(n.Kids) > 0 && errors.Is(checkIsOrder(&n.Kids[0]), ErrRefund):
		return ErrRefund
	case n.Kind == jsontree.Array:
		return fmt.Errorf("this is a list of %d, where one order is wanted", len(n.Kids))
	case n.Kind != jsontree.Object:
		return n.Mismatch("an order")
	case n.Get("total") != nil:
		return nil
	case n.Get("amount") != nil && n.Get("reason") != nil:
		return ErrRefund
	case n.Get("line_items") != nil:
		return nil
	}
	for _, reply := range []*jsontree.Node{n, n.Get("error")} {
		if message := reply.Get("message"); message != nil && reply.Get("code") != nil {
			return fmt.Errorf("this is an error from the shop, not an order: %q", plaintext.StripTags(message.Text))
		}
	}
	return errors.New(`this is not an order: it has neither "line_items" nor "total"`)
}

func (b *Bundle) decoder() jsontree.Decoder {
	return jsontree.Decoder{Custom: func(n *jsontree.Node, target any) (bool, error) {
		switch target := target.(type) {
		case *Value:
			*target = Value{Text: n.Text, Structured: n.IsContainer()}
			if n.IsEmpty() {
				target.Text = ""
			}
			return true, nil
		case *Time:
			return true, b.decodeTime(n, target)
		case *OpeningHours:
			return true, target.decode(n)
		}
		return false, nil
	}}
}

// decodeTime lets a receipt go without a date that is plainly no date. One
// that can be read two ways, or that decides a coupon's expiry, is an error.
func (b *Bundle) decodeTime(n *jsontree.Node, target *Time) (err error) {
	*target, err = parseTime(n)
	if errors.Is(err, errNotADate) && !strings.Contains(strings.ToLower(n.Key), "expires") {
		b.Warnings = append(b.Warnings, fmt.Sprintf("%s: %v; it is left out", n.Key, err))
		return nil
	}
	return err
}
