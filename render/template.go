// Package render turns receipt data into text, HTML, PDF, PNG and printer
// bytes through a template. A Template is safe for concurrent use.
//
// A template's file name says what kind it is:
//
//	x.xml.tmpl    Go template writing layout markup: every format
//	x.txt.tmpl    Go template writing text: every format, as monospaced lines
//	x.html.tmpl   html/template: HTML, and PDF with Options.HTMLToPDF
//	x.xml, x.html Mustache, as WCPOS writes them
package render

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/schema"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render/internal/engine"
	"github.com/receiptgen/receiptgen/render/internal/gotmpl"
	"github.com/receiptgen/receiptgen/render/internal/mustache"
)

// Template is a parsed template with its partials.
type Template struct {
	file     *engine.File
	folder   engine.Folder
	language engine.Language
	program  engine.Program
	fields   *schema.Field // the part of the receipt data that it uses
	faults   []string      // repeated as warnings by each render
}

var languages = map[string]engine.Language{".xml": engine.Markup, ".txt": engine.Text, ".html": engine.HTML, ".htm": engine.HTML}

// Parse compiles a template. name gives its kind and appears in messages.
// Partials and pictures come from folder, which may be nil. A fault in the
// source is returned as a *Finding.
func Parse(name, source string, folder fs.FS) (*Template, error) {
	t, analysis, err := compile(name, source, folder)
	if err != nil {
		return nil, err
	}
	if fatal := analysis.FirstFatal(); fatal != nil {
		return nil, export(fatal)
	}
	return t, nil
}

// ParseFile is Parse for a file. The template reaches nothing outside that file's folder.
func ParseFile(path string) (*Template, error) {
	source, err := readFile(path)
	if err != nil {
		return nil, err
	}
	return Parse(path, source, confinedFolder(filepath.Dir(path)))
}

// Formats returns the formats that the template can give, its natural one first.
func (t *Template) Formats() []Format {
	if t.language == engine.HTML {
		return []Format{HTML, PDF}
	}
	return []Format{Text, HTML, PDF, PNG, ESCPOS}
}

func readFile(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	source, err := engine.ReadSource(file)
	if err != nil {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	return source, nil
}

// confinedFolder, unlike os.DirFS, follows no link out of the folder.
type confinedFolder string

func (dir confinedFolder) Open(name string) (fs.File, error) {
	file, err := os.OpenInRoot(string(dir), name)
	if err != nil {
		return nil, err
	}
	return file, nil
}

func compile(name, source string, folder fs.FS) (*Template, *engine.Analysis, error) {
	base, isGo := strings.CutSuffix(strings.ToLower(name), ".tmpl")
	language, known := languages[filepath.Ext(base)]
	if !known || language == engine.Text && !isGo {
		return nil, nil, fmt.Errorf("%s: a template's name ends in .xml.tmpl, .txt.tmpl, .html.tmpl, .xml or .html", name)
	}
	if len(source) > limit.TemplateBytes {
		return nil, nil, fmt.Errorf("%s: %w", name, engine.ErrTooLong)
	}
	t := &Template{
		file: &engine.File{Name: name, Text: source}, language: language,
		folder: engine.Folder{Files: folder, Name: filepath.ToSlash(filepath.Dir(name))},
	}
	analysis := &engine.Analysis{Root: schema.Of[receipt.Data](), Usage: schema.Usage{}}
	if isGo {
		t.program = gotmpl.Compile(t.file, language, t.folder, analysis)
	} else {
		program := mustache.Compile(t.file, language, t.folder, analysis)
		program.Raw, t.program = rawFilter(language), program
	}
	t.fields = analysis.Usage.Prune(analysis.Root)
	for _, finding := range analysis.Findings {
		if finding.Severity == engine.Fault {
			t.faults = append(t.faults, finding.Error())
		}
	}
	return t, analysis, nil
}

// rawFilter keeps an order's text from becoming markup through {{{name}}}. In
// HTML, entities and plain formatting tags pass, as they do in WCPOS.
func rawFilter(language engine.Language) func(string) string {
	if language != engine.HTML {
		return language.Escape
	}
	var pairs []string
	for _, name := range strings.Fields("b strong i em u small p br") {
		for _, tag := range []string{"<" + name + ">", "</" + name + ">", "<" + name + "/>", "<" + name + " />"} {
			pairs = append(pairs, tag, tag)
		}
	}
	return strings.NewReplacer(append(pairs, "<", "&lt;", ">", "&gt;", `"`, "&quot;", "'", "&#039;")...).Replace
}
