package fonts

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/language"
	"github.com/go-text/typesetting/shaping"
	"github.com/rivo/uniseg"
	"golang.org/x/image/math/fixed"

	"github.com/receiptgen/receiptgen/render/internal/fontfile"
	"github.com/receiptgen/receiptgen/render/internal/layout"
)

// Shaper turns one receipt's text into glyphs.
type Shaper struct {
	Files    []string // font files to try after the embedded ones, before the system's
	NoSystem bool
	Language string // chooses between the Chinese, Japanese and Korean forms of a character
	Warn     func(message string)

	shaped map[shapeKey][]Run
}

type shapeKey struct {
	text        string
	face        *Face
	rightToLeft bool
	isForWeb    bool
	features    string
}

// fallback returns the embedded face for what the key's own lacks.
func (key shapeKey) fallback() *Face {
	if key.isForWeb {
		return DejaVu.Cut(false, false).Face // as in Chromium, which imitates its bold
	}
	return Embedded(true, key.face.bold)
}

// needsShaping reports whether even plain text does. A template's own font may have ligatures and features.
func (key shapeKey) needsShaping() bool {
	return key.rightToLeft || key.isForWeb && !key.face.isEmbedded
}

// Run is text in one font and direction. Where Glyphs is nil it is plain: each
// character is drawn by itself from the embedded face.
type Run struct {
	Text        string
	Width       float64
	RightToLeft bool
	Glyphs      []Glyph
	// Places has where each character of a plain run stands. Without it, they follow at their own widths.
	Places []float64
	// Metrics are those of a shaped run's font.
	Metrics Metrics
	// IsBorrowed is true where that is not the face that was asked for, and LacksBold where it is lighter.
	IsBorrowed, LacksBold bool
}

// Glyph is an outline at a place in its run.
type Glyph struct {
	X, Y    float64
	Outline *Outline
	Index   int // of its first character in the run
}

// Width returns the width of text.
func (s *Shaper) Width(text string, face *Face) (width float64) {
	if plain, ok := face.plainWidth(text); ok {
		return float64(plain)
	}
	for _, run := range s.Shape(text, face, layout.HasRightToLeft(text)) {
		width += run.Width
	}
	return width
}

// Shape returns text of one direction as runs, from the left.
func (s *Shaper) Shape(text string, face *Face, rightToLeft bool) []Run {
	if width, ok := face.plainWidth(text); ok && !rightToLeft {
		return []Run{{Text: text, Width: float64(width)}}
	}
	return s.cached(shapeKey{text: text, face: face, rightToLeft: rightToLeft})
}

func (s *Shaper) cached(key shapeKey) []Run {
	runs, ok := s.shaped[key]
	if !ok {
		runs = s.shapeAnew(key)
		if s.shaped == nil {
			s.shaped = map[shapeKey][]Run{}
		}
		s.shaped[key] = runs
	}
	return runs
}

// shared guards the loaded fonts and the shaper, which cache as they are used.
var shared struct {
	sync.Mutex
	harfbuzz shaping.HarfbuzzShaper
}

// piece is text in one font and script; a nil font is the plain embedded face.
type piece struct {
	text   []rune
	font   *loadedFont
	script language.Script
}

func (s *Shaper) shapeAnew(key shapeKey) []Run {
	shared.Lock()
	defer shared.Unlock()
	var runs []Run
	for _, p := range s.split(key) {
		if p.font == nil {
			width, _ := key.face.plainWidth(string(p.text))
			runs = append(runs, Run{Text: string(p.text), Width: float64(width)})
		} else {
			runs = append(runs, s.shapePiece(p, key))
		}
	}
	if key.rightToLeft {
		slices.Reverse(runs)
	}
	return runs
}

