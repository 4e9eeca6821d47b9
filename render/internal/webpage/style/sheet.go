package style

import (
	"fmt"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/css"
)

// Sheet is a style sheet, ready for any page. It is safe for concurrent use.
type Sheet struct {
	rules     []rule
	pages     []pageRule
	FontFaces []FontFace
	// Imports are the addresses of @import rules.
	Imports []string
	Blocks  []*Block
	// Problems are those of its rules. Its Blocks have their own.
	Problems []Problem
}

type rule struct {
	selector css.Selector
	block    *Block
	widths   widths
}

// ParseSheet reads a style sheet. media is that of its <style> or <link>, or "".
func ParseSheet(text, media string) *Sheet {
	s := new(Sheet)
	within, ok := mediaWidths(css.Parse(media))
	if !ok {
		s.Problems = append(s.Problems, Problem{What: fmt.Sprintf("the media %.80q", media)})
	}
	s.add(css.Rules(css.Parse(text)), within)
	return s
}

func (s *Sheet) add(rules []css.Rule, within widths) {
	if len(within) == 0 { // it is for screens
		return
	}
	for i := range rules {
		if !s.addRule(&rules[i], within) {
			kind := "the rule"
			if rules[i].At == "" {
				kind = "the selector"
			}
			s.Problems = append(s.Problems, ruleProblem(&rules[i], kind))
		}
	}
}

func (s *Sheet) addRule(r *css.Rule, within widths) (ok bool) {
	switch r.At {
	case "":
		return s.addStyleRule(r, within)
	case "media":
		inner, ok := mediaWidths(r.Prelude)
		s.add(css.Rules(r.Block), within.and(inner))
		return ok
	case "page":
		return s.addPageRule(r)
	case "font-face":
		s.FontFaces = append(s.FontFaces, fontFaceOf(r))
		return true
	case "import":
		for _, address := range r.Prelude[:min(1, len(r.Prelude))] {
			s.Imports = append(s.Imports, address.Text)
		}
		return len(r.Prelude) == 1
	}
	return isAmong("charset keyframes -webkit-keyframes -moz-keyframes", r.At)
}

func (s *Sheet) addStyleRule(r *css.Rule, within widths) bool {
	selectors, ok := css.Selectors(r.Prelude)
	selectors = slices.DeleteFunc(selectors, func(selector css.Selector) bool {
		return selector.NeverMatches || isAmong("selection placeholder", selector.PseudoElement) || strings.HasPrefix(selector.PseudoElement, "-")
	})
	if len(selectors) == 0 {
		return ok || r.Block == nil
	}
	block := s.addBlock(r.Block)
	for _, selector := range selectors {
		ok = ok && (selector.PseudoElement == "" || isAmong("before after marker", selector.PseudoElement))
		s.rules = append(s.rules, rule{selector, block, within})
	}
	return ok
}

func (s *Sheet) addBlock(values []css.Value) *Block {
	block := newBlock(css.Declarations(values))
	s.Blocks = append(s.Blocks, block)
	return block
}

// Selectors returns how many the sheet has.
func (s *Sheet) Selectors() int { return len(s.rules) }

// FontFace is an @font-face rule.
type FontFace struct {
	Family             string
	Lightest, Heaviest int
	Italic             bool
	Addresses          []string // of which the first that can be read counts
}

func fontFaceOf(r *css.Rule) FontFace {
	face := FontFace{Lightest: 400, Heaviest: 400}
	declarations, _ := css.Declarations(r.Block)
	for _, d := range declarations {
		switch d.Property {
		case "font-family":
			face.Family, _ = family(nil, d.Values)
		case "font-style":
			face.Italic = css.Keyword(d.Values) != "normal"
		case "font-weight":
			if weights, ok := pair(single(weight))(&context{parent: defaults()}, d.Values); ok {
				face.Lightest, face.Heaviest = min(weights[0], weights[1]), max(weights[0], weights[1])
			}
		case "src":
			face.Addresses = nil
			for _, v := range d.Values {
				if v.Kind == css.URL {
					face.Addresses = append(face.Addresses, v.Text)
				}
			}
		}
	}
	return face
}
