package builder

import (
	"cmp"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/builder/internal/plugin"
	"github.com/receiptgen/receiptgen/internal/locale"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/internal/rule"
	"github.com/receiptgen/receiptgen/receipt"
)

// addDelivery says how the goods reach the customer. found are the pickup points that rules have found.
func (p *presenter) addDelivery(found map[rule.Item]rule.Pickup) {
	customer := &p.data.Customer
	delivery := receipt.Delivery{
		Lines: customer.ShippingAddressLines,
		Phone: cmp.Or(customer.ShippingAddress.Phone, customer.BillingAddress.Phone),
	}
	var methods, places []string
	pickups := 0
	for i := range p.data.Shipping {
		shipping := &p.data.Shipping[i]
		shipping.Phone = delivery.Phone
		methods = append(methods, plaintext.StripKnownTags(shipping.Label))
		lines, isPickup := plugin.Pickup(shipping.MethodID, shipping.Meta)
		if point, ok := found[rule.Item{List: rule.Shipping, Index: i}]; ok {
			lines = p.pickupLines(point)
			isPickup = true
		}
		if isPickup {
			places = append(places, lines...)
			if lines == nil {
				lines = []string{methods[i]}
			}
			delivery.PickupLines = append(delivery.PickupLines, lines...)
			pickups++
		}
	}
	delivery.Method = strings.Join(slices.Compact(methods), ", ")
	delivery.IsPickup = pickups > 0 && pickups == len(p.data.Shipping)
	if point, ok := found[rule.Item{}]; ok {
		delivery.IsPickup = true
		places = append(p.pickupLines(point), places...)
	}
	if delivery.IsPickup {
		delivery.Lines = places
		delivery.PickupLines = nil
	}
	isShipped := pickups == 0 && !delivery.IsPickup
	delivery.IsBillingAddress = isShipped && slices.EqualFunc(delivery.Lines, customer.BillingAddressLines, sameWords)
	p.data.Delivery = delivery
	p.nameRecipient()
}

// sameWords allows for other spaces, such as the no-break ones that come with pasted text.
func sameWords(a, b string) bool { return slices.Equal(strings.Fields(a), strings.Fields(b)) }

// pickupLines lays a pickup point out as an address. Unless it says otherwise, it is in the customer's country.
func (p *presenter) pickupLines(point rule.Pickup) []string {
	customer := &p.data.Customer
	home := cmp.Or(customer.ShippingAddress.Country, customer.BillingAddress.Country, p.store.Country)
	country := p.stripped(point.Country)
	country = cmp.Or(locale.CountryCode(country), country, home)
	place := receipt.Address{
		Address1: locale.StreetLine(country, p.stripped(point.Address1), p.stripped(point.Number), ""),
		Address2: p.stripped(point.Address2), Postcode: p.stripped(point.Postcode),
		City: p.stripped(point.City), State: p.stripped(point.State), Country: country,
	}
	lines := slices.Concat([]string{p.stripped(point.Name)}, p.addressLines(place, home), strings.Split(p.stripped(point.Text), "\n"))
	return slices.DeleteFunc(lines, func(line string) bool { return line == "" })
}

// nameRecipient says whom the goods are for, where the address that they go to does not.
func (p *presenter) nameRecipient() {
	customer, delivery := &p.data.Customer, &p.data.Delivery
	nameIn := func(a *receipt.Address) string { return locale.FullName(a.FirstName, a.LastName) }
	destination := &customer.ShippingAddress
	if delivery.Lines == nil {
		destination = &customer.BillingAddress
	}
	if !delivery.IsPickup && nameIn(destination) != "" {
		return
	}
	if !customer.IsGuest {
		delivery.Customer = customer.Name
	}
	delivery.Customer = cmp.Or(delivery.Customer, nameIn(&customer.ShippingAddress))
	if delivery.IsPickup || destination.Company == "" {
		delivery.Customer = cmp.Or(delivery.Customer, customer.BillingAddress.Company, customer.ShippingAddress.Company)
	}
}
