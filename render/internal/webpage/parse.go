package webpage

import (
	"fmt"
	"strings"

	"golang.org/x/net/html"

	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/render/internal/webpage/arrange"
)

// document is a parsed page.
type document struct {
	root   *css.Element
	mode   arrange.Mode
	title  string
	styles []sheetSource
	warn   func(message string)
}

var errTooDeep = fmt.Errorf("the page is over the limit of %d levels of elements", limit.HTMLDepth)

func parse(text string, warn func(string)) (*document, error) {
	if len(text) > limit.HTMLBoxes && strings.Count(text, "<") > 2*limit.HTMLBoxes {
		return nil, fmt.Errorf("the page is over the limit of %d boxes", limit.HTMLBoxes)
	}
	tree, err := html.ParseWithOptions(strings.NewReader(text), html.ParseOptionEnableScripting(false))
	if err != nil { // the parser's only complaint
		return nil, errTooDeep
	}
	d := &document{mode: modeOf(tree), warn: warn}
	top := new(css.Element)
	if err := d.convert(tree, top, 0); err != nil {
		return nil, err
	}
	d.root = top.Children[0]
	return d, nil
}

// modeOf knows the doctypes that are still written.
func modeOf(tree *html.Node) arrange.Mode {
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
			return arrange.LimitedQuirks
		case isLoose || strings.Contains(public, "html 3"):
			return arrange.Quirks
		}
		return arrange.Standards
	}
	return arrange.Quirks
}

func (d *document) convert(node *html.Node, parent *css.Element, depth int) error {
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

func (d *document) note(e *css.Element) {
	switch {
	case e.Name == "style":
		d.styles = append(d.styles, sheetSource{e.Content(), e.Get("media")})
	case e.Name == "title":
		d.title = strings.Join(strings.Fields(e.Content()), " ")
	case !knownElements()[e.Name]: // which the template's own text did not show
		d.warn(fmt.Sprintf("the element <%.40s> is not laid out; only its text is shown", e.Name))
	}
}
