package layout

import (
	"cmp"
	"strings"

	"github.com/receiptgen/receiptgen/internal/colour"
	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/render/internal/source"
)

// maxFindings keeps a fault inside a loop from being reported for every line.
const maxFindings = 50

// Options are what the parser needs beside the markup.
type Options struct {
	Money Money
	// Image turns the src of an image into a data: URI or a web address.
	Image func(src string) (string, error)
	// Locate finds the place in a template that wrote a byte of the markup.
	Locate func(offset int) source.Position
}

type parser struct {
	scanner
	Options
	document Document
	findings []*source.Finding
	top      *sink   // of the root
	footer   []Block // of the open section
	mark     *Stamp  // likewise
	depth    int
	count    int
	textSize int
}

// scope is what an element inherits, and where its content goes.
type scope struct {
	style           Style
	role            Role
	align           Align
	inText          bool
	header          bool
	keepsBlankLines bool // as the fields of a payment code go by their line
	flow            *sink
	table           *Table
	row             *Row
}

// Parse reads layout markup. Faults that WCPOS passes over, such as an unknown
// element, come back as findings beside the document. The error is a finding too.
func Parse(markup string, options Options) (*Document, []*source.Finding, error) {
	p := &parser{scanner: scanner{source: markup}, Options: options}
	if err := p.root(); err != nil {
		return nil, p.findings, err
	}
	return &p.document, p.findings, nil
}

func (p *parser) report(offset int, format string, args ...any) {
	if len(p.findings) < maxFindings {
		p.findings = append(p.findings, p.Locate(offset).Finding(format, args...))
	}
}

func (p *parser) fail(offset int, format string, args ...any) error {
	return p.Locate(offset).Finding(format, args...)
}

func (p *parser) root() error {
	t := p.nextMarkup()
	if t.kind == badToken {
		return p.fail(t.offset, "%s", t.text)
	}
	if t.kind != openToken || t.text != "receipt" {
		return p.fail(t.offset, "layout markup must start with <receipt>")
	}
	vet(&t, p.report)
	p.document = Document{
		Columns: t.number("paper-width", 0), Paper: t.paper(), Margin: parseMargin(t.get("margin")),
		Landscape: t.get("orientation") == "landscape", Title: plaintext.Printable(t.get("title")),
		Sans: t.get("font") == "sans", RightToLeft: t.get("dir") == "rtl",
	}
	p.top = &sink{money: &p.Money}
	if err := p.children(t, scope{style: Plain, flow: p.top}); err != nil {
		return err
	}
	p.endSection()
	if t := p.nextMarkup(); t.kind != endOfInput {
		return p.fail(t.offset, "nothing may follow </receipt>")
	}
	return nil
}

func (p *parser) endSection() {
	p.top.endLine()
	p.document.Sections = append(p.document.Sections, Section{Blocks: p.top.blocks, Footer: p.footer, Watermark: p.mark})
	p.top.blocks = nil
	p.footer = nil
	p.mark = nil
}

// nextMarkup skips blank text.
func (p *parser) nextMarkup() token {
	for {
		if t := p.next(); t.kind != textToken || strings.TrimSpace(t.text) != "" {
			return t
		}
	}
}

// blocks parses an element's content as a flow of its own.
func (p *parser) blocks(open token, s scope) ([]Block, error) {
	s.flow = &sink{money: &p.Money}
	s.table = nil
	s.row = nil
	err := p.children(open, s)
	s.flow.endLine()
	return s.flow.blocks, err
}

func (p *parser) children(open token, s scope) error {
	if open.empty {
		return nil
	}
	p.depth++
	if p.depth > limit.Nesting {
		return p.fail(open.offset, "over the limit of %d levels of nesting", limit.Nesting)
	}
	for {
		var err error
		switch t := p.next(); {
		case t.kind == badToken:
			err = p.fail(t.offset, "%s", t.text)
		case t.kind == endOfInput:
			err = p.fail(open.offset, "<%s> is never closed", open.text)
		case t.kind == closeToken && t.text != open.text:
			err = p.fail(t.offset, "</%s> comes where </%s> is due", t.text, open.text)
		case t.kind == closeToken:
			p.depth--
			return nil
		case t.kind == openToken:
			err = p.element(t, s)
		case s.row == nil && s.table == nil:
			err = p.addText(&t, &s)
		case strings.TrimSpace(t.text) != "":
			p.report(t.offset, "text in a row or a table is not printed; put it in a <col>")
		}
		if err != nil {
			return err
		}
	}
}

// addText refuses more text than any receipt has, since setting it takes some hundred times its size.
func (p *parser) addText(t *token, s *scope) error {
	p.textSize += len(strings.TrimSpace(t.text)) + limit.LineBreakCost*strings.Count(t.text, "&#10;")
	if p.textSize > limit.LayoutText {
		return p.fail(t.offset, "over the limit of %d MiB of text in one layout", limit.LayoutText>>20)
	}
	s.flow.addText(t, s)
	return nil
}

func (p *parser) element(t token, s scope) error {
	p.count++
	if p.count > limit.Elements {
		return p.fail(t.offset, "over the limit of %d elements in one layout, where feeds, barcodes and images count by their size", limit.Elements)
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
		p.report(t.offset, "<%s> is not printed here: a table holds rows, a row holds cols, and a col belongs in a row", t.text)
		_, err := p.blocks(t, s)
		return err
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
	case "italic":
		s.style.Italic = true
	case "amount":
		s.role = Amount
	case "header":
		s.header = true
	case "size":
		width := t.number("width", 1)
		s.style.Width = uint8(width)
		s.style.Height = uint8(t.number("height", width))
	case "font":
		s.style.Scale = uint16(t.number("size", int(s.style.Scale)))
		s.style.Color = cmp.Or(colour.Parse(t.get("color")), s.style.Color)
	case "align":
		s.align = t.align("mode", Left)
	default:
		return elements[t.text] == nil || t.text == "receipt"
	}
	return true
}

func (p *parser) row(t token, s scope) error {
	table := s.table
	if table == nil {
		table = &Table{Lone: true, Gap: t.number("gap", 0), Narrow: t.get("narrow")}
		s.flow.add(table)
	}
	row := Row{Header: s.header && !table.Lone}
	s.row = &row
	err := p.children(t, s)
	if len(row.Cells) > 0 {
		table.Rows = append(table.Rows, row)
	}
	return err
}

func (p *parser) cell(t token, s scope) (err error) {
	cell, row := t.cell(), s.row
	s.align = t.align("align", Unaligned)
	s.inText = true
	s.header = false
	cell.Blocks, err = p.blocks(t, s)
	row.Cells = append(row.Cells, cell)
	return err
}
