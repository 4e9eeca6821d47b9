package fontfile

import (
	"encoding/binary"
	"maps"
	"math"
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
)

// The formats are those of the OpenType specification.

func append16(out []byte, values ...int) []byte {
	for _, value := range values {
		out = binary.BigEndian.AppendUint16(out, uint16(value))
	}
	return out
}

func append32(out []byte, values ...int) []byte {
	for _, value := range values {
		out = binary.BigEndian.AppendUint32(out, uint32(value))
	}
	return out
}

// appendSearchHints writes the three fields with which a table of entries is searched.
func appendSearchHints(out []byte, entries, entrySize int) []byte {
	power := max(0, bits.Len(uint(entries))-1)
	return append16(out, entrySize<<power, power, entries*entrySize-entrySize<<power)
}

// assemble returns a font file of those tables that are not nil.
func assemble(tables map[string][]byte) []byte {
	const headerSize, entrySize = 12, 16
	maps.DeleteFunc(tables, func(_ string, content []byte) bool { return content == nil })
	directory := appendSearchHints(append16(nil, 1, 0, len(tables)), len(tables), entrySize)
	var body []byte
	for _, name := range slices.Sorted(maps.Keys(tables)) {
		start := len(body)
		body = append(body, tables[name]...)
		body = append(body, make([]byte, -len(body)&3)...)
		var checksum uint32
		for word := range slices.Chunk(body[start:], 4) {
			checksum += binary.BigEndian.Uint32(word)
		}
		directory = binary.BigEndian.AppendUint32(append(directory, name...), checksum)
		directory = append32(directory, headerSize+len(tables)*entrySize+start, len(tables[name]))
	}
	return append(directory, body...)
}

// glyphTables returns the tables that draw and measure some glyphs, numbered in that order.
func glyphTables(loader *opentype.Loader, face *font.Face, glyphs []font.GID) map[string][]byte {
	var glyf, loca, hmtx []byte
	mostPoints, mostContours := 0, 0
	for _, id := range glyphs {
		outline, _ := face.GlyphDataOutline(id) // a damaged glyph is an empty one
		g := glyphOf(outline.Segments)
		loca = append32(loca, len(glyf))
		glyf = g.appendTo(glyf)
		hmtx = append16(hmtx, round(face.HorizontalAdvance(id)), g.bounds().Min.X)
		mostPoints = max(mostPoints, len(g.points))
		mostContours = max(mostContours, len(g.ends))
	}
	const longOffsetsAt, metricsCountAt = 50, 34
	head, hhea := table(loader, "head"), table(loader, "hhea")
	binary.BigEndian.PutUint16(head[longOffsetsAt:], 1)
	binary.BigEndian.PutUint16(hhea[metricsCountAt:], uint16(len(glyphs)))
	post := append32(nil, 3<<16, 0, 0, 0, 0, 0, 0, 0) // without the glyphs' names
	return map[string][]byte{
		"glyf": append32(glyf, 0), "loca": append32(loca, len(glyf)), "hmtx": hmtx, "head": head, "hhea": hhea, "post": post,
		"maxp": append16(nil, 1, 0, len(glyphs), mostPoints, mostContours, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0), "OS/2": table(loader, "OS/2"),
	}
}

func round(v float32) int { return int(math.Round(float64(v))) }

// characterMap gives sorted characters the glyphs from 1 on.
func characterMap(characters []rune) []byte {
	const windows, fullUnicode, format = 3, 10, 12
	out := append32(append16(nil, 0, 1, windows, fullUnicode), 12)
	out = append32(append16(out, format, 0), 16+12*len(characters), 0, len(characters))
	for i, r := range characters {
		out = append32(out, int(r), int(r), i+1)
	}
	return out
}

// kernTable returns nil where no pair is kerned.
func kernTable(characters []rune, kerning func(left, right rune) float64) []byte {
	const mostCharacters, pairSize, horizontal = 100, 6, 1 // the table's length has 16 bits
	characters = characters[:min(len(characters), mostCharacters)]
	var pairs []byte
	for i, left := range characters {
		for j, right := range characters {
			if amount := int(math.Round(kerning(left, right))); amount != 0 {
				pairs = append16(pairs, i+1, j+1, amount)
			}
		}
	}
	if pairs == nil {
		return nil
	}
	count := len(pairs) / pairSize
	return append(appendSearchHints(append16(nil, 0, 1, 0, 14+len(pairs), horizontal, count), count, pairSize), pairs...)
}

// nameTable gives a font one name, as its family's and as its PostScript name.
func nameTable(name string) []byte {
	const windows, unicodeBMP, english, family, postScript = 3, 1, 0x409, 1, 6
	var text []byte
	for _, r := range name {
		if r > ' ' && r < utf8.RuneSelf {
			text = append16(text, int(r))
		}
	}
	out := append16(nil, 0, 2, 6+2*12)
	for _, id := range []int{family, postScript} {
		out = append16(out, windows, unicodeBMP, english, id, len(text), 0)
	}
	return append(out, text...)
}
