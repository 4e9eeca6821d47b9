package style

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/render/internal/layout"
)

// HTML's presentational hints: the HTML Standard, §15.3 and §15.4.

// hints gathers the CSS that an element's attributes stand for.
type hints struct {
	*css.Element
	isQuirks bool
	css      []byte
}

// hintsOf returns an element's presentational hints as a style attribute.
func hintsOf(e *css.Element, isQuirks bool) string {
	h := hints{Element: e, isQuirks: isQuirks}
	if e.Name == "td" || e.Name == "th" {
		h.fromTable()
	}
	if e.Name == "bdi" && !e.Has("dir") {
		h.direction("auto")
	}
	for _, attribute := range e.Attributes {
		switch attribute.Name {
		case "style", "class", "src": // they are long or common, and hint at nothing
		default:
			h.attribute(attribute.Name, strings.ToLower(strings.TrimSpace(attribute.Value)))
		}
	}
	return string(h.css)
}

// add passes over a value that is empty.
func (h *hints) add(property, value string) {
	if value != "" {
		h.css = append(h.css, property+":"+value+";"...)
	}
}

func (h *hints) is(names string) bool { return isAmong(names, h.Name) }

const tableParts = "table thead tbody tfoot tr td th col colgroup"

func (h *hints) attribute(name, value string) {
	switch {
	case name == "dir":
		h.direction(value)
	case name == "align":
		h.align(value)
	case name == "valign" && h.is(tableParts) && isAmong("top middle bottom baseline", value):
		h.add("vertical-align", value)
	case name == "bgcolor" && (h.is(tableParts) || h.is("body")):
		h.add("background-color", legacyColour(value))
	case name == "width" && h.is("table td th col colgroup hr img svg"), name == "height" && h.is("table tr td th img svg"):
		if size := dimension(value); size != "0px" || h.is("img svg") {
			h.add(name, size)
		}
	case name == "nowrap" && h.is("td th"):
		h.add("white-space", "nowrap")
		if width := dimension(h.Get("width")); h.isQuirks && strings.HasSuffix(width, "px") {
			h.add("min-width", width)
		}
	case h.Name == "table":
		h.table(name, value)
	case h.Name == "img":
		h.image(name, value)
	case h.Name == "hr":
		h.rule(name, value)
	case h.Name == "font":
		h.font(name, value)
	case h.Name == "body":
		h.body(name, value)
	case h.Name == "br" && name == "clear":
		side, _ := among("left right all=both both", value)
		h.add("clear", side)
	case h.is("ol ul li"):
		h.list(name, value)
	}
}

func (h *hints) direction(value string) {
	if value == "auto" {
		value = map[bool]string{false: "ltr", true: "rtl"}[StartsRightToLeft(h.Content())]
	}
	if value == "ltr" || value == "rtl" {
		h.add("direction", value)
	}
}

// StartsRightToLeft reports whether the first letter of some text is of such a script.
func StartsRightToLeft(text string) bool {
	first := strings.IndexFunc(text, unicode.IsLetter)
	if first < 0 {
		return false
	}
	letter, _ := utf8.DecodeRuneInString(text[first:])
	return layout.HasRightToLeft(string(letter))
}

func (h *hints) align(value string) {
	isSide := value == "left" || value == "right"
	switch {
	case h.is("table img") && isSide:
		h.add("float", value)
	case h.Name == "table" && value == "center":
		h.add("margin-inline", "auto")
	case h.Name == "img":
		align, _ := among("top bottom=baseline middle=-webkit-baseline-middle center=-webkit-baseline-middle absmiddle=middle", value)
		h.add("vertical-align", align)
	case h.Name == "hr" && isSide:
		h.add("margin-"+value, "0")
	case h.is("div p thead tbody tfoot tr td th"):
		align, _ := among("left=-webkit-left right=-webkit-right center=-webkit-center middle=-webkit-center justify", value)
		h.add("text-align", align)
	case h.Name != "table" && isAmong("left right center justify", value):
		h.add("text-align", value)
	}
}

