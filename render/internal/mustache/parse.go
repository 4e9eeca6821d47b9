// Package mustache is the Mustache engine, in the dialect of WCPOS's PHP.
package mustache

import (
	"path"
	"strings"

	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/render/internal/engine"
	"github.com/receiptgen/receiptgen/render/internal/layout"
	"github.com/receiptgen/receiptgen/render/internal/source"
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
	source.Position
	kind      byte
	text      string   // literal text, or a name
	path      []string // the name's parts; none for "."
	children  []node
	inComment bool   // of XML, where a tag works but what it prints is dropped
	indent    string // of a partial that stands alone
}

// Template is a compiled Mustache template.
type Template struct {
	// Raw filters what {{{name}}} writes. Without it, that is written as it is.
	Raw func(string) string

	language engine.Language
	nodes    []node
	partials map[string][]node
	masked   map[*source.File]string
}

// Compile parses a template with its partials, and reports to analysis.
func Compile(file *source.File, language engine.Language, folder engine.Folder, analysis *engine.Analysis) *Template {
	t := &Template{language: language, partials: map[string][]node{}, masked: map[*source.File]string{}}
	t.nodes = t.parse(file, folder, analysis)
	if analysis.Root != nil {
		t.check(analysis)
	}
	return t
}

// Masked implements engine.Program.
func (t *Template) Masked() map[*source.File]string { return t.masked }

type parser struct {
	*engine.Analysis
	file             *source.File
	text             string // the file's text, with HTML comments masked
	masked           []byte
	opening, closing string
	open             []node // the root, then each section that is not closed yet
	partials         []node
	isInComment      bool
}

func (t *Template) parse(file *source.File, folder engine.Folder, analysis *engine.Analysis) []node {
	p := &parser{Analysis: analysis, file: file, text: file.Text, opening: "{{", closing: "}}", open: make([]node, 1)}
	if t.language == engine.HTML {
		p.text = maskComments(p.text)
	}
	p.masked = make([]byte, len(p.text))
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
func maskComments(text string) string {
	var out strings.Builder
	isInStyle := false
	for {
		before, rest, opened := strings.Cut(text, "<!--")
		comment, after, closed := strings.Cut(rest, "-->")
		if !opened || !closed {
			return out.String() + text
		}
		lower := strings.ToLower(before)
		if opening, closing := strings.LastIndex(lower, "<style"), strings.LastIndex(lower, "</style"); opening != closing {
			isInStyle = opening > closing
		}
		if isInStyle { // there it is no comment, but a guard for very old browsers
			out.WriteString(before + strings.Repeat(layout.Masked, len("<!--")) + comment + strings.Repeat(layout.Masked, len("-->")))
		} else {
			out.WriteString(before + strings.Repeat(layout.Masked, len("<!---->")+len(comment)))
		}
		text = after
	}
}

func (p *parser) at(offset int) source.Position { return source.Position{File: p.file, Offset: offset} }

func (p *parser) add(n node) {
	parent := &p.open[len(p.open)-1]
	parent.children = append(parent.children, n)
}

func (p *parser) addText(start, end int) {
	copy(p.masked[start:], p.text[start:end])
	opened, closed := strings.LastIndex(p.text[start:end], "<!--"), strings.LastIndex(p.text[start:end], "-->")
	if opened != closed {
		p.isInComment = opened > closed
	}
	for start < end {
		text, _, _ := strings.Cut(p.text[start:end], layout.Masked)
		if text != "" {
			p.add(node{Position: p.at(start), text: text})
		}
		start += len(text) + 1
	}
}

func (p *parser) parse() {
	at := 0
	for {
		i := strings.Index(p.text[at:], p.opening)
		if i < 0 {
			break
		}
		start := at + i
		tag, end, ok := p.readTag(start)
		if !ok {
			p.Report(p.at(start), engine.Fatal, "%s is never closed with %s", p.opening, p.closing)
			p.addText(at, start)
			at = start + len(p.opening)
			if !strings.Contains(p.text[at:], p.closing) {
				break
			}
			continue
		}
		if tag.kind != variableNode && tag.kind != rawNode {
			if lineStart, lineEnd, alone := p.standsAlone(at, start, end); alone {
				tag.indent = strings.ReplaceAll(p.text[lineStart:start], layout.Masked, "")
				start = lineStart
				end = lineEnd
			}
		}
		p.addText(at, start)
		tag.inComment = p.isInComment
		p.respell(&tag, end)
		p.addTag(tag)
		at = end
	}
	p.addText(at, len(p.text))
	p.closeTo(1)
}

// respell gives WCPOS's i18n.included_tax its meaning there, a phrase that stands
// alone. Ours is a verb, which is right only where a tax's name follows.
func (p *parser) respell(tag *node, end int) {
	if tag.text == "i18n.included_tax" && tag.kind != sectionNode && !strings.HasPrefix(p.text[end:], " "+p.opening) {
		tag.path = []string{"i18n", "tax_included"}
	}
}

func (p *parser) readTag(start int) (tag node, end int, ok bool) {
	inside, closing := p.text[start+len(p.opening):], p.closing
	tag = node{Position: p.at(start), kind: variableNode}
	if trimmed := strings.TrimLeft(inside, " \t"); trimmed != "" && strings.IndexByte("{&#^/>!=", trimmed[0]) >= 0 {
		tag.kind = trimmed[0]
		inside = trimmed[1:]
	}
	switch tag.kind {
	case '{':
		tag.kind = rawNode
		closing = "}" + closing
	case '=':
		closing = "=" + closing
	}
	content, rest, ok := strings.Cut(inside, closing)
	if tag.text = strings.TrimSpace(content); tag.text != "." {
		tag.path = strings.Split(tag.text, ".")
	}
	isFreeText := tag.kind == '!' || tag.kind == '='
	return tag, len(p.text) - len(rest), ok && (isFreeText || !strings.Contains(content, p.opening))
}

// standsAlone reports whether a tag has its line to itself, and that line's bounds.
func (p *parser) standsAlone(textStart, start, end int) (lineStart, lineEnd int, alone bool) {
	const blank = " \t" + layout.Masked
	lineStart = textStart + len(strings.TrimRight(p.text[textStart:start], blank))
	after := strings.TrimLeft(p.text[end:], blank)
	rest, endsLine := strings.CutPrefix(strings.TrimPrefix(after, "\r"), "\n")
	return lineStart, len(p.text) - len(rest), (lineStart == 0 || p.text[lineStart-1] == '\n') && (endsLine || after == "")
}

func (p *parser) addTag(tag node) {
	switch tag.kind {
	case '!':
	case '=':
		if delimiters := strings.Fields(tag.text); len(delimiters) == 2 {
			p.opening = delimiters[0]
			p.closing = delimiters[1]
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
