package htmlout

import (
	"strings"

	nethtml "golang.org/x/net/html"
)

// token is a piece of a page as it was written.
type token struct {
	kind nethtml.TokenType
	raw  string
	name string // of a tag; for text, of the element whose start tag stands just before it
}

// rewrite returns a page with each token changed. What change leaves alone stays to the byte.
func rewrite(page string, change func(token) string) string {
	var out strings.Builder
	tokens := nethtml.NewTokenizer(strings.NewReader(page))
	opened := ""
	for kind := tokens.Next(); kind != nethtml.ErrorToken; kind = tokens.Next() {
		t := token{kind: kind, raw: string(tokens.Raw()), name: opened}
		if kind != nethtml.TextToken {
			name, _ := tokens.TagName()
			t.name = string(name)
		}
		opened = ""
		if kind == nethtml.StartTagToken {
			opened = t.name
		}
		out.WriteString(change(t))
	}
	out.Write(tokens.Raw()) // a tag that the page ends in the middle of
	return out.String()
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
