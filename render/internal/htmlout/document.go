// Package htmlout writes a layout as one self-contained HTML file, and finishes
// the HTML of free-form templates.
package htmlout

import (
	_ "embed"
	"fmt"
	"html"
	"strings"

	nethtml "golang.org/x/net/html"

	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/render/internal/fonts"
	"github.com/receiptgen/receiptgen/render/internal/layout"
)

//go:embed style.css
var style string

// policy forbids scripts, as WCPOS's sanitiser does.
const policy = `<meta http-equiv="Content-Security-Policy" content="script-src 'none'; object-src 'none'; base-uri 'none'">` + "\n"

// Foot ends what Head began.
const Foot = "</body>\n</html>\n"

// Page is what a file's head says.
type Page struct {
	Title, Language string
	// Font is a theme's, if it has one.
	Font       *fonts.Family
	FontFamily string
	// Letterhead is a data: URI, or "".
	Letterhead string
}

// Head begins a file for a layout on that paper.
func (p *Page) Head(paper layout.Paper) string {
	css := style + pageRule(paper)
	if p.Font != nil {
		css += "article:not(.mono){font-family:" + p.FontFamily + ",system-ui,sans-serif}\n"
	}
	if p.Letterhead != "" && paper.IsPage() && !strings.ContainsAny(p.Letterhead, "\"<\\\n") {
		css += `.sheet{background:#fff url("` + p.Letterhead + `") top/100% auto no-repeat}` + "\n"
	}
	return p.head("<style>\n" + css + "</style>\n")
}

func (p *Page) head(more string) string {
	return "<!DOCTYPE html>\n<html lang=\"" + html.EscapeString(p.Language) + "\">\n<head>\n<meta charset=\"utf-8\">\n" +
		`<meta name="viewport" content="width=device-width, initial-scale=1">` + "\n" + policy +
		"<title>" + html.EscapeString(p.Title) + "</title>\n" + more + "</head>\n<body>\n"
}

func pageRule(paper layout.Paper) string {
	size, margin := "", "4mm"
	switch {
	case paper.Name == "a4" || paper.Name == "letter":
		size = "size:" + paper.Name + ";"
		margin = "17mm"
	case paper.IsPage():
		size = fmt.Sprintf("size:%gmm %gmm;", paper.Width, paper.Height)
		margin = fmt.Sprintf("%.0fmm", min(paper.Width/13, paper.Height/13, 17))
	}
	if paper.Margin != nil {
		margin = fmt.Sprintf("%gmm %gmm", paper.Margin.Vertical, paper.Margin.Horizontal)
	}
	return "@page{" + size + "margin:" + margin + "}\n"
}

// Split parts a free-form page from its body, so that receipts can share one
// file. A fragment gets the head of a plain page.
func (p *Page) Split(page string) (head, body, foot string) {
	var opening token
	hasBody := mentions(page, "<body")
	if hasBody {
		opening, hasBody = findTag(page, nethtml.StartTagToken, "body")
	}
	if !hasBody {
		page, _ = plaintext.DeclareUTF8(page)
		return p.head(""), page, Foot
	}
	body = page[opening.end:]
	if closing, isClosed := findTag(body, nethtml.EndTagToken, "body"); isClosed {
		start := closing.end - len(closing.raw)
		body, foot = body[:start], body[start:]
	}
	head, wasDeclared := plaintext.DeclareUTF8(page[:opening.end])
	if !wasDeclared && !plaintext.IsASCII(strings.Join(strings.Fields(page), "")) {
		head = insertIntoHead(head, `<meta charset="utf-8">`)
	}
	return head, body, foot
}

// insertIntoHead puts an element first in a page's head, or before its body where it has none.
func insertIntoHead(head, element string) string {
	at := strings.LastIndexByte(head, '<')
	if opening, hasHead := findTag(head, nethtml.StartTagToken, "head"); hasHead {
		at = opening.end
	}
	return head[:at] + element + head[at:]
}

// PageBreak goes between two receipts of a free-form template.
const PageBreak = "<div style=\"break-before:page\"></div>\n"
