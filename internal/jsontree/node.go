// Package jsontree holds a JSON or YAML document as an ordered tree. It reads
// the tree into structs as leniently as real order files need, and writes
// changes back without disturbing what it did not understand.
package jsontree

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/internal/exact"
)

// Kind is the JSON type of a Node.
type Kind uint8

// The kinds of Node.
const (
	Null Kind = iota
	Bool
	Number
	String
	Array
	Object
)

// Node is one value of a document.
type Node struct {
	Kind Kind
	Line int32  // in a file of settings, from 1; else 0
	Key  string // its name in the enclosing object
	Text string // a scalar's value; for a parsed container, its source
	Kids []Node
}

// Get returns the member of an object, in snake_case or camelCase, or nil.
func (n *Node) Get(key string) *Node {
	if n == nil || n.Kind != Object {
		return nil
	}
	for i := len(n.Kids) - 1; i >= 0; i-- { // the last of two wins, as in PHP
		if SameKey(n.Kids[i].Key, key) {
			return &n.Kids[i]
		}
	}
	return nil
}

// SameKey reports whether two keys differ in nothing but their case style.
func SameKey(a, b string) bool {
	for a != "" && b != "" {
		switch {
		case a[0]|' ' == b[0]|' ':
			a = a[1:]
			b = b[1:]
		case a[0] == '_' && len(a) > len(b):
			a = a[1:]
		case b[0] == '_' && len(b) > len(a):
			b = b[1:]
		default:
			return false
		}
	}
	return a == b
}

// IsContainer reports whether n is an array or an object.
func (n *Node) IsContainer() bool { return n.Kind >= Array }

// IsEmpty reports whether n is one of the ways to write "nothing".
func (n *Node) IsEmpty() bool {
	switch {
	case n == nil || n.Kind == Null:
		return true
	case n.IsContainer():
		return len(n.Kids) == 0
	}
	return strings.TrimSpace(n.Text) == "" || n.Kind == Bool && n.Text == "false"
}

// AsText returns a scalar as text.
func (n *Node) AsText() (string, error) {
	switch {
	case n == nil:
		return "", nil
	case n.Kind == String:
		return n.Text, nil
	case n.IsEmpty():
		return "", nil
	case n.IsContainer():
		return "", n.Mismatch("text")
	}
	return n.Text, nil
}

// AsDecimal returns a number or numeric text; an empty value stays absent.
func (n *Node) AsDecimal() (decimal.Decimal, error) {
	switch {
	case n.IsEmpty():
		return decimal.Decimal{}, nil
	case n.IsContainer():
		return decimal.Zero, n.Mismatch("an amount")
	}
	return exact.Parse(n.Text)
}

// AsInt returns a whole number, however it is written.
func (n *Node) AsInt() (int64, error) {
	if n.IsEmpty() {
		return 0, nil
	}
	if value, err := strconv.ParseInt(n.Text, 10, 64); err == nil {
		return value, nil
	}
	d, err := n.AsDecimal()
	if err != nil || !d.IsInteger() || !d.BigInt().IsInt64() {
		return 0, n.Mismatch("a whole number")
	}
	return d.IntPart(), nil
}

// AsBool returns true or false, however it is written.
func (n *Node) AsBool() (bool, error) {
	if n.IsEmpty() {
		return false, nil
	}
	switch strings.ToLower(strings.TrimSpace(n.Text)) {
	case "true", "yes", "on", "1":
		return true, nil
	case "false", "no", "off", "0":
		return false, nil
	}
	return false, n.Mismatch("yes or no")
}

// AsAny returns the value as maps, slices, strings, bools and decimals.
func (n *Node) AsAny() any {
	switch n.Kind {
	case Object:
		members := make(map[string]any, len(n.Kids))
		for i := range n.Kids {
			members[n.Kids[i].Key] = n.Kids[i].AsAny()
		}
		return members
	case Array:
		items := make([]any, len(n.Kids))
		for i := range n.Kids {
			items[i] = n.Kids[i].AsAny()
		}
		return items
	case Number:
		if d, err := n.AsDecimal(); err == nil {
			return d
		}
	case Bool:
		return n.Text == "true"
	case Null:
		return nil
	}
	return n.Text
}

// Mismatch returns the error for a node that is not what was wanted.
func (n *Node) Mismatch(wanted string) error {
	switch n.Kind {
	case Array:
		return fmt.Errorf("a list is not %s", wanted)
	case Object:
		return fmt.Errorf("an object is not %s", wanted)
	}
	return fmt.Errorf("%.60q is not %s", n.Text, wanted)
}

// Error is a fault at a place in a document.
type Error struct {
	Path string // such as line_items[2].total
	Err  error
}

func (e *Error) Error() string { return e.Path + ": " + e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }

// At puts a key, or an index in brackets, in front of the path of err.
func At(step string, err error) error {
	if err == nil || step == "" {
		return err
	}
	inner, ok := errors.AsType[*Error](err)
	if !ok {
		return &Error{Path: step, Err: err}
	}
	if !strings.HasPrefix(inner.Path, "[") {
		step += "."
	}
	return &Error{Path: step + inner.Path, Err: inner.Err}
}

// AtIndex is At for an item of a list.
func AtIndex(i int, err error) error { return At(fmt.Sprintf("[%d]", i), err) }

// Has reports whether an object has a member.
func (n *Node) Has(key string) bool { return n.Get(key) != nil }

// TextOf returns a member as text, and "" for one that is absent or is no text.
func (n *Node) TextOf(key string) string {
	text, _ := n.Get(key).AsText()
	return text
}

// MayHoldJSON reports whether n is text that starts as a JSON list or object does.
func (n *Node) MayHoldJSON() bool {
	text := strings.TrimSpace(n.Text)
	return n.Kind == String && (strings.HasPrefix(text, "[") || strings.HasPrefix(text, "{"))
}

// Opened returns the list or object that text holds as JSON, under the same key. Else it returns n.
func (n *Node) Opened() *Node {
	if !n.MayHoldJSON() {
		return n
	}
	inner, err := Parse(n.Text)
	if err != nil {
		return n
	}
	inner.Key = n.Key
	return inner
}
