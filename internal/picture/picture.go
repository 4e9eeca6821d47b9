// Package picture reads the logos and other images that receipts show, and
// refuses oversized ones before decoding them.
package picture

import (
	"bytes"
	"encoding/base64"
	"errors"
	"fmt"
	"image"
	_ "image/gif"  // a format that logos come in
	_ "image/jpeg" // likewise
	_ "image/png"  // likewise
	"io"
	"io/fs"
	"math"
	"path"
	"strings"

	"golang.org/x/image/draw"
	_ "golang.org/x/image/webp" // likewise

	"github.com/receiptgen/receiptgen/internal/datauri"
	"github.com/receiptgen/receiptgen/internal/limit"
)

var errFormat = errors.New("not a PNG, JPEG, GIF, WebP or SVG picture")

// IsAddress reports whether src is on the web.
func IsAddress(src string) bool {
	return strings.HasPrefix(src, "https://") || strings.HasPrefix(src, "http://") || strings.HasPrefix(src, "//")
}

// IsFileName reports whether src is neither a data: URI nor on the web.
func IsFileName(src string) bool { return !strings.HasPrefix(src, "data:") && !IsAddress(src) }

// DataURI returns a picture as a data: URI.
func DataURI(data []byte) (uri string, err error) { return dataURI(data, logoPixels) }

func dataURI(data []byte, svgPixels int) (uri string, err error) {
	if isSVG(data) {
		drawn, err := drawSVG(data, svgPixels)
		if err != nil {
			return "", err
		}
		data = drawn.png
	}
	_, format, err := inspect(bytes.NewReader(data))
	if err != nil {
		return "", err
	}
	return "data:image/" + format + ";base64," + base64.StdEncoding.EncodeToString(data), nil
}

// ReadDataURI is DataURI for a file within files.
func ReadDataURI(files fs.FS, name string) (string, error) {
	return readDataURI(files, name, logoPixels)
}

// ReadPage is ReadDataURI for a picture that is as large as a page.
func ReadPage(files fs.FS, name string) (string, error) { return readDataURI(files, name, pagePixels) }

func readDataURI(files fs.FS, name string, svgPixels int) (string, error) {
	data, err := ReadFile(files, name)
	if err != nil {
		return "", err
	}
	uri, err := dataURI(data, svgPixels)
	if err != nil {
		return "", fmt.Errorf("%s: %w", name, err)
	}
	return uri, nil
}

// ReadFile reads a file within files, up to the limit for a picture.
func ReadFile(files fs.FS, name string) ([]byte, error) {
	if files == nil || !fs.ValidPath(path.Clean(name)) {
		return nil, fmt.Errorf("%q is outside the template's folder", name)
	}
	file, err := files.Open(path.Clean(name))
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, limit.OrderBytes+1))
	if len(data) > limit.OrderBytes {
		return nil, fmt.Errorf("%s: over the limit of %d MiB for a picture", name, limit.OrderBytes>>20)
	}
	return data, err
}

// Size returns the pixel size of the picture in a data: URI.
func Size(uri string) (image.Point, error) {
	content, err := payload(uri)
	if err != nil {
		return image.Point{}, err
	}
	config, format, err := inspect(content)
	if format == "jpeg" && orientationOf(uri).liesOnItsSide() {
		return image.Pt(config.Height, config.Width), nil
	}
	return image.Pt(config.Width, config.Height), err
}

// Decode returns the picture in a data: URI at the given size, on white.
func Decode(uri string, size image.Point) (*image.RGBA, error) {
	return DecodeOn(image.White, uri, size)
}

// DecodeOn is Decode on any ground, such as image.Transparent.
func DecodeOn(ground image.Image, uri string, size image.Point) (*image.RGBA, error) {
	if _, err := Size(uri); err != nil {
		return nil, err
	}
	if size.X*size.Y > limit.ImagePixels {
		return nil, tooLarge(size.X, size.Y)
	}
	content, _ := payload(uri) // Size has just read it
	source, format, err := image.Decode(content)
	if err != nil {
		return nil, fmt.Errorf("the picture is damaged: %w", err)
	}
	switch format {
	case "webp":
		widenRange(source)
	case "jpeg":
		stored := orientationOf(uri)
		if stored.liesOnItsSide() {
			size = image.Pt(size.Y, size.X)
		}
		return stored.upright(scaledOn(ground, source, size)), nil
	}
	return scaledOn(ground, source, size), nil
}

func scaledOn(ground, source image.Image, size image.Point) *image.RGBA {
	scaled := image.NewRGBA(image.Rectangle{Max: size})
	draw.Draw(scaled, scaled.Rect, ground, image.Point{}, draw.Src)
	if size == source.Bounds().Size() {
		draw.Draw(scaled, scaled.Rect, source, source.Bounds().Min, draw.Over)
	} else {
		draw.BiLinear.Scale(scaled, scaled.Rect, source, source.Bounds(), draw.Over, nil)
	}
	return scaled
}

// widenRange mends a lossy WebP. Its samples have video's range (RFC 9649, §2.5), and Go takes them for JPEG's.
func widenRange(decoded image.Image) {
	planes, isLossy := decoded.(*image.YCbCr)
	if withAlpha, hasAlpha := decoded.(*image.NYCbCrA); hasAlpha {
		planes, isLossy = &withAlpha.YCbCr, true
	}
	if !isLossy {
		return
	}
	widen := func(samples []uint8, black, white float64) {
		for i, sample := range samples {
			samples[i] = uint8(min(max(math.Round((float64(sample)-black)*0xff/(white-black)), 0), 0xff))
		}
	}
	widen(planes.Y, 16, 235)
	widen(planes.Cb, 16, 240)
	widen(planes.Cr, 16, 240)
}

func payload(uri string) (io.Reader, error) {
	if isSVGURI(uri) {
		drawn, err := drawSVGURI(uri)
		return bytes.NewReader(drawn.png), err
	}
	return datauri.Open(uri), nil
}

func inspect(r io.Reader) (image.Config, string, error) {
	config, format, err := image.DecodeConfig(r)
	switch {
	case err != nil || config.Width <= 0 || config.Height <= 0:
		return config, "", errFormat
	case int64(config.Width)*int64(config.Height) > limit.ImagePixels:
		return config, "", tooLarge(config.Width, config.Height)
	}
	return config, format, nil
}

func tooLarge(width, height int) error {
	return fmt.Errorf("%d × %d pixels is over the limit of %d megapixels for an image", width, height, limit.ImagePixels/1_000_000)
}

// NotFromAnOrder is the warning for a picture that a field of an order names by file.
func NotFromAnOrder(field, name string) string {
	return fmt.Sprintf("%s: %.60q is ignored; only a store file can name a picture file", field, name)
}
