package css

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

const (
	// states are the pseudo-classes that are false of all that is laid out.
	states = "hover active focus focus-visible focus-within visited target host host-context state checked indeterminate default " +
		"valid invalid user-valid user-invalid in-range out-of-range autofill -webkit-autofill fullscreen -webkit-full-screen modal open popover-open"
	// unknownClasses can be true of it, and are not known.
	unknownClasses = "has scope defined read-only read-write required optional placeholder-shown -webkit-any -webkit-any-link"
	// partsOfScreens are the pseudo-elements that are not on paper, or belong to what is not laid out.
	partsOfScreens = "selection placeholder backdrop file-selector-button details-content part slotted cue highlight target-text " +
		"spelling-error grammar-error view-transition view-transition-group view-transition-old view-transition-new"
)

func isListed(list, name string) bool {
	return name != "" && strings.Contains(" "+list+" ", " "+name+" ")
}

// pseudoClass returns nil for a name that it does not know.
func pseudoClass(name string) test {
	switch name {
	case "root":
		return func(e *Element) bool { return e.Parent.Parent == nil }
	case "empty":
		return func(e *Element) bool { return len(e.Children) == 0 }
	case "disabled", "enabled":
		return func(e *Element) bool {
			return isListed("button input textarea", e.Name) && e.Has("disabled") == (name == "disabled")
		}
	case "link", "any-link":
		return func(e *Element) bool { return e.Name == "a" && e.Has("href") }
	}
	if among, ok := strings.CutPrefix(name, "first-"); ok {
		return nth("nth-"+among, 0, 1)
	}
	if among, ok := strings.CutPrefix(name, "last-"); ok {
		return nth("nth-last-"+among, 0, 1)
	}
	if among, ok := strings.CutPrefix(name, "only-"); ok && nth("nth-"+among, 0, 1) != nil {
		isFirst, isLast := nth("nth-"+among, 0, 1), nth("nth-last-"+among, 0, 1)
		return func(e *Element) bool { return isFirst(e) && isLast(e) }
	}
	return nil
}

func functionalClass(function *Value) test {
	argument := strings.ToLower(strings.Trim(strings.ReplaceAll(Source(function.Values), " ", ""), `"'`))
	switch function.Text {
	case "lang":
		return func(e *Element) bool { return strings.HasPrefix(inheritedAttribute(e, "lang")+"-", argument+"-") }
	case "dir":
		return func(e *Element) bool { return cmp.Or(inheritedAttribute(e, "dir"), "ltr") == argument }
	}
	step, first, ok := formula(argument)
	if !ok {
		return nil
	}
	return nth(function.Text, step, first)
}

func inheritedAttribute(e *Element, name string) string {
	for ; e != nil; e = e.Parent {
		if value, ok := e.Lookup(name); ok {
			return strings.ToLower(value)
		}
	}
	return ""
}

// formula reads an+b.
func formula(text string) (step, first int, ok bool) {
	text = cmp.Or(map[string]string{"odd": "2n+1", "even": "2n"}[text], text)
	a, b, hasStep := strings.Cut(text, "n")
	if !hasStep {
		a, b = "0", text
	}
	if a == "" || a == "+" || a == "-" {
		a += "1"
	}
	step, stepErr := strconv.Atoi(a)
	first, firstErr := strconv.Atoi(cmp.Or(b, "0"))
	return step, first, stepErr == nil && firstErr == nil
}

func nth(name string, step, first int) test {
	var place func(*Element) int
	switch name {
	case "nth-child":
		place = func(e *Element) int { return e.index }
	case "nth-last-child":
		place = func(e *Element) int { return e.Parent.last.index - e.index + 1 }
	case "nth-of-type":
		place = func(e *Element) int {
			index, _ := e.ofType()
			return index
		}
	case "nth-last-of-type":
		place = func(e *Element) int {
			index, count := e.ofType()
			return count - index + 1
		}
	default:
		return nil
	}
	return func(e *Element) bool {
		distance := place(e) - first
		return distance == 0 || step != 0 && distance%step == 0 && distance/step > 0
	}
}

// attributeTest reads what stands between a selector's square brackets.
func attributeTest(values []Value) test {
	if len(values) == 0 || values[0].Kind != Name {
		return nil
	}
	name := values[0].Keyword()
	if len(values) == 1 {
		return func(e *Element) bool { return e.Has(name) }
	}
	ignoresCase := len(values) == 4 && values[3].Keyword() == "i"
	compare := comparison(values[1].Text)
	if compare == nil || len(values) != 3 && !ignoresCase {
		return nil
	}
	if values[2].Text == "" && values[1].Text != "=" && values[1].Text != "|=" { // Selectors 4, §6.2
		return func(*Element) bool { return false }
	}
	return func(e *Element) bool {
		value, ok := e.Lookup(name)
		if ignoresCase {
			return ok && compare(strings.ToLower(value), strings.ToLower(values[2].Text))
		}
		return ok && compare(value, values[2].Text)
	}
}

func comparison(operator string) func(value, wanted string) bool {
	switch operator {
	case "=":
		return func(value, wanted string) bool { return value == wanted }
	case "~=":
		return func(value, wanted string) bool { return slices.Contains(strings.Fields(value), wanted) }
	case "|=":
		return func(value, wanted string) bool { return strings.HasPrefix(value+"-", wanted+"-") }
	case "^=":
		return strings.HasPrefix
	case "$=":
		return strings.HasSuffix
	case "*=":
		return strings.Contains
	}
	return nil
}
