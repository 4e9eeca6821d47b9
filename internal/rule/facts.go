package rule

import (
	"github.com/shopspring/decimal"
)

// Facts are what rules have found in an order, in the order of the rules.
// Their text is as the order has it, so it may hold HTML.
type Facts struct {
	Fields   []Field
	Options  map[Item][]Option
	Payments []Payment
	Pickups  map[Item]Pickup // by shipping line; under the zero Item is that of the whole order
	TaxIDs   []TaxID
	Coupons  map[Item]string // labels
	State    StateFact
	PayTo    PayTo
	Invoice  Invoice
	Buyer    Buyer

	// Sources has an entry for each fact above.
	Sources  []Source
	Warnings []string
}

// Source says where a fact comes from. Its Rule is nil for a fact that was not found.
type Source struct {
	Rule *Rule
	Kind string // as a rule spells it, such as pay_to
	Spot *Spot  // of its main member
}

// Field is a labelled value for the head of a document.
type Field struct {
	Source
	Label, Value string
	IsDate       bool
	Templates    []string
}

// Option is what the customer chose for a line or a fee. Name is from the order, and Label from the rule.
type Option struct {
	Source
	Label, Name, Value string
}

// Payment is a means of payment beside the order's own.
type Payment struct {
	Source
	Item        Item // the fee, coupon or gift card that it was found on
	Label, Code string
	Amount      decimal.Decimal // above zero
	OffTotal    *bool
}

// StateFact is what a rule says of the rest of the total.
type StateFact struct {
	Source
	State State
}

// PayTo is the account to pay.
type PayTo struct {
	Source
	Label, Holder, Bank, IBAN, BIC, Account, Reference, Text string
}

// ReplacesAccount is false where the shop's own account stays.
func (p *PayTo) ReplacesAccount() bool { return p.Holder+p.Bank+p.IBAN+p.BIC+p.Account+p.Text != "" }

// Pickup is where the customer collects the goods.
type Pickup struct {
	Name, Address1, Address2, Number, Postcode, City, State, Country, Text string
}

// TaxID is the buyer's tax or company number.
type TaxID struct {
	Source
	Label, Type, Value string
}

// Invoice is an invoice that a plugin has issued.
type Invoice struct {
	Source
	Number, Date string
}

// Buyer is what an e-invoice says about the buyer.
type Buyer struct{ Reference, Address, CompanyID string }
