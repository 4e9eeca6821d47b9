package locale

import (
	"cmp"
	_ "embed"
	"encoding/json"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

//go:embed data/addresses.tsv
var addressesTable string

// Address is what a postal layout is made of.
type Address struct {
	FirstName, LastName, Company   string
	Address1, Address2             string
	City, State, Postcode, Country string
}

// AddressLines lays an address out as its country does. The country itself is
// left out where it is home, the shop's own.
func (l *Locale) AddressLines(a Address, home string) []string {
	if a == (Address{State: a.State, Country: a.Country}) {
		return nil // WooCommerce fills these two in for guests
	}
	layout, ok := cell(addressesTable, cmp.Or(a.Country, home))
	if !ok {
		layout, _ = cell(addressesTable, "default")
	}
	if !strings.Contains(layout, "{state_code}") {
		a.State = StateName(cmp.Or(a.Country, home), a.State)
	}
	if a.Country == home {
		a.Country = ""
	}
	var lines []string
	for pattern := range strings.SplitSeq(layout, "|") {
		if line := l.addressLine(pattern, &a); line != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

// addressLine fills "{city}, {state} {postcode}", dropping the separator before an empty part.
func (l *Locale) addressLine(pattern string, a *Address) string {
	var line string
	for piece := range strings.SplitSeq(pattern, "}") {
		separator, name, _ := strings.Cut(piece, "{")
		name, upper := strings.CutSuffix(name, "_upper")
		part := l.addressPart(name, a)
		if upper {
			part = strings.ToUpper(part)
		}
		if line != "" && part != "" {
			line += separator
		}
		line += part
	}
	return line
}

func (l *Locale) addressPart(name string, a *Address) string {
	switch name {
	case "name":
		return FullName(a.FirstName, a.LastName)
	case "first_name":
		return a.FirstName
	case "last_name":
		return a.LastName
	case "company":
		return a.Company
	case "address_1":
		return a.Address1
	case "address_2":
		return a.Address2
	case "city":
		return a.City
	case "state", "state_code":
		return a.State
	case "postcode":
		return a.Postcode
	case "country":
		if a.Country != "" {
			return l.countryName(a.Country)
		}
	}
	return ""
}

// countryName decodes only the one name, since a run seldom needs a second. An unknown code stands for itself.
func (l *Locale) countryName(code string) string {
	_, rest, _ := strings.Cut(l.countries, strconv.Quote(code)+":")
	name := code
	_ = json.NewDecoder(strings.NewReader(rest)).Decode(&name) // without such a code, there is nothing to decode
	return name
}

// FullName puts the family name first where both are written in Chinese, Japanese or Korean, as those languages do.
func FullName(given, family string) string {
	isEastern := func(name string) bool {
		first, _ := utf8.DecodeRuneInString(strings.TrimSpace(name))
		return unicode.In(first, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul)
	}
	if isEastern(given) && isEastern(family) {
		given, family = family, given
	}
	return strings.TrimSpace(given + " " + family)
}
