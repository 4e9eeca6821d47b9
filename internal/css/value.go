// Package css reads the syntax of style sheets, their selectors and their common
// values, for HTML templates and for SVG pictures. It knows no property.
package css

import (
	"math"
	"strconv"
	"strings"

	"github.com/tdewolff/parse/v2"
	lexer "github.com/tdewolff/parse/v2/css"
)

// Value is a component value: a token, or a function or block with what it holds.
type Value struct {
	Kind       Kind
	AfterSpace bool
	// Text is a name, a string's or an address's content, a unit, a sign, or a block's opening bracket.
	Text   string
	Number float64
	Values []Value
	// Source is the whole as it was written, from Offset on.
	Source string
	Offset int
}

// Kind is the kind of a Value.
type Kind uint8

// The kinds. A Dimension's Text is "%" for a percentage, and "" for a plain number.
const (
	Sign Kind = iota
	Name
	AtKeyword
	Hash
	String
	URL
	Dimension
	Function
	Block
)

// Keyword returns a name in lower case, and "" for anything else.
func (v *Value) Keyword() string {
	if v.Kind != Name {
		return ""
	}
	return strings.ToLower(v.Text)
}

// IsSign reports whether the value is that sign.
func (v *Value) IsSign(sign string) bool { return v.Kind == Sign && v.Text == sign }

// IsNumber reports whether the value is a number without a unit.
func (v *Value) IsNumber() bool { return v.Kind == Dimension && v.Text == "" }

// IsBlock reports whether the value is a block that opens with that bracket.
func (v *Value) IsBlock(bracket string) bool { return v.Kind == Block && v.Text == bracket }

// Keyword returns the one name that values consist of, or "".
func Keyword(values []Value) string {
	if len(values) != 1 {
		return ""
	}
	return values[0].Keyword()
}

// Split cuts values at each sign, such as a comma.
func Split(values []Value, sign string) (parts [][]Value) {
	start := 0
	for i := range values {
		if values[i].IsSign(sign) {
			parts = append(parts, values[start:i])
			start = i + 1
		}
	}
	return append(parts, values[start:])
}

// Source returns values as they were written, but for their spacing.
func Source(values []Value) string {
	var out strings.Builder
	for i := range values {
		if i > 0 && values[i].AfterSpace {
			out.WriteByte(' ')
		}
		out.WriteString(values[i].Source)
	}
	return out.String()
}

// Parse reads any text. As in a browser, what is left open ends with the text.
func Parse(text string) []Value {
	r := &reader{text: text, tokens: lexer.NewLexer(parse.NewInputString(text))}
	return r.values("", 0)
}

type reader struct {
	text   string
	tokens *lexer.Lexer
	offset int
}

// values reads up to a closing bracket.
func (r *reader) values(closing string, depth int) (values []Value) {
	const deepest = 32
	afterSpace := false
	for {
		kind, data := r.tokens.Next()
		start := r.offset
		r.offset = min(r.offset+len(data), len(r.text))
		source := r.text[start:r.offset]
		switch {
		case kind == lexer.ErrorToken || source == closing:
			return values
		case kind == lexer.WhitespaceToken || kind == lexer.CDOToken || kind == lexer.CDCToken:
			afterSpace = true
		case kind != lexer.CommentToken:
			v := valueOf(kind, source)
			v.AfterSpace = afterSpace
			v.Offset = start
			if (v.Kind == Function || v.Kind == Block) && depth < deepest {
				v.Values = r.values(closingBracket(source), depth+1)
			}
			v.Source = r.text[start:r.offset]
			values = append(values, v)
			afterSpace = false
		}
	}
}

func closingBracket(opening string) string {
	switch opening {
	case "{":
		return "}"
	case "[":
		return "]"
	}
	return ")"
}

func valueOf(kind lexer.TokenType, source string) Value {
	switch kind {
	case lexer.IdentToken, lexer.CustomPropertyNameToken:
		return Value{Kind: Name, Text: unescape(source)}
	case lexer.AtKeywordToken:
		return Value{Kind: AtKeyword, Text: strings.ToLower(source[1:])}
	case lexer.HashToken:
		return Value{Kind: Hash, Text: unescape(source[1:])}
	case lexer.StringToken:
		return Value{Kind: String, Text: unquote(source)}
	case lexer.URLToken:
		_, address, _ := strings.Cut(strings.TrimSuffix(source, ")"), "(")
		return Value{Kind: URL, Text: unquote(strings.TrimSpace(address))}
	case lexer.NumberToken, lexer.PercentageToken, lexer.DimensionToken:
		end := parse.Number([]byte(source))
		number, _ := strconv.ParseFloat(source[:end], 64) // one that is too large is infinite
		return Value{Kind: Dimension, Number: Bounded(number), Text: strings.ToLower(source[end:])}
	case lexer.FunctionToken:
		return Value{Kind: Function, Text: strings.ToLower(strings.TrimSuffix(source, "("))}
	case lexer.LeftBraceToken, lexer.LeftBracketToken, lexer.LeftParenthesisToken:
		return Value{Kind: Block, Text: source}
	}
	return Value{Kind: Sign, Text: source}
}

// Bounded keeps a number finite, and small enough to add to others.
func Bounded(number float64) float64 {
	const largest = 1 << 24
	if math.IsNaN(number) {
		return 0
	}
	return min(max(number, -largest), largest)
}

func unquote(text string) string {
	if text != "" && (text[0] == '"' || text[0] == '\'') {
		text = strings.TrimSuffix(text[1:], text[:1])
	}
	return unescape(text)
}

func unescape(text string) string {
	if !strings.Contains(text, `\`) {
		return text
	}
	var out strings.Builder
	for {
		before, rest, found := strings.Cut(text, `\`)
		out.WriteString(before)
		if !found || rest == "" {
			return out.String()
		}
		digits := min(len(rest)-len(strings.TrimLeft(rest, "0123456789abcdefABCDEF")), 6)
		if code, err := strconv.ParseInt(rest[:digits], 16, 32); err == nil {
			out.WriteRune(rune(code))
			text = strings.TrimPrefix(rest[digits:], " ")
			continue
		}
		out.WriteString(strings.Trim(rest[:1], "\n"))
		text = rest[1:]
	}
}
