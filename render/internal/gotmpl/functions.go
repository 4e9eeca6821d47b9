package gotmpl

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"sync"
	"text/template"

	"github.com/Masterminds/sprig/v3"

	"github.com/receiptgen/receiptgen/internal/catalog"
	"github.com/receiptgen/receiptgen/internal/schema"
	"github.com/receiptgen/receiptgen/internal/suggest"
	"github.com/receiptgen/receiptgen/templates/builtin"
)

// allowedSprig leaves out whatever reads the environment, the network or the
// clock, is random, changes a value in place, splits UTF-8 or has no bound.
var allowedSprig = strings.Fields(`upper lower title trim trimAll trimPrefix trimSuffix contains hasPrefix hasSuffix
	replace cat quote squote splitList join toStrings sortAlpha regexMatch regexFind regexReplaceAll
	default empty coalesce ternary all any list first last rest initial append prepend concat reverse has compact
	dict get hasKey pick omit b64enc sha256sum fail`)

// untouched are the built-in functions that need no change.
var untouched = strings.Fields("and or not len index slice")

// allocating returns the functions whose results a run must account for.
var allocating = sync.OnceValue(func() template.FuncMap {
	functions := template.FuncMap{"toJson": toJSON, "keys": keys}
	maps.Copy(functions, printFunctions)
	maps.Copy(functions, textFunctions)
	all := sprig.HermeticTxtFuncMap()
	for _, name := range allowedSprig {
		functions[name] = all[name]
	}
	return functions
})

// bounded returns the functions whose results are always small.
func (r *runner) bounded() template.FuncMap {
	functions := template.FuncMap{
		"money": r.money, "number": r.number, "percent": r.percent,
		"columns": func() int { return r.Columns },
		"date":    r.date, "addDays": r.addDays, "utc": r.utc, "label": label, "warn": r.warn,
		"colour": namedColour, "sortBy": r.sortBy, "groupBy": groupBy, "sum": sum,
	}
	maps.Copy(functions, numberFunctions)
	return functions
}

// FunctionNames returns every function that a template may call, sorted.
var FunctionNames = sync.OnceValue(func() []string {
	names := slices.AppendSeq(slices.Clone(untouched), maps.Keys(allocating()))
	return slices.Sorted(slices.Values(slices.AppendSeq(names, maps.Keys(new(runner).bounded()))))
})

// functions returns those that the template calls.
func (r *runner) functions() template.FuncMap {
	functions := template.FuncMap{
		showFunc: r.show, enterFunc: r.enter, leaveFunc: r.leave, turnFunc: r.turn, traceFunc: r.trace, digFunc: lookUp,
	}
	bounded := r.bounded()
	for name := range r.calls {
		if function, ok := r.own[name]; ok {
			functions[name] = withPlainArguments(function)
		} else if function, ok := bounded[name]; ok {
			functions[name] = function
		} else if function, ok := allocating()[name]; ok {
			functions[name] = r.metered(name, function)
		}
	}
	return functions
}

// text returns a value as it prints, with null as nothing.
func text(value any) string {
	switch value := value.(type) {
	case nil:
		return ""
	case string:
		return value
	case schema.Number:
		return value.String()
	case int:
		return strconv.Itoa(value)
	}
	return fmt.Sprint(value)
}

func toJSON(value any) (string, error) {
	encoded, err := json.Marshal(value)
	return string(encoded), err
}

// keys is sorted, unlike sprig's, so that a template gives the same bytes each time.
func keys(record map[string]any) []string { return slices.Sorted(maps.Keys(record)) }

var colours = sync.OnceValue(func() map[string]string { return catalog.Colours(builtin.Files) })

// namedColour returns one of the built-in templates' colours.
func namedColour(name string) (string, error) {
	if colour, ok := colours()[name]; ok {
		return colour, nil
	}
	return "", fmt.Errorf("no colour %q%s", name, suggest.HintOrList(name, slices.Sorted(maps.Keys(colours()))))
}
