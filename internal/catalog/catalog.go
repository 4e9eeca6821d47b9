// Package catalog knows the built-in templates by name, and finds them among the embedded files.
package catalog

import (
	"fmt"
	"io/fs"
	"strings"

	"github.com/receiptgen/receiptgen/internal/suggest"
)

// Prefix starts the name under which a template includes a built-in one, or a part of one.
const Prefix = "builtin/"

// Template describes a built-in template.
type Template struct {
	Name    string
	File    string // the name to save its source under
	Summary string
}

// Templates lists them.
var Templates = []Template{
	{"receipt", "receipt.xml.tmpl", "a till receipt for 80 mm and 58 mm rolls"},
	{"invoice", "invoice.xml.tmpl", "an invoice for A4 or Letter"},
	{"gift", "gift.xml.tmpl", "a gift receipt, without prices"},
	{"kitchen", "kitchen.xml.tmpl", "a kitchen ticket in large type"},
	{"packing-slip", "packing-slip.xml.tmpl", "a packing slip for A4 or Letter"},
	{"refund", "refund.xml.tmpl", "a credit note for each refund, for A4 or Letter"},
	{"email", "email.html.tmpl", "HTML that mail clients show well"},
}

// Report is the one template that is not for an order, and so is not among Templates.
var Report = Template{"report", "report.xml.tmpl", "the totals of many orders, for receiptgen report"}

// Find returns a built-in template by name.
func Find(name string) (Template, error) {
	if name == Report.Name {
		return Report, nil
	}
	var names []string
	for _, template := range Templates {
		if template.Name == name {
			return template, nil
		}
		names = append(names, template.Name)
	}
	return Template{}, fmt.Errorf("no built-in template %q%s", name, suggest.HintOrList(name, names))
}

// Read returns the file name and the source of a template, or of a part such as parts/shop.
func Read(files fs.FS, name string) (file, source string, err error) {
	file = name + ".tmpl"
	if !strings.HasPrefix(name, "parts/") {
		template, err := Find(name)
		if err != nil {
			return "", "", err
		}
		file = template.File
	}
	data, err := fs.ReadFile(files, file)
	if err != nil {
		return "", "", fmt.Errorf("no built-in part %q", name)
	}
	return file, string(data), nil
}

// Colours returns the colours that the templates share, by name.
func Colours(files fs.FS) map[string]string {
	list, _ := fs.ReadFile(files, "colours.txt") // embedded
	colours := map[string]string{}
	for line := range strings.Lines(string(list)) {
		if words := strings.Fields(line); len(words) >= 3 && words[1] == "=" {
			colours[words[0]] = words[2]
		}
	}
	return colours
}
