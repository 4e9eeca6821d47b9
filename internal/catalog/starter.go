package catalog

import (
	"fmt"
	"io/fs"
	"regexp"
	"slices"
	"strings"
)

const starter = `{{- /*
Runs the built-in %[1]s. Each define below replaces the block of that name,
and "default/NAME" is the block as it was.

Blocks: %[2]s
*/ -}}
{{template "builtin/%[1]s" .}}

{{- define "footer"}}
  {{- template "default/footer" .}}
  {{- /* Lines of your own go here, such as %[3]s */}}
{{- end -}}
`

// Blocks returns the names of the blocks that a template's users may replace, from the top.
func (t Template) Blocks(files fs.FS) (names []string) {
	_, source, _ := Read(files, t.Name) // embedded
	for _, match := range regexp.MustCompile(`\{\{-? ?block "(\w+)"`).FindAllStringSubmatch(source, -1) {
		names = append(names, match[1])
	}
	return names
}

// Starter returns a template that runs this one, with a block ready to be changed.
func (t Template) Starter(files fs.FS) string {
	example := "<text>See you soon at {{.store.name}}</text>"
	if strings.HasSuffix(t.File, ".html.tmpl") {
		example = strings.ReplaceAll(example, "text>", "p>")
	}
	return fmt.Sprintf(starter, t.Name, strings.Join(t.Blocks(files), ", "), example)
}

// WholeStarters are complete templates to copy and change. They are no built-ins, so a later release may change them freely.
var WholeStarters = []string{"html-invoice", "html-receipt"}

// Start returns the ending and the text of a new template: a whole starter, or one that runs a built-in.
func Start(files fs.FS, from string) (ending, source string, err error) {
	if slices.Contains(WholeStarters, from) {
		data, err := fs.ReadFile(files, "starters/"+from+".html.tmpl")
		return ".html.tmpl", string(data), err
	}
	base, err := Find(from)
	if err != nil {
		return "", "", fmt.Errorf("%w; for HTML, there are %s", err, strings.Join(WholeStarters, " and "))
	}
	return strings.TrimPrefix(base.File, base.Name), base.Starter(files), nil
}
