package rule

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

func rulesOf(t testing.TB, source string) []*Rule {
	t.Helper()
	rules, _, err := ParseFile("", source)
	if err != nil {
		t.Fatalf("%s: %v", source, err)
	}
	return rules
}

var sample = must.Get(jsontree.Parse(`{
	"status": "on-hold", "flag": true, "off": false, "none": "", "lineItems": [
		{"name": "Tea", "meta_data": [{"key": "_note", "value": "hot"}, {"key": "Size", "value": "L"}]},
		{"name": "Cup", "meta": [{"key": "_note", "value": "blue"}]}],
	"fee_lines": [{"name": "Wrap", "total": "3", "meta_data": [{"key": "_paid", "value": 2}]}, {"name": "Voucher", "total": "-5"}],
	"shipping_lines": [{"point": "A"}, {"point": "B", "other": "C"}],
	"coupon_lines": [{"code": "ten"}, {"code": "pts_1"}],
	"plugin": {"meta": {"depth": 3}, "snake_case": "snake", "snakeCase": "camel", "a.b": "dotted", "list": ["x", "", "y"], "odd[0]": "odd"},
	"meta_data": [
		{"key": "_secret", "value": "hidden"}, {"key": "shown", "value": "open"}, {"key": "_twice", "value": 1}, {"key": "_twice", "value": 2},
		{"key": "_wc_other/My-VAT", "value": "BE0000000097"}, {"key": "_wc_other/private", "value": "1"}, {"key": "_valueless"},
		{"key": "_text", "value": " {\"deep\": \"[7, 8]\"}"}, {"key": "_broken", "value": "{no"}, {"key": "_m[0]", "value": "indexed"},
		{"key": "_cards", "value": {"AB12": 25, "CD34": "-5", "EF56": "lots", "GH78": 0}},
		{"key": "_parcels", "value": [{"by": "UPS", "no": "1Z"}, {"no": "2Z"}, {"by": "DHL", "no": "3Z"}, {"by": "GLS"}]},
		{"key": "_one", "value": [{"no": "1Z"}, {"by": "UPS", "no": "2Z"}]},
		{"key": "_names", "value": ["Bow", "Tag"]}, {"key": "_values", "value": ["Red", "Yes", "More"]}
	]}`))

// summary writes facts as "kind text", in a fixed order.
func summary(f *Facts) string {
	var parts []string
	say := func(format string, args ...any) {
		parts = append(parts, strings.Join(strings.Fields(fmt.Sprintf(format, args...)), " "))
	}
	byItem := func(a, b Item) int { return strings.Compare(fmt.Sprint(a), fmt.Sprint(b)) }
	for _, field := range f.Fields {
		say("%s=%s", field.Label, field.Value)
		if field.IsDate {
			say("as a date")
		}
	}
	for _, item := range slices.SortedFunc(maps.Keys(f.Options), byItem) {
		for _, option := range f.Options[item] {
			say("%v %s%s=%s", item, option.Label, option.Name, option.Value)
		}
	}
	for _, p := range f.Payments {
		say("paid %s %s %s %v", p.Label, p.Code, p.Amount, p.Item)
	}
	for _, item := range slices.SortedFunc(maps.Keys(f.Pickups), byItem) {
		say("%v collect %v", item, f.Pickups[item])
	}
	for _, id := range f.TaxIDs {
		say("tax id %s %s %s", id.Label, id.Type, id.Value)
	}
	for _, item := range slices.SortedFunc(maps.Keys(f.Coupons), byItem) {
		say("%v is %s", item, f.Coupons[item])
	}
	p := &f.PayTo
	if p.Rule != nil {
		say("pay %s|%s|%s|%s|%s|%s|%s %v", p.Holder, p.Bank, p.IBAN, p.BIC, p.Account, p.Reference, p.Text, p.ReplacesAccount())
	}
	if f.Buyer != (Buyer{}) {
		say("buyer %v", f.Buyer)
	}
	say("%s %s %s", f.State.State, f.Invoice.Number, f.Invoice.Date)
	return strings.Join(slices.DeleteFunc(append(parts, f.Warnings...), func(part string) bool { return part == "" }), "; ")
}

