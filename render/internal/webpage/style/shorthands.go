package style

import (
	"slices"
	"strings"
	"sync"

	"github.com/receiptgen/receiptgen/internal/css"
)

// shorthand stands for several longhands.
type shorthand struct {
	longhands []string
	// split returns the values for each longhand, or nil. One that gets none is reset.
	split func(values []css.Value) [][]css.Value
}

var shorthands = sync.OnceValue(func() map[string]shorthand {
	of := func(names string, split func([]css.Value) [][]css.Value) shorthand {
		return shorthand{strings.Fields(names), split}
	}
	around := func(pattern string, sides ...string) (names string) {
		for _, side := range sides {
			names += strings.ReplaceAll(pattern, "*", side) + " "
		}
		return names
	}
	const border = "border-*-width border-*-style border-*-color"
	all := map[string]shorthand{
		"inset":           of("top right bottom left", fourSides),
		"border-radius":   of(around("border-*-radius", corners[:]...), fourCorners),
		"overflow":        of("overflow-x overflow-y", twoSides),
		"gap":             of("row-gap column-gap", twoSides),
		"place-items":     of("align-items justify-items", twoSides),
		"place-self":      of("align-self justify-self", twoSides),
		"place-content":   of("align-content justify-content", twoSides),
		"flex":            of("flex-grow flex-shrink flex-basis", splitFlex),
		"font":            of("font-style font-variant font-weight font-size line-height font-family", splitFont),
		"grid-column":     of("grid-column-start grid-column-end", gridLines(2)),
		"grid-row":        of("grid-row-start grid-row-end", gridLines(2)),
		"grid-area":       of("grid-row-start grid-column-start grid-row-end grid-column-end", gridLines(4)),
		"flex-flow":       inAnyOrder("flex-direction flex-wrap", 1),
		"background":      backgroundShorthand(),
		"list-style":      inAnyOrder("list-style-type list-style-position", 1),
		"text-decoration": inAnyOrder("text-decoration-line text-decoration-style text-decoration-color", 1),
	}
	for suffix, sides := range map[string][]string{
		"": {"top", "right", "bottom", "left"}, "-inline": {"inline-start", "inline-end"}, "-block": {"block-start", "block-end"},
	} {
		split := twoSides
		if suffix == "" {
			split = fourSides
		} else {
			all["inset"+suffix] = of(around("inset-*", sides...), split)
		}
		for _, pattern := range []string{"margin-*", "padding-*", "border-*-width", "border-*-style", "border-*-color"} {
			all[strings.Replace(pattern, "-*", suffix, 1)] = of(around(pattern, sides...), split)
		}
		all["border"+suffix] = inAnyOrder(around(border, sides...), len(sides))
		for _, side := range sides {
			all["border-"+side] = inAnyOrder(around(border, side), 1)
		}
	}
	return all
})

// pick returns single values by their indexes.
func pick(values []css.Value, indexes ...int) (picked [][]css.Value) {
	for _, i := range indexes {
		picked = append(picked, values[i:i+1])
	}
	return picked
}

func twoSides(values []css.Value) [][]css.Value {
	if len(values) != 1 && len(values) != 2 {
		return nil
	}
	return pick(values, 0, len(values)-1)
}

func fourSides(values []css.Value) [][]css.Value {
	switch len(values) {
	case 1:
		return pick(values, 0, 0, 0, 0)
	case 2:
		return pick(values, 0, 1, 0, 1)
	case 3:
		return pick(values, 0, 1, 2, 1)
	case 4:
		return pick(values, 0, 1, 2, 3)
	}
	return nil
}

func fourCorners(values []css.Value) [][]css.Value {
	parts := css.Split(values, "/")
	across, down := fourSides(parts[0]), fourSides(parts[len(parts)-1])
	if down == nil {
		return nil
	}
	for i := range across {
		across[i] = slices.Concat(across[i], down[i])
	}
	return across
}

// inAnyOrder gives each value to the first longhand that takes it. The names are that many sets, which all get the same.
func inAnyOrder(names string, sets int) shorthand {
	longhands := strings.Fields(names)
	return shorthand{longhands, func(values []css.Value) [][]css.Value {
		parts := make([][]css.Value, len(longhands)/sets)
	nextValue:
		for _, v := range values {
			for i := range parts {
				if more := append(slices.Clip(parts[i]), v); accepts(longhands[i], more) {
					parts[i] = more
					continue nextValue
				}
			}
			return nil
		}
		return slices.Repeat(parts, sets)
	}}
}

func splitFlex(values []css.Value) [][]css.Value {
	switch css.Keyword(values) {
	case "none":
		values = css.Parse("0 0 auto")
	case "auto":
		values = css.Parse("1 1 auto")
	}
	one := []css.Value{{Kind: css.Dimension, Number: 1}}
	parts := [][]css.Value{one, one, {{Kind: css.Dimension, Text: "%"}}}
	factors := 0
	for i := range values {
		if values[i].IsNumber() && factors < 2 {
			parts[factors] = values[i : i+1]
			factors++
		} else {
			parts[2] = values[i : i+1]
		}
	}
	return parts
}

func splitFont(values []css.Value) [][]css.Value {
	const size, lineHeight, names = 3, 4, 5
	parts := make([][]css.Value, 6)
	for ; len(values) > 0; values = values[1:] {
		i := slices.IndexFunc([]string{"font-style", "font-variant", "font-weight"}, func(name string) bool { return accepts(name, values[:1]) })
		if i < 0 {
			break
		}
		if values[0].Keyword() != "normal" {
			parts[i] = values[:1]
		}
	}
	if len(values) < 2 {
		return nil
	}
	parts[size], parts[names] = values[:1], values[1:]
	if len(values) > 3 && values[1].IsSign("/") {
		parts[lineHeight], parts[names] = values[2:3], values[3:]
	}
	return parts
}

// gridLines reads lines that are parted by slashes. An area's name stands for its end too.
func gridLines(count int) func([]css.Value) [][]css.Value {
	return func(values []css.Value) [][]css.Value {
		parts := css.Split(values, "/")
		for len(parts) < count {
			start := parts[max(0, len(parts)-count/2)]
			if css.Keyword(start) == "" {
				start = nil
			}
			parts = append(parts, start)
		}
		return parts
	}
}
