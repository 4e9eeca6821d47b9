// Package templates holds the built-in templates, and sample orders to try
// templates on.
package templates

import (
	"embed"
	"fmt"
	"io/fs"
	"regexp"
	"strconv"
	"strings"

	"github.com/receiptgen/receiptgen/internal/cache"
	"github.com/receiptgen/receiptgen/internal/catalog"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates/builtin"
)

// Default is the name of the template that is used when none is chosen.
const Default = "receipt"

//go:embed samples
var files embed.FS

// Builtin describes a built-in template.
type Builtin struct {
	Name    string
	File    string // the name to save its source under
	Summary string
}

// List returns the built-in templates.
func List() []Builtin {
	list := make([]Builtin, len(catalog.Templates))
	for i, template := range catalog.Templates {
		list[i] = Builtin(template)
	}
	return list
}

var parsed = cache.New[string, *render.Template](len(catalog.Templates) + 1)

// IsFile reports whether Load takes a name for a path: it has a dot or a slash in it.
func IsFile(name string) bool { return strings.ContainsAny(name, `./\`) }

// Load returns a built-in template by name, or reads a template file anew.
func Load(name string) (*render.Template, error) {
	if IsFile(name) {
		return render.ParseFile(name)
	}
	return parsed.Get(name, func() (*render.Template, error) {
		file, source, err := catalog.Read(builtin.Files, name)
		if err != nil {
			return nil, err
		}
		return render.Parse(file, source, nil)
	})
}

// Source returns a built-in template as one file, with the parts that it
// shares with others defined at its end.
func Source(name string) (string, error) {
	if _, err := catalog.Find(name); err != nil {
		return "", err
	}
	_, source, err := catalog.Read(builtin.Files, name)
	include := regexp.MustCompile(`\{\{-? ?template "` + catalog.Prefix + `(parts/[^"]+)"`)
	for err == nil {
		match := include.FindStringSubmatch(source)
		if match == nil {
			break
		}
		part := match[1]
		if definition := fmt.Sprintf("{{define %q}}", part); !strings.Contains(source, definition) {
			var text string
			_, text, err = catalog.Read(builtin.Files, part)
			source = strings.TrimSuffix(source, "\n") + "\n" + definition + "\n" + text + "{{end -}}\n"
		}
		source = strings.ReplaceAll(source, strconv.Quote(catalog.Prefix+part), strconv.Quote(part))
	}
	return source, err
}

// Samples returns made-up bundles with the cases that templates get wrong, as
// files such as refund.json.
func Samples() fs.FS {
	samples, _ := fs.Sub(files, "samples") // a valid path cannot fail
	return samples
}
