package receipt

// Store is the shop that issues the receipt.
type Store struct {
	ID                   int64        `json:"id"`
	Name                 string       `json:"name"`
	Address              StoreAddress `json:"address"`
	AddressLines         []string     `json:"address_lines" doc:"The address, laid out as its country does."`
	TaxIDs               []TaxID      `json:"tax_ids" doc:"The shop's tax and company numbers."`
	Phone                string       `json:"phone"`
	Email                string       `json:"email"`
	URL                  string       `json:"url"`
	Logo                 string       `json:"logo" as:"null" doc:"A data: URI or an address."`
	OpeningHours         string       `json:"opening_hours" as:"null" doc:"The hours, with equal days joined."`
	OpeningHoursVertical string       `json:"opening_hours_vertical" as:"null" doc:"The hours, a day a line."`
	OpeningHoursInline   string       `json:"opening_hours_inline" as:"null" doc:"The joined hours on one line."`
	OpeningHoursNotes    string       `json:"opening_hours_notes" as:"null"`
	PersonalNotes        string       `json:"personal_notes" as:"null" doc:"A greeting from the shop."`
	Policies             string       `json:"policies_and_conditions" as:"null"`
	FooterImprint        string       `json:"footer_imprint" as:"null"`
	Titles               Titles       `json:"titles" doc:"The shop's own names for the documents; empty without one."`
	Bank                 Bank         `json:"bank" doc:"Where an unpaid invoice is to be paid."`
	Columns              Columns      `json:"columns" doc:"The store file's choice of columns; empty without one."`
	WeightUnit           string       `json:"weight_unit" doc:"The store file's, such as kg."`
	NoTaxNote            string       `json:"no_tax_note" doc:"The store file's ground for amounts that bear no rate; print statement.tax_note."`
	EInvoice             EInvoice     `json:"einvoice" doc:"The store file's einvoice."`
	InvoiceShows         []string     `json:"invoice_shows" doc:"What the store file adds to an invoice."`
}

// Columns name those of the built-in documents' tables, from the left.
type Columns struct {
	Invoice     []string `json:"invoice"`
	Refund      []string `json:"refund"`
	PackingSlip []string `json:"packing_slip"`
}

// EInvoice is what only an e-invoice needs to know of a shop.
type EInvoice struct {
	Address          string `json:"address"`
	CompanyID        string `json:"company_id"`
	TaxNumber        string `json:"tax_number"`
	Contact          string `json:"contact"`
	Phone            string `json:"phone"`
	Email            string `json:"email"`
	BuyerScheme      string `json:"buyer_scheme"`
	RecoveryFeeNote  string `json:"recovery_fee_note"`
	PenaltiesNote    string `json:"penalties_note"`
	EarlyPaymentNote string `json:"early_payment_note"`
}

// Titles are a shop's own names for the built-in documents.
type Titles struct {
	Receipt     string `json:"receipt"`
	Invoice     string `json:"invoice"`
	Refund      string `json:"refund"`
	PackingSlip string `json:"packing_slip"`
	Gift        string `json:"gift"`
	Kitchen     string `json:"kitchen"`
}

// Bank is a shop's account.
type Bank struct {
	Holder  string `json:"holder"`
	Name    string `json:"name"`
	IBAN    string `json:"iban"`
	BIC     string `json:"bic"`
	Account string `json:"account"`
}

// Delivery says how the goods reach the customer.
type Delivery struct {
	Method           string   `json:"method"`
	IsPickup         bool     `json:"is_pickup"`
	Lines            []string `json:"lines" doc:"The shipping address; or for a pickup, where to collect."`
	PickupLines      []string `json:"pickup_lines" doc:"Where to collect a part of an order whose rest is shipped."`
	Customer         string   `json:"customer" doc:"The customer's name, where the lines name nobody."`
	IsBillingAddress bool     `json:"is_billing_address" doc:"Whether lines repeats the billing address."`
	Phone            string   `json:"phone" doc:"The recipient's, else the buyer's."`
}

// StoreAddress is where the shop is.
type StoreAddress struct {
	Address1 string `json:"address_1"`
	Address2 string `json:"address_2"`
	City     string `json:"city"`
	State    string `json:"state"`
	Postcode string `json:"postcode"`
	Country  string `json:"country"`
}

// Cashier is the user who made a till sale.
type Cashier struct {
	ID   int64  `json:"id"`
	Name string `json:"name"`
}

// Customer is the buyer.
type Customer struct {
	ID                   int64    `json:"id" as:"null" doc:"Null without an account."`
	Name                 string   `json:"name" doc:"The billing name, else the label for a guest."`
	IsGuest              bool     `json:"is_guest" doc:"True where the customer has neither a name nor an account."`
	BillingAddress       Address  `json:"billing_address"`
	BillingAddressLines  []string `json:"billing_address_lines" doc:"Name and address, laid out as the country does."`
	AddresseeLines       []string `json:"addressee_lines" doc:"billing_address_lines as an invoice writes them: in Japanese, with 様 or 御中."`
	ShippingAddress      Address  `json:"shipping_address"`
	ShippingAddressLines []string `json:"shipping_address_lines" doc:"Name and address, laid out as the country does."`
	TaxIDs               []TaxID  `json:"tax_ids" doc:"Tax numbers found in the order's meta."`
	TaxID                string   `json:"tax_id" doc:"The value of the first of them."`
	Reference            string   `json:"reference" doc:"The buyer's own reference, from a plugin's rule."`
	ElectronicAddress    string   `json:"electronic_address" doc:"Where the buyer receives e-invoices, from a plugin's rule."`
	CompanyID            string   `json:"company_id" doc:"The buyer's company number, from a plugin's rule."`
}

// Address is a billing or shipping address.
type Address struct {
	FirstName string `json:"first_name"`
	LastName  string `json:"last_name"`
	Company   string `json:"company"`
	Address1  string `json:"address_1"`
	Address2  string `json:"address_2"`
	City      string `json:"city"`
	State     string `json:"state"`
	Postcode  string `json:"postcode"`
	Country   string `json:"country"`
	Email     string `json:"email"`
	Phone     string `json:"phone"`
}

// TaxID is a tax or company number.
type TaxID struct {
	Type     string `json:"type" doc:"Such as eu_vat, gb_vat, au_abn or other."`
	Value    string `json:"value"`
	Country  string `json:"country" as:"null"`
	Label    string `json:"label"`
	Verified bool   `json:"verified" as:"null" doc:"True where a plugin checked the number, else null."`
}
