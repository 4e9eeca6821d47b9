package pdfout

import (
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"slices"
	"unicode/utf16"

	"github.com/receiptgen/receiptgen/render/internal/fonts"
	"github.com/receiptgen/receiptgen/render/internal/page"
)

// Text that is drawn as outlines gets invisible text on top, so that it can be
// searched and copied. That text is in fonts whose codes name the characters
// themselves, since MuPDF and pdf.js ignore /ActualText.

// invisibleCode is a character's place in one of those fonts.
type invisibleCode struct {
	font *subset
	code byte
}

// lender is the embedded font whose file they borrow. Its glyphs are never shown.
func lender() subsetKey { return subsetKey{fonts.Embedded(true, false), commonBlock} }

// invisibleGlyph returns the lender's own glyph and width for a character that it has. MuPDF goes by that width, and
// would take a narrow letter in a wider place for the end of a word. In PDF/A every width must be a glyph's.
func (d *Document) invisibleGlyph(r rune) (shown rune, width int) {
	const standIn, ofOthers = '_', 500
	if block, _ := locate(r); block == commonBlock {
		if width, has := lender().face.Advance(r); has {
			return r, width
		}
	}
	width = ofOthers
	if d.isArchival() {
		width, _ = lender().face.Advance(standIn)
	}
	return standIn, width
}

func (d *Document) invisibleLength(characters []rune) (length float64) {
	for _, r := range characters {
		_, width := d.invisibleGlyph(r)
		length += float64(width)
	}
	return length
}

// addInvisibleFonts gives a code to each character of a page's outlined text that has none yet.
func (d *Document) addInvisibleFonts(p *page.Page) {
	const codesInFont = 128
	var fresh []rune
	for text := range page.Texts(p.Marks) {
		if !isOutlined(text) {
			continue
		}
		for _, r := range text.Text {
			if _, known := d.invisible[r]; !known {
				d.invisible[r] = invisibleCode{}
				fresh = append(fresh, r)
			}
		}
	}
	for characters := range slices.Chunk(fresh, codesInFont) {
		font, err := d.invisibleFont(characters)
		if err != nil {
			d.pdf.SetError(err)
			return
		}
		d.register(font)
		for i, r := range characters {
			d.invisible[r] = invisibleCode{font, byte(afterASCII + i)}
		}
	}
}

func (d *Document) invisibleFont(characters []rune) (*subset, error) {
	file, err := subsetFor(lender())
	if err != nil {
		return nil, err
	}
	described := definition{Name: fmt.Sprintf("RGINVI+Invisible%d", len(d.fonts)), File: lender().name() + ".z", Cw: make([]int, 256)}
	for i, r := range characters {
		shown, width := d.invisibleGlyph(r)
		described.add(byte(afterASCII+i), r, shown, width)
	}
	return described.with(lender().face, file.packed)
}

// searchableText lays a run's characters over its outlines. Readers expect
// right-to-left text from the left.
func (d *Document) searchableText(t *page.Text) {
	characters := []rune(t.Text)
	if t.RightToLeft {
		slices.Reverse(characters)
	}
	stretch := t.Run.Width * t.Width / (d.invisibleLength(characters) * t.Height)
	x := t.X
	d.op("/Span <</ActualText <" + hex.EncodeToString([]byte(utf16Text(string(characters)))) + ">>> BDC")
	for start := 0; start < len(characters); {
		font := d.invisible[characters[start]].font
		var codes []byte
		for _, r := range characters[start:] {
			if d.invisible[r].font != font {
				break
			}
			codes = append(codes, d.invisible[r].code)
		}
		d.setFont(font, t.Height)
		d.op("q BT 3 Tr")
		d.preciseOp(3, "Tm", max(stretch, 0.001), 0, t.Lean(), 1, x, d.height-t.Y)
		d.op("(" + string(codes) + ")Tj ET Q")
		x += d.invisibleLength(characters[start:][:len(codes)]) * stretch * t.Height / fonts.Em
		start += len(codes)
	}
	d.op("EMC")
}

// utf16Text returns text as a PDF text string. gofpdf's own conversion panics above U+FFFF.
func utf16Text(text string) string {
	out := []byte{0xfe, 0xff}
	for _, unit := range utf16.Encode([]rune(text)) {
		out = binary.BigEndian.AppendUint16(out, unit)
	}
	return string(out)
}
