package builder

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/receiptgen/receiptgen/builder/internal/pricing"
	"github.com/receiptgen/receiptgen/builder/internal/statement"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/envelope"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/overlay"
	"github.com/receiptgen/receiptgen/internal/picture"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/internal/schema"
	"github.com/receiptgen/receiptgen/receipt"
)

// receiptDataIn returns the tree of input where that is finished receipt data, else nil.
func receiptDataIn(input []byte) *jsontree.Node {
	if isUTF16 := bytes.IndexByte(input, 0) >= 0; !isUTF16 && !bytes.Contains(input, []byte(`"totals"`)) {
		return nil // an order has no such key, and is not parsed twice
	}
	root, err := jsontree.Read(input)
	if err != nil {
		return nil
	}
	if data := envelope.Unwrap(root); envelope.IsReceiptData(data) {
		return data
	}
	return nil
}

// fromReceiptData takes finished receipt data, and adds only what it lacks.
// The store of the options can restyle it, but cannot change its dates or
// whether its prices include tax.
func fromReceiptData(root *jsontree.Node, options Options) (*receipt.Data, error) {
	data, err := decodeReceiptData(root)
	if err != nil {
		return nil, err
	}
	store, err := storeBehind(data, root.Get("presentation_hints"), options.Store)
	if err != nil {
		return nil, err
	}
	p, err := restyle(data, &store)
	if err != nil {
		return nil, err
	}
	p.completeParties()
	if !root.Has("delivery") {
		p.addDelivery(nil)
	} else if !root.Get("delivery").Has("customer") {
		p.nameRecipient()
	}
	p.completeDates()
	p.completeStatement(root.Get("statement"))
	data.Statement.TaxNote = cmp.Or(data.Statement.TaxNote, p.noTaxNote())
	p.addHowToPay()
	p.addShorthands()
	p.warnOfStatus()
	p.warnOfExcessRefunds()
	return data, nil
}

func decodeReceiptData(root *jsontree.Node) (*receipt.Data, error) {
	decodeEntities(root)
	data := &receipt.Data{Unknown: schema.Of[receipt.Data]().Unknown(root)}
	if err := (jsontree.Decoder{}).Decode(root, data); err != nil {
		return nil, err
	}
	if decimals := data.Hints.Decimals; decimals < 0 || decimals > pricing.MaxDecimals {
		err := fmt.Errorf("%d is not from 0 to %d", decimals, pricing.MaxDecimals)
		return nil, jsontree.At("presentation_hints.price_num_decimals", err)
	}
	dropPictureFiles(data)
	return data, nil
}

