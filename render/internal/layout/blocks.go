package layout

import (
	"cmp"
	"strings"

	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/render/internal/symbol"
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
)

// block parses an element that adds to the flow.
func (p *parser) block(t token, s scope) (fatal *Problem) {
	switch t.text {
	case "text":
		return p.text(t, s)
	case "barcode", "qrcode":
		return p.barcode(t, s)
	case "table":
		s.table = &Table{Gap: t.number("gap", 1), Padding: t.number("padding", 0), Rule: parseColor(t.get("rule"))}
		s.flow.add(s.table)
	case "box":
		box := &Box{Background: parseColor(t.get("background")), Padding: t.number("padding", 0)}
		s.flow.add(box)
		box.Blocks, fatal = p.blocks(t, s)
		return fatal
	case "footer":
		p.document.Footer, fatal = p.blocks(t, s)
		return fatal
	case "page-number":
		s.flow.addSpan(Span{Style: s.style, Role: PageNumber}, s.align)
	case "page-count":
		s.flow.addSpan(Span{Style: s.style, Role: PageCount}, s.align)
	case "line":
		s.flow.add(&Rule{Pattern: cmp.Or(t.get("style"), "single"), Color: parseColor(t.get("color"))})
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

// text ends a line, even an empty one.
func (p *parser) text(t token, s scope) *Problem {
	before := len(s.flow.blocks)
	s.inText = true
	fatal := p.children(t, s)
	if s.flow.endLine(); len(s.flow.blocks) == before {
		s.flow.add(&Feed{Lines: 1})
	}
	return fatal
}

func (p *parser) barcode(t token, s scope) *Problem {
	code := &Barcode{Type: cmp.Or(strings.ToLower(t.get("type")), "code128"), Height: t.number("height", DefaultBarHeight), Align: s.align}
	if t.text == "qrcode" {
		code.Type, code.Module = symbol.QR, t.number("size", DefaultQRModule)
	} else if code.Type == symbol.QR || code.Type == "qrcode" {
		code.Type, code.Module = symbol.QR, min(max((code.Height+5)/10, 2), 10)
	}
	content, fatal := p.blocks(t, s)
	for _, block := range content {
		if paragraph, ok := block.(*Paragraph); ok {
			for _, span := range paragraph.Spans {
				code.Value += span.Text
			}
		}
	}
	if code.Value = strings.TrimSpace(code.Value); code.Value != "" {
		s.flow.add(code)
		p.count += barcodeCost + len(code.Value)
	}
	return fatal
}

func (p *parser) image(t token, s scope) {
	if t.get("src") == "" {
		return
	}
	source, err := p.Image(plaintext.Printable(t.get("src")))
	p.count += imageCost + len(source)*limit.Elements/limit.OutputBytes
	if err != nil {
		p.report(problemAt(t.offset, "the image is left out: %v", err))
		return
	}
	s.flow.add(&Image{Source: source, Width: t.number("width", defaultImageWidth), Height: t.number("height", 0), Align: s.align})
}
