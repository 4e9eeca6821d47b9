package testpage

import (
	"bytes"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/internal/codepage"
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

func TestEachPageWithAEuroIsTestedOnIt(t *testing.T) {
	page := must.Get(listing.ESCPOS(must.Get(Render(render.Options{Format: render.ESCPOS}, "ready")), codepage.Epson))
	if got := strings.Count(page, "€\n"); got < 8 {
		t.Errorf("%d lines have a €:\n%s", got, page)
	}
	drawn := func(page string) []byte {
		return must.Get(Render(render.Options{Format: render.ESCPOS, CodePages: page}, "ready"))
	}
	if bytes.Contains(drawn("cp858"), []byte("EUR")) {
		t.Error("the € is spelt out")
	}
}

func TestAnOfficePrinterGetsOneSheet(t *testing.T) {
	if pages := must.Get(listing.PDFPictures(must.Get(Render(render.Options{Format: render.PDF}, "")))); len(pages) != 1 {
		t.Errorf("it has %d pages", len(pages))
	}
}
