package statement

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/builder/internal/plugin"
	"github.com/receiptgen/receiptgen/internal/exact"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/receipt"
)

func (s *draft) addRow(kind receipt.RowKind, label string, amount decimal.Decimal) *receipt.Row {
	s.Rows = append(s.Rows, receipt.Row{Kind: kind, Label: label, Amount: s.round(amount)})
	return &s.Rows[len(s.Rows)-1]
}

// addDiscounts adds a row for each coupon, and one for what the lines lost
// beyond those. It returns the index of that row, or -1.
func (s *draft) addDiscounts(lineDiscounts decimal.Decimal) int {
	rest, afterTax := lineDiscounts, decimal.Zero
	for _, discount := range s.data.Discounts {
		s.addRow(receipt.RowDiscount, discount.Label, discount.Total.Shown.Neg()).Code = printedCode(&discount)
		rest = rest.Sub(discount.Total.Shown)
		if discount.Type == plugin.StoreCredit || discount.Code == "" {
			afterTax = afterTax.Add(discount.Total.Shown)
		}
	}
	slack := decimal.Zero
	if len(s.data.Discounts) > 0 {
		slack = s.slack(s.roundings())
	}
	if rest.LessThan(slack.Neg()) { // the credit came off the total, and not off the lines
		rest = rest.Add(afterTax)
	}
	if s.round(rest).LessThanOrEqual(slack) {
		return -1
	}
	s.addRow(receipt.RowDiscount, s.data.Labels["discount"], rest.Neg())
	return len(s.Rows) - 1
}

func (s *draft) addCharges() {
	for _, fee := range s.facts.Fees {
		amount := fee.Total.Shown
		if fee.RoleIn(s.facts.Store) != Sold { // what was handed over, whatever tax WooCommerce put on it
			amount = fee.Total.Excl
		}
		s.addRow(receipt.RowFee, fee.Label, amount).Code = fee.Code
	}
	for _, shipping := range s.facts.Shipping {
		s.addRow(receipt.RowShipping, plaintext.StripKnownTags(shipping.Label), shipping.Total.Shown)
	}
}

func (s *draft) addTaxes() {
	taxes := s.taxes()
	if s.data.Tax.DisplayIncl {
		s.IncludedTaxes = taxes
		return
	}
	for _, tax := range taxes {
		s.addRow(receipt.RowTax, tax.Label, tax.Amount).Rate = tax.Rate
	}
}

// taxes returns the order's tax by rate, or as one figure where the shop shows
// it so or the rates do not account for it.
func (s *draft) taxes() []receipt.IncludedTax {
	var taxes []receipt.IncludedTax
	for _, summary := range s.data.TaxSummary {
		taxes = append(taxes, receipt.IncludedTax{Label: summary.Label, Rate: summary.Rate, Amount: s.round(summary.Amount)})
	}
	total := s.round(s.data.Totals.Tax)
	byRate := exact.Sum(taxes, func(t *receipt.IncludedTax) decimal.Decimal { return t.Amount })
	isShownAsOne := len(taxes) > 1 && s.data.Tax.BreakdownSingle
	if len(taxes) == 0 || isShownAsOne || !exact.Within(byRate, total, s.slack(s.roundings())) {
		taxes = []receipt.IncludedTax{{Label: s.data.Labels["tax"], Amount: total}}
	}
	return slices.DeleteFunc(taxes, func(t receipt.IncludedTax) bool { return t.Amount.IsZero() })
}

func (s *draft) addGiftCards() {
	for _, card := range s.facts.Cards {
		if card.IsOffTotal {
			s.addRow(receipt.RowGiftCard, card.Label, card.Amount.Neg()).Code = EndOfCode(card.Code)
		}
	}
}

func printedCode(discount *receipt.Discount) string {
	switch {
	case discount.IsQuick || discount.HidesCode:
		return ""
	case plugin.IsCredit(discount.Type):
		return EndOfCode(discount.Code)
	}
	return discount.Code
}

// EndOfCode hides at least half of a code: what is left on a card is money.
func EndOfCode(code string) string {
	const hidden, mostShown = "...", 4
	if code == "" || strings.HasPrefix(code, hidden) {
		return code
	}
	runes := []rune(code)
	return hidden + string(runes[len(runes)-min(mostShown, len(runes)/2):])
}
