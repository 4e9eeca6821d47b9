package render_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/internal/listing"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/recordings"
	"github.com/receiptgen/receiptgen/render"
)

// readWith returns what a program prints of a PDF, whose path takes the place of FILE.
func readWith(t *testing.T, pdf []byte, program string, args ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "a.pdf")
	must.Do(os.WriteFile(path, pdf, 0o600))
	args[slices.Index(args, "FILE")] = path
	return string(must.Get(exec.CommandContext(t.Context(), recordings.Tool(t, program), args...).Output()))
}

// colourAt returns a colour in a picture of a page that is 100 pixels wide.
func colourAt(picture image.Image, x, y float64) color.RGBA {
	scale := float64(picture.Bounds().Dx()) / 100
	return color.RGBAModel.Convert(picture.At(int(x*scale), int(y*scale))).(color.RGBA)
}

func isNear(a, b color.RGBA) bool {
	near := func(a, b uint8) bool { return max(a, b)-min(a, b) <= 3 }
	return near(a.R, b.R) && near(a.G, b.G) && near(a.B, b.B)
}

// The colours follow from CSS Backgrounds 3 and Compositing 1. Poppler draws the PDF.
func TestBothBackEndsDrawWhatCSSSays(t *testing.T) {
	const page = `<style>@page{size:100px;margin:0} body{margin:0} div{height:40px}</style>`
	var (
		white, red, blue  = color.RGBA{255, 255, 255, 255}, color.RGBA{255, 0, 0, 255}, color.RGBA{0, 0, 255, 255}
		paleRed, paleBlue = color.RGBA{255, 128, 128, 255}, color.RGBA{128, 128, 255, 255}
	)
	for _, c := range []struct {
		name, html string
		x, y       float64
		want       color.RGBA
	}{
		{"a round border", `<div style="border:9px solid red;border-radius:20px">`, 50, 4, red},
		{"has a hole", `<div style="border:9px solid red;border-radius:20px">`, 50, 30, white},
		{"the colour after a group", `<div style="overflow:hidden;height:9px"><div style="background:red"></div></div><div style="background:red">`, 50, 30, red},
		{"the opacity after a group", `<div style="overflow:hidden;height:9px"><div style="background:#ff000080"></div></div><div style="background:#ff000080">`, 50, 30, paleRed},
		{"one faded mark", `<div style="opacity:.5;background:red">`, 50, 20, paleRed},
		{"a faded group hides its own ground", `<div style="opacity:.5;background:red"><div style="background:blue">`, 50, 20, paleBlue},
		{"within another", `<div style="opacity:.5;background:red"><div style="opacity:.5;background:red"><div style="background:blue">`, 50, 20, color.RGBA{191, 128, 191, 255}},
		{"black in it after red", `<div style="background:red;height:9px"></div><div style="opacity:.5;background:#000"><div style="background:red;height:9px">`, 50, 30, color.RGBA{128, 128, 128, 255}},
		{"what follows it", `<div style="opacity:.5;background:red"><div style="background:red"></div></div><div style="position:relative;background:blue">`, 50, 60, blue},
		{"what is fixed in it", `<div style="opacity:.5"><div style="position:fixed;top:50px;width:90px;background:blue">`, 50, 60, paleBlue},
		{"no opacity", `<div style="opacity:0;background:red">`, 50, 20, white},
		{"a dash", `<div style="border-top:20px dashed red">`, 80, 10, red},
		{"a gap", `<div style="border-top:20px dashed red">`, 50, 10, white},
		{"the last dot", `<div style="border-top:20px dotted red">`, 90, 10, red},
		{"is round", `<div style="border-top:20px dotted red">`, 81, 1, white},
		{"a dot down a side", `<div style="border-left:20px dotted red;height:100px">`, 10, 50, red},
		{"a gap down a side", `<div style="border-left:20px dotted red;height:100px">`, 10, 30, white},
		{"a dash of a round border", `<div style="border:10px dashed red;border-radius:20px">`, 28, 5, red},
	} {
		pdf, _, _ := renderHTML(page+c.html, render.Options{})
		drawn, _, _ := renderHTML(page+c.html, render.Options{Format: render.PNG})
		for format, picture := range map[string]string{"PNG": string(drawn), "PDF": readWith(t, pdf, "pdftoppm", "-png", "-singlefile", "FILE")} {
			if got := colourAt(must.Get(png.Decode(strings.NewReader(picture))), c.x, c.y); !isNear(got, c.want) {
				t.Errorf("%s, in a %s: got %v, want %v", c.name, format, got, c.want)
			}
		}
	}
}

func TestTextInAFadedGroupIsStillText(t *testing.T) {
	pdf, _, _ := renderHTML(`<div style="opacity:.5;background:red">Total 42.00</div>`, render.Options{})
	if listed := must.Get(listing.PDF(pdf)); !strings.Contains(listed, "Total 42.00") || strings.Contains(listed, "page 2") {
		t.Errorf("it lists as %s", listed)
	}
	if got := readWith(t, pdf, "pdftotext", "FILE", "-"); strings.TrimSpace(got) != "Total 42.00" {
		t.Errorf("it reads as %q", got)
	}
}

func TestWhatAPDFSaysOfItself(t *testing.T) {
	const source = `<html lang="de-CH"><body><a href="https://Bücher.example/größe?a=b c">a</a> <a href="#s%C3%BCd">b</a> <a href="#nowhere">c</a>
		<p style="break-before:page;margin:0" id="süd">d<p id="süd" style="break-before:page">e`
	now := time.Date(2026, 3, 1, 9, 30, 0, 0, time.FixedZone("", -(3*3600+1800)))
	pdf, _, _ := renderHTML(source, render.Options{Now: now})
	for _, want := range []string{
		"/Lang (de-CH)", "/URI (https://xn--bcher-kva.example/gr%C3%B6%C3%9Fe?a=b%20c)", "/Dest [5 0 R /XYZ 0 814.",
		"/CreationDate (D:20260301093000-03'30')", "/ModDate (D:20260301093000-03'30')",
	} {
		if !bytes.Contains(pdf, []byte(want)) {
			t.Errorf("the PDF lacks %s", want)
		}
	}
	if links := bytes.Count(pdf, []byte("/Subtype /Link")); links != 2 {
		t.Errorf("it has %d links, want 2", links)
	}
}

func ruledLines(border string) string {
	return fmt.Sprintf(`<style>td,table{border:%s} table{width:100%%}</style><table>`, border) + strings.Repeat("<tr><td>Tea<td>4.50", 2000)
}

func TestADottedBorderMakesAFileLittleLarger(t *testing.T) {
	for _, rest := range []string{"", ";border-radius:4px"} {
		solid, _, _ := renderHTML(ruledLines("1px solid"+rest), render.Options{})
		dotted, _, _ := renderHTML(ruledLines("1px dotted"+rest), render.Options{})
		if len(dotted) > 3*len(solid) || len(dotted) == 0 {
			t.Errorf("%q: %d bytes against %d", rest, len(dotted), len(solid))
		}
	}
}

func BenchmarkBorders(b *testing.B) {
	for _, border := range []string{"1px solid", "1px dotted"} {
		b.Run(border, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				_, _, err := renderHTML(ruledLines(border), render.Options{})
				must.Do(err)
			}
		})
	}
}
