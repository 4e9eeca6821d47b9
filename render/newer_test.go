package render_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
)

func TestANewerWCPOSsFieldsReachItsTemplates(t *testing.T) {
	const input = `{"totals": {"tip": 1.5}, "register": {"name": "<Front>"}, "i18n": {"register": "Till"}, "fiscal": {"hashes": 2},
		"lines": [{"name": "Tea", "taxes": [{"kind": "VAT"}]}, {"name": "Cup", "serial": "S1"}],
		"refunds": [{"id": 1, "counter": 11}, {"id": 2, "counter": 12}]}`
	const source = `<receipt><text>{{i18n.register}} {{register.name}} {{totals.tip}} {{fiscal.hashes}} ` +
		`{{#lines}}{{name}}:{{serial}}{{taxes.0.kind}} {{/lines}}{{refunds.0.counter}}{{absent}}</text></receipt>`
	renderer := receiptgen.Renderer{Template: must.Get(render.Parse("a.xml", source, nil)), Refund: 2}
	var text, again strings.Builder
	warnings := must.Get(renderer.Render(t.Context(), &text, []byte(input)))
	if got := text.String(); got != "Till <Front> 1.5 2 Tea:VAT Cup:S1 12\n" || len(warnings) != 1 || !strings.Contains(warnings[0], `"absent"`) {
		t.Errorf("got %q, with %q", got, warnings)
	}
	written := must.Get(must.Get(renderer.Build([]byte(input))).MarshalJSON())
	must.Get(renderer.Render(t.Context(), &again, written))
	if again.String() != text.String() {
		t.Errorf("through our JSON it is %q", &again)
	}
}

func TestDigitGroupsKeepTheirOrderInRightToLeftText(t *testing.T) {
	for note, kept := range map[string]string{
		"اتصل على 055 987 6543 غدا": "055 987 6543", "חייגו +972 (3) 555-0182": "+972 (3) 555-0182",
		"رقم ٠٥٥ ٩٨٧": "٠٥٥ ٩٨٧", "حساب IBAN 12 34": "", "Call 055 987": "",
	} {
		data := &receipt.Data{Order: receipt.Order{CustomerNote: note}}
		for name, isolated := range map[string]string{"a.xml": `dir="ltr">(.*?)</bdi>`, "a.html": "\u2066(.*?)\u2069"} {
			var page strings.Builder
			template := must.Get(render.Parse(name, "<receipt><text>{{order.customer_note}}</text></receipt>", nil))
			must.Get(template.Render(&page, data, render.Options{Format: render.HTML}))
			got := append(regexp.MustCompile(isolated).FindStringSubmatch(page.String()), "", "")[1]
			if got != kept {
				t.Errorf("%s: of %q, %q is kept in order, want %q", name, note, got, kept)
			}
		}
	}
}
