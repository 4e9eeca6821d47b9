// Package fontfile turns fonts as they are handed out into plain TrueType: it unpacks
// WOFF and WOFF2, takes one weight from a variable font, and cuts a font down to some characters.
package fontfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	webfont "github.com/tdewolff/font"
)

// ErrFormat is for a file that is no font, or a damaged one.
var ErrFormat = errors.New("not a TrueType, OpenType or WOFF font (.ttf, .otf, .woff or .woff2)")

// Guard is deferred, and turns a panic of the font libraries, which trust some of what they read, into ErrFormat.
func Guard(err *error) {
	if recover() != nil {
		*err = ErrFormat
	}
}

// Static returns a font as TrueType or OpenType. A variable one is set to a weight, or as near to it as it goes.
// The weight that it then has is 0 for a font that has only one.
func Static(data []byte, weight int) (static []byte, reached int, err error) {
	defer Guard(&err)
	if bytes.HasPrefix(data, []byte("wOF")) {
		if data, err = webfont.ToSFNT(data); err != nil {
			return nil, 0, ErrFormat
		}
	}
	loaders, err := opentype.NewLoaders(bytes.NewReader(data))
	if err != nil {
		return nil, 0, ErrFormat
	}
	lightest, heaviest := weightAxis(table(loaders[0], "fvar"))
	if heaviest == 0 {
		return data, 0, nil
	}
	reached = min(max(weight, lightest), heaviest)
	static, err = instance(loaders[0], reached)
	return static, reached, err
}

// table returns nil for one that the font lacks.
func table(loader *opentype.Loader, name string) []byte {
	data, _ := loader.RawTable(opentype.MustNewTag(name))
	return data
}

func weightAxis(fvar []byte) (lightest, heaviest int) {
	if fvar == nil {
		return 0, 0
	}
	field := func(at int) int { return int(binary.BigEndian.Uint16(fvar[at:])) }
	first, count, size := field(4), field(8), field(10)
	for i := range count {
		if axis := first + i*size; string(fvar[axis:axis+4]) == "wght" {
			return field(axis + 4), field(axis + 12)
		}
	}
	return 0, 0
}

func open(loader *opentype.Loader) (*font.Face, error) {
	parsed, err := font.NewFont(loader)
	if err != nil {
		return nil, ErrFormat
	}
	return font.NewFace(parsed), nil
}

// instance keeps each glyph's number, and with it the tables that shape and kern.
func instance(loader *opentype.Loader, weight int) ([]byte, error) {
	face, err := open(loader)
	if err != nil {
		return nil, err
	}
	face.SetVariations([]font.Variation{{Tag: opentype.MustNewTag("wght"), Value: float32(weight)}})
	glyphs := make([]font.GID, binary.BigEndian.Uint16(table(loader, "maxp")[4:]))
	for i := range glyphs {
		glyphs[i] = font.GID(i)
	}
	tables := glyphTables(loader, face, glyphs)
	for _, name := range []string{"cmap", "GDEF", "GPOS", "GSUB", "kern"} {
		tables[name] = table(loader, name)
	}
	if os2 := tables["OS/2"]; os2 != nil {
		binary.BigEndian.PutUint16(os2[4:], uint16(weight))
	}
	tables["name"] = nameTable(fmt.Sprintf("%s-W%d", familyName(loader), weight))
	return assemble(tables), nil
}

func familyName(loader *opentype.Loader) string {
	described, _ := font.Describe(loader, nil)
	return described.Family
}

// Subset returns a font with only those of some characters that it has, each drawn by itself.
// kerning gives what is added between two of them, against the type size.
func Subset(data []byte, characters []rune, kerning func(left, right rune) float64) (subset []byte, err error) {
	defer Guard(&err)
	loaders, err := opentype.NewLoaders(bytes.NewReader(data))
	if err != nil {
		return nil, ErrFormat
	}
	face, err := open(loaders[0])
	if err != nil {
		return nil, err
	}
	glyphs := []font.GID{0}
	var kept []rune
	for _, r := range slices.Sorted(slices.Values(characters)) {
		if glyph, ok := face.NominalGlyph(r); ok {
			glyphs = append(glyphs, glyph)
			kept = append(kept, r)
		}
	}
	tables := glyphTables(loaders[0], face, glyphs)
	tables["cmap"] = characterMap(kept)
	tables["kern"] = kernTable(kept, func(left, right rune) float64 { return kerning(left, right) * float64(face.Upem()) })
	tables["name"] = nameTable(familyName(loaders[0]))
	return assemble(tables), nil
}
