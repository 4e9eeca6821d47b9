package builder

import (
	"cmp"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/builder/internal/plugin"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/wildcard"
	"github.com/receiptgen/receiptgen/receipt"
)

// taxNote says why an order bears no tax. WooCommerce keeps no reason, so only
// an export, and a sale to a business in another EU country, can be told from the order.
func (b *builder) taxNote() string {
	if !b.Order.TotalTax.IsZero() {
		return ""
	}
	home, destination := b.homeCountry(), b.destination()
	isEUShop := slices.Contains(euVATPrefixes, home)
	switch {
	case isEUShop && b.Store.ExportNote != "" && isOutsideEU(destination):
		return b.text(b.Store.ExportNote)
	case b.Order.Meta.Get("is_vat_exempt") != "yes":
		return ""
	case isEUShop && b.buyerHasVATAbroad(home):
		return cmp.Or(b.text(b.Store.IntraEUNote), b.data.Labels["reverse_charge"])
	}
	return cmp.Or(b.text(b.Store.ExemptionNote), b.data.Labels["tax_exempt"])
}

func (b *builder) homeCountry() string {
	home := b.Store.Country
	for _, id := range b.Store.TaxIDs {
		home = cmp.Or(home, classify(order.TaxID{Value: id.Value, Country: id.Country}, "").Country)
	}
	return home
}

// destination returns where the goods go. It is empty where they are handed over in the shop.
func (b *builder) destination() receipt.Address {
	customer := &b.data.Customer
	switch {
	case b.data.Delivery.IsPickup:
		return receipt.Address{}
	case customer.ShippingAddress.Country != "":
		return customer.ShippingAddress
	case plugin.IsTillSale(&b.Order):
		return receipt.Address{}
	}
	return customer.BillingAddress
}

// isOutsideEU goes by the area of the EU's VAT on goods, which is not quite its territory.
func isOutsideEU(place receipt.Address) bool {
	switch place.Country {
	case "", "MC":
		return false
	case "GB": // but for Northern Ireland
		return !strings.HasPrefix(strings.ToUpper(place.Postcode), "BT")
	case "ES": // the Canary Islands, Ceuta and Melilla
		return wildcard.MatchAny([]string{"35*", "38*", "51*", "52*"}, place.Postcode)
	}
	return !slices.Contains(euVATPrefixes, place.Country)
}

func (b *builder) buyerHasVATAbroad(home string) bool {
	return slices.ContainsFunc(b.data.Customer.TaxIDs, func(id receipt.TaxID) bool {
		isVAT := slices.Contains([]string{"eu_vat", "it_piva", "es_nif"}, id.Type)
		return isVAT && id.Country != home && slices.Contains(euVATPrefixes, id.Country)
	})
}
