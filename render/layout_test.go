package render_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/rivo/uniseg"

	"github.com/receiptgen/receiptgen/render"
)

func TestLayoutAsText(t *testing.T) {
	const price = `<col width="auto" align="right">`
	for _, c := range []struct{ name, markup, want string }{
		{"words wrap", `<text>one two three four five</text>`, "one two three|four five"},
		{"an indent hangs", `<text>  one two three four</text>`, "  one two three|  four"},
		{"a long word breaks", `<text>a abcdefghijklmnopqrs</text>`, "a|abcdefghijklmnop|qrs"},
		{"alignment", `<align mode="center"><text>mid</text></align><align mode="right">end</align>`, "      mid|             end"},
		{"spaces between styles stay", `<text><bold>a</bold> <underline>b</underline></text>`, "a b"},
		{"the template's own indentation goes", "<text>\n    a\n    b&#10;c\n  </text><text/><text>d</text>", "a|b|c||d"},
		{"rules", `<line/><line style="double"/><line style="dotted"/>`, "----------------|================|. . . . . . . ."},
		{"stars share the rest", `<row><col width="*">a</col><col width="5">b</col><col width="*" align="right">c</col></row>`, "a    b         c"},
		{"a cell wraps", `<row><col width="*">one two three</col><col width="6" align="right">$1.00</col></row>`, "one two    $1.00|three"},
		{"a column grows for its amount", `<row><col width="*">one two</col><col width="4" align="right">$12.00</col></row>`, "one two   $12.00"},
		{"amounts that cannot share a line", `<row><col width="*">$1,000,000.00</col>` + price + `-$12,345.67</col></row>`, "$1,000,000.00|     -$12,345.67"},
		{"an amount wider than the paper stays whole", `<text>$1,000,000,000,000.00</text>`, "$1,000,000,000,000.00"},
		{"a row wider than the paper shrinks", `<row><col width="30">Tea</col><col width="12" align="right">$1.00</col></row>`, "Tea        $1.00"},
		{"accents take one column", `<row><col width="*">ÄÜÖ</col>` + price + `x</col></row>`, "ÄÜÖ            x"},
		{"marks take none", "<row><col width=\"*\">Tie\u0302\u0301ng Vie\u0323\u0302t</col>" + price + `x</col></row>`, "Tiếng Việt     x"},
		{"CJK wraps anywhere", `<text>豚肉・木耳と玉子炒め弁当</text>`, "豚肉・木耳と玉子|炒め弁当"},
		{
			"a table shares its widths", `<table><header><row><col width="*">Item</col>` + price + `N</col></row></header><row><col>Tea</col><col align="right">100</col></row></table>`,
			"Item           N|Tea          100",
		},
		{"a footer comes last, without page numbers", `<footer><text>end</text><text><page-number/></text></footer><text>a</text><feed lines="3"/><cut/>`, "a|end"},
		{"a barcode is its value", `<BARCODE><![CDATA[ a&b ]]></BARCODE><qrcode/><!-- <cut> --><image src="logo.png"/>`, "      a&b"},
	} {
		got, warnings := try("a.xml", `<?xml version="1.0"?><receipt paper-width="16">`+c.markup+`</receipt>`, selling("", ""), render.Options{})
		if got = strings.ReplaceAll(strings.TrimSuffix(got, "\n"), "\n", "|"); got != c.want || len(warnings) > 0 {
			t.Errorf("%s:\n got %q %q\nwant %q", c.name, got, warnings, c.want)
		}
	}
}

func TestAJapaneseRowFitsWithOneSpace(t *testing.T) {
	const row = `<receipt><row gap="1"><col width="*">豚肉・木耳と玉子炒め弁当</col><col width="auto" align="right">￥1,990</col></row></receipt>`
	if got, _ := try("a.xml", row, selling("", ""), render.Options{Paper: render.Roll58}); got != "豚肉・木耳と玉子炒め弁当 ￥1,990\n" {
		t.Errorf("got %q", got)
	}
}

