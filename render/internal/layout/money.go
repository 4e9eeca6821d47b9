package layout

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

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
		start = from + i
		end = from + i + len(m.Symbol)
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
