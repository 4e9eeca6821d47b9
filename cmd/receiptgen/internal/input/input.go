// Package input finds the orders in files, folders and streams, one at a time.
package input

import (
	"errors"
	"io"
	"iter"
	"os"
	"path/filepath"
	"slices"

	"github.com/receiptgen/receiptgen/internal/orderfile"
	"github.com/receiptgen/receiptgen/internal/plaintext"
)

// Stdin is the name of standard input in messages.
const Stdin = "stdin"

// Reader reads the inputs of a command.
type Reader struct {
	Stdin io.Reader
	// Patient waits for what follows the first order on standard input, to
	// learn whether it is alone. A live pipe should not be kept waiting.
	Patient bool
	// Except is a file to pass over in a folder.
	Except string
}

// Read yields the orders of files, of the JSON files in folders, and of
// standard input for "-" or for no paths.
func (r Reader) Read(paths []string) iter.Seq[orderfile.Document] {
	if len(paths) == 0 {
		paths = []string{"-"}
	}
	return func(yield func(orderfile.Document) bool) {
		for _, path := range paths {
			files, err := r.Files(path)
			if err != nil && !yield(orderfile.Whole(path, nil, err)) {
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

// Files returns the order files in a folder, those that a wildcard fits, or else the path itself.
func (r Reader) Files(path string) (files []string, err error) {
	info, err := os.Stat(path)
	if err != nil { // a Windows shell leaves wildcards to the program
		files, _ = filepath.Glob(path)
		files = slices.DeleteFunc(files, func(file string) bool { return file == filepath.Clean(r.Except) })
	}
	if len(files) > 0 {
		return files, nil
	}
	if path == "-" || err != nil || !info.IsDir() {
		return []string{path}, nil
	}
	entries, err := os.ReadDir(path)
	for _, entry := range entries {
		if file := filepath.Join(path, entry.Name()); !entry.IsDir() && orderfile.Is(file) && file != filepath.Clean(r.Except) {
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

func (r Reader) readFile(path string, yield func(orderfile.Document) bool) bool {
	source, name, err := r.Open(path)
	if err != nil {
		return yield(orderfile.Whole(name, nil, err))
	}
	defer source.Close()
	for document := range orderfile.Read(name, plaintext.NewReader(source), path != "-" || r.Patient) {
		if !yield(document) {
			return false
		}
	}
	return true
}