func (h *hints) table(name, value string) {
	switch name {
	case "cellspacing":
		h.add("border-spacing", pixels(value))
	case "bordercolor":
		h.add("border-color", legacyColour(value))
	case "border":
		h.add("border-width", cmp.Or(pixels(value), "1px"))
		if pixels(value) != "0px" {
			h.add("border-style", borderStyleOf(h.Element, "outset"))
		}
	}
}

func borderStyleOf(table *css.Element, usual string) string {
	if table.Get("bordercolor") != "" {
		return "solid"
	}
	return usual
}

// fromTable gives a cell what its table's attributes say of all cells.
func (h *hints) fromTable() {
	table := h.Parent
	for table != nil && table.Name != "table" {
		table = table.Parent
	}
	if table == nil {
		return
	}
	h.add("padding", pixels(table.Get("cellpadding")))
	if border, ok := table.Lookup("border"); ok && pixels(border) != "0px" {
		h.add("border", "1px "+borderStyleOf(table, "inset"))
		h.add("border-color", "inherit")
	}
}

func (h *hints) image(name, value string) {
	switch {
	case name == "hspace":
		h.add("margin-inline", dimension(value))
	case name == "vspace":
		h.add("margin-block", dimension(value))
	case name == "border" && pixels(value) != "":
		h.add("border", pixels(value)+" solid")
	}
}

func (h *hints) rule(name, value string) {
	size, _ := strconv.Atoi(strings.TrimSuffix(pixels(value), "px")) // what is no number is none
	switch {
	case name == "size" && size <= 1:
		h.add("border-bottom-width", "0")
	case name == "size":
		h.add("height", strconv.Itoa(size-2)+"px")
	case name == "color", name == "noshade" && !h.Has("color"):
		colour := cmp.Or(legacyColour(h.Get("color")), "gray")
		h.add("border-style", "solid")
		h.add("border-color", colour)
		h.add("background-color", colour)
	}
}

func (h *hints) font(name, value string) {
	switch name {
	case "color":
		h.add("color", legacyColour(value))
	case "face":
		h.add("font-family", `"`+strings.NewReplacer(", ", `","`, ",", `","`, `"`, "", "'", "", `\`, "").Replace(value)+`"`)
	case "size":
		size, err := strconv.Atoi(value)
		if err != nil {
			return
		}
		if value[0] == '+' || value[0] == '-' {
			size += 3
		}
		h.add("font-size", [...]string{"x-small", "small", "medium", "large", "x-large", "xx-large", "xxx-large"}[min(max(size, 1), 7)-1])
	}
}

func (h *hints) body(name, value string) {
	if name == "text" {
		h.add("color", legacyColour(value))
	}
	if property, ok := among("topmargin=margin-block marginheight=margin-block leftmargin=margin-inline marginwidth=margin-inline", name); ok {
		h.add(property, pixels(value))
	}
}

func (h *hints) list(name, value string) {
	number, err := strconv.Atoi(value)
	switch {
	case name == "type":
		kind, _ := among("1=decimal a=lower-alpha A=upper-alpha i=lower-roman I=upper-roman disc circle square", h.Get(name))
		h.add("list-style-type", kind)
	case name == "start" && err == nil:
		h.add("counter-reset", "list-item "+strconv.Itoa(number-1))
	}
}

// pixels reads the whole number that an attribute starts with, or returns "".
func pixels(value string) string {
	digits := len(value) - len(strings.TrimLeft(value, "0123456789"))
	if digits == 0 {
		return ""
	}
	return value[:digits] + "px"
}

// dimension reads a number of pixels or a percentage, or returns "".
func dimension(value string) string {
	number := value[:len(value)-len(strings.TrimLeft(value, "0123456789."))]
	if _, err := strconv.ParseFloat(number, 64); err != nil {
		return ""
	}
	if strings.HasPrefix(value[len(number):], "%") {
		return strings.TrimSuffix(number, ".") + "%"
	}
	return strings.TrimSuffix(number, ".") + "px"
}

// legacyColour reads a name, or digits with or without their #.
func legacyColour(value string) string {
	for _, spelt := range []string{value, "#" + value} {
		if accepts("background-color", css.Parse(spelt)) {
			return spelt
		}
	}
	return ""
}
