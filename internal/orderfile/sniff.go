package orderfile

import (
	"bufio"
	"cmp"
	"os"
	"strings"

	"github.com/receiptgen/receiptgen/internal/envelope"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/plaintext"
)

// Kind is what a file starts with.
type Kind uint8

// The kinds.
const (
	NoJSON Kind = iota // or JSON that is broken
	Orders
	ReceiptData
	OtherJSON
)

// Sniff reads the first record of a file, and does not check it: an order with a bad amount is still an order.
func Sniff(path string) Kind {
	file, err := os.Open(path)
	if err != nil {
		return NoJSON
	}
	defer file.Close()
	text := bufio.NewReader(plaintext.NewReader(file))
	start, _ := text.Peek(64)
	if strings.IndexAny(strings.TrimSpace(string(start)), "{[") != 0 {
		return NoJSON
	}
	for item := range envelope.Split(text) {
		root, err := jsontree.Read(item.Data)
		if err != nil {
			return NoJSON
		}
		return kindOf(envelope.Unwrap(root))
	}
	return OtherJSON
}

func kindOf(record *jsontree.Node) Kind {
	if envelope.IsReceiptData(record) {
		return ReceiptData
	}
	if order := cmp.Or(record.Get("order"), record); order.Has("line_items") || order.Has("total") || record.Has("order") {
		return Orders
	}
	return OtherJSON
}
