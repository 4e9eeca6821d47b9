package htmlout

import (
	"cmp"
	"fmt"
	"html"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/picture"
	"github.com/receiptgen/receiptgen/internal/symbol"
	"github.com/receiptgen/receiptgen/render/internal/layout"
)

type patterns struct{ barcode, attribute, image, head, body, bodyEnd *regexp.Regexp }

var compiled = sync.OnceValue(func() patterns {
	return patterns{
		barcode:   regexp.MustCompile(`(?is)<(barcode|qrcode)(\s[^>]*)?>(.*?)</(?:barcode|qrcode)\s*>`),
		attribute: regexp.MustCompile(`([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))`),
		image:     regexp.MustCompile(`(?i)(<img\s(?:[^>]*\s)?src\s*=\s*)("[^"]+"|'[^']+')`),
		head:      regexp.MustCompile(`(?i)<head(?:\s[^>]*)?>`),
		body:      regexp.MustCompile(`(?i)<body(?:\s[^>]*)?>`),
		bodyEnd:   regexp.MustCompile(`(?i)</body\s*>`),
	}
})

// Finish draws the <barcode> and <qrcode> elements of a free-form template's
// HTML, and takes in the pictures that it names by file.
func Finish(page string, readImage func(src string) (string, error), warn func(string)) string {
	const most, bytesPerEncodedByte = 20_000, 64
	patterns, count, inlined := compiled(), 0, 0
	isWithinLimits := func(size int) bool {
		if count, inlined = count+1, inlined+size; count > most || inlined > limit.OutputBytes {
			warn(fmt.Sprintf("barcodes and images over the limit of %d, or of %d MiB, are left out", most, limit.OutputBytes>>20))
			return false
		}
		return true
	}
	page = patterns.barcode.ReplaceAllStringFunc(page, func(element string) string {
		match := patterns.barcode.FindStringSubmatch(element)
		code := barcodeOf(match[1], match[2], match[3])
		if code.Value == "" || !isWithinLimits(bytesPerEncodedByte*len(code.Value)) {
			return ""
		}
		return barcodeSVG(code, code.Type == symbol.QR, warn)
	})
	return patterns.image.ReplaceAllStringFunc(page, func(tag string) string {
		match := patterns.image.FindStringSubmatch(tag)
		src := html.UnescapeString(match[2][1 : len(match[2])-1])
		if !picture.IsFileName(src) || strings.HasPrefix(src, "cid:") {
			return tag
		}
		if !isWithinLimits(0) {
			return match[1] + `""`
		}
		uri, err := readImage(src)
		inlined += len(uri)
		if err != nil {
			warn("an image is left out: " + err.Error())
		}
		return match[1] + `"` + uri + `"`
	})
}

// barcodeOf follows WCPOS: QR unless a type is named, and Code 128 for an unknown one.
func barcodeOf(element, attributes, content string) *layout.Barcode {
	values := attributesOf(attributes)
	number := func(name string, fallback, low, high int) int {
		n, _ := strconv.Atoi(values[name])
		return min(max(cmp.Or(n, fallback), low), high)
	}
	code := &layout.Barcode{
		Type:   strings.ToLower(cmp.Or(values["data-barcode"], values["type"], symbol.QR)),
		Value:  strings.TrimSpace(html.UnescapeString(cmp.Or(values["data-value"], content))),
		Height: number("height", layout.DefaultBarHeight, 8, 600), Module: number("size", layout.DefaultQRModule, 2, 40),
	}
	if code.Type == "qrcode" || strings.EqualFold(element, "qrcode") {
		code.Type = symbol.QR
	} else if !slices.Contains(symbol.Types, code.Type) {
		code.Type = "code128"
	}
	return code
}

func attributesOf(tag string) map[string]string {
	values := map[string]string{}
	for _, match := range compiled().attribute.FindAllStringSubmatch(tag, -1) {
		values[strings.ToLower(match[1])] = match[2] + match[3] + match[4]
	}
	return values
}
