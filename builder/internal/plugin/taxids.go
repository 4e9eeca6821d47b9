package plugin

import (
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// TaxID is a customer's tax number. Without a type, its prefix or the country decides.
type TaxID struct {
	order.TaxID
	Verified bool
}

// italian stands for a key that holds either of Italy's two numbers.
const italian = "it_cf or it_piva"

func typeOf(listed, value string) string {
	const lengthOfPersonalCode = 16
	switch {
	case listed != italian:
		return listed
	case len(strings.TrimSpace(value)) == lengthOfPersonalCode:
		return "it_cf"
	}
	return "it_piva"
}

// taxIDKeys are the meta keys that hold just a number, best first.
var taxIDKeys = []struct{ key, idType string }{
	{"_vat_number", ""}, {"_vat_id", ""},
	{"_billing_vat_number", ""}, {"_billing_eu_vat_number", ""}, {"_billing_vat", ""}, {"_billing_vat_id", ""},
	{"_billing_cpf", "br_cpf"}, {"_billing_cnpj", "br_cnpj"}, {"_billing_gstin", "in_gst"},
	{"_billing_cf", "it_cf"}, {"_billing_codice_fiscale", "it_cf"},
	{"_billing_piva", "it_piva"}, {"_billing_partita_iva", "it_piva"},
	{"_billing_nif", "es_nif"}, {"_billing_dni", "es_nif"}, {"_billing_cuit", "ar_cuit"},
	{"_billing_tax_number", "other"}, {"billing_vat", ""}, {"vat_number", ""},
	{"_wc_billing/apg/nif", "es_nif"}, {"billing_cfpiva", italian}, {"_billing_cfpiva", italian},
}

// TaxIDs returns the customer's tax numbers, best first. A number may come twice.
func TaxIDs(meta order.MetaList) (ids []TaxID) {
	for _, listed := range tree(meta, "_wcpos_tax_ids").Kids {
		var id TaxID
		if (jsontree.Decoder{}).Decode(&listed, &id.TaxID) == nil {
			id.Verified, _ = listed.Get("verified").AsBool()
			ids = append(ids, id)
		}
	}
	checked := tree(meta, "_eu_vat_data")
	isValid, _ := checked.Get("is_valid").AsBool()
	ids = append(ids, TaxID{order.TaxID{Value: checked.TextOf("vat_number")}, isValid})
	for _, source := range taxIDKeys {
		if value := meta.Get(source.key); value != "" {
			ids = append(ids, TaxID{TaxID: order.TaxID{Type: typeOf(source.idType, value), Value: value}})
		}
	}
	exemption := tree(meta, "_eu_vat_evidence").Get("exemption")
	ids = append(ids, TaxID{TaxID: order.TaxID{Value: exemption.TextOf("vat_number")}})
	return slices.DeleteFunc(ids, func(id TaxID) bool { return id.Value == "" })
}
