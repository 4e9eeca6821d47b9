package statement

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/receiptgen/receiptgen/internal/cache"
	"github.com/receiptgen/receiptgen/internal/wildcard"
	"github.com/receiptgen/receiptgen/receipt"
)

// pricePattern finds a price in a text such as "Gift wrap (+$3.00)" or "Gravur +5,00 €". A number
// is a price where a currency stands beside it, or where it has a sign and cents inside brackets.
func pricePattern(hints *receipt.Hints, currency string) *regexp.Regexp {
	key := [2]string{hints.CurrencySymbol, currency}
	pattern, _ := pricePatterns.Get(key, func() (*regexp.Regexp, error) {
		const gap, number = `[\s\x{a0}\x{202f}]*`, `\d+(?:[.,'’\x{a0}\x{202f}]\d+| \d{3}\b)*(?:[.,]-)?`
		before, after := `[A-Z]{0,2}\p{Sc}`, `\p{Sc}`
		for _, name := range key {
			if name == "" {
				continue
			}
			before += "|" + atWordEdge(name[0]) + regexp.QuoteMeta(name) + `\.?`
			after += "|" + regexp.QuoteMeta(name) + atWordEdge(name[len(name)-1])
		}
		price := `(?:[+−-]` + gap + `)?(?:(?:` + before + `)` + gap + `[+−-]?` + number + `|` + number + gap + `(?:` + after + `))`
		surcharge := `[+−-]` + gap + `\d+[.,]\d\d`
		inBrackets := `[(\[]` + gap + `(?:` + price + `|` + surcharge + `)` + gap + `[)\]]`
		return regexp.MustCompile(gap + `(?:` + inBrackets + `|` + price + `)`), nil
	})
	return pattern
}

var pricePatterns = cache.New[[2]string, *regexp.Regexp](8)

// atWordEdge keeps a symbol made of letters, such as the rand's R, from being found inside a word.
func atWordEdge(character byte) string {
	if character < utf8.RuneSelf && unicode.IsLetter(rune(character)) {
		return `\b`
	}
	return ""
}

func (s *draft) withoutPrices(text string) string {
	if !strings.ContainsAny(text, "0123456789") {
		return text
	}
	rest := pricePattern(&s.data.Hints, s.data.Order.Currency).ReplaceAllString(text, "")
	if rest == text {
		return text
	}
	return strings.Trim(rest, " :,-–")
}

// priceKeys name an option whose value is a price even without a currency.
var priceKeys = []string{"*price*", "*amount*", "*cost*"}

// unpriced leaves the prices out of options, and the options that were nothing else.
func (s *draft) unpriced(options []receipt.Pair) (kept []receipt.Pair) {
	for _, option := range options {
		if isNumber := strings.Trim(option.Value, "0123456789., ") == ""; isNumber && wildcard.MatchAny(priceKeys, option.Key) {
			continue
		}
		bare := receipt.Pair{Key: s.withoutPrices(option.Key), Value: s.withoutPrices(option.Value)}
		if bare.Value == "" && !wildcard.MatchAny(priceKeys, bare.Key) { // "Gift wrap: +$3.00" is still to be done
			bare = receipt.Pair{Value: bare.Key}
		}
		if bare.Value != "" {
			kept = append(kept, bare)
		}
	}
	return kept
}

// AddUnpriced fills in what a statement lacks that was made before packing slips lost their prices.
func AddUnpriced(data *receipt.Data) {
	s := &draft{Statement: &data.Statement, data: data}
	for i := range s.Lines {
		if line := &s.Lines[i]; line.UnpricedOptions == nil {
			line.UnpricedOptions = s.unpriced(withoutCardCodes(line.Options))
		}
	}
	for i := range s.SaleRows {
		s.SaleRows[i].UnpricedNote = s.withoutPrices(s.SaleRows[i].Note)
	}
}
