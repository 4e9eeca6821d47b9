// Package mustache is the Mustache engine, in the dialect of WCPOS's PHP.
package mustache

import (
	"path"
	"strings"

	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/render/internal/engine"
	"github.com/receiptgen/receiptgen/render/internal/layout"
)

// maxPartials bounds the files that one template can pull in.
const maxPartials = 256

// The kinds of node are the signs that their tags start with.
const (
	textNode     = 0
	variableNode = 'v'
	rawNode      = '&'
	sectionNode  = '#'
	invertedNode = '^'
	partialNode  = '>'
)

type node struct {
	engine.Position
	kind     byte
	text     string   // literal text, or a name
	path     []string // the name's parts; none for "."
	children []node
	indent   string // of a partial that stands alone
}

// Template is a compiled Mustache template.
type Template struct {
	// Raw filters what {{{name}}} writes. Without it, that is written as it is.
	Raw func(string) string

	language engine.Language
	nodes    []node
	partials map[string][]node
	masked   map[*engine.File]string
}

// Compile parses a template with its partials, and reports to analysis.
func Compile(file *engine.File, language engine.Language, folder engine.Folder, analysis *engine.Analysis) *Template {
	t := &Template{language: language, partials: map[string][]node{}, masked: map[*engine.File]string{}}
	t.nodes = t.parse(file, folder, analysis)
	if analysis.Root != nil {
		t.check(analysis)
	}
	return t
}

// Masked implements engine.Program.
func (t *Template) Masked() map[*engine.File]string { return t.masked }

type parser struct {
	*engine.Analysis
	file             *engine.File
	source           string // the file's text, with HTML comments masked
	masked           []byte
	opening, closing string
	open             []node // the root, then each section that is not closed yet
	partials         []node
}

func (t *Template) parse(file *engine.File, folder engine.Folder, analysis *engine.Analysis) []node {
	p := &parser{Analysis: analysis, file: file, source: file.Text, opening: "{{", closing: "}}", open: make([]node, 1)}
	if t.language == engine.HTML {
		p.source = maskComments(p.source)
	}
	p.masked = make([]byte, len(p.source))
	p.parse()
	t.masked[file] = string(p.masked)
	for _, include := range p.partials {
		if _, known := t.partials[include.text]; known {
			continue
		}
		t.partials[include.text] = nil
		partial, err := folder.Partial(include.text, path.Ext(file.Name), ".mustache")
		switch {
		case err != nil:
			p.Report(include.Position, engine.Fault, "%v", err)
		case len(t.partials) > maxPartials:
			p.Report(include.Position, engine.Fatal, "over the limit of %d partials", maxPartials)
		default:
			t.partials[include.text] = t.parse(partial, folder, analysis)
		}
	}
	return p.open[0].children
}

// maskComments removes HTML comments before Mustache sees them, as WCPOS does,
// but keeps their length so that positions hold.
func maskComments(source string) string {
	var out strings.Builder
	for {
		before, rest, opened := strings.Cut(source, "<!--")
		comment, after, closed := strings.Cut(rest, "-->")
		if !opened || !closed {
			return out.String() + source
		}
		out.WriteString(before + strings.Repeat(layout.Masked, len("<!---->")+len(comment)))
		source = after
	}
}

func (p *parser) at(offset int) engine.Position { return engine.Position{File: p.file, Offset: offset} }

func (p *parser) add(n node) {
	parent := &p.open[len(p.open)-1]
	parent.children = append(parent.children, n)
}

func (p *parser) addText(start, end int) {
	copy(p.masked[start:], p.source[start:end])
	for start < end {
		text, _, _ := strings.Cut(p.source[start:end], layout.Masked)
		if text != "" {
			p.add(node{Position: p.at(start), text: text})
		}
		start += len(text) + 1
	}
}

