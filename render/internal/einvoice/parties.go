package einvoice

import (
	"cmp"
	"net/mail"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/locale"
	"github.com/receiptgen/receiptgen/internal/taxid"
	"github.com/receiptgen/receiptgen/internal/wildcard"
	"github.com/receiptgen/receiptgen/receipt"
)

// sources say, for messages, where the facts about a party come from.
type sources struct {
	who, name, street, postcode, city, country, vatNumber, companyID, endpoint string
}

var (
	ofSeller = sources{
		who: "the seller's", name: "the store's name", street: "store_address", postcode: "store_postcode", city: "store_city",
		country: "store_country", vatNumber: "the store's tax_ids", companyID: "einvoice.company_id", endpoint: "einvoice.address",
	}
	ofBuyer = sources{
		who: "the buyer's", name: "billing.company, or billing.first_name and last_name", street: "billing.address_1",
		postcode: "billing.postcode", city: "billing.city", country: "billing.country",
		vatNumber: "the order's meta, where a tax_id rule under plugins can find it",
		companyID: "buyer.company_id of a rule under plugins", endpoint: "buyer.address of a rule under plugins",
	}
)

func (m *mapping) addParties() {
	store, own := &m.data.Store, &m.data.Store.EInvoice
	place := store.Address
	m.Seller = Party{
		Name: oneLine(store.Name),
		Address: addressOf(receipt.Address{
			Address1: place.Address1, Address2: place.Address2, Postcode: place.Postcode, City: place.City,
			State: place.State, Country: place.Country,
		}),
		TaxNumber: oneLine(own.TaxNumber),
		Contact:   Contact{oneLine(cmp.Or(own.Contact, store.Name)), oneLine(cmp.Or(own.Phone, store.Phone)), oneLine(cmp.Or(own.Email, store.Email))},
	}
	m.identify(&m.Seller, &ofSeller, own.CompanyID, store.TaxIDs)
	m.Seller.Endpoint = m.endpoint(&ofSeller, own.Address, "", m.Seller.Contact.Email)

	customer := &m.data.Customer
	billing := customer.BillingAddress
	m.Buyer = Party{Name: nameIn(billing), Address: addressOf(billing)}
	m.identify(&m.Buyer, &ofBuyer, customer.CompanyID, customer.TaxIDs)
	m.Buyer.TaxNumber = "" // the standard has no term for it
	m.Buyer.Endpoint = m.endpoint(&ofBuyer, customer.ElectronicAddress, own.BuyerScheme, oneLine(billing.Email))

	if m.Seller.VATNumber == "" && m.Seller.CompanyID.Scheme == siren { // which is also a French business's tax number
		m.Seller.TaxNumber = cmp.Or(m.Seller.TaxNumber, m.Seller.CompanyID.Value)
	}
	m.need(m.Seller.VATNumber+m.Seller.TaxNumber, "the seller's VAT number, or else its tax number,",
		"the store's tax_ids, with the country's letters before a VAT number, or einvoice.tax_number")
}

func nameIn(a receipt.Address) string {
	return cmp.Or(oneLine(a.Company), oneLine(locale.FullName(a.FirstName, a.LastName)))
}

func addressOf(a receipt.Address) Address {
	country := cmp.Or(locale.CountryCode(a.Country), oneLine(a.Country))
	return Address{
		Street: oneLine(a.Address1), More: oneLine(a.Address2), Postcode: oneLine(a.Postcode), City: oneLine(a.City),
		State: oneLine(locale.StateName(country, a.State)), Country: country,
	}
}

// identify checks a party's name and country, and sorts its numbers into their terms.
func (m *mapping) identify(party *Party, from *sources, companyID string, ids []receipt.TaxID) {
	m.need(party.Name, from.who+" name", from.name)
	m.need(party.Address.Country, from.who+" country", from.country)
	if country := party.Address.Country; country != "" && !isCountry(country) {
		m.refuse("%s country %.40q has no code in an e-invoice: %s", from.who, country, from.country)
	}
	for _, id := range ids {
		switch kindOf(id) {
		case companyNumber:
			companyID = cmp.Or(companyID, id.Value)
		case taxNumber:
			party.TaxNumber = cmp.Or(party.TaxNumber, oneLine(id.Value))
		case vatNumber:
			if party.VATNumber == "" {
				party.VATNumber = m.vatNumber(from, id.Value)
			}
		case otherNumber:
		}
	}
	party.CompanyID = m.companyID(from, oneLine(companyID), party.Address.Country)
}

type numberKind uint8

const (
	otherNumber numberKind = iota
	vatNumber
	taxNumber
	companyNumber
)

