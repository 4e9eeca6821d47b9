package style

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/internal/shape"
)

// @page: CSS Paged Media 3, §4 to §7.

// Page is what @page rules say.
type Page struct {
	// Size is in pixels, or zero where the paper's holds.
	Size shape.Point
	// Orientation is portrait, landscape or "".
	Orientation string
	// Margin is auto where the usual one holds.
	Margin [4]Length
	// MarginBoxes have the styles of @top-left and the like, by that name.
	MarginBoxes map[string]*Style
}

type pageRule struct {
	name    string // of the pages that it is for, or ""
	isFirst bool   // it is for the first page alone
	size    Page
	block   *Block
	boxes   map[string]*Block
}

// MarginBoxes are the names of those that are laid out.
var MarginBoxes = []string{"top-left", "top-center", "top-right", "bottom-left", "bottom-center", "bottom-right"}

func (s *Sheet) addPageRule(r *css.Rule) bool {
	declarations, nested := css.Declarations(r.Block)
	p := pageRule{isFirst: strings.EqualFold(css.Source(r.Prelude), ":first"), boxes: map[string]*Block{}}
	p.name = css.Keyword(r.Prelude)
	var others []css.Declaration
	for _, d := range declarations {
		switch {
		case d.Property == "size" && !p.isFirst && p.size.readSize(d.Values):
		case p.takes(d.Property):
			others = append(others, d)
		case !isHarmless(&d, d.Values) && !isPlainPaper(&d):
			s.Problems = append(s.Problems, problemOf(&d))
		}
	}
	p.block = s.addPageBlock(others)
	for _, box := range nested {
		if !slices.Contains(MarginBoxes, box.At) {
			s.Problems = append(s.Problems, ruleProblem(&box, "the rule"))
		}
		inBox, _ := css.Declarations(box.Block)
		p.boxes[box.At] = s.addPageBlock(inBox)
	}
	s.pages = append(s.pages, p)
	return len(r.Prelude) == 0 || p.isFirst || p.name != ""
}

// isPlainPaper reports whether a declaration of a page says only what holds anyway.
func isPlainPaper(d *css.Declaration) bool {
	return isAmong("padding:0 border:0 border:none background:white background:#fff background-color:white background-color:#fff", d.Property+":"+css.Source(d.Values))
}

func pageName(_ *context, v *css.Value) (string, bool) {
	if v.Keyword() == "auto" {
		return "", true
	}
	return v.Keyword(), v.Kind == css.Name
}

// HoldsAll reports whether nothing but blank text stands beside an element, or beside one around it.
// Only such an element can have a named page, since all pages are alike.
func HoldsAll(e *css.Element) bool {
	for ; e.Parent != nil; e = e.Parent {
		if slices.ContainsFunc(e.Parent.Children, func(other *css.Element) bool { return other != e && isContent(other) }) {
			return false
		}
	}
	return true
}

func isContent(e *css.Element) bool {
	return strings.TrimSpace(e.Text) != "" || e.Name != "" && !isAmong("head style link meta title script", e.Name)
}

// pageNameOf returns the name of the page that holds all of a document, or "".
func (c *Cascade) pageNameOf(e *css.Element, s *Style) (name string) {
	for {
		name = cmp.Or(s.Page, name)
		i := slices.IndexFunc(e.Children, isContent)
		if i < 0 || e.Children[i].Name == "" || !HoldsAll(e.Children[i]) {
			return name
		}
		e = e.Children[i]
		s = c.For(e, s).Own
	}
}

// takes reports whether a property is laid out. The first page must be as wide as the others.
func (p *pageRule) takes(property string) bool {
	isMargin := strings.HasPrefix(property, "margin")
	if p.isFirst {
		isMargin = property == "margin-top" || property == "margin-bottom"
	}
	return isMargin || strings.HasPrefix(property, "font") || property == "color"
}

// paperSizes are in millimetres.
var paperSizes = map[string]shape.Point{
	"a3": {X: 297, Y: 420}, "a4": {X: 210, Y: 297}, "a5": {X: 148, Y: 210}, "b4": {X: 250, Y: 353}, "b5": {X: 176, Y: 250},
	"letter": {X: 215.9, Y: 279.4}, "legal": {X: 215.9, Y: 355.6}, "ledger": {X: 279.4, Y: 431.8},
}

// Millimetre is in pixels.
const Millimetre = 96 / 25.4

// readSize passes over "80mm auto", which many write for a roll, as Chromium does.
func (p *Page) readSize(values []css.Value) bool {
	if slices.ContainsFunc(values, func(v css.Value) bool { return v.Keyword() == "auto" }) {
		return true
	}
	for i := range values {
		length, isLength := css.Units(nil).Length(&values[i])
		switch name := values[i].Keyword(); {
		case isAmong("portrait landscape", name):
			p.Orientation = name
		case paperSizes[name].X > 0:
			p.Size = paperSizes[name].Times(Millimetre)
		case isLength && length.Pixels > 0:
			p.Size = shape.Point{X: cmp.Or(p.Size.X, length.Pixels), Y: length.Pixels}
		default:
			return false
		}
	}
	return true
}

// Pages returns what the cascade's sheets say of a document's first page and of the others (§4.4).
func (c *Cascade) Pages(html *css.Element) (first, others Page) {
	root := *c.Root(html).Own
	c.PageName = c.pageNameOf(html, &root)
	root.Zoom = 1 // the paper's lengths stay
	var forAll, forFirst, named []pageRule
	for _, rule := range c.pages {
		switch {
		case rule.isFirst:
			forFirst = append(forFirst, rule)
		case rule.name == "":
			forAll = append(forAll, rule)
		case rule.name == c.PageName:
			named = append(named, rule)
		}
	}
	return c.page(slices.Concat(forAll, forFirst, named), &root), c.page(slices.Concat(forAll, named), &root)
}

func (c *Cascade) page(rules []pageRule, root *Style) Page {
	var p Page
	declarations := slices.Clone(autoMargins().normal)
	boxes := map[string][]declaration{}
	for _, rule := range rules {
		if rule.size.Size.X > 0 || rule.size.Orientation != "" {
			p = rule.size
		}
		declarations = append(declarations, rule.block.all()...)
		for name, block := range rule.boxes {
			boxes[name] = append(boxes[name], block.all()...)
		}
	}
	s := c.compute(declarations, root)
	p.Margin = s.Margin
	p.MarginBoxes = map[string]*Style{}
	for name, own := range boxes {
		_, side, _ := strings.Cut(name, "-")
		p.MarginBoxes[name] = c.compute(slices.Concat(c.blockOf("display:block;text-align:"+side).normal, own), s)
	}
	return p
}

var autoMargins = sync.OnceValue(func() *Block { return ParseBlock("margin:auto") })
