package pdfout

import (
	"encoding/binary"
	"errors"
	"slices"
)

var errNotTrueType = errors.New("the font cannot be embedded")

// tables returns the entries of a font's directory by name: tag, checksum, offset and length.
func tables(font []byte) map[string][]byte {
	const directory, entrySize = 12, 16
	entries := map[string][]byte{}
	count := int(binary.BigEndian.Uint16(font[4:]))
	for entry := range slices.Chunk(font[directory:][:count*entrySize], entrySize) {
		entries[string(entry[:4])] = entry
	}
	return entries
}

func tableAt(font, entry []byte) []byte { return font[binary.BigEndian.Uint32(entry[8:]):] }

// isPlainTrueType reports whether gofpdf can cut a font that has been parsed
// already. It would complain of any other on standard output, and go on.
func isPlainTrueType(font []byte) bool {
	if string(font[:4]) != "\x00\x01\x00\x00" && string(font[:4]) != "true" {
		return false
	}
	entries := tables(font)
	for _, name := range []string{"cmap", "glyf", "head", "hhea", "hmtx", "loca", "maxp", "name", "post"} {
		if entries[name] == nil {
			return false
		}
	}
	const unicodeOnWindows, segmented = "\x00\x03\x00\x01", 4
	cmap := tableAt(font, entries["cmap"])
	for record := range slices.Chunk(cmap[4:][:8*int(binary.BigEndian.Uint16(cmap[2:]))], 8) {
		if string(record[:4]) == unicodeOnWindows {
			return binary.BigEndian.Uint16(cmap[binary.BigEndian.Uint32(record[4:]):]) == segmented
		}
	}
	return false
}

// withoutNames returns a copy of a font, since gofpdf writes into it, with an
// empty name table: that is 15 KB, and would go into every subset.
func withoutNames(ttf []byte) []byte {
	const emptyTable = 6
	font := slices.Clone(ttf)
	entry := tables(font)["name"]
	copy(tableAt(font, entry), []byte{0, 0, 0, 0, 0, emptyTable})
	binary.BigEndian.PutUint32(entry[12:], emptyTable)
	return font
}
