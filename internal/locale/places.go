package locale

import (
	"cmp"
	_ "embed"
	"encoding/json"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/text/language"
)

//go:embed data/states.tsv
var statesTable string

// prefectures name the codes JP01 to JP47 as an envelope has them. CLDR's names are in English.
const prefectures = "北海道 青森県 岩手県 宮城県 秋田県 山形県 福島県 茨城県 栃木県 群馬県 埼玉県 千葉県 東京都 神奈川県 新潟県 富山県 " +
	"石川県 福井県 山梨県 長野県 岐阜県 静岡県 愛知県 三重県 滋賀県 京都府 大阪府 兵庫県 奈良県 和歌山県 鳥取県 島根県 岡山県 " +
	"広島県 山口県 徳島県 香川県 愛媛県 高知県 福岡県 佐賀県 長崎県 熊本県 大分県 宮崎県 鹿児島県 沖縄県"

// stateAliases lead from WooCommerce's code to the one under which CLDR has the usual spelling.
var stateAliases = map[string]string{"IN-TS": "TG", "IN-UK": "UT", "IN-CG": "CT", "IN-OR": "OD"}

// StateName returns the name for WooCommerce's code of a state, such as TR34 or MH. What is no known code stays as it is.
func StateName(country, state string) string {
	if number, ok := strings.CutPrefix(state, "JP"); ok {
		names := strings.Fields(prefectures)
		if i, _ := strconv.Atoi(number); i >= 1 && i <= len(names) {
			return names[i-1]
		}
	}
	if state == "" || country == "IT" { // the Italian post wants the province's two letters
		return state
	}
	names, _ := lookup[map[string]string](statesTable, country)
	code := strings.ToUpper(state)
	code = cmp.Or(stateAliases[country+"-"+code], code)
	return cmp.Or(names[code], names[strings.TrimLeft(strings.TrimPrefix(code, country), "-")], state)
}

// CountryCode returns the two letters for a country's code or name, in any language that has labels, or "".
func CountryCode(typed string) string {
	typed = strings.TrimSpace(typed)
	if len(typed) <= len("DEU") {
		region, err := language.ParseRegion(typed)
		if err != nil || !region.Canonicalize().IsCountry() {
			return ""
		}
		return region.Canonicalize().String()
	}
	for line := range strings.Lines(countriesTable) {
		_, row, _ := strings.Cut(line, "\t")
		var names map[string]string
		_ = json.Unmarshal([]byte(row), &names) // the first line is a comment
		for _, code := range slices.Sorted(maps.Keys(names)) {
			if strings.ToUpper(names[code]) == strings.ToUpper(typed) { //nolint:staticcheck // EqualFold misses Turkish i
				return code
			}
		}
	}
	return ""
}

// numberFirst are the countries that write a house number before its street.
var numberFirst = strings.Fields("AE AU CA DZ FR GB GH HK IE IN JM KE LK LU MA MC MY NG NZ PH PK PR SA SG TH TN US VN ZA")

// commaBeforeNumber are those that part the street from the number after it.
var commaBeforeNumber = strings.Fields("BR ES PT")

// StreetLine joins a street and its house number as a country writes them, unless the street has the number already.
func StreetLine(country, street, number, suffix string) string {
	whole := strings.TrimSpace(number + " " + suffix)
	isFirst := slices.Contains(numberFirst, country)
	streetWords, numberWords := wordsOf(street), wordsOf(whole)
	switch {
	case street == "" || number == "" || strings.HasSuffix(streetWords, numberWords):
		return street
	case isFirst && strings.HasPrefix(streetWords, wordsOf(number)):
		return street
	case strings.HasSuffix(streetWords, wordsOf(number)):
		return street + " " + suffix
	case isFirst:
		return whole + " " + street
	case slices.Contains(commaBeforeNumber, country):
		return strings.TrimRight(street, ", ") + ", " + whole
	}
	return street + " " + whole
}

var lettersOrDigits = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\pL+|\d+`) })

// wordsOf makes 57B, 57-b and 57 B alike, with a space on each side of every word.
func wordsOf(text string) string {
	return " " + strings.Join(lettersOrDigits().FindAllString(strings.ToLower(text), -1), " ") + " "
}
