package plugin

import (
	"strings"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// TaxID is a customer's tax number. Without a type, its prefix or the country decides.
type TaxID struct {
	order.TaxID
	Verified bool
}

// CheckedTaxIDs returns the numbers that WCPOS and EU VAT Number keep with the result of checking them.
func CheckedTaxIDs(meta order.MetaList) (ids []TaxID) {
	for _, listed := range tree(meta, "_wcpos_tax_ids").Kids {
		var id TaxID
		if (jsontree.Decoder{}).Decode(&listed, &id.TaxID) == nil {
			id.Verified, _ = listed.Get("verified").AsBool()
			ids = append(ids, id)
		}
	}
	if checked := tree(meta, "_eu_vat_data"); checked.Has("vat_number") {
		isValid, _ := checked.Get("is_valid").AsBool()
		ids = append(ids, TaxID{order.TaxID{Value: checked.TextOf("vat_number")}, isValid})
	}
	return ids
}

// TaxCategory returns the code of EN 16931 that WP Overnight's plugin has noted on one of the order's tax lines, or "".
func TaxCategory(b *order.Bundle, position int) string {
	const longestCode = 2 // it also writes "default" and "none"
	lines := b.Tree().Get("tax_lines")
	if lines == nil || position >= len(lines.Kids) || !lines.Kids[position].Has("meta_data") {
		return ""
	}
	for _, entry := range lines.Kids[position].Get("meta_data").Kids {
		if code := entry.TextOf("value"); entry.TextOf("key") == "_wpo_ips_edi_tax_category" && len(code) <= longestCode {
			return strings.ToUpper(code)
		}
	}
	return ""
}
