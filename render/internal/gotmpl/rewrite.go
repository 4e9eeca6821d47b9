package gotmpl

import (
	"strconv"
	"strings"
	"text/template/parse"

	"github.com/receiptgen/receiptgen/render/internal/engine"
	"github.com/receiptgen/receiptgen/render/internal/source"
)

// The functions that rewriting adds. The checker refuses them in a template's source.
const (
	showFunc  = "_show"
	enterFunc = "_enter"
	leaveFunc = "_leave"
	turnFunc  = "_turn"
	traceFunc = "_trace"
	digFunc   = "_dig"
)

// rewrite escapes what each action prints, counts the depth of includes, and
// has each turn of a loop report, so that even one that writes nothing can be stopped.
func (t *Template) rewrite(tree *parse.Tree) {
	eachList(tree.Root, func(list *parse.ListNode) {
		nodes := make([]parse.Node, 0, len(list.Nodes))
		for _, node := range list.Nodes {
			if branch := branchOf(node); branch != nil {
				t.allowAbsent(tree, branch.Pipe)
			}
			switch node := node.(type) {
			case *parse.ActionNode:
				if known := t.knownColour(node); known != nil {
					nodes = append(nodes, known)
					continue
				}
				t.allowAbsent(tree, node.Pipe)
				t.escape(tree, node.Pipe)
			case *parse.RangeNode:
				t.places = append(t.places, source.Position{File: t.files[tree.ParseName], Offset: int(node.Pos)})
				turn := silentCall(tree, node.Pos, turnFunc, number(len(t.places)-1))
				node.List.Nodes = append([]parse.Node{turn}, node.List.Nodes...)
			case *parse.TemplateNode:
				t.allowAbsent(tree, node.Pipe)
				nodes = append(nodes, silentCall(tree, node.Pos, enterFunc), node, silentCall(tree, node.Pos, leaveFunc))
				continue
			}
			nodes = append(nodes, node)
		}
		list.Nodes = nodes
	})
}

// knownColour returns the text for {{colour "name"}}, so that no run has to look it up, or nil for any other action.
func (t *Template) knownColour(action *parse.ActionNode) *parse.TextNode {
	name, isColour := strings.CutPrefix(action.Pipe.String(), `colour "`)
	colour := colours()[strings.TrimSuffix(name, `"`)]
	if !isColour || colour == "" || t.own["colour"] != nil {
		return nil
	}
	return &parse.TextNode{NodeType: parse.NodeText, Pos: action.Pos, Text: []byte(colour)}
}

// withTraces returns copies of the trees in which each piece of the template's
// own text first says where it stands, so that output can be traced back to it.
func (t *Template) withTraces() map[string]*parse.Tree {
	trees := make(map[string]*parse.Tree, len(t.trees))
	for name, original := range t.trees {
		tree := original.Copy()
		eachList(tree.Root, func(list *parse.ListNode) {
			var nodes []parse.Node
			for _, node := range list.Nodes {
				if text, ok := node.(*parse.TextNode); ok {
					place := []parse.Node{quoted(tree.ParseName), number(int(text.Pos)), number(len(text.Text))}
					nodes = append(nodes, silentCall(tree, text.Pos, traceFunc, place...))
				}
				nodes = append(nodes, node)
			}
			list.Nodes = nodes
		})
		trees[name] = tree
	}
	return trees
}

// allowAbsent turns .fiscal.x into (_dig . "fiscal" "x"), which is null where
// the key is absent. Elsewhere a missing key stays an error.
func (t *Template) allowAbsent(tree *parse.Tree, pipe *parse.PipeNode) {
	if pipe == nil || len(t.optional) == 0 {
		return
	}
	for _, cmd := range pipe.Cmds {
		for i, argument := range cmd.Args {
			var base parse.Node
			var names []string
			switch node := argument.(type) {
			case *parse.PipeNode:
				t.allowAbsent(tree, node)
			case *parse.FieldNode:
				base = &parse.DotNode{NodeType: parse.NodeDot, Pos: node.Pos}
				names = node.Ident
			case *parse.VariableNode:
				base = &parse.VariableNode{NodeType: parse.NodeVariable, Pos: node.Pos, Ident: node.Ident[:1]}
				names = node.Ident[1:]
			case *parse.ChainNode:
				base = node.Node
				names = node.Field
			}
			if t.optional[argument] {
				cmd.Args[i] = dig(tree, base, names)
			}
		}
	}
}

func dig(tree *parse.Tree, base parse.Node, names []string) parse.Node {
	arguments := []parse.Node{base}
	for _, name := range names {
		arguments = append(arguments, quoted(name))
	}
	call := command(tree, base.Position(), digFunc, arguments...)
	return &parse.PipeNode{NodeType: parse.NodePipe, Pos: base.Position(), Cmds: []*parse.CommandNode{call}}
}

// escape leaves HTML to html/template, which knows the context of each action.
func (t *Template) escape(tree *parse.Tree, pipe *parse.PipeNode) {
	last, _ := pipe.Cmds[len(pipe.Cmds)-1].Args[0].(*parse.IdentifierNode)
	if len(pipe.Decl) == 0 && t.language != engine.HTML && (last == nil || last.Ident != "html") {
		pipe.Cmds = append(pipe.Cmds, command(tree, pipe.Pos, showFunc))
	}
}

func command(tree *parse.Tree, pos parse.Pos, function string, arguments ...parse.Node) *parse.CommandNode {
	name := parse.NewIdentifier(function).SetTree(tree).SetPos(pos)
	return &parse.CommandNode{NodeType: parse.NodeCommand, Pos: pos, Args: append([]parse.Node{name}, arguments...)}
}

// silentCall is {{$_silent := function arguments}}, which prints nothing in any context.
func silentCall(tree *parse.Tree, pos parse.Pos, function string, arguments ...parse.Node) parse.Node {
	for _, argument := range arguments {
		if n, ok := argument.(*parse.NumberNode); ok {
			n.Pos = pos // an error is placed at the last argument
		}
	}
	return &parse.ActionNode{NodeType: parse.NodeAction, Pos: pos, Pipe: &parse.PipeNode{
		NodeType: parse.NodePipe, Pos: pos,
		Decl: []*parse.VariableNode{{NodeType: parse.NodeVariable, Pos: pos, Ident: []string{"$_silent"}}},
		Cmds: []*parse.CommandNode{command(tree, pos, function, arguments...)},
	}}
}

func number(n int) parse.Node {
	return &parse.NumberNode{NodeType: parse.NodeNumber, IsInt: true, Int64: int64(n), Text: strconv.Itoa(n)}
}

func quoted(text string) parse.Node {
	return &parse.StringNode{NodeType: parse.NodeString, Quoted: strconv.Quote(text), Text: text}
}