// kindOf goes by a number's type, else by its label, and else by its shape.
func kindOf(id receipt.TaxID) numberKind {
	label := taxid.Compact(id.Label)
	switch {
	case slices.Contains([]string{"de_hrb", "nl_kvk", "fr_siret", "fr_siren", "gb_company"}, id.Type):
		return companyNumber
	case id.Type == "de_steuernummer":
		return taxNumber
	case strings.HasSuffix(id.Type, "_vat") || id.Type == "de_ust_id" || id.Type == "it_piva":
		return vatNumber
	case wildcard.MatchAny([]string{"HRA*", "HRB*"}, taxid.Compact(id.Value)): // which would pass for Croatian
		return companyNumber
	case taxid.IsVAT(id.Value):
		return vatNumber
	case wildcard.MatchAny([]string{"*siren*", "*siret*", "kvk*", "hrb*", "kbo*", "bce*", "company*", "ondernemings*"}, label):
		return companyNumber
	case wildcard.MatchAny([]string{"steuern*", "stnr*"}, label):
		return taxNumber
	}
	return otherNumber
}

func (m *mapping) vatNumber(from *sources, typed string) string {
	number := taxid.Compact(typed)
	prefix := number[:min(2, len(number))]
	if len(number) <= len(prefix) || (!isCountry(prefix) && prefix != "EL" && prefix != "XI") {
		m.refuse("%s VAT number %.40q does not start with its country's letters: %s", from.who, typed, from.vatNumber)
	}
	return number
}

// companyID knows the register of a French, Belgian or Dutch company. Any other can be named as SCHEME:VALUE.
func (m *mapping) companyID(from *sources, typed, country string) ID {
	const digitsOfSIRET = 14
	scheme, value, hasScheme := strings.Cut(typed, ":")
	if !hasScheme || !isAmong(addressSchemes, scheme) || scheme[0] != '0' {
		scheme = map[string]string{"FR": siren, "BE": belgianKBO, "NL": dutchKvK}[country]
		value = typed
	}
	if value == "" {
		return ID{}
	}
	if compact := taxid.Compact(value); len(compact) == digitsOfSIRET && (scheme == siren || scheme == "0009") {
		scheme = siren
		value = compact[:registers[siren].digits]
	}
	return m.checked(ID{scheme, value}, from.who+" company number", from.companyID)
}

// endpoint reads SCHEME:VALUE, an e-mail address, or a bare value of a scheme that is known. Without any, it is the party's e-mail.
func (m *mapping) endpoint(from *sources, typed, knownScheme, email string) ID {
	typed = strings.TrimPrefix(oneLine(typed), "iso6523-actorid-upis::")
	scheme, value, hasScheme := strings.Cut(typed, ":")
	switch {
	case typed == "" && isEmail(email):
		return ID{byEmail, email}
	case typed == "":
		return ID{}
	case !hasScheme && isEmail(typed):
		return ID{byEmail, typed}
	case !hasScheme:
		scheme = knownScheme
		value = typed
	}
	id := ID{strings.ToUpper(strings.TrimSpace(scheme)), strings.TrimSpace(value)}
	if id.Value == "" || (id.Scheme != byEmail && !isAmong(addressSchemes, id.Scheme)) {
		m.refuse("%s electronic address %.60q is not SCHEME:VALUE with a known scheme, as in 0208:0123456749: %s", from.who, typed, from.endpoint)
		return ID{Value: typed}
	}
	return m.checked(id, from.who+" electronic address", from.endpoint)
}

func isEmail(text string) bool {
	address, err := mail.ParseAddress(text)
	return err == nil && address.Address == text
}

// checked tests a number against its register's form, where that is known.
func (m *mapping) checked(id ID, what, source string) ID {
	register, isKnown := registers[id.Scheme]
	if !isKnown {
		return id
	}
	value, isValid := register.tidy(taxid.Compact(id.Value))
	if !isValid {
		m.refuse("%s %.40q is no %s, or has a typing error: %s", what, id.Value, register.name, source)
	}
	return ID{id.Scheme, value}
}

// addDelivery leaves out an address that is not whole, unless goods within the EU need its country (BR-IC-12).
func (m *mapping) addDelivery() {
	o, customer := &m.data.Order, &m.data.Customer
	m.Delivery.Date = day(o.Completed, o.Created, o.InvoiceDate)
	shipping := addressOf(customer.ShippingAddress)
	isShipped := !m.data.Delivery.IsPickup && isCountry(shipping.Country)
	switch isWhole := shipping.City != "" && shipping.Postcode != ""; {
	case isShipped && (isWhole || m.has(IntraEU)):
		m.Delivery.Name = nameIn(customer.ShippingAddress)
		m.Delivery.Address = shipping
	case m.has(IntraEU):
		m.Delivery.Address = m.Buyer.Address
	}
}
