package rule

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/taxid"
)

// Apply returns what rules find in an order's JSON. Where two find one fact, the first wins.
func Apply(rules []*Rule, order *jsontree.Node) *Facts {
	f := &finder{
		walker: newWalker(order), owners: map[claim]*Rule{},
		facts: &Facts{Options: map[Item][]Option{}, Pickups: map[Item]Pickup{}, Coupons: map[Item]string{}},
	}
	for _, f.rule = range rules {
		f.work = 0
		for _, f.place = range f.places(f.rule) {
			if f.obstacle(f.rule, f.place) == nil && !f.isSpent() {
				f.addFacts()
			}
		}
		if f.isSpent() {
			f.warn("it was stopped, since it goes through the whole order again from each of its places")
		}
	}
	return f.facts
}

// finder gathers the facts of one order.
type finder struct {
	*walker
	facts  *Facts
	owners map[claim]*Rule

	rule  *Rule
	place *Spot
}

// claim is a spot as the main member of a fact of one kind.
type claim struct {
	kind string
	node *jsontree.Node
	item Item // for an option, which two lines may take from one spot
}

func (f *finder) addFacts() {
	r := f.rule
	if r.Field != nil {
		f.addFields(r.Field)
	}
	if r.Option != nil {
		f.addOptions(r.Option)
	}
	if r.Payment != nil {
		f.addPayment(r.Payment)
	}
	if r.PaymentState != "" && f.facts.State.Rule == nil {
		f.facts.State = StateFact{f.source("payment_state", f.place), r.PaymentState}
	}
	if r.PayTo != nil && f.facts.PayTo.Rule == nil {
		f.addPayTo(r.PayTo)
	}
	if r.Pickup != nil {
		f.addPickup(r.Pickup)
	}
	if r.TaxID != nil {
		f.addTaxIDs(r.TaxID)
	}
	if r.Invoice != nil && f.facts.Invoice.Rule == nil {
		f.addInvoice(r.Invoice)
	}
	if r.Coupon != nil {
		f.addCoupon(r.Coupon)
	}
	if r.Buyer != nil {
		f.addToBuyer(&f.facts.Buyer.Reference, r.Buyer.Reference)
		f.addBuyersAddress(r.Buyer)
		f.addToBuyer(&f.facts.Buyer.CompanyID, r.Buyer.CompanyID)
	}
}

func (f *finder) warn(format string, args ...any) {
	f.facts.Warnings = append(f.facts.Warnings, fmt.Sprintf("%s: %s", f.rule, fmt.Sprintf(format, args...)))
}

// source notes that the current rule has found a fact.
func (f *finder) source(kind string, spot *Spot) Source {
	source := Source{f.rule, kind, spot}
	f.facts.Sources = append(f.facts.Sources, source)
	return source
}

// take reports whether a value is a new fact of its kind, and keeps later rules from its spots.
func (f *finder) take(kind string, v value, item Item) bool {
	if owner := f.owners[claim{kind, v.spot().Node, item}]; owner != nil && owner != f.rule {
		return false
	}
	isNew := false
	for _, spot := range v.spots {
		if c := (claim{kind, spot.Node, item}); f.owners[c] == nil {
			f.owners[c] = f.rule
			isNew = true
		}
	}
	return isNew
}

// itemOf returns the item that the rule's place is in, or else a value's.
func (f *finder) itemOf(v value) Item { return cmp.Or(f.place.Item(), v.spot().Item()) }

func (f *finder) addFields(r *FieldRule) {
	for _, v := range slices.Concat(f.joined(r.Value, f.place), f.each(r.Date, f.place)) {
		if f.take("field", v, Item{}) {
			f.facts.Fields = append(f.facts.Fields, Field{
				Source: f.source("field", v.spot()), Label: cmp.Or(r.Label, f.rule.Name),
				Value: v.text, IsDate: !r.Date.isEmpty(), Templates: r.Templates,
			})
		}
	}
}

func (f *finder) addOptions(r *OptionRule) {
	values := f.joined(r.Value, f.place)
	names := f.alignWith(values, f.each(r.Name, f.place))
	for row, v := range values {
		item := f.itemOf(v)
		isPlaced := item.List == Lines || item.List == Fees
		if isPlaced && !f.isSpent() && f.take("option", v, item) {
			option := Option{f.source("option", v.spot()), r.Label, names[row].text, v.text}
			f.facts.Options[item] = append(f.facts.Options[item], option)
		}
	}
}

