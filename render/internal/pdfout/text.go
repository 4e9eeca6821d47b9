package pdfout

import (
	"image/color"
	"unicode/utf8"

	"github.com/receiptgen/receiptgen/render/internal/fonts"
	"github.com/receiptgen/receiptgen/render/internal/page"
)

// isOutlined reports whether text is drawn as paths. gofpdf can embed neither
// glyphs chosen by a shaper, nor any font but a TrueType one.
func isOutlined(t *page.Text) bool {
	if t.Glyphs != nil {
		return true
	}
	for _, r := range t.Text {
		if block, _ := locate(r); !isEmbeddable(subsetKey{t.Face, block}) {
			return true
		}
	}
	return false
}

func isEmbeddable(key subsetKey) bool {
	if key.face.IsEmbedded() {
		return true
	}
	_, err := subsetFor(key)
	return err == nil
}

func (d *Document) text(t *page.Text) {
	d.setColor(t.Color)
	if !isOutlined(t) {
		d.plainText(t)
		return
	}
	d.outlines(t)
	d.searchableText(t)
}

func (d *Document) register(font *subset) {
	if !d.fonts[font] {
		d.fonts[font] = true
		d.pdf.AddFontFromBytes(font.family, "", font.definition, font.packed[sizeBytes:])
	}
}

// setFont goes through gofpdf, which alone knows the font's name on the page.
func (d *Document) setFont(font *subset, size float64) {
	if font == d.font && size == d.size {
		return
	}
	d.register(font)
	d.flush()
	d.pdf.SetFont(font.family, "", size)
	d.font = font
	d.size = size
}

// plainText writes each stretch of a run in the subset that holds it.
func (d *Document) plainText(t *page.Text) {
	x := t.X
	for rest := t.Text; rest != ""; {
		first, _ := utf8.DecodeRuneInString(rest)
		block, _ := locate(first)
		font, err := subsetFor(subsetKey{t.Face, block})
		if err != nil {
			d.pdf.SetError(err)
			return
		}
		d.setFont(font, t.Height)
		d.beginText(t, x)
		for rest != "" {
			r, size := utf8.DecodeRuneInString(rest)
			next, code := locate(r)
			if next != block {
				break
			}
			d.putCode(code)
			advance, _ := t.Advance(r)
			x += float64(advance) * t.Width / fonts.Em
			rest = rest[size:]
		}
		d.op(")Tj ET")
		if t.Emboldened {
			d.op("Q")
		}
	}
}

// beginText ends with the bracket that opens the text's string.
func (d *Document) beginText(t *page.Text, x float64) {
	if t.Emboldened {
		d.beginEmboldened(t.Color, t.Height*fonts.Emboldening)
		d.op("2 Tr")
	}
	d.content = append(d.content, "BT "...)
	if t.Width == t.Height && !t.Slanted {
		d.op("Td", x, d.height-t.Y)
	} else {
		d.preciseOp(3, "Tm", t.Width/t.Height, 0, t.Lean(), 1, x, d.height-t.Y)
	}
	d.content[len(d.content)-1] = '('
}

func (d *Document) beginEmboldened(ink color.RGBA, width float64) {
	d.op("q")
	d.colorOp("RG", ink)
	d.op("w 1 j", width)
}

func (d *Document) putCode(code byte) {
	if code == '(' || code == ')' || code == '\\' {
		d.content = append(d.content, '\\')
	}
	d.content = append(d.content, code)
}

func (d *Document) outlines(t *page.Text) {
	across, up := t.Width/fonts.Em, t.Height/fonts.Em
	for glyph := range t.Outlines() {
		paint := "f Q"
		if t.Emboldened {
			d.beginEmboldened(t.Color, fonts.Em*fonts.Emboldening)
			paint = "b Q"
		} else {
			d.op("q")
		}
		d.preciseOp(5, "cm", across, 0, t.Lean()*up, up, t.X+glyph.X*across, d.height-t.Y+glyph.Y*up)
		d.path(*glyph.Outline, 0)
		d.op(paint)
	}
}
