package builder

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/plugin"
	"github.com/receiptgen/receiptgen/builder/internal/pricing"
	"github.com/receiptgen/receiptgen/builder/internal/statement"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/clock"
	"github.com/receiptgen/receiptgen/internal/rule"
	"github.com/receiptgen/receiptgen/internal/suggest"
	"github.com/receiptgen/receiptgen/internal/wildcard"
	"github.com/receiptgen/receiptgen/receipt"
)

// Explanation says in English how an order was read. Its wording may change.
type Explanation struct {
	Payment []string // why the order counts as paid or due
	Applied []string // the rules that found something, and where
	Idle    []string // the store's rules and fields that found nothing
	Gap     string   // how far the figures are from adding up, and what holds that amount
	Offer   string   // lines for a store file that would close the gap
}

// Explain reads one order or bundle as FromJSON does, and says how.
func Explain(input []byte, options Options) (*Explanation, error) {
	sale, err := pricing.ParseSale(input, options.Store)
	if err != nil {
		return nil, err
	}
	b, err := newBuilder(sale)
	if err != nil {
		return nil, err
	}
	if err := b.addSections(clock.Or(options.Now)); err != nil {
		return nil, err
	}
	e := &Explanation{Payment: b.explainPayment(), Applied: appliedRules(b.Found.Sources), Idle: slices.Concat(b.idleRules(), b.idleKeys())}
	e.Gap, e.Offer = b.explainGap()
	return e, nil
}

func (b *builder) explainPayment() []string {
	s, money := &b.data.Statement, b.data.Hints.FormatMoney
	state, reason := statement.StateOf(b.data, b.facts())
	verdict := map[rule.State]string{rule.Paid: "paid", rule.Due: "not paid", rule.Reserved: "not paid yet, with a payment in progress"}[state]
	lines := []string{
		fmt.Sprintf("The order counts as %s: %s.", verdict, reason),
		fmt.Sprintf("Its status is %q, and its payment_method %q. The total is %s.", b.Order.Status, b.Order.PaymentMethod, money(s.SaleTotal)),
	}
	for _, payment := range s.Payments {
		lines = append(lines, strings.TrimSuffix(fmt.Sprintf("Paid %s: %s", money(payment.Amount), payment.Label), ": "))
	}
	return append(lines, explainWhatIsDue(s, money)...)
}

func explainWhatIsDue(s *receipt.Statement, money func(decimal.Decimal) string) []string {
	switch {
	case s.IsCancelled:
		return []string{"It is cancelled, so nothing is due."}
	case !s.Due.IsPositive():
		return nil
	case s.Reserved.IsPositive():
		return []string{fmt.Sprintf("The provider will take %s, so the customer is not asked for it.", money(s.Reserved))}
	case s.IsDraft:
		return []string{"A draft asks for nothing."}
	case s.ToPay.LessThan(s.Due):
		return []string{fmt.Sprintf("Of the %s that is due, %s is left to pay after refunds.", money(s.Due), money(s.ToPay))}
	}
	return []string{fmt.Sprintf("Due: %s", money(s.ToPay))}
}

// appliedRules has a line for each rule and kind of fact, with the places of the first few.
func appliedRules(sources []rule.Source) (lines []string) {
	const mostPlaces = 3
	var order []string
	places := map[string][]string{}
	for _, source := range sources {
		what := fmt.Sprintf("%s found %s", source.Rule, source.Kind)
		if places[what] == nil {
			order = append(order, what)
		}
		if len(places[what]) < mostPlaces {
			places[what] = appendNew(places[what], cmp.Or(source.Spot.Path(), "the order"))
		}
	}
	for _, what := range order {
		lines = append(lines, what+" at "+strings.Join(places[what], ", "))
	}
	return lines
}

func (b *builder) idleRules() (lines []string) {
	own, _ := rule.All(b.Store.Plugins)
	for _, r := range own {
		misses := r.Misses(b.Tree())
		hasFound := slices.ContainsFunc(b.Found.Sources, func(source rule.Source) bool { return source.Rule == r })
		if misses == nil && !hasFound {
			misses = []string{"what it finds is no such fact, or an earlier rule has it"}
		}
		for _, miss := range misses {
			lines = append(lines, fmt.Sprintf("%s: %s", r, miss))
		}
	}
	return lines
}

// idleKeys names what the store's short ways to write a rule do not find.
func (b *builder) idleKeys() (lines []string) {
	seek := func(place, key string, meta order.MetaList) {
		if key == "" || meta.Text(key) != "" {
			return
		}
		var known []string
		for _, entry := range meta {
			known = append(known, entry.Key)
		}
		known = slices.DeleteFunc(known, func(other string) bool { return other == key })
		lines = append(lines, fmt.Sprintf("%s: the meta %q finds nothing%s", place, key, suggest.Hint(key, known)))
	}
	for _, field := range b.Store.Fields {
		seek("fields."+field.Name, field.Meta, b.Order.Meta)
	}
	for _, field := range b.Store.LineFields {
		seek("line_fields."+field.Name, field.Meta, b.lineMetaWith(field.Meta))
	}
	for i, keys := range []order.AddressKeys{b.Store.AddressFields.Billing, b.Store.AddressFields.Shipping} {
		for _, key := range []string{keys.Number, keys.Suffix, keys.Neighborhood} {
			seek("address_fields."+[]string{"billing", "shipping"}[i], key, b.Order.Meta)
		}
	}
	if b.Store.PayLater != nil && !wildcard.MatchAny(b.Store.PayLater, b.Order.PaymentMethod) {
		lines = append(lines, fmt.Sprintf("pay_later: it does not list %q", b.Order.PaymentMethod))
	}
	isNamed := func(fee order.Charge) bool { return plugin.IsNamedAsPayment(b.text(fee.Name), fee.Total, &b.Store) }
	if b.Store.PaymentFees != nil && !slices.ContainsFunc(b.Order.FeeLines, isNamed) {
		lines = append(lines, "payment_fees: no negative fee has one of its names")
	}
	return lines
}

// lineMetaWith returns the meta of a line or a product that has a value for a key, or else that of them all.
func (b *builder) lineMetaWith(key string) (all order.MetaList) {
	var lists []order.MetaList
	for i := range b.Order.Lines {
		lists = append(lists, b.Order.Lines[i].Meta)
	}
	for i := range b.Products {
		lists = append(lists, b.Products[i].Meta)
	}
	if i := slices.IndexFunc(lists, func(meta order.MetaList) bool { return meta.Text(key) != "" }); i >= 0 {
		return lists[i]
	}
	return slices.Concat(lists...)
}

// explainGap offers a rule only for a total that is too low, since only a payment can explain that.
func (b *builder) explainGap() (gap, offer string) {
	amount, side := adjustment(&b.data.Statement), "less"
	if amount.IsZero() {
		return "", ""
	}
	if amount.IsPositive() {
		side = "more"
	}
	gap = fmt.Sprintf("The total is %s %s than the lines, fees, shipping and tax come to.", b.data.Hints.FormatMoney(amount.Abs()), side)
	leads := b.leads()
	if leads == nil {
		return gap + " Nothing that a plugin has stored in the order has that amount.", ""
	}
	var paths []string
	for _, l := range leads {
		paths = append(paths, l.path())
	}
	gap += " That amount is at " + strings.Join(paths, ", and at ") + "."
	if amount.IsNegative() {
		offer = leads[0].asRule()
	}
	return gap, offer
}
