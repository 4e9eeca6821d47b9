// Package gotmpl runs Go templates over receipt data. It parses with the
// standard library, checks every name against the schema, and adds escaping
// and the limits by rewriting the parsed tree.
package gotmpl

import (
	"maps"
	"slices"
	"sync"
	"text/template/parse"

	"github.com/receiptgen/receiptgen/render/internal/engine"
)

// maxFiles bounds the files that one template can pull in.
const maxFiles = 256

// Template is a compiled Go template.
type Template struct {
	language engine.Language
	main     *engine.File
	trees    map[string]*parse.Tree
	files    map[string]*engine.File   // by name
	literals map[*byte]engine.Position // by the first byte of each text node
	masked   map[*engine.File]string
	calls    map[string]bool // the functions that it uses
	runners  sync.Pool
}

// Compile parses a template with the files that it includes, and reports to analysis.
func Compile(file *engine.File, language engine.Language, folder engine.Folder, analysis *engine.Analysis) *Template {
	t := &Template{
		language: language, main: file, trees: map[string]*parse.Tree{}, files: map[string]*engine.File{},
		literals: map[*byte]engine.Position{}, masked: map[*engine.File]string{}, calls: map[string]bool{},
	}
	t.load(file.Name, file, folder, analysis)
	t.check(analysis)
	for _, tree := range t.trees {
		t.rewrite(tree)
	}
	return t
}

// Masked implements engine.Program.
func (t *Template) Masked() map[*engine.File]string { return t.masked }

// load parses a file as the template of that name, then the files it includes.
func (t *Template) load(name string, file *engine.File, folder engine.Folder, analysis *engine.Analysis) {
	t.files[file.Name] = file
	trees := parseFile(file, analysis)
	masked := make([]byte, len(file.Text))
	var includes []*parse.TemplateNode
	for _, defined := range slices.Sorted(maps.Keys(trees)) {
		tree := trees[defined]
		if defined == file.Name {
			defined = name
		}
		if t.trees[defined] == nil {
			t.trees[defined] = tree
		}
		eachList(tree.Root, func(list *parse.ListNode) {
			for _, node := range list.Nodes {
				switch node := node.(type) {
				case *parse.TemplateNode:
					includes = append(includes, node)
				case *parse.TextNode:
					if copy(masked[min(int(node.Pos), len(masked)):], node.Text) > 0 {
						t.literals[address(node.Text)] = engine.Position{File: file, Offset: int(node.Pos)}
					}
				}
			}
		})
	}
	t.masked[file] = string(masked)
	for _, include := range includes {
		if t.trees[include.Name] != nil {
			continue
		}
		at := engine.Position{File: file, Offset: int(include.Pos)}
		switch partial, err := folder.Partial(include.Name, ".tmpl"); {
		case err != nil:
			analysis.Report(at, engine.Fatal, "%v", err)
		case len(t.files) > maxFiles:
			analysis.Report(at, engine.Fatal, "over the limit of %d included files", maxFiles)
		case t.files[partial.Name] == nil || analysis.FirstFatal() == nil:
			t.load(include.Name, partial, folder, analysis)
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
