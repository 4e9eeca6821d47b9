package render_test

import (
	"bytes"
	"encoding/binary"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"codeberg.org/go-fonts/dejavu/dejavusanscondensed"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
)

// inOwnFont returns a template that sets text in a font of its folder.
func inOwnFont(font []byte, text string) *render.Template {
	const style = `<style>@font-face{font-family:Own;src:url(own.ttf)} body{font-family:Own}</style>`
	return must.Get(render.Parse("t.html", style+text, fstest.MapFS{"own.ttf": {Data: font}}))
}

func TestLigaturesAreCopiedAsTheirLetters(t *testing.T) {
	const text = "The office finds a fluffy waffle"
	var pdf bytes.Buffer
	must.Get(inOwnFont(dejavusanscondensed.TTF, text).Render(&pdf, new(receipt.Data), render.Options{Format: render.PDF}))
	if got := readWith(t, pdf.Bytes(), "mutool", "draw", "-F", "txt", "FILE"); !strings.Contains(got, text) {
		t.Errorf("MuPDF copies %q", got)
	}
}

// The values are those of DejaVu's head, hhea and post tables, in thousandths.
func TestEachFontOfAPDFHasItsOwnDescriptor(t *testing.T) {
	pdf, _, _ := renderHTML(`<p style="font-family:'DejaVu Sans Mono'">a<p style="font:italic 1em Arial">b`, render.Options{})
	for _, want := range []string{"/Ascent 928 /Descent -236", "/Flags 33 ", "/Ascent 905 /Descent -212", "/Flags 96 ", "/ItalicAngle -12 "} {
		if !bytes.Contains(pdf, []byte(want)) {
			t.Errorf("no font has %s", want)
		}
	}
}

func TestAFileThatIsNoFontIsNamedAsSuch(t *testing.T) {
	warnings := must.Get(inOwnFont([]byte("<html>404</html>"), "a").Render(io.Discard, new(receipt.Data), render.Options{Format: render.PDF}))
	if len(warnings) == 0 || !strings.Contains(warnings[0], `the font "own" is left out: its file is not a TrueType`) {
		t.Errorf("got %q", warnings)
	}
}

// damaged returns a font with some bytes of one of its tables overwritten.
func damaged(table uint8, offset uint16, with []byte) []byte {
	const directory, entrySize = 12, 16
	font := slices.Clone(dejavusanscondensed.TTF)
	entry := font[directory+entrySize*(int(table)%int(binary.BigEndian.Uint16(font[4:]))):]
	start, length := binary.BigEndian.Uint32(entry[8:]), binary.BigEndian.Uint32(entry[12:])
	copy(font[start+uint32(offset)%length:start+length], with)
	return font
}

// A damaged font gives a receipt or an error, as a template's own and as the theme's.
func FuzzFont(f *testing.F) {
	const tables = 20
	for table := range uint8(tables) {
		f.Add(table, uint16(4), bytes.Repeat([]byte{0xff}, 16))
		f.Add(table, uint16(18), make([]byte, 200))
	}
	const text = "Office 12.50 é̃ Жук مرحبا"
	layout := must.Get(render.Parse("t.xml", `<receipt font="sans"><text>`+text+`</text></receipt>`, nil))
	f.Fuzz(func(t *testing.T, table uint8, offset uint16, with []byte) {
		font := damaged(table, offset, with)
		themed := new(receipt.Data)
		themed.Theme.FontFile = filepath.Join(t.TempDir(), "own.ttf")
		must.Do(os.WriteFile(themed.Theme.FontFile, font, 0o600))
		for _, format := range []render.Format{render.PDF, render.PNG, render.HTML} {
			options := render.Options{Format: format, Paper: render.Roll58, NoSystemFonts: true}
			_, ownErr := inOwnFont(font, text).Render(io.Discard, new(receipt.Data), options)
			_, themeErr := layout.Render(io.Discard, themed, options)
			if ownErr != nil || themeErr != nil && !strings.Contains(themeErr.Error(), "font") {
				t.Errorf("%s: %v, and as the theme's %v", format, ownErr, themeErr)
			}
		}
	})
}
