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
	isFirst bool // it is for the first page alone
	size    Page
	block   *Block
	boxes   map[string]*Block
}

// MarginBoxes are the names of those that are laid out.
var MarginBoxes = []string{"top-left", "top-center", "top-right", "bottom-left", "bottom-center", "bottom-right"}

func (s *Sheet) addPageRule(r *css.Rule) bool {
	declarations, nested := css.Declarations(r.Block)
	p := pageRule{isFirst: strings.EqualFold(css.Source(r.Prelude), ":first"), boxes: map[string]*Block{}}
	var others []css.Declaration
	for _, d := range declarations {
		switch {
		case d.Property == "size" && !p.isFirst && p.size.readSize(d.Values):
		case p.takes(d.Property):
			others = append(others, d)
		case len(d.Values) > 0:
			s.Problems = append(s.Problems, problemOf(&d))
		}
	}
	p.block = newBlock(others, nil)
	s.Blocks = append(s.Blocks, p.block)
	for _, box := range nested {
		if !slices.Contains(MarginBoxes, box.At) {
			s.Problems = append(s.Problems, ruleProblem(&box, "the rule"))
		}
		p.boxes[box.At] = s.addBlock(box.Block)
	}
	s.pages = append(s.pages, p)
	return len(r.Prelude) == 0 || p.isFirst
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

// Pages returns what the cascade's sheets say of the first page and of the others. Their text inherits from root.
func (c *Cascade) Pages(root *Style) (first, others Page) {
	var forAll, forFirst []pageRule
	for _, rule := range c.pages {
		if rule.isFirst {
			forFirst = append(forFirst, rule)
		} else {
			forAll = append(forAll, rule)
		}
	}
	others = c.page(forAll, root)
	if forFirst == nil {
		return others, others
	}
	return c.page(slices.Concat(forAll, forFirst), root), others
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
