package builder

import (
	"cmp"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/builder/internal/plugin"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/receipt"
)

// addDelivery says how the goods reach the customer.
func (p *presenter) addDelivery() {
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
		if lines, isPickup := plugin.Pickup(shipping.MethodID, shipping.Meta); isPickup {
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
	if delivery.IsPickup {
		delivery.Lines = places
		delivery.PickupLines = nil
	}
	delivery.IsBillingAddress = pickups == 0 && slices.Equal(delivery.Lines, customer.BillingAddressLines)
	p.data.Delivery = delivery
}
