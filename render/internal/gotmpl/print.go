package gotmpl

import (
	"fmt"
	"text/template"

	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/schema"
)

// printFunctions are Go's own, but print null as nothing, and let printf take
// text such as an order's number for a number.
var printFunctions = template.FuncMap{
	"print": withoutNull(fmt.Sprint), "println": withoutNull(fmt.Sprintln), "printf": printf, "toString": text,
	"html": withoutNull(template.HTMLEscaper), "js": withoutNull(template.JSEscaper),
	"urlquery": withoutNull(template.URLQueryEscaper),
}

func withoutNull(write func(...any) string) func(...any) string {
	return func(values ...any) string {
		for i, value := range values {
			if value == nil {
				values[i] = ""
			}
		}
		return write(values...)
	}
}

func printf(format string, values ...any) string {
	for i, value := range values {
		if _, isText := value.(string); isText || value == nil {
			values[i] = looseText(text(value))
		}
	}
	return fmt.Sprintf(format, values...)
}

// looseText is text that counts as a number under a verb for numbers, if it is one.
type looseText string

func (t looseText) Format(state fmt.State, verb rune) {
	if verb != 'd' && verb != 'f' {
		fmt.Fprintf(state, fmt.FormatString(state, verb), string(t))
		return
	}
	if d, err := exact.Parse(string(t)); err == nil {
		schema.NumberOf(d).Format(state, verb)
		return
	}
	width, _ := state.Width()
	if state.Flag('-') {
		width = -width
	}
	fmt.Fprintf(state, "%*s", width, string(t))
}
