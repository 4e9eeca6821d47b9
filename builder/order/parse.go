package order

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/envelope"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/plaintext"
)

// Parse reads one order or bundle: from wc/v3, v2, v1, wcpos/v1 or the legacy
// API, bare or in a {"data": …} envelope, with keys in snake_case or camelCase.
// An error is a *SyntaxError, a *FieldError with the path of the bad value, or ErrNotAnOrder.
func Parse(data []byte) (*Bundle, error) {
	source, guess, err := plaintext.ReadFile(data)
	if err != nil {
		return nil, notAnOrder(err)
	}
	b := &Bundle{source: source, Warnings: guess.Warnings()}
	root, err := jsontree.Parse(source)
	if syntax, ok := errors.AsType[*SyntaxError](err); ok {
		syntax.Problem = guess.Explain(errors.New(syntax.Problem)).Error()
		return nil, err
	}
	if err != nil {
		return nil, notAnOrder(err)
	}
	if err := b.read(root); err != nil {
		return nil, err
	}
	return b, nil
}

func (b *Bundle) read(root *jsontree.Node) error {
	document := envelope.Unwrap(root)
	if err := b.decode(document); err != nil {
		return err
	}
	b.Store.dropFileNames(&b.Warnings)
	if isBare(document) {
		return validate(&b.Order)
	}
	return validate(b)
}

// ParseCoupons reads coupon definitions: a list, one coupon, or a bundle's.
func ParseCoupons(data []byte) ([]Coupon, error) {
	root, err := jsontree.Read(data)
	if err != nil {
		return nil, err
	}
	list := envelope.Unwrap(root)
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

// decode fills b from an order or a bundle, and completes it.
func (b *Bundle) decode(document *jsontree.Node) error {
	if envelope.IsReceiptData(document) {
		return ErrReceiptData
	}
	orderNode, err := b.decodeParts(document)
	if err != nil {
		return err
	}
	b.Order.readPaymentDetails(orderNode.Get("payment_details"))
	b.Order.readAddressExtras(orderNode)
	b.Order.complete()
	b.Store.normalize()
	b.keepTree(orderNode)
	return nil
}

func isBare(document *jsontree.Node) bool {
	orderNode := document.Get("order")
	return orderNode == nil || !orderNode.IsContainer()
}

// decodeParts returns the order's place in the document.
func (b *Bundle) decodeParts(document *jsontree.Node) (*jsontree.Node, error) {
	if isBare(document) {
		if err := checkIsOrder(document); err != nil {
			return nil, notAnOrder(err)
		}
		return document, b.decoder().Decode(document, &b.Order)
	}
	parts := withoutEnvelopes(document)
	if err := checkIsOrder(parts.Get("order")); err != nil {
		return nil, jsontree.At("order", notAnOrder(err))
	}
	return parts.Get("order"), b.decoder().Decode(parts, b)
}

// withoutEnvelopes lets each part of a bundle be a reply as it was saved.
func withoutEnvelopes(bundle *jsontree.Node) *jsontree.Node {
	parts := make([]jsontree.Node, len(bundle.Kids))
	for i := range bundle.Kids {
		parts[i] = *insideEnvelopes(&bundle.Kids[i])
		parts[i].Key = bundle.Kids[i].Key
	}
	return &jsontree.Node{Kind: jsontree.Object, Kids: parts}
}

func insideEnvelopes(part *jsontree.Node) *jsontree.Node {
	switch part.Key {
	case "order", "store":
		return envelope.Unwrap(part)
	case "fiscal":
		return part
	}
	return envelope.UnwrapList(part)
}

// itemKeys belong to a product, fee or shipping line, which has a total as an order has.
var itemKeys = []string{"product_id", "quantity", "tax_class", "method_id", "method_title"}

func checkIsOrder(n *jsontree.Node) error {
	switch {
	case n.Kind == jsontree.Array && len(n.Kids) > 0 && errors.Is(checkIsOrder(&n.Kids[0]), ErrRefund):
		return ErrRefund
	case n.Kind == jsontree.Array:
		return fmt.Errorf("this is a list of %d, where one order is wanted", len(n.Kids))
	case n.Kind != jsontree.Object:
		return n.Mismatch("an order")
	case n.Get("line_items") == nil && n.Get("total") != nil && slices.ContainsFunc(itemKeys, n.Has):
		return errors.New("this is a line of an order, not an order")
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

func (b *Bundle) decoder() jsontree.Decoder { return jsontree.Decoder{Custom: b.decodeOwnType} }

func (b *Bundle) decodeOwnType(n *jsontree.Node, target any) (handled bool, err error) {
	switch target := target.(type) {
	case *Value:
		*target = Value{Text: n.Text, Structured: n.IsContainer()}
		if n.IsEmpty() {
			target.Text = ""
		}
		return true, nil
	case *Image:
		target.Source, _ = cmp.Or(n.Get("src"), n).AsText() // a picture is not worth refusing an order for
		return true, nil
	case *Time:
		return true, b.decodeTime(n, target)
	case *OpeningHours:
		return true, target.decode(n)
	case *Rules:
		if !n.IsEmpty() {
			b.Warnings = append(b.Warnings, "store.plugins is ignored; only a store file can give rules")
		}
		return true, nil
	}
	return false, nil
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
