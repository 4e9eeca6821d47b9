package einvoice

import (
	"slices"
	"strconv"
	"strings"

	"github.com/receiptgen/receiptgen/internal/locale"
)

// The lists are those that the rules of EN 16931 1.3.16 and of Peppol's release of May 2026 accept.
const (
	currencies = "AED AFN ALL AMD AOA ARS AUD AWG AZN BAM BBD BDT BHD BIF BMD BND BOB BRL BSD BTN BWP BYN BZD CAD CDF CHF CLP CNY COP " +
		"CRC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS GIP GMD GNF GTQ GYD HKD HNL HTG HUF IDR ILS INR IQD IRR " +
		"ISK JMD JOD JPY KES KGS KHR KMF KPW KRW KWD KYD KZT LAK LBP LKR LRD LSL LYD MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN " +
		"MYR MZN NAD NGN NIO NOK NPR NZD OMR PAB PEN PGK PHP PKR PLN PYG QAR RON RSD RUB RWF SAR SBD SCR SDG SEK SGD SHP SLE SOS SRD " +
		"SSP SVC SYP SZL THB TJS TMT TND TOP TRY TTD TWD TZS UAH UGX USD UYU UZS VES VND VUV WST XAF XCD XOF XPF YER ZAR ZMW"
	// notCountries are regions that have two letters elsewhere, but not in those rules.
	notCountries = "AC CP CQ DG EA EU EZ IC SS TA UN XK"
	// addressSchemes are the registers that an electronic address can be from.
	addressSchemes = "0002 0007 0009 0060 0088 0096 0097 0106 0130 0135 0142 0151 0183 0184 0188 0190 0191 0192 0195 0196 0198 0199 " +
		"0200 0201 0204 0208 0209 0210 0211 0216 0218 0221 0225 0230 0235 0240 9910 9913 9914 9915 9918 9919 9920 9922 9923 9924 9925 " +
		"9926 9927 9928 9929 9930 9931 9932 9933 9934 9935 9936 9937 9938 9939 9940 9941 9942 9943 9944 9945 9946 9947 9948 9949 9950 " +
		"9951 9952 9953 9957 9959"
)

// The schemes that the code names.
const (
	byEmail       = "EM"
	siren         = "0002"
	frenchAddress = "0225"
	dutchKvK      = "0106"
	dutchOIN      = "0190"
	belgianKBO    = "0208"
)

func isAmong(list, code string) bool { return slices.Contains(strings.Fields(list), code) }

func isCurrency(code string) bool { return isAmong(currencies, code) }

func isCountry(code string) bool {
	return len(code) == 2 && locale.CountryCode(code) == code && !isAmong(notCountries, code)
}

// register says how the numbers of a scheme look.
type register struct {
	name    string
	prefix  string // that people write before the digits
	digits  int
	isValid func(digits string) bool // nil where there is no check digit
	// keepsPrefix is true where the prefix is a part of the identifier.
	keepsPrefix bool
}

// registers are those whose numbers a validator tests.
var registers = map[string]register{
	siren:      {name: "SIREN", digits: 9},
	"0007":     {name: "Swedish organisation number", digits: 10, isValid: passesLuhn},
	"0009":     {name: "SIRET", digits: 14},
	"0088":     {name: "GLN", digits: 13, isValid: weighted(10, 1, 3, 1, 3, 1, 3, 1, 3, 1, 3, 1, 3, 1)},
	"0096":     {name: "Danish P number", digits: 10},
	dutchKvK:   {name: "KvK number", digits: 8},
	"0151":     {name: "ABN", digits: 11, isValid: isABN},
	"0184":     {name: "CVR number", prefix: "DK", digits: 8},
	dutchOIN:   {name: "OIN", digits: 20},
	"0192":     {name: "Norwegian organisation number", prefix: "NO", digits: 9, isValid: weighted(11, 3, 2, 7, 6, 5, 4, 3, 2, 1)},
	"0198":     {name: "Danish SE number", prefix: "DK", digits: 8, keepsPrefix: true},
	belgianKBO: {name: "Belgian company number", prefix: "BE", digits: 10, isValid: isBelgianNumber},
}

// tidy returns a number without its spaces and dots, and whether it can be one of the register's.
func (r register) tidy(compact string) (string, bool) {
	digits := strings.TrimPrefix(compact, r.prefix)
	isValid := len(digits) == r.digits && isDigits(digits) && (r.isValid == nil || r.isValid(digits))
	if r.keepsPrefix {
		return r.prefix + digits, isValid
	}
	return digits, isValid
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

func weightedSum(digits string, weights []int) (sum int) {
	for i, weight := range weights {
		sum += weight * int(digits[i]-'0')
	}
	return sum
}

func weighted(modulus int, weights ...int) func(string) bool {
	return func(digits string) bool { return weightedSum(digits, weights)%modulus == 0 }
}

func isABN(digits string) bool {
	return (weightedSum(digits, []int{10, 1, 3, 5, 7, 9, 11, 13, 15, 17, 19})-10)%89 == 0
}

func isBelgianNumber(digits string) bool {
	number, _ := strconv.ParseInt(digits, 10, 64) // they are ten digits
	return number%100 == 97-number/100%97
}

func passesLuhn(digits string) bool {
	sum := 0
	for i, digit := range digits {
		value := int(digit - '0')
		if (len(digits)-i)%2 == 0 {
			value = 2*value%10 + 2*value/10
		}
		sum += value
	}
	return sum%10 == 0
}

// units are the codes for what a line's field "unit" may say.
var units = map[string]string{"kg": "KGM", "g": "GRM", "l": "LTR", "ml": "MLT", "m": "MTR", "m2": "MTK", "h": "HUR", "day": "DAY"}

const oneUnit = "C62"

func unitOf(text string) string {
	for name, code := range units {
		if strings.EqualFold(text, name) || strings.EqualFold(text, code) {
			return code
		}
	}
	return oneUnit
}
