package builder

import (
	"cmp"
	"fmt"
	"reflect"

	"github.com/receiptgen/receiptgen/builder/internal/pricing"
	"github.com/receiptgen/receiptgen/builder/internal/statement"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/internal/schema"
	"github.com/receiptgen/receiptgen/receipt"
)

// fromReceiptData takes finished receipt data, and adds only what it lacks.
// The store of the options can restyle it, but cannot change its dates or its
// side of tax.
func fromReceiptData(input []byte, options Options) (*receipt.Data, error) {
	root, err := jsontree.Read(input)
	if err != nil {
		return nil, err
	}
	root = root.Unwrap()
	decodeEntities(root)
	data := new(receipt.Data)
	if err := schema.Of[receipt.Data]().Decode(root, data); err != nil {
		return nil, err
	}
	if data.Hints.Decimals < 0 || data.Hints.Decimals > pricing.MaxDecimals {
		return nil, jsontree.At("presentation_hints.price_num_decimals", fmt.Errorf("%d is not from 0 to %d", data.Hints.Decimals, pricing.MaxDecimals))
	}
	if err := restyle(data, root.Get("presentation_hints"), options); err != nil {
		return nil, err
	}
	if root.Get("statement").IsEmpty() {
		selling := make([]statement.Selling, len(data.Lines))
		for i := range selling {
			selling[i] = statement.SellingOf(&data.Lines[i])
		}
		data.Statement = statement.Build(data, selling)
		warnOfAdjustment(data)
	} else if isStale(data) {
		data.Warnings = append(data.Warnings, `statement: it no longer agrees with the other figures, and the built-in templates print it; remove it to have it worked out again`)
	}
	return data, nil
}

// decodeEntities undoes the escaping that WCPOS leaves in its text.
func decodeEntities(n *jsontree.Node) {
	if n.Kind == jsontree.String {
		n.Text = plaintext.DecodeEntities(n.Text)
	}
	for i := range n.Kids {
		decodeEntities(&n.Kids[i])
	}
}

// restyle runs the data's own settings, under the options, through the steps
// that an order's take.
func restyle(data *receipt.Data, hints *jsontree.Node, options Options) error {
	given := *data
	h := &given.Hints
	own := order.Store{
		Locale: h.Locale, Currency: given.Order.Currency, Country: given.Store.Address.Country,
		CurrencyPosition: h.CurrencyPosition, DecimalSeparator: h.DecimalSeparator, PriceSuffix: h.PriceSuffix,
		PricesIncludeTax: &h.PricesEnteredWithTax, RoundTaxAtSubtotal: new(h.RoundingMode == "yes"),
		TaxDisplay: given.Tax.Display, TaxTotalDisplay: given.Tax.Breakdown,
	}
	if hints.Get("price_thousand_separator") != nil {
		own.ThousandSeparator = &h.ThousandSeparator
	}
	if !hints.Get("price_num_decimals").IsEmpty() {
		own.Decimals = &h.Decimals
	}
	overrides := *cmp.Or(options.Store, &order.Store{})
	if overrides.Locale == "" {
		own.Labels = given.Labels
	}
	if overrides.TaxDisplay != "" && own.TaxDisplay != "" && overrides.TaxDisplay != own.TaxDisplay {
		data.Warnings = append(data.Warnings, "receipt data keeps its side of tax; pass the order to change it")
		overrides.TaxDisplay = ""
	}
	b := &builder{data: data, Sale: pricing.NewSale(&order.Bundle{Store: own, Order: order.Order{Total: given.Totals.Total.Incl}}, &overrides)}
	if err := b.choosePresentation(); err != nil {
		return err
	}
	data.Hints.CurrencySymbol = cmp.Or(h.CurrencySymbol, data.Hints.CurrencySymbol)
	data.Hints.Timezone = cmp.Or(h.Timezone, data.Hints.Timezone)

	b.addStore()
	keepWhereUnset(&data.Store, &given.Store)
	if overrides.Address1 == "" {
		data.Store.Address = given.Store.Address
	}
	if customer := &data.Customer; customer.BillingAddressLines == nil && customer.ShippingAddressLines == nil {
		customer.BillingAddressLines = b.addressLines(customer.BillingAddress, own.Country)
		customer.ShippingAddressLines = b.addressLines(customer.ShippingAddress, own.Country)
		customer.IsGuest = customer.IsGuest || customer.ID == 0 && customer.Name == data.Labels["guest"]
	}
	return nil
}

func keepWhereUnset(store, given *receipt.Store) {
	target, source := reflect.ValueOf(store).Elem(), reflect.ValueOf(given).Elem()
	for i := range target.NumField() {
		if target.Field(i).IsZero() {
			target.Field(i).Set(source.Field(i))
		}
	}
}

// isStale reports whether a hand edit left the statement behind.
func isStale(data *receipt.Data) bool {
	s := &data.Statement
	if !statement.AddsUp(s) || !s.Total.Equal(data.Totals.Total.Incl) || len(s.Lines) != len(data.Lines) {
		return true
	}
	for i := range s.Lines {
		if s.Lines[i].Name != data.Lines[i].Name || !s.Lines[i].Qty.Equal(data.Lines[i].Qty) {
			return true
		}
	}
	return false
}
