package style

import (
	"image/color"
	"math"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/css"
)

func fontProperties() map[string]*property {
	const numerals = "normal= tabular-nums=tnum proportional-nums=pnum lining-nums=lnum oldstyle-nums=onum slashed-zero=zero"
	return map[string]*property{
		"color":       define(single(textColour), func(s *Style) *color.NRGBA { return &s.Color }),
		"direction":   define(oneOf("ltr rtl"), func(s *Style) *string { return &s.Direction }),
		"zoom":        define(single(zoom), func(s *Style) *float64 { return &s.ownZoom }),
		"font-family": define(family, func(s *Style) *string { return &s.FontSpec.Family }),
		"font-weight": define(single(weight), func(s *Style) *int { return &s.FontSpec.Weight }),
		"font-style":  define(flag("italic oblique"), func(s *Style) *bool { return &s.FontSpec.Italic }),
		"font-size": {set: setFontSize, copy: func(to, from *Style) {
			to.FontSpec.Size = from.FontSpec.Size
			to.mediums = from.mediums
		}},
		"font-variant":           define(flag("small-caps"), func(s *Style) *bool { return &s.FontSpec.SmallCaps }),
		"font-variant-numeric":   define(someOf(numerals), func(s *Style) *string { return &s.FontSpec.Numerals }),
		"font-variant-ligatures": define(someOf("normal= common-ligatures= none=-liga"), func(s *Style) *string { return &s.FontSpec.Ligatures }),
		"font-feature-settings":  define(features, func(s *Style) *string { return &s.FontSpec.Features }),
	}
}

func textProperties() map[string]*property {
	const verticalAligns = "baseline sub super top middle bottom text-top text-bottom -webkit-baseline-middle"
	return map[string]*property{
		"line-height":    define(single(leading), func(s *Style) *Leading { return &s.Leading }),
		"letter-spacing": define(pixelsOr("normal=0"), func(s *Style) *float64 { return &s.Spacing.Letter }),
		"word-spacing":   define(pixelsOr("normal=0"), func(s *Style) *float64 { return &s.Spacing.Word }),
		"text-align":     define(textAlign, func(s *Style) *string { return &s.TextAlign }),
		"tab-size":       define(single(tabSize), func(s *Style) *int { return &s.TabSize }),
		"text-indent":    define(lengthOr(""), func(s *Style) *Length { return &s.TextIndent }),
		"text-transform": define(oneOf("none uppercase lowercase capitalize"), func(s *Style) *string { return &s.TextTransform }),
		"text-overflow":  define(oneOf("clip ellipsis"), func(s *Style) *string { return &s.TextOverflow }),
		"white-space":    define(oneOf("normal nowrap pre pre-wrap pre-line break-spaces"), func(s *Style) *string { return &s.WhiteSpace }),
		"word-break":     define(oneOf("normal break-all break-word keep-all"), func(s *Style) *string { return &s.WordBreak }),
		"overflow-wrap":  define(oneOf("normal break-word anywhere"), func(s *Style) *string { return &s.OverflowWrap }),
		"vertical-align": define(lengthOr(verticalAligns), func(s *Style) *Length { return &s.VerticalAlign }),
		"unicode-bidi":   define(oneOf("normal embed=isolate isolate plaintext"), func(s *Style) *string { return &s.UnicodeBidi }),

		"text-decoration-line":  define(someOf("none= "+decorationLines), func(s *Style) *string { return &s.DecorationLine }),
		"text-decoration-style": define(oneOf("solid double dotted dashed"), func(s *Style) *string { return &s.DecorationStyle }),
		"text-decoration-color": define(single((*context).colour), func(s *Style) *color.NRGBA { return &s.DecorationColor }),

		"list-style-type":     define(single(listStyleType), func(s *Style) *string { return &s.ListStyleType }),
		"list-style-position": define(oneOf("inside outside"), func(s *Style) *string { return &s.ListStylePosition }),
		"content":             define(content, func(s *Style) *[]ContentPart { return &s.Content }),
		"counter-reset":       define(counters(0), func(s *Style) *[]Counter { return &s.CounterReset }),
		"counter-increment":   define(counters(1), func(s *Style) *[]Counter { return &s.CounterIncrement }),
	}
}

