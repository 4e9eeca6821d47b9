// Package einvoice turns receipt data into an invoice as EN 16931 models it, and writes that as CII or UBL.
// BT-1 and BG-4 are that standard's names for a term and a group, and BR-27 for a rule.
package einvoice

import (
	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/internal/exact"
)

// Profile is a set of rules on top of EN 16931, with its syntax.
type Profile string

// The profiles.
const (
	FacturX   Profile = "factur-x"
	XRechnung Profile = "xrechnung"
	Peppol    Profile = "peppol"
)

// Invoice is an invoice or a credit note. Its dates are written as 2006-01-02.
type Invoice struct {
	Profile        Profile
	Process        string // BT-23
	IsCreditNote   bool
	Number, Date   string // BT-1, BT-2
	Currency       string // BT-5
	BuyerReference string // BT-10
	Notes          []Note
	Corrects       Reference // BG-3

	Seller, Buyer Party
	Delivery      Delivery
	Payment       Payment

	Lines       []Line
	Adjustments []Adjustment
	Taxes       []TaxGroup

	TaxCurrency   string          // BT-6; empty where it is the invoice's
	TaxInCurrency decimal.Decimal // BT-111
	Prepaid       decimal.Decimal // BT-113
	Rounding      decimal.Decimal // BT-114
}

// Note is BG-1. Its subject is a code of UNTDID 4451, or empty.
type Note struct{ Subject, Text string }

// Reference names an earlier invoice.
type Reference struct{ Number, Date string }

// ID is an identifier, with the code of the register that it is from where that is known.
type ID struct{ Scheme, Value string }

// Party is the seller (BG-4) or the buyer (BG-7).
type Party struct {
	Name      string
	Address   Address
	VATNumber string // BT-31, BT-48
	TaxNumber string // BT-32
	CompanyID ID     // BT-30, BT-47
	Endpoint  ID     // BT-34, BT-49
	Contact   Contact
}

// identifier is BT-29, for a seller that nothing else identifies (BR-CO-26).
func (p *Party) identifier() string {
	if p.VATNumber != "" || p.CompanyID.Value != "" {
		return ""
	}
	return p.TaxNumber
}

// Address is a postal address.
type Address struct{ Street, More, Postcode, City, State, Country string }

// Contact is BG-6.
type Contact struct{ Name, Phone, Email string }

// Delivery is BG-13. Its address may be empty.
type Delivery struct {
	Date, Name string
	Address    Address
}

// Payment is BG-16 with the terms.
type Payment struct {
	Means, MeansName string // BT-81, a code of UNTDID 4461, and BT-82. Without a code, there are no instructions.
	Reference        string // BT-83
	IBAN, Account    string // BT-84, one or the other
	Holder, BIC      string // BT-85, BT-86
	DueDate, Terms   string // BT-9, BT-20
}

// Category is a code of UNTDID 5305.
type Category string

// The categories.
const (
	Standard      Category = "S"
	ZeroRated     Category = "Z"
	Exempt        Category = "E"
	ReverseCharge Category = "AE"
	IntraEU       Category = "K"
	Export        Category = "G"
)

// Tax is how an amount is taxed.
type Tax struct {
	Category Category
	Percent  string
}

// TaxGroup is BG-23.
type TaxGroup struct {
	Tax
	Net, Amount        decimal.Decimal
	Ground, GroundCode string // BT-120, BT-121
}

// Line is BG-25.
type Line struct {
	Name, Description, SKU string
	Quantity               decimal.Decimal
	Unit                   string          // a code of UN/ECE Recommendation 20
	Price                  decimal.Decimal // never negative (BR-27)
	PriceIsFor             decimal.Decimal // BT-149; zero where the price is for one
	Net                    decimal.Decimal
	Tax                    Tax
}

// Adjustment is a charge (BG-21), or with a negative amount an allowance (BG-20).
type Adjustment struct {
	Amount             decimal.Decimal
	Reason, ReasonCode string
	Tax                Tax
}

// Totals are BG-22.
type Totals struct{ Lines, Allowances, Charges, Net, Tax, Gross, Due decimal.Decimal }

// Totals sums the invoice up.
func (inv *Invoice) Totals() (t Totals) {
	t.Lines = exact.Sum(inv.Lines, func(line *Line) decimal.Decimal { return line.Net })
	t.Charges = exact.Sum(inv.Adjustments, func(a *Adjustment) decimal.Decimal { return exact.NotNegative(a.Amount) })
	t.Allowances = exact.Sum(inv.Adjustments, func(a *Adjustment) decimal.Decimal { return exact.NotNegative(a.Amount.Neg()) })
	t.Net = t.Lines.Add(t.Charges).Sub(t.Allowances)
	t.Tax = exact.Sum(inv.Taxes, func(group *TaxGroup) decimal.Decimal { return group.Amount })
	t.Gross = t.Net.Add(t.Tax)
	t.Due = t.Gross.Sub(inv.Prepaid).Add(inv.Rounding)
	return t
}

// XML returns the invoice in its profile's syntax.
func (inv *Invoice) XML() []byte {
	if inv.Profile == Peppol {
		return inv.ubl().document()
	}
	return inv.cii().document()
}

// specification is BT-24.
func (inv *Invoice) specification() string {
	return "urn:cen.eu:en16931:2017" + map[Profile]string{
		XRechnung: "#compliant#urn:xeinkauf.de:kosit:xrechnung_3.0",
		Peppol:    "#compliant#urn:fdc:peppol.eu:2017:poacc:billing:3.0",
	}[inv.Profile]
}

// typeCode is BT-3.
func (inv *Invoice) typeCode() string {
	if inv.IsCreditNote {
		return "381"
	}
	return "380"
}
