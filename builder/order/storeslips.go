package order

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/receiptgen/receiptgen/internal/banking"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/locale"
)

// doubts returns what looks like a slip in a store that can be read all the same.
func (s *Store) doubts() (doubts []string) {
	doubt := func(format string, args ...any) { doubts = append(doubts, fmt.Sprintf(format, args...)) }
	country, _, _ := strings.Cut(strings.TrimSpace(s.Country), ":")
	switch code := locale.CountryCode(country); {
	case strings.EqualFold(code, country):
	case code == "":
		doubt("store_country: %.40q is no country code; write its two letters, such as DE", country)
	default:
		doubt("store_country: %.40q is read as %s; write those two letters", country, code)
	}
	if s.Bank.BIC != "" && !banking.IsBIC(s.Bank.BIC) {
		doubt("bank.bic: %.40q is not 8 or 11 letters and digits, so the payment code goes without it", s.Bank.BIC)
	}
	if s.DecimalSeparator != "" && s.ThousandSeparator != nil && *s.ThousandSeparator == s.DecimalSeparator {
		doubt("price_thousand_sep: %q is the decimal separator too; change one of them", s.DecimalSeparator)
	}
	for _, list := range []struct {
		key   string
		items []string
	}{{"hide_meta", s.HideMeta}, {"pay_later", s.PayLater}, {"payment_fees", s.PaymentFees}} {
		if len(list.items) == 1 && strings.Contains(list.items[0], ", ") {
			doubt("%s: %.60q is read as one entry; for several, write [%.60[2]s]", list.key, list.items[0])
		}
	}
	return doubts
}

// keyHomes says where a key belongs that people write at the top of a store file.
var keyHomes = map[string]string{
	"font": "theme: {font: FILE.ttf}", "accent": `theme: {accent: "#1a2b3c"}`,
	"color": `theme: {accent: "#1a2b3c"}`, "colour": `theme: {accent: "#1a2b3c"}`,
	"iban": "bank: {iban: …}", "bic": "bank: {bic: …}", "vat": "tax_ids: [{value: …}]", "vat_number": "tax_ids: [{value: …}]",
	"address": "store_address", "city": "store_city", "postcode": "store_postcode", "zip": "store_postcode",
	"state": "store_state", "country": "store_country", "language": "locale", "website": "url",
}

// withCure adds what to do to the errors that people often meet.
func withCure(err error, root *jsontree.Node) error {
	if root.Kind == jsontree.String { // the whole file reads as one text
		return fmt.Errorf("%w: %s", err, cmp.Or(jsontree.AdviceFor(root.Text), "each line is a key, a colon and a value"))
	}
	field, ok := errors.AsType[*FieldError](err)
	switch {
	case !ok:
		return err
	case keyHomes[field.Path] != "":
		return jsontree.At(field.Path, errors.New("unknown key; write "+keyHomes[field.Path]))
	case strings.Contains(field.Path, "\u00a0"):
		return fmt.Errorf("%q has a no-break space in it, as text from a web page does; type plain spaces", field.Path)
	case strings.HasSuffix(err.Error(), "is not text"):
		return fmt.Errorf("%w; put the value in quotes", err)
	}
	return err
}
