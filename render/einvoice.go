package render

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/excerpt"
	"github.com/receiptgen/receiptgen/internal/suggest"
	"github.com/receiptgen/receiptgen/render/internal/einvoice"
)

// EInvoice is a kind of electronic invoice by EN 16931. Its name counts in any letter case, and "zugferd" is FacturX.
type EInvoice string

// The kinds.
const (
	FacturX   EInvoice = "factur-x"  // the template's PDF as PDF/A-3, with CII inside
	XRechnung EInvoice = "xrechnung" // CII
	Peppol    EInvoice = "peppol"    // UBL
)

// ErrEInvoice is wrapped by the error for an order that cannot give a valid e-invoice, which names all that it lacks.
var ErrEInvoice = einvoice.ErrRefused

func (e EInvoice) profile() einvoice.Profile {
	name := strings.ToLower(string(e))
	if name == "zugferd" || name == "facturx" {
		return einvoice.FacturX
	}
	return einvoice.Profile(name)
}

func (e EInvoice) format() Format {
	if e.profile() == einvoice.FacturX {
		return PDF
	}
	return XML
}

// checkEInvoice holds the format to the e-invoice's.
func (o *Options) checkEInvoice() error {
	kinds := []string{string(FacturX), string(XRechnung), string(Peppol)}
	switch {
	case o.EInvoice == "" && o.Format == XML:
		return errors.New("the format xml is an e-invoice's; choose xrechnung or peppol")
	case o.EInvoice == "":
	case !slices.Contains(kinds, string(o.EInvoice.profile())):
		return fmt.Errorf("no e-invoice %.40q%s", o.EInvoice, suggest.HintOrList(string(o.EInvoice), append(kinds, "zugferd")))
	case o.Format != "" && o.Format != EML && o.Format != o.EInvoice.format():
		return fmt.Errorf("the e-invoice %s is %s, not %s", o.EInvoice, o.EInvoice.format(), o.Format)
	case o.EInvoice.format() == PDF && o.Engine == EngineChromium:
		return errors.New("a Factur-X invoice needs the built-in engine, not Chromium")
	}
	return nil
}

// checkForEInvoice returns an error for a template that is no invoice and no credit note.
func (t *Template) checkForEInvoice() error {
	if !excerpt.HasTotals(t) {
		return fmt.Errorf("%s prints no totals, so it cannot be an e-invoice; use the template invoice or refund", t.file.Name)
	}
	return nil
}

// prepareEInvoice makes the XML. A PDF carries it, and prints the notes that the law has added to it.
func (j *job) prepareEInvoice() error {
	invoice, warnings, err := einvoice.Build(j.data, j.options.EInvoice.profile(), excerpt.IsCreditNote(j.Template))
	if err != nil {
		return err
	}
	for _, warning := range warnings {
		j.warn(warning)
	}
	if j.options.Format == XML {
		j.body = invoice.XML()
		return nil
	}
	j.info.Invoice = invoice.XML()
	if notes := invoice.LegalNotes(); notes != nil {
		printed := *j.data
		printed.Store.Policies = strings.TrimSpace(printed.Store.Policies + "\n" + strings.Join(notes, "\n"))
		j.data = &printed
	}
	return nil
}
