package envelope

import (
	"bytes"
	"strings"

	"github.com/receiptgen/receiptgen/internal/limit"
)

// stop says why an object's scan stopped.
type stop uint8

const (
	atClose     stop = iota // after the object's last brace
	atEnvelope              // before a value that holds orders
	atNextOrder             // before the next order, this one being cut short
	atEnd                   // of the input
)

// objectScan follows the brackets of one object. It goes on for as long as the
// text can be valid JSON, so a sound order is never cut, however it is laid out.
type objectScan struct {
	*splitter
	listed     bool // the object is an item of a list
	isEnvelope bool
	indent     int // of the object's first brace

	open     []byte // the brackets that are not closed yet
	previous byte   // the last byte that is no space
	key      string // the latest at the top level
	isRecord bool   // a key has shown that it is no envelope
	column   int    // the spaces since the line began, or -1 after anything else

	// restart is where the next order begins if this one proves to be broken,
	// counted from the start of the document; 0 for nowhere.
	restart      int
	restartDepth int
}

// run goes on from inside the object's top level.
func (o *objectScan) run() stop {
	o.open = append(o.open[:0], '{')
	o.column = -1
	o.restart = 0
	for o.more() {
		c := o.buffer[o.at]
		if o.skipBlank(c) {
			continue
		}
		if len(o.open) == 1 && o.previous == ':' && !o.isRecord && opens(o.key, c) {
			o.previous = '}'
			return atEnvelope
		}
		if o.startsNextOrder(c) {
			return o.cut(atNextOrder)
		}
		o.at++
		o.take(c)
		if len(o.open) == 0 {
			return atClose
		}
	}
	return o.cut(atEnd)
}

func (o *objectScan) skipBlank(c byte) bool {
	switch c {
	case '\n':
		o.column = 0
	case ' ', '\t', '\r':
		if o.column >= 0 {
			o.column++
		}
	default:
		return false
	}
	o.at++
	return true
}

// startsNextOrder reports whether c cannot belong to this object, and stands where an order may begin.
func (o *objectScan) startsNextOrder(c byte) bool {
	startsLine := o.column >= 0 && o.column <= o.indent
	if c != '{' {
		const mayStartALine = `"[]},-0123456789`
		return o.lineMode && o.column == 0 && strings.IndexByte(mayStartALine, c) < 0
	}
	inList := o.open[len(o.open)-1] == '['
	fits := o.previous == ':' || inList && (o.previous == '[' || o.previous == ',')
	if !fits || len(o.open) > limit.Nesting {
		return startsLine || o.listed && len(o.open) == 1
	}
	if startsLine && o.restart == 0 {
		o.restart = o.at - o.start
		o.restartDepth = len(o.open)
	}
	return false
}

// take follows a byte that has been scanned.
func (o *objectScan) take(c byte) {
	if o.restart > 0 && len(o.open) == o.restartDepth && strings.IndexByte(",]}", c) >= 0 {
		o.restart = 0 // the object there was a value of this one
	}
	switch c {
	case '"':
		o.takeString()
	case '{', '[':
		if len(o.open) < limit.OrderValues { // far past the nesting that a parser takes
			o.open = append(o.open, c)
		}
	case '}', ']':
		o.open = o.open[:len(o.open)-1]
	}
	o.previous = c
	o.column = -1
}

func (o *objectScan) takeString() {
	from := o.at - o.start
	o.skipString()
	if len(o.open) > 1 || o.previous == ':' || o.isRecord || o.oversized {
		return
	}
	o.key = string(bytes.TrimSuffix(o.buffer[o.start+from:o.at], []byte(`"`)))
	o.isRecord = !o.isEnvelope && belongsToRecord(o.key)
}

// cut ends a broken object, before the first order that it has swallowed.
func (o *objectScan) cut(here stop) stop {
	if o.restart == 0 || o.oversized || o.done {
		return here
	}
	o.at = o.start + o.restart
	return atNextOrder
}

// skipString goes on from inside a string. A line's end, which no string may hold, ends it too.
func (s *splitter) skipString() {
	for escaped := false; s.more(); {
		for _, c := range s.buffer[s.at:] {
			if c == '\n' {
				return
			}
			s.at++
			if c == '"' && !escaped {
				return
			}
			escaped = c == '\\' && !escaped
		}
	}
}

func (s *splitter) skipScalar(isString bool) {
	if isString {
		s.skipString()
	}
	for s.more() && s.buffer[s.at] != ',' && s.buffer[s.at] != ']' {
		s.at++
	}
}

// skipToNextOrder passes text that is not JSON, up to a line that starts with a brace.
func (s *splitter) skipToNextOrder() {
	for previous := byte(0); s.more() && (previous != '\n' || s.buffer[s.at] != '{'); s.at++ {
		previous = s.buffer[s.at]
		s.done = s.done || s.oversized // that much of it is no stream of orders
	}
}
