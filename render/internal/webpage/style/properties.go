package style

import (
	"cmp"
	"image/color"
	"maps"
	"strings"
	"sync"

	"github.com/receiptgen/receiptgen/internal/css"
)

// property is a longhand.
type property struct {
	// set reports false for values that it does not know, and then changes nothing.
	set  func(c *context, values []css.Value) bool
	copy func(to, from *Style)
	// isEarly is for those that others are computed against: the font, the colour and the direction.
	isEarly bool
}

func define[T any](parse parser[T], field func(*Style) *T) *property {
	return &property{
		set: func(c *context, values []css.Value) bool {
			value, ok := parse(c, values)
			if ok {
				*field(c.Style) = value
			}
			return ok
		},
		copy: func(to, from *Style) { *field(to) = *field(from) },
	}
}

// properties are all the longhands that are laid out.
var properties = sync.OnceValue(func() map[string]*property {
	all := map[string]*property{}
	for name, p := range fontProperties() {
		p.isEarly = true
		all[name] = p
	}
	for _, more := range []map[string]*property{textProperties(), boxProperties(), sideProperties(), paintProperties(), backgroundProperties(), flexProperties(), gridProperties()} {
		maps.Copy(all, more)
	}
	return all
})

const (
	displays = "none contents inline block inline-block flow-root list-item flex inline-flex grid inline-grid table inline-table table-caption " +
		"table-header-group table-row-group table-footer-group table-row table-cell table-column-group table-column"
	contentSizes = "min-content max-content fit-content"
	borderStyles = "none hidden solid dashed dotted double inset outset groove ridge"
	overflows    = "visible hidden clip=hidden auto=hidden scroll=hidden"
	breaks       = "auto avoid avoid-page=avoid page always=page left=page right=page"
)

func boxProperties() map[string]*property {
	return map[string]*property{
		"display":    define(oneOf(displays), func(s *Style) *string { return &s.Display }),
		"position":   define(oneOf("static sticky=static -webkit-sticky=static relative absolute fixed"), func(s *Style) *string { return &s.Position }),
		"float":      define(oneOf("none left right inline-start inline-end"), func(s *Style) *string { return &s.Float }),
		"clear":      define(oneOf("none left right both"), func(s *Style) *string { return &s.Clear }),
		"box-sizing": define(oneOf("content-box border-box"), func(s *Style) *string { return &s.BoxSizing }),
		"overflow-x": define(oneOf(overflows), func(s *Style) *string { return &s.OverflowX }),
		"overflow-y": define(oneOf(overflows), func(s *Style) *string { return &s.OverflowY }),

		"width":        define(lengthOr("auto "+contentSizes), func(s *Style) *Length { return &s.Width }),
		"min-width":    define(lengthOr("auto "+contentSizes), func(s *Style) *Length { return &s.MinWidth }),
		"max-width":    define(lengthOr("none "+contentSizes), func(s *Style) *Length { return &s.MaxWidth }),
		"height":       define(lengthOr("auto "+contentSizes), func(s *Style) *Length { return &s.Height }),
		"min-height":   define(lengthOr("auto"), func(s *Style) *Length { return &s.MinHeight }),
		"max-height":   define(lengthOr("none"), func(s *Style) *Length { return &s.MaxHeight }),
		"aspect-ratio": define(aspectRatio, func(s *Style) *float64 { return &s.AspectRatio }),

		"table-layout":    define(oneOf("auto fixed"), func(s *Style) *string { return &s.TableLayout }),
		"border-collapse": define(oneOf("separate collapse"), func(s *Style) *string { return &s.BorderCollapse }),
		"border-spacing":  define(pair(pixelsOr("")), func(s *Style) *[2]float64 { return &s.BorderSpacing }),
		"caption-side":    define(oneOf("top bottom"), func(s *Style) *string { return &s.CaptionSide }),

		"break-before": define(oneOf(breaks), func(s *Style) *string { return &s.BreakBefore }),
		"break-after":  define(oneOf(breaks), func(s *Style) *string { return &s.BreakAfter }),
		"break-inside": define(oneOf("auto avoid avoid-page=avoid"), func(s *Style) *string { return &s.BreakInside }),
		"page":         define(single(pageName), func(s *Style) *string { return &s.Page }),
		"orphans":      define(single(integer), func(s *Style) *int { return &s.Orphans }),
		"widows":       define(single(integer), func(s *Style) *int { return &s.Widows }),
	}
}

