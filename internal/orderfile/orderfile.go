// Package orderfile reads the orders of one file, each with its place for messages.
package orderfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"path/filepath"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/envelope"
	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// Document is an order with the file that it is in.
type Document struct {
	envelope.Item
	File     string
	Followed bool // the file is known to hold more
}

// Whole returns the document for a file that is one order, or that cannot be read.
func Whole(file string, data []byte, err error) Document {
	return Document{File: file, Item: envelope.Item{Data: data, Err: err, Line: 1, Column: 1}}
}

// Alone reports whether the order has its file to itself.
func (d *Document) Alone() bool { return d.Index <= 1 && !d.Followed }

// Place names the order in a message.
func (d *Document) Place() string {
	if d.Alone() {
		return d.File
	}
	return fmt.Sprintf("%s:%d: order %d", d.File, d.Line, d.Index)
}

// Explain puts the order's place in front of an error about it.
func (d *Document) Explain(err error) error {
	if syntax, ok := errors.AsType[*jsontree.SyntaxError](err); ok {
		syntax = d.Locate(syntax)
		if d.Alone() {
			return fmt.Errorf("%s:%d:%d: %s", d.File, syntax.Line, syntax.Column, syntax.Problem)
		}
		return fmt.Errorf("%s:%d:%d: order %d: %s", d.File, syntax.Line, syntax.Column, d.Index, syntax.Problem)
	}
	if pathErr, ok := err.(*fs.PathError); ok && pathErr.Path == d.File { //nolint:errorlint // only a bare one repeats the name
		err = pathErr.Err
	}
	return fmt.Errorf("%s: %w", d.Place(), err)
}

// errNoOrders is for an input without anything in it.
var errNoOrders = errors.New("holds no orders")

// Is reports whether a file name ends as order files do, and is not hidden.
func Is(name string) bool {
	return slices.Contains([]string{".json", ".jsonl", ".ndjson"}, strings.ToLower(filepath.Ext(name))) && !strings.HasPrefix(filepath.Base(name), ".")
}

// Read yields the orders of a file. With lookAhead it holds the first order
// back until it knows whether others follow.
func Read(name string, source io.Reader, lookAhead bool) iter.Seq[Document] {
	return func(yield func(Document) bool) {
		held := new(Whole(name, nil, errNoOrders))
		for item := range envelope.Split(source) {
			document := Document{Item: item, File: name, Followed: item.Listed && !lookAhead}
			if item.Index == 1 {
				held = nil
			}
			if item.Index == 1 && lookAhead && item.Err == nil {
				held = &document
				continue
			}
			if held != nil {
				held.Followed = true
				if !yield(*held) {
					return
				}
				held = nil
			}
			if !yield(document) {
				return
			}
		}
		if held != nil {
			yield(*held)
		}
	}
}
