package layout

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/receiptgen/receiptgen/internal/colour"
	"github.com/receiptgen/receiptgen/internal/suggest"
	"github.com/receiptgen/receiptgen/internal/symbol"
)

// The range of paper-width and of any other column count.
const (
	MinColumns = 16
	MaxColumns = 200
)

// rule says what is wrong with an attribute's value, or nothing.
type rule func(value string) string

var alignments = oneOf("left", "center", "right")

// elements is the whole language: each element with its attributes.
var elements = map[string]map[string]rule{
	"receipt": {
		"paper-width": between(MinColumns, MaxColumns), "paper": aPaper, "margin": aMargin,
		"orientation": oneOf("portrait", "landscape"),
		"font":        oneOf("mono", "sans"), "dir": oneOf("ltr", "rtl"), "title": anything,
	},
	"text": {}, "bold": {}, "underline": {}, "invert": {}, "strike": {}, "amount": {}, "italic": {},
	"link":       {"href": anAddress},
	"stamp":      {"color": aColor},
	"watermark":  {"color": aColor},
	"page":       {},
	"checkbox":   {"checked": oneOf("true", "false")},
	"page-break": {"type": oneOf("page", "document")},
	"size":       {"width": between(1, 8), "height": between(1, 8)},
	"font":       {"size": percentage(25, 800), "color": aColor},
	"align":      {"mode": alignments},
	"row":        {"gap": between(0, 20), "narrow": oneOf("stack", "reverse")},
	"col":        {"width": aWidth, "align": alignments},
	"table":      {"gap": between(0, 20), "padding": between(0, 100), "rule": aColor, "narrow": oneOf("stack")},
	"header":     {},
	"box": {
		"background": aColor, "padding": between(0, 100), "border": aColor, "radius": between(0, 100),
		"keep": oneOf("previous"),
	},
	"line":    {"style": oneOf("single", "double", "dashed", "dotted"), "color": aColor},
	"feed":    {"lines": between(1, 255)},
	"space":   {"points": between(0, 500)},
	"barcode": {"type": aSymbology, "height": between(1, 255), "fallback": oneOf("text", "none")},
	"qrcode":  {"size": between(1, 16), "fallback": oneOf("text", "none")},
	"image":   {"src": anything, "width": between(1, 2000), "height": between(1, 2000), "fit": oneOf("true", "false"), "alt": anything},
	"cut":     {"type": oneOf("full", "partial")},
	"drawer":  {"connector": oneOf("pin2", "pin5")},
	"footer":  {}, "page-number": {}, "page-count": {},
}

// vet reports what is wrong with an opening tag, and blanks each bad value so
// that it takes its default, as in WCPOS.
func vet(t *token, report Reporter) {
	rules, known := elements[t.text]
	if !known {
		report(t.offset, "no element <%s>%s", t.text, suggest.Hint(t.text, slices.Sorted(maps.Keys(elements))))
		return
	}
	for i, a := range t.attributes {
		check, known := rules[a.name]
		switch {
		case !known:
			report(a.offset, "<%s> has no attribute %q%s", t.text, a.name, suggest.HintOrList(a.name, slices.Sorted(maps.Keys(rules))))
		case a.value == "" || strings.Contains(a.value, Masked):
			t.attributes[i].value = ""
		default:
			if fault := check(a.value); fault != "" {
				report(a.offset, "<%s> %s=%.40q %s", t.text, a.name, a.value, fault)
				t.attributes[i].value = ""
			}
		}
	}
}

func anything(string) string { return "" }

func oneOf(choices ...string) rule {
	return func(value string) string {
		if slices.Contains(choices, value) {
			return ""
		}
		return "is not allowed" + suggest.HintOrList(value, choices)
	}
}

func aSymbology(value string) string { return oneOf(symbol.Types...)(strings.ToLower(value)) }

func between(low, high int) rule {
	return func(value string) string {
		if n, err := strconv.Atoi(value); err == nil && n >= low && n <= high {
			return ""
		}
		return fmt.Sprintf("is not a whole number from %d to %d", low, high)
	}
}

func percentage(low, high int) rule {
	return func(value string) string {
		if number, ok := strings.CutSuffix(value, "%"); ok && between(low, high)(number) == "" {
			return ""
		}
		return fmt.Sprintf("is not a percentage from %d%% to %d%%", low, high)
	}
}

func aWidth(value string) string {
	if value == "*" || value == "auto" || between(1, MaxColumns)(strings.TrimSuffix(value, "%")) == "" {
		return ""
	}
	return `is not a number of characters, a percentage, "auto" or "*"`
}

func aPaper(value string) string {
	if _, err := ParsePaper(strings.ToLower(value)); err != nil {
		return "is not a paper such as 80mm, a4, a5, letter, 100x150mm or 4x6in"
	}
	return ""
}

func aMargin(value string) string {
	if parseMargin(value) == nil {
		return `is not a margin such as "12mm", or "10mm 15mm" for above and below and then the sides`
	}
	return ""
}

// anAddress lets no script out of an order.
func anAddress(value string) string {
	scheme, _, _ := strings.Cut(strings.ToLower(value), ":")
	if slices.Contains([]string{"https", "http", "mailto", "tel", "upi"}, scheme) && scheme != value {
		return ""
	}
	return "is not an address that starts with https:, http:, mailto:, tel: or upi:"
}

// paper returns the root's paper, turned as it says.
func (t *token) paper() Paper {
	paper, _ := ParsePaper(strings.ToLower(t.get("paper"))) // vet has seen to it
	if t.get("orientation") == "landscape" {
		return paper.Landscape()
	}
	return paper
}

func aColor(value string) string {
	if colour.Parse(value).A == 0 {
		return "is not a colour such as #1a2b3c"
	}
	return ""
}

// number returns a vetted attribute, with or without its percent sign.
func (t *token) number(name string, fallback int) int {
	value := t.get(name)
	if value == "" {
		return fallback
	}
	n, _ := strconv.Atoi(strings.TrimSuffix(value, "%")) // vet has seen to it
	return n
}

func (t *token) align(name string, fallback Align) Align {
	if i := slices.Index([]string{"left", "center", "right"}, t.get(name)); i >= 0 {
		return Left + Align(i)
	}
	return fallback
}

const defaultCellWidth = 12

func (t *token) cell() Cell {
	switch width := t.get("width"); {
	case width == "*":
		return Cell{Sizing: Rest}
	case width == "auto":
		return Cell{Sizing: Auto}
	case strings.HasSuffix(width, "%"):
		return Cell{Sizing: Percent, Width: t.number("width", 0)}
	}
	return Cell{Width: t.number("width", defaultCellWidth)}
}