const decorationLines = "underline overline line-through"

// flag reads normal as false, and a keyword of the list as true.
func flag(list string) parser[bool] {
	return func(_ *context, values []css.Value) (bool, bool) {
		isSet := isAmong(list, css.Keyword(values))
		return isSet, isSet || css.Keyword(values) == "normal"
	}
}

// someOf reads keywords of a list, and parts their meanings by spaces.
func someOf(list string) parser[string] {
	return func(_ *context, values []css.Value) (all string, ok bool) {
		for i := range values {
			meaning, ok := among(list, values[i].Keyword())
			if !ok {
				return "", false
			}
			all += " " + meaning
		}
		return strings.TrimSpace(all), len(values) > 0
	}
}

func zoom(_ *context, v *css.Value) (float64, bool) {
	switch {
	case v.Keyword() == "normal" || v.Source == "0":
		return 1, true
	case v.Text == "%":
		return v.Number / 100, v.Number > 0
	}
	return v.Number, v.IsNumber() && v.Number > 0
}

func textColour(c *context, v *css.Value) (color.NRGBA, bool) { return css.Colour(v, c.parent.Color) }

func family(_ *context, values []css.Value) (string, bool) {
	var names []string
	for _, part := range css.Split(values, ",") {
		var words []string
		for _, v := range part {
			if v.Kind != css.Name && v.Kind != css.String {
				return "", false
			}
			words = append(words, strings.ToLower(v.Text))
		}
		names = append(names, strings.Join(words, " "))
	}
	return strings.Join(names, ","), !slices.Contains(names, "")
}

func weight(c *context, v *css.Value) (int, bool) {
	inherited := c.parent.FontSpec.Weight
	switch keyword := v.Keyword(); {
	case keyword == "normal", keyword == "bolder" && inherited < 350, keyword == "lighter" && inherited >= 550 && inherited < 750:
		return 400, true
	case keyword == "bold", keyword == "bolder" && inherited < 550, keyword == "lighter" && inherited >= 750:
		return 700, true
	case keyword == "bolder":
		return 900, true
	case keyword == "lighter":
		return 100, true
	}
	return int(v.Number), v.IsNumber() && v.Number >= 1 && v.Number <= 1000
}

const sizeKeywords = "xx-small=9 x-small=10 small=13 medium=16 large=18 x-large=24 xx-large=32 xxx-large=48"

func setFontSize(c *context, values []css.Value) bool {
	const step, largest = 1.2, 10_000
	if len(values) != 1 {
		return false
	}
	v := &values[0]
	scale := func(factor float64) bool {
		c.FontSpec.Size = min(c.parent.FontSpec.Size*factor, largest)
		c.mediums = min(c.parent.mediums*factor, largest/mediumSize)
		return factor >= 0
	}
	switch {
	case v.Keyword() == "larger":
		return scale(step)
	case v.Keyword() == "smaller":
		return scale(1 / step)
	case v.Kind == css.Dimension && v.Text == "em":
		return scale(v.Number)
	case v.Kind == css.Dimension && v.Text == "%":
		return scale(v.Number / 100)
	case isAmong(sizeKeywords, v.Keyword()):
		c.FontSpec.Size, _ = pixelsOr(sizeKeywords)(c, values)
		c.mediums = c.FontSpec.Size / c.Zoom / mediumSize
		return true
	}
	size, ok := (&context{Style: c.parent, parent: c.parent, Environment: c.Environment}).length(v)
	if ok {
		c.FontSpec.Size = min(max(size.Length.Of(c.parent.FontSpec.Size), 0), largest)
		c.mediums = 0
	}
	return ok
}

