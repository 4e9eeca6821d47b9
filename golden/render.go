package golden

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/pipeline"
	"github.com/receiptgen/receiptgen/internal/pipeline/input"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates"
)

// fixedNow is the time of printing in every case. Users' expected files hold it.
var fixedNow = time.Date(2026, 1, 1, 12, 0, 0, 0, time.UTC)

var defaultFormats = []string{"json", "text", "html", "pdf"}

// render adds the results for an order file, by the names of their expected files.
func (f *folder) render(path string, results map[string][]byte) error {
	p := pipeline.Pipeline{
		Store: f.store, Now: fixedNow,
		Options: render.Options{Paper: render.Paper(f.Paper), Columns: f.Columns, Profile: f.Profile},
	}
	for document := range (input.Reader{}).Read([]string{path}) {
		if document.Err != nil {
			return document.Explain(document.Err)
		}
		data, err := p.Build(document.Data)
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

func (f *folder) renderOrder(p pipeline.Pipeline, data *receipt.Data, stem string, results map[string][]byte) error {
	names, formats := f.Templates, f.Formats
	if names == nil {
		names = []string{templates.Default}
	}
	if formats == nil {
		formats = defaultFormats
	}
	for _, name := range names {
		template, err := templates.Load(name)
		if err != nil {
			return err
		}
		p = p.With(template)
		for _, formatName := range formats {
			format, err := pipeline.FindFormat(formatName)
			if err != nil {
				return err
			}
			// An HTML template's PDF would depend on the browser's version.
			if format.Name != pipeline.JSON && format.Name != render.HTML && !slices.Contains(template.Formats(), render.Text) {
				continue
			}
			p.Options.Format = format.Name
			ending, content, err := keep(&p, data)
			if err != nil {
				return err
			}
			if format.Name != pipeline.JSON {
				ending = "." + strings.TrimSuffix(filepath.Base(name), ".tmpl") + ending
			}
			results[stem+ending] = content
		}
	}
	return nil
}

// keep renders a receipt in the form in which it is kept: a printer's job as a listing that people can read.
func keep(p *pipeline.Pipeline, data *receipt.Data) (ending string, content []byte, err error) {
	result, err := p.Render(context.Background(), data)
	if err != nil {
		return "", nil, err
	}
	format := p.Format()
	if format.Name == pipeline.JSON {
		return format.Extension, append(jsontree.Indent(result.Output), '\n'), nil
	}
	if text, isJob, err := p.Listing(result.Output); isJob {
		return "." + string(format.Name) + ".txt", []byte(text + "\n"), err
	}
	return format.Extension, result.Output, nil
}
