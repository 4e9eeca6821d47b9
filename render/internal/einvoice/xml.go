package einvoice

import (
	"bytes"
	"encoding/xml"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/internal/exact"
)

// element is a part of a document. One without text or children is nil, since no profile allows an empty one.
type element struct {
	name       string
	attributes []string // names and values in turn
	text       string
	children   []*element
}

func leaf(name, text string, attributes ...string) *element {
	if text == "" {
		return nil
	}
	return &element{name: name, attributes: attributes, text: text}
}

func branch(name string, children ...*element) *element {
	children = slices.DeleteFunc(children, func(child *element) bool { return child == nil })
	if len(children) == 0 {
		return nil
	}
	return &element{name: name, children: children}
}

// each stands for an element for each item, where a branch takes a child.
func each[T any](items []T, write func(i int, item *T) *element) *element {
	var elements []*element
	for i := range items {
		elements = append(elements, write(i, &items[i]))
	}
	return branch("", elements...)
}

// when returns an element only where a condition holds.
func when(condition bool, e *element) *element {
	if !condition {
		return nil
	}
	return e
}

func (e *element) document() []byte {
	out := bytes.NewBufferString(xml.Header)
	e.write(out, "")
	return out.Bytes()
}

func (e *element) write(out *bytes.Buffer, indent string) {
	if e.name == "" {
		e.writeChildren(out, indent)
		return
	}
	out.WriteString(indent + "<" + e.name)
	for pair := range slices.Chunk(e.attributes, 2) {
		if pair[1] != "" {
			out.WriteString(" " + pair[0] + `="`)
			escape(out, pair[1])
			out.WriteByte('"')
		}
	}
	out.WriteByte('>')
	if e.children == nil {
		escape(out, e.text)
	} else {
		out.WriteByte('\n')
		e.writeChildren(out, indent+"  ")
		out.WriteString(indent)
	}
	out.WriteString("</" + e.name + ">\n")
}

func (e *element) writeChildren(out *bytes.Buffer, indent string) {
	for _, child := range e.children {
		child.write(out, indent)
	}
}

func escape(out *bytes.Buffer, text string) {
	_ = xml.EscapeText(out, []byte(text)) // into memory, it cannot fail
}

// figure writes an amount or a price, with two decimals or as many as it has.
func figure(amount decimal.Decimal) string {
	return amount.StringFixed(int32(max(cents, exact.Places(amount))))
}

// unlessZero is figure for an amount that is left out where there is none.
func unlessZero(amount decimal.Decimal) string {
	if amount.IsZero() {
		return ""
	}
	return figure(amount)
}

func compactDate(date string) string { return strings.ReplaceAll(date, "-", "") }