func check(t *testing.T, pattern string, cases map[string]string) {
	t.Helper()
	for part, want := range cases {
		source := fmt.Sprintf(pattern, part)
		if got := summary(Apply(rulesOf(t, source), sample)); got != want {
			t.Errorf("%s\n got %s\nwant %s", source, got, want)
		}
	}
}

func TestPaths(t *testing.T) {
	check(t, "field: {label: F, value: '%s'}", map[string]string{
		"status": "F=on-hold", ".status": "F=on-hold", "$.status": "F=on-hold", "flag": "F=true", "off": "", "none": "", "absent": "",
		"line_items.1.name": "F=Cup", "line_items.2.name": "", "line_items.*.name": "F=Tea; F=Cup", "status.deeper": "",
		"line_items.*.meta._note": "F=hot; F=blue", "meta._twice": "F=1; F=2", "meta._Secret": "", "meta.secret": "", "meta._valueless": "",
		"meta._wc_other/*vat*": "F=BE0000000097; F=1", "meta._m[0]": "F=indexed", `plugin."odd[0]"`: "F=odd",
		"plugin.meta.depth": "F=3", "plugin.snakeCase": "F=camel", "plugin.snake_case": "F=snake", `plugin."a.b"`: "F=dotted",
		"plugin.list": "F=x, y", "plugin.list.*": "F=x; F=y", "meta._text.deep.1": "F=8", "meta._text": "F=7, 8", "meta._broken": "F={no",
	})
	check(t, "from: meta._cards.A*\nfield: {label: F, value: '%s'}", map[string]string{".": "F=25", "$key": "F=AB12", "$.flag": "F=true"})
	check(t, "from: %s\nfield: {label: F, value: $key}", map[string]string{"meta._secret": "F=_secret", "[flag, flag, off]": "F=flag; F=off", "$": ""})
}

func TestHiddenMetaIsReachedOnlyByItsName(t *testing.T) {
	for _, path := range []string{".", "$", "*", "meta", "meta.*", "meta.**", "meta_data", "meta_data.0", "meta_data.*.value", "*.*.*", "*.*.*.*.*"} {
		got := summary(Apply(rulesOf(t, "field: {label: F, value: '"+path+"'}"), sample))
		if strings.Contains(got, "hidden") || strings.Contains(got, "hot") || strings.Contains(got, "blue") {
			t.Errorf("%s gives %s", path, got)
		}
	}
	check(t, "%s\nfield: {label: F, value: .}", map[string]string{
		"from: meta.*":                                  "F=open",
		"from: meta.*\nwhen: {$key: '*'}":               "F=open",
		"from: meta.*\nwhen: {.: hidden}":               "",
		"from: meta.*\nwhen: {$key: _sec*}":             "F=hidden",
		"from: meta.*.*\nwhen: {$key: AB12}":            "",
		"from: meta_data.*\nwhen: {key: _secret}":       "F=_secret, hidden",
		"from: meta_data.*.value\nwhen: {$.flag: true}": "F=open",
	})
}

func TestConditions(t *testing.T) {
	const holds = "due"
	check(t, "payment_state: Due\n%s", map[string]string{
		"when: {status: ON-HOLD}": holds, "when: {status: on}": "", "when: {status: on*}": holds, "when: {status: [a, on-hold]}": holds,
		"when: {status: on-hold, flag: true}": holds, "when: {status: on-hold, flag: false}": "", "when: {off: false}": holds,
		"when: {status: '*'}": holds, "when: {none: '*'}": "", "when: {off: '*'}": "", "when: {absent: '*'}": "", "when: {plugin: '*'}": holds,
		"when: {meta._twice: 2}": holds, "when: {plugin.list: y}": holds,
		"unless: {absent: '*'}": holds, "unless: {absent: '*', flag: true}": "",
	})
}

