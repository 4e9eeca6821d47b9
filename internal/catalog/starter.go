package catalog

import (
	"fmt"
	"io/fs"
	"regexp"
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