// sideProperties are those that each side has, by its physical and its logical name.
func sideProperties() map[string]*property {
	fixed := func(side int) func(*Style) int { return func(*Style) int { return side } }
	sides := map[string]func(*Style) int{
		"top": fixed(Top), "right": fixed(Right), "bottom": fixed(Bottom), "left": fixed(Left),
		"block-start": fixed(Top), "block-end": fixed(Bottom), "inline-start": (*Style).Start, "inline-end": (*Style).End,
	}
	all := map[string]*property{}
	for name, side := range sides {
		inset := name
		if strings.Contains(name, "-") {
			inset = "inset-" + name
		}
		all[inset] = define(lengthOr("auto"), func(s *Style) *Length { return &s.Inset[side(s)] })
		all["margin-"+name] = define(lengthOr("auto"), func(s *Style) *Length { return &s.Margin[side(s)] })
		all["padding-"+name] = define(lengthOr(""), func(s *Style) *Length { return &s.Padding[side(s)] })
		all["border-"+name+"-width"] = define(pixelsOr("thin=1 medium=3 thick=5"), func(s *Style) *float64 { return &s.Border[side(s)].Width })
		all["border-"+name+"-style"] = define(oneOf(borderStyles), func(s *Style) *string { return &s.Border[side(s)].Style })
		all["border-"+name+"-color"] = define(single((*context).colour), func(s *Style) *color.NRGBA { return &s.Border[side(s)].Color })
	}
	for i, corner := range corners {
		all["border-"+corner+"-radius"] = define(pair(lengthOr("")), func(s *Style) *[2]Length { return &s.Radius[i] })
	}
	return all
}

var corners = [4]string{"top-left", "top-right", "bottom-right", "bottom-left"}

func flexProperties() map[string]*property {
	const (
		edges   = "normal stretch center start end flex-start flex-end"
		content = edges + " space-between space-around space-evenly"
		items   = edges + " baseline self-start=start self-end=end"
	)
	return map[string]*property{
		"flex-direction":  define(oneOf("row column row-reverse column-reverse"), func(s *Style) *string { return &s.FlexDirection }),
		"flex-wrap":       define(oneOf("nowrap wrap"), func(s *Style) *string { return &s.FlexWrap }),
		"flex-grow":       define(single(factor), func(s *Style) *float64 { return &s.FlexGrow }),
		"flex-shrink":     define(single(factor), func(s *Style) *float64 { return &s.FlexShrink }),
		"flex-basis":      define(lengthOr("auto content "+contentSizes), func(s *Style) *Length { return &s.FlexBasis }),
		"order":           define(single(integer), func(s *Style) *int { return &s.Order }),
		"justify-content": define(oneOf(content+" left right"), func(s *Style) *string { return &s.JustifyContent }),
		"justify-items":   define(oneOf(items+" left right"), func(s *Style) *string { return &s.JustifyItems }),
		"justify-self":    define(oneOf(items+" auto left right"), func(s *Style) *string { return &s.JustifySelf }),
		"align-content":   define(oneOf(content), func(s *Style) *string { return &s.AlignContent }),
		"align-items":     define(oneOf(items), func(s *Style) *string { return &s.AlignItems }),
		"align-self":      define(oneOf(items+" auto"), func(s *Style) *string { return &s.AlignSelf }),
		"row-gap":         define(lengthOr("normal"), func(s *Style) *Length { return &s.RowGap }),
		"column-gap":      define(lengthOr("normal"), func(s *Style) *Length { return &s.ColumnGap }),
	}
}

// decorations are left out with a warning, since no text moves or hides for it.
const decorations = "box-shadow text-shadow outline outline-width outline-style backdrop-filter " +
	"text-decoration-style text-decoration-thickness text-underline-offset text-underline-position text-decoration-skip-ink"

// withoutEffect change nothing on paper.
const withoutEffect = "print-color-adjust color-adjust color-scheme forced-color-adjust cursor user-select pointer-events touch-action " +
	"font-smoothing text-rendering text-size-adjust font-optical-sizing hyphens image-rendering tap-highlight-color " +
	"will-change resize appearance scroll-behavior overscroll-behavior overflow-scrolling caret-color accent-color " +
	"transition transition-property transition-duration transition-delay transition-timing-function transition-behavior " +
	"user-drag user-modify scrollbar-width scrollbar-color scrollbar-gutter scroll-margin scroll-margin-top scroll-padding scroll-padding-top " +
	"overflow-anchor speak font-display outline-color outline-offset " +
	"box-align box-direction box-flex box-ordinal-group box-orient box-pack" // of display: -webkit-box, which is named itself

// hasNoEffect is also true of the properties of other browsers and of Outlook.
func hasNoEffect(name string) bool {
	return isAmong(withoutEffect, name)
}

// usualName returns the name of a property that has had others.
func usualName(name string) string {
	name = strings.TrimPrefix(name, "-webkit-")
	alias, _ := among("word-wrap=overflow-wrap page-break-before=break-before page-break-after=break-after page-break-inside=break-inside "+
		"grid-gap=gap grid-row-gap=row-gap grid-column-gap=column-gap inline-size=width block-size=height "+
		"min-inline-size=min-width max-inline-size=max-width min-block-size=min-height max-block-size=max-height font-variant-caps=font-variant", name)
	return cmp.Or(alias, name)
}