func TestValuesThatAreJoined(t *testing.T) {
	check(t, "field: {label: F, value: [%s]}", map[string]string{
		"status, absent, flag":                   "F=on-hold true",
		"status, meta._twice":                    "F=on-hold 1; F=on-hold 2",
		"meta._names.*, meta._values.*":          "F=Bow Red; F=Tag Yes; F=More",
		"meta._parcels.*.by, meta._parcels.*.no": "F=UPS 1Z; F=2Z; F=DHL 3Z",
		"meta._one.*.by, meta._one.*.no":         "F=1Z; F=UPS 2Z",
	})
}

func TestFacts(t *testing.T) {
	check(t, "%s", map[string]string{
		"name: N\nfield: {date: [absent, status, flag]}":                             "N=on-hold; as a date",
		"from: line_items.*\noption: {label: L, value: meta._note}":                  "{line_items 0} L=hot; {line_items 1} L=blue",
		"option: {name: line_items.*.name, value: line_items.*.meta._note}":          "{line_items 0} Tea=hot; {line_items 1} Cup=blue",
		"from: line_items.*\noption: {value: $.status}":                              "{line_items 0} =on-hold; {line_items 1} =on-hold",
		"from: '*.0'\noption: {value: [name, point]}":                                "{fee_lines 0} =Wrap; {line_items 0} =Tea",
		"from: fee_lines.*\npayment: {}":                                             "paid 5 {fee_lines 1}",
		"from: fee_lines.*\npayment: {label: V, amount: meta._paid}":                 "paid V 2 {fee_lines 0}",
		"from: fee_lines.*\nfield: {label: F, value: total}":                         "F=3; F=-5",
		"payment: {amount: meta._twice, code: absent}":                               "paid 1 { 0}",
		"from: shipping_lines.*\npickup: {name: '*', city: other, text: [point, .]}": "{shipping_lines 0} collect {A A A}; {shipping_lines 1} collect {B C B B, C}",
		"from: line_items.*\npickup: {name: name}":                                   "{ 0} collect {Tea }",
		"pickup: {name: absent, city: status}":                                       "",
		"tax_id: {label: L, type: t, value: meta._twice}":                            "tax id L t 1; tax id L t 2",
		"tax_id: {value: meta._wc_other/*vat*, vat_only: yes}":                       "tax id BE0000000097",
		"invoice: {number: meta._twice, date: status}":                               "1 on-hold",
		"invoice: {number: absent, date: status}":                                    "",
		"from: '*.1'\ncoupon: {label: Points}":                                       "{coupon_lines 1} is Points",
		"pay_to: {reference: flag}":                                                  "pay |||||true| false",
		"pay_to: {iban: status, text: [flag, status]}":                               "pay ||on-hold||||true on-hold true",
		"pay_to: {iban: absent}":                                                     "",
		"name: Cards\nfrom: meta._cards.*\npayment: {amount: ., code: $key}": `paid AB12 25 { 0}; paid CD34 5 { 0}; ` +
			`your rule "Cards" (line 1): its amount: "lots" is not an amount; that payment is left out`,
	})
}

