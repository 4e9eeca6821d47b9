package pdfout

import (
	"image/color"
	"math"
	"unicode/utf8"

	"github.com/receiptgen/receiptgen/internal/shape"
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
	d.setInk(t.Ink)
	if !isOutlined(t) {
		d.plainText(t)
		return
	}
	d.outlines(t)
	d.searchableText(t)
}

func (d *Document) register(font *subset) {
	if d.fonts[font] {
		return
	}
	d.fonts[font] = true
	if d.isArchival() {
		var err error
		if font, err = font.symbolic(); err != nil {
			d.pdf.SetError(err)
			return
		}
	}
	d.pdf.AddFontFromBytes(font.family, "", font.definition, font.packed[sizeBytes:])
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
	x, places := t.X, t.Places
	at := 0.0 // how far into the run the font's own widths have led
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
			advance, _ := t.Advance(r)
			step := float64(advance)
			if len(places) > 0 {
				step += d.moveBy(places[0] - at)
				places = places[1:]
			}
			d.putCode(code)
			at += step
			x += step * t.Width / fonts.Em
			rest = rest[size:]
		}
		d.endText(t)
	}
}

// moveBy shifts the next character of a string, and returns by how much.
func (d *Document) moveBy(distance float64) float64 {
	const unseen = 3
	if math.Abs(distance) < unseen {
		return 0
	}
	distance = math.Round(distance)
	d.content = append(appendNumber(append(d.content, ')'), -distance, 0), '(')
	return distance
}

func (d *Document) endText(t *page.Text) {
	if t.Places == nil {
		d.op(")Tj ET")
	} else {
		d.op(")]TJ ET")
	}
	if t.Emboldened {
		d.op("Q")
	}
}

// beginText ends with the bracket that opens the text's string.
func (d *Document) beginText(t *page.Text, x float64) {
	if t.Emboldened {
		d.beginEmboldened(t.Opaque(), t.Height*fonts.Emboldening)
		d.op("2 Tr")
	}
	d.content = append(d.content, "BT "...)
	if t.Width == t.Height && !t.Slanted {
		d.op("Td", x, d.height-t.Y)
	} else {
		d.preciseOp(3, "Tm", t.Width/t.Height, 0, t.Lean(), 1, x, d.height-t.Y)
	}
	d.content = d.content[:len(d.content)-1]
	if t.Places != nil {
		d.content = append(d.content, '[')
	}
	d.content = append(d.content, '(')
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
			d.beginEmboldened(t.Opaque(), fonts.Em*fonts.Emboldening)
			paint = "b Q"
		} else {
			d.op("q")
		}
		d.preciseOp(5, "cm", across, 0, t.Lean()*up, up, t.X+glyph.X*across, d.height-t.Y+glyph.Y*up)
		d.trace(glyph.Outline.Path(shape.Identity), shape.Identity, 0)
		d.op(paint)
	}
}
