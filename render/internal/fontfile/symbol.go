package fontfile

import (
	"bytes"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"
)

// AsSymbolFont returns a TrueType font in which single bytes choose the glyphs of some characters, and nothing else does.
func AsSymbolFont(ttf []byte, characters *[256]rune) (_ []byte, err error) {
	defer Guard(&err)
	loader, err := opentype.NewLoader(bytes.NewReader(ttf))
	if err != nil {
		return nil, ErrFormat
	}
	stored, _, err := tables.ParseCmap(table(loader, "cmap"))
	if err != nil {
		return nil, ErrFormat
	}
	byCharacter, _, err := font.ProcessCmap(stored, tables.FPNone)
	if err != nil {
		return nil, ErrFormat
	}
	var glyphs []int
	for _, r := range characters {
		glyph, _ := byCharacter.Lookup(r) // else it is the missing glyph
		glyphs = append(glyphs, int(glyph))
	}
	all := map[string][]byte{}
	for _, tag := range loader.Tables() {
		all[tag.String()], _ = loader.RawTable(tag) // it has just listed it
	}
	all["cmap"] = symbolMap(glyphs)
	return assemble(all), nil
}

// symbolMap gives the codes from 0xF000 on their glyphs, in one segment and the closing one.
func symbolMap(glyphs []int) []byte {
	const windows, symbol, format, segments, first, closing = 3, 0, 4, 2, 0xf000, 0xffff
	out := append32(append16(nil, 0, 1, windows, symbol), 12)
	out = appendSearchHints(append16(out, format, 16+8*segments+2*len(glyphs), 0, 2*segments), segments, 2)
	out = append16(out, first+len(glyphs)-1, closing, 0) // where they end
	out = append16(out, first, closing)                  // and start
	out = append16(out, 0, 1)                            // what is added to a glyph's number
	out = append16(out, 2*segments, 0)                   // how far on the glyphs are
	return append16(out, glyphs...)
}
