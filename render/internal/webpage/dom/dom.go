// Package dom parses a page into the elements that selectors match.
package dom

import (
	"fmt"
	"strings"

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
}

var errTooDeep = fmt.Errorf("the page is over the limit of %d levels of elements", limit.HTMLDepth)

// Parse reads any text as a browser would.
func Parse(text string) (*Document, error) {
	if len(text) > limit.HTMLBoxes && strings.Count(text, "<") > 2*limit.HTMLBoxes {
		return nil, fmt.Errorf("the page is over the limit of %d boxes", limit.HTMLBoxes)
	}
	tree, err := html.ParseWithOptions(strings.NewReader(text), html.ParseOptionEnableScripting(false))
	if err != nil { // the parser's only complaint
		return nil, errTooDeep
	}
	d := &Document{Mode: modeOf(tree)}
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
	switch e.Name {
	case "style":
		d.Sheets = append(d.Sheets, StyleElement{e.Content(), e.Get("media")})
	case "title":
		d.Title = strings.Join(strings.Fields(e.Content()), " ")
	}
}

// NotLaidOut returns how to name an element that a browser draws in a way of its own, and "" for any other.
// One that HTML does not know is inline, as in a browser.
func NotLaidOut(e *css.Element) string {
	const special = " audio video canvas iframe frameset embed object picture select meter progress fieldset legend details summary " +
		"dialog marquee bdo ruby rt math listing plaintext xmp dir "
	const textInputs = "  text hidden button submit reset email tel url search number "
	if kind := strings.ToLower(e.Get("type")); e.Name == "input" && !strings.Contains(textInputs, " "+kind+" ") {
		return fmt.Sprintf("the element <input type=%.40q>", kind)
	}
	if strings.Contains(special, " "+e.Name+" ") {
		return "the element <" + e.Name + ">"
	}
	return ""
}
