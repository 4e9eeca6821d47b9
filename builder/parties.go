package builder

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/receiptgen/receiptgen/builder/internal/plugin"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/locale"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/receipt"
)

func (b *builder) addPeople() {
	o := &b.Order
	cashier, _ := strconv.ParseInt(o.Meta.Get("_pos_user"), 10, 64) // a web order has none
	b.data.Cashier = receipt.Cashier{ID: cashier, Name: b.userName(cashier)}

	billing := b.wholeAddress(o.Billing, plugin.AddressPartsOf(o.Meta, "billing", b.Store.AddressFields.Billing))
	shipping := b.wholeAddress(o.Shipping, plugin.AddressPartsOf(o.Meta, "shipping", b.Store.AddressFields.Shipping))
	customer := receipt.Customer{
		ID:                   o.CustomerID,
		Name:                 locale.FullName(billing.FirstName, billing.LastName),
		BillingAddress:       billing,
		BillingAddressLines:  b.addressLines(billing, b.Store.Country),
		ShippingAddress:      shipping,
		ShippingAddressLines: b.addressLines(shipping, b.Store.Country),
		TaxIDs:               b.customerTaxIDs(billing.Country),
		Reference:            b.stripped(b.Found.Buyer.Reference),
		ElectronicAddress:    b.stripped(b.Found.Buyer.Address),
		CompanyID:            b.stripped(b.Found.Buyer.CompanyID),
	}
	if customer.Name == "" && customer.ID == 0 {
		customer.Name = b.data.Labels["guest"]
		customer.IsGuest = true
	}
	if len(customer.TaxIDs) > 0 {
		customer.TaxID = customer.TaxIDs[0].Value
	}
	b.data.Customer = customer
}

func (b *builder) userName(id int64) string {
	for _, user := range b.Users {
		if user.ID == id && id != 0 {
			return plaintext.Decode(cmp.Or(user.Name, locale.FullName(user.FirstName, user.LastName)))
		}
	}
	return b.Store.Cashiers[idText(id)]
}

// wholeAddress puts back the parts that a plugin keeps apart, so that every template has them.
func (b *builder) wholeAddress(stored order.Address, parts plugin.AddressParts) receipt.Address {
	a := cleanAddress(stored)
	if a.Address1 == "" {
		return a
	}
	country := cmp.Or(a.Country, b.Store.Country)
	a.Address1 = locale.StreetLine(country, a.Address1, plaintext.Decode(parts.Number), plaintext.Decode(parts.Suffix))
	if area := plaintext.Decode(parts.Neighborhood); !strings.Contains(a.Address2, area) {
		a.Address2 = strings.TrimPrefix(a.Address2+", "+area, ", ")
	}
	return a
}

func cleanAddress(a order.Address) receipt.Address {
	for _, part := range []*string{
		&a.FirstName, &a.LastName, &a.Company, &a.Address1, &a.Address2, &a.City, &a.State, &a.Postcode, &a.Country, &a.Email, &a.Phone,
	} {
		*part = plaintext.Decode(*part)
	}
	if len(a.Country) == 2 {
		a.Country = strings.ToUpper(a.Country)
	}
	return receipt.Address(a)
}

func (p *presenter) addressLines(a receipt.Address, home string) []string {
	return p.calendar.AddressLines(locale.Address{
		FirstName: a.FirstName, LastName: a.LastName, Company: a.Company, Address1: a.Address1, Address2: a.Address2,
		City: a.City, State: a.State, Postcode: a.Postcode, Country: a.Country,
	}, home)
}
