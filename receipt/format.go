package receipt

import (
	"strings"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/internal/exact"
)

// FormatMoney writes an amount as the shop does, such as -$1,234.50 or
// 1.234,50 €. Halves round away from zero, and a zero has no sign.
func (h *Hints) FormatMoney(amount decimal.Decimal) string {
	return h.FormatPrice(exact.Round(amount, h.Decimals))
}

// FormatPrice is FormatMoney without rounding, for a unit price such as $0.004.
func (h *Hints) FormatPrice(price decimal.Decimal) string {
	digits, negative := strings.CutPrefix(price.String(), "-")
	out := make([]byte, 0, 32)
	if negative {
		out = append(out, '-')
	}
	switch h.CurrencyPosition {
	case "right":
		out = append(h.appendDigits(out, digits, h.Decimals), h.CurrencySymbol...)
	case "right_space":
		out = append(append(h.appendDigits(out, digits, h.Decimals), ' '), h.CurrencySymbol...)
	case "left_space":
		out = h.appendDigits(append(append(out, h.CurrencySymbol...), ' '), digits, h.Decimals)
	default:
		out = h.appendDigits(append(out, h.CurrencySymbol...), digits, h.Decimals)
	}
	return string(out)
}

// FormatNumber writes a quantity or a rate with the shop's separators, and as
// many decimals as it has.
func (h *Hints) FormatNumber(number decimal.Decimal) string {
	digits, negative := strings.CutPrefix(number.String(), "-")
	out := make([]byte, 0, 32)
	if negative {
		out = append(out, '-')
	}
	return string(h.appendDigits(out, digits, 0))
}

func (h *Hints) appendDigits(out []byte, digits string, minDecimals int) []byte {
	whole, fraction, _ := strings.Cut(digits, ".")
	for i := range len(whole) {
		if i > 0 && (len(whole)-i)%3 == 0 {
			out = append(out, h.ThousandSeparator...)
		}
		out = append(out, whole[i])
	}
	if fraction != "" || minDecimals > 0 {
		out = append(append(out, h.DecimalSeparator...), fraction...)
	}
	for range minDecimals - len(fraction) {
		out = append(out, '0')
	}
	return out
}
