// Package source names places in a template, and what is wrong at them.
package source

import (
	"fmt"
	"strings"

	"github.com/receiptgen/receiptgen/internal/plaintext"
)

// File is a template's source.
type File struct{ Name, Text string }

// Position is a byte of a file.
type Position struct {
	File   *File
	Offset int
}

// Finding is something wrong at a place in a template's source.
type Finding struct {
	File         string
	Line, Column int    // from 1, the column in characters
	Source       string // that line
	Message      string
	Warning      bool // the template works, but may not show what was meant
}

func (f *Finding) Error() string {
	return fmt.Sprintf("%s:%d:%d: %s", f.File, f.Line, f.Column, f.Message)
}

// Finding returns a finding at the position.
func (p Position) Finding(format string, args ...any) *Finding {
	text := p.File.Text
	line, column := plaintext.Position(text, p.Offset)
	lineStart := strings.LastIndexByte(text[:min(p.Offset, len(text))], '\n') + 1
	source, _, _ := strings.Cut(text[lineStart:], "\n")
	return &Finding{
		File: p.File.Name, Line: line, Column: column, Source: strings.TrimRight(source, "\r"),
		Message: fmt.Sprintf(format, args...),
	}
}
