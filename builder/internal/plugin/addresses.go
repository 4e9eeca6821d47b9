package plugin

import "github.com/receiptgen/receiptgen/builder/order"

// AddressParts are what plugins keep beside an address.
type AddressParts struct{ Number, Suffix, Neighborhood string }

// AddressPartsOf reads them for a side, "billing" or "shipping". The keys that a shop names come first.
func AddressPartsOf(meta order.MetaList, side string, own order.AddressKeys) AddressParts {
	prefix := "_" + side + "_"
	return AddressParts{
		Number:       firstOf(meta, own.Number, prefix+"number", prefix+"house_number"),
		Suffix:       firstOf(meta, own.Suffix, prefix+"house_number_suffix"),
		Neighborhood: firstOf(meta, own.Neighborhood, prefix+"neighborhood"),
	}
}