func TestTheFirstRuleWins(t *testing.T) {
	check(t, "- %s", map[string]string{
		"field: {label: A, value: status}\n- field: {label: B, value: $.status}":                                                       "A=on-hold",
		"field: {label: A, value: meta._text.deep.0}\n- field: {label: B, value: meta._text.deep.*}":                                   "A=7; B=8",
		"field: {label: A, value: [flag, status]}\n- field: {label: B, value: [plugin.list.0, flag]}":                                  "A=true on-hold",
		"field: {label: A, value: flag}\n- field: {label: B, value: [flag, status]}":                                                   "A=true; B=true on-hold",
		"{from: line_items.*, field: {label: A, value: [name, $.flag]}}":                                                               "A=Tea true; A=Cup true",
		"{from: line_items.*, field: {label: A, value: $.flag}}":                                                                       "A=true",
		"field: {label: A, value: status}\n- tax_id: {value: status}\n- tax_id: {label: B, value: status}":                             "A=on-hold; tax id on-hold",
		"payment: {label: A, amount: meta._twice}\n- payment: {label: B, amount: meta._twice}":                                         "paid A 1 { 0}",
		"option: {value: line_items.0.name}\n- option: {label: B, value: line_items.0.name}":                                           "{line_items 0} =Tea",
		"payment_state: paid\n- payment_state: due":                                                                                    "paid",
		"invoice: {number: flag}\n- invoice: {number: status}":                                                                         "true",
		"pay_to: {account: flag}\n- pay_to: {iban: status}":                                                                            "pay ||||true|| true",
		"pickup: {name: flag}\n- pickup: {name: status}":                                                                               "{ 0} collect {true }",
		"{from: flag, pickup: {name: $.shipping_lines.0.point}}\n- {from: shipping_lines.1, pickup: {name: $.shipping_lines.0.point}}": "{shipping_lines 0} collect {A }",
		"{from: coupon_lines.0, coupon: {label: A}}\n- {from: coupon_lines.*, coupon: {label: B}}":                                     "{coupon_lines 0} is A; {coupon_lines 1} is B",
		"buyer: {reference: flag, address: absent}\n- buyer: {reference: status, address: status, company_id: flag}":                   "buyer {true on-hold true}",
	})
}

func TestARulesWorkIsBoundedByTheOrdersSize(t *testing.T) {
	const lines = 3000
	big := must.Get(jsontree.Parse(`{"note": "` + strings.Repeat("x", 50_000) + `", "line_items": [` +
		strings.Repeat(`{"name": "Tea", "by": "A"},`, lines) + `{"name": "Cup"}]}`))
	for source, isStopped := range map[string]bool{
		"from: line_items.*\noption: {name: by, value: name}":                    false,
		"from: line_items.*\noption: {value: $.line_items.*.name}":               true,
		"from: line_items.*\noption: {value: $.note}":                            true,
		"from: line_items.*\nwhen: {$.line_items.*.name: x}\npayment_state: due": true,
		"option: {value: [note, line_items.*.name]}":                             true,
		"option: {name: note, value: line_items.*.name}":                         true,
		"option: {name: line_items.*.by, value: line_items.*.name}":              false,
	} {
		facts := Apply(append(rulesOf(t, source), rulesOf(t, "invoice: {number: line_items.0.name}")...), big)
		options := len(slices.Concat(slices.Collect(maps.Values(facts.Options))...))
		if wasStopped := len(facts.Warnings) == 1; wasStopped != isStopped || (options == lines+1) == isStopped || facts.Invoice.Number != "Tea" {
			t.Errorf("%s: %d options, invoice %q, and the warnings %q", source, options, facts.Invoice.Number, facts.Warnings)
		}
	}
}

