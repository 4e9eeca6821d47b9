// Command gencldr writes the locale tables from Unicode CLDR's npm packages.
// Run it with `make locales`.
package main

import (
	"encoding/json"
	"fmt"
	"log"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/receiptgen/receiptgen/internal/locale"
)

// locales are CLDR's names. A region is listed only where it differs from its language.
var locales = strings.Fields(`af ar ar-AE ar-DZ ar-MA ar-TN az be bg bn bs ca cs cy da de de-AT de-CH el
	en en-AU en-CA en-GB en-IE en-IN en-NZ en-SG en-ZA es es-AR es-CL es-CO es-MX es-PE es-US et eu fa fi fil
	fr fr-BE fr-CA fr-CH gl he hi hr hu hy id is it it-CH ja ka kk ko lt lv mk ms nb nl nl-BE nn pl pt pt-PT
	ro ru sk sl sq sr sv sw ta th tr uk ur uz vi zh zh-Hant zh-Hant-HK`)

type cldr struct{ root string }

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: gencldr NODE_MODULES DATA_DIR")
	}
	source, dir := cldr{os.Args[1]}, os.Args[2]
	stamp := source.stamp("cldr-core")

	formats, countries := stamp, stamp
	for _, name := range locales {
		formats += row(name, source.formats(name))
		if _, err := os.Stat(filepath.Join(dir, "labels", name+".txt")); err == nil {
			countries += row(name, source.countries(name))
		}
	}
	tables := map[string]string{
		"formats.tsv": formats, "countries.tsv": countries, "decimals.tsv": stamp + source.decimals(),
		"states.tsv": source.stamp("cldr-subdivisions-full") + source.states(),
	}
	for file, text := range tables {
		if err := os.WriteFile(filepath.Join(dir, file), []byte(text), 0o644); err != nil {
			log.Fatal(err)
		}
	}
}

func row[T any](key string, value T) string {
	encoded, err := json.Marshal(value)
	if err != nil {
		log.Fatal(err)
	}
	return key + "\t" + string(encoded) + "\n"
}

// read decodes the value at a path of keys within a file.
func (c cldr) read(target any, file string, keys ...string) {
	data, err := os.ReadFile(filepath.Join(c.root, file))
	for _, key := range keys {
		var members map[string]json.RawMessage
		if err == nil {
			err = json.Unmarshal(data, &members)
		}
		data = members[key]
	}
	if err == nil {
		err = json.Unmarshal(data, target)
	}
	if err != nil {
		log.Fatalf("%s %v: %v", file, keys, err)
	}
}

func (c cldr) formats(name string) locale.Formats {
	calendar := func(wanted []string, keys ...string) []string {
		var values map[string]json.RawMessage
		c.read(&values, "cldr-dates-full/main/"+name+"/ca-gregorian.json", append([]string{"main", name, "dates", "calendars", "gregorian"}, keys...)...)
		picked := make([]string, len(wanted))
		for i, key := range wanted {
			picked[i] = patternOf(values[key])
		}
		return picked
	}
	months, days := strings.Fields("1 2 3 4 5 6 7 8 9 10 11 12"), strings.Fields("sun mon tue wed thu fri sat")
	lengths := strings.Fields("short medium long full")
	f := locale.Formats{
		Dates:              calendar(lengths, "dateFormats"),
		DateTimes:          calendar(lengths, "dateTimeFormats-atTime", "standard"),
		Time:               calendar([]string{"short"}, "timeFormats")[0],
		Months:             calendar(months, "months", "format", "wide"),
		ShortMonths:        calendar(months, "months", "format", "abbreviated"),
		Weekdays:           calendar(days, "days", "format", "wide"),
		ShortWeekdays:      calendar(days, "days", "format", "abbreviated"),
		StandaloneWeekdays: calendar(days, "days", "stand-alone", "wide"),
		HalvesOfDay:        calendar([]string{"am", "pm"}, "dayPeriods", "format", "abbreviated"),
		Era:                calendar([]string{"1"}, "eras", "eraAbbr")[0],
	}
	if f.HalvesOfDay[0] == "AM" { // Korean has its own words in the wide form only
		f.HalvesOfDay = calendar([]string{"am", "pm"}, "dayPeriods", "format", "wide")
	}
	if strings.Contains(f.Time, "B") {
		f.PeriodByHour = calendar(c.periodByHour(name), "dayPeriods", "format", "abbreviated")
	}
	c.addNumbers(&f, name)
	return f
}

