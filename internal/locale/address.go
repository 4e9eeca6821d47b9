package locale

import (
	"cmp"
	_ "embed"
	"encoding/json"
	"strconv"
	"strings"
)

//go:embed data/addresses.tsv
var addressesTable string

// prefectures name the codes JP01 to JP47, which mean nothing on an envelope.
const prefectures = "北海道 青森県 岩手県 宮城県 秋田県 山形県 福島県 茨城県 栃木県 群馬県 埼玉県 千葉県 東京都 神奈川県 新潟県 富山県 " +
	"石川県 福井県 山梨県 長野県 岐阜県 静岡県 愛知県 三重県 滋賀県 京都府 大阪府 兵庫県 奈良県 和歌山県 鳥取県 島根県 岡山県 " +
	"広島県 山口県 徳島県 香川県 愛媛県 高知県 福岡県 佐賀県 長崎県 熊本県 大分県 宮崎県 鹿児島県 沖縄県"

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
		return strings.TrimSpace(a.FirstName + " " + a.LastName)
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
		return stateName(a.State)
	case "postcode":
		return a.Postcode
	case "country":
		if a.Country != "" {
			return l.countryName(a.Country)
		}
	}
	return ""
}

func stateName(code string) string {
	if number, ok := strings.CutPrefix(code, "JP"); ok {
		names := strings.Fields(prefectures)
		if i, _ := strconv.Atoi(number); i >= 1 && i <= len(names) {
			return names[i-1]
		}
	}
	return code
}

// countryName decodes only the one name, since a run seldom needs a second. An unknown code stands for itself.
func (l *Locale) countryName(code string) string {
	_, rest, _ := strings.Cut(l.countries, strconv.Quote(code)+":")
	name := code
	_ = json.NewDecoder(strings.NewReader(rest)).Decode(&name) // without such a code, there is nothing to decode
	return name
}
