package preview

import (
	"cmp"
	"errors"
	"io/fs"
	"net/url"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/fields"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/pipeline"
	"github.com/receiptgen/receiptgen/internal/pipeline/input"
	"github.com/receiptgen/receiptgen/internal/pipeline/listing"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates"
)

// mostOrders is as many of the user's orders as a menu can hold.
const mostOrders = 200

// view is all that the page shows for one choice of its controls.
type view struct {
	Templates []string       `json:"templates"`
	Orders    []string       `json:"orders"`
	Formats   []string       `json:"formats"`
	Coupons   []string       `json:"coupons"`
	Template  string         `json:"template"`
	Order     string         `json:"order"`
	Picture   *picture       `json:"picture"` // the last good one, where Failed
	Failed    bool           `json:"failed"`
	Messages  []message      `json:"messages"`
	Fields    []fields.Entry `json:"fields"`
}

type picture struct {
	Format    render.Format `json:"format"`
	MediaType string        `json:"mediaType"`
	FileName  string        `json:"fileName"`
	Output    []byte        `json:"output"`
	Listing   string        `json:"listing,omitempty"`
}

type message struct {
	Text    string `json:"text"`
	IsError bool   `json:"isError"`
	Line    int    `json:"line,omitempty"`
	Column  int    `json:"column,omitempty"`
	Source  string `json:"source,omitempty"`
}

func (v *view) report(err error, isError bool) {
	m := message{Text: err.Error(), IsError: isError}
	if finding, ok := errors.AsType[*render.Finding](err); ok {
		m.Line, m.Column, m.Source = finding.Line, finding.Column, finding.Source
	}
	if !slices.ContainsFunc(v.Messages, func(known message) bool { return known.Text == m.Text }) {
		v.Messages = append(v.Messages, m)
	}
}

// view takes only names from its own menus, so a request can name no other file.
func (p *preview) view(query url.Values) *view {
	v := &view{Templates: []string{cmp.Or(p.Template, templates.Default)}}
	for _, builtin := range templates.List() {
		if builtin.Name != v.Templates[0] {
			v.Templates = append(v.Templates, builtin.Name)
		}
	}
	documents := p.documents()
	for _, document := range documents {
		v.Orders = append(v.Orders, document.Place())
	}
	chosen := max(0, slices.Index(v.Orders, query.Get("order")))
	v.Template, v.Order = v.Templates[max(0, slices.Index(v.Templates, query.Get("template")))], v.Orders[chosen]

	drawn, err := p.draw(v, &documents[chosen], query)
	p.mu.Lock()
	defer p.mu.Unlock()
	if v.Failed = err != nil; v.Failed {
		v.report(err, true)
	} else {
		p.lastGood = drawn
	}
	v.Picture = p.lastGood
	return v
}

func (p *preview) documents() (documents []input.Document) {
	if len(p.Inputs) > 0 {
		for document := range (input.Reader{Except: p.StoreFile}).Read(p.Inputs) {
			if documents = append(documents, document); len(documents) == mostOrders {
				break
			}
		}
	}
	samples, _ := fs.ReadDir(templates.Samples(), ".") // embedded
	for _, sample := range samples {
		data, err := fs.ReadFile(templates.Samples(), sample.Name())
		documents = append(documents, input.Whole("sample: "+strings.TrimSuffix(sample.Name(), ".json"), data, err))
	}
	return documents
}

func (p *preview) draw(v *view, document *input.Document, query url.Values) (*picture, error) {
	line := p.Pipeline
	line.Options.Paper = cmp.Or(render.Paper(query.Get("paper")), line.Options.Paper)
	data, err := p.build(v, &line, document, query)
	if err != nil {
		return nil, err
	}
	v.Fields = fields.List(data)
	if templates.IsFile(v.Template) {
		findings, _ := render.LintFile(v.Template, []*receipt.Data{data}, line.Options) // Load reports what stops it
		for _, finding := range findings {
			v.report(finding, !finding.Warning)
		}
	}
	if line.Template, err = templates.Load(v.Template); err != nil {
		return nil, err
	}
	for _, format := range append(line.Template.Formats(), pipeline.JSON) {
		v.Formats = append(v.Formats, string(format))
	}
	if line.Options.Format = render.HTML; slices.Contains(v.Formats, query.Get("format")) {
		line.Options.Format = render.Format(query.Get("format"))
	}
	result, err := line.Render(data)
	if err != nil {
		return nil, err
	}
	for _, warning := range result.Warnings {
		v.report(errors.New(warning), false)
	}
	format := line.Format()
	drawn := &picture{Format: format.Name, MediaType: format.MediaType, FileName: pipeline.FileStem(data.Order.Number) + format.Extension, Output: result.Output}
	switch format.Name {
	case pipeline.JSON:
		drawn.Output = jsontree.Indent(result.Output)
	case render.ESCPOS:
		drawn.Listing, _ = listing.ESCPOS(result.Output) // with a printer's own code pages, as far as it reads
	}
	return drawn, nil
}

func (p *preview) build(v *view, line *pipeline.Pipeline, document *input.Document, query url.Values) (*receipt.Data, error) {
	store := &order.Store{}
	if p.StoreFile != "" {
		var err error
		if store, err = order.ReadStore(p.StoreFile); err != nil {
			return nil, err
		}
	}
	line.Store = new(store.Override(&p.Overrides).Override(&order.Store{Locale: query.Get("locale"), TaxDisplay: query.Get("tax")}))
	if document.Err != nil {
		return nil, document.Explain(document.Err)
	}
	data, err := line.Build(p.tryCoupon(v, line, document.Data, strings.TrimSpace(query.Get("coupon"))))
	if err != nil {
		return nil, document.Explain(err)
	}
	return data, nil
}
