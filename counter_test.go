package receiptgen_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/listing"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates"
)

func TestTheDrawerAndTheBuzzerGoOnceForEachSale(t *testing.T) {
	const cash, card = `"status": "completed", "payment_method": "pos_cash"`, `"status": "completed", "payment_method": "pos_card"`
	own := must.Get(render.Parse("a.xml", `<receipt>a<cut/><drawer connector="pin5"/></receipt>`, nil))
	for _, c := range []struct {
		order   string
		options render.Options
		want    string
	}{
		{cash, render.Options{Drawer: render.DrawerCash}, "[drawer 1 25 250]"},
		{card, render.Options{Drawer: render.DrawerCash, Beep: true}, "[beep 2 2]"},
		{`"status": "pending", "payment_method": "pos_cash"`, render.Options{Drawer: render.DrawerCash}, ""},
		{cash + `, "status": "cancelled", "date_paid": "2026-01-01"`, render.Options{Drawer: render.DrawerCash}, ""},
		{card, render.Options{Drawer: render.DrawerAlways, Beep: true, Profile: "epson-tm-m30"}, "[drawer 1 25 250][beep 3 0 97 1 2]"},
		{cash, render.Options{Drawer: render.DrawerAlways, Copy: true}, ""},
		{card + `, "meta_data": [{"key": "_pos_card_cashback", "value": "0.2"}], "fee_lines": [{"total": 0.2}]`, render.Options{Drawer: render.DrawerCash}, "[drawer 1 25 250]"},
		{cash, render.Options{Drawer: render.DrawerNever}, ""},
		{card, render.Options{}, strings.Repeat("[drawer 1 25 250]", 4)},
		{cash, render.Options{Drawer: render.DrawerCash, Beep: true, Format: render.Star}, "[drawer 20 20 26]"},
		{cash, render.Options{Drawer: render.DrawerCash, Beep: true, Profile: "star-tsp100iii"}, "[drawer 20 20 26]"},
		{cash, render.Options{Drawer: render.DrawerCash, Beep: true, Format: render.EPOS}, "<pulse<sound"},
	} {
		renderer := receiptgen.Renderer{Templates: []*render.Template{own, own}, Copies: 2, Options: c.options}
		if renderer.Format() == render.Text {
			renderer.Options.Format = render.ESCPOS
		}
		var job bytes.Buffer
		must.Get(renderer.Render(t.Context(), &job, []byte(`{"total": 0.5, `+c.order+`}`)))
		text, _, err := listing.Printer{Format: string(renderer.Format()), Profile: c.options.Profile}.List(job.Bytes())
		got := strings.Join(regexp.MustCompile(`\[(drawer|beep).*?\]|<pulse|<sound`).FindAllString(text, -1), "")
		if err != nil || got != c.want {
			t.Errorf("%s with %+v: got %q, %v; want %q", c.order, c.options, got, err, c.want)
		}
	}
}

// Star warns of damage if the buzzer's command drives a drawer.
func TestAStarsBuzzerKeepsOffTheDrawersTerminal(t *testing.T) {
	for _, c := range []struct {
		markup  string
		options render.Options
		want    string
	}{
		{"a", render.Options{}, "[beep 1 10 10]"},
		{"a", render.Options{Drawer: render.DrawerCash}, "[beep 2 10 10]"},
		{"a", render.Options{Drawer: render.DrawerNever, Profile: "star-tsp100iii"}, "[beep 2 10 10]"},
		{"a<drawer/>", render.Options{}, "[beep 2 10 10]"},
		{`a<drawer connector="pin5"/>`, render.Options{}, "[beep 1 10 10]"},
		{`a<drawer connector="pin5"/>`, render.Options{Drawer: render.DrawerCash}, ""},
	} {
		c.options.Format = render.Star
		c.options.Beep = true
		var job bytes.Buffer
		must.Get(must.Get(render.Parse("a.xml", "<receipt>"+c.markup+"</receipt>", nil)).Render(&job, new(receipt.Data), c.options))
		text, _, err := listing.Printer{Format: "star", Profile: c.options.Profile}.List(job.Bytes())
		if got := regexp.MustCompile(`\[beep.*?\]`).FindString(text); err != nil || got != c.want {
			t.Errorf("%s with %+v: got %q, %v; want %q", c.markup, c.options, got, err, c.want)
		}
	}
}

