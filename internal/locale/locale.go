// Package locale knows how each language and country writes dates, money,
// addresses and labels. A table row is decoded only when a receipt needs it.
package locale

import (
	_ "embed"
	"encoding/json"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/receiptgen/receiptgen/internal/cache"
)

var (
	//go:embed data/formats.tsv
	formatsTable string
	//go:embed data/countries.tsv
	countriesTable string
)

// Formats is a row of data/formats.tsv. The patterns are CLDR's.
type Formats struct {
	Dates              []string // short, medium, long, full
	DateTimes          []string // how each of Dates, {1}, is joined to a time, {0}
	Time               string
	Months             []string
	ShortMonths        []string
	Weekdays           []string // from Sunday
	ShortWeekdays      []string
	StandaloneWeekdays []string
	HalvesOfDay        []string
	PeriodByHour       []string `json:",omitempty"`
	Era                string
	Digits             string `json:",omitempty"` // zero to nine, where dates do not use Latin ones
	DecimalSeparator   string
	ThousandSeparator  string
	CurrencyPosition   string
}

// Locale is a language, with a region where that makes a difference.
type Locale struct {
	Formats
	RightToLeft bool
	// Translated is false where the labels fall back to English.
	Translated bool
	// Labelled is the language that the labels are in.
	Labelled string

	labels    map[string]string
	countries string // a JSON object of names by code
}

// regionAliases are the names that WordPress and CLDR spell differently.
var regionAliases = map[string]string{
	"zh-TW": "zh-Hant", "zh-HK": "zh-Hant-HK", "zh-MO": "zh-Hant-HK", "no": "nb", "iw": "he", "tl": "fil", "bel": "be",
}

// loaded has nil for a name that CLDR lacks, such as en-US.
var loaded = cache.New[string, *Locale](256)

// Find returns the locale for a name such as de_DE, pt-BR or de_DE_formal. It
// falls back to the language, and then to English with known false.
func Find(name string) (l *Locale, known bool) {
	for candidate := canonical(name); candidate != ""; candidate = candidate[:max(0, strings.LastIndexByte(candidate, '-'))] {
		if alias, ok := regionAliases[candidate]; ok {
			candidate = alias
		}
		if l := load(candidate); l != nil {
			return l, true
		}
	}
	return load("en"), false
}

func canonical(name string) string {
	name, _, _ = strings.Cut(strings.TrimSpace(name), ".") // as in de_DE.UTF-8
	parts := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return r == '_' || r == '-' })
	for i := 1; i < len(parts); i++ {
		if len(parts[i]) == 2 {
			parts[i] = strings.ToUpper(parts[i])
		} else {
			parts[i] = strings.ToUpper(parts[i][:1]) + parts[i][1:]
		}
	}
	return strings.Join(parts, "-")
}

func load(name string) *Locale {
	const longestName = 16
	if len(name) > longestName {
		return nil
	}
	l, _ := loaded.Get(strings.Clone(name), func() (*Locale, error) { return read(name), nil })
	return l
}

func read(name string) *Locale {
	formats, ok := lookup[Formats](formatsTable, name)
	if !ok {
		return nil
	}
	language, _, _ := strings.Cut(name, "-")
	l := &Locale{Formats: formats, RightToLeft: slices.Contains([]string{"ar", "fa", "he", "ur"}, language)}
	if strings.HasPrefix(name, "zh-Hant") {
		language = "zh-Hant"
	}
	if l.labels, l.Translated = readLabels(language); !l.Translated {
		language = "en"
	}
	l.Labelled = language
	l.countries, _ = cell(countriesTable, language)
	return l
}

// cell finds the value of a key in a table of key, tab, value.
func cell(table, key string) (string, bool) {
	_, rest, found := strings.Cut(table, "\n"+key+"\t")
	value, _, _ := strings.Cut(rest, "\n")
	return value, found
}

// lookup is cell for a table whose values are JSON.
func lookup[T any](table, key string) (value T, found bool) {
	text, found := cell(table, key)
	return value, found && json.Unmarshal([]byte(text), &value) == nil
}

// Language returns the language of a locale's name, such as de for de_AT.
func Language(name string) string {
	language, _, _ := strings.Cut(canonical(name), "-")
	return language
}

// SafeName returns a locale's name with only the characters that one can have.
func SafeName(name string) string {
	return strings.Map(func(r rune) rune {
		if r < utf8.RuneSelf && (unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("_-.@", r)) {
			return r
		}
		return -1
	}, name)
}
