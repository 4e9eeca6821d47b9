package order

import (
	"errors"
	"fmt"
	"io"
	"iter"

	"github.com/receiptgen/receiptgen/internal/envelope"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/plaintext"
)

// Split yields the orders of a stream, in constant memory: one order or bundle,
// a list, JSON Lines, or any API's envelope around them.
//
// A bad order comes as an error, and the stream goes on after it. The error
// says which order it was, and a *SyntaxError in it has its place in the stream.
func Split(r io.Reader) iter.Seq2[*Bundle, error] {
	return func(yield func(*Bundle, error) bool) {
		for item := range envelope.Split(plaintext.NewReader(r)) {
			if !yield(parseItem(&item)) {
				return
			}
		}
	}
}

func parseItem(item *envelope.Item) (bundle *Bundle, err error) {
	switch err = item.Err; {
	case err == nil:
		bundle, err = Parse(item.Data)
	case errors.Is(err, jsontree.ErrTooLarge) || errors.Is(err, jsontree.ErrTooDeep):
		err = notAnOrder(err)
	}
	if err == nil {
		return bundle, nil
	}
	if syntax, ok := errors.AsType[*SyntaxError](err); ok {
		return nil, fmt.Errorf("order %d: %w", item.Index, item.Locate(syntax))
	}
	return nil, fmt.Errorf("order %d, from line %d: %w", item.Index, item.Line, err)
}
