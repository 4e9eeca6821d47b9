// Package taxid knows VAT numbers by their shape. It checks no digits, and asks no register.
package taxid

import (
	"slices"
	"strings"
	"unicode"
)

var euPrefixes = strings.Fields("AT BE BG CY CZ DE DK EE EL ES FI FR GR HR HU IE IT LT LU LV MT NL PL PT RO SE SI SK XI")

// IsEU reports whether a country, or the prefix of a VAT number, is in the EU's VAT area.
func IsEU(country string) bool { return slices.Contains(euPrefixes, country) }

// Compact returns a number in capitals, without its spaces and punctuation.
func Compact(number string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToUpper(r)
		}
		return -1
	}, number)
}

// Country returns the country that a European VAT number starts with, or "".
func Country(number string) string {
	compact := Compact(number)
	prefix := compact[:min(2, len(compact))]
	if prefix != "GB" && !IsEU(prefix) {
		return ""
	}
	return strings.Replace(prefix, "EL", "GR", 1)
}

// IsVAT reports whether text is shaped like a European VAT number: a country's letters, and then mostly digits.
func IsVAT(text string) bool {
	const fewestDigits, longest = 6, 16
	compact := Compact(text)
	hasPrefix := Country(compact) != "" || strings.HasPrefix(compact, "CHE") || strings.HasPrefix(compact, "NO")
	digits := 0
	for _, r := range compact {
		if unicode.IsDigit(r) {
			digits++
		}
	}
	return hasPrefix && digits >= fewestDigits && len(compact) <= longest
}
