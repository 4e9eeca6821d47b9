package gotmpl

import (
	"text/template/parse"

	"github.com/receiptgen/receiptgen/render/internal/engine"
)

// The functions that rewriting adds. The checker refuses them in a template's source.
const (
	showFunc  = "_show"
	enterFunc = "_enter"
	leaveFunc = "_leave"
)

// rewrite escapes what each action prints, counts the depth of includes, and
// makes each turn of a loop write, if only nothing, so that Output can stop it.
func (t *Template) rewrite(tree *parse.Tree) {
	eachList(tree.Root, func(list *parse.ListNode) {
		nodes := make([]parse.Node, 0, len(list.Nodes))
		for _, node := range list.Nodes {
			switch node := node.(type) {
			case *parse.ActionNode:
				t.escape(tree, node.Pipe)
			case *parse.RangeNode:
				turn := &parse.TextNode{NodeType: parse.NodeText, Pos: node.Pos, Text: make([]byte, 0, 1)}
				t.literals[address(turn.Text)] = engine.Position{File: t.files[tree.ParseName], Offset: int(node.Pos)}
				node.List.Nodes = append([]parse.Node{turn}, node.List.Nodes...)
			case *parse.TemplateNode:
				nodes = append(nodes, silentCall(tree, node.Pos, enterFunc), node, silentCall(tree, node.Pos, leaveFunc))
				continue
			}
			nodes = append(nodes, node)
		}
		list.Nodes = nodes
	})
}

// escape leaves HTML to html/template, which knows the context of each action.
func (t *Template) escape(tree *parse.Tree, pipe *parse.PipeNode) {
	last, _ := pipe.Cmds[len(pipe.Cmds)-1].Args[0].(*parse.IdentifierNode)
	if len(pipe.Decl) == 0 && t.language != engine.HTML && (last == nil || last.Ident != "html") {
		pipe.Cmds = append(pipe.Cmds, command(tree, pipe.Pos, showFunc))
	}
}

func command(tree *parse.Tree, pos parse.Pos, function string) *parse.CommandNode {
	return &parse.CommandNode{NodeType: parse.NodeCommand, Pos: pos, Args: []parse.Node{parse.NewIdentifier(function).SetTree(tree).SetPos(pos)}}
}

// silentCall is {{$_silent := function}}, which prints nothing in any context.
func silentCall(tree *parse.Tree, pos parse.Pos, function string) parse.Node {
	return &parse.ActionNode{NodeType: parse.NodeAction, Pos: pos, Pipe: &parse.PipeNode{
		NodeType: parse.NodePipe, Pos: pos,
		Decl: []*parse.VariableNode{{NodeType: parse.NodeVariable, Pos: pos, Ident: []string{"$_silent"}}},
		Cmds: []*parse.CommandNode{command(tree, pos, function)},
	}}
}
