package receiptgen_test

import (
	"bytes"
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/listing"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/samplefonts"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates"
)

// branded renders an order with a store file, beside which lie two logos and two fonts. A PDF comes as its listing.
func branded(t *testing.T, store, template, orderJSON string, format render.Format) (out string, warnings []string) {
	dir := t.TempDir()
	for name, content := range map[string]string{
		"store.yaml": "name: Maple\n" + store, "logo.svg": `<svg viewBox="0 0 4 1"><rect width="2" height="1"/></svg>`,
		"blurred.svg":  `<svg viewBox="0 0 1 1"><g filter="url(#a)"/></svg>`,
		"variable.ttf": string(samplefonts.Variable()),
		"serif.woff2":  string(samplefonts.Packed("woff2")),
	} {
		must.Do(os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600))
	}
	renderer := receiptgen.Renderer{Store: must.Get(order.ReadStore(filepath.Join(dir, "store.yaml"))), Options: render.Options{Format: format}}
	if strings.ContainsAny(template, "{<") {
		renderer.Template = must.Get(render.Parse("own.xml.tmpl", template, nil))
	} else {
		renderer.Template = must.Get(templates.Load(template))
	}
	var buffer bytes.Buffer
	warnings = must.Get(renderer.Render(t.Context(), &buffer, []byte(cmp.Or(orderJSON, `{"id": 7, "total": 0}`))))
	if format == render.PDF {
		return must.Get(listing.PDF(buffer.Bytes())) + fmt.Sprint(bytes.Count(buffer.Bytes(), []byte("/SMask")), " clear pictures"), warnings
	}
	return buffer.String(), warnings
}

func TestABrandWithoutCopyingATemplate(t *testing.T) {
	const (
		invoice   = `{{template "builtin/invoice" .}}`
		draft     = invoice + `{{define "notes"}}<watermark>DRAFT</watermark>{{end}}`
		hidden    = "logo: logo.svg\ntheme: {show_name: no, logo_width: 1in}"
		ownFont   = "theme: {font: serif.woff2}"
		emailLogo = "theme: {email_logo: 'https://shop.example/a.png'}"
	)
	for _, c := range []struct {
		store, template string
		format          render.Format
		has, lacks      string
	}{
		{"paper: Letter", "invoice", render.PDF, "612.00 792.00", ""},
		{"paper: letter", "email", render.PDF, "612.00 792.00", ""},
		{"paper: letter", "receipt", render.PDF, "226.77", ""},
		{"paper: letter", `<receipt paper="4x6in">a</receipt>`, render.PDF, "288.00 432.00", ""},
		{hidden, "invoice", render.PDF, "Invoice", "Maple"},
		{hidden, "receipt", render.PDF, "Total", "Maple"},
		{hidden, "invoice", render.Text, "Maple", ""},
		{hidden, "receipt", render.Text, "Maple", ""},
		{hidden, "receipt", render.HTML, `alt="Maple" style="width:122px"`, ""},
		{"theme: {show_name: no}", "invoice", render.PDF, "Maple", ""},
		{"theme: {letterhead: logo.svg}", "invoice", render.PDF, "1 clear", ""},
		{"theme: {letterhead: logo.svg}", "invoice", render.HTML, `.sheet{background:#fff url("data:image/png`, ""},
		{"theme: {letterhead: logo.svg}", "receipt", render.PDF, "0 clear", ""},
		{emailLogo, "email", render.HTML, `src="https://shop.example/a.png"`, ""},
		{ownFont, "invoice", render.PDF, "Serif-", ""},
		{"theme: {font: variable.ttf}", "invoice", render.PDF, "-W700", ""},
		{ownFont, "invoice", render.HTML, "unicode-range:U+20,", "U+5A"},
		{ownFont, "email", render.HTML, "sans-serif", "@font-face"},
		{"theme: {accent: '#ffd400'}", "invoice", render.HTML, "background:#ffd400", "#8e7600"},
		{"", draft, render.PDF, "130.00  DRAFT", ""},
		{"", draft, render.HTML, "DRAFT</b>", ""},
		{"", draft, render.Text, "DRAFT", ""},
		{"", "invoice", render.PDF, "page 1", "page 2"},
		{"", invoice + `{{define "after"}}<text>Terms</text>{{end}}`, render.PDF, "page 2", "page 3"},
		{"", invoice + `{{define "after"}}<page-break/><text>Terms</text>{{end}}`, render.Text, "Terms", ""},
		{"", invoice + `{{define "addresses"}}<text>Window</text>{{end}}`, render.PDF, "Window", ""},
	} {
		got, warnings := branded(t, c.store, c.template, "", c.format)
		if !strings.Contains(got, c.has) || c.lacks != "" && strings.Contains(got, c.lacks) || warnings != nil {
			t.Errorf("%q, %s as %s: got %q, and not %q without %q in:\n%.900s", c.store, c.template, c.format, warnings, c.has, c.lacks, got)
		}
	}
}

func TestALogoThatCannotBeDrawnIsNamedAndTheReceiptPrints(t *testing.T) {
	got, warnings := branded(t, "logo: blurred.svg\ntheme: {show_name: no}", "receipt", "", render.PDF)
	if !strings.Contains(got, "Maple") || !regexp.MustCompile(`blurred.svg.*filter.*use a PNG`).MatchString(fmt.Sprint(warnings)) {
		t.Errorf("got %q and:\n%s", warnings, got)
	}
}

