package css

import (
	"slices"
	"strings"
)

// Selector is a complex selector, such as "table.lines > tr:nth-child(odd)".
type Selector struct {
	compounds   []compound // from the right
	Specificity int
	// PseudoElement is such as "before", or "".
	PseudoElement string
	// NeverMatches is true of one that needs a pointer, the focus, a form or another browser.
	NeverMatches bool
	// IsUnknown is true of one that a browser knows and this package does not. It matches nothing here.
	IsUnknown bool
	// IsUniversal is true of a bare *.
	IsUniversal bool
	// Needs are what a page must have somewhere for it to match, as Element.Names spells them.
	Needs []string
	// Key is something that every match has, by which rules can be filed.
	Key Key
}

// Key is a class, else an element's name, else nothing.
type Key struct{ Class, Name string }

// compound is what must be true of one element.
type compound struct {
	tests      []test
	combinator byte // between it and the one to its left
}

type test func(*Element) bool

// What each kind of simple selector adds to the specificity.
const (
	nameWeight  = 1
	classWeight = 1 << 10
	idWeight    = 1 << 20
)

// Selectors reads a list of selectors. It reports false where a browser would drop the list.
func Selectors(values []Value) (selectors []Selector, ok bool) {
	for _, part := range Split(values, ",") {
		p := selectorParser{rest: part}
		if !p.parse() {
			return nil, false
		}
		p.IsUniversal = len(part) == 1 && part[0].IsSign("*")
		selectors = append(selectors, p.Selector)
	}
	return selectors, true
}

type selectorParser struct {
	Selector
	rest []Value
}

func (p *selectorParser) next() *Value {
	if len(p.rest) == 0 {
		return &Value{}
	}
	v := &p.rest[0]
	p.rest = p.rest[1:]
	return v
}

func (p *selectorParser) atCombinator() bool {
	return p.rest[0].IsSign(">") || p.rest[0].IsSign("+") || p.rest[0].IsSign("~")
}

func (p *selectorParser) parse() bool {
	const mostCompounds = 32
	for len(p.rest) > 0 {
		current := compound{combinator: ' '}
		if len(p.compounds) > 0 && p.atCombinator() {
			current.combinator = p.next().Text[0]
		}
		p.Key = Key{}
		for isFirst := true; isFirst || len(p.rest) > 0 && !p.rest[0].AfterSpace && !p.atCombinator(); isFirst = false {
			simple := p.simple()
			if simple == nil {
				return false
			}
			current.tests = append(current.tests, simple)
		}
		p.compounds = append(p.compounds, current)
	}
	slices.Reverse(p.compounds)
	if len(p.compounds) > mostCompounds {
		p.compounds = []compound{{tests: []test{p.unknown()}}}
	}
	return len(p.compounds) > 0
}

func always(*Element) bool { return true }
func never(*Element) bool  { return false }

// simple reads a simple selector, or returns nil.
func (p *selectorParser) simple() test {
	switch v := p.next(); {
	case v.IsSign("*"):
		return always
	case v.Kind == Name:
		name := v.Keyword()
		p.Key.Name = name
		p.Needs = append(p.Needs, name)
		p.Specificity += nameWeight
		return func(e *Element) bool { return e.Name == name }
	case v.Kind == Hash:
		p.Specificity += idWeight
		p.Needs = append(p.Needs, "#"+v.Text)
		return func(e *Element) bool { return e.Get("id") == v.Text }
	case v.IsSign("."):
		class := p.next()
		if class.Kind != Name {
			return nil
		}
		p.Key = Key{Class: class.Text}
		p.Needs = append(p.Needs, "."+class.Text)
		p.Specificity += classWeight
		return func(e *Element) bool { return slices.Contains(e.classes, class.Text) }
	case v.IsBlock("["):
		p.Specificity += classWeight
		if len(v.Values) > 0 {
			p.Needs = append(p.Needs, "["+v.Values[0].Keyword())
		}
		return attributeTest(v.Values)
	case v.IsSign(":"):
		return p.pseudo()
	}
	return nil
}

func (p *selectorParser) unknown() test {
	p.IsUnknown = true
	return never
}

func (p *selectorParser) neverMatches() test {
	p.NeverMatches = true
	return never
}

func (p *selectorParser) pseudo() test {
	v := p.next()
	if v.IsSign(":") {
		return p.pseudoElement(p.next())
	}
	name := strings.ToLower(v.Text)
	switch {
	case isListed("before after first-line first-letter", v.Keyword()):
		return p.pseudoElement(v)
	case v.Kind == Function && isListed("is where not", name):
		return p.anyOf(v)
	case v.Kind != Function && v.Kind != Name:
		return nil
	case isListed(states, name):
		return p.neverMatches()
	case isListed(unknownClasses, name), strings.Contains(Source(v.Values), " of "):
		return p.unknown()
	}
	p.Specificity += classWeight
	if v.Kind == Function {
		return functionalClass(v)
	}
	return pseudoClass(name)
}

func (p *selectorParser) pseudoElement(v *Value) test {
	p.PseudoElement = strings.ToLower(v.Text)
	p.Specificity += nameWeight
	switch {
	case isListed("before after marker", v.Keyword()):
		return always
	case isListed("first-line first-letter", v.Keyword()):
		return p.unknown()
	case isListed(partsOfScreens, p.PseudoElement), strings.HasPrefix(v.Keyword(), "-webkit-"):
		return p.neverMatches()
	}
	return nil
}

// anyOf reads :is(), :where() and :not(). The first two pass over what they cannot read.
func (p *selectorParser) anyOf(function *Value) test {
	var selectors []Selector
	for _, part := range Split(function.Values, ",") {
		one, ok := Selectors(part)
		if !ok && function.Text == "not" {
			return nil
		}
		selectors = append(selectors, one...)
	}
	if selectors == nil {
		return p.neverMatches()
	}
	p.IsUnknown = p.IsUnknown || slices.ContainsFunc(selectors, func(s Selector) bool { return s.IsUnknown })
	if len(selectors) == 1 && function.Text != "not" {
		p.Needs = append(p.Needs, selectors[0].Needs...)
		p.NeverMatches = p.NeverMatches || selectors[0].NeverMatches
	}
	if function.Text != "where" {
		p.Specificity += slices.MaxFunc(selectors, func(a, b Selector) int { return a.Specificity - b.Specificity }).Specificity
	}
	return func(e *Element) bool {
		return slices.ContainsFunc(selectors, func(s Selector) bool { return s.Matches(e) }) != (function.Text == "not")
	}
}

// Matches reports whether the selector is about an element, or about its PseudoElement.
func (s *Selector) Matches(e *Element) bool { return match(s.compounds, e) == matches }

// result says how far a failure reaches, so that no search is made twice.
type result uint8

const (
	matches result = iota
	failsHere
	failsForSiblings
	failsEverywhere
)

func match(compounds []compound, e *Element) result {
	for _, test := range compounds[0].tests {
		if !test(e) {
			return failsHere
		}
	}
	if len(compounds) == 1 {
		return matches
	}
	combinator := compounds[0].combinator
	if combinator == '+' || combinator == '~' {
		for sibling := e.previous; sibling != nil; sibling = sibling.previous {
			if found := match(compounds[1:], sibling); found != failsHere || combinator == '+' {
				return found
			}
		}
		return failsForSiblings
	}
	for ancestor := e.Parent; ancestor.Parent != nil; ancestor = ancestor.Parent {
		found := match(compounds[1:], ancestor)
		if found == matches || found == failsEverywhere {
			return found
		}
		if combinator == '>' {
			return failsForSiblings
		}
	}
	return failsEverywhere
}
