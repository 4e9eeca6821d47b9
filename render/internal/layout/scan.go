package layout

import (
	"fmt"
	"strings"

	"github.com/receiptgen/receiptgen/internal/plaintext"
)

// Reporter is told of a fault in markup, at a byte offset.
type Reporter func(offset int, format string, args ...any)

func malformed(offset int, format string, args ...any) token {
	return token{kind: badToken, offset: offset, text: fmt.Sprintf(format, args...)}
}

type tokenKind uint8

const (
	endOfInput tokenKind = iota
	textToken
	cdataToken
	openToken
	closeToken
	badToken // its text says what is wrong
)

type token struct {
	kind       tokenKind
	offset     int
	text       string // an element's name in lower case, or undecoded text
	attributes []attribute
	empty      bool // written as <name/>
}

type attribute struct {
	name, value string
	offset      int
}

func (t *token) get(name string) string {
	for _, a := range t.attributes {
		if a.name == name {
			return a.value
		}
	}
	return ""
}

// scanner cuts markup into tokens. It stands in for encoding/xml, which would
// take most of the time of a whole receipt.
type scanner struct {
	source     string
	at         int
	attributes []attribute // reused by each token
}

func (s *scanner) next() token {
	for s.at < len(s.source) {
		start, rest := s.at, s.source[s.at:]
		if rest[0] != '<' {
			text, _, _ := strings.Cut(rest, "<")
			s.at += len(text)
			return token{kind: textToken, offset: start, text: text}
		}
		if len(rest) < 2 || rest[1] != '!' && rest[1] != '?' {
			return s.tag()
		}
		opening, closing := "<", ">"
		if strings.HasPrefix(rest, "<!--") {
			opening = "<!--"
			closing = "-->"
		} else if strings.HasPrefix(rest, "<![CDATA[") {
			opening = "<![CDATA["
			closing = "]]>"
		}
		inside, _, closed := strings.Cut(rest[len(opening):], closing)
		s.at += len(opening) + len(inside) + len(closing)
		if !closed {
			return malformed(start, "%s is never closed with %s", rest[:max(2, len(opening))], closing)
		}
		if closing == "]]>" {
			return token{kind: cdataToken, offset: start, text: inside}
		}
	}
	return token{offset: len(s.source)}
}

func (s *scanner) tag() token {
	t := token{kind: openToken, offset: s.at, attributes: s.attributes[:0]}
	if s.at++; s.accept('/') {
		t.kind = closeToken
	}
	if t.text = strings.ToLower(s.name()); t.text == "" {
		return malformed(t.offset, `"<" starts no element; write &lt; for the sign`)
	}
	for s.skipSpace(); !s.accept('>'); s.skipSpace() {
		if s.accept('/') {
			t.empty = true
			continue
		}
		a := attribute{offset: s.at}
		if a.name = s.name(); a.name == "" {
			return malformed(t.offset, `<%s is never closed with ">"`, t.text)
		}
		var ok bool
		if a.value, ok = s.value(); !ok {
			return malformed(a.offset, `attribute %s needs a value in quotes, as in %s="…"`, a.name, a.name)
		}
		t.attributes = append(t.attributes, a)
	}
	s.attributes = t.attributes
	return t
}

func (s *scanner) value() (string, bool) {
	s.skipSpace()
	hasEquals := s.accept('=')
	if s.skipSpace(); !hasEquals || !s.accept('"') && !s.accept('\'') {
		return "", false
	}
	value, _, closed := strings.Cut(s.source[s.at:], s.source[s.at-1:s.at])
	if !closed || strings.Contains(value, "<") {
		return "", false
	}
	s.at += len(value) + 1
	return strings.TrimSpace(plaintext.DecodeEntities(value)), true
}

func (s *scanner) accept(c byte) bool {
	if s.at < len(s.source) && s.source[s.at] == c {
		s.at++
		return true
	}
	return false
}

func (s *scanner) name() string {
	start := s.at
	for ; s.at < len(s.source); s.at++ {
		c := s.source[s.at]
		if fits := c|' ' >= 'a' && c|' ' <= 'z' || s.at > start && (c >= '0' && c <= ':' || c == '-' || c == '_'); !fits {
			break
		}
	}
	return s.source[start:s.at]
}

// skipSpace skips control characters too, and with them Masked.
func (s *scanner) skipSpace() {
	for s.at < len(s.source) && s.source[s.at] <= ' ' {
		s.at++
	}
}
