package style

import (
	"cmp"
	"fmt"
	"image/color"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/internal/picture"
	"github.com/receiptgen/receiptgen/internal/shape"
)

// Backgrounds and shadows: CSS Backgrounds 3, §2 and §6.

// BackgroundImage is a box's one layer above its background colour.
type BackgroundImage struct {
	Image
	// Size has lengths, auto, or twice cover or contain.
	Size, Position [2]Length
	Repeats        [2]bool // across and down
	Origin         string
}

// Image is a gradient, or the picture in a data: URI, or neither.
type Image struct {
	Gradient *Gradient
	Source   string
	// NaturalSize is that of the picture.
	NaturalSize shape.Point
}

func initialBackground() BackgroundImage {
	return BackgroundImage{Size: [2]Length{Auto, Auto}, Repeats: [2]bool{true, true}, Origin: "padding-box"}
}

// HasBackground reports whether anything is painted behind the box.
func (s *Style) HasBackground() bool { return s.Background.A > 0 || s.BackgroundImage.Image != Image{} }

// InsetShadow is a shadow without blur within a box's borders.
type InsetShadow struct {
	Offset shape.Point
	Spread float64
	Color  color.NRGBA
}

func backgroundProperties() map[string]*property {
	const boxes = "border-box padding-box content-box"
	return map[string]*property{
		"background-color":      define(single((*context).colour), func(s *Style) *color.NRGBA { return &s.Background }),
		"background-image":      define(single(backgroundImage), func(s *Style) *Image { return &s.BackgroundImage.Image }),
		"background-size":       define(backgroundSize, func(s *Style) *[2]Length { return &s.BackgroundImage.Size }),
		"background-position":   define(position, func(s *Style) *[2]Length { return &s.BackgroundImage.Position }),
		"background-repeat":     define(repeats, func(s *Style) *[2]bool { return &s.BackgroundImage.Repeats }),
		"background-origin":     define(oneOf(boxes), func(s *Style) *string { return &s.BackgroundImage.Origin }),
		"background-clip":       define(oneOf(boxes), func(s *Style) *string { return &s.BackgroundClip }),
		"background-attachment": define(oneOf("scroll local"), func(*Style) *string { return new(string) }), // the same on paper
		"box-shadow":            define(shadows, func(s *Style) *[]InsetShadow { return &s.InsetShadows }),
	}
}

func backgroundImage(c *context, v *css.Value) (Image, bool) {
	if v.Kind == css.URL {
		return Image{Source: v.Text}, true
	}
	g, ok := gradient(c, v)
	return Image{Gradient: g}, ok
}

func backgroundSize(c *context, values []css.Value) ([2]Length, bool) {
	if keyword := css.Keyword(values); keyword == "cover" || keyword == "contain" {
		return [2]Length{{Keyword: keyword}, {Keyword: keyword}}, true
	}
	size, ok := pair(lengthOr("auto"))(c, values)
	if len(values) == 1 {
		size[1] = Auto
	}
	return size, ok
}

func repeats(c *context, values []css.Value) ([2]bool, bool) {
	if keyword := css.Keyword(values); keyword == "repeat-x" || keyword == "repeat-y" {
		return [2]bool{keyword == "repeat-x", keyword == "repeat-y"}, true
	}
	ways, ok := pair(oneOf("repeat no-repeat"))(c, values)
	return [2]bool{ways[0] == "repeat", ways[1] == "repeat"}, ok
}

// backgroundShorthand reads one layer. Its size follows a slash, and one box is both its origin and its clip.
func backgroundShorthand() shorthand {
	const origin, clip = 5, 6
	rest := inAnyOrder("background-image background-color background-position background-repeat background-attachment background-origin background-clip", 1)
	return shorthand{append(slices.Clip(rest.longhands), "background-size"), func(values []css.Value) [][]css.Value {
		var size []css.Value
		if slash := slices.IndexFunc(values, func(v css.Value) bool { return v.IsSign("/") }); slash >= 0 {
			end := min(slash+2, len(values))
			if end < len(values) && accepts("background-size", values[slash+1:end+1]) {
				end++
			}
			size, values = values[slash+1:end], slices.Concat(values[:slash], values[end:])
		}
		parts := rest.split(values)
		if parts == nil {
			return nil
		}
		if parts[clip] == nil {
			parts[clip] = parts[origin]
		}
		return append(parts, size)
	}}
}

// settleBackground finds the size of a picture, or says why it is left out.
func (c *context) settleBackground() {
	image := &c.BackgroundImage.Image
	if image.Source == "" {
		return
	}
	size, err := picture.NaturalSize(image.Source)
	if !strings.HasPrefix(image.Source, "data:") {
		err = fmt.Errorf("%.80q is not fetched, and is no file beside the template", image.Source)
	}
	image.NaturalSize = size.Times(c.Zoom)
	if err != nil {
		c.Warn("a background picture is left out: " + err.Error())
		*image = Image{}
	}
}

// shadows reads a list in which each is inset and sharp, or cannot be seen.
func shadows(c *context, values []css.Value) (list []InsetShadow, ok bool) {
	if css.Keyword(values) == "none" {
		return nil, true
	}
	for _, part := range css.Split(values, ",") {
		var lengths []float64
		shadow, isInset := InsetShadow{Color: c.Color}, false
		for i := range part {
			if length, isLength := c.length(&part[i]); isLength {
				lengths = append(lengths, length.Pixels)
			} else if part[i].Keyword() == "inset" {
				isInset = true
			} else if shadow.Color, ok = c.colour(&part[i]); !ok {
				return nil, false
			}
		}
		var across, down, blur float64
		for i, field := range []*float64{&across, &down, &blur, &shadow.Spread}[:min(len(lengths), 4)] {
			*field = lengths[i]
		}
		shadow.Offset = shape.Point{X: across, Y: down}
		switch {
		case shadow.Color.A == 0 || cmp.Or(lengths...) == 0:
		case !isInset || blur != 0:
			return nil, false
		default:
			list = append(list, shadow)
		}
	}
	return list, true
}
