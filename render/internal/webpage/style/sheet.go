package style

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/receiptgen/receiptgen/internal/css"
)

// Sheet is a style sheet, ready for any page. It is safe for concurrent use.
type Sheet struct {
	FontFaces []FontFace
	Imports   []Import
	// Problems are those that any page has with it. Its rules have their own.
	Problems []Problem

	rules      []rule
	pages      []pageRule
	pageBlocks []*Block
	layers     []string // as they are first named, each with those around it: "a.b"
	registered registrations
}

// Import is an @import rule.
type Import struct {
	Address string
	Offset  int
}

type rule struct {
	selector css.Selector
	// block is read when it is first needed, since most of a framework's never are.
	block func() *Block
	scope
}

// scope is what the rules around a rule say of it.
type scope struct {
	widths widths
	layer  string
	// parent is the selector of the style rule that it is nested in, or "".
	parent string
	// unknown is set where it cannot be told whether the rule holds.
	unknown *Problem
}

// ParseSheet reads a style sheet. media is that of its <style> or <link>, or "".
func ParseSheet(text, media string) *Sheet {
	s := &Sheet{registered: registrations{}}
	within, ok := mediaWidths(css.Parse(media))
	if !ok {
		s.Problems = append(s.Problems, Problem{What: fmt.Sprintf("the media %.80q", media)})
	}
	s.add(css.Parse(text), scope{widths: within})
	return s
}

// add reads what a sheet or a rule holds. Within a style rule that may be declarations too (CSS Nesting 1, §3).
func (s *Sheet) add(content []css.Value, in scope) {
	var rules []css.Rule
	switch {
	case len(in.widths) == 0: // it is for screens
	case in.parent == "":
		rules = css.Rules(content)
	default:
		s.addStyleRule(&css.Rule{Prelude: css.Parse("&"), Block: content}, in)
	}
	for i := range rules {
		s.addRule(&rules[i], in)
	}
}

func (s *Sheet) addRule(r *css.Rule, in scope) {
	switch r.At {
	case "":
		s.addStyleRule(r, in)
	case "media":
		if inner, ok := mediaWidths(r.Prelude); ok {
			in.widths = in.widths.and(inner)
		} else {
			in.unknown = new(ruleProblem(r, "the rule"))
		}
		s.add(r.Block, in)
	case "supports":
		if isSupported(r.Prelude) {
			s.add(r.Block, in)
		}
	case "container", "scope":
		in.unknown = new(ruleProblem(r, "the rule"))
		s.add(r.Block, in)
	case "layer":
		s.addLayers(r, in)
	default:
		s.addDescription(r)
	}
}

// addDescription reads a rule that holds no style rules. It passes over one that changes nothing on paper, or that no browser knows.
func (s *Sheet) addDescription(r *css.Rule) {
	isKnown := true
	switch r.At {
	case "page":
		isKnown = s.addPageRule(r)
	case "font-face":
		s.FontFaces = append(s.FontFaces, fontFaceOf(r))
	case "property":
		s.registered[css.Source(r.Prelude)] = registrationOf(r)
	case "import":
		if len(r.Prelude) > 0 {
			s.Imports = append(s.Imports, Import{r.Prelude[0].Text, r.Offset})
			_, isKnown = mediaWidths(r.Prelude[1:])
			isKnown = isKnown && !slices.ContainsFunc(r.Prelude, func(v css.Value) bool { return v.Keyword() == "layer" })
		}
	case "counter-style", "namespace", "font-feature-values", "function":
		isKnown = false
	}
	if !isKnown {
		s.Problems = append(s.Problems, ruleProblem(r, "the rule"))
	}
}

// addLayers follows CSS Cascade 5, §6.4.
func (s *Sheet) addLayers(r *css.Rule, in scope) {
	outer := in.layer
	for _, name := range css.Split(r.Prelude, ",") {
		in.layer = outer + "." + css.Source(name)
		if len(name) == 0 {
			in.layer += fmt.Sprintf("%p@%d", s, r.Offset) // which no other has
		}
		s.layers = append(s.layers, in.layer)
	}
	s.add(r.Block, in)
}

func (s *Sheet) addStyleRule(r *css.Rule, in scope) {
	const longestSelector = 4 << 10 // since each level of nesting can repeat it
	prelude := r.Prelude
	if in.parent != "" {
		prelude = css.Parse(nested(prelude, in.parent))
	}
	selectors, _ := css.Selectors(prelude) // a list that is no CSS has none, as in a browser
	block := sync.OnceValue(func() *Block {
		declarations, _ := css.Declarations(r.Block)
		return newBlock(declarations)
	})
	for _, selector := range selectors {
		made := rule{selector, block, in}
		if selector.IsUnknown {
			made.unknown = new(ruleProblem(r, "the selector"))
		}
		if !selector.NeverMatches {
			s.rules = append(s.rules, made)
		}
	}
	if selectors == nil || !slices.ContainsFunc(r.Block, func(v css.Value) bool { return v.IsBlock("{") }) {
		return
	}
	if in.parent = css.Source(prelude); len(in.parent) > longestSelector {
		s.Problems = append(s.Problems, ruleProblem(r, "the nested rule"))
		return
	}
	_, inner := css.Declarations(r.Block)
	for i := range inner {
		s.addRule(&inner[i], in)
	}
}

// nested returns a list of selectors with their parent in the place of &, or else before them.
func nested(selectors []css.Value, parent string) string {
	if css.Source(selectors) == "&" { // which may be a pseudo-element
		return parent
	}
	var whole []string
	for _, selector := range css.Split(selectors, ",") {
		text := css.Source(selector)
		if !strings.Contains(text, "&") {
			text = "& " + text
		}
		whole = append(whole, strings.ReplaceAll(text, "&", ":is("+parent+")"))
	}
	return strings.Join(whole, ",")
}

func (s *Sheet) addPageBlock(declarations []css.Declaration) *Block {
	block := newBlock(declarations)
	s.pageBlocks = append(s.pageBlocks, block)
	return block
}

// Has reports whether a page has something that selectors name, as css.Element.Names spells it.
type Has func(name string) bool

func (has Has) all(needs []string) bool {
	return !slices.ContainsFunc(needs, func(name string) bool { return !has(name) })
}

// Use is what of a sheet can reach a page.
type Use struct {
	Rules []UsedRule
	// Blocks are those of the Rules and of the @page rules, each once.
	Blocks   []*Block
	Problems []Problem
}

// UsedRule is a selector with its declarations.
type UsedRule struct {
	*css.Selector
	*Block
	// IsForAnyWidth is false where it depends on the paper.
	IsForAnyWidth bool
}

// UseBy leaves out the rules that need something which a page lacks.
func (s *Sheet) UseBy(has Has) Use {
	use := Use{Blocks: slices.Clone(s.pageBlocks), Problems: slices.Clone(s.Problems)}
	for i := range s.rules {
		r := &s.rules[i]
		if !has.all(r.selector.Needs) {
			continue
		}
		switch block := r.block(); {
		case r.unknown == nil:
			use.Rules = append(use.Rules, UsedRule{&r.selector, block, slices.Equal(r.widths, everyWidth)})
			use.Blocks = append(use.Blocks, block)
		case !block.isEmpty():
			use.Problems = append(use.Problems, *r.unknown)
		}
	}
	use.Blocks = slices.Compact(use.Blocks)
	use.Problems = slices.Compact(use.Problems)
	return use
}

// AddInitials gives variables the values that the sheet's @property rules start them with.
func (s *Sheet) AddInitials(variables Variables) {
	for name := range s.registered {
		s.registered.reset(variables, name)
	}
}
