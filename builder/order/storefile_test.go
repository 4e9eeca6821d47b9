package order_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/text/encoding/japanese"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

func TestSlipsThatWouldLoseTextGetAWarning(t *testing.T) {
	for file, want := range map[string]string{
		"name: A\nstore_address: 12 High St #4":         `line 2: "#4" is not read as text`,
		"address_lines:\n  - Unit #B":                   `line 2: "#B" is not read as text`,
		"store_address_2: #4\nname: A":                  `line 1: "#4" is not read as text`,
		"name: &Sons Ltd":                               `"&Sons" is not read as text`,
		"name: !Wow Shop":                               `"!Wow" is not read as text`,
		"name: “Shop”":                                  "curly quotes",
		"store_country: Germany":                        `"Germany" is read as DE`,
		"store_country: UK":                             `"UK" is read as GB`,
		"store_country: Atlantis":                       `"Atlantis" is no country code`,
		"name: A\nphone: 1\nname: B":                    "line 3: name is given twice",
		`{"bank": {"name": "A", "name": "B"}}`:          "name is given twice",
		"name: A\n---\nphone: 1":                        `line 2: what follows "---"`,
		"name: A\n---\n[":                               `what follows "---"`,
		"price_decimal_sep: .\nprice_thousand_sep: .":   "is the decimal separator too",
		"hide_meta: cost, supplier":                     "write [cost, supplier]",
		"name: caf\xe9":                                 "Windows-1252",
		"name: A # our name\n#phone: 1\nurl: 'b' #note": "",
		"---\nname: &n A\nurl: *n\n---\n":               "",
		"store_country: de:BY\nhide_meta: ['a, b', c]\npay_later: x\nbank: {bic: ABNA NL 2A}": "",
		"price_decimal_sep: ','\nprice_thousand_sep: .":                                       "",
		"price_thousand_sep: ''": "",
	} {
		got := strings.Join(must.Get(order.ParseStore([]byte(file))).Warnings, "\n")
		if !strings.Contains(got, want) || (want == "" && got != "") {
			t.Errorf("%q warns %q, want %q", file, got, want)
		}
	}
}

func TestAStoreFileThatCannotBeReadSaysWhatToDo(t *testing.T) {
	t.Chdir(t.TempDir())
	for file, want := range map[string]string{
		"name: A\nbank:\n\tname: B":                            "line 3: it is indented with a tab; use spaces",
		"name: A\nprice_decimal_sep: ,":                        `line 2: a bare value cannot start with that sign; write price_decimal_sep: ","`,
		"name: *Star* Cafe":                                    `line 1: a bare value cannot start with that sign`,
		"url: a\npersonal_notes: Note: no returns":             `line 2: a bare value cannot hold a colon; write personal_notes: "Note: no returns"`,
		`logo: "C:\Users\logo.png"`:                            `line 1: in double quotes a backslash has a meaning; write logo: 'C:\Users\logo.png'`,
		`logo: "C:\temp\new.png"`:                              `logo: "C:\temp\new.png" has a backslash that double quotes have changed`,
		`theme: {font: "fonts\new.ttf"}`:                       `theme.font: "fonts\new.ttf" has a backslash`,
		"name: 'Joe's'":                                        "line 1: the quote inside ends the value",
		"name: \"Best\" Tea":                                   "line 1: the quotes in the value of name do not enclose it",
		"name: A\nphone:123\nurl: b":                           "line 2: a plain space must follow the colon; write phone: 123",
		"a:\n  - when: {status: on-hold, meta._a: *}":          `line 2: inside brackets, what starts with * or holds a double quote, a colon, a comma, ? or # needs single quotes; write '*'`,
		"a: {label: A, value: *.b}":                            `write '*.b'`,
		"a: {label: Order #1, value: b}":                       `write 'Order #1'`,
		"a: {label: Note: x, value: b}":                        `write 'Note: x'`,
		`a: {value: "a.b".c}`:                                  `write '"a.b".c'`,
		"- {*.name: x}":                                        `write '*.name'`,
		"a: [b, *c]":                                           `write '*c'`,
		"a: {b: c,\n  d: e}\nf: *g":                            `line 3: a bare value cannot start with that sign`,
		"when:\n  meta._a: *":                                  `line 2: a bare value cannot start with that sign; write meta._a: "*"`,
		`from: "a.b".c`:                                        `write from: '"a.b".c'`,
		"name: A\nplugins:\n  - name: B\n    pickup: {nme: x}": `plugins: line 4: pickup.nme: unknown key; did you mean "name"?`,
		"name: \x8e\x52\x93\x63\n\tx":                          "so it was read as Shift-JIS",
		"name = A":                                             "a key ends in a colon; write name: A",
		"name: [A]":                                            "name: a list is not text; put the value in quotes",
		"font: Arial":                                          "font: unknown key; write theme: {font: FILE.ttf}",
		"theme: {font: Arial}":                                 `theme.font: "Arial" is no file; put the font's file beside the store file`,
		"theme: {font: a.ttf}":                                 "theme.font: stat a.ttf",
		"bank:\n\u00a0\u00a0name: B":                           "has a no-break space in it",
		"opening_hours: {mon: sometimes}":                      "write 09:00-17:30, or closed",
		"opening_hours: {-1: closed}":                          "is not a day",
		"bank: {iban: DE89}":                                   "is not an IBAN",
	} {
		must.Do(os.WriteFile("store.yaml", []byte(file), 0o600))
		if _, err := order.ReadStore("store.yaml"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q:\n got %v\nwant %s", file, err, want)
		}
	}
}

