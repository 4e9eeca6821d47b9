package envelope

import (
	"bytes"
	"errors"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/limit"
)

const readSize = 64 << 10

// splitter finds where each order starts and ends without parsing it, so that
// memory does not grow with the stream and a broken order spoils no other.
type splitter struct {
	source io.Reader
	yield  func(Item) bool
	done   bool
	err    error // from source

	buffer    []byte
	start, at int  // the open document's start, and the scan, in buffer
	place     Item // of start in the stream
	oversized bool // the open document has been refused, and is being skipped
	lineMode  bool // an earlier order took one line, so this is JSON Lines
	cutShort  bool // the input has ended inside a value, which has been reported
	count     int
}

// Split yields the orders of UTF-8 JSON: alone, one after another, in lists,
// or in the envelopes that APIs put around them.
func Split(source io.Reader) iter.Seq[Item] {
	return func(yield func(Item) bool) {
		s := &splitter{source: source, yield: yield, place: Item{Line: 1, Column: 1}}
		for s.skipSpace(",\x1e\xef\xbb\xbf") { // and the byte-order marks of joined files
			s.value(0, false)
		}
		if !errors.Is(s.err, io.EOF) && s.err != nil {
			s.emit(nil, s.err, false)
		}
	}
}

// more reads on, if it must, and reports whether there is a byte to scan.
func (s *splitter) more() bool {
	for s.at == len(s.buffer) && s.err == nil && !s.done {
		if s.at-s.start > limit.OrderBytes && !s.oversized {
			s.emit(nil, jsontree.ErrTooLarge, false)
			s.oversized = true
		}
		if s.oversized {
			s.drop()
		}
		if s.start > 0 {
			s.buffer = slices.Delete(s.buffer, 0, s.start)
			s.at -= s.start
			s.start = 0
		}
		s.buffer = slices.Grow(s.buffer, readSize)
		var n int
		n, s.err = s.source.Read(s.buffer[s.at : s.at+readSize])
		s.buffer = s.buffer[:s.at+n]
	}
	return s.at < len(s.buffer) && !s.done
}

// drop forgets what has been scanned, keeping count of the lines.
func (s *splitter) drop() {
	scanned := s.buffer[s.start:s.at]
	s.place.Offset += len(scanned)
	if last := bytes.LastIndexByte(scanned, '\n'); last >= 0 {
		s.place.Line += bytes.Count(scanned, []byte("\n"))
		s.place.Column = 1
		scanned = scanned[last+1:]
	}
	s.place.Column += len(scanned)
	s.start = s.at
}

func (s *splitter) emit(data []byte, err error, listed bool) {
	if s.done {
		return
	}
	s.count++
	item := s.place
	item.Data = data
	item.Err = err
	item.Listed = listed
	item.Index = s.count
	item.unclosed = s.cutShort
	s.done = !s.yield(item)
}

// finish emits what has been scanned as a document.
func (s *splitter) finish(listed bool) {
	if !s.oversized {
		s.emit(slices.Clone(s.buffer[s.start:s.at]), nil, listed)
	}
	s.oversized = false
	s.drop()
}

func (s *splitter) skipSpace(also string) bool {
	for ; s.more(); s.at++ {
		if c := s.buffer[s.at]; c != ' ' && c != '\n' && c != '\r' && c != '\t' && strings.IndexByte(also, c) < 0 {
			return true
		}
	}
	return false
}

func (s *splitter) accept(c byte) bool {
	if s.skipSpace("") && s.buffer[s.at] == c {
		s.at++
		return true
	}
	return false
}

func (s *splitter) value(depth int, listed bool) {
	s.drop()
	switch c := s.buffer[s.at]; {
	case depth >= limit.Nesting:
		s.emit(nil, jsontree.ErrTooDeep, false)
		s.done = true
	case c == '[':
		s.list(depth)
	case c == '{':
		s.object(depth, listed)
	case depth > 0:
		s.at++
		s.skipScalar(c == '"')
		s.finish(listed)
	default:
		s.otherText()
	}
}

// otherText emits what is not JSON at all, for a parser to refuse.
func (s *splitter) otherText() {
	s.skipToNextOrder()
	if s.count == 0 && isCSV(s.buffer[s.start:s.at]) {
		s.emit(nil, errCSV, false)
		s.done = true
	}
	s.finish(false)
}

var errCutOff = errors.New(jsontree.EndsEarly)

func (s *splitter) list(depth int) {
	for s.at++; s.skipSpace(","); {
		if s.accept(']') {
			return
		}
		s.value(depth+1, true)
	}
	s.cutOff()
}

// cutOff reports a list that never ends, unless its last order has said so.
func (s *splitter) cutOff() {
	s.drop()
	if !s.cutShort {
		s.emit(nil, errCutOff, true)
	}
	s.cutShort = true
}

// object emits an order, or goes into an envelope around orders.
func (s *splitter) object(depth int, listed bool) {
	scan := objectScan{splitter: s, listed: listed, indent: s.place.Column - 1, previous: '{'}
	s.at++
	stopped := scan.run()
	for stopped == atEnvelope {
		scan.isEnvelope = true
		s.value(depth+1, listed)
		stopped = scan.run()
	}
	if scan.isEnvelope {
		if stopped == atEnd {
			s.cutOff()
		}
		return
	}
	s.cutShort = stopped == atEnd
	if depth == 0 && stopped == atClose {
		s.takeStrayText()
	}
	s.finish(listed)
}

// takeStrayText joins to an indented order the text after it. A bracket too
// many ends the order early, and that is one fault and not two.
func (s *splitter) takeStrayText() {
	if bytes.IndexByte(s.buffer[s.start:s.at], '\n') < 0 {
		s.lineMode = true
		return
	}
	if rest := bytes.TrimLeft(s.buffer[s.at:], " \t\r\n,\x1e\ufeff"); len(rest) > 0 && rest[0] != '{' && rest[0] != '[' {
		s.skipToNextOrder()
	}
}
