// Package templates holds the built-in templates, and sample orders to try
// templates on.
package templates

import (
	"embed"
	"fmt"
	"io/fs"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/receiptgen/receiptgen/internal/suggest"
	"github.com/receiptgen/receiptgen/render"
)

// Default is the name of the template that is used when none is chosen.
const Default = "receipt"

//go:embed builtin samples
var files embed.FS

// Builtin describes a built-in template.
type Builtin struct {
	Name    string
	File    string // the name to save its source under
	Summary string
}

var builtins = []Builtin{
	{"receipt", "receipt.xml.tmpl", "a till receipt for 80 mm and 58 mm rolls"},
	{"invoice", "invoice.xml.tmpl", "an invoice for A4 or Letter"},
	{"gift", "gift.xml.tmpl", "a gift receipt, without prices"},
	{"kitchen", "kitchen.xml.tmpl", "a kitchen ticket in large type"},
	{"packing-slip", "packing-slip.xml.tmpl", "a packing slip for A4 or Letter"},
	{"refund", "refund.xml.tmpl", "a credit note for A4 or Letter"},
	{"email", "email.html.tmpl", "HTML that mail clients show well"},
}

// List returns the built-in templates.
func List() []Builtin { return slices.Clone(builtins) }

var parsed sync.Map // name to *render.Template

// IsFile reports whether Load takes a name for a path: it has a dot or a slash in it.
func IsFile(name string) bool { return strings.ContainsAny(name, `./\`) }

// Load returns a built-in template by name, or reads a template file anew.
func Load(name string) (*render.Template, error) {
	if IsFile(name) {
		return render.ParseFile(name)
	}
	if template, ok := parsed.Load(name); ok {
		return template.(*render.Template), nil
	}
	builtin, err := find(name)
	if err != nil {
		return nil, err
	}
	folder, _ := fs.Sub(files, "builtin") // a valid path cannot fail
	template, err := render.Parse(builtin.File, read(builtin.File), folder)
	if err == nil {
		parsed.Store(name, template)
	}
	return template, err
}

// Source returns a built-in template as one file, with the parts that it
// shares with others defined at its end.
func Source(name string) (string, error) {
	builtin, err := find(name)
	if err != nil {
		return "", err
	}
	include := regexp.MustCompile(`\{\{template "(parts/[^"]+)"`)
	source := read(builtin.File)
	var defined []string
	for from := 0; ; {
		match := include.FindStringSubmatchIndex(source[from:])
		if match == nil {
			return source, nil
		}
		part := source[from+match[2] : from+match[3]]
		if from += match[1]; !slices.Contains(defined, part) {
			defined = append(defined, part)
			source += fmt.Sprintf("{{define %q}}\n%s{{end -}}\n\n", part, read(part+".tmpl"))
		}
	}
}

func find(name string) (Builtin, error) {
	var names []string
	for _, builtin := range builtins {
		if builtin.Name == name {
			return builtin, nil
		}
		names = append(names, builtin.Name)
	}
	return Builtin{}, fmt.Errorf("no built-in template %q%s", name, suggest.HintOrList(name, names))
}

func read(name string) string {
	data, _ := files.ReadFile("builtin/" + name) // a missing one fails to parse
	return string(data)
}

// Samples returns made-up bundles with the cases that templates get wrong, as
// files such as refund.json.
func Samples() fs.FS {
	samples, _ := fs.Sub(files, "samples") // a valid path cannot fail
	return samples
}
