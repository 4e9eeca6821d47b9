package layout

import (
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/render/internal/cells"
)

// sink gathers blocks, and the spans of the line that is still open.
type sink struct {
	money   *Money
	blocks  []Block
	open    *Paragraph
	newline bool // the template's source broke the line after the last span
}

func (k *sink) add(block Block) {
	k.endLine()
	k.blocks = append(k.blocks, block)
}

func (k *sink) endLine() {
	if k.open != nil {
		k.open.keepNumbersInOrder()
		k.blocks = append(k.blocks, k.open)
	}
	k.open = nil
	k.newline = false
}

func (k *sink) addSpan(span Span, align Align) {
	if k.open == nil {
		k.open = &Paragraph{Align: align}
	} else if k.newline {
		k.open.Spans = append(k.open.Spans, Span{Text: "\n", Style: span.Style})
	}
	k.open.Spans = append(k.open.Spans, span)
	k.newline = false
}

// addText keeps text as it is, but for the template's own indentation. An
// order's line breaks arrive as &#10;, so they are never taken for that.
func (k *sink) addText(t *token, s *scope) {
	isBlank := strings.TrimLeft(t.text, " \t\r\n") == ""
	if isBlank && !s.keepsBlankLines && (strings.Contains(t.text, "\n") || !s.inText && k.open == nil) {
		return
	}
	for rest, more := t.text, true; more; {
		var line string
		if line, rest, more = strings.Cut(rest, "\n"); more {
			line = strings.TrimRight(line, " \t\r")
			rest = strings.TrimLeft(rest, " \t")
		}
		if t.kind == textToken {
			line = plaintext.DecodeEntities(line)
		}
		if s.keepsBlankLines && more {
			k.addWords(line+"\n", s)
			continue
		}
		k.addWords(line, s)
		k.newline = k.newline || more && k.open != nil
	}
}

func (k *sink) addWords(text string, s *scope) {
	if !plaintext.IsASCII(text) {
		text = norm.NFC.String(plaintext.Printable(text))
	}
	for text != "" {
		start, end := len(text), len(text)
		if s.role == Words {
			start, end = k.money.find(text)
		}
		if start > 0 {
			k.addSpan(Span{Text: text[:start], Style: s.style, Role: s.role}, s.align)
		}
		if start < end {
			k.addSpan(Span{Text: text[start:end], Style: s.style, Role: Amount}, s.align)
		}
		text = text[end:]
	}
}

// FromText returns plain text as a document of monospaced lines, with the
// width of the widest.
func FromText(text string, money Money) (document *Document, widest int) {
	k := &sink{money: &money}
	for line := range strings.Lines(text) {
		line = strings.TrimRight(line, " \r\n")
		if k.addWords(line, &scope{style: Plain}); k.open == nil {
			k.add(&Feed{Lines: 1})
		}
		k.endLine()
		widest = max(widest, cells.Width(line))
	}
	return Of(append(k.blocks, &Cut{})...), widest
}
