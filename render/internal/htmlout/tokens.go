package htmlout

import (
	"html"
	"iter"
	"slices"
	"strings"

	"github.com/tdewolff/parse/v2"
	taglexer "github.com/tdewolff/parse/v2/html"
	nethtml "golang.org/x/net/html"
)

// token is a piece of a page as it was written.
type token struct {
	kind nethtml.TokenType
	raw  string
	name string // of a tag; for text, of the element whose start tag stands just before it
	end  int    // in the page
}

// tokensOf yields all of a page, to the byte.
func tokensOf(page string) iter.Seq[token] {
	return func(yield func(token) bool) {
		tokens := nethtml.NewTokenizer(strings.NewReader(page))
		opened, end := "", 0
		for end < len(page) {
			t := token{kind: tokens.Next(), name: opened, end: end + len(tokens.Raw())}
			switch t.kind {
			case nethtml.ErrorToken: // a tag that the page ends in the middle of
				t.end = len(page)
			case nethtml.TextToken:
			default:
				name, _ := tokens.TagName()
				t.name = string(name)
			}
			t.raw = page[end:t.end]
			end = t.end
			opened = ""
			if t.kind == nethtml.StartTagToken {
				opened = t.name
			}
			if !yield(t) {
				return
			}
		}
	}
}

// rewrite returns a page with each token changed.
func rewrite(page string, change func(token) string) string {
	var out strings.Builder
	for t := range tokensOf(page) {
		out.WriteString(change(t))
	}
	return out.String()
}

// findTag returns a page's first tag of a kind and name.
func findTag(page string, kind nethtml.TokenType, name string) (tag token, isFound bool) {
	for t := range tokensOf(page) {
		if t.kind == kind && t.name == name {
			return t, true
		}
	}
	return token{}, false
}

// mentions is a quick test for whether a page needs to be read at all. The words are in lower case.
func mentions(page string, words ...string) bool {
	page = strings.ToLower(page)
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(page, word) })
}

func (t token) opens() bool {
	return t.kind == nethtml.StartTagToken || t.kind == nethtml.SelfClosingTagToken
}

// written returns where in a start tag the value of an attribute stands, with its quotes. Both are 0 where it has none.
func (t token) written(attribute string) (start, end int) {
	const standIn = "<a" // since the lexer takes all of an <svg> as one token
	end = len("<") + len(t.name)
	lexer := taglexer.NewLexer(parse.NewInputString(standIn + t.raw[end:]))
	lexer.Next()
	for kind, text := lexer.Next(); kind == taglexer.AttributeToken; kind, text = lexer.Next() {
		end += len(text)
		if string(lexer.AttrKey()) == attribute && len(lexer.AttrVal()) > 0 {
			return end - len(lexer.AttrVal()), end
		}
	}
	return 0, 0
}

// get returns the value of a start tag's attribute, or "".
func (t token) get(attribute string) string {
	start, end := t.written(attribute)
	value := t.raw[start:end]
	if value != "" && (value[0] == '"' || value[0] == '\'') {
		value = strings.TrimSuffix(value[1:], value[:1])
	}
	return html.UnescapeString(value)
}

// with returns a start tag with another value for an attribute that it has.
func (t token) with(attribute, value string) string {
	start, end := t.written(attribute)
	quote := `"`
	if t.raw[start] == '\'' && !strings.Contains(value, "'") && attribute == "style" {
		quote = "'"
	}
	escaped := strings.NewReplacer("&", "&amp;", quote, html.EscapeString(quote)).Replace(value)
	return t.raw[:start] + quote + escaped + quote + t.raw[end:]
}

// StyleSheets returns the <style> elements of a page's head.
func StyleSheets(head string) (sheets []string) {
	for {
		start, end := strings.Index(head, "<style"), strings.Index(head, "</style>")
		if start < 0 || end < start {
			return sheets
		}
		end += len("</style>")
		sheets = append(sheets, head[start:end])
		head = head[end:]
	}
}
