package builder

import (
	"cmp"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/receipt"
)

// taxIDKeys are the meta keys under which plugins store a customer's number,
// best first. Without a type, the number's prefix or the country decides.
var taxIDKeys = []struct{ key, idType string }{
	{"_vat_number", ""}, {"_vat_id", ""},
	{"_billing_vat_number", ""}, {"_billing_eu_vat_number", ""}, {"_billing_vat", ""}, {"_billing_vat_id", ""},
	{"_billing_cpf", "br_cpf"}, {"_billing_cnpj", "br_cnpj"}, {"_billing_gstin", "in_gst"},
	{"_billing_cf", "it_cf"}, {"_billing_codice_fiscale", "it_cf"},
	{"_billing_piva", "it_piva"}, {"_billing_partita_iva", "it_piva"},
	{"_billing_nif", "es_nif"}, {"_billing_dni", "es_nif"}, {"_billing_cuit", "ar_cuit"},
	{"_billing_tax_number", "other"},
}

var euVATPrefixes = strings.Fields("AT BE BG CY CZ DE DK EE EL ES FI FR GR HR HU IE IT LT LU LV MT NL PL PT RO SE SI SK XI")

func (b *builder) customerTaxIDs(country string) []receipt.TaxID {
	var ids []receipt.TaxID
	add := func(id order.TaxID, verified bool) {
		found := b.taxID(classify(id, country), "customer_tax_id_label_")
		found.Verified = verified
		if found.Value != "" && !slices.ContainsFunc(ids, func(known receipt.TaxID) bool { return sameNumber(known.Value, found.Value) }) {
			ids = append(ids, found)
		}
	}
	meta := b.Order.Meta
	if list, err := jsontree.Parse(meta.Get("_wcpos_tax_ids")); err == nil {
		for i := range list.Kids {
			var id order.TaxID
			if (jsontree.Decoder{}).Decode(&list.Kids[i], &id) == nil {
				verified, _ := list.Kids[i].Get("verified").AsBool()
				add(id, verified)
			}
		}
	}
	if data, err := jsontree.Parse(meta.Get("_eu_vat_data")); err == nil {
		number, _ := data.Get("vat_number").AsText()
		verified, _ := data.Get("is_valid").AsBool()
		add(order.TaxID{Value: number}, verified)
	}
	for _, source := range taxIDKeys {
		if number := meta.Get(source.key); number != "" {
			add(order.TaxID{Type: source.idType, Value: number}, false)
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

func sameNumber(a, b string) bool {
	bare := strings.NewReplacer(" ", "", ".", "", "-", "", "/", "")
	return strings.EqualFold(bare.Replace(a), bare.Replace(b))
}

func (b *builder) taxID(id order.TaxID, labelPrefix string) receipt.TaxID {
	idType := cmp.Or(id.Type, "other")
	return receipt.TaxID{
		Type: idType, Value: plaintext.Decode(id.Value), Country: id.Country,
		Label: cmp.Or(plaintext.Decode(id.Label), b.data.Labels[labelPrefix+idType], b.data.Labels[labelPrefix+"other"]),
	}
}
