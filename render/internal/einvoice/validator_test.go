package einvoice_test

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"testing"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/recordings"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates"
)

func TestEveryFileThatIsWrittenIsValid(t *testing.T) {
	recordings.SkipWithoutValidators(t)
	orders := recorded(t)
	maps.Copy(orders, fromPlugins(t))
	for seed := range uint64(40) {
		orders[fmt.Sprint("random-", seed)] = randomOrder(seed)
	}
	dir := t.ArtifactDir()
	for name, data := range orders {
		save(t, filepath.Join(dir, name), data, render.XRechnung, render.Peppol)
		if data.Store.Address.Country == "DE" || data.Order.ID%10 == 0 {
			save(t, filepath.Join(dir, name), data, render.FacturX)
		}
	}
	for _, c := range writtenCases() {
		save(t, filepath.Join(dir, "case "+c.Name), c.data, render.FacturX, render.XRechnung, render.Peppol)
	}
	recordings.CheckEInvoices(t, dir, "testdata/passed")
}

// save writes each of an order's documents that is not refused.
func save(t *testing.T, stem string, data *receipt.Data, kinds ...render.EInvoice) {
	for i, document := range documents(data) {
		template := must.Get(templates.Load([]string{"invoice", "refund"}[min(i, 1)]))
		for _, kind := range kinds {
			options := render.Options{EInvoice: kind}
			var out bytes.Buffer
			switch _, err := template.Render(&out, document, options); {
			case err == nil:
				must.Do(os.WriteFile(fmt.Sprintf("%s.%d.%s%s", stem, i, kind, template.FormatFor(options).Extension()), out.Bytes(), 0o600))
			case !errors.Is(err, render.ErrEInvoice):
				t.Errorf("%s: %v", stem, err)
			}
		}
	}
}
