package render_test

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/internal/listing"
	"github.com/receiptgen/receiptgen/internal/picture"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/render"
)

func TestESCPOSBytes(t *testing.T) {
	for _, c := range []struct{ markup, pages, want string }{
		{`<size width="1" height="2">a</size><size width="3" height="1">b</size>`, "", "\x1d!\x01a\x1d!\x20b\x1d!\x00\n"},
		{`<align mode="center"><size width="2"><text>ab</text></size></align>`, "", "              \x1d!\x11ab\x1d!\x00\n"},
		{`<row><col width="2"><bold>a</bold></col><col><invert><underline>b</underline></invert></col></row>`, "", "\x1bE\x01a\x1bE\x00 \x1b-\x01\x1dB\x01b\x1b-\x00\x1dB\x00\n"},
		{`<size width="2"><text>Saltspring Bakery</text></size>`, "", "\x1d!\x11Saltspring\x1d!\x00\n\x1d!\x11Bakery\x1d!\x00\n"},
		{`<size width="2"><text>SaltspringsBakery</text></size>`, "", "\x1d!\x01SaltspringsBakery\x1d!\x00\n"},
		{`€12.50`, "", "\x1bt\x13\xd512.50\n"},
		{`€é`, "cp858=14", "\x1bt\x0e\xd5\x82\n"},
		{`<align mode="right">€1 – “a”</align>`, "cp437", `                      EUR1 - "a"` + "\n"},
		{"ł Ж 8\u202fPM", "", "\x1bt\x12\x88 \x1bt\x11\x86 8 PM\n"},
		{`<feed lines="2"/><drawer/><drawer connector="pin5"/><cut/><cut type="full"/>`, "", "\n\n\x1bp\x00\x19\xfa\x1bp\x01\x19\xfa\x1dVB\x00\x1dVA\x00"},
		{`<barcode>a{</barcode>`, "", "\x1ba\x01\x1dh\x28\x1dw\x03\x1dH\x00\x1dk\x49\x05{Ba{{\x1ba\x00               a{\n"},
		{`<barcode type="ean8" height="9">1234567</barcode>`, "", "\x1ba\x01\x1dh\x09\x1dw\x03\x1dH\x00\x1dk\x44\x0812345670\x1ba\x00            12345670\n"},
		{
			`<qrcode size="5">hi</qrcode>`, "",
			"\x1ba\x01\x1d(k\x04\x001A2\x00\x1d(k\x03\x001C\x05\x1d(k\x03\x001E1\x1d(k\x05\x001P0hi\x1d(k\x03\x001Q0\x1ba\x00",
		},
	} {
		got, _ := try("a.xml", `<receipt paper-width="32">`+c.markup+`</receipt>`, selling("", ""), render.Options{Format: render.ESCPOS, CodePages: c.pages})
		if want := "\x1b@\x1c." + c.want; got != want {
			t.Errorf("%s:\n got %q\nwant %q", c.markup, got, want)
		}
	}
}

func TestWhatNoCodePageCarriesIsAPicture(t *testing.T) {
	digest := regexp.MustCompile(` [0-9a-f]{8}\]`)
	for _, c := range []struct {
		markup  string
		options render.Options
		want    string
	}{
		{`<text>a</text><text>زعفران C00575</text><size width="2">Tiếng Việt</size>`, render.Options{}, "a\n[raster 576x30]\n[raster 576x60]\n"},
		{`<image src="logo.png" width="100"/>`, render.Options{Paper: render.Roll58}, "[raster 248x100]\n"},
		{`<text>a</text><cut/><text>b</text><drawer/>`, render.Options{Raster: true, Dots: 512}, "[raster 512x51]\n[cut 66 0][raster 512x27]\n[drawer 0 25 250]"},
	} {
		c.options.Format = render.ESCPOS
		job, warnings := try("a.xml", `<receipt>`+c.markup+`</receipt>`, selling("", ""), c.options)
		if got := digest.ReplaceAllString(must.Get(listing.ESCPOS([]byte(job), nil)), "]"); got != "[reset][single-byte]"+c.want || warnings != nil {
			t.Errorf("%s:\n got %q %q\nwant %q", c.markup, got, warnings, c.want)
		}
	}
}

func TestBarcodesScan(t *testing.T) {
	for _, c := range []struct{ kind, value, want string }{
		{"code128", "INV-2026/0042", "INV-2026/0042"}, {"code39", "AB-12", "AB-12"}, {"code93", "AB-12", "AB-12"},
		{"ean13", "400638133393", "4006381333931"}, {"ean8", "96385074", "96385074"}, {"upca", "03600029145", "0036000291452"},
		{"upce", "04252614", "0042100005264"}, {"codabar", "40156", "A40156A"}, {"itf", "12345678", "12345678"},
		{"qr", "https://shop.example/?a=1&amp;b", "https://shop.example/?a=1&b"},
	} {
		markup := fmt.Sprintf(`<receipt><barcode type="%s">%s</barcode></receipt>`, c.kind, c.value)
		drawn, _ := try("a.xml", markup, selling("", ""), render.Options{Format: render.PNG})
		pdf, _ := try("a.xml", markup, selling("", ""), render.Options{Format: render.PDF})
		for format, picture := range map[string]string{"PNG": drawn, "PDF": tool(t, []byte(pdf), "pdftoppm", "-r", "200", "-png", "FILE")} {
			if got := tool(t, []byte(picture), "zbarimg", "--quiet", "--raw", "FILE"); got != c.want+"\n" {
				t.Errorf("%s in a %s scans as %q, want %q", c.kind, format, got, c.want)
			}
		}
	}
}

