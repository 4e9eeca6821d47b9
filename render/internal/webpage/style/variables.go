package style

import (
	"maps"
	"slices"

	"github.com/receiptgen/receiptgen/internal/css"
)

// Variables: CSS Custom Properties 1, §2 and §3.

// withVariables notes the variables that are defined, and returns longhands alone.
func (c *context) withVariables(declarations []declaration) (longhands []declaration) {
	if !slices.ContainsFunc(declarations, func(d declaration) bool { return d.property == nil }) {
		return declarations
	}
	c.defineVariables(declarations)
	for _, d := range declarations {
		if d.property != nil {
			longhands = append(longhands, d)
		} else if !d.IsCustom() {
			longhands = append(longhands, c.substituted(d.Declaration)...)
		}
	}
	return longhands
}

func (c *context) defineVariables(declarations []declaration) {
	own := Variables{}
	for _, d := range declarations {
		if d.IsCustom() {
			own[d.Property] = d.Values
		}
	}
	if len(own) == 0 {
		return
	}
	written := Variables{}
	maps.Copy(written, c.variables)
	for name, values := range own {
		switch css.Keyword(values) {
		case "initial":
			c.registered.reset(written, name)
		case "inherit", "unset":
		default:
			written[name] = values
		}
		if c.registered[name].staysWithElement {
			c.ownVariables = append(slices.Clip(c.ownVariables), name)
		}
	}
	c.variables = maps.Clone(written)
	for name := range own {
		if values, isSet := written[name]; isSet && css.UsesVariables(values) {
			if c.variables[name], isSet = css.Substitute(values, written); !isSet {
				c.registered.reset(c.variables, name)
			}
		}
	}
}

// dropParentsOwnVariables resets those that @property keeps from being inherited.
func (c *context) dropParentsOwnVariables() {
	if c.ownVariables == nil {
		return
	}
	c.variables = maps.Clone(c.variables)
	for _, name := range c.ownVariables {
		c.registered.reset(c.variables, name)
	}
	c.ownVariables = nil
}

// registration is an @property rule (CSS Properties and Values 1, §3).
type registration struct {
	initial          []css.Value // nil for none
	staysWithElement bool
}

type registrations map[string]registration

func registrationOf(rule *css.Rule) (r registration) {
	declarations, _ := css.Declarations(rule.Block)
	for _, d := range declarations {
		switch d.Property {
		case "initial-value":
			r.initial = d.Values
		case "inherits":
			r.staysWithElement = css.Keyword(d.Values) == "false"
		}
	}
	return r
}

// reset gives a variable its initial value, which most do not have.
func (r registrations) reset(variables Variables, name string) {
	delete(variables, name)
	if initial := r[name].initial; initial != nil {
		variables[name] = initial
	}
}

// substituted unsets a property whose variable is missing, as a browser does.
func (c *context) substituted(d *css.Declaration) []declaration {
	values, _ := css.Substitute(d.Values, c.variables)
	longhands, ok := expand(d, values)
	if ok {
		return longhands
	}
	if !isHarmless(d, values) {
		c.problems = append(c.problems, problemOf(d))
	}
	longhands, _ = expand(d, []css.Value{{Kind: css.Name, Text: "unset"}})
	return longhands
}

// Variables are the custom properties that some blocks define, each with its last value.
type Variables map[string][]css.Value

// Add takes in a block's.
func (v Variables) Add(b *Block) {
	for _, d := range b.all() {
		if d.IsCustom() && !isWide(d.Values) {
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
		if _, ok := expand(d.Declaration, values); !ok && !isHarmless(d.Declaration, values) {
			problems = append(problems, problemOf(d.Declaration))
		}
	}
	return problems
}
