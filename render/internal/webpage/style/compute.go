package style

import (
	"image/color"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/receiptgen/receiptgen/internal/css"
)

// compute returns the style that some declarations give, the weakest first.
func (env *Environment) compute(declarations []declaration, parent *Style) *Style {
	c := &context{Style: blank(&parent.Inherited), parent: parent, Environment: env}
	c.dropParentsOwnVariables()
	declarations = c.withVariables(declarations)
	c.apply(declarations, true)
	c.settleZoom()
	c.settleFont()
	c.apply(declarations, false)
	c.settleBorders()
	c.settleDisplay()
	c.settleDecorations()
	if c.Display != "none" {
		c.settleBackground()
		env.report(c.problems)
	}
	return c.Style
}

// unsetColour stands for the text's colour, until it is known whether a style gives another.
var unsetColour = color.NRGBA{R: 1, G: 2, B: 3}

// report names what an order's data has brought into a style, which the template's own text did not show.
func (env *Environment) report(problems []Problem) {
	for _, problem := range problems {
		if !problem.IsDecoration { // that is told with its place in the template
			env.Warn(problem.What + " is not laid out, and is left out")
		}
	}
}

func (c *context) apply(declarations []declaration, early bool) {
	for _, d := range declarations {
		if d.property.isEarly != early {
			continue
		}
		switch keyword := css.Keyword(d.values); {
		case keyword == "inherit":
			d.property.copy(c.Style, c.parent)
		case keyword == "unset":
			d.property.copy(c.Style, blank(&c.parent.Inherited))
		case keyword == "initial" || d.values == nil:
			d.property.copy(c.Style, blankDefaults())
		case !d.property.set(c, d.values) && !isHarmless(d.Declaration, d.values):
			c.problems = append(c.problems, problemOf(d.Declaration))
		}
	}
}

var blankDefaults = sync.OnceValue(func() *Style { return blank(initialInherited()) })

// blank returns initial values, with the colours that follow the text's left unset.
func blank(inherited *Inherited) *Style {
	s := initial(inherited)
	s.DecorationColor = unsetColour
	for side := range s.Border {
		s.Border[side].Color = unsetColour
	}
	return s
}

// settleZoom scales what has been inherited or read so far (CSS Viewport 1, §4). Other lengths are scaled as they are read.
func (c *context) settleZoom() {
	const smallest, largest = 0.01, 100
	c.Zoom = min(max(c.parent.Zoom*c.ownZoom, smallest), largest)
	by := c.Zoom / c.parent.Zoom
	for _, length := range []*float64{
		&c.FontSpec.Size, &c.Leading.Pixels, &c.Spacing.Letter, &c.Spacing.Word, &c.TextIndent.Pixels, &c.BorderSpacing[0], &c.BorderSpacing[1],
	} {
		*length *= by
	}
}

// settleFont makes the browser's default size smaller for monospace, as it does.
func (c *context) settleFont() {
	const monospaceSize = 13
	if c.mediums != 0 {
		c.FontSpec.Size = c.mediums * mediumSize * c.Zoom
		if c.FontSpec.Family == "monospace" {
			c.FontSpec.Size = c.mediums * monospaceSize * c.Zoom
		}
	}
	if c.Font == nil || c.FontSpec != c.parent.FontSpec {
		c.Font = c.Fonts.Font(c.FontSpec)
	}
}

// settleBorders rounds widths down to whole pixels, of which a hairline keeps one.
func (c *context) settleBorders() {
	for side := range c.Border {
		b := &c.Border[side]
		if b.Color == unsetColour {
			b.Color = c.Color
			if isAmong("inset outset groove ridge", b.Style) && !strings.Contains(c.Display, "table") {
				b.Color = color.NRGBA{R: 0xee, G: 0xee, B: 0xee, A: 0xff}
			}
		}
		if b.Style == "none" || b.Style == "hidden" || b.Width <= 0 {
			b.Width = 0
		} else {
			b.Width = max(1, math.Floor(b.Width+1e-6))
		}
	}
}

// settleDisplay makes a block of what floats, is positioned, or is an item of a flex box or a grid.
func (c *context) settleDisplay() {
	isItem := strings.HasSuffix(c.parent.Display, "flex") || strings.HasSuffix(c.parent.Display, "grid")
	switch {
	case isItem || c.IsAbsolute():
		c.Float = "none"
	case c.Float == "inline-start" || c.Float == "inline-end":
		c.Float = map[bool]string{false: "left", true: "right"}[c.parent.IsRightToLeft() == (c.Float == "inline-start")]
	}
	if isItem || c.IsAbsolute() || c.IsFloat() {
		c.WasInline = strings.HasPrefix(c.Display, "inline")
		c.Display = Blockified(c.Display)
	}
	if strings.HasSuffix(c.Display, "table") && strings.HasPrefix(c.TextAlign, "-webkit-") {
		c.TextAlign = "start"
	}
}

// Blockified returns the kind of block for a display.
func Blockified(display string) string {
	if display == "inline" || strings.HasPrefix(display, "table-") {
		return "block"
	}
	return strings.TrimPrefix(display, "inline-")
}

func (c *context) settleDecorations() {
	if strings.HasPrefix(c.Display, "inline-") || c.IsFloat() || c.IsAbsolute() {
		c.Decorations = nil
	}
	if c.DecorationColor == unsetColour {
		c.DecorationColor = c.Color
	}
	for line := range strings.FieldsSeq(c.DecorationLine) {
		c.Decorations = append(slices.Clip(c.Decorations), Decoration{line, c.DecorationStyle, c.DecorationColor})
	}
}
