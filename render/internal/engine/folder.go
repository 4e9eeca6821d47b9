package engine

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"

	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/render/internal/source"
)

// Folder is where a template's partials and pictures are.
type Folder struct {
	Files fs.FS  // may be nil
	Name  string // for messages
	// Partials collects the files that Partial has read, where it is not nil.
	Partials map[string]bool
}

// ErrTooLong is for a template past its limit.
var ErrTooLong = fmt.Errorf("over the limit of %d MiB for a template's source", limit.TemplateBytes>>20)

// ReadSource reads a template, however it was saved.
func ReadSource(r io.Reader) (string, error) {
	data, err := io.ReadAll(io.LimitReader(r, limit.TemplateBytes+1))
	if err != nil {
		return "", err
	}
	if len(data) > limit.TemplateBytes {
		return "", ErrTooLong
	}
	return plaintext.ReadMarkup(data)
}

// Partial reads the file of that name, with or without one of the extensions.
func (f Folder) Partial(name string, extensions ...string) (*source.File, error) {
	name = path.Clean(name)
	if !fs.ValidPath(name) {
		return nil, fmt.Errorf("%q is outside the template's folder", name)
	}
	for _, extension := range append(slices.Clip(extensions), "") {
		text, err := f.read(name + extension)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		}
		if err != nil {
			return nil, fmt.Errorf("%q cannot be read: %w", name, err)
		}
		if f.Partials != nil {
			f.Partials[name+extension] = true
		}
		return &source.File{Name: path.Join(f.Name, name+extension), Text: text}, nil
	}
	return nil, fmt.Errorf("no template %q in this file or its folder", name)
}

func (f Folder) read(name string) (string, error) {
	if f.Files == nil {
		return "", fs.ErrNotExist
	}
	file, err := f.Files.Open(name)
	if err != nil {
		return "", err
	}
	defer file.Close()
	return ReadSource(file)
}
