package mustache

import (
	"errors"
	"strconv"
	"strings"

	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/schema"
	"github.com/receiptgen/receiptgen/render/internal/engine"
	"github.com/receiptgen/receiptgen/render/internal/source"
)

// translateKey is true at the root, so that WCPOS's {{#t}}text{{/t}} prints its text.
const translateKey = "t"

type run struct {
	*Template
	out         *engine.Output
	scopes      []any
	depth       int
	indent      string
	indentIsDue bool
	guard       guard
}

// Run implements engine.Program.
func (t *Template) Run(out *engine.Output, data schema.Record, _ engine.Setting) error {
	r := &run{Template: t, out: out, scopes: []any{schema.Record{translateKey: true}, data}}
	return r.nodeList(t.nodes)
}

func (r *run) nodeList(nodes []node) error {
	for i := range nodes {
		if err := r.node(&nodes[i]); err != nil {
			if _, placed := errors.AsType[*source.Finding](err); !placed {
				return nodes[i].Finding("%v", err)
			}
			return err
		}
	}
	return r.out.Step()
}

func (r *run) node(n *node) error {
	switch n.kind {
	case textNode:
		return r.literal(n)
	case sectionNode:
		return r.section(n)
	case invertedNode:
		if isTrue(r.lookup(n.path)) {
			return nil
		}
		return r.nodeList(n.children)
	case partialNode:
		return r.partial(n)
	}
	text := format(r.lookup(n.path))
	if n.kind == variableNode {
		text = r.language.Escape(text)
	} else if r.Raw != nil {
		text = r.Raw(text)
	}
	if r.language == engine.HTML && text != "" {
		text = r.guard.after(r.out.String(), text)
	}
	return r.put(text, n.Position, 0)
}

func (r *run) put(text string, from source.Position, literal int) error {
	if r.indentIsDue {
		r.indentIsDue = false
		if err := r.out.Put(r.indent); err != nil {
			return err
		}
	}
	r.out.Mark(from, literal)
	return r.out.Put(text)
}

func (r *run) literal(n *node) error {
	if r.indent == "" {
		return r.put(n.text, n.Position, len(n.text))
	}
	from := n.Position
	for line := range strings.Lines(n.text) {
		if err := r.put(line, from, len(line)); err != nil {
			return err
		}
		from.Offset += len(line)
		r.indentIsDue = strings.HasSuffix(line, "\n")
	}
	return nil
}

func (r *run) section(n *node) error {
	value := r.lookup(n.path)
	if !isTrue(value) {
		return nil
	}
	items, isList := value.([]any)
	if !isList {
		items = []any{value}
	}
	for _, item := range items {
		r.scopes = append(r.scopes, item)
		err := r.nodeList(n.children)
		if r.scopes = r.scopes[:len(r.scopes)-1]; err != nil {
			return err
		}
	}
	return nil
}

func (r *run) partial(n *node) error {
	if r.depth >= limit.IncludeDepth {
		return engine.ErrDepth
	}
	outer := r.indent
	r.depth++
	r.indent = outer + n.indent
	r.indentIsDue = r.indentIsDue || n.indent != ""
	err := r.nodeList(r.partials[n.text])
	r.depth--
	r.indent = outer
	return err
}

// lookup finds the first part of a name in the nearest scope that has it, and
// the other parts only there.
func (r *run) lookup(path []string) any {
	if len(path) == 0 {
		return r.scopes[len(r.scopes)-1]
	}
	for i := len(r.scopes) - 1; i >= 0; i-- {
		if value, found := member(r.scopes[i], path[0]); found {
			for _, name := range path[1:] {
				value, _ = member(value, name)
			}
			return value
		}
	}
	return nil
}

func member(parent any, name string) (value any, found bool) {
	switch parent := parent.(type) {
	case schema.Record:
		value, found = parent[name]
	case []any:
		if i, err := strconv.Atoi(name); err == nil && i >= 0 && i < len(parent) {
			return parent[i], true
		}
	}
	return value, found
}

// isTrue is PHP's: "0" and an empty object are false too.
func isTrue(value any) bool {
	switch value := value.(type) {
	case bool:
		return value
	case string:
		return value != "" && value != "0"
	case schema.Number:
		return value != ""
	case int:
		return value != 0
	case []any:
		return len(value) > 0
	case schema.Record:
		return len(value) > 0
	}
	return false
}

// format is PHP's: true is 1, and false, lists and objects are nothing.
func format(value any) string {
	switch value := value.(type) {
	case string:
		return value
	case schema.Number:
		return formatNumber(value)
	case int:
		return strconv.Itoa(value)
	case bool:
		if value {
			return "1"
		}
	}
	return ""
}

func formatNumber(number schema.Number) string {
	const significantDigits = 14
	if len(number) <= significantDigits {
		return number.String()
	}
	d := schema.DecimalOf(number)
	return exact.Round(d, max(0, significantDigits-d.NumDigits()-int(d.Exponent()))).String()
}
