package fonts

import (
	"math"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"unicode/utf8"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"github.com/receiptgen/receiptgen/internal/cache"
)

// A browser kerns, and does not round widths. Layout markup does neither, so that its columns hold.

// Metrics are how far a font reaches above and below its baseline, and what it wants between lines.
type Metrics struct{ Ascent, Descent, LineGap, XHeight float64 }

// exactly is the size at which the font library's sixty-fourths lose nothing that shows.
var exactly = fixed.I(Em)

// Metrics returns the face's.
func (f *Face) Metrics() Metrics {
	m, _ := f.parsed.Metrics(nil, exactly, font.HintingNone) // a damaged font has none
	units := func(v fixed.Int26_6) float64 { return math.Abs(float64(v)) / 64 }
	return Metrics{units(m.Ascent), units(m.Descent), units(m.Height) - units(m.Ascent) - units(m.Descent), units(m.XHeight)}
}

// steps remembers how far each character advances before each other.
type steps struct {
	ascii  [utf8.RuneSelf][utf8.RuneSelf]atomic.Uint32 // the bits of a float32
	others *cache.Cache[[2]rune, float64]
}

// step returns the advance of a character that another follows, or none where next is 0.
func (f *Face) step(r, next rune) float64 {
	known := f.steps.Load()
	if known == nil {
		known = &steps{others: cache.New[[2]rune, float64](1 << 14)}
		f.steps.Store(known)
	}
	if r >= utf8.RuneSelf || next >= utf8.RuneSelf {
		step, _ := known.others.Get([2]rune{r, next}, func() (float64, error) { return f.readStep(r, next), nil })
		return step
	}
	bits := known.ascii[r][next].Load()
	if bits == 0 {
		bits = math.Float32bits(float32(f.readStep(r, next)))
		known.ascii[r][next].Store(bits)
	}
	return float64(math.Float32frombits(bits))
}

var buffers = sync.Pool{New: func() any { return new(sfnt.Buffer) }}

func (f *Face) readStep(r, next rune) float64 {
	buffer := buffers.Get().(*sfnt.Buffer)
	defer buffers.Put(buffer)
	// The first Liberation, which Debian's Chromium has, differs in two places. Its 11 keeps amounts in line, too.
	if strings.HasPrefix(f.Name, "Liberation") && (r == '·' || r == '1' && next == '1') {
		r, next = map[rune]rune{'·': '.', '1': '1'}[r], 0
	}
	glyph, _ := f.parsed.GlyphIndex(buffer, r)
	step, _ := f.parsed.GlyphAdvance(buffer, glyph, exactly, font.HintingNone)
	if next != 0 {
		following, _ := f.parsed.GlyphIndex(buffer, next)
		kerning, _ := f.parsed.Kern(buffer, glyph, following, exactly, font.HintingNone) // most pairs have none
		step += kerning
	}
	return float64(step) / 64
}

// Kerning returns what is added between two characters.
func (f *Face) Kerning(left, right rune) float64 { return f.step(left, right) - f.step(left, 0) }

// KernedWidth returns the width of text in an embedded face, and false where it takes ShapeKerned.
func (f *Face) KernedWidth(text string) (width float64, ok bool) {
	if _, isPlain := f.plainWidth(text); !isPlain || !f.isEmbedded {
		return 0, false
	}
	return f.kern(text, nil), true
}

// kern returns the width of plain text, and notes where each character stands if places is not nil.
func (f *Face) kern(text string, places *[]float64) (width float64) {
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		text = text[size:]
		var next rune
		if text != "" {
			next, _ = utf8.DecodeRuneInString(text)
		}
		if places != nil {
			*places = append(*places, width)
		}
		width += f.step(r, next)
	}
	return width
}

// ShapeKerned is Shape as a browser does it. features are OpenType's tags, parted by spaces, each with a minus to turn it off.
func (s *Shaper) ShapeKerned(text string, face *Face, rightToLeft bool, features string) []Run {
	runs := []Run{{Text: text}}
	if _, isPlain := face.plainWidth(text); !isPlain || rightToLeft || !face.isEmbedded {
		runs = slices.Clone(s.cached(shapeKey{text, face, rightToLeft, true, features}))
	}
	for i := range runs {
		if run := &runs[i]; run.Glyphs == nil && run.Places == nil {
			run.Places = make([]float64, 0, len(run.Text))
			run.Width = face.kern(run.Text, &run.Places)
		}
	}
	return runs
}