func TestAWrongRuleNamesItsLine(t *testing.T) {
	for source, want := range map[string]string{
		"- name: A\n  feild: {}":                                `line 2: feild: unknown key; did you mean "field"?`,
		"- payment:\n    label: A\n    amout: x":                `line 3: payment.amout: unknown key; did you mean "amount"?`,
		"- field: {label: Pay, later, value: x}":                "line 1: field.later: unknown key; did you mean \"label\"?; if it is the rest of the value before it",
		"[\n\n{\"when\":\n{\"a\": null}}]":                      "line 4: when.a: has no value",
		"- payment_state: due\n- name: A":                       "line 2: the rule says nothing",
		"- pay_to: {label: A}":                                  "the rule says nothing",
		"- when:\n    a: b\n    meta._c:\n  payment_state: due": "line 3: when.meta._c: has no value",
		"- {when: {a: ''}, payment_state: due}":                 "has no value",
		"- {when: {a: []}, payment_state: due}":                 "has no value",
		`[{"when": {"a": []}, "payment_state": "due"}]`:         "has no value",
		"- {when: {a: {b: c}}, payment_state: due}":             "an object is not a value; join the names",
		"- {when: a, payment_state: due}":                       "when: takes paths with their values",
		"- {when: {a..b: c}, payment_state: due}":               "has a dot that no name follows",
		"- payment_state: held":                                 `payment_state: "held" is not allowed; use one of due, reserved, paid`,
		"- field: {label: A}":                                   "field: needs either value or date",
		"- field: {label: A, value: a, date: b}":                "field: needs either value or date",
		"- field: {value: a}":                                   "field: needs a label",
		"- field: {label: A, value: a, templates: [invoce]}":    `field.templates: no built-in template "invoce"; did you mean "invoice"?`,
		"- field: {label: A, value: }":                          "field.value: is empty",
		"- field: {label: A, value: []}":                        "a list is not a path",
		"- field: {label: A, value: {a: b}}":                    "an object is not a path",
		"- field: {label: A, value: $status}":                   `"$status" is no path`,
		"- field: {label: A, value: 'a.\"b'}":                   "has a double quote that is not closed",
		"- field: {label: A, value: 'line_items[0].name'}":      "has a bracket; write an item as line_items.0",
		"- {from: line_items.*, option: {label: A}}":            "option: needs a value",
		"- option: {value: meta._a}":                            "option: needs a line or a fee",
		"- {from: line_items, option: {value: a}}":              "option: needs a line or a fee",
		"- payment: {label: A}":                                 "payment: needs an amount",
		"- payment: {amount: a, off_total: perhaps}":            `payment.off_total: "perhaps" is not yes or no`,
		"- pickup: {city: a}":                                   "pickup: needs a name",
		"- tax_id: {label: A}":                                  "tax_id: needs a value",
		"- invoice: {date: a}":                                  "invoice: needs a number",
		"- coupon: {label: A}":                                  "coupon: needs a label, and from: coupon_lines.*",
		"- {from: coupon_lines.*, coupon: {label: ''}}":         "coupon: needs a label",
		"- {from: $key, payment_state: due}":                    "from: needs a path from the order",
		"plugins:\n  - payment_state: due\n  - other.yaml":      `line 3: "other.yaml" is no rule`,
		"- name: [a": "not valid YAML",
	} {
		if _, _, err := ParseFile("", source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\n got %v\nwant %s", source, err, want)
		}
	}
}

func TestMissesSayWhereAPathEnds(t *testing.T) {
	for source, want := range map[string]string{
		"field: {label: F, value: status}":                        "",
		"from: meta._card.*\npayment: {amount: .}":                `from: meta._card.* finds nothing; did you mean "_cards"?`,
		"field: {label: F, value: _secret}":                       `field.value: _secret finds nothing; did you mean "meta._secret"?`,
		"from: flag\nfield: {label: F, value: $.staus}":           `field.value: $.staus finds nothing; did you mean "status"?`,
		"field: {label: F, value: none}":                          "field.value: none is empty",
		"from: shipping_lines.*\npickup: {name: other, city: zz}": "pickup.city: zz finds nothing",
		"when: {status: [a, b]}\npayment_state: due":              `when: status is "on-hold", and not a or b`,
		"when: {meta._secert: a}\npayment_state: due":             `when: meta._secert finds nothing; did you mean "_secret"?`,
		"unless: {status: on*}\npayment_state: due":               `unless: status is "on-hold"`,
	} {
		if got := strings.Join(rulesOf(t, source)[0].Misses(sample), "\n"); got != want {
			t.Errorf("%s\n got %s\nwant %s", source, got, want)
		}
	}
}

func TestEveryValueHasAPathThatFindsIt(t *testing.T) {
	odd := must.Get(jsontree.Parse(`{"a.b": {"$x": 1, " y": 2, "": 3, "q\"q": 4, "it's, #1": 5}, "*z": 6, "pair": ["ref", {"iban": 7}]}`))
	var paths []string
	for _, order := range []*jsontree.Node{sample, odd} {
		for spot := range Values(order) {
			path := InYAML(spot.Path())
			paths = append(paths, path)
			facts := Apply(rulesOf(t, "field: {label: F, value: "+path+"}"), order)
			if !slices.ContainsFunc(facts.Fields, func(field Field) bool { return field.Value == spot.Node.Text }) {
				t.Errorf("%s gives %s, and not %s", path, summary(facts), spot.Node.Text)
			}
		}
	}
	for _, want := range []string{"lineItems.*.meta._note", "meta._text.deep.1", "meta._parcels.*.no", "pair.1.iban", `'"a.b"."$x"'`} {
		if !slices.Contains(paths, want) {
			t.Errorf("%s is not among %q", want, paths)
		}
	}
	if slices.Contains(paths, "none") {
		t.Error("an empty value is listed")
	}
	for range Values(sample.Get("plugin")) {
		break // the iterator panics if it goes on
	}
}