// split finds a font for each cluster. A character without one becomes U+FFFD.
func (s *Shaper) split(key shapeKey) (pieces []piece) {
	for rest, state := key.text, -1; rest != ""; {
		var cluster string
		cluster, rest, _, state = uniseg.FirstGraphemeClusterInString(rest, state)
		base, _ := utf8.DecodeRuneInString(cluster)
		next := piece{text: []rune(cluster), script: language.LookupScript(base)}
		if _, plain := key.face.plainWidth(cluster); !plain || key.needsShaping() {
			if next.font = s.fontFor(next.text, key); next.font == nil {
				s.Warn(missing(base))
				next = piece{text: []rune{unicode.ReplacementChar}}
				if !key.face.IsEmbedded() || key.isForWeb {
					next.font = s.fontFor(next.text, key)
				}
			}
		}
		last := len(pieces) - 1
		if last >= 0 && pieces[last].font == next.font && (next.font == nil || !next.script.Strong() || !pieces[last].script.Strong() || pieces[last].script == next.script) {
			pieces[last].text = append(pieces[last].text, next.text...)
			if next.script.Strong() {
				pieces[last].script = next.script
			}
			continue
		}
		pieces = append(pieces, next)
	}
	return pieces
}

// missing names the script and not the letter, so that one warning serves a whole text.
func missing(r rune) string {
	if isCJK(r) {
		return "no font has Chinese, Japanese or Korean, which print as \ufffd; install fonts-noto-cjk, or name a font file"
	}
	what := fmt.Sprintf("%q (%U)", r, r)
	for name, script := range unicode.Scripts {
		if name != "Common" && name != "Inherited" && unicode.Is(script, r) {
			what = "some of the " + strings.ReplaceAll(name, "_", " ") + " script"
		}
	}
	return fmt.Sprintf("no font has %s, which prints as \ufffd; install fonts-noto-core or fonts-symbola, or name a font file", what)
}

func (s *Shaper) shapePiece(p piece, key shapeKey) Run {
	input := shaping.Input{
		Text: p.text, RunEnd: len(p.text), Face: p.font.Face, Size: fixed.I(Em), FontFeatures: featuresOf(key.features),
		Script: p.script, Language: language.NewLanguage(s.Language), Direction: di.DirectionLTR,
	}
	if key.rightToLeft {
		input.Direction = di.DirectionRTL
	}
	run := Run{Text: string(p.text), RightToLeft: key.rightToLeft, Glyphs: []Glyph{}, Metrics: p.font.metrics()}
	glyphs, err := glyphsOf(&input)
	if err != nil {
		s.warnOfDamage(key.face)
	}
	var places []float64
	for _, glyph := range glyphs {
		x := run.Width + float64(glyph.XOffset)/64
		if outline := p.font.outline(glyph.GlyphID); len(*outline) > 0 && glyph.GlyphID != 0 {
			run.Glyphs = append(run.Glyphs, Glyph{X: x, Y: float64(glyph.YOffset) / 64, Outline: outline, Index: glyph.TextIndex()})
		}
		places = append(places, x)
		run.Width += float64(glyph.Advance) / 64
	}
	if key.isForWeb && p.font != key.face.forShaping() {
		run.IsBorrowed = true
		run.LacksBold = key.face.bold && p.font == key.fallback().forShaping()
	}
	if key.isForWeb && !key.rightToLeft && p.isPlainIn(key.face, glyphs) { // so that a PDF has it as text
		run.Glyphs = nil
		run.Places = places
	}
	return run
}

func glyphsOf(input *shaping.Input) (glyphs []shaping.Glyph, err error) {
	defer fontfile.Guard(&err)
	return shared.harfbuzz.Shape(*input).Glyphs, nil
}

// isPlainIn reports whether shaping has left each character as a face's own glyph for it.
func (p piece) isPlainIn(face *Face, glyphs []shaping.Glyph) bool {
	return p.font == face.forShaping() && slices.EqualFunc(p.text, glyphs, func(r rune, glyph shaping.Glyph) bool {
		nominal, _ := p.font.NominalGlyph(r)
		_, isPlain := face.Advance(r)
		return isPlain && nominal == glyph.GlyphID
	})
}

func featuresOf(tags string) (features []shaping.FontFeature) {
	for tag := range strings.FieldsSeq(tags) {
		name, isOff := strings.CutPrefix(tag, "-")
		feature := shaping.FontFeature{Tag: opentype.MustNewTag(fmt.Sprintf("%-4s", name)[:4])}
		if !isOff {
			feature.Value = 1
		}
		features = append(features, feature)
	}
	return features
}
