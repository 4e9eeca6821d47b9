package layout

import (
	"cmp"
	"strings"

	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/plaintext"
)

// maxProblems keeps a fault inside a loop from being reported for every line.
const maxProblems = 50

// Options are what the parser needs beside the markup.
type Options struct {
	Money Money
	// Image turns the src of an image into a data: URI or a web address.
	Image func(src string) (string, error)
}

type parser struct {
	scanner
	Options
	document Document
	problems []*Problem
	depth    int
	count    int
}

// scope is what an element inherits, and where its content goes.
type scope struct {
	style  Style
	role   Role
	align  Align
	inText bool
	header bool
	flow   *sink
	table  *Table
	row    *Row
}

// Parse reads layout markup. Faults that WCPOS passes over, such as an unknown
// element, come back as problems beside the document. The error is a *Problem.
func Parse(markup string, options Options) (*Document, []*Problem, error) {
	p := &parser{scanner: scanner{source: markup}, Options: options}
	if fatal := p.root(); fatal != nil {
		return nil, p.problems, fatal
	}
	return &p.document, p.problems, nil
}

func (p *parser) report(problem *Problem) {
	if len(p.problems) < maxProblems {
		p.problems = append(p.problems, problem)
	}
}

func (p *parser) root() *Problem {
	t, fatal := p.nextMarkup()
	if fatal != nil {
		return fatal
	}
	if t.kind != openToken || t.text != "receipt" {
		return problemAt(t.offset, "layout markup must start with <receipt>")
	}
	vet(&t, p.report)
	p.document = Document{
		Columns: t.number("paper-width", 0), Paper: t.get("paper"), Title: plaintext.Printable(t.get("title")),
		Sans: t.get("font") == "sans", RightToLeft: t.get("dir") == "rtl",
	}
	if p.document.Blocks, fatal = p.blocks(t, scope{style: Plain}); fatal != nil {
		return fatal
	}
	if t, fatal = p.nextMarkup(); fatal == nil && t.kind != endOfInput {
		return problemAt(t.offset, "nothing may follow </receipt>")
	}
	return fatal
}

// nextMarkup skips blank text.
func (p *parser) nextMarkup() (token, *Problem) {
	for {
		if t, fatal := p.next(); fatal != nil || t.kind != textToken || strings.TrimSpace(t.text) != "" {
			return t, fatal
		}
	}
}

// blocks parses an element's content as a flow of its own.
func (p *parser) blocks(open token, s scope) ([]Block, *Problem) {
	s.flow, s.table, s.row = &sink{money: &p.Money}, nil, nil
	fatal := p.children(open, s)
	s.flow.endLine()
	return s.flow.blocks, fatal
}

func (p *parser) children(open token, s scope) *Problem {
	if open.empty {
		return nil
	}
	if p.depth++; p.depth > limit.Nesting {
		return problemAt(open.offset, "over the limit of %d levels of nesting", limit.Nesting)
	}
	for {
		t, fatal := p.next()
		switch {
		case fatal != nil:
		case t.kind == endOfInput:
			fatal = problemAt(open.offset, "<%s> is never closed", open.text)
		case t.kind == closeToken && t.text != open.text:
			fatal = problemAt(t.offset, "</%s> comes where </%s> is due", t.text, open.text)
		case t.kind == closeToken:
			p.depth--
			return nil
		case t.kind == openToken:
			fatal = p.element(t, s)
		case s.row == nil && s.table == nil:
			s.flow.addText(&t, &s)
		case strings.TrimSpace(t.text) != "":
			p.report(problemAt(t.offset, "text in a row or a table is not printed; put it in a <col>"))
		}
		if fatal != nil {
			return fatal
		}
	}
}

func (p *parser) element(t token, s scope) *Problem {
	if p.count++; p.count > limit.Elements {
		return problemAt(t.offset, "over the limit of %d elements in one layout, where feeds, barcodes and images count by their size", limit.Elements)
	}
	vet(&t, p.report)
	switch {
	case s.inherit(&t):
		return p.children(t, s)
	case t.text == "col" && s.row != nil:
		return p.cell(t, s)
	case t.text == "row" && s.row == nil:
		return p.row(t, s)
	case t.text == "col" || s.row != nil || s.table != nil:
		p.report(problemAt(t.offset, "<%s> is not printed here: a table holds rows, a row holds cols, and a col belongs in a row", t.text))
		_, fatal := p.blocks(t, s)
		return fatal
	}
	return p.block(t, s)
}

// inherit applies an element that only changes how its content is set. An
// unknown element is replaced by its content, as in WCPOS.
func (s *scope) inherit(t *token) bool {
	switch t.text {
	case "bold":
		s.style.Bold = true
	case "underline":
		s.style.Underline = true
	case "invert":
		s.style.Invert = true
	case "strike":
		s.style.Strike = true
	case "amount":
		s.role = Amount
	case "header":
		s.header = true
	case "size":
		width := t.number("width", 1)
		s.style.Width, s.style.Height = uint8(width), uint8(t.number("height", width))
	case "font":
		s.style.Scale = uint16(t.number("size", int(s.style.Scale)))
		s.style.Color = cmp.Or(parseColor(t.get("color")), s.style.Color)
	case "align":
		s.align = t.align("mode", Left)
	default:
		return elements[t.text] == nil || t.text == "receipt"
	}
	return true
}

func (p *parser) row(t token, s scope) *Problem {
	table := s.table
	if table == nil {
		table = &Table{Lone: true, Gap: t.number("gap", 0)}
		s.flow.add(table)
	}
	row := Row{Header: s.header && !table.Lone}
	s.row = &row
	fatal := p.children(t, s)
	if len(row.Cells) > 0 {
		table.Rows = append(table.Rows, row)
	}
	return fatal
}

func (p *parser) cell(t token, s scope) (fatal *Problem) {
	cell, row := t.cell(), s.row
	s.align, s.inText, s.header = t.align("align", Unaligned), true, false
	cell.Blocks, fatal = p.blocks(t, s)
	row.Cells = append(row.Cells, cell)
	return fatal
}