func (p *parser) parse() {
	at := 0
	for {
		i := strings.Index(p.source[at:], p.opening)
		if i < 0 {
			break
		}
		start := at + i
		tag, end, ok := p.readTag(start)
		if !ok {
			p.Report(p.at(start), engine.Fatal, "%s is never closed with %s", p.opening, p.closing)
			p.addText(at, start)
			at = start + len(p.opening)
			if !strings.Contains(p.source[at:], p.closing) {
				break
			}
			continue
		}
		if tag.kind != variableNode && tag.kind != rawNode {
			if lineStart, lineEnd, alone := p.standsAlone(at, start, end); alone {
				tag.indent, start, end = strings.ReplaceAll(p.source[lineStart:start], layout.Masked, ""), lineStart, lineEnd
			}
		}
		p.addText(at, start)
		p.addTag(tag)
		at = end
	}
	p.addText(at, len(p.source))
	p.closeTo(1)
}

func (p *parser) readTag(start int) (tag node, end int, ok bool) {
	inside, closing := p.source[start+len(p.opening):], p.closing
	tag = node{Position: p.at(start), kind: variableNode}
	if trimmed := strings.TrimLeft(inside, " \t"); trimmed != "" && strings.IndexByte("{&#^/>!=", trimmed[0]) >= 0 {
		tag.kind, inside = trimmed[0], trimmed[1:]
	}
	switch tag.kind {
	case '{':
		tag.kind, closing = rawNode, "}"+closing
	case '=':
		closing = "=" + closing
	}
	content, rest, ok := strings.Cut(inside, closing)
	if tag.text = strings.TrimSpace(content); tag.text != "." {
		tag.path = strings.Split(tag.text, ".")
	}
	isFreeText := tag.kind == '!' || tag.kind == '='
	return tag, len(p.source) - len(rest), ok && (isFreeText || !strings.Contains(content, p.opening))
}

// standsAlone reports whether a tag has its line to itself, and that line's bounds.
func (p *parser) standsAlone(textStart, start, end int) (lineStart, lineEnd int, alone bool) {
	const blank = " \t" + layout.Masked
	lineStart = textStart + len(strings.TrimRight(p.source[textStart:start], blank))
	after := strings.TrimLeft(p.source[end:], blank)
	rest, endsLine := strings.CutPrefix(strings.TrimPrefix(after, "\r"), "\n")
	return lineStart, len(p.source) - len(rest), (lineStart == 0 || p.source[lineStart-1] == '\n') && (endsLine || after == "")
}

func (p *parser) addTag(tag node) {
	switch tag.kind {
	case '!':
	case '=':
		if delimiters := strings.Fields(tag.text); len(delimiters) == 2 {
			p.opening, p.closing = delimiters[0], delimiters[1]
		} else {
			p.Report(tag.Position, engine.Fatal, "a change of delimiters needs two, as in {{=<%% %%>=}}")
		}
	case sectionNode, invertedNode:
		if len(p.open) > limit.Nesting {
			p.Report(tag.Position, engine.Fatal, "over the limit of %d levels of nesting", limit.Nesting)
			return
		}
		p.open = append(p.open, tag)
	case '/':
		p.closeSection(tag)
	case partialNode:
		p.partials = append(p.partials, tag)
		p.add(tag)
	default:
		p.add(tag)
	}
}

// closeSection recovers from a mistake, so that one run finds them all.
func (p *parser) closeSection(tag node) {
	for depth := len(p.open) - 1; depth > 0; depth-- {
		if p.open[depth].text == tag.text {
			p.closeTo(depth + 1)
			p.pop()
			return
		}
	}
	if len(p.open) == 1 {
		p.Report(tag.Position, engine.Fatal, "{{/%s}} closes no section", tag.text)
		return
	}
	p.Report(tag.Position, engine.Fatal, "{{/%s}} comes where {{/%s}} is due", tag.text, p.open[len(p.open)-1].text)
	p.pop()
}

func (p *parser) closeTo(depth int) {
	for len(p.open) > depth {
		section := p.open[len(p.open)-1]
		p.Report(section.Position, engine.Fatal, "the section {{%c%s}} is never closed", section.kind, section.text)
		p.pop()
	}
}

func (p *parser) pop() {
	section := p.open[len(p.open)-1]
	p.open = p.open[:len(p.open)-1]
	p.add(section)
}
