package einvoice

import (
	"iter"
	"strings"
)

// applyRules adds and asks for what a profile or a country does beyond EN 16931.
func (m *mapping) applyRules() {
	seller, buyer := m.Seller.Address.Country, m.Buyer.Address.Country
	switch m.Profile {
	case XRechnung:
		m.needEndpoints()
		m.applyGermanRules()
	case Peppol:
		m.applyPeppolsRules(seller, buyer)
	case FacturX:
	}
	if seller == "FR" && buyer == "FR" {
		m.applyFrenchRules()
	}
}

func (m *mapping) needEndpoints() {
	m.need(m.Seller.Endpoint.Value, "the seller's electronic address", ofSeller.endpoint+", or the store's email")
	m.need(m.Buyer.Endpoint.Value, "the buyer's electronic address", ofBuyer.endpoint+", or billing.email")
}

func (m *mapping) needTown(a Address, from *sources) {
	m.need(a.Postcode, from.who+" postcode", from.postcode)
	m.need(a.City, from.who+" city", from.city)
}

func (m *mapping) needWholeAddress(a Address, from *sources) {
	m.need(a.Street, from.who+" street", from.street)
	m.needTown(a, from)
}

// applyGermanRules are XRechnung's BR-DE, which Peppol has as DE-R.
func (m *mapping) applyGermanRules() {
	m.needTown(m.Seller.Address, &ofSeller)
	m.needTown(m.Buyer.Address, &ofBuyer)
	m.need(m.Seller.Contact.Phone, "the seller's phone number", "the store's phone, or einvoice.phone")
	m.need(m.Seller.Contact.Email, "the seller's e-mail address", "the store's email, or einvoice.email")
	if place := m.Delivery.Address; place.Country != "" && place != m.Buyer.Address {
		m.needTown(place, &sources{who: "the delivery's", postcode: "shipping.postcode", city: "shipping.city"})
	}
}

func (m *mapping) applyPeppolsRules(seller, buyer string) {
	for from, party := range m.parties() {
		if party.Endpoint.Scheme == byEmail || party.Endpoint.Value == "" {
			m.refuse("%s electronic address in Peppol, which is no e-mail address, is missing: %s", from.who, from.endpoint)
		}
	}
	taxedIn := m.Seller.VATNumber[:min(2, len(m.Seller.VATNumber))]
	for _, country := range []string{seller, taxedIn} {
		switch country {
		case "DK", "EL", "GR", "IS", "NO", "SE":
			m.refuse("Peppol has rules of its own for a seller in %s, and receiptgen does not write by them", strings.Replace(country, "EL", "GR", 1))
		case "IT":
			m.needWholeAddress(m.Seller.Address, &ofSeller)
			m.need(m.Seller.VATNumber, "the seller's VAT number", ofSeller.vatNumber)
			m.Seller.TaxNumber = ""
		}
	}
	if seller == "DE" && buyer == "DE" {
		m.applyGermanRules()
	}
	if seller == "NL" {
		m.applyDutchRules(buyer == "NL")
	}
}

// parties yields the seller and then the buyer.
func (m *mapping) parties() iter.Seq2[*sources, *Party] {
	return func(yield func(*sources, *Party) bool) {
		_ = yield(&ofSeller, &m.Seller) && yield(&ofBuyer, &m.Buyer)
	}
}

// applyDutchRules are Peppol's NL-R.
func (m *mapping) applyDutchRules(isAtHome bool) {
	for from, party := range m.parties() {
		if from == &ofBuyer && !isAtHome {
			break
		}
		m.needWholeAddress(party.Address, from)
		if id := party.CompanyID; id.Value != "" && id.Scheme != dutchKvK && id.Scheme != dutchOIN {
			m.refuse("%s company number must be a KvK number or an OIN: %s", from.who, from.companyID)
		}
	}
	if !isAtHome || m.Payment.IBAN+m.Payment.Account != "" {
		return
	}
	m.Payment.Means = "" // the rules allow only transfers, direct debits and cards with their digits
	if due := m.Totals().Due; due.IsPositive() != m.IsCreditNote && !due.IsZero() {
		m.refuse("between Dutch parties, what is still due must be payable by transfer: the store's bank, and an order that asks for payment")
	}
}
