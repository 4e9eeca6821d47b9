// Package rule is the language in which a shop, and we, say where a plugin keeps
// its facts in an order. A Set holds rules, and Apply finds the facts.
//
// A rule only looks things up: it has no arithmetic and no scripts. docs/plugins.md is the manual.
package rule

import (
	"fmt"

	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// Rule applies once at each place that From finds, and its other paths start there.
type Rule struct {
	Name   string     `json:"name"`
	From   Paths      `json:"from"` // the order, if empty
	When   Conditions `json:"when"` // all of them must hold
	Unless Conditions `json:"unless"`

	Field        *FieldRule   `json:"field"`
	Option       *OptionRule  `json:"option"`
	Payment      *PaymentRule `json:"payment"`
	PaymentState State        `json:"payment_state" validate:"oneof=due reserved paid"`
	PayTo        *PayToRule   `json:"pay_to"`
	Pickup       *PickupRule  `json:"pickup"`
	TaxID        *TaxIDRule   `json:"tax_id"`
	Invoice      *InvoiceRule `json:"invoice"`
	Coupon       *CouponRule  `json:"coupon"`
	Buyer        *BuyerRule   `json:"buyer"`

	// File is empty for a rule in the store file.
	File string `json:"-"`
	Line int    `json:"-"`
	// IsBuiltIn is false for a shop's own rule.
	IsBuiltIn bool `json:"-"`

	source jsontree.Node
}

// String names the rule in a message.
func (r *Rule) String() string {
	switch {
	case r.IsBuiltIn:
		return fmt.Sprintf("the built-in rule %q", r.Name)
	case r.Name == "":
		return fmt.Sprintf("your rule (%s)", r.place())
	}
	return fmt.Sprintf("your rule %q (%s)", r.Name, r.place())
}

func (r *Rule) place() string {
	if r.File == "" {
		return fmt.Sprintf("line %d", r.Line)
	}
	return fmt.Sprintf("%s, line %d", r.File, r.Line)
}

// State is what has become of the part of the total that no other payment covers.
type State string

// The states.
const (
	Due      State = "due"
	Reserved State = "reserved" // a provider will take the money, so nobody is asked for it
	Paid     State = "paid"
)

// FieldRule finds a labelled value for the head of a document.
type FieldRule struct {
	Label     string   `json:"label"`
	Value     Paths    `json:"value"`
	Date      Paths    `json:"date"`
	Templates []string `json:"templates" validate:"dive,oneof=receipt invoice gift kitchen packing-slip refund email"`
}

// OptionRule finds what the customer chose for a line or a fee.
type OptionRule struct {
	Label string `json:"label"`
	Name  Paths  `json:"name"`
	Value Paths  `json:"value"`
}

// PaymentRule finds a means of payment beside the order's own.
type PaymentRule struct {
	Label  string `json:"label"`
	Amount Paths  `json:"amount"`
	Code   Paths  `json:"code"`
	// OffTotal says that the plugin took it off the order's total. Left nil, the order's figures decide.
	OffTotal *bool `json:"off_total"`
}

// PayToRule finds the account to pay, or instructions.
type PayToRule struct {
	Label     string `json:"label"` // stands before Account
	Holder    Paths  `json:"holder"`
	Bank      Paths  `json:"bank"`
	IBAN      Paths  `json:"iban"`
	BIC       Paths  `json:"bic"`
	Account   Paths  `json:"account"`
	Reference Paths  `json:"reference"`
	Text      Paths  `json:"text"`
}

// PickupRule finds where the customer collects the goods.
type PickupRule struct {
	Name     Paths `json:"name"`
	Address1 Paths `json:"address_1"`
	Address2 Paths `json:"address_2"`
	Number   Paths `json:"number"`
	Postcode Paths `json:"postcode"`
	City     Paths `json:"city"`
	State    Paths `json:"state"`
	Country  Paths `json:"country"`
	Text     Paths `json:"text"`
}

// TaxIDRule finds the buyer's tax or company number.
type TaxIDRule struct {
	Label string `json:"label"`
	Type  string `json:"type"`
	Value Paths  `json:"value"`
	// VATOnly passes over a value that is not shaped like a VAT number.
	VATOnly bool `json:"vat_only"`
}

// InvoiceRule finds the invoice that a plugin has issued.
type InvoiceRule struct {
	Number Paths `json:"number"`
	Date   Paths `json:"date"`
}

// CouponRule gives a coupon a label in place of its code.
type CouponRule struct {
	Label string `json:"label"`
}

// BuyerRule finds what an e-invoice says about the buyer.
type BuyerRule struct {
	Reference Paths `json:"reference"`
	Address   Paths `json:"address"`
	Scheme    Paths `json:"scheme"` // of the address, where that is kept apart
	CompanyID Paths `json:"company_id"`
}
