// Package gotmpl runs Go templates over receipt data. It parses with the
// standard library, checks every name against the schema, and adds escaping
// and the limits by rewriting the parsed tree.
package gotmpl

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"text/template"
	"text/template/parse"

	"github.com/receiptgen/receiptgen/internal/catalog"
	"github.com/receiptgen/receiptgen/internal/suggest"
	"github.com/receiptgen/receiptgen/render/internal/engine"
	"github.com/receiptgen/receiptgen/render/internal/source"
	"github.com/receiptgen/receiptgen/templates/builtin"
)

// maxFiles bounds the files that one template can pull in.
const maxFiles = 256

// defaultPrefix names a built-in template's own block where the file has replaced it.
const defaultPrefix = "default/"

// Template is a compiled Go template.
type Template struct {
	language engine.Language
	own      template.FuncMap // the caller's functions
	main     *source.File
	trees    map[string]*parse.Tree
	files    map[string]*source.File // by name
	masked   map[*source.File]string
	calls    map[string]bool     // the functions that it uses
	optional map[parse.Node]bool // the names that go into an object with any keys

	places  []source.Position // that the rewritten trees report, by number
	traced  func() map[string]*parse.Tree
	runners sync.Pool
}

// Compile parses a template with the files that it includes, and reports to
// analysis. own are functions beside ours, and may be nil.
func Compile(file *source.File, language engine.Language, folder engine.Folder, own template.FuncMap, analysis *engine.Analysis) *Template {
	t := &Template{
		language: language, own: own, main: file, trees: map[string]*parse.Tree{}, files: map[string]*source.File{},
		masked: map[*source.File]string{}, calls: map[string]bool{}, optional: map[parse.Node]bool{},
	}
	l := &loader{Template: t, folder: folder, analysis: analysis, included: map[string]bool{}}
	l.load(file.Name, file, false)
	l.reportUnknownBlocks()
	t.check(analysis)
	for _, tree := range t.trees {
		t.rewrite(tree)
	}
	t.traced = sync.OnceValue(t.withTraces)
	return t
}

// Masked implements engine.Program.
func (t *Template) Masked() map[*source.File]string { return t.masked }

type loader struct {
	*Template
	folder   engine.Folder
	analysis *engine.Analysis
	included map[string]bool
	blocks   []string // that a built-in template defines
}

// load parses a file as the template of that name, then the files it includes.
// The first definition of a name wins, so a file can replace a built-in's block.
func (l *loader) load(name string, file *source.File, isBuiltin bool) {
	l.files[file.Name] = file
	trees := parseFile(file, l.analysis)
	masked := make([]byte, len(file.Text))
	var includes []*parse.TemplateNode
	for _, defined := range slices.Sorted(maps.Keys(trees)) {
		tree := trees[defined]
		if defined == file.Name {
			defined = name
		} else if isBuiltin {
			l.blocks = append(l.blocks, defined)
		}
		if l.trees[defined] == nil {
			l.trees[defined] = tree
		} else if isBuiltin {
			l.trees[defaultPrefix+defined] = tree
		}
		includes = append(includes, scan(tree, masked)...)
	}
	l.masked[file] = string(masked)
	// A replaced block exists only once its built-in has been loaded.
	slices.SortStableFunc(includes, func(a, b *parse.TemplateNode) int {
		return cmp.Compare(loadOrder(a.Name), loadOrder(b.Name))
	})
	for _, include := range includes {
		l.included[include.Name] = true
		if l.trees[include.Name] == nil {
			l.include(include.Name, source.Position{File: file, Offset: int(include.Pos)})
		}
	}
}

func loadOrder(name string) int {
	if strings.HasPrefix(name, catalog.Prefix) {
		return 0
	}
	return 1
}

// scan copies a tree's own text into masked, and returns its includes.
func scan(tree *parse.Tree, masked []byte) (includes []*parse.TemplateNode) {
	eachList(tree.Root, func(list *parse.ListNode) {
		for _, node := range list.Nodes {
			switch node := node.(type) {
			case *parse.TemplateNode:
				includes = append(includes, node)
			case *parse.TextNode:
				copy(masked[min(int(node.Pos), len(masked)):], node.Text)
			}
		}
	})
	return includes
}

func (l *loader) include(name string, at source.Position) {
	file, err := l.folder.Partial(name, ".tmpl")
	builtinName, isBuiltin := strings.CutPrefix(name, catalog.Prefix)
	isBuiltin = isBuiltin && err != nil
	if isBuiltin {
		file, err = l.readBuiltin(builtinName)
	}
	switch {
	case err != nil:
		l.analysis.Report(at, engine.Fatal, "%v", err)
	case len(l.files) > maxFiles:
		l.analysis.Report(at, engine.Fatal, "over the limit of %d included files", maxFiles)
	case l.files[file.Name] == nil || l.analysis.Fatal == nil:
		l.load(name, file, isBuiltin)
	}
}

func (l *loader) readBuiltin(name string) (*source.File, error) {
	file, text, err := catalog.Read(builtin.Files, name)
	if err != nil {
		return nil, err
	}
	language, hasOwn := engine.LanguageOf(strings.TrimSuffix(file, ".tmpl"))
	if hasOwn && language != l.language {
		_, ending, _ := strings.Cut(file, ".")
		return nil, fmt.Errorf("the built-in %s runs only from a file whose name ends in .%s", name, ending)
	}
	return &source.File{Name: catalog.Prefix + file, Text: text}, nil
}

// reportUnknownBlocks catches a mistyped block, which would leave the built-in's own in place without a word.
func (l *loader) reportUnknownBlocks() {
	if len(l.blocks) == 0 {
		return
	}
	for _, name := range slices.Sorted(maps.Keys(l.trees)) {
		tree := l.trees[name]
		if tree.ParseName == l.main.Name && name != l.main.Name && !l.included[name] {
			at := source.Position{File: l.main, Offset: int(tree.Root.Pos)}
			l.analysis.Report(at, engine.Fault, "nothing uses the block %q%s", name, suggest.HintOrList(name, l.blocks))
		}
	}
}

// eachList calls visit for a list and for every list within it, innermost first.
func eachList(list *parse.ListNode, visit func(*parse.ListNode)) {
	if list == nil {
		return
	}
	for _, node := range list.Nodes {
		if branch := branchOf(node); branch != nil {
			eachList(branch.List, visit)
			eachList(branch.ElseList, visit)
		}
	}
	visit(list)
}

func branchOf(node parse.Node) *parse.BranchNode {
	switch node := node.(type) {
	case *parse.IfNode:
		return &node.BranchNode
	case *parse.RangeNode:
		return &node.BranchNode
	case *parse.WithNode:
		return &node.BranchNode
	}
	return nil
}