// dropPictureFiles keeps receipt data from naming a file in the template's folder, as an order cannot.
func dropPictureFiles(data *receipt.Data) {
	drop := func(field string, source *string) {
		if *source != "" && picture.IsFileName(*source) {
			data.Warnings = append(data.Warnings, picture.NotFromAnOrder(field, *source))
			*source = ""
		}
	}
	drop("store.logo", &data.Store.Logo)
	for i := range data.Lines {
		drop(fmt.Sprintf("lines[%d].image", i), &data.Lines[i].Product.Image)
		data.Lines[i].Product.Picture = ""
	}
	for i := range data.Statement.Lines {
		drop(fmt.Sprintf("statement.lines[%d].image", i), &data.Statement.Lines[i].Product.Image)
		data.Statement.Lines[i].Product.Picture = ""
	}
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

// storeBehind returns the settings that the data was made with, under the caller's.
func storeBehind(data *receipt.Data, hints *jsontree.Node, overrides *order.Store) (order.Store, error) {
	chosen, err := order.Store{}.Override(overrides).Completed()
	if err != nil {
		return chosen, err
	}
	h := data.Hints
	own := order.Store{
		Locale: h.Locale, Currency: data.Order.Currency, Country: data.Store.Address.Country,
		CurrencyPosition: h.CurrencyPosition, DecimalSeparator: h.DecimalSeparator, PriceSuffix: h.PriceSuffix,
		RoundTaxAtSubtotal: new(h.RoundingMode == "yes"), TaxDisplay: data.Tax.Display, TaxTotalDisplay: data.Tax.Breakdown,
		Theme: order.Theme{Accent: data.Theme.Accent}, Vars: data.Vars,
	}
	if hints.Has("price_thousand_separator") {
		own.ThousandSeparator = &h.ThousandSeparator
	}
	if !hints.Get("price_num_decimals").IsEmpty() {
		own.Decimals = &h.Decimals
	}
	if chosen.Locale == "" {
		own.Labels = data.Labels
	}
	if chosen.TaxDisplay != "" && own.TaxDisplay != "" && chosen.TaxDisplay != own.TaxDisplay {
		data.Warnings = append(data.Warnings, "receipt data keeps its prices with or without tax; pass the order to change that")
		chosen.TaxDisplay = ""
	}
	return own.Override(&chosen), nil
}

// restyle gives the data a store's labels, money format and details, where it has them.
func restyle(data *receipt.Data, store *order.Store) (*presenter, error) {
	given := *data
	currency := cmp.Or(given.Order.Currency, store.Currency, "USD")
	p, err := newPresenter(data, store, pricing.Terms{
		Currency: currency, Incl: given.Hints.PricesEnteredWithTax,
		Decimals: pricing.DecimalsFor(store, currency, given.Totals.Total.Incl),
	}, time.UTC)
	if err != nil {
		return nil, err
	}
	data.Hints.CurrencySymbol = cmp.Or(given.Hints.CurrencySymbol, data.Hints.CurrencySymbol)
	data.Hints.Timezone = cmp.Or(given.Hints.Timezone, data.Hints.Timezone)

	described := p.describeStore()
	if store.Address1 == "" {
		described.Address = given.Store.Address
	}
	p.setStore(overlay.Struct(given.Store, described))
	if given.Statement.PaysProvider {
		data.Store.Bank = given.Store.Bank
		store.DaysToPay = nil // the data's due date, if any, stands
	}
	return p, nil
}

// completeParties adds what WCPOS's data lacks about the customer.
func (p *presenter) completeParties() {
	customer, home := &p.data.Customer, p.data.Store.Address.Country
	if customer.BillingAddressLines == nil && customer.ShippingAddressLines == nil {
		customer.BillingAddressLines = p.addressLines(customer.BillingAddress, home)
		customer.ShippingAddressLines = p.addressLines(customer.ShippingAddress, home)
		customer.IsGuest = customer.IsGuest || customer.ID == 0 && customer.Name == p.data.Labels["guest"]
	}
	if customer.TaxID == "" && len(customer.TaxIDs) > 0 {
		customer.TaxID = customer.TaxIDs[0].Value
	}
}

// completeDates gives each date its iso form, as far as the day, and each refund its number and date.
func (p *presenter) completeDates() {
	o := &p.data.Order
	dates := []*receipt.Date{&o.Created, &o.Paid, &o.Completed, &o.Printed}
	for i := range p.data.Refunds {
		refund := &p.data.Refunds[i]
		refund.Number = cmp.Or(refund.Number, creditNoteNumber(o.Number, refund.ID))
		refund.Issued = cmp.Or(refund.Issued, refund.Date)
		refund.IsSummary = refund.Date == receipt.Date{} && len(refund.Lines)+len(refund.Fees)+len(refund.Shipping) == 0
		dates = append(dates, &refund.Date, &refund.Issued)
	}
	for _, date := range dates {
		if date.ISO == "" {
			date.ISO = p.calendar.LatinDigits(date.DateYMD)
		}
	}
}

// completeStatement keeps a statement that was given, even one edited by hand, and works out what it lacks.
func (p *presenter) completeStatement(given *jsontree.Node) {
	facts := statement.FactsOf(p.data, p.store)
	if given.IsEmpty() {
		statement.Build(p.data, facts)
		p.warnOfAdjustment("")
		return
	}
	if isStale(p.data) {
		p.warn("statement: it no longer agrees with the other figures, and the built-in templates print it; " +
			"remove it to have it worked out again")
	}
	if !given.Has("sale_total") || !statement.IsSettled(&p.data.Statement) {
		statement.Complete(p.data, facts)
	}
	statement.ListSaleRows(p.data)
	statement.AddUnpriced(p.data)
}

// isStale reports whether a hand edit left the statement behind.
func isStale(data *receipt.Data) bool {
	s := &data.Statement
	total := exact.Round(data.Totals.Total.Incl, data.Hints.Decimals)
	if !statement.AddsUp(s) || !s.Total.Equal(total) || len(s.Lines) != len(data.Lines) {
		return true
	}
	balance := map[[2]string]int{} // a bundle's parts may stand in another order
	for i := range s.Lines {
		balance[[2]string{plaintext.StripKnownTags(s.Lines[i].Name), s.Lines[i].Qty.String()}]++
		balance[[2]string{plaintext.StripKnownTags(data.Lines[i].Name), data.Lines[i].Qty.String()}]--
	}
	return slices.ContainsFunc(slices.Collect(maps.Values(balance)), func(count int) bool { return count != 0 })
}
