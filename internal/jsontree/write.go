package jsontree

import (
	"bytes"
	"slices"

	"github.com/go-json-experiment/json/jsontext"
)

// Append adds n to out as compact JSON.
func (n *Node) Append(out []byte) []byte {
	switch n.Kind {
	case Null:
		return append(out, "null"...)
	case String:
		return AppendString(out, n.Text)
	case Bool, Number:
		return append(out, n.Text...)
	}
	brackets := "[]"
	if n.Kind == Object {
		brackets = "{}"
	}
	out = append(out, brackets[0])
	for i := range n.Kids {
		if i > 0 {
			out = append(out, ',')
		}
		if n.Kind == Object {
			out = append(AppendString(out, n.Kids[i].Key), ':')
		}
		out = n.Kids[i].Append(out)
	}
	return append(out, brackets[1])
}

// AppendString adds text to out as a JSON string.
func AppendString(out []byte, text string) []byte {
	out, _ = jsontext.AppendQuote(out, text) // broken UTF-8 is written as U+FFFD
	return out
}

// Indent lays valid JSON out on lines, with two spaces a level.
func Indent(compact []byte) []byte {
	value := jsontext.Value(slices.Clone(compact))
	if value.Indent(jsontext.WithIndent("  ")) != nil {
		return compact
	}
	return bytes.TrimSpace(value)
}