func TestNoAmountIsSplitAtAnyWidth(t *testing.T) {
	const markup = `<receipt><text>{{lines.0.name}} {{totals.total_display}} each</text>
		<row><col width="*">{{lines.0.name}}</col><col width="5" align="right">{{totals.total_display}}</col></row></receipt>`
	for _, store := range []string{`"locale":"fr_CA"`, `"locale":"nl_NL","currency":"EUR"`, `"locale":"sv_SE","currency":"SEK"`, `"currency":"AED"`} {
		data := selling("A name with several words, and 弁当 too", store)
		amount := data.Hints.FormatMoney(data.Statement.Total)
		for columns := 16; columns <= 60; columns++ {
			own, _ := try("a.xml", markup, data, render.Options{Columns: columns})
			receipt, _ := builtin(t, "receipt", data, render.Options{Columns: columns})
			invoice, _ := builtin(t, "invoice", data, render.Options{Columns: columns})
			all := own + string(receipt) + string(invoice)
			if got := strings.Count(all, amount); got != 10 {
				t.Fatalf("%q is whole %d times of 10 at %d columns:\n%s", amount, got, columns, all)
			}
			for line := range strings.Lines(all) {
				if uniseg.StringWidth(line) > columns {
					t.Fatalf("%q is wider than %d columns", line, columns)
				}
			}
		}
	}
}

func TestMarkupFaultsPointAtTheSource(t *testing.T) {
	for source, want := range map[string]string{
		"<receipt>{{range .lines}}\n  <text>{{.name}}</bold>{{end}}</receipt>": `a.xml.tmpl:2:18: </bold> comes where </text> is due`,
		"<receipt>\n <text>": `a.xml.tmpl:2:2: <text> is never closed`,
		`<receipt>{{range 2000}}<image src="logo.png"/>{{end}}`: `a.xml.tmpl:1:24: over the limit of 1000000 elements in one layout, where feeds, barcodes and images count by their size`,
		"<text/>":                            `a.xml.tmpl:1:1: layout markup must start with <receipt>`,
		"<receipt>1 < 2</receipt>":           `a.xml.tmpl:1:12: "<" starts no element; write &lt; for the sign`,
		"<receipt><feed lines=2/>":           `a.xml.tmpl:1:16: attribute lines needs a value in quotes, as in lines="…"`,
		"<receipt>{{range 70}}<bold>{{end}}": `a.xml.tmpl:1:22: over the limit of 64 levels of nesting`,
	} {
		if got, _ := try("a.xml.tmpl", source, selling("Tea", ""), render.Options{}); got != want {
			t.Errorf("%q:\n got %s\nwant %s", source, got, want)
		}
	}
	got, warnings := try("a.xml", `<receipt><big><feed lines="0"/>{{totl}}a</big><image src="../logo.png"/></receipt>`, selling("", ""), render.Options{})
	want := []string{
		`a.xml:1:32: no field "totl"`, `a.xml:1:10: no element <big>`, `a.xml:1:21: <feed> lines="0" is not a whole number from 1 to 255`,
		`a.xml:1:47: the image is left out: "../logo.png" is outside the template's folder`,
	}
	if got != "\na\n" || !slices.Equal(warnings, want) {
		t.Errorf("what WCPOS passes over gives %q with the warnings %q", got, warnings)
	}
}

func FuzzMarkup(f *testing.F) {
	f.Add(`<receipt dir="rtl" font="sans" paper="a4"><row gap="1"><col width="*"><size width="2">a ب $1.00</size></col><col width="9%"><line/></col></row></receipt>`)
	f.Add(`<receipt><table rule="#ccc"><header><row><col width="auto"><box padding="3">x&#10;y</box></col></row></header></table><barcode type="upce">123456</barcode>
		<footer><page-number/></footer><feed lines="9"/><cut/></receipt>`)
	f.Add(`<receipt paper="100x150mm" margin="3mm 4mm" orientation="landscape"><box border="#000" radius="3" keep="previous"><stamp>a</stamp></box>
		<page-break type="document"/><link href="https://a.example"><italic>b</italic></link><checkbox checked="true"/></receipt>`)
	data := selling("Tea", "")
	f.Fuzz(func(t *testing.T, markup string) {
		for _, format := range []render.Format{render.Text, render.HTML, render.PDF, render.ESCPOS, render.Star, render.EPOS} {
			got, _ := try("a.xml", markup, data, render.Options{Format: format})
			if format == render.Text && strings.ContainsAny(got, "\x1b\x1d") && !strings.HasPrefix(got, "a.xml:") {
				t.Errorf("a control character got through: %q", got)
			}
		}
	})
}
