package layout

import (
	"strings"
	"unicode"
	"unicode/utf8"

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
		k.blocks = append(k.blocks, k.open)
	}
	k.open, k.newline = nil, false
}

func (k *sink) addSpan(span Span, align Align) {
	if k.open == nil {
		k.open = &Paragraph{Align: align}
	} else if k.newline {
		k.open.Spans = append(k.open.Spans, Span{Text: "\n", Style: span.Style})
	}
	k.open.Spans, k.newline = append(k.open.Spans, span), false
}

// addText keeps text as it is, but for the template's own indentation. An
// order's line breaks arrive as &#10;, so they are never taken for that.
func (k *sink) addText(t *token, s *scope) {
	isBlank := strings.TrimLeft(t.text, " \t\r\n") == ""
	if isBlank && (strings.Contains(t.text, "\n") || !s.inText && k.open == nil) {
		return
	}
	for rest, more := t.text, true; more; {
		var line string
		if line, rest, more = strings.Cut(rest, "\n"); more {
			line, rest = strings.TrimRight(line, " \t\r"), strings.TrimLeft(rest, " \t")
		}
		if t.kind == textToken {
			line = plaintext.DecodeEntities(line)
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
	return &Document{Blocks: append(k.blocks, &Cut{})}, widest
}

// Money is how the shop writes amounts. Knowing that lets the parser keep an
// amount whole in any template, without the template marking it.
type Money struct {
	Symbol            string
	SymbolLast        bool
	ThousandSeparator string
	DecimalSeparator  string
}

// find returns the bounds of the first amount in text, or its length twice.
func (m *Money) find(text string) (start, end int) {
	for from := 0; m.Symbol != ""; {
		i := strings.Index(text[from:], m.Symbol)
		if i < 0 {
			break
		}
		start, end = from+i, from+i+len(m.Symbol)
		from = end
		if m.SymbolLast {
			start = m.numberBefore(text, start)
		} else {
			end = m.numberAfter(text, end)
		}
		before, _ := utf8.DecodeLastRuneInString(text[:start])
		after, _ := utf8.DecodeRuneInString(text[end:])
		if end-start == len(m.Symbol) || m.SymbolLast && unicode.Is(unicode.Latin, after) || !m.SymbolLast && unicode.Is(unicode.Latin, before) {
			continue // a word that happens to hold the symbol
		}
		if before == '-' || before == '+' {
			start--
		}
		return start, end
	}
	return len(text), len(text)
}

func isDigit(text string, i int) bool {
	return i >= 0 && i < len(text) && text[i] >= '0' && text[i] <= '9'
}

func (m *Money) numberAfter(text string, symbolEnd int) int {
	end := len(text) - len(strings.TrimPrefix(text[symbolEnd:], " "))
	if !isDigit(text, end) {
		return symbolEnd
	}
	for isDigit(text, end) {
		end++
		if gap := len(m.DecimalSeparator); strings.HasPrefix(text[end:], m.DecimalSeparator) && isDigit(text, end+gap) {
			end += gap
		} else if gap := len(m.ThousandSeparator); strings.HasPrefix(text[end:], m.ThousandSeparator) && isGroup(text, end+gap) {
			end += gap
		}
	}
	return end
}

func (m *Money) numberBefore(text string, symbolStart int) int {
	start := len(strings.TrimSuffix(text[:symbolStart], " "))
	if !isDigit(text, start-1) {
		return symbolStart
	}
	for isDigit(text, start-1) {
		start--
		if gap := len(m.DecimalSeparator); strings.HasSuffix(text[:start], m.DecimalSeparator) && isDigit(text, start-gap-1) {
			start -= gap
		} else if gap := len(m.ThousandSeparator); strings.HasSuffix(text[:start], m.ThousandSeparator) && isDigit(text, start-gap-1) && isGroup(text, start) {
			start -= gap
		}
	}
	return start
}

func isGroup(text string, i int) bool {
	return isDigit(text, i) && isDigit(text, i+1) && isDigit(text, i+2) && !isDigit(text, i+3)
}
