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

// Parse returns these for JSON that is often taken for an order.
var (
	ErrReceiptData = errors.New("this is receipt data, not an order")
	ErrRefund      = errors.New(`this is a list of refunds, not an order; pass it with its order, as {"order": …, "refunds": […]}`)
)
