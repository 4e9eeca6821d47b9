package style

import (
	"cmp"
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
	Property    string // or "" for a rule
	// IsDecoration is true where leaving it out moves and hides no text.
	IsDecoration bool
	// IsOfValue is true where the property is known, and its value is not.
	IsOfValue bool
}

// Block is the declarations of a rule or of a style attribute, ready to apply.
type Block struct {
	normal, important []declaration
	Problems          []Problem
	written           []css.Declaration
}

// declaration sets a longhand. Without one it defines a variable, or waits for one.
type declaration struct {
	*css.Declaration
	property *property
	values   []css.Value // none resets the longhand
}

// ParseBlock reads a style attribute.
func ParseBlock(text string) *Block {
	declarations, _ := css.Declarations(css.Parse(text))
	return newBlock(declarations)
}

func newBlock(declarations []css.Declaration) *Block {
	b := &Block{written: declarations}
	for i := range declarations {
		d := &declarations[i]
		longhands, ok := longhandsOf(d)
		isFallback := slices.ContainsFunc(declarations[i+1:min(i+8, len(declarations))], func(later css.Declaration) bool { return usualName(later.Property) == usualName(d.Property) })
		switch {
		case ok && d.IsImportant:
			b.important = append(b.important, longhands...)
		case ok:
			b.normal = append(b.normal, longhands...)
		case !isFallback && !isHarmless(d, d.Values):
			b.Problems = append(b.Problems, problemOf(d))
		}
	}
	return b
}

func longhandsOf(d *css.Declaration) ([]declaration, bool) {
	if d.IsCustom() || css.UsesVariables(d.Values) && !hasNoEffect(usualName(d.Property)) {
		return []declaration{{Declaration: d}}, true
	}
	return expand(d, d.Values)
}

func isKnown(name string) bool {
	return properties()[usualName(name)] != nil || shorthands()[usualName(name)].split != nil
}

// isHarmless reports whether leaving out a declaration with those values changes nothing on paper.
func isHarmless(d *css.Declaration, values []css.Value) bool {
	name := usualName(d.Property)
	if hasNoEffect(name) || isDropped(d.Property, values) {
		return true
	}
	// A property that is not known is off on every element, so inheriting it is too.
	isOff := isAmong("none 0 0px normal auto initial unset inherit revert", strings.ToLower(css.Source(values)))
	if isAmong("outline outline-width outline-style", name) {
		isOff = isOff || slices.ContainsFunc(values, func(v css.Value) bool { return isAmong("none 0 0px transparent", v.Source) })
	}
	return isOff && !isKnown(name) && !isAmong("all font-kerning quotes line-clamp", name) || isAmong(defaultValues, name+":"+css.Source(values))
}

// defaultValues are those of properties that are not known, where they are not a word that means "off".
const defaultValues = "writing-mode:horizontal-tb text-wrap:wrap empty-cells:show box-decoration-break:slice font-stretch:100% scale:1 " +
	"column-count:1 backface-visibility:visible transform-style:flat font-kerning:auto font-kerning:normal quotes:auto"

func problemOf(d *css.Declaration) Problem {
	last := d.Values[len(d.Values)-1]
	return Problem{
		Offset: d.Offset, End: last.Offset + len(last.Source), What: fmt.Sprintf("%.80q", d.String()),
		Property: usualName(d.Property), IsDecoration: isAmong(decorations, usualName(d.Property)), IsOfValue: isKnown(d.Property),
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
	return properties()[name].set(&context{Style: s, parent: defaults(), Environment: &Environment{Viewport: shape.Point{X: 1, Y: 1}, IsQuirks: true}}, values)
}

func (b *Block) all() []declaration { return slices.Concat(b.normal, b.important) }

func (b *Block) isEmpty() bool { return len(b.normal)+len(b.important)+len(b.Problems) == 0 }

// Says returns the keyword that the block gives a property, in lower case, "?" for another value, or "".
func (b *Block) Says(property string) (keyword string, isImportant bool) {
	for _, d := range b.written {
		if d.Property == property && (d.IsImportant || !isImportant) {
			keyword, isImportant = cmp.Or(css.Keyword(d.Values), "?"), d.IsImportant
		}
	}
	return keyword, isImportant
}
