package order

import (
	"errors"

	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// FieldError is a value that cannot be read, or that breaks a rule. It has
// these fields:
//
//	Path string // such as line_items[2].total
//	Err  error  // what is wrong with it
type FieldError = jsontree.Error

// SyntaxError says where a document stops being JSON. It has these fields:
//
//	Line, Column int // from 1
//	Problem      string
type SyntaxError = jsontree.SyntaxError

// ErrNotAnOrder is what errors.Is finds in the error for input that is something else: another kind of
// JSON, text in no encoding that we read, or a document over the limits.
var ErrNotAnOrder = errors.New("this is not an order")

// Parse returns these for JSON that is often taken for an order. They are ErrNotAnOrder too.
var (
	ErrReceiptData = notAnOrder(errors.New("this is receipt data, not an order"))
	ErrRefund      = notAnOrder(errors.New(`this is a list of refunds, not an order; pass it with its order, as {"order": …, "refunds": […]}`))
)

// notAnOrderError keeps the words of its cause.
type notAnOrderError struct{ error }

func notAnOrder(cause error) error {
	if errors.Is(cause, ErrNotAnOrder) {
		return cause
	}
	return &notAnOrderError{cause}
}

func (e *notAnOrderError) Unwrap() []error { return []error{ErrNotAnOrder, e.error} }
