package style

import (
	"cmp"
	"image/color"
	"math"
	"strconv"
	"strings"

	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/webpage/typeface"
)

// context is what a value is computed against.
type context struct {
	*Style // under way
	parent *Style
	*Environment
	problems []Problem // which are told if the element is shown
}

// Environment is what a page's styles depend on beside its elements.
type Environment struct {
	Fonts *typeface.Library
	// Viewport is the page's area.
	Viewport shape.Point
	IsQuirks bool
	Warn     func(message string)

	rootFontSize float64 // without its zoom
	registered   registrations
}

// unitsOf gives units by a style's font.
func (c *context) unitsOf(s *Style) css.Units {
	const least = 1e-9 // since 0 means an unknown unit
	return func(unit string) float64 {
		switch unit {
		case "px":
			return s.Zoom
		case "em", "qem":
			return max(s.FontSpec.Size, least)
		case "rem":
			return max(cmp.Or(c.rootFontSize*s.Zoom, s.FontSpec.Size), least)
		case "ex", "ch", "lh":
			return max(fontUnit(s, unit), least)
		case "vw":
			return c.Viewport.X / 100 * s.Zoom
		case "vh", "dvh", "svh", "lvh":
			return c.Viewport.Y / 100 * s.Zoom
		}
		return 0
	}
}

func fontUnit(s *Style, unit string) float64 {
	switch {
	case s.Font == nil: // the value is only being checked
		return 1
	case unit == "ex":
		return s.Font.XHeight
	case unit == "lh":
		return s.LineHeight()
	}
	width, _ := s.Font.Measure("0", false, typeface.Spacing{})
	return width
}

// parser reads a property's values, and reports false for those that it does not know.
type parser[T any] func(c *context, values []css.Value) (T, bool)

// single makes a parser of a function that reads one value.
func single[T any](read func(*context, *css.Value) (T, bool)) parser[T] {
	return func(c *context, values []css.Value) (value T, ok bool) {
		if len(values) != 1 {
			return value, false
		}
		return read(c, &values[0])
	}
}

// oneOf reads a keyword of a list. An entry a=b reads a as b.
func oneOf(list string) parser[string] {
	return func(_ *context, values []css.Value) (string, bool) { return among(list, css.Keyword(values)) }
}

func among(list, keyword string) (meaning string, ok bool) {
	for entry := range strings.SplitSeq(list, " ") {
		name, alias, isAlias := strings.Cut(entry, "=")
		if name == keyword && isAlias {
			return alias, true
		}
		if name == keyword && name != "" {
			return name, true
		}
	}
	return "", false
}

func isAmong(list, keyword string) bool {
	_, ok := among(list, keyword)
	return ok
}

func (c *context) length(v *css.Value) (Length, bool) {
	if v.IsNumber() && c.IsQuirks {
		return Pixels(v.Number * c.Zoom), true
	}
	length, ok := c.unitsOf(c.Style).Length(v)
	return Length{Length: length, IsQuirky: v.Text == "qem" && c.IsQuirks}, ok
}

// lengthOr reads a length, or a keyword of a list.
func lengthOr(keywords string) parser[Length] {
	return single(func(c *context, v *css.Value) (Length, bool) {
		if keyword, ok := among(keywords, v.Keyword()); ok {
			return Length{Keyword: keyword}, true
		}
		return c.length(v)
	})
}

// pixelsOr reads a length without a percentage. A keyword of the list means a number of pixels.
func pixelsOr(keywords string) parser[float64] {
	return single(func(c *context, v *css.Value) (float64, bool) {
		if meaning, ok := among(keywords, v.Keyword()); ok {
			pixels, err := strconv.ParseFloat(meaning, 64)
			return pixels * c.Zoom, err == nil
		}
		length, ok := c.length(v)
		return length.Pixels, ok && !length.HasPercent
	})
}

// pair reads one value for both, or two.
func pair[T any](parse parser[T]) parser[[2]T] {
	return func(c *context, values []css.Value) (both [2]T, ok bool) {
		if len(values) != 1 && len(values) != 2 {
			return both, false
		}
		first, isFirst := parse(c, values[:1])
		second, isSecond := parse(c, values[len(values)-1:])
		return [2]T{first, second}, isFirst && isSecond
	}
}

func factor(_ *context, v *css.Value) (float64, bool) {
	number, ok := css.Number(v)
	return number, ok && number >= 0
}

func integer(_ *context, v *css.Value) (int, bool) {
	number, ok := css.Number(v)
	return int(number), ok && number == math.Trunc(number)
}

func (c *context) colour(v *css.Value) (color.NRGBA, bool) { return css.Colour(v, c.Color) }

// position reads a place in a box, such as "right top" or "50% 10px".
func position(c *context, values []css.Value) (place [2]Length, ok bool) {
	if len(values) == 0 || len(values) > 2 {
		return offsetPosition(c, values)
	}
	place = [2]Length{percent(50), percent(50)}
	for i := range values {
		switch keyword := values[i].Keyword(); keyword {
		case "left", "top":
			place[axisOf(keyword)] = percent(0)
		case "right", "bottom":
			place[axisOf(keyword)] = percent(100)
		case "center":
		default:
			if place[i], ok = c.length(&values[i]); !ok {
				return place, false
			}
		}
	}
	return place, true
}

// offsetPosition reads a place by its distances from two sides, such as "right 10px top".
func offsetPosition(c *context, values []css.Value) (place [2]Length, ok bool) {
	place = [2]Length{percent(50), percent(50)}
	sides := 0
	for ; len(values) > 0; sides++ {
		side := values[0].Keyword()
		values = values[1:]
		var offset Length
		if len(values) > 0 {
			if offset, ok = c.length(&values[0]); ok {
				values = values[1:]
			}
		}
		switch side {
		case "left", "top":
			place[axisOf(side)] = offset
		case "right", "bottom":
			place[axisOf(side)] = Length{Length: css.Length{Pixels: -offset.Pixels, Percent: 100 - offset.Percent, HasPercent: true}}
		case "center":
		default:
			return place, false
		}
	}
	return place, sides == 2
}

func axisOf(side string) int {
	if side == "top" || side == "bottom" {
		return 1
	}
	return 0
}

func aspectRatio(c *context, values []css.Value) (float64, bool) {
	if css.Keyword(values) == "auto" {
		return 0, true
	}
	if len(values) == 3 && values[1].IsSign("/") {
		return css.Bounded(values[0].Number / values[2].Number), values[0].IsNumber() && values[2].IsNumber()
	}
	return single(factor)(c, values)
}
