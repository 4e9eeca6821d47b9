package mustache

import (
	"slices"
	"strconv"

	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/schema"
	"github.com/receiptgen/receiptgen/internal/suggest"
	"github.com/receiptgen/receiptgen/render/internal/engine"
)

// maxVisits stops the check of partials that include each other over and over.
const maxVisits = 200_000

// checker follows every section with the schema in place of data. An unknown
// name prints nothing, as in WCPOS, so it is a fault and not fatal. A nil
// scope is one whose fields are not known.
type checker struct {
	*engine.Analysis
	partials map[string][]node
	visits   int
}

func (t *Template) check(analysis *engine.Analysis) {
	c := &checker{Analysis: analysis, partials: t.partials}
	c.nodes(t.nodes, []*schema.Field{analysis.Root}, 0)
	if c.visits > maxVisits {
		analysis.Usage.AddAll(analysis.Root)
	}
}

func (c *checker) nodes(nodes []node, scopes []*schema.Field, depth int) {
	for i := range nodes {
		c.visits++
		if c.visits > maxVisits {
			return
		}
		n := &nodes[i]
		if n.inComment && len(n.path) > 0 && !isKnown(n.path[0], scopes) { // prose about Mustache, most likely
			c.nodes(n.children, scopes, depth)
			continue
		}
		switch n.kind {
		case variableNode, rawNode:
			c.Printed(c.resolve(n, scopes), n.Position)
		case invertedNode:
			c.resolve(n, scopes)
			c.nodes(n.children, scopes, depth)
		case sectionNode:
			field := c.resolve(n, scopes)
			if field != nil && field.Kind == schema.List {
				field = field.Item
			}
			c.nodes(n.children, append(slices.Clip(scopes), field), depth)
		case partialNode:
			if depth < limit.IncludeDepth {
				c.nodes(c.partials[n.text], scopes, depth+1)
			}
		}
	}
}

func isKnown(name string, scopes []*schema.Field) bool {
	return slices.ContainsFunc(scopes, func(scope *schema.Field) bool { return scope != nil && scope.Member(name) != nil })
}

func (c *checker) resolve(n *node, scopes []*schema.Field) *schema.Field {
	if len(n.path) == 0 {
		return scopes[len(scopes)-1]
	}
	field := c.first(n, scopes)
	for _, name := range n.path[1:] {
		if _, err := strconv.Atoi(name); field != nil && field.Kind == schema.List && err == nil {
			field = field.Item
		} else if field != nil {
			field = c.Member(field, name, n.Position, engine.Fault)
		}
	}
	return field
}

// first finds the first part of a name, from the innermost scope outwards.
func (c *checker) first(n *node, scopes []*schema.Field) *schema.Field {
	name := n.path[0]
	for _, scope := range slices.Backward(scopes) {
		if scope != nil && scope.Member(name) != nil {
			return c.Member(scope, name, n.Position, engine.Fault)
		}
	}
	if name == translateKey {
		return &schema.Field{Name: name, Kind: schema.Bool}
	}
	var known []string
	for _, scope := range slices.Backward(scopes) {
		if scope == nil || scope.Open {
			return nil
		}
		known = append(known, scope.Names()...)
	}
	c.ReportUnknown(n.Position, engine.Fault, name, suggest.Hint(name, known))
	return nil
}