func (f *finder) addPayment(r *PaymentRule) {
	amounts := f.each(r.Amount, f.place)
	if amounts == nil {
		return
	}
	v := amounts[0]
	amount, err := v.spot().Node.AsDecimal()
	isCharge := v.spot().Item().List == Fees && v.spot().MetaKey() == "" && f.isCharge(v.spot())
	switch {
	case isCharge || !f.take("payment", v, Item{}):
	case err != nil:
		f.warn("its amount: %v; that payment is left out", err)
	case !exact.Or(amount, exact.Zero).IsZero():
		f.facts.Payments = append(f.facts.Payments, Payment{
			Source: f.source("payment", v.spot()), Item: f.itemOf(v),
			Label: r.Label, Code: f.alignWith(amounts, f.each(r.Code, f.place))[0].text, Amount: amount.Abs(), OffTotal: r.OffTotal,
		})
	}
}

// isCharge reports whether a fee's member is that of a fee which the customer pays, and so of no payment.
func (f *finder) isCharge(member *Spot) bool {
	return !strings.HasPrefix(strings.TrimSpace(member.Parent.Node.TextOf("total")), "-")
}

func (f *finder) addPayTo(r *PayToRule) {
	at := func(paths Paths) string { return f.first(paths, f.place) }
	payTo := PayTo{
		Label: r.Label, Holder: at(r.Holder), Bank: at(r.Bank), IBAN: at(r.IBAN), BIC: at(r.BIC),
		Account: at(r.Account), Reference: at(r.Reference), Text: firstText(f.joined(r.Text, f.place)),
	}
	if payTo.ReplacesAccount() || payTo.Reference != "" {
		payTo.Source = f.source("pay_to", f.place)
		f.facts.PayTo = payTo
	}
}

func (f *finder) addPickup(r *PickupRule) {
	names := f.each(r.Name, f.place)
	if names == nil {
		return
	}
	item := f.itemOf(names[0])
	if item.List != Shipping {
		item = Item{}
	}
	if _, isKnown := f.facts.Pickups[item]; isKnown || !f.take("pickup", names[0], Item{}) {
		return
	}
	f.source("pickup", names[0].spot())
	at := func(paths Paths) string { return f.first(paths, f.place) }
	f.facts.Pickups[item] = Pickup{
		Name: names[0].text, Address1: at(r.Address1), Address2: at(r.Address2), Number: at(r.Number),
		Postcode: at(r.Postcode), City: at(r.City), State: at(r.State), Country: at(r.Country),
		Text: firstText(f.joined(r.Text, f.place)),
	}
}

func (f *finder) addTaxIDs(r *TaxIDRule) {
	for _, v := range f.joined(r.Value, f.place) {
		if (!r.VATOnly || taxid.IsVAT(v.text)) && f.take("tax_id", v, Item{}) {
			f.facts.TaxIDs = append(f.facts.TaxIDs, TaxID{f.source("tax_id", v.spot()), r.Label, r.Type, v.text})
		}
	}
}

func (f *finder) addInvoice(r *InvoiceRule) {
	if numbers := f.each(r.Number, f.place); numbers != nil {
		f.facts.Invoice = Invoice{f.source("invoice", numbers[0].spot()), numbers[0].text, f.first(r.Date, f.place)}
	}
}

func (f *finder) addCoupon(r *CouponRule) {
	if item := f.place.Item(); item.List == Coupons && f.facts.Coupons[item] == "" {
		f.source("coupon", f.place)
		f.facts.Coupons[item] = r.Label
	}
}

// addBuyersAddress puts a scheme before the address that the same rule has found.
func (f *finder) addBuyersAddress(r *BuyerRule) {
	address := &f.facts.Buyer.Address
	if *address != "" {
		return
	}
	f.addToBuyer(address, r.Address)
	if *address == "" || strings.Contains(*address, ":") {
		return
	}
	var scheme string
	f.addToBuyer(&scheme, r.Scheme)
	*address = strings.TrimPrefix(scheme+":"+*address, ":")
}

// addToBuyer fills each member by itself, since they seldom come from one plugin.
func (f *finder) addToBuyer(member *string, paths Paths) {
	if values := f.each(paths, f.place); *member == "" && values != nil {
		f.source("buyer", values[0].spot())
		*member = values[0].text
	}
}
