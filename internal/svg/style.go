package svg

import (
	"cmp"
	"fmt"
	"image"
	"image/color"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/internal/shape"
)

type rule struct {
	selector     css.Selector
	declarations []css.Declaration
}

// properties are what attributes and style sheets say of one element.
type properties map[string][]css.Value

func (p properties) keyword(name string) string { return css.Keyword(p[name]) }

func (p properties) share(name string, otherwise float64) float64 {
	if values := p[name]; len(values) == 1 && values[0].Kind == css.Dimension {
		return css.Share(&values[0], 1)
	}
	return otherwise
}

func (p *Picture) addRules(sheet string) error {
	for _, parsed := range css.Rules(css.Parse(sheet)) {
		isForDarkScreens := parsed.At == "media" && strings.Contains(css.Source(parsed.Prelude), "dark")
		if isForDarkScreens || slices.Contains([]string{"font-face", "keyframes", "import"}, parsed.At) {
			continue
		}
		selectors, ok := css.Selectors(parsed.Prelude)
		if parsed.At != "" || !ok || slices.ContainsFunc(selectors, func(s css.Selector) bool { return s.IsUnknown }) {
			return Unsupported(fmt.Sprintf("the style rule %.40q", strings.TrimSpace(parsed.At+" "+css.Source(parsed.Prelude))))
		}
		declarations, _ := css.Declarations(parsed.Block)
		for _, selector := range selectors {
			p.rules = append(p.rules, rule{selector, declarations})
		}
	}
	slices.SortStableFunc(p.rules, func(a, b rule) int { return a.selector.Specificity - b.selector.Specificity })
	return nil
}

var presentationAttributes = []string{
	"fill", "fill-opacity", "fill-rule", "clip-rule", "clip-path", "mask", "mask-type", "opacity", "display", "visibility", "color",
	"stroke", "stroke-opacity", "stroke-width", "stroke-linecap", "stroke-linejoin", "stroke-miterlimit", "stroke-dasharray",
	"stroke-dashoffset", "stop-color", "stop-opacity", "paint-order", "overflow",
	"filter", "marker-start", "marker-mid", "marker-end", "vector-effect", "transform-origin",
}

func (d *drawer) propertiesOf(e *css.Element) properties {
	if known, ok := d.styles[e]; ok {
		return known
	}
	found := properties{}
	for _, attribute := range e.Attributes {
		if slices.Contains(presentationAttributes, attribute.Name) {
			found[attribute.Name] = css.Parse(attribute.Value)
		}
	}
	var declarations []css.Declaration
	for _, rule := range d.rules {
		if d.spend(pointCost) && rule.selector.Matches(e) {
			declarations = append(declarations, rule.declarations...)
		}
	}
	inline, _ := css.Declarations(css.Parse(e.Get("style")))
	for _, isImportant := range []bool{false, true} {
		for _, declaration := range slices.Concat(declarations, inline) {
			if declaration.IsImportant == isImportant {
				found[declaration.Property] = declaration.Values
			}
		}
	}
	maps.DeleteFunc(found, func(_ string, values []css.Value) bool { return len(values) == 0 || css.Keyword(values) == "inherit" })
	d.styles[e] = found
	return found
}

// undrawable are the properties that change a picture in ways that we do not draw.
var undrawable = []string{
	"filter", "marker", "marker-start", "marker-mid", "marker-end", "mix-blend-mode", "vector-effect", "transform", "transform-origin", "d",
}

// state is where an element is drawn, and all that it inherits.
type state struct {
	canvas   *image.RGBA
	matrix   shape.Matrix
	viewport shape.Point // what percentages are of

	colour                    color.NRGBA
	fill, stroke              paint
	pen                       shape.Pen
	fillRule, clipRule        shape.Rule
	isHidden, strokeGoesUnder bool
}

// paint is a colour, or a gradient.
type paint struct {
	colour    color.NRGBA
	isCurrent bool // the colour is that of the element that is drawn
	server    *css.Element
	opacity   float64
}

func initialState(canvas *image.RGBA, matrix shape.Matrix, viewport shape.Point) state {
	black := color.NRGBA{A: 0xff}
	return state{
		canvas: canvas, matrix: matrix, viewport: viewport,
		colour: black, fill: paint{colour: black, opacity: 1}, stroke: paint{opacity: 1}, pen: shape.Pen{Width: 1, MiterLimit: 4},
	}
}

// diagonal is what a percentage is of that is neither across nor down.
func (s *state) diagonal() float64 { return s.viewport.Length() / math.Sqrt2 }

// styled returns the state within an element.
func (d *drawer) styled(e *css.Element, s state) state {
	own := d.propertiesOf(e)
	for _, name := range undrawable {
		if own[name] != nil && own.keyword(name) != "none" && own.keyword(name) != "normal" {
			d.fail(Unsupported("the property " + name))
		}
	}
	s.colour = d.colourOf(own["color"], s.colour, s.colour)
	s.fill = d.paintOf(own, "fill", s.fill)
	s.stroke = d.paintOf(own, "stroke", s.stroke)
	s.pen = penOf(own, s.pen, s.diagonal())
	s.fillRule = ruleOf(own.keyword("fill-rule"), s.fillRule)
	s.clipRule = ruleOf(own.keyword("clip-rule"), s.clipRule)
	if visibility := own.keyword("visibility"); visibility != "" {
		s.isHidden = visibility != "visible"
	}
	if order := own["paint-order"]; order != nil {
		beforeFill, _, _ := strings.Cut(css.Source(order), "fill")
		s.strokeGoesUnder = strings.Contains(beforeFill, "stroke")
	}
	return s
}

func ruleOf(name string, inherited shape.Rule) shape.Rule {
	switch name {
	case "evenodd":
		return shape.EvenOdd
	case "nonzero":
		return shape.NonZero
	}
	return inherited
}

func (d *drawer) colourOf(values []css.Value, current, otherwise color.NRGBA) color.NRGBA {
	if len(values) == 0 {
		return otherwise
	}
	found, ok := css.Colour(&values[0], current)
	if !ok && values[0].Keyword() != "none" {
		d.fail(Unsupported(fmt.Sprintf("the colour %.40q", values[0].Source)))
	}
	return found
}

func (d *drawer) paintOf(own properties, name string, inherited paint) paint {
	inherited.opacity = own.share(name+"-opacity", inherited.opacity)
	values := own[name]
	if values == nil {
		return inherited
	}
	p := paint{opacity: inherited.opacity}
	if values[0].Kind == css.URL {
		p.server = d.target(values[0].Text)
		values = values[1:]
	}
	p.isCurrent = css.Keyword(values) == "currentcolor"
	p.colour = d.colourOf(values, color.NRGBA{}, color.NRGBA{})
	return p
}

func penOf(own properties, pen shape.Pen, base float64) shape.Pen {
	for name, field := range map[string]*float64{"stroke-width": &pen.Width, "stroke-miterlimit": &pen.MiterLimit, "stroke-dashoffset": &pen.DashOffset} {
		if own[name] != nil {
			*field = pixels(own[name], base)
		}
	}
	pen.Cap = cmp.Or(own.keyword("stroke-linecap"), pen.Cap)
	pen.Join = cmp.Or(own.keyword("stroke-linejoin"), pen.Join)
	if dashes := own["stroke-dasharray"]; dashes != nil {
		pen.Dashes = nil
		for i := range dashes {
			if dashes[i].Kind == css.Dimension {
				pen.Dashes = append(pen.Dashes, pixels(dashes[i:], base))
			}
		}
	}
	return pen
}