func TestCategoriesKeepTheirLines(t *testing.T) {
	const bundle = `{"order": {"total": 0, "line_items": [{"id": 1, "name": "Pizza", "product_id": 1}, {"id": 2, "name": "Cola", "product_id": 2},
		{"id": 3, "name": "Dip", "product_id": 3, "bundled_by": 1}]},
		"products": [{"id": 1, "categories": [{"id": 8}]}, {"id": 2, "categories": [{"name": "Soft Drinks", "slug": "soft"}]}, {"id": 3}],
		"categories": [{"id": 8, "parent": 9}, {"id": 9, "slug": "food"}]}`
	names := parse("{{range .statement.lines}}{{.name}} {{end}}{{len .lines}}{{$first := index .lines 0}}") // which fails without lines
	for categories, want := range map[string]string{"food": "Pizza Dip 2", "soft drinks": "Cola 1", "soft,food": "Pizza Dip Cola 3", "toys": ""} {
		var out strings.Builder
		renderer := receiptgen.Renderer{Template: names, Categories: strings.Split(categories, ",")}
		if warnings, err := renderer.Render(t.Context(), &out, []byte(bundle)); out.String() != want || warnings != nil || err != nil {
			t.Errorf("%s: got %q, %q, %v", categories, &out, warnings, err)
		}
	}
	for _, builtin := range templates.List() {
		renderer := receiptgen.Renderer{Template: must.Get(templates.Load(builtin.Name)), Categories: []string{"food"}}
		warnings, err := renderer.Render(t.Context(), io.Discard, orderJSON)
		if hasTotals := !slices.Contains([]string{"kitchen", "gift", "packing-slip"}, builtin.Name); errors.Is(err, receiptgen.ErrTotals) != hasTotals {
			t.Errorf("%s: got %v", builtin.Name, err)
		} else if !hasTotals && len(warnings) != 1 {
			t.Errorf("%s: a line of unknown categories gives %q", builtin.Name, warnings)
		}
	}
}

func TestACategoryThatTheBundlesShopLacksIsNamed(t *testing.T) {
	const bundle = `{"order": {"total": 0, "line_items": [{"product_id": 1}]}, "products": [{"id": 1, "categories": [{"slug": "own"}]}],
		"categories": [{"id": 9, "name": "Fish &amp; Chips", "slug": "food"}]}`
	for categories, want := range map[string]string{
		"fod,own": `the shop has no category "fod"; did you mean "food"?`, "fish & chips": "", "f*": "",
	} {
		renderer := receiptgen.Renderer{Template: parse("a"), Categories: strings.Split(categories, ",")}
		fromJSON := must.Get(renderer.Render(t.Context(), io.Discard, []byte(bundle)))
		fromBundle := must.Get(renderer.RenderBundle(t.Context(), io.Discard, must.Get(order.Parse([]byte(bundle)))))
		if strings.Join(fromJSON, "") != want || !slices.Equal(fromJSON, fromBundle) {
			t.Errorf("%s: got %q and %q", categories, fromJSON, fromBundle)
		}
	}
}

func TestAnOrdersTextStaysTextAndEachTemplateKeepsItsStyle(t *testing.T) {
	renderer := receiptgen.Renderer{Templates: []*render.Template{must.Get(templates.Load("email")), must.Get(templates.Load("invoice"))}, Copies: 2}
	var page strings.Builder
	warnings := must.Get(renderer.Render(t.Context(), &page, []byte(`{"total": 0, "line_items": [{"name": "url(a)"}]}`)))
	if names := strings.Count(page.String(), "url(a)"); names != 4 || warnings != nil {
		t.Errorf("the name stands %d times, with the warnings %q", names, warnings)
	}
	if sheets := strings.Count(page.String(), "@page"); sheets != 1 {
		t.Errorf("the invoice's style sheet stands %d times", sheets)
	}
}

func TestMoreTextThanAnyReceiptHasIsRefused(t *testing.T) {
	order := `{"total": 0, "customer_note": "` + strings.Repeat(`a\n`, 200_000) + `"}`
	if _, err := (receiptgen.Renderer{}).Render(t.Context(), io.Discard, []byte(order)); !strings.Contains(fmt.Sprint(err), "4 MiB of text") {
		t.Errorf("got %v", err)
	}
}
