// Package fonts measures and shapes text. The embedded DejaVu faces serve most
// receipts at once; other fonts, and the shaper, load only for text that needs
// them. All lengths are in thousandths of the type size.
package fonts

import (
	"math"
	"sync"
	"sync/atomic"
	"unicode"

	"codeberg.org/go-fonts/dejavu/dejavusanscondensed"
	"codeberg.org/go-fonts/dejavu/dejavusanscondensedbold"
	"codeberg.org/go-fonts/dejavu/dejavusansmono"
	"codeberg.org/go-fonts/dejavu/dejavusansmonobold"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// Em is the type size in the package's units, and MonoAdvance the width of a monospaced character.
const (
	Em          = 1000
	MonoAdvance = 602
)

// Face is one of the embedded fonts, or a theme's.
type Face struct {
	Name string
	TTF  []byte
	bold bool
	// Weight is that of a variable font's instance, and else 0.
	Weight     int
	isEmbedded bool

	parsed   *sfnt.Font
	blocks   [1 << 16 / BlockSize]atomic.Pointer[[BlockSize]int16] // advances; -1 for a missing glyph
	steps    atomic.Pointer[steps]
	once     sync.Once
	outlines sync.Map    // rune to *Outline
	shaping  *loadResult // guarded by shared; kept here so that it goes when the face does
}

// BlockSize is how many code points are looked up, and embedded, together.
const BlockSize = 64

var faces = [...]*Face{
	{Name: "DejaVuSansMono", TTF: dejavusansmono.TTF, isEmbedded: true},
	{Name: "DejaVuSansMono-Bold", TTF: dejavusansmonobold.TTF, bold: true, isEmbedded: true},
	{Name: "DejaVuSansCondensed", TTF: dejavusanscondensed.TTF, isEmbedded: true},
	{Name: "DejaVuSansCondensed-Bold", TTF: dejavusanscondensedbold.TTF, bold: true, isEmbedded: true},
}

// Embedded returns a face.
func Embedded(sans, bold bool) *Face {
	i := 0
	if sans {
		i += 2
	}
	if bold {
		i++
	}
	face := faces[i]
	face.once.Do(func() { face.parsed, _ = sfnt.Parse(face.TTF) }) // embedded, and covered by the tests
	return face
}

// IsEmbedded reports whether the face is one of ours.
func (f *Face) IsEmbedded() bool { return f.isEmbedded }

// Has reports whether the face has a glyph for a character, without the cost of loading it into the shaper.
func (f *Face) Has(r rune) bool {
	glyph, _ := f.parsed.GlyphIndex(nil, r)
	return glyph != 0
}

func (f *Face) readBlock(first rune) *[BlockSize]int16 {
	var advances [BlockSize]int16
	var buffer sfnt.Buffer
	for i := range advances {
		advances[i] = -1
		r := first + rune(i)
		if glyph, _ := f.parsed.GlyphIndex(&buffer, r); glyph != 0 && standsAlone(r) {
			advance, _ := f.parsed.GlyphAdvance(&buffer, glyph, fixed.I(Em), font.HintingNone)
			advances[i] = int16(advance.Round())
		}
	}
	return &advances
}

// standsAlone is false for what needs shaping: marks, joiners, and the scripts
// whose letters change with their neighbours or run right to left.
func standsAlone(r rune) bool {
	isComplex := r >= 0x590 && r < 0x10a0 || r >= 0xfb1d && r < 0xff00
	return !isComplex && !unicode.In(r, unicode.M, unicode.C)
}

// Advance returns the width of a character that the face can draw without shaping.
func (f *Face) Advance(r rune) (advance int, ok bool) {
	if r > math.MaxUint16 {
		return 0, false
	}
	block := f.blocks[r/BlockSize].Load()
	if block == nil {
		block = f.readBlock(r - r%BlockSize)
		f.blocks[r/BlockSize].Store(block)
	}
	advance = int(block[r%BlockSize])
	return advance, advance >= 0
}

// plainWidth returns the width of text that needs no shaping at all.
func (f *Face) plainWidth(text string) (width int, ok bool) {
	for _, r := range text {
		advance, ok := f.Advance(r)
		if !ok {
			return 0, false
		}
		width += advance
	}
	return width, true
}

// Outline returns the shape of a character for which Advance is ok.
func (f *Face) Outline(r rune) *Outline {
	outline, ok := f.outlines.Load(r)
	if !ok {
		glyph, _ := f.parsed.GlyphIndex(nil, r)
		outline, _ = f.outlines.LoadOrStore(r, readOutline(f.parsed, glyph))
	}
	return outline.(*Outline)
}
