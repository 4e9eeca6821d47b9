package fontfile

import (
	"bytes"
	"errors"
	"testing"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"github.com/go-text/typesetting/font"
	"golang.org/x/image/font/sfnt"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/samplefonts"
)

func faceOf(data []byte) *font.Face {
	must.Get(sfnt.Parse(data)) // the other library must read it too
	return must.Get(font.ParseTTF(bytes.NewReader(data)))
}

// stem returns the width of the ink of an l.
func stem(face *font.Face) float32 {
	glyph, _ := face.NominalGlyph('l')
	extents, _ := face.GlyphExtents(glyph)
	return extents.Width / float32(face.Upem())
}

func TestAVariableFontIsSetToAWeight(t *testing.T) {
	variable := samplefonts.Variable()
	last := float32(0)
	for _, c := range [][2]int{{1, 300}, {400, 400}, {900, 700}} {
		static, reached, err := Static(variable, c[0])
		if width := stem(faceOf(static)); err != nil || reached != c[1] || width < 1.3*last {
			t.Errorf("%d: got %d and %v, with a stem of %g after %g", c[0], reached, err, width, last)
		}
		last = stem(faceOf(static))
	}
}

func TestOtherFontsStayAsTheyAreOrAreRefused(t *testing.T) {
	if static, reached, err := Static(liberationsansregular.TTF, 700); !bytes.Equal(static, liberationsansregular.TTF) || reached != 0 || err != nil {
		t.Errorf("got %d bytes, %d and %v", len(static), reached, err)
	}
	for _, format := range []string{"woff", "woff2"} {
		if static, _, err := Static(samplefonts.Packed(format), 400); err != nil || stem(faceOf(static)) == 0 {
			t.Errorf("a %s gives %v", format, err)
		}
	}
	for _, damaged := range [][]byte{nil, []byte("wOF2 and no more"), samplefonts.Packed("woff2")[:999]} {
		if _, _, err := Static(damaged, 400); !errors.Is(err, ErrFormat) {
			t.Errorf("%.20q gives %v", damaged, err)
		}
	}
}

func TestASubsetHasItsLettersAlone(t *testing.T) {
	data := must.Get(Subset(liberationsansregular.TTF, []rune("lé山A"), func(left, _ rune) float64 { return map[rune]float64{'A': -0.5}[left] }))
	subset, whole := faceOf(data), faceOf(liberationsansregular.TTF)
	accented, hasAccented := subset.NominalGlyph('é')
	original, _ := whole.NominalGlyph('é')
	_, hasOther := subset.NominalGlyph('b')
	kerning := must.Get(must.Get(sfnt.Parse(data)).Kern(nil, 1, 2, 640, 0))
	if !hasAccented || hasOther || len(data) > 2000 || kerning != -320 || stem(subset) != stem(whole) || subset.HorizontalAdvance(accented) != whole.HorizontalAdvance(original) {
		t.Errorf("got %d bytes, with é: %v, with b: %v, and a kerning of %d", len(data), hasAccented, hasOther, kerning)
	}
}
