package mail

import (
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/receiptgen/receiptgen/internal/plaintext"
)

// ReadPage returns an HTML page's title, and what it says as plain text, with a line for each block or row of a table.
func ReadPage(page string) (title, text string, err error) {
	root, err := html.Parse(strings.NewReader(page))
	if err != nil {
		return "", "", err
	}
	for n := range root.Descendants() {
		if n.DataAtom == atom.Title && n.Namespace == "" && n.FirstChild != nil {
			title = plaintext.OneLine(n.FirstChild.Data) // the last, since a template that is only a body has its own after ours
		}
	}
	var out textWriter
	out.node(root, false)
	return title, out.String() + "\n", nil
}

// A gap is the white space between two words. Of several that meet, the widest counts.
type gap uint8

const (
	noGap gap = iota
	wordGap
	lineGap
	paragraphGap
)

var gapTexts = [...]string{wordGap: " ", lineGap: "\n", paragraphGap: "\n\n"}

// gapAround returns what sets an element apart from its neighbours.
func gapAround(element atom.Atom) gap {
	switch element {
	case atom.Div, atom.Tr, atom.Li, atom.Dt, atom.Dd, atom.Br, atom.Caption, atom.Figcaption, atom.Address, atom.Center:
		return lineGap
	case atom.P, atom.Table, atom.Ul, atom.Ol, atom.Dl, atom.Hr, atom.Pre, atom.Blockquote, atom.Figure,
		atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6,
		atom.Header, atom.Footer, atom.Main, atom.Section, atom.Article, atom.Aside:
		return paragraphGap
	}
	return noGap
}

type textWriter struct {
	strings.Builder
	pending gap // written before the next word
}

func (w *textWriter) widen(g gap) { w.pending = max(w.pending, g) }

// write puts the pending gap before a text, unless that is the first.
func (w *textWriter) write(text string) {
	if w.Len() > 0 {
		w.WriteString(gapTexts[w.pending])
	}
	w.pending = noGap
	w.WriteString(text)
}

// declares reports whether an element's own style has a declaration that starts so, such as "display:none".
func declares(n *html.Node, declaration string) bool {
	return strings.Contains(strings.ToLower(strings.Join(strings.Fields(attribute(n, "style")), "")), declaration)
}

func (w *textWriter) node(n *html.Node, keepsLines bool) {
	if n.Type == html.TextNode {
		w.text(n.Data, keepsLines)
		return
	}
	if isUnseen(n) {
		return
	}
	keepsLines = keepsLines || n.DataAtom == atom.Pre || declares(n, "white-space:pre")
	w.widen(gapAround(n.DataAtom))
	if n.DataAtom == atom.Tr {
		w.row(n, keepsLines)
		return
	}
	start := w.Len()
	for child := range n.ChildNodes() {
		w.node(child, keepsLines)
	}
	if n.DataAtom == atom.Img {
		w.text(attribute(n, "alt"), false)
	}
	if address := attribute(n, "href"); strings.HasPrefix(address, "http") && !strings.Contains(w.String()[start:], address) {
		w.text(" <"+address+">", false)
	}
	w.widen(gapAround(n.DataAtom))
}

// row sets its cells side by side, and the further lines of one under them. Where several have more lines, each follows the other.
func (w *textWriter) row(n *html.Node, keepsLines bool) {
	var cells, firstLines, rests []string
	for cell := range n.ChildNodes() {
		var own textWriter
		own.node(cell, keepsLines)
		if own.Len() == 0 {
			continue
		}
		first, rest, hasMore := strings.Cut(own.String(), "\n")
		cells = append(cells, own.String())
		firstLines = append(firstLines, first)
		if hasMore {
			rests = append(rests, "\n"+rest)
		}
	}
	if len(rests) > 1 {
		w.write(strings.Join(cells, "\n\n"))
	} else if len(cells) > 0 {
		w.write(strings.Join(firstLines, "  ") + strings.Join(rests, ""))
	}
	w.widen(lineGap)
}

func isUnseen(n *html.Node) bool {
	isHidden := slices.ContainsFunc(n.Attr, func(a html.Attribute) bool { return a.Key == "hidden" })
	isNoText := slices.Contains([]atom.Atom{atom.Head, atom.Title, atom.Style, atom.Script, atom.Template}, n.DataAtom)
	return isHidden || isNoText || declares(n, "display:none")
}

func attribute(n *html.Node, key string) string {
	for _, a := range n.Attr {
		if a.Key == key {
			return a.Val
		}
	}
	return ""
}

func (w *textWriter) text(text string, keepsLines bool) {
	for _, r := range text {
		switch {
		case r == '\n' && keepsLines:
			w.widen(lineGap)
		case strings.ContainsRune(" \t\r\n\f", r):
			w.widen(wordGap)
		default:
			w.write(string(r))
		}
	}
}