func TestStoreFilesAsPeopleTypeThem(t *testing.T) {
	for _, iban := range []string{"NL91\u00a0ABNA\u202f0417 1643 00", "nl91-abna-0417.1643.00", "IBAN NL91ABNA0417164300", `"IBAN: NL91ABNA0417164300"`} {
		store := must.Get(order.ParseStore([]byte("bank:\n  iban: " + iban)))
		if got := strings.ReplaceAll(store.Bank.IBAN, " ", ""); !strings.EqualFold(got, "NL91ABNA0417164300") {
			t.Errorf("%q reads as %q", iban, got)
		}
	}
	for name, want := range map[string]string{"Deutschland": "DE", "usa": "US", "united kingdom": "GB", "Türkiye": "TR"} {
		if got := must.Get(order.ParseStore([]byte("store_country: " + name))).Country; got != want {
			t.Errorf("%s reads as %s", name, got)
		}
	}
	for hours, want := range map[string]string{
		"{mon-wed: 9:00-10:00, thu: closed, Friday: Geschlossen}": "2220000",
		`{"sat, mon": "9:00 – 10:00, 11:00-24:00"}`:               "4000040",
		"{sat to mon: [9:00, 10:00], -tue: no}":                   "2000022",
		"[[], [9:00, 10:00]]":                                     "0200000",
	} {
		got := ""
		for _, times := range must.Get(order.ParseStore([]byte("opening_hours: " + hours))).OpeningHours.Days {
			got += strconv.Itoa(len(times))
		}
		if got != want {
			t.Errorf("%s gives each day %s times, want %s", hours, got, want)
		}
	}
}

func TestFilesInShiftJIS(t *testing.T) {
	for _, name := range []string{"山田商店", "ソフト表", "髙橋カフェ"} { // the second byte of ソ and of 表 is a backslash
		saved := must.Get(japanese.ShiftJIS.NewEncoder().String(name))
		store := must.Get(order.ParseStore([]byte("name: " + saved)))
		bundle := must.Get(order.Parse([]byte(`{"total": 1, "customer_note": "` + saved + `"}`)))
		if store.Name != name || bundle.Order.CustomerNote != name || !strings.HasSuffix(bundle.Warnings[0], "read as Shift-JIS") {
			t.Errorf("%s reads as %s and %s, with %q", name, store.Name, bundle.Order.CustomerNote, bundle.Warnings)
		}
	}
	for saved, want := range map[string]string{"Joe\x92s caf\xe9s": "Joe’s cafés", "\x93Best\x94 tea": "“Best” tea", "\xe9\x92s\x92s": "é’s’s"} {
		if got := must.Get(order.ParseStore([]byte("name: a " + saved))).Name; got != "a "+want {
			t.Errorf("%s reads as %s", want, got)
		}
	}
	if _, err := order.Parse([]byte("{\"\x8e\x52\x93\x63\"}")); err == nil || !strings.HasSuffix(err.Error(), "read as Shift-JIS") {
		t.Errorf("broken JSON gives %v", err)
	}
}

func TestRulesSurviveJSON(t *testing.T) {
	store := must.Get(order.ParseStore([]byte("plugins: [{when: {a: b}, payment_state: due}]")))
	var read order.Store
	must.Do(json.Unmarshal(must.Get(json.Marshal(store)), &read))
	if got := string(must.Get(json.Marshal(read))); !strings.Contains(got, `"plugins":[{"when":{"a":"b"},"payment_state":"due"}]`) {
		t.Errorf("got %s", got)
	}
}

func TestAStoreFileFindsItsFilesBesideIt(t *testing.T) {
	dir, font := t.TempDir(), filepath.Join(t.TempDir(), "bold")
	logo := must.Get(os.ReadFile("../../examples/logo.png"))
	file := fmt.Appendf(nil, `{"store": {"logo": "a.png", "theme": {"font": "a.ttf", "font_bold": %q}}}`, font)
	must.Do(os.CopyFS(dir, fstest.MapFS{"a.png": {Data: logo}, "a.ttf": {}, "store.json": {Data: file}, "web.yaml": {Data: []byte("logo: https://shop.example/a.png")}}))
	must.Do(os.WriteFile(font, nil, 0o600))
	store := must.Get(order.ReadStore(filepath.Join(dir, "store.json")))
	if !strings.HasPrefix(store.Logo, "data:image/png") || store.Theme != (order.Theme{Font: filepath.Join(dir, "a.ttf"), FontBold: font}) {
		t.Errorf("got %.20s and %+v", store.Logo, store.Theme)
	}
	if logo := must.Get(order.ReadStore(filepath.Join(dir, "web.yaml"))).Logo; logo != "https://shop.example/a.png" {
		t.Errorf("got %s", logo)
	}
}
