package testpage

import (
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/internal/listing"
	"github.com/receiptgen/receiptgen/internal/profile"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/render"
)

func TestThePageShowsWhatAShopMustFindOut(t *testing.T) {
	options := render.Options{Format: render.ESCPOS, Profile: "epson-tm-t88v", CodePages: "cp866=7"}
	page := must.Get(listing.ESCPOS(must.Get(Render(options, "ready")), listing.Printer{CodePages: options.CodePages}.Pages()))
	for _, want := range []string{
		"reports                  ready\n", "\n....+....1....+....2....+....3....+....4..\n", "+....6....+....7\n",
		"cp866=7        [page 7]АЖ", "[raster 504x47 ", "TEST-123", "[cut",
	} {
		if !strings.Contains(page, want) {
			t.Errorf("no %q in:\n%s", want, page)
		}
	}
}

func TestEveryProfileHasAPage(t *testing.T) {
	for _, model := range profile.All() {
		options := render.Options{Format: render.Star, Profile: model.Name}
		if model.Language == profile.ESCPOS {
			options.Format = render.ESCPOS
		}
		printer := listing.Printer{Format: model.Format(), Profile: model.Name}
		page, err := Render(options, "ready")
		if _, _, listErr := printer.List(page); err != nil || listErr != nil {
			t.Errorf("%s: %v, %v", model.Name, err, listErr)
		}
	}
}
