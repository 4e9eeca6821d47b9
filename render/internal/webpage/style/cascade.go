package style

import (
	_ "embed"
	"encoding/binary"
	"slices"
	"sync"

	"github.com/receiptgen/receiptgen/internal/cache"
	"github.com/receiptgen/receiptgen/internal/css"
)

// The cascade: CSS Cascade 4, §6 and §7.

//go:embed browser.css
var browserCSS string

// quirksCSS is added for a page without a doctype.
const quirksCSS = `table { font-size: medium; font-weight: normal; font-style: normal; font-variant: normal;
	line-height: normal; white-space: normal; text-align: start }
form { margin-bottom: 1em }`

var (
	browserSheet = sync.OnceValue(func() *Sheet { return ParseSheet(browserCSS, "") })
	quirksSheet  = sync.OnceValue(func() *Sheet { return ParseSheet(quirksCSS, "") })
)

// Cascade styles the elements of one page.
type Cascade struct {
	*Environment
	rules      []rule // from the weakest
	browsers   int    // how many of the first are the browser's
	byKey      map[css.Key][]int
	pages      []pageRule
	attributes *cache.Cache[string, *Block]

	known   map[sameness]*Styles
	matched []int
}

// Styles are those of an element and of its pseudo-elements, which are nil where no rule names them.
type Styles struct{ Own, Before, After, Marker *Style }

// sameness is all that styles depend on. The rows of a table are alike in it, and are computed once.
type sameness struct {
	parent               *Style
	rules, hints, inline string
}

// NewCascade takes the page's own sheets, the width for their media queries, and where the template keeps its parsed style attributes.
func NewCascade(env *Environment, sheets []*Sheet, width float64, attributes *cache.Cache[string, *Block]) *Cascade {
	c := &Cascade{Environment: env, attributes: attributes, byKey: map[css.Key][]int{}, known: map[sameness]*Styles{}}
	browser := []*Sheet{browserSheet()}
	if env.IsQuirks {
		browser = append(browser, quirksSheet())
	}
	c.addRules(browser, width)
	c.browsers = len(c.rules)
	c.addRules(sheets, width)
	for i, rule := range c.rules {
		c.byKey[rule.selector.Key] = append(c.byKey[rule.selector.Key], i)
	}
	return c
}

func (c *Cascade) addRules(sheets []*Sheet, width float64) {
	start := len(c.rules)
	for _, sheet := range sheets {
		for _, rule := range sheet.rules {
			if rule.widths.has(width) {
				c.rules = append(c.rules, rule)
			}
		}
		c.pages = append(c.pages, sheet.pages...)
		c.report(sheet.Problems)
		for _, block := range sheet.Blocks {
			c.report(block.Problems)
		}
	}
	slices.SortStableFunc(c.rules[start:], func(a, b rule) int { return a.selector.Specificity - b.selector.Specificity })
}

// report names what an order's data has brought into a style, which the template's own text did not show.
func (c *Cascade) report(problems []Problem) {
	for _, problem := range problems {
		c.leaveOut(problem)
	}
}

func (c *Cascade) blockOf(attribute string) *Block {
	block, _ := c.attributes.Get(attribute, func() (*Block, error) { return ParseBlock(attribute), nil })
	c.report(block.Problems)
	return block
}

// Root returns the styles of the <html> element, whose font is that of the rem.
func (c *Cascade) Root(e *css.Element) *Styles {
	c.rootFontSize = 0
	clear(c.known) // the viewport may have changed
	styles := c.For(e, c.compute(nil, defaults()))
	c.rootFontSize = styles.Own.FontSpec.Size
	return styles
}

// For returns an element's styles.
func (c *Cascade) For(e *css.Element, parent *Style) *Styles {
	c.matched = c.matched[:0]
	for key := range e.Keys() {
		for _, i := range c.byKey[key] {
			if c.rules[i].selector.Matches(e) {
				c.matched = append(c.matched, i)
			}
		}
	}
	slices.Sort(c.matched)
	rules := make([]byte, 0, 32)
	for _, i := range c.matched {
		rules = binary.AppendUvarint(rules, uint64(i))
	}
	key := sameness{parent, string(rules), hintsOf(e, c.IsQuirks), e.Get("style")}
	styles := c.known[key]
	if styles == nil {
		own := c.compute(c.declarations("", c.blockOf(key.hints), c.blockOf(key.inline)), parent)
		styles = &Styles{own, c.pseudo("before", own), c.pseudo("after", own), c.pseudo("marker", own)}
		c.known[key] = styles
	}
	return styles
}

func (c *Cascade) pseudo(name string, parent *Style) *Style {
	declarations := c.declarations(name, new(Block), new(Block))
	if declarations == nil {
		return nil
	}
	return c.compute(declarations, parent)
}

// declarations returns those of the matched rules in the cascade's order. The hints come after the browser's own.
func (c *Cascade) declarations(pseudoElement string, hints, inline *Block) (all []declaration) {
	var blocks []*Block
	browsers := 0
	for _, i := range c.matched {
		if c.rules[i].selector.PseudoElement == pseudoElement {
			blocks = append(blocks, c.rules[i].block)
		}
		if i < c.browsers {
			browsers = len(blocks)
		}
	}
	blocks = append(slices.Insert(blocks, browsers, hints), inline)
	for _, block := range blocks {
		all = append(all, block.normal...)
	}
	for _, block := range blocks {
		all = append(all, block.important...)
	}
	return all
}

// Anonymous returns the style of a box that no element stands for.
func (c *Cascade) Anonymous(parent *Style, display string) *Style {
	key := sameness{parent: parent, rules: "anonymous", hints: display}
	if c.known[key] == nil {
		s := initial(&parent.Inherited)
		s.Display = display
		s.Border = [4]Border{}
		if display == "block" {
			s.UnicodeBidi = parent.UnicodeBidi
		}
		c.known[key] = &Styles{Own: s}
	}
	return c.known[key].Own
}

// Marker returns the style in which a list's marker is set, for that of its item or of its ::marker.
func (c *Cascade) Marker(parent *Style) *Style {
	key := sameness{parent: parent, rules: "marker"}
	if c.known[key] == nil {
		s := *c.Anonymous(parent, "inline-block")
		s.WhiteSpace = "pre"
		s.TextTransform = "none"
		s.TextIndent = Length{}
		s.Decorations = nil
		c.known[key] = &Styles{Own: &s}
	}
	return c.known[key].Own
}
