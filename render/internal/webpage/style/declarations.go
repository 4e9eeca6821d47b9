package style

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/internal/shape"
)

// Problem is something in a style sheet that is not laid out.
type Problem struct {
	Offset, End int    // in the sheet's text
	What        string // such as "column-count: 2"
	// IsDecoration is true where leaving it out moves and hides no text.
	IsDecoration bool
	// IsOfValue is true where the property is known, and its value is not.
	IsOfValue bool
}

// Block is the declarations of a rule or of a style attribute, ready to apply.
type Block struct {
	normal, important []declaration
	Problems          []Problem
}

// declaration sets a longhand. Without one it defines a variable, or waits for one.
type declaration struct {
	*css.Declaration
	property *property
	values   []css.Value // none resets the longhand
}

// ParseBlock reads a style attribute.
func ParseBlock(text string) *Block {
	declarations, nested := css.Declarations(css.Parse(text))
	return newBlock(declarations, nested)
}

func newBlock(declarations []css.Declaration, nested []css.Rule) *Block {
	b := new(Block)
	for i := range declarations {
		d := &declarations[i]
		longhands, ok := longhandsOf(d)
		isFallback := slices.ContainsFunc(declarations[i+1:min(i+8, len(declarations))], func(later css.Declaration) bool { return later.Property == d.Property })
		switch {
		case ok && d.IsImportant:
			b.important = append(b.important, longhands...)
		case ok:
			b.normal = append(b.normal, longhands...)
		case !isFallback && !isHarmless(d):
			b.Problems = append(b.Problems, problemOf(d))
		}
	}
	for _, rule := range nested {
		b.Problems = append(b.Problems, ruleProblem(&rule, "the nested rule"))
	}
	return b
}

func longhandsOf(d *css.Declaration) ([]declaration, bool) {
	if d.IsCustom() || css.UsesVariables(d.Values) && isKnown(d.Property) {
		return []declaration{{Declaration: d}}, true
	}
	return expand(d, d.Values)
}

func isKnown(name string) bool {
	return properties()[usualName(name)] != nil || shorthands()[usualName(name)].split != nil
}

func isHarmless(d *css.Declaration) bool {
	name := usualName(d.Property)
	isOff := isAmong("none 0 normal auto initial unset", css.Source(d.Values))
	switch {
	case hasNoEffect(name), len(d.Values) == 0:
		return true
	case name == "break-inside": // many invoices say this, which no browser takes
		return css.Keyword(d.Values) == "always"
	}
	return isOff && !isKnown(name) && !isAmong("all font-kerning quotes line-clamp", name)
}

func problemOf(d *css.Declaration) Problem {
	last := d.Values[len(d.Values)-1]
	return Problem{
		Offset: d.Offset, End: last.Offset + len(last.Source), What: fmt.Sprintf("%.80q", d.String()),
		IsDecoration: isAmong(decorations, usualName(d.Property)), IsOfValue: isKnown(d.Property),
	}
}

func ruleProblem(rule *css.Rule, kind string) Problem {
	text := css.Source(rule.Prelude)
	if rule.At != "" {
		text = strings.TrimSpace("@" + rule.At + " " + text)
	}
	return Problem{Offset: rule.Offset, End: rule.Offset + len(text), What: fmt.Sprintf("%s %.80q", kind, text), IsOfValue: true}
}

// expand returns the longhands that a declaration sets with some values, and false where it is not known.
func expand(d *css.Declaration, values []css.Value) (longhands []declaration, ok bool) {
	name := usualName(d.Property)
	names, parts := []string{name}, [][]css.Value{values}
	if short, isShorthand := shorthands()[name]; isShorthand {
		names, parts = short.longhands, slices.Repeat(parts, len(short.longhands))
		if !isWide(values) {
			parts = short.split(values)
		}
	}
	if len(values) == 0 || len(parts) != len(names) || !isKnown(name) {
		return nil, false
	}
	for i, longhand := range names {
		if parts[i] != nil && !isWide(parts[i]) && !accepts(longhand, parts[i]) {
			return nil, false
		}
		longhands = append(longhands, declaration{d, properties()[longhand], parts[i]})
	}
	return longhands, true
}

// isWide reports whether values are a keyword that every property takes.
func isWide(values []css.Value) bool { return isAmong("inherit initial unset", css.Keyword(values)) }

var (
	defaults = sync.OnceValue(func() *Style { return initial(initialInherited()) })
	scratch  = sync.Pool{New: func() any { return new(*defaults()) }}
)

// accepts reports whether a longhand knows some values. A length without a unit passes, as it does in quirks mode.
func accepts(name string, values []css.Value) bool {
	s := scratch.Get().(*Style)
	defer scratch.Put(s)
	return properties()[name].set(&context{s, defaults(), &Environment{Viewport: shape.Point{X: 1, Y: 1}, IsQuirks: true}}, values)
}

func (b *Block) all() []declaration { return slices.Concat(b.normal, b.important) }

// Variables are the custom properties that some blocks define, each with its last value.
type Variables map[string][]css.Value

// Add takes in a block's.
func (v Variables) Add(b *Block) {
	for _, d := range b.all() {
		if d.IsCustom() {
			v[d.Property] = d.Values
		}
	}
}

// Check returns the problems of a block that show once its variables are known.
func (v Variables) Check(b *Block) (problems []Problem) {
	for _, d := range b.all() {
		values, ok := css.Substitute(d.Values, v)
		if !ok || len(values) == 0 || d.property != nil || d.IsCustom() {
			continue
		}
		if _, ok := expand(d.Declaration, values); !ok {
			problems = append(problems, problemOf(d.Declaration))
		}
	}
	return problems
}
