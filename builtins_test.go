package receiptgen_test

import (
	"bytes"
	"cmp"
	"image"
	"image/png"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/listing"
	"github.com/receiptgen/receiptgen/internal/mail"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates"
)

// teaOrder has a coupon, tax, a weight, and a refund of one of its two packets.
const teaOrder = `{"order": {"id": 7, "number": "7", "status": "completed", "total": 21.6, "total_tax": 3.6, "discount_total": 2,
		"date_created": "2026-06-01T10:00:00", "date_completed": "2026-06-02T10:00:00", "meta_data": [{"key": "po", "value": "PO-77"}],
		"coupon_lines": [{"code": "two", "discount": 2, "discount_tax": 0.4}],
		"tax_lines": [{"rate_id": 1, "label": "VAT", "rate_percent": 20, "tax_total": 3.6}],
		"line_items": [{"id": 1, "product_id": 5, "name": "Tea", "sku": "T-1", "quantity": 2, "subtotal": 20, "subtotal_tax": 4,
			"total": 18, "total_tax": 3.6, "taxes": [{"id": 1, "total": 3.6}], "meta_data": [{"key": "_hsn", "value": "0902"}],
			"image": {"src": "https://shop.example/tea.png"}}]},
	"products": [{"id": 5, "weight": "0.25"}],
	"refunds": [{"id": 8, "amount": 10.8, "date_created": "2026-06-03T10:00:00",
		"line_items": [{"name": "Tea", "sku": "T-1", "meta_data": [{"key": "_refunded_item_id", "value": "1"}],
			"quantity": -1, "total": -9, "total_tax": -1.8, "taxes": [{"id": 1, "total": -1.8}]}]}]}`

func starter(name string) *render.Template {
	return must.Get(render.ParseFile("templates/builtin/starters/" + name + ".html.tmpl"))
}

// draw renders an order with a store file's text.
func draw(t *testing.T, template *render.Template, store, orderJSON string, format render.Format) (out string, warnings []string) {
	t.Helper()
	r := receiptgen.Renderer{
		Template: template, Store: must.Get(order.ParseStore([]byte(cmp.Or(store, "{}")))),
		Options: render.Options{Format: format, NoSystemFonts: true},
	}
	var written strings.Builder
	warnings = must.Get(r.Render(t.Context(), &written, []byte(orderJSON)))
	return written.String(), warnings
}

// says returns a template's text, with one space between its words.
func says(t *testing.T, template *render.Template, store, orderJSON string) string {
	t.Helper()
	text, _ := draw(t, template, store, orderJSON, "")
	if template.Engine() != "" {
		_, text, _ = mail.ReadPage(text)
	}
	return strings.Join(strings.Fields(text), " ")
}

func TestTheStoreFileChoosesTheColumns(t *testing.T) {
	const all = "[sku, name, qty, price, discount, tax, amount, weight]"
	for _, c := range []struct{ template, columns, want string }{
		{"invoice", "{}", "Item Qty Unit price Tax Amount Tea 2 $10.00 20% $20.00 T-1"},
		{"invoice", "{invoice: " + all + "}", "SKU Item Qty Unit price Discount Tax Amount Weight T-1 Tea 2 $10.00 -$2.00 20% $20.00 0.5 kg"},
		{"invoice", "{invoice: [qty, name], refund: [sku]}", "Qty Item 2 Tea T-1"},
		{"refund", "{refund: " + all + "}", "T-1 Tea 1 $10.80 20% $10.80 0.25 kg"},
		{"packing-slip", "{packing-slip: [weight, qty, name]}", "Weight Qty Item 0.25 kg 1 Tea"},
	} {
		got := says(t, load(c.template)[0], "weight_unit: kg\ncolumns: "+c.columns, teaOrder)
		if got = regexp.MustCompile(` -{5,}`).ReplaceAllString(got, ""); !strings.Contains(got, c.want) {
			t.Errorf("%s with %s lacks %q:\n%s", c.template, c.columns, c.want, got)
		}
	}
	for store, want := range map[string]string{
		"columns: {invoice: [name, prise]}": `did you mean "price"`, "columns: {invoice: [name, name]}": "names one twice", "columns: {receipt: [name]}": "receipt",
	} {
		if _, err := order.ParseStore([]byte(store)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", store, err, want)
		}
	}
}

func TestAnInvoiceCanGoWithoutAnyAmount(t *testing.T) {
	const blocks = `{{template "builtin/invoice" .}}{{define "tax"}}{{end}}{{define "totals"}}{{end}}{{define "summary"}}{{end}}`
	got := says(t, must.Get(render.Parse("a.xml.tmpl", blocks, nil)), "columns: {invoice: [name, qty]}", teaOrder)
	if strings.Contains(got, "$") || !strings.Contains(got, "Tea") {
		t.Errorf("got %s", got)
	}
}

