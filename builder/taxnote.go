package builder

import (
	"cmp"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/builder/internal/plugin"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/locale"
	"github.com/receiptgen/receiptgen/internal/taxid"
	"github.com/receiptgen/receiptgen/internal/wildcard"
	"github.com/receiptgen/receiptgen/receipt"
)

// taxCase says why an order bears no tax, by name and in words. WooCommerce keeps no reason, so only
// an export, and a sale to a business in another EU country, can be told from the order.
func (b *builder) taxCase() (name, note string) {
	if !b.Order.TotalTax.IsZero() {
		return "", ""
	}
	home, destination := b.homeCountry(), b.destination()
	isEUShop := taxid.IsEU(home)
	switch {
	case isEUShop && b.Store.ExportNote != "" && isOutsideEU(destination):
		return "export", b.text(b.Store.ExportNote)
	case b.Order.Meta.Get("is_vat_exempt") != "yes":
		return "", ""
	case isEUShop && b.buyerHasVATAbroad(home) && b.Store.IntraEUNote != "":
		return "intra_eu", b.text(b.Store.IntraEUNote)
	case isEUShop && b.buyerHasVATAbroad(home):
		return "reverse_charge", b.data.Labels["reverse_charge"]
	}
	return "exempt", cmp.Or(b.text(b.Store.ExemptionNote), b.data.Labels["tax_exempt"])
}

// noTaxNote is the shop's ground for what bears no rate. Beside amounts that do, it names their row of the tax table.
func (p *presenter) noTaxNote() string {
	note, s := p.text(p.store.NoTaxNote), &p.data.Statement
	if note == "" || (len(s.TaxTable) == 0 && p.data.Totals.Tax.IsZero()) {
		return note
	}
	for _, group := range s.TaxTable {
		switch {
		case len(group.Taxes) > 0 || !group.Net.IsPositive():
		case len(s.TaxTable) == 1:
			return note
		default:
			return group.Label + ": " + note
		}
	}
	return ""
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
	case b.data.Delivery.IsPickup && !b.isCollectedInCustomersCountry():
		return receipt.Address{}
	case customer.ShippingAddress.Country != "":
		return customer.ShippingAddress
	case plugin.IsTillSale(&b.Order):
		return receipt.Address{}
	}
	return customer.BillingAddress
}

// isCollectedInCustomersCountry tells a parcel shop abroad from the shop's own counter.
func (b *builder) isCollectedInCustomersCountry() bool {
	for _, point := range b.Found.Pickups {
		if point.Country != "" && locale.CountryCode(point.Country) == b.data.Customer.ShippingAddress.Country {
			return true
		}
	}
	return false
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
	return !taxid.IsEU(place.Country)
}

func (b *builder) buyerHasVATAbroad(home string) bool {
	return slices.ContainsFunc(b.data.Customer.TaxIDs, func(id receipt.TaxID) bool {
		isVAT := slices.Contains([]string{"eu_vat", "it_piva", "es_nif"}, id.Type)
		country := id.Country
		if taxid.IsVAT(id.Value) {
			isVAT = true
			country = taxid.Country(id.Value)
		}
		return isVAT && country != home && taxid.IsEU(country)
	})
}
