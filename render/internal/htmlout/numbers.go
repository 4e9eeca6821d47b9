package htmlout

import (
	"html"
	"slices"
	"strings"

	nethtml "golang.org/x/net/html"

	"github.com/receiptgen/receiptgen/render/internal/layout"
)

// KeepNumbersInOrder isolates the digit groups in a page that has right-to-left
// text, so that a browser does not draw a phone number backwards.
func KeepNumbersInOrder(page string) string {
	if !layout.HasRightToLeft(page) && !strings.Contains(page, ` dir="rtl"`) {
		return page
	}
	return rewrite(page, func(t token) string {
		if t.kind != nethtml.TextToken || slices.Contains(notProse, t.name) {
			return t.raw
		}
		return isolateDigitGroups(t.raw)
	})
}

var notProse = []string{"style", "script", "title", "textarea", "barcode", "qrcode"}

func isolateDigitGroups(escaped string) string {
	const leftToRightIsolate, popIsolate = "\u2066", "\u2069"
	text := html.UnescapeString(escaped)
	groups := layout.DigitGroups(text)
	if len(groups) == 0 {
		return escaped
	}
	var out strings.Builder
	from := 0
	for _, bounds := range groups {
		out.WriteString(text[from:bounds[0]] + leftToRightIsolate + text[bounds[0]:bounds[1]] + popIsolate)
		from = bounds[1]
	}
	return html.EscapeString(out.String() + text[from:])
}
