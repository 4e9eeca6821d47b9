package render

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"sync"

	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/schema"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render/internal/engine"
	"github.com/receiptgen/receiptgen/render/internal/gotmpl"
	"github.com/receiptgen/receiptgen/render/internal/mustache"
	"github.com/receiptgen/receiptgen/render/internal/source"
	"github.com/receiptgen/receiptgen/render/internal/wcpos"
	"github.com/receiptgen/receiptgen/render/internal/webpage"
)

// Parser reads templates. The package's functions of the same names use the zero Parser.
type Parser struct {
	// Funcs are functions for Go templates, beside ours or in their place. A
	// parameter or a result that is an amount is a decimal.Decimal. They must be
	// safe for concurrent use.
	Funcs map[string]any
	// ForWCPOS makes linting warn of each field and element that WCPOS itself lacks.
	ForWCPOS bool
}

// Parse compiles a template. name gives its kind and appears in messages.
// Partials and pictures come from folder, which may be nil. A fault in the
// source is returned as a *Finding.
func Parse(name, source string, folder fs.FS) (*Template, error) {
	return Parser{}.Parse(name, source, folder)
}

// ParseFS is Parse for a file of fsys, such as an embed.FS. Partials and pictures come from that file's folder.
func ParseFS(fsys fs.FS, name string) (*Template, error) { return Parser{}.ParseFS(fsys, name) }

// ParseFile is Parse for a file. The template reaches nothing outside that file's folder.
func ParseFile(path string) (*Template, error) {
	text, err := readFile(path)
	if err != nil {
		return nil, err
	}
	return Parse(path, text, confinedFolder(filepath.Dir(path)))
}

// Parse is the package's Parse with the parser's functions.
func (p Parser) Parse(name, source string, folder fs.FS) (*Template, error) {
	t, analysis, err := p.compile(name, source, folder)
	if err != nil {
		return nil, err
	}
	if analysis.Fatal != nil {
		return nil, exported(analysis.Fatal)
	}
	return t, nil
}

// ParseFS is the package's ParseFS with the parser's functions.
func (p Parser) ParseFS(fsys fs.FS, name string) (*Template, error) {
	text, folder, err := readFS(fsys, name)
	if err != nil {
		return nil, err
	}
	return p.Parse(name, text, folder)
}

func readFile(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	return readAndClose(path, file)
}

func readFS(fsys fs.FS, name string) (text string, folder fs.FS, err error) {
	file, err := fsys.Open(name)
	if err != nil {
		return "", nil, err
	}
	if text, err = readAndClose(name, file); err != nil {
		return "", nil, err
	}
	folder, err = fs.Sub(fsys, path.Dir(name))
	return text, folder, err
}

func readAndClose(name string, file io.ReadCloser) (string, error) {
	defer file.Close()
	text, err := engine.ReadSource(file)
	if err != nil {
		return "", fmt.Errorf("%s: %w", name, err)
	}
	return text, nil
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

func (p Parser) compile(name, text string, folder fs.FS) (*Template, *engine.Analysis, error) {
	base, isGo := strings.CutSuffix(strings.ToLower(name), ".tmpl")
	language, known := engine.LanguageOf(base)
	switch {
	case !known || language == engine.Text && !isGo:
		return nil, nil, fmt.Errorf("%s: a template's name ends in .xml.tmpl, .txt.tmpl, .html.tmpl, .xml or .html", name)
	case len(text) > limit.TemplateBytes:
		return nil, nil, fmt.Errorf("%s: %w", name, engine.ErrTooLong)
	case strings.TrimSpace(text) == "":
		return nil, nil, fmt.Errorf("%s: the template is empty", name)
	}
	if err := gotmpl.CheckFunctions(p.Funcs); err != nil {
		return nil, nil, err
	}
	t := &Template{
		file: &source.File{Name: name, Text: text}, language: language,
		folder: engine.Folder{Files: folder, Name: filepath.ToSlash(filepath.Dir(name)), Partials: map[string]bool{}},
	}
	analysis := &engine.Analysis{Root: schema.Of[receipt.Data](), Usage: schema.Usage{}}
	if p.ForWCPOS {
		analysis.NotInWCPOS = wcpos.MissingFields(analysis.Root)
	}
	if isGo {
		t.program = gotmpl.Compile(t.file, language, t.folder, p.Funcs, analysis)
	} else {
		program := mustache.Compile(t.file, language, t.folder, analysis)
		program.Raw = rawFilter(language)
		t.program = program
	}
	t.fields = analysis.Usage.Prune(analysis.Root)
	t.usage = analysis.Usage
	t.verdict = sync.OnceValue(t.checkHTML)
	t.webPages = webpage.New()
	for _, finding := range analysis.Findings {
		if !finding.Warning {
			t.faults = append(t.faults, fault{finding.Error(), analysis.UnknownNames[finding]})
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
