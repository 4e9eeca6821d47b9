package cli

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/output"
	"github.com/receiptgen/receiptgen/internal/suggest"
	"github.com/receiptgen/receiptgen/render"
)

// impliedFormat returns the format that a file's ending names, or "".
func impliedFormat(path string) render.Format {
	if output.IsFolder(path) {
		return ""
	}
	name := strings.ToLower(path)
	for _, format := range allFormats() {
		if strings.HasSuffix(name, format.Extension()) {
			return format
		}
	}
	return map[string]render.Format{".htm": render.HTML, ".jsonl": render.JSON, ".ndjson": render.JSON}[filepath.Ext(name)]
}

// csvFormat is a report's, and no template's.
const csvFormat render.Format = "csv"

// otherEndings are those that programs take for a format, each with those of ours that fit it.
var otherEndings = map[string][]render.Format{
	".xml": {render.XML, render.EPOS}, ".xhtml": {render.HTML}, ".text": {render.Text},
	".doc": nil, ".docx": nil, ".odt": nil, ".rtf": nil, ".pages": nil, ".epub": nil, ".pptx": nil,
	".xls": nil, ".xlsx": nil, ".ods": nil, ".numbers": nil, ".csv": {csvFormat}, ".tsv": nil,
	".jpg": nil, ".jpeg": nil, ".gif": nil, ".webp": nil, ".bmp": nil, ".tif": nil, ".tiff": nil, ".svg": nil, ".heic": nil,
	".ps": nil, ".eps": nil, ".xps": nil, ".zpl": nil, ".msg": nil, ".mht": nil, ".zip": nil, ".gz": nil, ".yaml": nil, ".yml": nil,
}

// endingWarning returns what is misleading about the ending of a file in that format, or "".
// One that names no format, such as .log or .prn, is the user's own affair.
func endingWarning(path string, format render.Format) string {
	if impliedFormat(path) != "" || output.IsFolder(path) {
		return ""
	}
	ending := strings.ToLower(filepath.Ext(path))
	var ours []string
	for _, format := range allFormats() {
		ours = append(ours, format.Extension())
	}
	ours = slices.Compact(ours)
	hint := suggest.Hint(ending, ours)
	fitting, isKnown := otherEndings[ending]
	switch {
	case slices.Contains(fitting, format) || !isKnown && hint == "":
		return ""
	case isKnown:
		hint = "; the endings that choose a format are " + strings.Join(ours, " ")
	}
	return fmt.Sprintf("the file holds %s, and not %s%s", format, ending, hint)
}
