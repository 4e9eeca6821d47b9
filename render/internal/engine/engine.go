// Package engine holds what the two template engines share: the folder, the
// vocabulary check, and the limits on a run.
package engine

import (
	"path/filepath"
	"strings"

	"github.com/receiptgen/receiptgen/internal/schema"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render/internal/source"
)

// Language is what a template writes, which decides how text is escaped.
type Language uint8

// The languages.
const (
	Markup Language = iota
	Text
	HTML
)

// LanguageOf returns the language that a file name, without .tmpl, ends in.
func LanguageOf(name string) (language Language, known bool) {
	switch strings.ToLower(filepath.Ext(name)) {
	case ".xml":
		return Markup, true
	case ".txt":
		return Text, true
	case ".html", ".htm":
		return HTML, true
	}
	return 0, false
}

// Program is a compiled template. It is safe for concurrent use.
type Program interface {
	Run(out *Output, data schema.Record, setting Setting) error
	// Masked returns each source file with the template's own syntax blanked out.
	Masked() map[*source.File]string
}

// Setting is what a run knows beside the data.
type Setting struct {
	Hints   *receipt.Hints
	Columns int
	Warn    func(message string)
}

// Severity says what a finding means for rendering and for the linter.
type Severity uint8

// The severities.
const (
	Advice Severity = iota // only the linter mentions it
	Fault                  // the linter fails; rendering warns and goes on
	Fatal                  // nothing can be rendered
)
