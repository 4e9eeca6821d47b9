package builder

import (
	"cmp"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/builder/internal/plugin"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/receipt"
)

var euVATPrefixes = strings.Fields("AT BE BG CY CZ DE DK EE EL ES FI FR GR HR HU IE IT LT LU LV MT NL PL PT RO SE SI SK XI")

func (b *builder) customerTaxIDs(country string) (ids []receipt.TaxID) {
	for _, stored := range plugin.TaxIDs(b.Order.Meta) {
		found := b.taxID(classify(stored.TaxID, country), "customer_tax_id_label_")
		found.Verified = stored.Verified
		isKnown := slices.ContainsFunc(ids, func(known receipt.TaxID) bool { return sameNumber(known.Value, found.Value) })
		if found.Value != "" && !isKnown {
			ids = append(ids, found)
		}
	}
	return ids
}

// classify fills in the type and the country that a number came without.
func classify(id order.TaxID, billingCountry string) order.TaxID {
	number := strings.ToUpper(strings.TrimSpace(id.Value))
	if prefix := number[:min(2, len(number))]; id.Type == "" && (prefix == "GB" || slices.Contains(euVATPrefixes, prefix)) {
		id.Country = cmp.Or(id.Country, strings.Replace(prefix, "EL", "GR", 1))
	}
	id.Country = cmp.Or(id.Country, billingCountry)
	switch {
	case id.Type != "":
	case slices.Contains(euVATPrefixes, id.Country):
		id.Type = "eu_vat"
	case id.Country == "GB" || id.Country == "SA":
		id.Type = strings.ToLower(id.Country) + "_vat"
	}
	return id
}

// sameNumber allows for punctuation, and for a country's prefix on only one of the two.
func sameNumber(a, b string) bool {
	bare := func(number string) string {
		number = strings.ToUpper(strings.NewReplacer(" ", "", ".", "", "-", "", "/", "").Replace(number))
		if len(number) > 2 && slices.Contains(euVATPrefixes, number[:2]) {
			return number[2:]
		}
		return number
	}
	return bare(a) == bare(b)
}

func (p *presenter) taxID(id order.TaxID, labelPrefix string) receipt.TaxID {
	idType := cmp.Or(id.Type, "other")
	return receipt.TaxID{
		Type: idType, Value: plaintext.Decode(id.Value), Country: id.Country,
		Label: cmp.Or(plaintext.Decode(id.Label), p.data.Labels[labelPrefix+idType], p.data.Labels[labelPrefix+"other"]),
	}
}
