package css

import (
	"slices"
	"strings"
)

// Rule is a style rule or an at-rule.
type Rule struct {
	At      string // the name of an at-rule, without its @
	Prelude []Value
	Block   []Value
	Offset  int
}

// Declaration gives a property a value.
type Declaration struct {
	Property    string // in lower case, unless it is a custom one
	Values      []Value
	IsImportant bool
	Offset      int
}

// Rules reads a style sheet, or the block of a rule such as @media.
func Rules(values []Value) (rules []Rule) {
	for len(values) > 0 {
		var rule Rule
		rule, values = readRule(values)
		rules = append(rules, rule)
	}
	return rules
}

func readRule(values []Value) (rule Rule, rest []Value) {
	rule.Offset = values[0].Offset
	if values[0].Kind == AtKeyword {
		rule.At = values[0].Text
		values = values[1:]
	}
	for i := range values {
		if values[i].IsBlock("{") || rule.At != "" && values[i].IsSign(";") {
			rule.Prelude = values[:i]
			rule.Block = values[i].Values
			return rule, values[i+1:]
		}
	}
	rule.Prelude = values
	return rule, nil
}

// Declarations reads a rule's block or a style attribute, and the rules nested in
// it. As in a browser, what is neither is passed over.
func Declarations(values []Value) (declarations []Declaration, nested []Rule) {
	for len(values) > 0 {
		end := slices.IndexFunc(values, func(v Value) bool { return v.IsSign(";") || v.IsBlock("{") })
		if end >= 0 && values[end].Kind == Block {
			var rule Rule
			rule, values = readRule(values)
			nested = append(nested, rule)
			continue
		}
		if end < 0 {
			end = len(values)
		}
		if end >= 2 && values[0].Kind == Name && values[1].IsSign(":") {
			declarations = append(declarations, declarationOf(values[:end]))
		}
		values = values[min(end+1, len(values)):]
	}
	return declarations, nested
}

func declarationOf(values []Value) Declaration {
	d := Declaration{Property: values[0].Text, Values: values[2:], Offset: values[0].Offset}
	if !d.IsCustom() {
		d.Property = strings.ToLower(d.Property)
	}
	if n := len(d.Values); n >= 2 && d.Values[n-2].IsSign("!") && d.Values[n-1].Keyword() == "important" {
		d.Values = d.Values[:n-2]
		d.IsImportant = true
	}
	return d
}

// IsCustom reports whether the declaration defines a variable.
func (d *Declaration) IsCustom() bool { return strings.HasPrefix(d.Property, "--") }

func (d *Declaration) String() string {
	return d.Property + ": " + Source(d.Values)
}

// UsesVariables reports whether values have a var() in them.
func UsesVariables(values []Value) bool {
	return slices.ContainsFunc(values, func(v Value) bool { return v.Kind == Function && v.Text == "var" || UsesVariables(v.Values) })
}

// Substitute puts each variable's value in the place of its var(). It reports
// false where one has neither a value nor a fallback, or refers to itself.
func Substitute(values []Value, variables map[string][]Value) ([]Value, bool) {
	s := substitution{variables: variables, budget: 2000}
	return s.expand(values, 0)
}

type substitution struct {
	variables map[string][]Value
	budget    int // of values, since each variable may use another twice
}

func (s *substitution) expand(values []Value, depth int) (expanded []Value, ok bool) {
	const deepest = 32
	s.budget -= len(values)
	if s.budget < 0 || depth > deepest {
		return nil, false
	}
	for _, v := range values {
		inner, isVariable := v.Values, v.Kind == Function && v.Text == "var"
		if isVariable {
			if inner, ok = s.lookUp(v.Values); !ok {
				return nil, false
			}
		}
		if v.Values, ok = s.expand(inner, depth+1); !ok {
			return nil, false
		}
		if isVariable {
			expanded = append(expanded, v.Values...)
		} else {
			expanded = append(expanded, v)
		}
	}
	return expanded, true
}

func (s *substitution) lookUp(arguments []Value) ([]Value, bool) {
	if len(arguments) == 0 {
		return nil, false
	}
	if value, isDefined := s.variables[arguments[0].Text]; isDefined {
		return value, true
	}
	return arguments[min(2, len(arguments)):], len(arguments) > 1
}
