package picture

import (
	"bytes"
	"encoding/base64"
	"errors"
	"fmt"
	"image"
	"image/png"
	"net/url"
	"regexp"
	"strings"

	"github.com/srwiley/oksvg"
	"github.com/srwiley/rasterx"

	"github.com/receiptgen/receiptgen/internal/cache"
)

// svgPixels is the longer side of a drawn SVG: sharp in print at any size that a logo has.
const svgPixels = 1200

func isSVG(data []byte) bool {
	head := bytes.TrimLeft(data[:min(len(data), 4096)], "\ufeff \t\r\n")
	return bytes.HasPrefix(head, []byte("<")) && bytes.Contains(head, []byte("<svg"))
}

// drawSVG returns an SVG as a PNG. Every output then shows the same picture, and none runs its scripts.
func drawSVG(data []byte) (encoded []byte, err error) {
	if regexp.MustCompile(`<(text|image)[\s>]`).Match(data) {
		return nil, errors.New("the SVG has text or a bitmap in it, which cannot be drawn; convert its text to outlines, or use a PNG")
	}
	defer func() { // the library trusts its input
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the SVG cannot be drawn: %v", cause)
		}
	}()
	icon, err := oksvg.ReadIconStream(bytes.NewReader(withBothRadii(data)), oksvg.IgnoreErrorMode)
	if err != nil {
		return nil, fmt.Errorf("the SVG cannot be read: %w", err)
	}
	box := icon.ViewBox
	if !(box.W > 0 && box.H > 0) {
		return nil, errors.New("the SVG has no size; give it a viewBox")
	}
	scale := svgPixels / max(box.W, box.H)
	width, height := max(1, int(box.W*scale)), max(1, int(box.H*scale))
	canvas := image.NewRGBA(image.Rect(0, 0, width, height))
	icon.Transform = rasterx.Identity.Scale(scale, scale).Translate(-box.X, -box.Y)
	for i := range icon.SVGPaths { // the library scales shapes, but not their strokes
		icon.SVGPaths[i].LineWidth *= scale
	}
	icon.Draw(rasterx.NewDasher(width, height, rasterx.NewScannerGV(width, height, canvas, canvas.Rect)), 1)
	var out bytes.Buffer
	err = png.Encode(&out, canvas)
	return out.Bytes(), err
}

// withBothRadii gives a rounded rectangle the ry that the library needs beside its rx.
func withBothRadii(svg []byte) []byte {
	radius := regexp.MustCompile(`\srx=("[^"]*"|'[^']*')`)
	return regexp.MustCompile(`<rect\s[^>]*>`).ReplaceAllFunc(svg, func(rect []byte) []byte {
		if bytes.Contains(rect, []byte("ry=")) {
			return rect
		}
		return radius.ReplaceAll(rect, []byte("$0 ry=$1"))
	})
}

var drawnSVGs = cache.New[string, []byte](4)

// drawSVGURI is drawSVG for a data: URI.
func drawSVGURI(uri string) ([]byte, error) {
	return drawnSVGs.Get(uri, func() ([]byte, error) {
		kind, content, _ := strings.Cut(uri, ",")
		if strings.HasSuffix(kind, ";base64") {
			data, err := base64.StdEncoding.DecodeString(content)
			if err != nil {
				return nil, errFormat
			}
			return drawSVG(data)
		}
		if unescaped, err := url.PathUnescape(content); err == nil {
			content = unescaped
		}
		return drawSVG([]byte(content))
	})
}
