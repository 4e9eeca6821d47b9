package envelope

import (
	"bytes"
	"errors"

	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// Item is the JSON of one order in a stream, or the reason why there is none.
type Item struct {
	Data []byte
	Err  error

	Index        int // within the stream, from 1
	Line, Column int
	Offset       int  // in bytes
	Listed       bool // it is an item of a list
	unclosed     bool // it took all the rest of the stream
}

// Locate returns a syntax error in the item's data with its place in the
// stream. Where the fault hid the item's end, it says what was not read.
func (item *Item) Locate(err *jsontree.SyntaxError) *jsontree.SyntaxError {
	located := *err
	located.Line += item.Line - 1
	if err.Line == 1 {
		located.Column += item.Column - 1
	}
	if item.unclosed && err.Problem != jsontree.EndsEarly {
		located.Problem += "; nothing from here on was read"
	}
	return &located
}

var errCSV = errors.New("this is a CSV file, and orders are read as JSON; " +
	"take them from the shop's REST API, which has the taxes and prices that an export lacks")

// isCSV reports whether text starts with a row of names. One comma with a space after it is prose.
func isCSV(text []byte) bool {
	header, _, _ := bytes.Cut(text, []byte("\n"))
	if bytes.ContainsAny(header, "{[<") || bytes.Contains(header, []byte(`":`)) {
		return false
	}
	for _, separator := range []string{",", ";", "\t"} {
		count := bytes.Count(header, []byte(separator))
		if count > 1 || count == 1 && !bytes.Contains(header, []byte(separator+" ")) {
			return true
		}
	}
	return bytes.HasPrefix(header, []byte("sep="))
}
