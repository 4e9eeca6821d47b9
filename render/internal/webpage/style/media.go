package style

import (
	"math"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/css"
)

// Media Queries 4, §2 and §3.

// widths are the page widths for which rules hold, as ranges. Rules that are not for paper have none.
type widths [][2]float64

var everyWidth = widths{{0, math.Inf(1)}}

func (w widths) has(width float64) bool {
	return slices.ContainsFunc(w, func(r [2]float64) bool { return width >= r[0] && width <= r[1] })
}

func (w widths) and(other widths) (both widths) {
	const most = 64
	for _, a := range w {
		for _, b := range other {
			if len(both) < most {
				both = append(both, [2]float64{max(a[0], b[0]), min(a[1], b[1])})
			}
		}
	}
	return both
}

// mediaWidths reads a media query list, and reports false for one that it does not know.
func mediaWidths(values []css.Value) (all widths, ok bool) {
	for _, query := range css.Split(values, ",") {
		some, ok := queryWidths(query)
		if !ok {
			return nil, false
		}
		all = append(all, some...)
	}
	return all, true
}

func queryWidths(query []css.Value) (widths, bool) {
	if len(query) == 2 && query[0].Keyword() == "not" && query[1].Kind == css.Name {
		if isAmong("print all", query[1].Keyword()) {
			return nil, true
		}
		return everyWidth, true
	}
	within := everyWidth
	for i := range query {
		switch v := &query[i]; {
		case isAmong("only and all print", v.Keyword()):
		case v.Kind == css.Name && !isAmong("not or", v.Keyword()): // another kind of medium
			return nil, true
		case !v.IsBlock("("):
			return nil, false
		default:
			feature, ok := featureWidths(v.Values)
			if !ok {
				return nil, false
			}
			within = within.and(feature)
		}
	}
	return within, true
}

func featureWidths(values []css.Value) (widths, bool) {
	const hair = 1e-6
	if len(values) < 3 {
		return nil, false
	}
	value := &values[len(values)-1]
	length, isLength := css.Units(func(unit string) float64 { return map[string]float64{"em": mediumSize, "rem": mediumSize}[unit] }).Length(value)
	switch strings.ToLower(strings.ReplaceAll(css.Source(values[:len(values)-1]), " ", "")) {
	case "min-width:", "width>=":
		return widths{{length.Pixels, math.Inf(1)}}, isLength
	case "width>":
		return widths{{length.Pixels + hair, math.Inf(1)}}, isLength
	case "max-width:", "width<=":
		return widths{{0, length.Pixels}}, isLength
	case "width<":
		return widths{{0, length.Pixels - hair}}, isLength
	case "prefers-color-scheme:", "prefers-reduced-motion:", "prefers-contrast:", "forced-colors:":
		if isAmong("light no-preference none", value.Keyword()) {
			return everyWidth, true
		}
		return nil, true
	}
	return nil, false
}
