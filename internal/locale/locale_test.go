package locale

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/internal/testkit/recordings"
)

func TestFindFallsBack(t *testing.T) {
	for _, c := range []struct {
		name, total, separator string
		known                  bool
	}{
		{"de_DE", "Summe", ",", true}, {"de_DE_formal", "Summe", ",", true}, {"DE-ch", "Summe", ".", true}, {"fr_XX", "Total", ",", true},
		{"zh_TW", "合計", ".", true}, {"zh_CN", "合计", ".", true}, {"sv_SE.UTF-8", "Totalt", ",", true}, {"tlh", "Total", ".", false},
	} {
		l, known := Find(c.name)
		if total := l.Labels()["total"]; total != c.total || l.DecimalSeparator != c.separator || known != c.known {
			t.Errorf("Find(%q) has %q and %q, known %v", c.name, total, l.DecimalSeparator, known)
		}
	}
}

func TestEveryLanguageHasEveryLabel(t *testing.T) {
	var recorded []string
	if err := json.Unmarshal(recordings.File(t, "label-keys.json"), &recorded); err != nil {
		t.Fatal(err)
	}
	for _, key := range recorded {
		if err := CheckLabelKey(key); err != nil {
			t.Error(err)
		}
	}
	for _, language := range strings.Fields("de fr es it nl pt pl sv ru tr ja zh zh-Hant ko ar") {
		own := map[string]string{}
		addLabels(own, language)
		for key, english := range englishLabels() {
			isName := strings.Contains(key, "tax_id") || strings.HasPrefix(english, "@")
			if own[key] == "" && !isName {
				t.Errorf("%s lacks %s", language, key)
			}
		}
		for key, text := range must(Find(language)).Labels() {
			if CheckLabelKey(key) != nil || text == "" || text[0] == '@' {
				t.Errorf("%s has %s = %q", language, key, text)
			}
		}
	}
}

func must(l *Locale, _ bool) *Locale { return l }

func TestTimeFormat(t *testing.T) {
	moment := time.Date(2026, 3, 5, 15, 7, 9, 0, time.UTC)
	for format, want := range map[string]string{"H:i": "15:07", "g:i a": "3:07 pm", "h:i:s A": "03:07:09 PM", `G \h i`: "15 h 07"} {
		pattern, err := TimePattern(format)
		if got := must(Find("en")).Format(moment, pattern); err != nil || got != want {
			t.Errorf("%q gives %q, %v; want %q", format, got, err, want)
		}
	}
	if _, err := TimePattern("HH:mm"); err == nil {
		t.Error("a pattern in another notation was taken")
	}
}

func TestZone(t *testing.T) {
	for name, want := range map[string]int{"+05:30": 19800, "UTC-3": -10800, "UTC+5.75": 20700, "-0930": -34200, "UTC": 0, "Asia/Tokyo": 32400} {
		zone, err := Zone(name)
		if err != nil {
			t.Fatal(err)
		}
		if _, got := time.Date(2026, 1, 1, 0, 0, 0, 0, zone).Zone(); got != want {
			t.Errorf("%s is %d seconds from UTC, want %d", name, got, want)
		}
	}
	for _, name := range []string{"Mars/Olympus", "+25", "Local", "../../etc/passwd"} {
		if _, err := Zone(name); err == nil {
			t.Errorf("%s was taken for a zone", name)
		}
	}
}

func TestAddressLines(t *testing.T) {
	for _, c := range []struct {
		address Address
		want    []string
	}{
		{Address{Address1: "1 Test Road", City: "Albany", State: "NY", Postcode: "12207", Country: "US"}, []string{"1 Test Road", "Albany, NY 12207"}},
		{Address{City: "Albany", Postcode: "12207", Country: "US"}, []string{"Albany 12207"}},
		{Address{Company: "Example", FirstName: "A", City: "Lyon", Postcode: "69001", Country: "FR"}, []string{"Example", "A", "69001 LYON", "France"}},
		{Address{City: "渋谷区", State: "JP13", Postcode: "150-0002", Country: "JP"}, []string{"150-0002", "東京都 渋谷区", "Japan"}},
		{Address{State: "NY", Country: "US"}, nil},
	} {
		if got := must(Find("en")).AddressLines(c.address, "US"); !slices.Equal(got, c.want) {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
