package htmlout

import (
	"cmp"
	"encoding/base64"
	"fmt"
	"html"
	"io/fs"
	"net/url"
	"path"
	"regexp"
	"strconv"
	"strings"
	"sync"

	nethtml "golang.org/x/net/html"

	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/picture"
	"github.com/receiptgen/receiptgen/internal/plaintext"
)

// Assets takes the files that a free-form template's CSS names into its page.
type Assets struct {
	Folder fs.FS // may be nil
	// IsNamed reports whether the template itself has a name in its source. An order must not be able to name a file.
	IsNamed func(name string) bool
	Warn    func(message string)

	size int
}

type assetPatterns struct{ url, imported *regexp.Regexp }

var compiledForAssets = sync.OnceValue(func() assetPatterns {
	const name = `(?:"([^"]+)"|'([^']+)'|([^\s"')]+))`
	return assetPatterns{
		url:      regexp.MustCompile(`(?i)\burl\(\s*` + name + `\s*\)`),
		imported: regexp.MustCompile(`(?i)@import\s+(?:url\(\s*)?` + name + `\s*\)?\s*;`),
	}
})

var mediaTypes = map[string]string{
	".ttf": "font/ttf", ".otf": "font/otf", ".woff": "font/woff", ".woff2": "font/woff2", ".svg": "image/svg+xml",
	".png": "image/png", ".jpg": "image/jpeg", ".jpeg": "image/jpeg", ".gif": "image/gif", ".webp": "image/webp",
}

// Inline returns the page with its style sheets, and the fonts and pictures of its CSS, inside it.
func (a *Assets) Inline(page string) string {
	if lower := strings.ToLower(page); !strings.Contains(lower, "url(") && !strings.Contains(lower, "<link") && !strings.Contains(lower, "@import") {
		return page
	}
	inline := func(css string) string { return a.css(css, ".", a.IsNamed, 0) }
	return rewrite(page, func(t token) string {
		switch {
		case t.kind == nethtml.TextToken && t.name == "style":
			return inline(t.raw)
		case t.kind != nethtml.StartTagToken && t.kind != nethtml.SelfClosingTagToken:
			return t.raw // an order's text may say url(a) too
		case t.name == "link":
			return a.linked(t.raw)
		}
		return compiled().attribute.ReplaceAllStringFunc(t.raw, func(attribute string) string {
			if !strings.HasPrefix(strings.ToLower(attribute), "style") {
				return attribute
			}
			return inline(attribute)
		})
	})
}

// linked returns the style sheet that a <link> names, in its place.
func (a *Assets) linked(tag string) string {
	attributes := attributesOf(tag)
	name := attributes["href"]
	if !strings.EqualFold(attributes["rel"], "stylesheet") || !isLocal(name) || !a.IsNamed(name) {
		return tag
	}
	media := html.EscapeString(cmp.Or(attributes["media"], "all"))
	return `<style media="` + media + `">` + a.styleSheet(name, 0) + "</style>"
}

func isLocal(name string) bool {
	return name != "" && name[0] != '#' && picture.IsFileName(name) && !strings.Contains(name, ":")
}

// css takes in what CSS names, from the folder dir.
func (a *Assets) css(text, dir string, isNamed func(string) bool, depth int) string {
	replace := func(pattern *regexp.Regexp, text string, take func(name string) string) string {
		return pattern.ReplaceAllStringFunc(text, func(whole string) string {
			match := pattern.FindStringSubmatch(whole)
			name := match[1] + match[2] + match[3]
			if !isLocal(name) || !isNamed(name) {
				return whole
			}
			return take(path.Join(dir, name))
		})
	}
	text = replace(compiledForAssets().imported, text, func(name string) string { return a.styleSheet(name, depth+1) })
	return replace(compiledForAssets().url, text, func(name string) string { return "url(" + a.dataURI(name) + ")" })
}

func (a *Assets) styleSheet(name string, depth int) string {
	const deepest = 4
	if depth > deepest {
		a.Warn(fmt.Sprintf("the style sheet %s is left out: imports go more than %d deep", name, deepest))
		return ""
	}
	text, err := plaintext.ReadMarkup(a.read(name))
	if err != nil {
		a.Warn(fmt.Sprintf("the style sheet %s is left out: %v", name, err))
	}
	return a.css(text, path.Dir(name), func(string) bool { return true }, depth)
}

func (a *Assets) dataURI(name string) string {
	name = withoutQuery(name)
	mediaType := mediaTypes[strings.ToLower(path.Ext(name))]
	if mediaType == "" { // such as the .eot that a font's CSS lists for old browsers
		return "data:,"
	}
	return "data:" + mediaType + ";base64," + base64.StdEncoding.EncodeToString(a.read(name))
}

func withoutQuery(name string) string {
	if i := strings.IndexAny(name, "?#"); i >= 0 {
		name = name[:i]
	}
	if unescaped, err := url.PathUnescape(name); err == nil {
		return unescaped
	}
	return name
}

func (a *Assets) read(name string) []byte {
	data, err := picture.ReadFile(a.Folder, withoutQuery(name))
	a.size += len(data)
	if a.size > limit.OutputBytes {
		err = fmt.Errorf("over the limit of %d MiB", limit.OutputBytes>>20)
	}
	if err != nil {
		a.Warn("a file that the CSS names is left out: " + err.Error())
		return nil
	}
	return data
}

var firstWidth = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^\s*<\w+\s[^>]*style\s*=\s*["'](?:[^"'>]*[\s;])?(?:max-)?width\s*:\s*(\d\d)(?:\.\d+)?mm`)
})

// RollFor returns the roll that a free-form receipt is made for, by the width of its first element, or "".
func RollFor(body string) string {
	match := firstWidth().FindStringSubmatch(body)
	if match == nil {
		return ""
	}
	const margins = 8
	width, _ := strconv.Atoi(match[1]) // two digits
	switch {
	case width <= 58:
		return "58mm"
	case width <= 80:
		return "80mm"
	}
	return strconv.Itoa(width+margins) + "mm"
}
