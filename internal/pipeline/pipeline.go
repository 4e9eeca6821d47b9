// Package pipeline is the whole way from an order's bytes to a receipt's, as
// the command, the server and the preview all take it.
package pipeline

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/suggest"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
)

// JSON is the receipt data itself, which needs no template.
const JSON render.Format = "json"

// Format is an output format with its names outside the program.
type Format struct {
	Name      render.Format
	Extension string
	MediaType string
	Binary    bool
}

// Formats lists every output.
var Formats = []Format{
	{render.Text, ".txt", "text/plain; charset=utf-8", false},
	{render.HTML, ".html", "text/html; charset=utf-8", false},
	{render.PDF, ".pdf", "application/pdf", true},
	{render.PNG, ".png", "image/png", true},
	{render.ESCPOS, ".bin", "application/octet-stream", true},
	{JSON, ".json", "application/json", false},
}

// FindFormat returns a format by name.
func FindFormat(name string) (Format, error) {
	var names []string
	for _, format := range Formats {
		if string(format.Name) == name {
			return format, nil
		}
		names = append(names, string(format.Name))
	}
	return Format{}, fmt.Errorf("no format %q%s", name, suggest.HintOrList(name, names))
}

// Pipeline is a choice of template, store and output. It is safe for concurrent use.
type Pipeline struct {
	Template *render.Template
	Store    *order.Store
	Options  render.Options
	// Now is the time of printing. Left zero, it is the clock's.
	Now time.Time
}

// Receipt is one order, rendered.
type Receipt struct {
	Data     *receipt.Data
	Output   []byte
	Warnings []string // about the order, then about the rendering
}

// Format returns the format that the pipeline gives.
func (p *Pipeline) Format() Format {
	name := p.Options.Format
	if name == "" {
		name = p.Template.Formats()[0]
	}
	return Formats[slices.IndexFunc(Formats, func(format Format) bool { return format.Name == name })]
}

// Time returns the time of printing.
func (p *Pipeline) Time() time.Time {
	if p.Now.IsZero() {
		return time.Now()
	}
	return p.Now
}

// Check returns the error that every receipt would meet.
func (p *Pipeline) Check() error {
	if p.Options.Format == JSON {
		return nil
	}
	_, err := p.NewDocument(io.Discard)
	return err
}

// NewDocument starts one output for many receipts, in any format but JSON.
func (p *Pipeline) NewDocument(w io.Writer) (*render.Document, error) {
	return p.Template.NewDocument(w, p.renderOptions())
}

func (p *Pipeline) renderOptions() render.Options {
	options := p.Options
	options.Now = p.Time()
	return options
}

// Build returns the receipt data for an order.
func (p *Pipeline) Build(input []byte) (data *receipt.Data, err error) {
	defer Recover(&err)
	return builder.FromJSON(input, builder.Options{Store: p.Store, Now: p.Time()})
}

// Render returns the receipt for its data. JSON comes on one line.
func (p *Pipeline) Render(data *receipt.Data) (r Receipt, err error) {
	defer Recover(&err)
	r = Receipt{Data: data, Warnings: data.Warnings}
	if p.Options.Format == JSON {
		r.Output, err = data.MarshalJSON()
		r.Output = append(r.Output, '\n')
		return r, err
	}
	var out bytes.Buffer
	warnings, err := p.Template.Render(&out, data, p.renderOptions())
	r.Output, r.Warnings = out.Bytes(), slices.Concat(r.Warnings, warnings)
	return r, err
}

// Run is Build and then Render.
func (p *Pipeline) Run(input []byte) (Receipt, error) {
	data, err := p.Build(input)
	if err != nil {
		return Receipt{}, err
	}
	return p.Render(data)
}

// Recover is deferred to turn a panic into an error, so that a fault of ours
// or of a font library costs one receipt and not the whole run.
func Recover(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("internal error, please report it: %v", cause)
	}
}

// FileStem returns receipt-NUMBER, with nothing in it that could leave a folder.
func FileStem(number string) string {
	const longest = 50 // characters, so that any file system takes the name
	safe := []rune(strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' {
			return r
		}
		return '-'
	}, number))
	return strings.TrimRight("receipt-"+strings.TrimLeft(string(safe[:min(len(safe), longest)]), "-"), "-")
}
