package webpage

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/render/internal/layout"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

// A template is no page yet, so Check goes by its outline: its tags as they are written, and the names in them.

// placedElement is a start tag.
type placedElement struct {
	*css.Element
	at      stretch
	raw     string
	isInSVG bool
}

// markup notes a file's elements, its names and its style sheets.
func (c *checker) markup(whole stretch) {
	const void = " area base br col embed hr img input link meta source track wbr "
	tokens := html.NewTokenizer(strings.NewReader(strings.ReplaceAll(whole.masked, layout.Masked, " ")))
	open := []*css.Element{{}}
	at := whole
	for kind := tokens.Next(); kind != html.ErrorToken; kind = tokens.Next() {
		raw, token, parent := string(tokens.Raw()), tokens.Token(), open[len(open)-1]
		switch kind {
		case html.TextToken:
			parent.Append(&css.Element{Text: token.Data})
			if parent.Name == "style" {
				c.sheet(at, raw, parent.Get("media"), ".")
			}
		case html.EndTagToken:
			open = closed(open, token.Data)
		case html.StartTagToken, html.SelfClosingTagToken:
			e := c.startTag(&token, parent, at, raw)
			e.isInSVG = slices.ContainsFunc(open, func(outer *css.Element) bool { return outer.Name == "svg" })
			c.elements = append(c.elements, e)
			if kind == html.StartTagToken && !strings.Contains(void, " "+e.Name+" ") && len(open) < limit.HTMLDepth {
				open = append(open, e.Element)
			}
			if e.Name == "noscript" {
				tokens.NextIsNotRawText()
			}
		}
		at = at.from(len(raw))
	}
	c.quoted = append(c.quoted, quotedIn(whole)...)
}

// closed returns the elements that are still open after an end tag.
func closed(open []*css.Element, name string) []*css.Element {
	for i, e := range slices.Backward(open) {
		if e.Name == name && i > 0 {
			return open[:i]
		}
	}
	return open
}

func (c *checker) startTag(token *html.Token, parent *css.Element, at stretch, raw string) placedElement {
	e := &css.Element{Name: token.Data}
	for _, a := range token.Attr {
		e.Attributes = append(e.Attributes, css.Attribute{Name: a.Key, Value: a.Val})
	}
	parent.Append(e)
	if e.Name == "link" && strings.EqualFold(e.Get("rel"), "stylesheet") {
		c.linked(at, e.Get("href"), e.Get("media"), ".")
	}
	return placedElement{Element: e, at: at, raw: raw}
}

// printedElements leaves out those that are hidden in print, with all that is in them.
func (c *checker) printedElements() (printed []placedElement) {
	var rules []style.UsedRule
	names := namesOf(c.elements, c.quoted)
	for _, sheet := range c.sheets {
		for _, rule := range sheet.UseBy(names.has).Rules {
			display, _ := rule.Says("display")
			if display != "" && rule.PseudoElement == "" && (rule.IsForAnyWidth || display != "none") {
				rules = append(rules, rule)
			}
		}
	}
	slices.SortStableFunc(rules, func(a, b style.UsedRule) int { return a.Specificity - b.Specificity })
	isHidden := map[*css.Element]bool{}
	for _, e := range c.elements {
		// One whose tag the template's syntax changes may be shown for some order.
		isHidden[e.Element] = isHidden[e.Parent] || !strings.Contains(e.maskedTag(), layout.Masked) && displayOf(e.Element, rules) == "none"
		if !isHidden[e.Element] {
			printed = append(printed, e)
		}
	}
	return printed
}

func (e placedElement) maskedTag() string { return e.at.masked[e.at.offset:][:len(e.raw)] }

// displayOf returns the strongest that an element is given by its attributes and by some rules, the weakest first.
func displayOf(e *css.Element, rules []style.UsedRule) (display string) {
	if e.Has("hidden") {
		display = "none"
	}
	wasImportant := false
	take := func(block *style.Block) {
		if keyword, isImportant := block.Says("display"); keyword != "" && (isImportant || !wasImportant) {
			display, wasImportant = keyword, isImportant
		}
	}
	for _, rule := range rules {
		if rule.Matches(e) {
			take(rule.Block)
		}
	}
	if inline := e.Get("style"); strings.Contains(inline, "display") {
		take(style.ParseBlock(inline))
	}
	return display
}

// names are all that selectors could know a template's elements by.
type names struct {
	whole map[string]bool
	// starts are those that an order completes, such as .status- of class="status-{{status}}".
	starts []string
}

// namesOf takes some words as classes too, and has the elements that the parser, a barcode or an order's text may add.
func namesOf(elements []placedElement, words []string) *names {
	n := &names{whole: map[string]bool{}}
	for name := range strings.FieldsSeq("html head body tbody tr colgroup span svg bdi br p b strong i em u small") {
		n.whole[name] = true
	}
	for _, word := range words {
		n.whole["."+word] = true
	}
	for _, e := range elements {
		for name := range e.Names() {
			n.whole[name] = true
			if strings.ContainsAny(name[len(name)-1:], "-_") && strings.Contains(e.maskedTag(), name[1:]+layout.Masked) {
				n.starts = append(n.starts, name)
			}
		}
	}
	return n
}

func (n *names) has(name string) bool {
	return n.whole[name] || slices.ContainsFunc(n.starts, func(start string) bool { return strings.HasPrefix(name, start) })
}

// quotedIn returns the words in the strings of a template's own syntax, which it may write as classes.
func quotedIn(file stretch) (words []string) {
	for i := 0; i < min(len(file.masked), len(file.file.Text)); i++ {
		if file.masked[i:i+1] == layout.Masked && file.file.Text[i] == '"' {
			quoted, _, _ := strings.Cut(file.file.Text[i+1:], `"`)
			words = append(words, strings.Fields(quoted)...)
			i += len(quoted) + 1
		}
	}
	return words
}
