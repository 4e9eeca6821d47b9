package render_test

import (
	"bytes"
	"fmt"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/listing"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates"
)

func TestABuiltinsBlocksCanBeReplaced(t *testing.T) {
	// These names are a promise to users' templates.
	for name, blocks := range map[string]string{
		"receipt": "header details items totals notes footer code", "gift": "header details items footer code",
		"kitchen": "header details items notes footer", "invoice": "header details summary items notes totals payment footer",
		"refund": "header details notes footer", "packing-slip": "header details code items notes footer",
		"email": "header summary details items totals payment notes footer",
	} {
		file := map[bool]string{false: "a.xml.tmpl", true: "a.html.tmpl"}[name == "email"]
		whole, _ := builtin(t, name, sample("refund"), render.Options{})
		for block := range strings.FieldsSeq(blocks) {
			const source = `{{template "builtin/%s" .}}{{define "%s"}}%s{{end}}`
			replaced, warnings := try(file, fmt.Sprintf(source, name, block, "No. {{.order.number}}!"), sample("refund"), render.Options{})
			kept, _ := try(file, fmt.Sprintf(source, name, block, `{{template "default/`+block+`" .}}`), sample("refund"), render.Options{})
			if !strings.Contains(replaced, "No. 2081!") || warnings != nil || kept != string(whole) {
				t.Errorf("%s, %s: warnings %q for:\n%s\nand with its default:\n%s", name, block, warnings, replaced, kept)
			}
		}
	}
}

func TestMarkupForPagesInEachOutput(t *testing.T) {
	for _, c := range []struct{ markup, text, html, pdf string }{
		{`<italic>a</italic>`, "a\n", "<i>a</i>", "  a\n"},
		{`<link href="https://shop.example/?a=1&amp;b">pay</link>`, "pay", ` href="https://shop.example/?a=1&amp;b"`, "  pay\n"},
		{`<stamp>PAID</stamp>`, "*** PAID ***", ">PAID<", "  PAID\n"},
		{`<checkbox/> a <checkbox checked="true"/> b`, "[ ] a [x] b", `checkbox`, "☐"},
		{`<box border="#f00" radius="4">a</box>`, "a\n", "border-radius:4pt", "  a\n"},
		{`a<page-break/>b`, "a\n", "break", "page 2,"},
		{`<footer>a</footer><footer>b</footer>`, "a\nb\n", "a</p>", "  a\n"},
	} {
		for format, want := range map[render.Format]string{render.Text: c.text, render.HTML: c.html, render.PDF: c.pdf} {
			got, warnings := try("a.xml", `<receipt paper="a5">`+c.markup+`</receipt>`, selling("", ""), render.Options{Format: format})
			if format == render.PDF {
				got = must.Get(listing.PDF([]byte(got)))
			}
			if !strings.Contains(got, want) || warnings != nil {
				t.Errorf("%s as %s: no %q, with the warnings %q, in:\n%s", c.markup, format, want, warnings, got[max(0, len(got)-400):])
			}
		}
	}
}

// pagesOf returns the listing of each page of a PDF.
func pagesOf(pdf string) []string {
	return strings.Split(must.Get(listing.PDF([]byte(pdf))), "page ")[1:]
}

func TestAnyPaper(t *testing.T) {
	for attributes, want := range map[string]string{
		`paper="a5"`: "1, 419.53 595.28", `paper="100x150mm"`: "1, 283.46 425.20", `paper="112mm"`: "1, 317.48 ",
		`paper="a4" orientation="landscape"`: "1, 841.89 595.28", `paper="a4" margin="25.4mm"`: "\n     72 ",
	} {
		pdf, warnings := try("a.xml", `<receipt `+attributes+`>a</receipt>`, selling("", ""), render.Options{Format: render.PDF})
		if page := pagesOf(pdf)[0]; !strings.Contains(page, want) || warnings != nil {
			t.Errorf("%s: no %q, with the warnings %q, in:\n%s", attributes, want, warnings, page)
		}
	}
}

func TestNothingIsLeftAloneAtTheEdgeOfAPage(t *testing.T) {
	const markup = `<receipt paper="a6">{{range %d}}<text>-</text>{{end}}
		<table><header><row><col width="*">head</col></row></header><row><col>first</col></row><row><col>last</col></row></table>
		<box keep="previous">total</box></receipt>`
	for lines := 10; lines < 60; lines++ {
		pdf, _ := try("a.xml.tmpl", fmt.Sprintf(markup, lines), selling("", ""), render.Options{Format: render.PDF})
		for _, page := range pagesOf(pdf) {
			has := func(word string) bool { return strings.Contains(page, "  "+word+"\n") }
			if has("head") != (has("first") || has("last")) || has("total") != has("last") {
				t.Fatalf("after %d lines, there is this page:\n%s", lines, page)
			}
		}
	}
}

