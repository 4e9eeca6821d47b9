// Package dom parses a page into the elements that selectors match.
package dom

import (
	"fmt"
	"strings"
	"sync"

	"golang.org/x/net/html"

	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/internal/limit"
)

// Mode is how far a page's doctype asks for the habits of old browsers.
type Mode uint8

// The modes.
const (
	Standards Mode = iota
	LimitedQuirks
	Quirks
)

// StyleElement is the text of a <style>, with the media that it is for.
type StyleElement struct{ Text, Media string }

// Document is a parsed page.
type Document struct {
	Root   *css.Element
	Mode   Mode
	Title  string
	Sheets []StyleElement
	warn   func(message string)
}

var errTooDeep = fmt.Errorf("the page is over the limit of %d levels of elements", limit.HTMLDepth)

// Parse reads any text as a browser would. It warns of elements that are not laid out.
func Parse(text string, warn func(string)) (*Document, error) {
	if len(text) > limit.HTMLBoxes && strings.Count(text, "<") > 2*limit.HTMLBoxes {
		return nil, fmt.Errorf("the page is over the limit of %d boxes", limit.HTMLBoxes)
	}
	tree, err := html.ParseWithOptions(strings.NewReader(text), html.ParseOptionEnableScripting(false))
	if err != nil { // the parser's only complaint
		return nil, errTooDeep
	}
	d := &Document{Mode: modeOf(tree), warn: warn}
	top := new(css.Element)
	if err := d.convert(tree, top, 0); err != nil {
		return nil, err
	}
	d.Root = top.Children[0]
	return d, nil
}

// modeOf knows the doctypes that are still written.
func modeOf(tree *html.Node) Mode {
	for node := range tree.ChildNodes() {
		if node.Type != html.DoctypeNode {
			continue
		}
		public := ""
		if len(node.Attr) > 0 {
			public = strings.ToLower(node.Attr[0].Val)
		}
		isLoose := strings.Contains(public, "transitional") || strings.Contains(public, "frameset")
		switch {
		case isLoose && (strings.Contains(public, "xhtml") || strings.Contains(public, "4.01") && len(node.Attr) > 1):
			return LimitedQuirks
		case isLoose || strings.Contains(public, "html 3"):
			return Quirks
		}
		return Standards
	}
	return Quirks
}

func (d *Document) convert(node *html.Node, parent *css.Element, depth int) error {
	if depth > limit.HTMLDepth {
		return errTooDeep
	}
	for child := range node.ChildNodes() {
		if child.Type == html.TextNode {
			parent.Append(&css.Element{Text: child.Data})
		}
		if child.Type != html.ElementNode || child.Data == "template" {
			continue
		}
		e := &css.Element{Name: strings.ToLower(child.Data), Attributes: make([]css.Attribute, len(child.Attr))}
		for i, attribute := range child.Attr {
			e.Attributes[i] = css.Attribute{Name: strings.ToLower(attribute.Key), Value: attribute.Val}
		}
		parent.Append(e)
		if err := d.convert(child, e, depth+1); err != nil {
			return err
		}
		if child.Namespace == "" {
			d.note(e)
		}
	}
	return nil
}

func (d *Document) note(e *css.Element) {
	switch {
	case e.Name == "style":
		d.Sheets = append(d.Sheets, StyleElement{e.Content(), e.Get("media")})
	case e.Name == "title":
		d.Title = strings.Join(strings.Fields(e.Content()), " ")
	case !IsKnown(e.Name): // which the template's own text did not show
		d.warn(fmt.Sprintf("the element <%.40s> is not laid out; only its text is shown", e.Name))
	}
}

// IsKnown reports whether an element is laid out.
func IsKnown(name string) bool { return knownElements()[name] }

var knownElements = sync.OnceValue(func() map[string]bool {
	known := map[string]bool{}
	for name := range strings.FieldsSeq(`html head title meta link base style script noscript template body
		div p address article aside footer header hgroup main nav search section blockquote figure figcaption center hr form
		h1 h2 h3 h4 h5 h6 ul ol menu li dl dt dd pre table caption colgroup col thead tbody tfoot tr td th
		span a b strong i em cite var dfn u ins s strike del code kbd samp tt nobr big small sub sup mark q bdi
		abbr time data label output font br wbr img svg barcode qrcode`) {
		known[name] = true
	}
	return known
})
