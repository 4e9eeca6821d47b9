package layout

import (
	"cmp"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/colour"
	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/internal/symbol"
)

// Defaults, in dots, as WCPOS has them.
const (
	DefaultBarHeight  = 40
	DefaultQRModule   = 4
	defaultImageWidth = 200
)

// A few bytes of markup can ask for much drawing, so these count as that many elements.
const (
	barcodeCost = 50
	imageCost   = 1000
	pageCost    = 100
)

// block parses an element that adds to the flow.
func (p *parser) block(t token, s scope) error {
	switch t.text {
	case "text":
		return p.text(t, s)
	case "barcode", "qrcode":
		return p.barcode(t, s)
	case "table":
		s.table = &Table{Gap: t.number("gap", 1), Padding: t.number("padding", 0), Rule: colour.Parse(t.get("rule"))}
		s.table.Narrow = t.get("narrow")
		s.flow.add(s.table)
	case "box":
		return p.box(t, s)
	case "footer":
		footer, err := p.blocks(t, s)
		p.footer = append(p.footer, footer...)
		return err
	case "link":
		return p.link(t, s)
	case "stamp":
		return p.stamp(t, s)
	case "watermark":
		return p.watermark(t, s)
	case "page":
		return p.page(t, s)
	case "checkbox":
		box := Span{Style: s.style, Placeholder: EmptyBox}
		if t.get("checked") == "true" {
			box.Placeholder = TickedBox
		}
		s.flow.addSpan(box, s.align)
	case "page-break":
		p.pageBreak(t, s)
	case "page-number":
		s.flow.addSpan(Span{Style: s.style, Role: s.role, Placeholder: PageNumber}, s.align)
	case "page-count":
		s.flow.addSpan(Span{Style: s.style, Role: s.role, Placeholder: PageCount}, s.align)
	case "line":
		s.flow.add(&Rule{Pattern: cmp.Or(t.get("style"), "single"), Color: colour.Parse(t.get("color"))})
	case "feed":
		s.flow.add(&Feed{Lines: t.number("lines", 1)})
		p.count += t.number("lines", 0)
	case "space":
		s.flow.add(&Space{Points: t.number("points", 6)})
	case "cut":
		s.flow.add(&Cut{Full: t.get("type") == "full"})
	case "drawer":
		s.flow.add(&Drawer{Pin5: t.get("connector") == "pin5"})
	case "image":
		p.image(t, s)
	}
	return p.children(t, s)
}

func (p *parser) box(t token, s scope) (err error) {
	box := &Box{
		Background: colour.Parse(t.get("background")), Border: colour.Parse(t.get("border")),
		Padding: t.number("padding", 0), Radius: t.number("radius", 0), KeepWithPrevious: t.get("keep") == "previous",
	}
	s.flow.add(box)
	box.Blocks, err = p.blocks(t, s)
	return err
}

// link puts its address after its words, for where it cannot be followed, unless the words have it already.
func (p *parser) link(t token, s scope) error {
	address := plaintext.Printable(t.get("href"))
	outer, start := s.style, p.at
	s.style.Link = address
	err := p.children(t, s)
	_, bare, _ := strings.Cut(address, ":")
	if words := plaintext.DecodeEntities(p.source[start:p.at]); !strings.Contains(words, strings.Trim(bare, "/")) {
		s.flow.addSpan(Span{Text: " " + address, Style: outer, Placeholder: LinkAddress}, s.align)
	}
	return err
}

func (p *parser) stamp(t token, s scope) error {
	stamp := &Stamp{Color: cmp.Or(colour.Parse(t.get("color")), s.style.Color, colour.Black), Align: s.align}
	text, err := p.content(t, s)
	stamp.Text = strings.Join(strings.Fields(text), " ")
	if stamp.Text != "" {
		s.flow.add(stamp)
	}
	return err
}

func (p *parser) watermark(t token, s scope) error {
	text, err := p.content(t, s)
	if text = strings.Join(strings.Fields(text), " "); text != "" {
		p.mark = &Stamp{Text: text, Color: cmp.Or(colour.Parse(t.get("color")), colour.Black), Align: Center}
	}
	return err
}

// page starts a page for its content, if it has any.
func (p *parser) page(t token, s scope) error {
	s.flow.endLine()
	start := len(s.flow.blocks)
	err := p.children(t, s)
	s.flow.endLine()
	if len(s.flow.blocks) == start || s.flow != p.top {
		return err
	}
	if _, isBroken := s.flow.blocks[start].(*PageBreak); !isBroken {
		s.flow.blocks = slices.Insert(s.flow.blocks, start, Block(&PageBreak{}))
		p.count += pageCost
	}
	return err
}

func (p *parser) pageBreak(t token, s scope) {
	switch {
	case s.flow != p.top:
		p.report(t.offset, "<page-break> does nothing inside a box, a column or a footer")
	case t.get("type") == "document":
		p.endSection()
	default:
		s.flow.add(&PageBreak{})
	}
	p.count += pageCost
}

// content returns the text in an element, with its blank lines.
func (p *parser) content(t token, s scope) (string, error) {
	s.inText = true
	s.keepsBlankLines = true
	blocks, err := p.blocks(t, s)
	var text strings.Builder
	for _, block := range blocks {
		if paragraph, ok := block.(*Paragraph); ok {
			for _, span := range paragraph.Spans {
				text.WriteString(span.Text)
			}
		}
	}
	return strings.TrimSpace(text.String()), err
}

// text ends a line, even an empty one.
func (p *parser) text(t token, s scope) error {
	before := len(s.flow.blocks)
	s.inText = true
	err := p.children(t, s)
	if s.flow.endLine(); len(s.flow.blocks) == before {
		s.flow.add(&Feed{Lines: 1})
	}
	return err
}

func (p *parser) barcode(t token, s scope) error {
	code := &Barcode{Type: cmp.Or(strings.ToLower(t.get("type")), "code128"), Height: t.number("height", DefaultBarHeight), Align: s.align}
	code.OnlyDrawn = t.get("fallback") == "none"
	if t.text == "qrcode" {
		code.Type = symbol.QR
		code.Module = t.number("size", DefaultQRModule)
	} else if code.Type == symbol.QR || code.Type == "qrcode" {
		code.Type = symbol.QR
		code.Module = min(max((code.Height+5)/10, 2), 10)
	}
	value, err := p.content(t, s)
	if value != "" {
		code.Value = value
		s.flow.add(code)
		p.count += barcodeCost + len(code.Value)
	}
	return err
}

func (p *parser) image(t token, s scope) {
	if t.get("src") == "" {
		return
	}
	source, err := p.Image(plaintext.Printable(t.get("src")))
	p.count += imageCost + len(source)*limit.Elements/limit.OutputBytes
	if err != nil {
		p.report(t.offset, "the image is left out: %v", err)
		return
	}
	s.flow.add(&Image{
		Source: source, Width: t.number("width", defaultImageWidth), Height: t.number("height", 0),
		Fits: t.get("fit") == "true", Align: s.align, Alt: plaintext.Printable(t.get("alt")),
	})
}
