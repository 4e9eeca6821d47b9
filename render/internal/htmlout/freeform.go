package htmlout

import (
	"cmp"
	"fmt"
	"html"
	"io/fs"
	"slices"
	"strconv"
	"strings"

	nethtml "golang.org/x/net/html"

	"github.com/receiptgen/receiptgen/internal/css"
	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/picture"
	"github.com/receiptgen/receiptgen/internal/symbol"
	"github.com/receiptgen/receiptgen/render/internal/layout"
	"github.com/receiptgen/receiptgen/render/internal/page"
)

// Graphics draws the <barcode> and <qrcode> elements of a free-form template's
// HTML, and takes in the pictures that it names by file.
type Graphics struct {
	Folder fs.FS // may be nil
	Warn   func(message string)
	// IsForEngine leaves the bars out of the page, and gathers them in Codes for the built-in engine.
	IsForEngine bool
	Codes       []page.Bars

	count, size int
}

// Finish returns the page with its graphics inside it.
func (g *Graphics) Finish(source string) string {
	if !mentions(source, "<img", "<barcode", "<qrcode") {
		return source
	}
	var out strings.Builder
	tokens := slices.Collect(tokensOf(source))
	for i := 0; i < len(tokens); i++ {
		switch t := tokens[i]; {
		case t.opens() && t.name == "img":
			out.WriteString(g.image(t))
		case t.opens() && isBarcode(t):
			content, taken := barcodeContent(tokens[i+1:])
			out.WriteString(g.barcode(barcodeOf(t, content)))
			i += taken
		default:
			out.WriteString(t.raw)
		}
	}
	return out.String()
}

func isBarcode(t token) bool { return t.name == "barcode" || t.name == "qrcode" }

// barcodeContent returns the text up to a barcode's end tag, and how many tokens that is with the tag. Without one there is none.
func barcodeContent(rest []token) (text string, taken int) {
	end := slices.IndexFunc(rest, func(t token) bool { return t.kind != nethtml.TextToken && isBarcode(t) })
	if end < 0 || rest[end].opens() {
		return "", 0
	}
	var content strings.Builder
	for _, t := range rest[:end] {
		if t.kind == nethtml.TextToken {
			content.WriteString(t.raw)
		}
	}
	return html.UnescapeString(content.String()), end + 1
}

func (g *Graphics) hasRoomFor(size int) bool {
	const most = 20_000
	g.count++
	g.size += size
	if g.count > most || g.size > limit.OutputBytes {
		g.Warn(fmt.Sprintf("barcodes and images over the limit of %d, or of %d MiB, are left out", most, limit.OutputBytes>>20))
		return false
	}
	return true
}

func (g *Graphics) image(tag token) string {
	src := strings.TrimSpace(tag.get("src"))
	if src == "" || !picture.IsFileName(src) || strings.HasPrefix(src, "cid:") {
		return tag.raw
	}
	if !g.hasRoomFor(0) {
		return tag.with("src", "")
	}
	uri, err := g.read(fileOf(src), tag)
	if err != nil && fileOf(src) != src { // such as "50% off #2.png"
		if asWritten, otherErr := g.read(src, tag); otherErr == nil {
			uri, err = asWritten, nil
		}
	}
	if err != nil {
		g.Warn("an image is left out: " + err.Error())
	}
	g.size += len(uri)
	return tag.with("src", uri)
}

// read returns a picture as a data: URI. An SVG becomes a PNG, which mail programs show too,
// unless that would lose its size, or it cannot be drawn.
func (g *Graphics) read(name string, tag token) (uri string, err error) {
	if !picture.IsSVGName(name) {
		return picture.ReadDataURI(g.Folder, name)
	}
	declarations, _ := css.Declarations(css.Parse(tag.get("style")))
	isSize := func(d css.Declaration) bool { return d.Property == "width" || d.Property == "height" }
	if tag.get("width")+tag.get("height") != "" || slices.ContainsFunc(declarations, isSize) {
		if uri, err = picture.ReadDataURI(g.Folder, name); err == nil {
			return uri, nil
		}
	}
	data, err := picture.ReadFile(g.Folder, name)
	if err != nil {
		return "", err
	}
	return picture.SVGURI(data), nil
}

func (g *Graphics) barcode(code *layout.Barcode) string {
	const bytesPerEncodedByte = 64
	if code.Value == "" || !g.hasRoomFor(bytesPerEncodedByte*len(code.Value)) {
		return ""
	}
	if !g.IsForEngine {
		return barcodeSVG(code, code.Type == symbol.QR, g.Warn)
	}
	return barcodeElement(code, code.Type == symbol.QR, g.Warn, func(bars *page.Bars) string {
		g.Codes = append(g.Codes, *bars)
		return fmt.Sprintf(` data-code="%d">`, len(g.Codes)-1)
	})
}

// barcodeOf follows WCPOS: QR unless a type is named, and Code 128 for an unknown one.
func barcodeOf(tag token, content string) *layout.Barcode {
	number := func(name string, fallback, low, high int) int {
		n, _ := strconv.Atoi(tag.get(name))
		return min(max(cmp.Or(n, fallback), low), high)
	}
	code := &layout.Barcode{
		Type:   strings.ToLower(cmp.Or(tag.get("data-barcode"), tag.get("type"), symbol.QR)),
		Value:  strings.TrimSpace(cmp.Or(tag.get("data-value"), content)),
		Height: number("height", layout.DefaultBarHeight, 8, 600), Module: number("size", layout.DefaultQRModule, 2, 40),
	}
	if code.Type == "qrcode" || tag.name == "qrcode" {
		code.Type = symbol.QR
	} else if !slices.Contains(symbol.Types, code.Type) {
		code.Type = "code128"
	}
	return code
}

// RollFor returns the roll that a free-form receipt is made for, by the width of its first element, or "".
func RollFor(body string) string {
	const margins, narrowest, widest = 8, 10, 99
	switch width := int(firstWidth(body)); {
	case width < narrowest || width > widest:
		return ""
	case width <= 58:
		return "58mm"
	case width <= 80:
		return "80mm"
	default:
		return strconv.Itoa(width+margins) + "mm"
	}
}

// firstWidth returns the millimetres that the style of the element at the start of some HTML gives it, or 0.
func firstWidth(body string) (millimetres float64) {
	var first token
	for first = range tokensOf(strings.TrimSpace(body)) {
		break
	}
	if !first.opens() {
		return 0
	}
	declarations, _ := css.Declarations(css.Parse(first.get("style")))
	for _, d := range declarations {
		if (d.Property == "width" || d.Property == "max-width") && len(d.Values) == 1 && d.Values[0].Text == "mm" {
			millimetres = d.Values[0].Number
		}
	}
	return millimetres
}
