package pdfout

import (
	"encoding/hex"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/receiptgen/receiptgen/render/internal/fonts"
	"github.com/receiptgen/receiptgen/render/internal/page"
)

func (d *Document) text(t *page.Text) {
	d.setColor(t.Color)
	if t.Glyphs == nil {
		d.plainText(t)
		return
	}
	d.outlines(t)
	d.searchableText(t)
}

// setFont goes through gofpdf, which alone knows the font's name on the page.
func (d *Document) setFont(key subsetKey, size float64) {
	if key == d.font && size == d.size {
		return
	}
	font, ok := d.fonts[key]
	if !ok {
		var err error
		if font, err = subsetFor(key); err != nil {
			d.pdf.SetError(err)
			return
		}
		d.fonts[key] = font
		d.pdf.AddFontFromBytes(font.family, "", font.definition, font.compressed)
	}
	d.flush()
	d.pdf.SetFont(font.family, "", size)
	d.font, d.size = key, size
}

// plainText writes each stretch of a run in the subset that holds it.
func (d *Document) plainText(t *page.Text) {
	x := t.X
	for rest := t.Text; rest != ""; {
		r, size := utf8.DecodeRuneInString(rest)
		block, code := locate(r)
		d.setFont(subsetKey{t.Face, block}, t.Height)
		d.content = append(d.content, "BT "...)
		if t.Width == t.Height {
			d.op("Td", x, d.height-t.Y)
		} else {
			d.preciseOp(3, "Tm", t.Width/t.Height, 0, 0, 1, x, d.height-t.Y)
		}
		d.content[len(d.content)-1] = '('
		for next := block; next == block && rest != ""; next, code = locate(r) {
			if code == '(' || code == ')' || code == '\\' {
				d.content = append(d.content, '\\')
			}
			advance, _ := t.Face.Advance(r)
			d.content, x, rest = append(d.content, code), x+float64(advance)*t.Width/fonts.Em, rest[size:]
			r, size = utf8.DecodeRuneInString(rest)
		}
		d.op(")Tj ET")
	}
}

// outlines draws shaped glyphs as paths: gofpdf can embed neither glyphs
// chosen by a shaper nor the formats that system fonts come in.
func (d *Document) outlines(t *page.Text) {
	for _, glyph := range t.Glyphs {
		across, up := t.Width/fonts.Em, t.Height/fonts.Em
		d.op("q")
		d.preciseOp(5, "cm", across, 0, 0, up, t.X+glyph.X*across, d.height-t.Y+glyph.Y*up)
		var at fonts.Point
		for _, segment := range *glyph.Outline {
			p := segment.Points
			switch segment.Op {
			case fonts.MoveTo:
				at = d.pathOp("m", p[0])
			case fonts.LineTo:
				at = d.pathOp("l", p[0])
			case fonts.QuadTo:
				at = d.pathOp("c", twoThirds(at, p[0]), twoThirds(p[1], p[0]), p[1])
			case fonts.CubeTo:
				at = d.pathOp("c", p[:]...)
			}
		}
		d.op("f Q")
	}
}

func twoThirds(from, to fonts.Point) fonts.Point {
	return fonts.Point{X: (from.X + 2*to.X) / 3, Y: (from.Y + 2*to.Y) / 3}
}

// pathOp returns the point that the path has reached.
func (d *Document) pathOp(operator string, points ...fonts.Point) fonts.Point {
	operands := make([]float64, 0, 6)
	for _, point := range points {
		operands = append(operands, float64(point.X), float64(point.Y))
	}
	d.preciseOp(0, operator, operands...)
	return points[len(points)-1]
}

// searchableText lays invisible stand-ins over outlines, one for each
// character, and tells readers what they stand for. Readers expect
// right-to-left text from the left.
func (d *Document) searchableText(t *page.Text) {
	const standIn = 'x'
	characters := []rune(t.Text)
	if t.RightToLeft {
		slices.Reverse(characters)
	}
	advance, _ := t.Face.Advance(standIn)
	stretch := t.Run.Width * t.Width / (float64(advance*len(characters)) * t.Height)
	d.setFont(subsetKey{t.Face, commonBlock}, t.Height)
	d.op("q /Span <</ActualText <" + hex.EncodeToString([]byte(utf16Text(string(characters)))) + ">>> BDC BT 3 Tr")
	d.preciseOp(3, "Tm", max(stretch, 0.001), 0, 0, 1, t.X, d.height-t.Y)
	d.op("(" + strings.Repeat(string(standIn), len(characters)) + ")Tj ET EMC Q")
}

// utf16Text returns text as a PDF text string. gofpdf's own conversion panics above U+FFFF.
func utf16Text(text string) string {
	out := []byte{0xfe, 0xff}
	for _, unit := range utf16.Encode([]rune(text)) {
		out = append(out, byte(unit>>8), byte(unit))
	}
	return string(out)
}
