package render_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/listing"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/recordings"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates"
)

func businessSale(country string) *receipt.Data {
	store := must.Get(order.ReadStore("../examples/einvoices/" + country + ".yaml"))
	return must.Get(builder.FromJSON(must.Get(os.ReadFile("../examples/einvoices/"+country+".json")), builder.Options{Store: store}))
}

func pdfOf(template *render.Template, data *receipt.Data, kind render.EInvoice) []byte {
	var out bytes.Buffer
	must.Get(template.Render(&out, data, render.Options{Format: render.PDF, EInvoice: kind, Now: time.Unix(1e9, 0).UTC()}))
	return out.Bytes()
}

func TestAFacturXInvoiceLooksAndReadsAsThePlainOne(t *testing.T) {
	data := businessSale("germany")
	data.Statement.Lines[0].Name = "Чай € ½ شاي"
	page := must.Get(render.Parse("a.html", `<p style="opacity:.5"><a href="https://shop.example"><b>{{totals.total}}</b> Łódź</a>`, nil))
	dir := t.TempDir()
	for name, template := range map[string]*render.Template{"layout": must.Get(templates.Load("invoice")), "html": page} {
		plain, archived := pdfOf(template, data, ""), pdfOf(template, data, render.FacturX)
		if !bytes.Equal(archived, pdfOf(template, data, render.FacturX)) || bytes.Contains(plain, []byte("/Metadata")) {
			t.Errorf("%s: the bytes differ between runs, or the plain file has grown", name)
		}
		read := func(pdf []byte, tool string, args ...string) []byte {
			command := exec.CommandContext(t.Context(), recordings.Tool(t, tool), args...)
			command.Stdin = bytes.NewReader(pdf)
			return must.Get(command.Output())
		}
		if before, after := read(plain, "pdftotext", "-", "-"), read(archived, "pdftotext", "-", "-"); !bytes.Equal(before, after) {
			t.Errorf("%s: the text was\n%s\nand is\n%s", name, before, after)
		}
		if !bytes.Equal(read(plain, "pdftoppm", "-gray", "-r", "50"), read(archived, "pdftoppm", "-gray", "-r", "50")) {
			t.Errorf("%s: it looks different", name)
		}
		must.Do(os.WriteFile(filepath.Join(dir, name+".pdf"), archived, 0o600))
	}
	recordings.CheckEInvoices(t, dir)
}

func TestAFrenchInvoicePrintsTheNotesOfItsXML(t *testing.T) {
	data := businessSale("france")
	printed, xml, _ := strings.Cut(must.Get(listing.PDF(pdfOf(must.Get(templates.Load("invoice")), data, render.FacturX))), "<?xml")
	if !strings.Contains(printed, "taux de refinancement") || !strings.Contains(xml, "Pénalités de retard") || data.Store.Policies != "" {
		t.Errorf("it prints:\n%s", printed)
	}
}
