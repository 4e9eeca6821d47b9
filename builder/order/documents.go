package order

import (
	"fmt"
	"strings"
	"unicode"
)

// Titles name the documents where the law wants other words, such as "Tax
// invoice" on a till receipt. An empty one leaves the label of that name.
type Titles struct {
	Receipt     string `json:"receipt"`
	Invoice     string `json:"invoice"`
	Refund      string `json:"refund" alias:"credit_note"`
	PackingSlip string `json:"packing_slip" alias:"packing-slip"`
	Gift        string `json:"gift"`
	Kitchen     string `json:"kitchen"`
}

// Columns choose those of the built-in documents' tables, from the left. An empty list leaves a document's own.
type Columns struct {
	Invoice     []string `json:"invoice" validate:"unique,dive,oneof=sku name qty price discount tax amount picture weight"`
	Refund      []string `json:"refund" alias:"credit_note" validate:"unique,dive,oneof=sku name qty price discount tax amount picture weight"`
	PackingSlip []string `json:"packing_slip" alias:"packing-slip" validate:"unique,dive,oneof=sku name qty price discount tax amount picture weight packed"`
}

// Bank is the account that an unpaid invoice asks to be paid into.
type Bank struct {
	Holder string `json:"holder"` // the shop's name by default
	Name   string `json:"name"`
	IBAN   string `json:"iban" validate:"omitempty,checked_iban"`
	BIC    string `json:"bic"`
	// Account is free text for an account without an IBAN, such as a sort code and a number.
	Account string `json:"account"`
}

// EInvoice is what only an e-invoice needs to know of a shop.
type EInvoice struct {
	// Address is where the shop receives e-invoices, as SCHEME:VALUE. By default it is its e-mail address.
	Address   string `json:"address"`
	CompanyID string `json:"company_id"`
	TaxNumber string `json:"tax_number"` // for a shop without a VAT number
	// The contact is by default the shop's name, phone and e-mail.
	Contact string `json:"contact"`
	Phone   string `json:"phone"`
	Email   string `json:"email"`
	// BuyerScheme is that of a buyer's electronic address which comes without one.
	BuyerScheme string `json:"buyer_scheme"`
	// France asks for these three. By default they say what its law does.
	RecoveryFeeNote  string `json:"recovery_fee_note"`
	PenaltiesNote    string `json:"penalties_note"`
	EarlyPaymentNote string `json:"early_payment_note"`
}

// Field brings a meta value of an order or a line onto the receipt.
type Field struct {
	Name  string `json:"name" as:"key" validate:"required"` // as templates know it
	Meta  string `json:"meta" validate:"required"`          // the key, which may start with an underscore
	Label string `json:"label"`
	// Templates are the built-in templates that print it. Empty means all.
	Templates []string `json:"templates" validate:"dive,oneof=receipt invoice gift kitchen packing-slip refund email"`
}

// AddressFields name the meta in which a plugin keeps parts of an address.
type AddressFields struct {
	Billing  AddressKeys `json:"billing"`
	Shipping AddressKeys `json:"shipping"`
}

// AddressKeys are keys of an order's meta.
type AddressKeys struct {
	Number       string `json:"number"`
	Suffix       string `json:"suffix"` // of the number, such as the B of 57 B
	Neighborhood string `json:"neighborhood" alias:"neighbourhood"`
}

// Theme is a shop's look.
type Theme struct {
	Accent string `json:"accent" validate:"omitempty,colour"` // such as #0a7d55
	// LogoWidth is such as 40mm or 1.5in.
	LogoWidth string `json:"logo_width" validate:"omitempty,length"`
	// ShowName may be false where the logo or the letterhead has the shop's name.
	ShowName *bool `json:"show_name"`
	// Letterhead is a picture for behind every page, given as the logo is.
	Letterhead string `json:"letterhead"`
	// EmailLogo is the logo's https address, since mail shows no other.
	EmailLogo string `json:"email_logo" validate:"omitempty,https"`
	// The fonts are paths of TrueType, OpenType or WOFF files. Parse ignores them in
	// a bundle's store, so that an order cannot name a file to be read.
	Font       string `json:"font" validate:"required_with=FontBold FontItalic"`
	FontBold   string `json:"font_bold"`
	FontItalic string `json:"font_italic"`
}

func (t *Theme) fonts() []*string { return []*string{&t.Font, &t.FontBold, &t.FontItalic} }

// bareIBAN takes off what comes with an IBAN that is copied from a letterhead or a banking app.
func bareIBAN(typed string) string {
	groups := strings.FieldsFunc(typed, func(r rune) bool {
		return unicode.In(r, unicode.White_Space, unicode.Dash, unicode.Cf) || r == '.' || r == ':'
	})
	iban := strings.Join(groups, " ")
	if strings.HasPrefix(strings.ToUpper(iban), "IBAN") {
		return strings.TrimSpace(iban[len("IBAN"):])
	}
	return iban
}

// checkIBAN tests the check digits, since a wrong account on an invoice loses the shop its money.
func checkIBAN(iban string) error {
	const shortest, longest = 15, 34
	compact := strings.ToUpper(strings.ReplaceAll(iban, " ", ""))
	wrong := fmt.Errorf("%.60q is not an IBAN, or has a typing error: its check digits do not fit", iban)
	if len(compact) < shortest || len(compact) > longest {
		return wrong
	}
	remainder := 0
	for _, c := range compact[4:] + compact[:4] {
		switch {
		case c >= '0' && c <= '9':
			remainder = (remainder*10 + int(c-'0')) % 97
		case c >= 'A' && c <= 'Z':
			remainder = (remainder*100 + int(c-'A') + 10) % 97
		default:
			return wrong
		}
	}
	if remainder != 1 {
		return wrong
	}
	return nil
}