func TestAFourLineInvoiceFitsOneLetterPage(t *testing.T) {
	store := must.Get(order.ReadStore("../examples/store.yaml"))
	store.Bank.IBAN = "DE89 3704 0044 0532 0130 00"
	data := must.Get(builder.FromJSON(must.Get(os.ReadFile("../templates/samples/unpaid.json")), builder.Options{Store: store}))
	pdf, _ := builtin(t, "invoice", data, render.Options{Format: render.PDF, Paper: render.Letter})
	if pages := pagesOf(string(pdf)); len(pages) != 1 || len(data.Lines) != 4 {
		t.Errorf("%d lines take %d pages", len(data.Lines), len(pages))
	}
}

func TestPageNumbersKeepTheirOrderInArabic(t *testing.T) {
	const markup = `<receipt paper="a6" dir="rtl">a<page-break/>b<footer><text>صفحة <page-number/>/<page-count/></text></footer></receipt>`
	pdf, _ := try("a.xml", markup, selling("", ""), render.Options{Format: render.PDF})
	if page := pagesOf(pdf)[0]; !regexp.MustCompile(`  1\n.*  /\n.*  2\n`).MatchString(page) {
		t.Errorf("the first page is:\n%s", page)
	}
}

func TestAThemeReachesEveryBuiltin(t *testing.T) {
	store := must.Get(order.ReadStore("../examples/theme.yaml"))
	store.Theme.Font = filepath.Join(t.TempDir(), "go.ttf")
	must.Do(os.WriteFile(store.Theme.Font, goregular.TTF, 0o600))
	data := must.Get(builder.FromJSON(must.Get(os.ReadFile("../templates/samples/refund.json")), builder.Options{Store: store}))
	for _, listed := range templates.List() {
		page, warnings := builtin(t, listed.Name, data, render.Options{Format: render.HTML})
		if !bytes.Contains(page, []byte("#0a7d55")) || bytes.Contains(page, []byte("@font-face")) == (listed.Name == "email") || warnings != nil {
			t.Errorf("%s: the HTML lacks the accent, has the wrong font, or warns %q", listed.Name, warnings)
		}
		if listed.Name == "email" {
			continue
		}
		pdf, _ := builtin(t, listed.Name, data, render.Options{Format: render.PDF})
		if text := must.Get(listing.PDF(pdf)); !regexp.MustCompile(`Go\S* +[\d.]+  .*Oak shelf`).MatchString(text) {
			t.Errorf("%s: the PDF does not embed the font as text:\n%s", listed.Name, text)
		}
		drawn, _ := builtin(t, listed.Name, data, render.Options{Format: render.PNG})
		if countPixels(drawn, color.RGBA{0x0a, 0x7d, 0x55, 0xff}) < 100 {
			t.Errorf("%s: the PNG lacks the accent", listed.Name)
		}
	}
}

func countPixels(file []byte, want color.Color) (count int) {
	picture := must.Get(png.Decode(bytes.NewReader(file)))
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			if color.RGBAModel.Convert(picture.At(x, y)) == color.RGBAModel.Convert(want) {
				count++
			}
		}
	}
	return count
}

func TestARasterKeepsWhatIsInABox(t *testing.T) {
	draw := func(content string, format render.Format) string {
		markup := `<receipt><box background="#222"><font color="#fff">` + content + `</font></box></receipt>`
		output, _ := try("a.xml", markup, selling("", ""), render.Options{Format: format, Raster: true})
		return output
	}
	if ink, lessInk := countPixels([]byte(draw(".", render.PNG)), color.Black), countPixels([]byte(draw("WWWW", render.PNG)), color.Black); lessInk >= ink {
		t.Errorf("white letters leave %d dots of ink, and a full stop %d", lessInk, ink)
	}
	if job := draw("a<cut/>b", render.ESCPOS); !strings.Contains(job, "\x1dVB\x00") {
		t.Error("the cut is lost")
	}
}

func TestBlankLinesStayInAQRCode(t *testing.T) {
	drawn, _ := try("a.xml", "<receipt><qrcode>\n  BCD\n\n\n  7\n</qrcode></receipt>", selling("", ""), render.Options{Format: render.PNG})
	if got := tool(t, []byte(drawn), "zbarimg", "--quiet", "--raw", "FILE"); got != "BCD\n\n\n7\n" {
		t.Errorf("it scans as %q", got)
	}
}

func TestATextTemplateGivesEveryFormat(t *testing.T) {
	const source = "{{.order.number}}   {{.statement.total_display}}\n\n  end"
	job, _ := try("a.txt.tmpl", source, selling("Tea", ""), render.Options{Format: render.ESCPOS})
	if want := "\x1b@\x1c.7   $1,234.50\n\n  end\n\x1dVB\x00"; job != want {
		t.Errorf("got %q, want %q", job, want)
	}
	wide := strings.Repeat("ab ", 20) + "end"
	if pdf, _ := try("a.txt.tmpl", wide, selling("", ""), render.Options{Format: render.PDF}); !strings.Contains(pagesOf(pdf)[0], wide) {
		t.Errorf("a wide line is wrapped:\n%s", pagesOf(pdf)[0])
	}
}
