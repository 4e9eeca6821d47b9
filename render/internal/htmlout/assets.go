package htmlout

import (
	"cmp"
	"encoding/base64"
	"fmt"
	"html"
	"io/fs"
	"net/url"
	"path"
	"slices"
	"strings"

	nethtml "golang.org/x/net/html"

	"github.com/receiptgen/receiptgen/internal/css"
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
	// IsForEngine leaves a missing font or picture to the built-in engine, which names it only where it is used.
	IsForEngine bool

	size int
}

var mediaTypes = map[string]string{
	".ttf": "font/ttf", ".otf": "font/otf", ".woff": "font/woff", ".woff2": "font/woff2", ".svg": "image/svg+xml",
	".png": "image/png", ".jpg": "image/jpeg", ".jpeg": "image/jpeg", ".gif": "image/gif", ".webp": "image/webp",
}

// Inline returns the page with its style sheets, and the fonts and pictures of its CSS, inside it.
func (a *Assets) Inline(page string) string {
	if !mentions(page, "url(", "<link", "@import") {
		return page
	}
	inline := func(text string) string { return a.css(text, sheetPlace{".", a.IsNamed, 0}) }
	return rewrite(page, func(t token) string {
		switch {
		case t.kind == nethtml.TextToken && t.name == "style":
			return inline(t.raw)
		case !t.opens():
			return t.raw // an order's text may say url(a) too
		case t.name == "link":
			return a.linked(t)
		}
		style := t.get("style")
		if inlined := inline(style); inlined != style {
			return t.with("style", inlined)
		}
		return t.raw
	})
}

// linked returns the style sheet that a <link> names, in its place.
func (a *Assets) linked(tag token) string {
	name := tag.get("href")
	if !strings.EqualFold(tag.get("rel"), "stylesheet") || !isLocal(name) || !a.IsNamed(fileAsWritten(name)) {
		return tag.raw
	}
	media := html.EscapeString(cmp.Or(tag.get("media"), "all"))
	return `<style media="` + media + `">` + a.styleSheet(name, 0) + "</style>"
}

func isLocal(name string) bool {
	return name != "" && name[0] != '#' && picture.IsFileName(name) && !strings.Contains(name, ":")
}

// sheetPlace is where some CSS stands.
type sheetPlace struct {
	dir     string
	isNamed func(name string) bool
	depth   int // of imports
}

// fileNamedBy returns the file that an address or a string names, where it may be read.
func (p sheetPlace) fileNamedBy(v *css.Value) (name string, mayBeRead bool) {
	return path.Join(p.dir, v.Text), isLocal(v.Text) && p.isNamed(fileAsWritten(v.Text))
}

// mayNameFiles spares a framework's CSS, whose pictures are all within it, from being read.
func mayNameFiles(text string) bool {
	text = strings.ToLower(text)
	return strings.Contains(text, "@import") || strings.Count(text, "url(") > strings.Count(text, `url("data:`)
}

// css takes in what CSS names. The rest stays as it was written.
func (a *Assets) css(text string, place sheetPlace) string {
	if !mayNameFiles(text) {
		return text
	}
	var out strings.Builder
	copied := 0
	replace := func(first, last *css.Value, with string) {
		out.WriteString(text[copied:first.Offset] + with)
		copied = last.Offset + len(last.Source)
	}
	var walk func(values []css.Value)
	walk = func(values []css.Value) {
		for i := 0; i < len(values); i++ {
			v := &values[i]
			if sheet, taken := a.imported(values[i:], place); taken > 0 {
				i += taken - 1
				replace(v, &values[i], sheet)
			} else if v.Kind != css.URL {
				walk(v.Values)
			} else if name, mayBeRead := place.fileNamedBy(v); mayBeRead && (!a.IsForEngine || a.has(name)) {
				replace(v, v, "url("+a.dataURI(name)+")")
			}
		}
	}
	walk(css.Parse(text))
	return out.String() + text[copied:]
}

// imported returns the style sheet of an @import that values start with, and how many of them the rule takes, or 0.
func (a *Assets) imported(values []css.Value, place sheetPlace) (sheet string, taken int) {
	if values[0].Kind != css.AtKeyword || values[0].Text != "import" {
		return "", 0
	}
	end := slices.IndexFunc(values, func(v css.Value) bool { return v.IsSign(";") })
	if end < 2 {
		return "", 0
	}
	name, mayBeRead := place.fileNamedBy(&values[1])
	if !mayBeRead {
		return "", 0
	}
	sheet = a.styleSheet(name, place.depth+1)
	if media := values[2:end]; len(media) > 0 {
		sheet = "@media " + css.Source(media) + " {" + sheet + "}"
	}
	return sheet, end + 1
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
	return a.css(text, sheetPlace{path.Dir(name), func(string) bool { return true }, depth})
}

func (a *Assets) dataURI(name string) string {
	mediaType := mediaTypes[strings.ToLower(path.Ext(fileOf(name)))]
	if mediaType == "" { // such as the .eot that a font's CSS lists for old browsers
		return "data:,"
	}
	return "data:" + mediaType + ";base64," + base64.StdEncoding.EncodeToString(a.read(name))
}

// fileAsWritten returns an address without its query and its fragment.
func fileAsWritten(address string) string {
	if i := strings.IndexAny(address, "?#"); i >= 0 {
		return address[:i]
	}
	return address
}

// fileOf returns the name of the file that an address leads to.
func fileOf(address string) string {
	name := fileAsWritten(address)
	if unescaped, err := url.PathUnescape(name); err == nil {
		return unescaped
	}
	return name
}

func (a *Assets) has(name string) bool {
	if a.Folder == nil {
		return false
	}
	_, err := fs.Stat(a.Folder, fileOf(name))
	return err == nil
}

func (a *Assets) read(name string) []byte {
	data, err := picture.ReadFile(a.Folder, fileOf(name))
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
