package mustache

import (
	"html"
	"slices"
	"strings"
	"text/template"
)

// addressAttributes hold an address that a browser follows or loads.
var addressAttributes = strings.Fields("href src action formaction xlink:href data poster background cite srcset")

// guard keeps an order's text from becoming a script or a style. Escaping alone keeps it only from becoming an element.
type guard struct {
	searched   int // how much of the page has been searched for <style> tags
	styleStart int // where the CSS of the open <style> starts, or 0
}

// after returns escaped text as it may follow the HTML written so far.
func (g *guard) after(written, text string) string {
	if g.findStyle(written); g.styleStart > 0 {
		return inCSS(written[g.styleStart:], html.UnescapeString(text))
	}
	name, value, isQuoted := openAttribute(written)
	switch {
	case name == "":
		return text
	case name == "style":
		plain := html.UnescapeString(text)
		if safe := inCSS(html.UnescapeString(value), plain); safe != plain {
			text = html.EscapeString(safe)
		}
	case slices.Contains(addressAttributes, name) && !isSafeAddress(html.UnescapeString(value+text), name):
		text = "#"
	case strings.HasPrefix(name, "on"):
		text = html.EscapeString(template.JSEscapeString(html.UnescapeString(text)))
	case name == "srcdoc":
		text = html.EscapeString(text)
	}
	if !isQuoted {
		return strings.NewReplacer(" ", "&#32;", "\n", "&#10;").Replace(text)
	}
	return text
}

// findStyle notes whether what has been written ends within a <style> element.
func (g *guard) findStyle(written string) {
	for {
		next := strings.IndexByte(written[g.searched:], '<')
		if next < 0 {
			g.searched = len(written)
			return
		}
		g.searched += next
		switch rest := written[g.searched:]; {
		case startsTag(rest, "</style"):
			g.styleStart = 0
		case g.styleStart == 0 && startsTag(rest, "<style"):
			end := strings.IndexByte(rest, '>')
			if end < 0 { // the value stands in the tag itself
				return
			}
			g.styleStart = g.searched + end + 1
		}
		g.searched++
	}
}

func startsTag(text, opening string) bool {
	return len(text) > len(opening) && strings.EqualFold(text[:len(opening)], opening) && strings.ContainsRune("> \t\r\n", rune(text[len(opening)]))
}

// openAttribute returns the attribute whose value the HTML ends in, if it does.
func openAttribute(written string) (name, value string, isQuoted bool) {
	const longestTag = 8 << 10
	tail := written[max(0, len(written)-longestTag):]
	rest := tail[strings.LastIndexByte(tail, '<')+1:]
	if len(rest) == len(tail) {
		return "", "", false
	}
	for {
		end := strings.IndexAny(rest, "=>")
		if end < 0 || rest[end] == '>' {
			return "", "", false
		}
		before := strings.TrimRight(rest[:end], " \t\r\n")
		name = strings.ToLower(before[strings.LastIndexAny(before, " \t\r\n/")+1:])
		value = strings.TrimLeft(rest[end+1:], " \t\r\n")
		closers := " \t\r\n>"
		isQuoted = strings.HasPrefix(value, `"`) || strings.HasPrefix(value, "'")
		if isQuoted {
			closers = value[:1]
			value = value[1:]
		}
		closed := strings.IndexAny(value, closers)
		if closed < 0 {
			return name, value, isQuoted
		}
		rest = value[closed:]
	}
}

// isSafeAddress refuses the schemes that run code. Browsers ignore blanks within one.
func isSafeAddress(address, attribute string) bool {
	address = strings.ToLower(strings.Join(strings.Fields(address), ""))
	if strings.HasPrefix(address, "data:") {
		return strings.HasPrefix(address, "data:image/") && attribute != "href" && attribute != "data"
	}
	return !strings.HasPrefix(address, "javascript:") && !strings.HasPrefix(address, "vbscript:")
}
