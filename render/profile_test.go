package render_test

import (
	"bytes"
	"image/png"
	"regexp"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/internal/listing"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/render"
)

func TestAProfileSetsTheWidthAndOtherOptionsOverrideIt(t *testing.T) {
	for _, c := range []struct {
		options       render.Options
		columns, dots int
	}{
		{render.Options{Profile: "epson-tm-t88v"}, 42, 512},
		{render.Options{Profile: "POS-5890"}, 32, 384},
		{render.Options{Profile: "epson-tm-t88v", Columns: 48}, 48, 576},
		{render.Options{Profile: "epson-tm-m30", Paper: render.Roll58}, 32, 384},
		{render.Options{Columns: 42}, 42, 512},
		{render.Options{Dots: 384}, 32, 384},
	} {
		c.options.Format = render.Text
		rule, _ := try("a.xml", "<receipt><line/></receipt>", selling("", ""), c.options)
		c.options.Format = render.PNG
		drawn, _ := try("a.xml", "<receipt><line/></receipt>", selling("", ""), c.options)
		if dots := must.Get(png.DecodeConfig(strings.NewReader(drawn))).Width; len(rule)-1 != c.columns || dots != c.dots {
			t.Errorf("%+v: %d columns and %d dots, want %d and %d", c.options, len(rule)-1, dots, c.columns, c.dots)
		}
	}
}

func TestEachLanguageSpellsTheSameLayout(t *testing.T) {
	const markup = `<receipt><bold>Ж</bold><qrcode>a</qrcode><drawer/><cut/></receipt>`
	for _, c := range []struct {
		options render.Options
		want    string
	}{
		{render.Options{Profile: "epson-tm-m30"}, `\[page 17\]Ж.*\[qr 80 "0a"\].*\[drawer 0 25 250\]\[cut 66 0\]$`},
		{render.Options{Profile: "pos-5890"}, `\[page 17\]Ж.*\[qr 80 "0a"\].*\n$`},
		{render.Options{Profile: "generic"}, `^[^Ж]*\[raster [^q]*\[partial-cut\]$`},
		{render.Options{Profile: "star-mc-print3"}, `\[page 10\]Ж.*\[image .*\[drawer.*\[cut`},
		{render.Options{Profile: "star-tsp100iii"}, `^[^Ж]*raster[^Ж]*$`},
		{render.Options{Format: render.EPOS}, `<image .*<symbol type="qrcode_model_2".*<pulse .*<cut type="feed"/>`},
	} {
		template := must.Get(render.Parse("a.xml", markup, nil))
		var job bytes.Buffer
		must.Get(template.Render(&job, selling("", ""), c.options))
		got, _, err := listing.Printer{Format: string(template.FormatFor(c.options)), Profile: c.options.Profile}.List(job.Bytes())
		if err != nil || !regexp.MustCompile("(?s)"+c.want).MatchString(got) {
			t.Errorf("%+v: %v, or no %s in:\n%s", c.options, err, c.want, got)
		}
	}
}

func TestAnEnglishReceiptAsksAGenericPrinterForNoOtherCodePage(t *testing.T) {
	job, _ := builtin(t, "receipt", sample("coupon"), render.Options{Profile: "generic"})
	text := must.Get(listing.ESCPOS(job, nil))
	if regexp.MustCompile(`\[page [^0]|\[barcode`).MatchString(text) || !strings.Contains(text, "2 x $4.25") {
		t.Errorf("the job is:\n%s", text)
	}
}
