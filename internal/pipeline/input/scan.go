package input

import (
	"bytes"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// stop says why scanObject stopped.
type stop uint8

const (
	atClose    stop = iota // after the object's last brace
	atEnvelope             // before a value that holds orders
	atNextLine             // before the next order of JSON Lines, this one being cut short
	atEnd                  // of the input
)

// scanObject goes on from inside an object.
func (s *splitter) scanObject(mayBeLine, isEnvelope bool) stop {
	var key string
	var previous byte // the last that is no space
	mayBeEnvelope := true
	for depth := 1; s.more(); {
		c := s.buffer[s.at]
		if depth == 1 && previous == ':' && mayBeEnvelope && (c == '[' && slices.Contains(envelopeKeys, key) || c == '{' && key == "data") {
			return atEnvelope
		}
		s.at++
		switch c {
		case ' ', '\t', '\r':
			continue
		case '\n':
			if mayBeLine && s.more() && s.buffer[s.at] != '\n' && s.buffer[s.at] != '\r' {
				if mayBeLine = false; s.isNextLine(previous) {
					s.lineMode = true
					return atNextLine
				}
			}
			continue
		case '"':
			from := s.at - s.start
			if s.skipString(); depth == 1 && previous != ':' && mayBeEnvelope && !s.oversized {
				key = string(bytes.TrimSuffix(s.buffer[s.start+from:s.at], []byte(`"`)))
				mayBeEnvelope = isEnvelope || !jsontree.IsRecordKey(key)
			}
		case '{', '[':
			depth++
		case '}', ']':
			if depth--; depth == 0 {
				return atClose
			}
		}
		previous = c
	}
	return atEnd
}

// isNextLine decides, after the first line of an unfinished order, whether the
// file is JSON Lines and that order was cut short.
func (s *splitter) isNextLine(previous byte) bool {
	const longestTypedLine = 200
	c := s.buffer[s.at]
	if s.lineMode {
		return strings.IndexByte(" \t\"]}", c) < 0
	}
	return c == '{' && (s.at-s.start > longestTypedLine || strings.IndexByte("[,:", previous) < 0)
}

// skipString goes on from inside a string. A line's end, which no string may hold, ends it too.
func (s *splitter) skipString() {
	for escaped := false; s.more(); {
		for _, c := range s.buffer[s.at:] {
			if c == '\n' {
				return
			}
			if s.at++; c == '"' && !escaped {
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
