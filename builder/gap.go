package builder

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/rule"
	"github.com/receiptgen/receiptgen/internal/wildcard"
	"github.com/receiptgen/receiptgen/receipt"
)

// lead is what a plugin has stored that comes to the gap in an order's figures: one value, or several of a kind.
type lead struct {
	from         string
	amount, code string // paths from there
	sum          decimal.Decimal
}

// path returns where the amounts are. It has no card's code in it.
func (l *lead) path() string { return strings.TrimSuffix(l.from+"."+l.amount, "..") }

// asRule returns the lines for a store file that make it a payment.
func (l *lead) asRule() string {
	code := ""
	if l.code != "" {
		code = ", code: " + rule.InYAML(l.code)
	}
	return fmt.Sprintf("plugins:\n  - name: Vouchers\n    from: %s\n    payment: {label: Voucher, amount: %s%s, off_total: yes}",
		rule.InYAML(l.from), rule.InYAML(l.amount), code)
}

// adjustment returns how far the total is above what the order's other figures give, beyond rounding.
func adjustment(s *receipt.Statement) decimal.Decimal {
	for _, row := range s.Rows {
		if row.Kind == receipt.RowAdjustment {
			return row.Amount
		}
	}
	return exact.Zero
}

// gapHint ends the warning about an adjustment.
func (b *builder) gapHint() string {
	leads := b.leads()
	if leads == nil {
		return ""
	}
	return fmt.Sprintf("; %s holds that amount: see receiptgen explain", leads[0].path())
}

// leads returns what comes to the statement's adjustment, the likeliest first.
func (b *builder) leads() (leads []*lead) {
	gap := adjustment(&b.data.Statement).Abs()
	if gap.IsZero() {
		return nil
	}
	isTaken := map[string]bool{}
	for _, payment := range b.Found.Payments {
		isTaken[payment.Spot.Path()] = true
	}
	byPath := map[string]*lead{}
	for spot := range rule.Values(b.Tree()) {
		if !mayBeAmount(spot) || isTaken[spot.Path()] {
			continue
		}
		amount, err := spot.Node.AsDecimal()
		if err != nil {
			continue
		}
		l := leadAt(spot)
		if byPath[l.path()] == nil {
			byPath[l.path()] = l
			leads = append(leads, l)
		}
		l = byPath[l.path()]
		l.sum = l.sum.Add(amount.Abs())
	}
	leads = slices.DeleteFunc(leads, func(l *lead) bool { return !b.Round(l.sum).Equal(gap) })
	slices.SortStableFunc(leads, func(x, y *lead) int { return y.likelihood() - x.likelihood() })
	if len(leads) == 0 {
		return nil
	}
	return leads
}

// mayBeAmount is true of what a plugin has added to an order, unless its name says that it is no money.
func mayBeAmount(spot *rule.Spot) bool {
	if wildcard.MatchAny([]string{"id", "*_id", "*quantity*", "*qty*", "*_count", "_reduced_stock", "_pos_user"}, spot.Name) {
		return false
	}
	if key := spot.MetaKey(); key != "" {
		return !wildcard.MatchAny([]string{"_woocommerce_pos_data", "coupon_info", "coupon_data", "_wc_order_attribution_*"}, key)
	}
	for spot.Parent.Parent != nil {
		spot = spot.Parent
	}
	return !jsontree.Knows[order.Order](spot.Name)
}

// leadAt knows amounts by their codes, records with an amount and perhaps a code, lists of amounts, and a lone amount.
func leadAt(spot *rule.Spot) *lead {
	parent := spot.Parent
	switch {
	case parent.Parent == nil || spot.IsMeta(spot.Name):
		return &lead{from: spot.Path(), amount: "."}
	case parent.Node.Kind == jsontree.Array:
		return &lead{from: parent.Path() + ".*", amount: "."}
	case looksLikeCode(spot.Name):
		return &lead{from: parent.Path() + ".*", amount: ".", code: "$key"}
	}
	l := &lead{from: parent.Path(), amount: rule.Step(spot.Name)}
	if parent.Parent.Node.Kind == jsontree.Object && parent.Parent.Parent != nil && !parent.IsMeta(parent.Name) && looksLikeCode(parent.Name) {
		l.from = parent.Parent.Path() + ".*"
		l.code = "$key"
	}
	for member := range parent.Members() {
		if wildcard.MatchAny([]string{"*code", "*number"}, member.Name) {
			l.code = rule.Step(member.Name)
		}
	}
	return l
}

func looksLikeCode(name string) bool {
	return strings.ContainsFunc(name, unicode.IsDigit) || !strings.ContainsFunc(name, unicode.IsLower)
}

func (l *lead) likelihood() (points int) {
	if wildcard.MatchAny([]string{"*gift*", "*voucher*", "*credit*", "*wallet*", "*fund*", "*redeem*", "*used*", "*applied*", "*paid*"}, l.path()) {
		points += 2
	}
	if l.code != "" {
		points++
	}
	if wildcard.MatchAny([]string{"*balance*", "*remaining*", "*fee*", "*cost*"}, l.path()) {
		points -= 2
	}
	return points
}
