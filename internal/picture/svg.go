package picture

import (
	"bytes"
	"encoding/base64"
	"image/png"
	"path"
	"strings"

	"github.com/receiptgen/receiptgen/internal/cache"
	"github.com/receiptgen/receiptgen/internal/datauri"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/internal/svg"
)

// The longer side of a drawn SVG, so that it is sharp in print.
const (
	logoPixels = 1200
	pagePixels = 2400
)

func isSVG(data []byte) bool {
	text, _ := plaintext.ReadMarkup(data[:min(len(data), 4096)]) // what is no text is no SVG
	return strings.HasPrefix(strings.TrimSpace(text), "<") && strings.Contains(text, "<svg")
}

// drawing is an SVG as a PNG. Every output then shows the same picture, and none runs its scripts.
type drawing struct {
	png  []byte
	size shape.Point // that the SVG gives itself
}

func drawSVG(data []byte, side int) (drawing, error) {
	text, err := plaintext.ReadMarkup(data)
	if err != nil {
		return drawing{}, err
	}
	parsed, err := svg.Parse(text)
	if err != nil {
		return drawing{}, err
	}
	pixels, err := parsed.Draw(side)
	if err != nil {
		return drawing{}, err
	}
	var out bytes.Buffer
	err = png.Encode(&out, pixels)
	return drawing{out.Bytes(), shape.Point{X: parsed.Width, Y: parsed.Height}}, err
}

func isSVGURI(uri string) bool { return strings.HasPrefix(uri, "data:image/svg+xml") }

var drawnSVGs = cache.New[string, drawing](32)

// drawSVGURI is drawSVG for a data: URI.
func drawSVGURI(uri string) (drawing, error) {
	return drawnSVGs.Get(uri, func() (drawing, error) {
		data, err := datauri.Content(uri)
		if err != nil {
			return drawing{}, errFormat
		}
		return drawSVG(data, logoPixels)
	})
}

// NaturalSize returns the size in CSS pixels that a browser gives the picture in a data: URI.
func NaturalSize(uri string) (shape.Point, error) {
	if isSVGURI(uri) {
		drawn, err := drawSVGURI(uri)
		return drawn.size, err
	}
	pixels, err := Size(uri)
	return shape.Point{X: float64(pixels.X), Y: float64(pixels.Y)}, err
}

// IsSVGName reports whether a name is that of an SVG file.
func IsSVGName(name string) bool {
	return IsFileName(name) && strings.EqualFold(path.Ext(name), ".svg")
}

// SVGURI returns an SVG as it is, as a data: URI.
func SVGURI(data []byte) string {
	return "data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(data)
}
