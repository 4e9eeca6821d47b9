// Package input finds the orders in files, folders and streams, one at a time.
package input

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/envelope"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/plaintext"
)

// Stdin is the name of standard input in messages.
const Stdin = "stdin"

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

// Reader reads the inputs of a command.
type Reader struct {
	Stdin io.Reader
	// Patient waits for what follows the first order on standard input, to
	// learn whether it is alone. A live pipe should not be kept waiting.
	Patient bool
	// Except is a file to pass over in a folder.
	Except string
}

// ErrNoOrders is for an input without anything in it.
var ErrNoOrders = errors.New("holds no orders")

// Read yields the orders of files, of the JSON files in folders, and of
// standard input for "-" or for no paths.
func (r Reader) Read(paths []string) iter.Seq[Document] {
	if len(paths) == 0 {
		paths = []string{"-"}
	}
	return func(yield func(Document) bool) {
		for _, path := range paths {
			files, err := r.Files(path)
			if err != nil && !yield(Whole(path, nil, err)) {
				return
			}
			for _, file := range files {
				if !r.readFile(file, yield) {
					return
				}
			}
		}
	}
}

// IsOrderFile reports whether a file name ends as order files do, and is not hidden.
func IsOrderFile(name string) bool {
	return slices.Contains([]string{".json", ".jsonl", ".ndjson"}, strings.ToLower(filepath.Ext(name))) && !strings.HasPrefix(filepath.Base(name), ".")
}

// Files returns the order files in a folder, or else the path itself.
func (r Reader) Files(path string) (files []string, err error) {
	if info, err := os.Stat(path); path == "-" || err != nil || !info.IsDir() {
		return []string{path}, nil
	}
	entries, err := os.ReadDir(path)
	for _, entry := range entries {
		if file := filepath.Join(path, entry.Name()); !entry.IsDir() && IsOrderFile(file) && file != filepath.Clean(r.Except) {
			files = append(files, file)
		}
	}
	if err == nil && files == nil {
		err = errors.New("holds no .json or .jsonl files")
	}
	return files, err
}

// Open returns a file, or standard input for "-", with its name for messages.
func (r Reader) Open(path string) (source io.ReadCloser, name string, err error) {
	if path == "-" {
		return io.NopCloser(r.Stdin), Stdin, nil
	}
	file, err := os.Open(path)
	return file, path, err
}

func (r Reader) readFile(path string, yield func(Document) bool) bool {
	source, name, err := r.Open(path)
	if err != nil {
		return yield(Whole(name, nil, err))
	}
	defer source.Close()
	for document := range Named(name, plaintext.NewReader(source), path != "-" || r.Patient) {
		if !yield(document) {
			return false
		}
	}
	return true
}

// Named yields the orders of a file. With lookAhead it holds the first order
// back until it knows whether others follow.
func Named(name string, source io.Reader, lookAhead bool) iter.Seq[Document] {
	return func(yield func(Document) bool) {
		held := new(Whole(name, nil, ErrNoOrders))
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
