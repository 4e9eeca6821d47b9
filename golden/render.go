package golden

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/internal/excerpt"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/listing"
	"github.com/receiptgen/receiptgen/internal/orderfile"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates"
)

// fixedNow is the time of printing in every case. Users' expected files hold it.
var fixedNow = time.Date(2026, 1, 1, 12, 0, 0, 0, time.UTC)

var defaultFormats = []render.Format{render.JSON, render.Text, render.HTML, render.PDF}

// render adds the results for an order file, by the names of their expected files.
func (f *folder) render(path string, results map[string][]byte) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	renderer := receiptgen.Renderer{
		Store:   f.store,
		Options: render.Options{Paper: render.Paper(f.Paper), Columns: f.Columns, Profile: f.Profile, Engine: f.Engine, Now: fixedNow},
	}
	for document := range orderfile.Read(path, plaintext.NewReader(file), true) {
		if document.Err != nil {
			return document.Explain(document.Err)
		}
		data, err := renderer.Build(document.Data)
		if err != nil {
			return document.Explain(err)
		}
		stem := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
		if !document.Alone() {
			stem += fmt.Sprintf("-%d", document.Index)
		}
		if err := f.renderOrder(renderer, data, stem, results); err != nil {
			return err
		}
		if err := f.renderEInvoices(renderer, data, stem, results); err != nil {
			return document.Explain(err)
		}
	}
	return nil
}

func (f *folder) templateNames() []string {
	switch {
	case f.Templates != nil:
		return f.Templates
	case len(f.EInvoice) > 0:
		return []string{"invoice"}
	}
	return []string{templates.Default}
}

func (f *folder) renderOrder(renderer receiptgen.Renderer, data *receipt.Data, stem string, results map[string][]byte) error {
	formats := f.Formats
	if formats == nil && len(f.EInvoice) == 0 {
		formats = defaultFormats
	}
	for _, name := range f.templateNames() {
		template, err := templates.Load(name)
		if err != nil {
			return err
		}
		renderer.Template = template
		for _, format := range formats {
			renderer.Options.Format = format
			if err := renderer.Options.Validate(); err != nil {
				return err
			}
			if !f.keeps(template, format) {
				continue
			}
			ending, content, err := keep(renderer, data)
			if err != nil {
				return err
			}
			if format != render.JSON {
				ending = "." + strings.TrimSuffix(filepath.Base(name), ".tmpl") + ending
			}
			results[stem+ending] = content
		}
	}
	return nil
}

// renderEInvoices adds a result for each kind and template, and of a template for credit notes one for each refund.
func (f *folder) renderEInvoices(renderer receiptgen.Renderer, data *receipt.Data, stem string, results map[string][]byte) (err error) {
	for _, kind := range f.EInvoice {
		renderer.Options.EInvoice = kind
		for _, name := range f.templateNames() {
			if renderer.Template, err = templates.Load(name); err != nil {
				return err
			}
			if len(data.Refunds) == 0 && excerpt.IsCreditNote(renderer.Template) {
				continue
			}
			for i, one := range renderer.Split(data) {
				ending, content, err := keep(renderer, one)
				if err != nil {
					return err
				}
				if i > 0 {
					ending = fmt.Sprintf(".%d%s", i+1, ending)
				}
				results[stem+"."+strings.TrimSuffix(filepath.Base(name), ".tmpl")+"."+string(kind)+ending] = content
			}
		}
	}
	return nil
}

// keeps reports whether a result is kept. Of an HTML template, one that a browser would make depends on the
// browser's version, and one of the built-in engine is kept only in a folder that names an engine.
func (f *folder) keeps(template *render.Template, format render.Format) bool {
	if template.Engine() == "" || format == render.JSON || format == render.HTML {
		return true
	}
	isBuiltin := f.Engine == render.EngineBuiltin || f.Engine == render.EngineAuto && template.Engine() == render.EngineBuiltin
	return isBuiltin && format != render.Text
}

// keep renders a receipt in the form in which it is kept: a printer's job as a listing that people can read.
func keep(renderer receiptgen.Renderer, data *receipt.Data) (ending string, content []byte, err error) {
	var out bytes.Buffer
	if _, err := renderer.RenderData(context.Background(), &out, data); err != nil {
		return "", nil, err
	}
	format := renderer.Format()
	if format == render.JSON {
		return format.Extension(), append(jsontree.Indent(out.Bytes()), '\n'), nil
	}
	printer := listing.Printer{Format: string(format), Profile: renderer.Options.Profile}
	if text, isJob, err := printer.List(out.Bytes()); isJob {
		return "." + string(format) + ".txt", []byte(text + "\n"), err
	}
	return format.Extension(), out.Bytes(), nil
}
