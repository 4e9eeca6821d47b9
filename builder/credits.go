package builder

import (
	"cmp"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/builder/internal/pricing"
	"github.com/receiptgen/receiptgen/builder/internal/statement"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/internal/rule"
)

// cards returns the gift cards and balances that paid, as the document names them.
func (b *builder) cards() []pricing.Credit {
	cards := slices.Clone(b.Credits.Cards)
	for i, card := range cards {
		cards[i].Label = b.label(card.Label)
		cards[i].Code = plaintext.Decode(card.Code)
	}
	return cards
}

// asCredit makes a fee the payment that it stands for. It shows the end of each code once.
func (b *builder) asCredit(fee *statement.Charge, credits []pricing.Credit) {
	fee.Role = statement.Credit
	fee.Label = cmp.Or(b.label(credits[0].Label), fee.Label)
	var ends []string
	for _, credit := range credits {
		if end := statement.EndOfCode(plaintext.Decode(credit.Code)); !strings.Contains(fee.Label, end) {
			ends = appendNew(ends, end)
		}
	}
	fee.Code = strings.Join(ends, ", ")
}

// codeHider returns what leaves only the end of each code that rules have found, in any text.
func codeHider(payments []rule.Payment) *strings.Replacer {
	var codes []string
	for _, payment := range payments {
		if len(payment.Code) >= pricing.ShortestCode {
			codes = append(codes, plaintext.Decode(payment.Code))
		}
	}
	slices.SortFunc(codes, func(a, b string) int { return len(b) - len(a) }) // one may start as another does
	var pairs []string
	for _, code := range codes {
		pairs = append(pairs, code, statement.EndOfCode(code))
	}
	if pairs == nil {
		return nil
	}
	return strings.NewReplacer(pairs...)
}

// withoutCodes is for text in which a plugin may have written the whole code of a card that paid.
func (b *builder) withoutCodes(text string) string {
	if b.codes == nil {
		return text
	}
	return b.codes.Replace(text)
}