// patternOf reads a string, which CLDR wraps in an object when it adds notes.
func patternOf(raw json.RawMessage) string {
	var wrapped struct {
		Value string `json:"_value"`
	}
	if json.Unmarshal(raw, &wrapped.Value) != nil && json.Unmarshal(raw, &wrapped) != nil {
		log.Fatalf("not a pattern: %s", raw)
	}
	return wrapped.Value
}

func (c cldr) periodByHour(name string) []string {
	language, _, _ := strings.Cut(name, "-")
	var rules map[string]map[string]string
	c.read(&rules, "cldr-core/supplemental/dayPeriods.json", "supplemental", "dayPeriodRuleSet", language)
	periods := make([]string, 24)
	for hour := range periods {
		clock := fmt.Sprintf("%02d:00", hour)
		for period, rule := range rules {
			if rule["_from"] <= clock && clock < rule["_before"] {
				periods[hour] = period
			}
		}
	}
	return periods
}

func (c cldr) addNumbers(f *locale.Formats, name string) {
	numbers := func(target any, keys ...string) {
		c.read(target, "cldr-numbers-full/main/"+name+"/numbers.json", append([]string{"main", name, "numbers"}, keys...)...)
	}
	var system, pattern string
	var symbols map[string]string
	numbers(&system, "defaultNumberingSystem")
	numbers(&symbols, "symbols-numberSystem-latn")
	numbers(&pattern, "currencyFormats-numberSystem-latn", "standard")
	if system != "latn" {
		c.read(&f.Digits, "cldr-core/supplemental/numberingSystems.json", "supplemental", "numberingSystems", system, "_digits")
	}
	for _, key := range []string{"Decimal", "Group"} {
		if special, ok := symbols["currency"+key]; ok {
			symbols[strings.ToLower(key)] = special
		}
	}
	plainSpaces := strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u200e", "", "\u200f", "")
	f.DecimalSeparator = symbols["decimal"]
	f.ThousandSeparator = plainSpaces.Replace(symbols["group"])
	pattern, _, _ = strings.Cut(plainSpaces.Replace(pattern), ";")
	f.CurrencyPosition = "right"
	if strings.HasPrefix(pattern, "¤") {
		f.CurrencyPosition = "left"
	}
	if strings.Contains(pattern, " ") {
		f.CurrencyPosition += "_space"
	}
}

func (c cldr) countries(name string) map[string]string {
	var names map[string]string
	c.read(&names, "cldr-localenames-full/main/"+name+"/territories.json", "main", name, "localeDisplayNames", "territories")
	maps.DeleteFunc(names, func(code, _ string) bool { return len(code) != 2 })
	return names
}

func (c cldr) decimals() string {
	var fractions map[string]map[string]string
	c.read(&fractions, "cldr-core/supplemental/currencyData.json", "supplemental", "currencyData", "fractions")
	var table strings.Builder
	for _, code := range slices.Sorted(maps.Keys(fractions)) {
		if digits, _ := strconv.Atoi(fractions[code]["_digits"]); digits != 2 {
			table.WriteString(row(code, digits))
		}
	}
	return table.String()
}

func (c cldr) stamp(npmPackage string) string {
	var version string
	c.read(&version, npmPackage+"/package.json", "version")
	return "# Generated by gencldr from Unicode CLDR " + version + " (Unicode licence). Do not edit.\n"
}

// states has a row for each country, from ISO's codes to English names. CLDR has them in no other language.
func (c cldr) states() (table string) {
	var names map[string]string
	c.read(&names, "cldr-subdivisions-full/subdivisions/en/en.json", "subdivisions", "localeDisplayNames", "subdivisions")
	byCountry := map[string]map[string]string{}
	for id, name := range names {
		country, code := strings.ToUpper(id[:2]), strings.ToUpper(id[2:])
		if byCountry[country] == nil {
			byCountry[country] = map[string]string{}
		}
		byCountry[country][code] = strings.TrimSuffix(strings.TrimRight(name, "¹²³"), " Province")
	}
	delete(byCountry, "CN") // WooCommerce numbers its provinces otherwise than ISO did
	for _, country := range slices.Sorted(maps.Keys(byCountry)) {
		table += row(country, byCountry[country])
	}
	return table
}
