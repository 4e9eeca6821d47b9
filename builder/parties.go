package builder

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/locale"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/receipt"
)

func (b *builder) addStore() {
	s, text := &b.Store, plaintext.Decode
	place := cleanAddress(order.Address{
		Address1: s.Address1, Address2: s.Address2, City: s.City, State: s.State, Postcode: s.Postcode, Country: s.Country,
	})
	store := receipt.Store{
		ID: s.ID, Name: text(s.Name), Phone: text(s.Phone), Email: text(s.Email), URL: text(s.URL), Logo: s.Logo,
		Address: receipt.StoreAddress{
			Address1: place.Address1, Address2: place.Address2, City: place.City,
			State: place.State, Postcode: place.Postcode, Country: place.Country,
		},
		OpeningHoursNotes: text(s.OpeningHoursNotes), PersonalNotes: text(s.PersonalNotes),
		Policies: text(s.Policies), FooterImprint: text(s.FooterImprint),
	}
	for _, line := range s.AddressLines {
		store.AddressLines = append(store.AddressLines, strings.Split(text(line), "\n")...)
	}
	if store.AddressLines == nil {
		store.AddressLines = b.addressLines(place, "")
	}
	for _, id := range s.TaxIDs {
		store.TaxIDs = append(store.TaxIDs, b.taxID(id, "store_tax_id_label_"))
	}
	each, joined := b.calendar.weekHours(s.OpeningHours.Days, b.data.Labels["closed"])
	if hours := text(s.OpeningHours.Text); hours != "" {
		each = strings.Split(hours, "\n")
		joined = each
	}
	store.OpeningHours = strings.Join(joined, "\n")
	store.OpeningHoursVertical = strings.Join(each, "\n")
	store.OpeningHoursInline = strings.Join(joined, ", ")
	b.data.Store = store
}

func (b *builder) addPeople() {
	o := &b.Order
	cashier, _ := strconv.ParseInt(o.Meta.Get("_pos_user"), 10, 64) // a web order has none
	b.data.Cashier = receipt.Cashier{ID: cashier, Name: b.userName(cashier)}

	billing, shipping := cleanAddress(o.Billing), cleanAddress(o.Shipping)
	customer := receipt.Customer{
		ID:                   o.CustomerID,
		Name:                 strings.TrimSpace(billing.FirstName + " " + billing.LastName),
		BillingAddress:       billing,
		BillingAddressLines:  b.addressLines(billing, b.Store.Country),
		ShippingAddress:      shipping,
		ShippingAddressLines: b.addressLines(shipping, b.Store.Country),
		TaxIDs:               b.customerTaxIDs(billing.Country),
	}
	if customer.Name == "" && customer.ID == 0 {
		customer.Name, customer.IsGuest = b.data.Labels["guest"], true
	}
	b.data.Customer = customer
}

func (b *builder) userName(id int64) string {
	for _, user := range b.Users {
		if user.ID == id && id != 0 {
			return plaintext.Decode(cmp.Or(user.Name, user.FirstName+" "+user.LastName))
		}
	}
	return ""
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

func (b *builder) addressLines(a receipt.Address, home string) []string {
	return b.calendar.AddressLines(locale.Address{
		FirstName: a.FirstName, LastName: a.LastName, Company: a.Company, Address1: a.Address1, Address2: a.Address2,
		City: a.City, State: a.State, Postcode: a.Postcode, Country: a.Country,
	}, home)
}
