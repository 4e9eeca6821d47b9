package box

import (
	"fmt"
	"html"
	"image/color"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/receiptgen/receiptgen/internal/colour"
	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/internal/picture"
	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/webpage/style"
)

// replaced makes a box show an <img> or an <svg>. An image that cannot be shown gives way to its alt text.
func (b *Builder) replaced(made *Box, e *css.Element) []*Box {
	var err error
	if e.Name == "svg" {
		made.Picture, err = b.inlineSVG(e, made.Style)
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
	made.Picture.Size = made.Picture.Size.Times(made.Zoom)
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

func (b *Builder) inlineSVG(e *css.Element, s *style.Style) (*Picture, error) {
	if number, err := strconv.ParseUint(e.Get("data-code"), 10, 32); err == nil && int(number) < len(b.Codes) {
		code := &b.Codes[number]
		return &Picture{Bars: code, Size: shape.Point{X: code.Width, Y: code.Height}, Ratio: code.Width / code.Height}, nil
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
