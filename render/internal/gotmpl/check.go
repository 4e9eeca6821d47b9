package gotmpl

import (
	"maps"
	"slices"
	"strings"
	"text/template/parse"

	"github.com/receiptgen/receiptgen/internal/schema"
	"github.com/receiptgen/receiptgen/internal/suggest"
	"github.com/receiptgen/receiptgen/render/internal/engine"
	"github.com/receiptgen/receiptgen/render/internal/source"
)

// checker follows every branch with the schema in place of data. A nil field
// is a value of unknown type, such as a function's result; whatever went into
// it has been marked as used whole.
type checker struct {
	*Template
	*engine.Analysis
	file      *source.File
	variables []variable
	visited   map[visit]bool
	reached   map[string]bool
}

type variable struct {
	name  string
	field *schema.Field
}

type visit struct {
	name string
	dot  *schema.Field
}

func (t *Template) check(analysis *engine.Analysis) {
	c := checker{Template: t, Analysis: analysis, visited: map[visit]bool{}, reached: map[string]bool{}}
	c.include(t.main.Name, analysis.Root)
	for _, name := range slices.Sorted(maps.Keys(t.trees)) {
		if !c.reached[name] { // its dot is unknown, but its functions can be checked
			c.include(name, nil)
		}
	}
}

func (c checker) include(name string, dot *schema.Field) {
	if tree := c.trees[name]; tree != nil && !c.visited[visit{name, dot}] {
		c.visited[visit{name, dot}] = true
		c.reached[name] = true
		c.file = c.files[tree.ParseName]
		c.variables = []variable{{"$", dot}}
		c.list(tree.Root, dot)
	}
}

func (c *checker) at(pos parse.Pos) source.Position {
	return source.Position{File: c.file, Offset: min(int(pos), len(c.file.Text))}
}

func (c *checker) list(list *parse.ListNode, dot *schema.Field) {
	if list == nil {
		return
	}
	outer := len(c.variables)
	for _, node := range list.Nodes {
		switch node := node.(type) {
		case *parse.ActionNode:
			if field := c.pipe(node.Pipe, dot); len(node.Pipe.Decl) == 0 {
				c.Printed(field, c.at(node.Pos))
			} else {
				c.bind(node.Pipe, field)
			}
		case *parse.TemplateNode:
			c.include(node.Name, c.pipe(node.Pipe, dot))
		case *parse.IfNode, *parse.WithNode, *parse.RangeNode:
			c.branch(branchOf(node), dot)
		}
	}
	c.variables = c.variables[:outer]
}

func (c *checker) branch(branch *parse.BranchNode, dot *schema.Field) {
	outer := len(c.variables)
	field, inner := c.pipe(branch.Pipe, dot), dot
	switch {
	case branch.NodeType == parse.NodeWith:
		inner = field
	case branch.NodeType != parse.NodeRange:
	case field != nil && field.Kind == schema.List:
		field, inner = field.Item, field.Item
	default:
		c.Usage.AddAll(field)
		field = nil
		inner = nil
	}
	c.bind(branch.Pipe, field)
	c.list(branch.List, inner)
	c.list(branch.ElseList, dot)
	c.variables = c.variables[:outer]
}

// bind gives a pipeline's last variable its type; a first of two is an index.
func (c *checker) bind(pipe *parse.PipeNode, field *schema.Field) {
	for i, declared := range pipe.Decl {
		bound := variable{name: declared.Ident[0]}
		if i == len(pipe.Decl)-1 {
			bound.field = field
		}
		if existing := c.variable(bound.name); !pipe.IsAssign {
			c.variables = append(c.variables, bound)
		} else if existing != nil && existing.field != bound.field {
			c.Usage.AddAll(existing.field)
			c.Usage.AddAll(bound.field)
			existing.field = nil
		}
	}
}

func (c *checker) variable(name string) *variable {
	for i := len(c.variables) - 1; i >= 0; i-- {
		if c.variables[i].name == name {
			return &c.variables[i]
		}
	}
	return nil
}

func (c *checker) pipe(pipe *parse.PipeNode, dot *schema.Field) (result *schema.Field) {
	if pipe == nil {
		return nil
	}
	for i, command := range pipe.Cmds {
		var arguments []*schema.Field
		for _, argument := range command.Args[1:] {
			arguments = append(arguments, c.operand(argument, dot))
		}
		if i > 0 {
			arguments = append(arguments, result)
		}
		result = c.operand(command.Args[0], dot)
		if function, ok := command.Args[0].(*parse.IdentifierNode); ok {
			result = c.call(function.Ident, command.Args[1:], arguments)
		}
	}
	return result
}

