package box

import (
	"fmt"
	"html"
	"image"
	"image/color"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/receiptgen/receiptgen/internal/colour"
	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/internal/picture"
	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/page"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

// replaced makes a box show an <img> or an <svg>. An image that cannot be shown gives way to its alt text.
func (b *Builder) replaced(made *Box, e *css.Element) []*Box {
	var err error
	if e.Name == "svg" {
		made.Picture, err = inlineSVG(e, made.Style)
	} else {
		made.Picture, err = imageAt(strings.TrimSpace(e.Get("src")))
	}
	if err != nil {
		b.Cascade.Warn("an image is left out: " + err.Error())
	}
	if alt := e.Get("alt"); made.Picture.Source == "" && alt != "" {
		return b.filled(made, []*Box{b.text(alt, made.Style)})
	}
	made.Kind = Replaced
	return []*Box{made}
}

func imageAt(source string) (*Picture, error) {
	switch {
	case source == "": // what could not be read has been named
		return new(Picture), nil
	case !strings.HasPrefix(source, "data:"):
		return new(Picture), fmt.Errorf("%.80q is not fetched; put its file beside the template, or name it as logo in the store file", source)
	}
	size, err := picture.NaturalSize(source)
	if err != nil {
		return new(Picture), err
	}
	return &Picture{Source: source, Size: size, Ratio: size.X / size.Y, KeepsRatio: strings.HasPrefix(source, "data:image/svg")}, nil
}

func inlineSVG(e *css.Element, s *style.Style) (*Picture, error) {
	if bars := barsOf(e); bars != nil {
		width, _ := strconv.ParseFloat(e.Get("width"), 64)
		height, _ := strconv.ParseFloat(e.Get("height"), 64)
		return &Picture{Bars: bars, Size: shape.Point{X: width, Y: height}, Ratio: css.Bounded(width / height)}, nil
	}
	root := *e
	root.Attributes = append(slices.Clip(e.Attributes), css.Attribute{Name: "color", Value: colour.Hex(color.RGBA(s.Color))})
	if !e.Has("viewbox") { // then its size is that of its box
		root.Attributes = append(root.Attributes, css.Attribute{Name: "viewbox", Value: fmt.Sprint("0 0 ", s.Width.Pixels, " ", s.Height.Pixels)})
	}
	made, err := imageAt("data:image/svg+xml," + url.PathEscape(markupOf(&root)))
	if !e.Has("width") && !e.Has("height") {
		made.Size = shape.Point{}
	}
	return made, err
}

func markupOf(e *css.Element) string {
	if e.Name == "" {
		return html.EscapeString(e.Text)
	}
	var out strings.Builder
	out.WriteString("<" + e.Name)
	for _, attribute := range e.Attributes {
		fmt.Fprintf(&out, ` %s="%s"`, attribute.Name, html.EscapeString(attribute.Value))
	}
	out.WriteString(">")
	for _, child := range e.Children {
		out.WriteString(markupOf(child))
	}
	return out.String() + "</" + e.Name + ">"
}

// barsOf reads the SVG that a <barcode> or a <qrcode> has become, so that its bars stay sharp. It returns nil for any other.
func barsOf(e *css.Element) *page.Bars {
	if e.Get("shape-rendering") != "crispEdges" || len(e.Children) != 1 {
		return nil
	}
	bars := new(page.Bars)
	if _, err := fmt.Sscanf(e.Get("viewbox"), "0 0 %d %d", &bars.Modules.X, &bars.Modules.Y); err != nil || min(bars.Modules.X, bars.Modules.Y) < 1 {
		return nil
	}
	for path := e.Children[0].Get("d"); path != ""; {
		var numbers [3]int
		path = strings.TrimPrefix(path, "M")
		for i, after := range []string{" ", "v1h", "v-1z"} {
			digits, rest, _ := strings.Cut(path, after)
			number, err := strconv.Atoi(digits)
			if err != nil {
				return nil
			}
			numbers[i], path = number, rest
		}
		bars.Dark = append(bars.Dark, image.Rect(numbers[0], numbers[1], numbers[0]+numbers[2], numbers[1]+1))
	}
	return bars
}
