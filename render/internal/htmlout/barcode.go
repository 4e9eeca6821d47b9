package htmlout

import (
	"fmt"
	"html"
	"strconv"

	"github.com/receiptgen/receiptgen/internal/symbol"
	"github.com/receiptgen/receiptgen/render/internal/layout"
)

// barcodeSVG returns a symbol whose sizes are pixels as inline SVG, or its value as
// text where it cannot be encoded. With keepsShape it gets lower where it must get narrower.
func barcodeSVG(code *layout.Barcode, keepsShape bool, warn func(string)) string {
	encoded, err := symbol.Encode(code.Type, code.Value)
	if err != nil {
		warn(fmt.Sprintf("%v; it is printed as text", err))
		return html.EscapeString(code.Value)
	}
	value := html.EscapeString(encoded.Value)
	quietX, quietY, moduleX, moduleY := symbol.BarQuietZone, 0, 2, code.Height
	caption := `<span style="display:block;font:12px/1.5 monospace" dir="ltr">` + value + "</span>"
	if code.Type == symbol.QR {
		quietX = symbol.QRQuietZone
		quietY = symbol.QRQuietZone
		moduleX = code.Module
		moduleY = code.Module
		caption = ""
	}
	var path []byte
	for bar := range encoded.Bars() {
		path = strconv.AppendInt(append(path, 'M'), int64(bar.Min.X+quietX), 10)
		path = strconv.AppendInt(append(path, ' '), int64(bar.Min.Y+quietY), 10)
		path = strconv.AppendInt(append(path, "v1h"...), int64(bar.Dx()), 10)
		path = append(path, "v-1z"...)
	}
	width, height := encoded.Width+2*quietX, encoded.Height+2*quietY
	cssHeight := strconv.Itoa(height*moduleY) + "px"
	if keepsShape {
		cssHeight = "auto"
	}
	return fmt.Sprintf(`<span style="display:inline-block;max-width:100%%;text-align:center"><svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="%s" `+
		`width="%d" height="%d" style="height:%s;max-width:100%%;background:#fff" viewBox="0 0 %d %d" preserveAspectRatio="none" shape-rendering="crispEdges">`+
		`<path d="%s"/></svg>%s</span>`, value, width*moduleX, height*moduleY, cssHeight, width, height, path, caption)
}
