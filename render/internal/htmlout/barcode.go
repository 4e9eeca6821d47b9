package htmlout

import (
	"fmt"
	"html"
	"image"
	"strconv"

	"github.com/receiptgen/receiptgen/internal/symbol"
	"github.com/receiptgen/receiptgen/render/internal/layout"
	"github.com/receiptgen/receiptgen/render/internal/page"
)

// barcodeSVG returns a symbol whose sizes are pixels as inline SVG.
func barcodeSVG(code *layout.Barcode, keepsShape bool, warn func(string)) string {
	return barcodeElement(code, keepsShape, warn, func(bars *page.Bars) string {
		var path []byte
		for bar := range bars.Dark() {
			path = strconv.AppendInt(append(path, 'M'), int64(bar.Min.X), 10)
			path = strconv.AppendInt(append(path, ' '), int64(bar.Min.Y), 10)
			path = strconv.AppendInt(append(path, "v1h"...), int64(bar.Dx()), 10)
			path = append(path, "v-1z"...)
		}
		return fmt.Sprintf(` viewBox="0 0 %d %d" preserveAspectRatio="none" shape-rendering="crispEdges"><path d="%s"/>`,
			bars.Modules().X, bars.Modules().Y, path)
	})
}

// barcodeElement returns an <svg> for a symbol, with its caption, or its value as text where it
// cannot be encoded. draw ends the start tag and gives the content. With keepsShape the symbol
// gets lower where it must get narrower.
func barcodeElement(code *layout.Barcode, keepsShape bool, warn func(string), draw func(*page.Bars) string) string {
	encoded, err := symbol.Encode(code.Type, code.Value)
	if err != nil {
		warn(fmt.Sprintf("%v; it is printed as text", err))
		return html.EscapeString(code.Value)
	}
	value := html.EscapeString(encoded.Value)
	bars := &page.Bars{Symbol: encoded, Quiet: image.Pt(symbol.BarQuietZone, 0)}
	module := image.Pt(2, code.Height)
	caption := `<span style="display:block;font:12px/1.5 monospace" dir="ltr">` + value + "</span>"
	if code.Type == symbol.QR {
		bars.Quiet = image.Pt(symbol.QRQuietZone, symbol.QRQuietZone)
		module = image.Pt(code.Module, code.Module)
		caption = ""
	}
	width, height := bars.Modules().X*module.X, bars.Modules().Y*module.Y
	bars.Width = float64(width)
	bars.Height = float64(height)
	cssHeight := strconv.Itoa(height) + "px"
	if keepsShape {
		cssHeight = "auto"
	}
	return fmt.Sprintf(`<span style="display:inline-block;max-width:100%%;text-align:center"><svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="%s" `+
		`width="%d" height="%d" style="height:%s;max-width:100%%;background:#fff"%s</svg>%s</span>`, value, width, height, cssHeight, draw(bars), caption)
}