func TestProductsPictures(t *testing.T) {
	noise := image.NewGray(image.Rect(0, 0, 900, 900))
	must.Get(rand.NewChaCha8([32]byte{}).Read(noise.Pix))
	var file bytes.Buffer
	must.Do(png.Encode(&file, noise))
	dir := t.TempDir()
	must.Do(os.WriteFile(filepath.Join(dir, "tea.png"), file.Bytes(), 0o600))

	const columns = "columns: {invoice: [picture, name], refund: [picture, name], packing-slip: [picture, name]}\n"
	for _, template := range append(load("invoice refund packing-slip"), starter("html-invoice")) {
		without, _ := draw(t, template, columns+"pictures: "+t.TempDir(), teaOrder, render.PDF)
		with, warnings := draw(t, template, columns+"pictures: "+dir, teaOrder, render.PDF)
		if growth := len(with) - len(without); growth < 1000 || growth > 20_000 || warnings != nil {
			t.Errorf("%s grows by %d bytes for a picture of %d: %q", template.Name(), growth, file.Len(), warnings)
		}
		if text := must.Get(listing.PDF([]byte(without))); !strings.Contains(text, "Tea") {
			t.Errorf("%s loses the line that has no picture", template.Name())
		}
	}

	invoice := load("invoice")[0]
	bundle := strings.Replace(teaOrder, `"products"`, `"store": {"pictures": "`+filepath.ToSlash(dir)+`"}, "products"`, 1)
	if page, warnings := draw(t, invoice, columns, bundle, render.HTML); strings.Contains(page, "<img") || len(warnings) != 1 {
		t.Errorf("a bundle has named the folder, with the warnings %q", warnings)
	}
	if _, warnings := draw(t, invoice, columns+"pictures: "+filepath.Join(dir, "none"), teaOrder, render.HTML); len(warnings) != 1 {
		t.Errorf("a folder that is not there gives the warnings %q", warnings)
	}
}

func TestATemplateKnowsWhichCopyItIs(t *testing.T) {
	var out strings.Builder
	r := receiptgen.Renderer{Template: parse(`{{.order.copy_number}}/{{.order.copy_count}}{{warn "once"}}`), Copies: 3}
	if warnings := must.Get(r.Render(t.Context(), &out, []byte(teaOrder))); out.String() != "1/3\n2/3\n3/3" || len(warnings) != 1 {
		t.Errorf("got %q and %q", &out, warnings)
	}
}

func TestAFailedOrderSaysSo(t *testing.T) {
	for _, template := range append(load("receipt invoice email kitchen packing-slip"), starter("html-invoice"), starter("html-receipt")) {
		for status, want := range map[string]bool{"failed": true, "pending": false} {
			text := says(t, template, "", `{"status": "`+status+`", "total": 9, "line_items": [{"name": "Tea", "total": 9}]}`)
			if strings.Contains(strings.ToLower(text), "failed") != want {
				t.Errorf("%s of a %s order: %s", template.Name(), status, text)
			}
		}
	}
}

func TestADateOfSupplyThatIsNotKnownIsAWarning(t *testing.T) {
	for _, template := range append(load("invoice"), starter("html-invoice")) {
		for orderJSON, want := range map[string]int{teaOrder: 0, `{"status": "processing", "total": 0}`: 1} {
			if _, warnings := draw(t, template, "invoice_shows: [supply_date]", orderJSON, ""); len(warnings) != want {
				t.Errorf("%s: got %q, want %d", template.Name(), warnings, want)
			}
		}
	}
}

func TestTheStartersSayAllThatTheBuiltInsDo(t *testing.T) {
	const store = `
fields: {po: {meta: po, label: Your order}}
line_fields: {hsn: {meta: _hsn, label: HSN}}
invoice_shows: [supply_date, place_of_supply, line_tax, signature]
bank: {iban: NL91ABNA0417164300}
days_to_pay: 14`
	orders := []string{teaOrder}
	for _, name := range must.Get(fs.Glob(templates.Samples(), "*.json")) {
		orders = append(orders, string(must.Get(fs.ReadFile(templates.Samples(), name))))
	}
	word := regexp.MustCompile(`[\pL\d]+([.,]\d+)*`)
	for _, name := range []string{"invoice", "receipt"} {
		for i, orderJSON := range orders {
			own := strings.ToLower(says(t, starter("html-"+name), store, orderJSON))
			for _, wanted := range word.FindAllString(says(t, load(name)[0], store, orderJSON), -1) {
				if !strings.Contains(own, strings.ToLower(wanted)) {
					t.Errorf("html-%s lacks %q for order %d", name, wanted, i)
				}
			}
		}
	}
}
