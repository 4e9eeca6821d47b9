// Package engine holds what the two template engines share: source positions,
// findings, the vocabulary check, and the limits on a run.
package engine

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"

	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/internal/schema"
	"github.com/receiptgen/receiptgen/receipt"
)

// Language is what a template writes, which decides how text is escaped.
type Language uint8

// The languages.
const (
	Markup Language = iota
	Text
	HTML
)

// Program is a compiled template. It is safe for concurrent use.
type Program interface {
	Run(out *Output, data schema.Record, setting Setting) error
	// Masked returns each source file with the template's own syntax blanked out.
	Masked() map[*File]string
}

// Setting is what a run knows beside the data.
type Setting struct {
	Hints   *receipt.Hints
	Columns int
}

// File is a template's source.
type File struct{ Name, Text string }

// Position is a byte of a file.
type Position struct {
	File   *File
	Offset int
}

// Severity says what a finding means for rendering and for the linter.
type Severity uint8

// The severities.
const (
	Advice Severity = iota // only the linter mentions it
	Fault                  // the linter fails; rendering warns and goes on
	Fatal                  // nothing can be rendered
)

// Finding is something wrong at a place in a template.
type Finding struct {
	Position
	Severity Severity
	Message  string
}

func (f *Finding) Error() string {
	line, column := plaintext.Position(f.File.Text, f.Offset)
	return fmt.Sprintf("%s:%d:%d: %s", f.File.Name, line, column, f.Message)
}

// Fatalf returns a finding that stops the template.
func Fatalf(at Position, format string, args ...any) *Finding {
	return &Finding{Position: at, Severity: Fatal, Message: fmt.Sprintf(format, args...)}
}

// Folder is where a template's partials and pictures are.
type Folder struct {
	Files fs.FS  // may be nil
	Name  string // for messages
}

// ErrTooLong is for a template past its limit.
var ErrTooLong = fmt.Errorf("over the limit of %d MiB for a template's source", limit.TemplateBytes>>20)

// ReadSource reads a template, however it was saved.
func ReadSource(r io.Reader) (string, error) {
	data, err := io.ReadAll(io.LimitReader(r, limit.TemplateBytes+1))
	if len(data) > limit.TemplateBytes {
		return "", ErrTooLong
	}
	text, _, encodingErr := plaintext.ReadFile(data)
	return text, cmp.Or(err, encodingErr)
}

// Partial reads the file of that name, with or without one of the extensions.
func (f Folder) Partial(name string, extensions ...string) (*File, error) {
	if name = path.Clean(name); !fs.ValidPath(name) {
		return nil, fmt.Errorf("%q is outside the template's folder", name)
	}
	for _, extension := range append(slices.Clip(extensions), "") {
		if f.Files == nil {
			break
		}
		file, err := f.Files.Open(name + extension)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		}
		var text string
		if err == nil {
			text, err = ReadSource(file)
			_ = file.Close() // it was only read
		}
		if err != nil {
			return nil, fmt.Errorf("%q cannot be read: %w", name, err)
		}
		return &File{Name: path.Join(f.Name, name+extension), Text: text}, nil
	}
	return nil, fmt.Errorf("no template %q in this file or its folder", name)
}