func features(_ *context, values []css.Value) (tags string, ok bool) {
	if css.Keyword(values) == "normal" {
		return "", true
	}
	for _, setting := range css.Split(values, ",") {
		if len(setting) == 0 || setting[0].Kind != css.String || len(setting[0].Text) != 4 {
			return "", false
		}
		tags += " "
		if last := setting[len(setting)-1]; last.Keyword() == "off" || last.Source == "0" {
			tags += "-"
		}
		tags += setting[0].Text
	}
	return tags, true
}

func tabSize(c *context, v *css.Value) (int, bool) {
	const most = 64
	spaces, ok := integer(c, v)
	return spaces, ok && spaces >= 1 && spaces <= most
}

func leading(c *context, v *css.Value) (Leading, bool) {
	if v.Keyword() == "normal" {
		return Leading{}, true
	}
	if number, ok := factor(c, v); ok {
		return Leading{Factor: min(number, 1000), IsSet: true}, true
	}
	length, ok := c.length(v)
	return Leading{Pixels: math.Round(max(0, length.Length.Of(c.FontSpec.Size))*64) / 64, IsSet: true}, ok
}

// textAlign also reads the alignments of the align attribute, which move blocks too, and that of a <th>.
func textAlign(c *context, values []css.Value) (string, bool) {
	if isAmong("match-parent -webkit-match-parent", css.Keyword(values)) {
		return c.parent.TextAlign, true
	}
	if css.Keyword(values) != "-internal-center" {
		return oneOf("start end left right center justify -webkit-left -webkit-center -webkit-right")(c, values)
	}
	if c.parent.TextAlign == "start" {
		return "center", true
	}
	return c.parent.TextAlign, true
}

// ContentPart is a piece of generated content: Text, an Attribute's value, or a Counter in a Style.
type ContentPart struct{ Text, Attribute, Counter, Style string }

// Counter is a counter's name with a value for it.
type Counter struct {
	Name  string
	Value int
}

const counterStyles = "none disc circle square decimal decimal-leading-zero lower-alpha upper-alpha lower-latin=lower-alpha " +
	"upper-latin=upper-alpha lower-roman upper-roman"

// listStyleType keeps the opening quote of a marker that is given as text.
func listStyleType(_ *context, v *css.Value) (string, bool) {
	if v.Kind == css.String {
		return `"` + v.Text, true
	}
	return among(counterStyles, v.Keyword())
}

func content(_ *context, values []css.Value) (parts []ContentPart, ok bool) {
	if isAmong("none normal", css.Keyword(values)) {
		return nil, true
	}
	for i := range values {
		part, ok := contentPart(&values[i])
		if !ok {
			return nil, false
		}
		parts = append(parts, part)
	}
	return parts, len(parts) > 0
}

func contentPart(v *css.Value) (ContentPart, bool) {
	switch arguments := v.Values; {
	case v.Kind == css.String:
		return ContentPart{Text: v.Text}, true
	case v.Kind != css.Function:
	case v.Text == "attr":
		return ContentPart{Attribute: css.Keyword(arguments)}, len(arguments) == 1
	case v.Text == "counter" && len(arguments) == 1:
		return ContentPart{Counter: arguments[0].Text, Style: "decimal"}, true
	case v.Text == "counter" && len(arguments) == 3:
		style, ok := among(counterStyles, arguments[2].Keyword())
		return ContentPart{Counter: arguments[0].Text, Style: style}, ok
	}
	return ContentPart{}, false
}

func counters(usual int) parser[[]Counter] {
	return func(_ *context, values []css.Value) (list []Counter, ok bool) {
		if css.Keyword(values) == "none" {
			return nil, true
		}
		for _, v := range values {
			switch {
			case v.Kind == css.Name:
				list = append(list, Counter{v.Text, usual})
			case v.IsNumber() && list != nil:
				list[len(list)-1].Value = int(v.Number)
			default:
				return nil, false
			}
		}
		return list, true
	}
}
