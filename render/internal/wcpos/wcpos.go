// Package wcpos knows what WCPOS itself has, for templates that are designed here and uploaded there.
package wcpos

import (
	"cmp"
	_ "embed"
	"regexp"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/schema"
	"github.com/receiptgen/receiptgen/render/internal/engine"
	"github.com/receiptgen/receiptgen/render/internal/layout"
	"github.com/receiptgen/receiptgen/render/internal/source"
)

//go:embed fields.txt
var fieldList string

// MissingFields returns the path of each field that WCPOS lacks, but not of those within one.
func MissingFields(root *schema.Field) map[*schema.Field]string {
	theirs := map[string][]string{}
	for line := range strings.Lines(fieldList) {
		if parent, names, ok := strings.Cut(line, ": "); ok {
			theirs[strings.TrimPrefix(parent+".", "..")] = strings.Fields(names)
		}
	}
	missing := map[*schema.Field]string{}
	var walk func(object *schema.Field, prefix string)
	walk = func(object *schema.Field, prefix string) {
		for _, field := range cmp.Or(object.Item, object).Fields {
			// WCPOS makes each amount's _display as it renders.
			if slices.Contains(theirs[prefix], strings.TrimSuffix(field.Name, "_display")) || slices.Contains(theirs[prefix], field.Name) {
				walk(field, prefix+field.Name+".")
			} else if theirs[prefix] != nil { // else no recording has an item of this list
				missing[field] = prefix + field.Name
			}
		}
	}
	walk(root, "")
	return missing
}

// elements are those of WCPOS's thermal markup, with their attributes.
var elements = map[string][]string{
	"receipt": {"paper-width"}, "text": {}, "bold": {}, "underline": {}, "invert": {}, "size": {"width", "height"}, "align": {"mode"},
	"row": {}, "col": {"width", "align"}, "line": {"style"}, "barcode": {"type", "height"}, "qrcode": {"size"},
	"image": {"src", "width"}, "feed": {"lines"}, "cut": {"type"}, "drawer": {"connector"},
}

// CheckSources warns of what WCPOS would not do with a template's files, in which its own syntax is masked.
func CheckSources(main *source.File, files map[*source.File]string, language engine.Language, analysis *engine.Analysis) {
	if strings.HasSuffix(strings.ToLower(main.Name), ".tmpl") {
		analysis.Report(source.Position{File: main}, engine.Advice, "WCPOS has no Go templates; it takes Mustache, as .html or .xml")
	}
	for file, masked := range files {
		warn := func(offset int, format string, args ...any) {
			analysis.Report(source.Position{File: file, Offset: offset}, engine.Advice, format, args...)
		}
		if file != main {
			warn(0, "WCPOS has no partials; put this file's text into the template")
		}
		if language == engine.HTML {
			checkHTML(masked, warn)
		} else {
			checkMarkup(masked, warn)
		}
	}
}

func checkHTML(masked string, warn layout.Reporter) {
	for _, match := range regexp.MustCompile(`(?i)<(style|link|svg)[\s>]`).FindAllStringSubmatchIndex(masked, -1) {
		warn(match[0], "WCPOS removes <%s>; use style attributes and <img>", strings.ToLower(masked[match[2]:match[3]]))
	}
}

func checkMarkup(masked string, warn layout.Reporter) {
	for tag := range layout.Tags(masked) {
		attributes, known := elements[tag.Name]
		if !known {
			warn(tag.Offset, "WCPOS has no element <%s>", tag.Name)
			continue
		}
		for name, value := range tag.Attributes {
			switch {
			case !slices.Contains(attributes, name):
				warn(tag.Offset, "WCPOS's <%s> has no attribute %q", tag.Name, name)
			case tag.Name == "col" && (value == "auto" || value == "center" || strings.HasSuffix(value, "%")):
				warn(tag.Offset, "WCPOS's <col> has no %s=%q", name, value)
			}
		}
	}
}
