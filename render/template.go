// Package render turns receipt data into text, HTML, PDF, PNG and printer
// bytes through a template. A Template is safe for concurrent use.
//
// A template's file name says what kind it is:
//
//	x.xml.tmpl    Go template writing layout markup: every format
//	x.txt.tmpl    Go template writing text: every format, as monospaced lines
//	x.html.tmpl   html/template: every format but text; see Engine
//	x.xml, x.html Mustache, as WCPOS writes them
package render

import (
	"cmp"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/profile"
	"github.com/receiptgen/receiptgen/internal/schema"
	"github.com/receiptgen/receiptgen/internal/wildcard"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render/internal/engine"
	"github.com/receiptgen/receiptgen/render/internal/source"
	"github.com/receiptgen/receiptgen/render/internal/webpage"
)

// Template is a parsed template with its partials.
type Template struct {
	file     *source.File
	folder   engine.Folder
	language engine.Language
	program  engine.Program
	fields   *schema.Field // the part of the receipt data that it uses
	faults   []fault       // repeated as warnings by each render
	usage    schema.Usage

	// Of an HTML template:
	verdict  func() webpage.Verdict
	webPages *webpage.Engine
}

// fault is a finding that does not stop a template.
type fault struct {
	message     string
	unknownName string // where it is about a name that we do not know, which a newer WCPOS's data may have
}

// Name returns the name of the template's file, as it was given.
func (t *Template) Name() string { return t.file.Name }

// Formats returns the formats that the template can give, its natural one first.
// JSON is not among them, since it needs no template.
func (t *Template) Formats() []Format {
	switch t.Engine() {
	case EngineChromium:
		return []Format{HTML, PDF}
	case EngineBuiltin:
		return []Format{HTML, PDF, PNG, ESCPOS, Star, EPOS}
	}
	return []Format{Text, HTML, PDF, PNG, ESCPOS, Star, EPOS}
}

// FormatFor returns the format that the template gives with those options.
func (t *Template) FormatFor(options Options) Format {
	if options.Format == "" && options.EInvoice != "" {
		return options.EInvoice.format()
	}
	if options.Format == "" && options.Profile != "" {
		if model, err := profile.Find(options.Profile); err == nil {
			return Format(model.Format())
		}
	}
	if t.language == engine.HTML {
		return cmp.Or(options.Format, HTML)
	}
	return cmp.Or(options.Format, Text)
}

// names reports whether the template's own text has a file's name in it.
func (t *Template) names(name string) bool {
	for _, text := range t.program.Masked() {
		if strings.Contains(text, name) {
			return true
		}
	}
	return false
}

// Reads reports whether a file of the template's folder, such as "parts/foot.html",
// is one of its partials or a file that it names. Output must not overwrite those.
func (t *Template) Reads(name string) bool {
	return t.folder.Partials[name] || slices.ContainsFunc([]string{`"`, "'", "(", "./"}, func(before string) bool { return t.names(before + name) })
}

// Mentions reports whether the template uses a field whose path fits a pattern,
// such as "order.invoice_number" or "totals.*". A list's items add nothing to a path.
func (t *Template) Mentions(pattern string) bool {
	return slices.ContainsFunc(t.usage.Paths(schema.Of[receipt.Data]()), func(path string) bool { return wildcard.Match(pattern, path) })
}