func TestAValueThatCannotBeEncodedIsText(t *testing.T) {
	for kind, value := range map[string]string{"ean13": "4006381333932", "code39": "lower", "itf": "123", "upce": "04252615", "code128": "café", "codabar": "A1X"} {
		for _, format := range []render.Format{render.HTML, render.ESCPOS, render.PDF} {
			got, warnings := try("a.xml", fmt.Sprintf(`<receipt><barcode type="%s">%s</barcode></receipt>`, kind, value), selling("", ""), render.Options{Format: format})
			if len(warnings) != 1 || !strings.HasSuffix(warnings[0], "it is printed as text") || !strings.Contains(got, strings.TrimSuffix(value, "é")) {
				t.Errorf("%s %q in %s warns %q", kind, value, format, warnings)
			}
		}
	}
}

func TestPNGIsAsWideAsThePrinter(t *testing.T) {
	for want, options := range map[int]render.Options{576: {}, 384: {Paper: render.Roll58}, 512: {Dots: 512}} {
		options.Format = render.PNG
		drawn, _ := builtin(t, "receipt", sample("coupon"), options)
		if got := must.Get(png.DecodeConfig(bytes.NewReader(drawn))).Width; got != want {
			t.Errorf("%d dots wide, want %d", got, want)
		}
	}
}

func TestRightToLeftOrder(t *testing.T) {
	for _, c := range []struct{ direction, text, want string }{
		{"ltr", "زعفران C00575 ایرانی", "یناریا|C00575|نارفعز"},
		{"ltr", "Tea שלום 12 cups", "Tea|12|םולש|cups"},
		{"rtl", "שלום -$1.50 עד $2.00", "$2.00|דע|-$1.50|םולש"},
		{"rtl", "+1 555 0100", "+1 555 0100"},
	} {
		pdf, _ := try("a.xml", `<receipt font="sans" dir="`+c.direction+`">`+c.text+`</receipt>`, selling("", ""), render.Options{Format: render.PDF})
		var runs []string
		for _, match := range regexp.MustCompile(`(?m)8\.50  (.*)$`).FindAllStringSubmatch(must.Get(listing.PDF([]byte(pdf))), -1) {
			runs = append(runs, strings.TrimSpace(match[1]))
		}
		if got := strings.Join(runs, "|"); got != c.want {
			t.Errorf("%q stands from the left as %q, want %q", c.text, got, c.want)
		}
	}
}

func TestACharacterWithoutAFontIsReplaced(t *testing.T) {
	data := selling("Star 🌟 \U0010fffd", `"name":"🌟"`)
	data.Order.Number = "\xff🌟"
	pdf, warnings := builtin(t, "receipt", data, render.Options{Format: render.PDF})
	if text := must.Get(listing.PDF(pdf)); !strings.Contains(text, "\ufffd") || !strings.Contains(strings.Join(warnings, "\n"), "(U+10FFFD), which prints as \ufffd; install fonts-") {
		t.Errorf("warnings %q for:\n%s", warnings, text)
	}
}

func TestSheets(t *testing.T) {
	data := sample("long-names")
	data.Statement.Lines = slices.Repeat(data.Statement.Lines[:1], 30)
	data.Order.CustomerNote = strings.Repeat("A line of the note.\n", 150) + "The last line."
	pdf, _ := builtin(t, "invoice", data, render.Options{Format: render.PDF, Paper: render.Letter})
	text := must.Get(listing.PDF(pdf))
	pages := strings.Split(text, "page ")[1:]
	for i, page := range pages {
		rows := strings.Count(page, "Hand-finished")
		if !strings.HasPrefix(page, fmt.Sprintf("%d, 612.00 792.00", i+1)) || rows != strings.Count(page, "File:") || (rows > 0) != strings.Contains(page, "Unit price") {
			t.Errorf("a row is split, or the header is not repeated:\n%s", page)
		}
		if !regexp.MustCompile(fmt.Sprintf(`  %d\n.*  /\n.*  %d\n`, i+1, len(pages))).MatchString(page) || regexp.MustCompile(`(?m)^ *\S+ +-`).MatchString(page) {
			t.Errorf("the page has no number, or runs off the sheet:\n%s", page)
		}
	}
	if strings.Count(text, "Hand-finished") != 30 || strings.Count(text, "A line of the note.") != 150 || !strings.Contains(text, "The last line.") {
		t.Error("text was lost between pages")
	}
}

func TestPictures(t *testing.T) {
	encode := func(width, height int) []byte {
		var out bytes.Buffer
		must.Do(png.Encode(&out, image.NewGray(image.Rect(0, 0, width, height))))
		return out.Bytes()
	}
	markup := fmt.Sprintf(`<receipt><image src="%s"/><image src="%s"/><image src="https://shop.example/a.png"/><image src="data:,x"/></receipt>`,
		must.Get(picture.DataURI(encode(40, 10))), must.Get(picture.DataURI(encode(40, 20))))
	first, warnings := try("a.xml", markup, selling("", ""), render.Options{Format: render.PDF})
	if strings.Count(first, "/Subtype /Image") != 2 || len(warnings) != 2 {
		t.Errorf("%d pictures, with the warnings %q", strings.Count(first, "/Subtype /Image"), warnings)
	}
	for range 10 {
		if again, _ := try("a.xml", markup, selling("", ""), render.Options{Format: render.PDF}); again != first {
			t.Fatal("two pictures of equal width give other bytes each time")
		}
	}
	if _, err := picture.DataURI(encode(4001, 4000)); err == nil || !strings.Contains(err.Error(), "limit of 16 megapixels") {
		t.Errorf("an oversized picture gives %v", err)
	}
}