func TestBrandKeysAreChecked(t *testing.T) {
	for store, want := range map[string]string{
		"paper: 80mm": "is a roll", "paper: a9": "no paper", "theme: {logo_width: 40}": "such as 40mm", "theme: {email_logo: logo.png}": "https://",
	} {
		if _, err := order.ParseStore([]byte(store)); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v", store, err)
		}
	}
}

func TestListFunctions(t *testing.T) {
	const lines = `{"total": 0, "line_items": [{"name": "zebra", "quantity": 0.1, "sku": "b"}, {"name": "Öl", "quantity": 10, "sku": "a"},
		{"name": "Apple", "quantity": 0.2, "sku": "b"}, {"name": "pear", "quantity": 9}]}`
	for c, want := range map[[2]string]string{
		{"de_DE", `{{range sortBy "name" .lines}}{{.name}} {{end}}`}:                            "Apple Öl pear zebra",
		{"sv_SE", `{{range sortBy "name" .lines}}{{.name}} {{end}}`}:                            "Apple pear zebra Öl",
		{"en_US", `{{sum "a.b" (list (dict "a" (dict "b" 2)) (dict "a" (dict "b" 3)))}}`}:       "5",
		{"en_US", `{{range .lines | sortBy "qty"}}{{.name}} {{end}}`}:                           "zebra Apple pear Öl",
		{"en_US", `{{range groupBy "sku" .lines}}{{.key}}={{sum "qty" .items}} {{end}}`}:        "b=0.3 a=10 =9",
		{"en_US", `{{sum "n" (list (dict "n" 1) (dict "n" "2.5"))}} {{sum "amount" .refunds}}`}: "3.5 0",
	} {
		if got, _ := branded(t, "locale: "+c[0], "<receipt>"+c[1]+"</receipt>", lines, render.Text); strings.TrimSpace(got) != want {
			t.Errorf("%s: got %q", c, got)
		}
	}
}

func TestMistakesInATemplateGetAHint(t *testing.T) {
	for source, want := range map[string]string{
		`{{range .lines}}{{.store.name}}{{end}}`:         `1:19: no field "store" here; did you mean "$.store.name"?`,
		`{{sum "qyt" .lines}}`:                           `no field "qyt"`,
		`{{range groupBy "sku" .lines}}{{.item}}{{end}}`: `no field "item"`,
		`{{range sortBy "sku" .lines}}{{.nam}}{{end}}`:   `no field "nam"`,
	} {
		if _, err := render.Parse("t.txt.tmpl", source, nil); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v", source, err)
		}
	}
}

func TestLintingForWCPOS(t *testing.T) {
	for c, want := range map[[2]string]string{
		{"a.xml", `<receipt><row><col width="*">{{#lines}}{{name}} {{line_total_display}}{{/lines}}{{i18n.total}}{{order.printed.date}}</col></row></receipt>`}: "[]",
		{"a.xml", `<receipt>{{statement.total_display}}</receipt>`}:    `no field "statement"`,
		{"a.xml", `<receipt><italic>a</italic></receipt>`}:             "no element <italic>",
		{"a.xml", `<receipt font="sans"></receipt>`}:                   `no attribute "font"`,
		{"a.xml", `<receipt><row><col width="auto"/></row></receipt>`}: `no width="auto"`,
		{"a.html", `<style></style>`}:                                  "removes <style>",
		{"a.txt.tmpl", `a`}:                                            "no Go templates",
	} {
		findings := must.Get(render.Parser{ForWCPOS: true}.LintFS(fstest.MapFS{c[0]: {Data: []byte(c[1])}}, c[0], nil, render.Options{}))
		if !strings.Contains(fmt.Sprint(findings), want) || len(findings) > 1 {
			t.Errorf("%s: got %v", c[1], findings)
		}
	}
}

func TestLooks(t *testing.T) {
	sample := func(name string) string { return string(must.Get(fs.ReadFile(templates.Samples(), name+".json"))) }
	const japanese = `{"total": 0, "billing": {"first_name": "太郎", "last_name": "山田"}}`
	if got, _ := branded(t, "", "receipt", japanese, render.Text); !strings.Contains(got, "山田 太郎") {
		t.Errorf("the given name comes first:\n%s", got)
	}
	if got, _ := branded(t, "", "invoice", sample("refund"), render.Text); !regexp.MustCompile(`(?s)PAID.*REFUNDED \S*\d`).MatchString(got) {
		t.Errorf("a refund has no stamp:\n%s", got)
	}
	if got, _ := branded(t, "", "invoice", sample("unpaid"), render.Text); regexp.MustCompile(`% [A-Z]\b`).MatchString(got) {
		t.Errorf("a rate has its letter:\n%s", got)
	}
	if got, _ := branded(t, "locale: ar", "kitchen", sample("unpaid"), render.HTML); regexp.MustCompile(`dir="ltr"[^\n]*?\d ×<`).MatchString(got) {
		t.Errorf("a quantity runs left to right:\n%s", got)
	}
}

func TestHowToPayIsNeverAloneOnAPage(t *testing.T) {
	for count := 20; count < 32; count++ {
		lines := strings.Repeat(`,{"name": "Tea", "total": 1}`, count)[1:]
		got, _ := branded(t, "bank: {account: '1'}", "invoice", fmt.Sprintf(`{"status": "pending", "total": %d, "line_items": [%s]}`, count, lines), render.PDF)
		if last := got[strings.LastIndex(got, "page "):]; !strings.Contains(last, "How to pay") || !strings.Contains(last, "Tea") {
			t.Errorf("with %d lines, the last page has:\n%s", count, last)
		}
	}
}
