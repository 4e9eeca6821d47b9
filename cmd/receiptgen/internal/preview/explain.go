package preview

import (
	"context"
	"net/url"
	"slices"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/explain"
	"github.com/receiptgen/receiptgen/internal/orderfile"
	"github.com/receiptgen/receiptgen/templates"
)

// explanation is what the command explain says. The page asks for it apart from the view, since it renders many times.
type explanation struct {
	Notes     []string        `json:"notes"`
	Unprinted []explain.Entry `json:"unprinted"`
	Offer     string          `json:"offer"`
}

// explain returns nil where there is no one order to explain. The view reports what is wrong.
func (p *preview) explain(ctx context.Context, query url.Values) *explanation {
	documents := p.documents()
	v := p.menus(documents, query)
	chosen := slices.IndexFunc(documents, func(document orderfile.Document) bool { return document.Place() == v.Order })
	store, storeErr := p.store(query)
	template, templateErr := templates.Load(v.Template)
	if chosen < 0 || storeErr != nil || templateErr != nil {
		return nil
	}
	renderer := receiptgen.Renderer{Template: template, Store: store, Options: p.Options}
	report, err := explain.Order(ctx, renderer, documents[chosen].Data, false)
	if err != nil {
		return nil
	}
	notes := slices.Concat(report.Payment[:1], report.Applied, report.Idle)
	if report.Gap != "" {
		notes = append(notes, report.Gap)
	}
	return &explanation{Notes: notes, Unprinted: report.Unprinted, Offer: report.Offer}
}
