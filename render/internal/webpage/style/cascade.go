package style

import (
	"cmp"
	_ "embed"
	"encoding/binary"
	"maps"
	"slices"
	"strings"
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
	// PageName is that of the document's @page rule, once Pages has found it.
	PageName string

	rules      []rankedRule // from the weakest
	browsers   int          // how many of the first are the browser's
	byKey      map[css.Key][]int
	pages      []pageRule
	attributes *cache.Cache[string, *Block]

	known   map[sameness]*Styles
	matched []int
}

// rankedRule has the place of its layer among all, from the weakest.
type rankedRule struct {
	*rule
	rank int
}

// Styles are those of an element and of its pseudo-elements, which are nil where no rule names them.
type Styles struct{ Own, Before, After, Marker *Style }

// sameness is all that styles depend on. The rows of a table are alike in it, and are computed once.
type sameness struct {
	parent               *Style
	rules, hints, inline string
}

// NewCascade takes the page's <html> and its own sheets, the width for their media queries, and where the template keeps its parsed style attributes.
func NewCascade(env *Environment, html *css.Element, sheets []*Sheet, width float64, attributes *cache.Cache[string, *Block]) *Cascade {
	c := &Cascade{Environment: env, attributes: attributes, byKey: map[css.Key][]int{}, known: map[sameness]*Styles{}}
	c.registered = registrations{}
	names := map[string]bool{}
	for e := range html.All() {
		if e.Name != "" {
			for name := range e.Names() {
				names[name] = true
			}
		}
	}
	has := func(name string) bool { return names[name] }
	browser := []*Sheet{browserSheet()}
	if env.IsQuirks {
		browser = append(browser, quirksSheet())
	}
	c.addRules(browser, has, width)
	c.browsers = len(c.rules)
	c.addRules(sheets, has, width)
	for i, rule := range c.rules {
		c.byKey[rule.selector.Key] = append(c.byKey[rule.selector.Key], i)
	}
	return c
}

// Selectors returns how many of the page's own can match.
func (c *Cascade) Selectors() int { return len(c.rules) - c.browsers }

func (c *Cascade) addRules(sheets []*Sheet, has Has, width float64) {
	start, ranks := len(c.rules), layerRanks(sheets)
	for _, sheet := range sheets {
		for i := range sheet.rules {
			switch r := &sheet.rules[i]; {
			case !r.widths.has(width) || !has.all(r.selector.Needs):
			case r.unknown == nil:
				c.rules = append(c.rules, rankedRule{r, ranks[r.layer]})
			case !r.block().isEmpty():
				c.report([]Problem{*r.unknown})
			}
		}
		c.pages = append(c.pages, sheet.pages...)
		maps.Copy(c.registered, sheet.registered)
		c.report(sheet.Problems)
		for _, block := range sheet.pageBlocks {
			c.report(block.Problems)
		}
	}
	slices.SortStableFunc(c.rules[start:], func(a, b rankedRule) int {
		return cmp.Or(a.rank-b.rank, a.selector.Specificity-b.selector.Specificity)
	})
}

// layerRanks orders layers as they are first named, each after those within it. What is in none is last (CSS Cascade 5, §6.4.3).
func layerRanks(sheets []*Sheet) map[string]int {
	within := map[string][]string{}
	isNamed := map[string]bool{"": true}
	for _, sheet := range sheets {
		for _, name := range sheet.layers {
			for !isNamed[name] {
				isNamed[name] = true
				outer := name[:strings.LastIndexByte(name, '.')]
				within[outer] = append(within[outer], name)
				name = outer
			}
		}
	}
	ranks := map[string]int{}
	var rank func(name string)
	rank = func(name string) {
		for _, inner := range within[name] {
			rank(inner)
		}
		ranks[name] = len(ranks)
	}
	rank("")
	return ranks
}

func (c *Cascade) blockOf(attribute string) *Block {
	block, _ := c.attributes.Get(attribute, func() (*Block, error) { return ParseBlock(attribute), nil })
	return block
}

// Root returns the styles of the <html> element, whose font is that of the rem.
func (c *Cascade) Root(e *css.Element) *Styles {
	c.rootFontSize = 0
	clear(c.known) // the viewport may have changed
	outside := c.compute(nil, defaults())
	outside.variables = Variables{}
	for name := range c.registered {
		c.registered.reset(outside.variables, name)
	}
	styles := c.For(e, outside)
	c.rootFontSize = styles.Own.FontSpec.Size / styles.Own.Zoom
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
		inline := c.blockOf(key.inline)
		own := c.compute(c.declarations("", c.blockOf(key.hints), inline), parent)
		styles = &Styles{own, c.pseudo("before", own), c.pseudo("after", own), c.pseudo("marker", own)}
		c.known[key] = styles
		if own.Display != "none" {
			c.reportMatched(inline)
		}
	}
	return styles
}

func (c *Cascade) reportMatched(inline *Block) {
	for _, i := range c.matched {
		c.report(c.rules[i].block().Problems)
	}
	c.report(inline.Problems)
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
	var browsers, own []rankedRule
	for _, i := range c.matched {
		switch r := c.rules[i]; {
		case r.selector.PseudoElement != pseudoElement:
		case i < c.browsers:
			browsers = append(browsers, r)
		default:
			own = append(own, r)
		}
	}
	for _, r := range browsers {
		all = append(all, r.block().normal...)
	}
	all = append(all, hints.normal...)
	for _, r := range own {
		all = append(all, r.block().normal...)
	}
	all = append(all, inline.normal...)
	slices.SortStableFunc(own, func(a, b rankedRule) int { return b.rank - a.rank }) // what is important turns the layers round
	for _, r := range own {
		all = append(all, r.block().important...)
	}
	all = append(all, inline.important...)
	for _, r := range browsers {
		all = append(all, r.block().important...)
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
