package htmlout

import (
	"encoding/base64"
	"fmt"
	"html"
	"maps"
	"slices"
	"strings"
	"unicode"

	nethtml "golang.org/x/net/html"

	"github.com/receiptgen/receiptgen/render/internal/fontfile"
	"github.com/receiptgen/receiptgen/render/internal/fonts"
)

// FontUse is the letters that one receipt sets in the theme's font.
type FontUse struct {
	family  *fonts.Family
	name    string
	letters []rune
}

// FontFor returns what a page's body needs of the theme's font, or nil without one.
func (p *Page) FontFor(body string) *FontUse {
	if p.Font == nil {
		return nil
	}
	letters := map[rune]bool{' ': true}
	rewrite(body, func(t token) string {
		if t.kind == nethtml.TextToken && t.name != "style" {
			for _, r := range html.UnescapeString(t.raw) {
				letters[r] = true
				letters[unicode.ToUpper(r)] = true // for text-transform
			}
		}
		return ""
	})
	return &FontUse{p.Font, p.FontFamily, slices.Sorted(maps.Keys(letters))}
}

// Embedder puts fonts into one HTML file: for each receipt, the glyphs that none before it had.
type Embedder struct {
	has     map[*fonts.Face]map[rune]bool
	isWhole map[*fonts.Face]bool
}

// Add returns the style sheet for a receipt, or "". A font stays whole for a
// script that it must shape, and where size does not matter.
func (e *Embedder) Add(use *FontUse, whole bool) string {
	if e.has == nil {
		e.has, e.isWhole = map[*fonts.Face]map[rune]bool{}, map[*fonts.Face]bool{}
	}
	css := e.face(use, use.family.Regular, "", whole) +
		e.face(use, use.family.Bold, "font-weight:bold;", whole) + e.face(use, use.family.Italic, "font-style:italic;", whole)
	if css == "" {
		return ""
	}
	return "<style>\n" + css + "</style>\n"
}

func (e *Embedder) face(use *FontUse, face *fonts.Face, descriptors string, whole bool) string {
	if face == nil || e.isWhole[face] {
		return ""
	}
	if e.has[face] == nil {
		e.has[face] = map[rune]bool{}
	}
	var fresh []rune
	var ranges []string
	for _, r := range use.letters {
		if e.has[face][r] || !face.Has(r) || unicode.In(r, unicode.C) {
			continue
		}
		_, standsAlone := face.Advance(r)
		whole = whole || !standsAlone
		e.has[face][r] = true
		fresh = append(fresh, r)
		ranges = append(ranges, fmt.Sprintf("U+%X", r))
	}
	if fresh == nil {
		return ""
	}
	file, err := fontfile.Subset(face.TTF, fresh, func(left, right rune) float64 { return face.Kerning(left, right) / fonts.Em })
	if whole || err != nil {
		file = face.TTF
		e.isWhole[face] = true
	} else {
		descriptors += "unicode-range:" + strings.Join(ranges, ",") + ";"
	}
	return "@font-face{font-family:" + use.name + ";" + descriptors + "src:url(data:font/sfnt;base64," + base64.StdEncoding.EncodeToString(file) + ")}\n"
}