// call knows the few functions that pick from their arguments or only look at them.
func (c *checker) call(function string, nodes []parse.Node, arguments []*schema.Field) *schema.Field {
	isOurs := c.own[function] == nil
	if isOurs && (function == "not" || function == "len") {
		return nil
	}
	if isOurs && (function == "sortBy" || function == "groupBy" || function == "sum") && len(arguments) == 2 && len(nodes) > 0 {
		if path, ok := nodes[0].(*parse.StringNode); ok && arguments[1] != nil && arguments[1].Kind == schema.List {
			return c.overList(function, path, arguments[1])
		}
	}
	if isOurs && len(arguments) > 0 && arguments[0] != nil {
		switch first := arguments[0]; {
		case first.Kind == schema.List && (function == "first" || function == "last" || function == "index" && len(arguments) == 2):
			return first.Item
		case function == "index" && len(nodes) == 2 && nodes[1].Type() == parse.NodeString:
			return c.Member(first, nodes[1].(*parse.StringNode).Text, c.at(nodes[1].Position()), engine.Fatal)
		}
	}
	for _, argument := range arguments {
		c.Usage.AddAll(argument)
	}
	return nil
}

// overList checks the field that a function of a list goes by, and returns the type of its result.
func (c *checker) overList(function string, path *parse.StringNode, list *schema.Field) *schema.Field {
	key := c.chain(path, list.Item, strings.Split(path.Text, "."), path.Pos)
	c.Usage.AddAll(key)
	switch function {
	case "sortBy":
		return list
	case "groupBy":
		items := &schema.Field{Name: "items", Kind: schema.List, Item: list.Item}
		group := &schema.Field{Name: "group", Kind: schema.Object, Fields: []*schema.Field{{Name: "key"}, items}}
		return &schema.Field{Name: "groups", Kind: schema.List, Item: group}
	}
	return nil
}

func (c *checker) operand(node parse.Node, dot *schema.Field) *schema.Field {
	switch node := node.(type) {
	case *parse.DotNode:
		return dot
	case *parse.FieldNode:
		if c.isOnlyAtTheTop(node.Ident[0], dot) {
			c.Report(c.at(startOf(node)), engine.Fatal, "no field %q here; did you mean %q?", node.Ident[0], "$"+node.String())
			return nil
		}
		return c.chain(node, dot, node.Ident, startOf(node))
	case *parse.VariableNode:
		if v := c.variable(node.Ident[0]); v != nil {
			return c.chain(node, v.field, node.Ident[1:], node.Pos)
		}
	case *parse.ChainNode:
		return c.chain(node, c.operand(node.Node, dot), node.Field, node.Pos)
	case *parse.PipeNode:
		field := c.pipe(node, dot)
		c.bind(node, field)
		return field
	case *parse.IdentifierNode:
		c.calls[node.Ident] = true
		if c.own[node.Ident] == nil && !slices.Contains(FunctionNames(), node.Ident) {
			known := slices.AppendSeq(slices.Clone(FunctionNames()), maps.Keys(c.own))
			c.Report(c.at(node.Pos), engine.Fatal, "no function %q%s", node.Ident, suggest.Hint(node.Ident, known))
		}
	}
	return nil
}

// isOnlyAtTheTop reports whether a name that dot lacks, as within a range, is one that $ has.
func (c *checker) isOnlyAtTheTop(name string, dot *schema.Field) bool {
	top := c.variables[0].field
	return dot != nil && !dot.Open && dot.Member(name) == nil && top != nil && top.Member(name) != nil
}

// startOf makes up for the parser, which places a field of several names at its second.
func startOf(node *parse.FieldNode) parse.Pos {
	if len(node.Ident) > 1 {
		return node.Pos - parse.Pos(1+len(node.Ident[0]))
	}
	return node.Pos
}

// chain follows .a.b.c.
func (c *checker) chain(node parse.Node, field *schema.Field, names []string, pos parse.Pos) *schema.Field {
	for _, name := range names {
		if field == nil {
			break
		}
		if field.Open && field.Member(name) == nil {
			c.optional[node] = true
		}
		field = c.Member(field, name, c.at(pos), engine.Fatal)
		pos += parse.Pos(1 + len(name))
	}
	return field
}
