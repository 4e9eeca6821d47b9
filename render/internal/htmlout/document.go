// Package htmlout writes a layout as one self-contained HTML file, and finishes
// the HTML of free-form templates.
package htmlout

import (
	_ "embed"
	"html"
)

//go:embed style.css
var style string

// policy forbids scripts, as WCPOS's sanitiser does.
const policy = `<meta http-equiv="Content-Security-Policy" content="script-src 'none'; object-src 'none'; base-uri 'none'">` + "\n"

// Foot ends what Head began.
const Foot = "</body>\n</html>\n"

// Head begins a file. paper is empty for a free-form template, which brings its own style.
func Head(title, language, paper string) string {
	head := "<!DOCTYPE html>\n<html lang=\"" + html.EscapeString(language) + "\">\n<head>\n<meta charset=\"utf-8\">\n" +
		`<meta name="viewport" content="width=device-width, initial-scale=1">` + "\n" + policy +
		"<title>" + html.EscapeString(title) + "</title>\n"
	switch paper {
	case "":
	case "a4", "letter":
		head += "<style>\n" + style + "@page{size:" + paper + ";margin:17mm}\n</style>\n"
	default:
		head += "<style>\n" + style + "@page{margin:4mm}\n</style>\n"
	}
	return head + "</head>\n<body>\n"
}
