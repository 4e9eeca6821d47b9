package preview

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io/fs"
	"net/url"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/fields"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/input"
	"github.com/receiptgen/receiptgen/internal/orderfile"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates"
)

// mostOrders is as many of the user's orders as a menu can hold.
const mostOrders = 200

const (
	samplePrefix = "sample: "
	allSamples   = "all samples"
)

// view is all that the page shows for one choice of its controls.
type view struct {
	Templates []string        `json:"templates"`
	Orders    []string        `json:"orders"`
	Formats   []render.Format `json:"formats"`
	Coupons   []string        `json:"coupons"`
	Template  string          `json:"template"`
	Order     string          `json:"order"`
	Pictures  []picture       `json:"pictures"` // the last good ones, where Failed
	Failed    bool            `json:"failed"`
	Messages  []message       `json:"messages"`
	Fields    []fields.Entry  `json:"fields"`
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
		m.Line = finding.Line
		m.Column = finding.Column
		m.Source = finding.Source
	}
	if !slices.ContainsFunc(v.Messages, func(known message) bool { return known.Text == m.Text }) {
		v.Messages = append(v.Messages, m)
	}
}

// menus starts a view. It takes only names from its own menus, so a request can name no other file.
func (p *preview) menus(documents []orderfile.Document, query url.Values) *view {
	v := &view{Templates: []string{cmp.Or(p.Template, templates.Default)}}
	for _, builtin := range templates.List() {
		if builtin.Name != v.Templates[0] {
			v.Templates = append(v.Templates, builtin.Name)
		}
	}
	for _, document := range documents {
		v.Orders = append(v.Orders, document.Place())
	}
	v.Orders = append(v.Orders, allSamples)
	v.Template = v.Templates[max(0, slices.Index(v.Templates, query.Get("template")))]
	v.Order = v.Orders[max(0, slices.Index(v.Orders, query.Get("order")))]
	return v
}

func (p *preview) view(ctx context.Context, query url.Values) *view {
	documents := p.documents()
	v := p.menus(documents, query)
	for _, document := range documents {
		if document.Place() != v.Order && (v.Order != allSamples || !strings.HasPrefix(document.File, samplePrefix)) {
			continue
		}
		if err := p.draw(ctx, v, &document, query); err != nil {
			v.report(err, true)
			v.Failed = true
		}
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if !v.Failed {
		p.lastGood = v.Pictures
	}
	v.Pictures = p.lastGood
	return v
}

func (p *preview) documents() (documents []orderfile.Document) {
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
		documents = append(documents, orderfile.Whole(samplePrefix+strings.TrimSuffix(sample.Name(), ".json"), data, err))
	}
	return documents
}

// draw adds an order's picture to the view, with what there is to say about it.
func (p *preview) draw(ctx context.Context, v *view, document *orderfile.Document, query url.Values) error {
	renderer := receiptgen.Renderer{Options: p.Options}
	renderer.Options.Paper = cmp.Or(render.Paper(query.Get("paper")), renderer.Options.Paper)
	data, err := p.build(v, &renderer, document, query)
	if err != nil {
		return err
	}
	if v.Fields == nil {
		v.Fields = statementFirst(fields.List(data))
		v.lint(data, renderer.Options)
	}
	template, err := templates.Load(v.Template)
	if err != nil {
		return err
	}
	renderer.Template = template
	v.Formats = append(template.Formats(), render.JSON)
	renderer.Options.Format = render.HTML
	if chosen := render.Format(query.Get("format")); slices.Contains(v.Formats, chosen) {
		renderer.Options.Format = chosen
	}
	var out bytes.Buffer
	warnings, err := renderer.RenderData(ctx, &out, data)
	if err != nil {
		return err
	}
	for _, warning := range warnings {
		v.report(errors.New(warning), false)
	}
	drawn := newPicture(ctx, renderer, data, out.Bytes())
	drawn.Order = strings.TrimPrefix(document.Place(), samplePrefix)
	v.Pictures = append(v.Pictures, drawn)
	return nil
}

func (v *view) lint(data *receipt.Data, options render.Options) {
	if !templates.IsFile(v.Template) {
		return
	}
	findings, _ := render.LintFile(v.Template, []*receipt.Data{data}, options) // loading it reports what stops this
	for _, finding := range findings {
		v.report(finding, !finding.Warning)
	}
}

// statementFirst puts the fields that always add up where a designer looks first.
func statementFirst(entries []fields.Entry) []fields.Entry {
	var statement, others []fields.Entry
	for _, entry := range entries {
		if strings.HasPrefix(entry.Path, "statement") {
			statement = append(statement, entry)
		} else {
			others = append(others, entry)
		}
	}
	return append(statement, others...)
}

// store returns the store file as it now is, under the flags and the page's controls.
func (p *preview) store(query url.Values) (store *order.Store, err error) {
	store = &order.Store{}
	if p.StoreFile != "" {
		if store, err = order.ReadStore(p.StoreFile); err != nil {
			return nil, err
		}
	}
	return new(store.Override(&p.Overrides).Override(&order.Store{Locale: query.Get("locale"), TaxDisplay: query.Get("tax")})), nil
}

func (p *preview) build(v *view, renderer *receiptgen.Renderer, document *orderfile.Document, query url.Values) (*receipt.Data, error) {
	store, err := p.store(query)
	if err != nil {
		return nil, err
	}
	renderer.Store = store
	if document.Err != nil {
		return nil, document.Explain(document.Err)
	}
	data, err := renderer.Build(p.tryCoupon(v, renderer, document.Data, strings.TrimSpace(query.Get("coupon"))))
	if err != nil {
		return nil, document.Explain(err)
	}
	return data, nil
}
