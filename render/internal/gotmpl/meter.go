package gotmpl

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/schema"
)

var errMemory = fmt.Errorf("over the limit of %d MiB of memory for a template", limit.TemplateMemory>>20)

// entrySize is what an item of a list or a dict takes beside its content.
const entrySize = 16

// metered wraps a function so that it is refused before it could allocate past
// the limit, and charges the run for what it returns.
func (r *runner) metered(name string, function any) any {
	inner := reflect.ValueOf(function)
	call := inner.Call
	if inner.Type().IsVariadic() {
		call = inner.CallSlice
	}
	return reflect.MakeFunc(inner.Type(), func(arguments []reflect.Value) []reflect.Value {
		// text/template turns a function's panic into the run's error.
		if worstCase(name, arguments) > limit.TemplateMemory {
			panic(errMemory)
		}
		results := call(arguments)
		size := weigh(results[0], false, 0)
		if r.allocated += size; size > limit.OutputBytes || r.allocated > limit.TemplateMemory {
			panic(errMemory)
		}
		if err := r.out.CheckTime(); err != nil {
			panic(err)
		}
		return results
	}).Interface()
}

// worstCase returns how large a call's result could be.
func worstCase(name string, arguments []reflect.Value) int {
	sum, product := 0, 1
	for _, argument := range arguments {
		size := weigh(argument, name == "toJson" || name == "printf" && strings.Contains(arguments[0].String(), "#"), 0)
		sum += size
		product = min(product*max(size, 1), 2*limit.TemplateMemory)
	}
	switch name {
	case "replace", "join", "regexMatch", "regexFind", "regexReplaceAll":
		return product
	case "splitList":
		return sum * entrySize
	case "printf":
		const widestVerb = 1_000_000 // fmt's own limit
		format := arguments[0].String()
		if strings.Contains(format, "[") {
			return strings.Count(format, "%") * (sum + widestVerb)
		}
		return sum + strings.Count(format, "%")*widestVerb
	}
	return sum
}

// weigh returns the size of a value as it would print, and gives up once that
// is past the limit. A record of the receipt prints as one word, unless
// intoRecords is set.
func weigh(v reflect.Value, intoRecords bool, depth int) (size int) {
	if depth > 2*limit.Nesting {
		return limit.TemplateMemory + 1
	}
	switch v.Kind() {
	case reflect.String:
		return v.Len()
	case reflect.Interface:
		return weigh(v.Elem(), intoRecords, depth)
	case reflect.Slice:
		for i := 0; i < v.Len() && size <= limit.TemplateMemory; i++ {
			size += entrySize + weigh(v.Index(i), intoRecords, depth+1)
		}
	case reflect.Map:
		if v.Type() == reflect.TypeFor[schema.Record]() && !intoRecords {
			return entrySize
		}
		for entries := v.MapRange(); entries.Next() && size <= limit.TemplateMemory; {
			size += entrySize + entries.Key().Len() + weigh(entries.Value(), intoRecords, depth+1)
		}
	}
	return size
}