func TestASpotKnowsItsMeta(t *testing.T) {
	keys, whole := map[string]string{}, map[string]bool{}
	for spot := range Values(sample) {
		keys[spot.Path()] = spot.MetaKey()
		whole[spot.Path()] = spot.IsMeta(spot.Name)
	}
	for path, want := range map[string]string{"status": "", "plugin.snake_case": "", "meta.shown": "shown", "meta._cards.AB12": "_cards"} {
		if got, isThere := keys[path]; got != want || !isThere || whole[path] != (path == "meta.shown") {
			t.Errorf("%s is in the meta %q, want %q; all of it: %v", path, got, want, whole[path])
		}
	}
}

func TestOnlyMetaIsHiddenByItsKey(t *testing.T) {
	order := must.Get(jsontree.Parse(`{"pairs": [{"key": "_a", "value": "seen"}], "one": {"by": "UPS"}, "two": {"no": "1Z"}}`))
	for value, want := range map[string]string{"'pairs.*.value'": "F=seen", "pairs": "F=_a, seen", "[one.by, two.no]": "F=UPS 1Z"} {
		if got := summary(Apply(rulesOf(t, "field: {label: F, value: "+value+"}"), order)); got != want {
			t.Errorf("%s gives %q, want %q", value, got, want)
		}
	}
}

func TestASetKeepsItsFilesInTheirPlaces(t *testing.T) {
	list := must.Get(jsontree.Parse(`[{"name": "A", "payment_state": "due"}, "b.yaml", {"payment_state": "paid"}]`))
	set := must.Get(ParseSet(list))
	describe := func(set Set) string {
		rules, unread := All(set)
		return fmt.Sprint(rules, unread, Files(set), " ", string(new(Node(set)).Append(nil)))
	}
	read := must.Get(WithFiles(set, func(name string) ([]*Rule, error) {
		rules, _, err := ParseFile(name, "name: B\npayment_state: reserved")
		return rules, err
	}))
	for got, want := range map[string]string{
		describe(set): `[your rule "A" (line 0) your rule (line 0)] [b.yaml] [b.yaml] ` + string(list.Append(nil)),
		describe(read): `[your rule "A" (line 0) your rule "B" (b.yaml, line 1) your rule (line 0)] [] [b.yaml] ` +
			`[{"name":"A","payment_state":"due"},{"name":"B","payment_state":"reserved"},{"payment_state":"paid"}]`,
		describe(must.Get(ParseSet(&jsontree.Node{}))): "[] [] [] []",
	} {
		if got != want {
			t.Errorf("\n got %s\nwant %s", got, want)
		}
	}
	if _, err := WithFiles(set, func(string) ([]*Rule, error) { return nil, errors.ErrUnsupported }); err == nil {
		t.Error("a file that cannot be read is passed over")
	}
}

func FuzzRules(f *testing.F) {
	f.Add("from: meta._cards.*\npayment: {amount: ., code: $key}")
	f.Add("- {from: '*.*', when: {name: [a*, '*']}, option: {name: $key, value: [., $.status]}, pickup: {name: $}}")
	f.Fuzz(func(t *testing.T, source string) {
		rules, _, _ := ParseFile("", source)
		before := string(sample.Append(nil))
		Apply(rules, sample)
		for _, r := range rules {
			r.Misses(sample)
		}
		if string(sample.Append(nil)) != before {
			t.Fatal("the order was changed")
		}
	})
}
