package golden

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/pipeline"
	"github.com/receiptgen/receiptgen/internal/pipeline/input"
	"github.com/receiptgen/receiptgen/internal/pipeline/listing"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates"
)

// fixedNow is the time of printing in every case. Users' expected files hold it.
var fixedNow = time.Date(2026, 1, 1, 12, 0, 0, 0, time.UTC)

var defaultFormats = []string{"json", "text", "html", "pdf"}

// render adds the results for an order file, by the names of their expected files.
func (f *folder) render(path string, results map[string][]byte) error {
	p := pipeline.Pipeline{Store: f.store, Now: fixedNow, Options: render.Options{Paper: render.Paper(f.Paper), Columns: f.Columns}}
	for document := range (input.Reader{}).Read([]string{path}) {
		data, err := (*receipt.Data)(nil), document.Err
		if err == nil {
			data, err = p.Build(document.Data)
		}
		if err != nil {
			return document.Explain(err)
		}
		stem := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
		if !document.Alone() {
			stem += fmt.Sprintf("-%d", document.Index)
		}
		if err := f.renderOrder(p, data, stem, results); err != nil {
			return err
		}
	}
	return nil
}

func (f *folder) renderOrder(p pipeline.Pipeline, data *receipt.Data, stem string, results map[string][]byte) (err error) {
	names, formats := f.Templates, f.Formats
	if names == nil {
		names = []string{templates.Default}
	}
	if formats == nil {
		formats = defaultFormats
	}
	for _, name := range names {
		if p.Template, err = templates.Load(name); err != nil {
			return err
		}
		for _, formatName := range formats {
			format, err := pipeline.FindFormat(formatName)
			if err != nil {
				return err
			}
			// An HTML template's PDF would depend on the browser's version.
			if format.Name != pipeline.JSON && format.Name != render.HTML && !slices.Contains(p.Template.Formats(), render.Text) {
				continue
			}
			p.Options.Format = format.Name
			result, err := p.Render(data)
			if err != nil {
				return err
			}
			file := stem + "." + strings.TrimSuffix(filepath.Base(name), ".tmpl")
			switch format.Name {
			case pipeline.JSON:
				results[stem+".json"] = append(jsontree.Indent(result.Output), '\n')
			case render.ESCPOS:
				text, err := listing.ESCPOS(result.Output)
				if err != nil {
					return err
				}
				results[file+".escpos.txt"] = []byte(text + "\n")
			default:
				results[file+format.Extension] = result.Output
			}
		}
	}
	return nil
}
