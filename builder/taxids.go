package builder

import (
	"cmp"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/builder/internal/plugin"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/internal/rule"
	"github.com/receiptgen/receiptgen/internal/taxid"
	"github.com/receiptgen/receiptgen/receipt"
)

// customerTaxIDs returns each number once: first those of the shop's own rules, then those that were checked.
func (b *builder) customerTaxIDs(country string) (ids []receipt.TaxID) {
	var own, builtIn []plugin.TaxID
	for _, found := range b.Found.TaxIDs {
		id := plugin.TaxID{TaxID: order.TaxID{Type: typeOf(found), Label: b.label(found.Label), Value: found.Value}}
		if found.Rule.IsBuiltIn {
			builtIn = append(builtIn, id)
		} else {
			own = append(own, id)
		}
	}
	positions := map[string]int{}
	for _, stored := range slices.Concat(own, plugin.CheckedTaxIDs(b.Order.Meta), builtIn) {
		id := b.taxID(classify(stored.TaxID, country), "customer_tax_id_label_")
		keys := identitiesOf(stored.TaxID)
		known := slices.IndexFunc(keys, func(key string) bool { return positions[key] > 0 })
		if known >= 0 {
			earlier := &ids[positions[keys[known]]-1]
			earlier.Verified = earlier.Verified || stored.Verified
		} else if id.Value != "" {
			id.Verified = stored.Verified
			ids = append(ids, id)
			for _, key := range keys {
				positions[key] = len(ids)
			}
		}
	}
	return ids
}

// typeOf returns the type of a number that a rule has found, or "" for one that its prefix or its country decides.
func typeOf(found rule.TaxID) string {
	const lengthOfPersonalCode = 16
	idType := strings.ToLower(found.Type)
	switch {
	case idType == "vat":
		return ""
	case idType == "it_cf_or_piva" && len(found.Value) == lengthOfPersonalCode:
		return "it_cf"
	case idType == "it_cf_or_piva":
		return "it_piva"
	case idType == "" && found.Label != "" && !taxid.IsVAT(found.Value):
		return "other"
	}
	return idType
}

// classify fills in the type and the country that a number came without.
func classify(id order.TaxID, billingCountry string) order.TaxID {
	if id.Type == "" {
		id.Country = cmp.Or(id.Country, taxid.Country(id.Value))
	}
	id.Country = cmp.Or(id.Country, billingCountry)
	switch {
	case id.Type != "":
	case taxid.IsEU(id.Country):
		id.Type = "eu_vat"
	case id.Country == "GB" || id.Country == "SA":
		id.Type = strings.ToLower(id.Country) + "_vat"
	}
	return id
}

// identitiesOf returns what a number has in common with the same one from elsewhere. A VAT number is the same with
// its country's prefix and without, while a company's number, which may have the same digits, is another number.
func identitiesOf(id order.TaxID) []string {
	compact := taxid.Compact(id.Value)
	if id.Type == "other" && id.Label != "" {
		return []string{compact}
	}
	if taxid.IsEU(taxid.Country(compact)) {
		return []string{compact, "VAT " + compact[2:]}
	}
	return []string{compact, "VAT " + compact}
}

func (p *presenter) taxID(id order.TaxID, labelPrefix string) receipt.TaxID {
	idType := cmp.Or(id.Type, "other")
	return receipt.TaxID{
		Type: idType, Value: plaintext.Decode(id.Value), Country: id.Country,
		Label: cmp.Or(plaintext.Decode(id.Label), p.data.Labels[labelPrefix+idType], p.data.Labels[labelPrefix+"other"]),
	}
}
