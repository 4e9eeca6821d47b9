package pdfout

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/jung-kurt/gofpdf"

	"github.com/receiptgen/receiptgen/render/internal/fontfile"
)

// PDF/A lets an ordinary TrueType font name only the glyphs of the Adobe Glyph List (ISO 19005-3, 6.2.11.6).
// So there our fonts are symbolic: a code chooses its glyph directly, and a map says which character it is.

// asSymbolic returns the subset in that form.
func (d *definition) asSymbolic(packed []byte) (*subset, error) {
	compressed, err := zlib.NewReader(bytes.NewReader(packed[sizeBytes:]))
	if err != nil {
		return nil, err
	}
	font, err := io.ReadAll(compressed)
	if err != nil {
		return nil, err
	}
	if font, err = fontfile.AsSymbolFont(font, &d.shown); err != nil {
		return nil, err
	}
	symbolic := *d
	symbolic.File = d.Name + ".z"
	symbolic.Diff = ""
	symbolic.Desc.Flags = d.Desc.Flags&^gofpdf.FontFlagNonsymbolic | gofpdf.FontFlagSymbolic
	return symbolic.subset(append(binary.BigEndian.AppendUint32(nil, uint32(len(font))), deflate(font)...))
}

// compressors are kept, since setting one up takes longer than a font does.
var compressors = sync.Pool{New: func() any {
	compressor, _ := zlib.NewWriterLevel(nil, zlib.BestSpeed) // a valid level
	return compressor
}}

func deflate(data []byte) []byte {
	var out bytes.Buffer
	compressor := compressors.Get().(*zlib.Writer)
	defer compressors.Put(compressor)
	compressor.Reset(&out)
	_, _ = compressor.Write(data) // into memory, it cannot fail
	_ = compressor.Close()
	return out.Bytes()
}

// nameCharacters gives each font its map in place of the encoding that gofpdf has written.
func (d *Document) nameCharacters(f *file) {
	byName := func(a, b *subset) int { return strings.Compare(a.family, b.family) }
	for _, font := range slices.SortedFunc(maps.Keys(d.fonts), byName) {
		start := []byte("<</Type /Font\n/BaseFont /" + font.described.Name + "\n")
		number := slices.IndexFunc(f.objects, func(object []byte) bool {
			_, dictionary, _ := bytes.Cut(object, []byte("\n"))
			return bytes.HasPrefix(dictionary, start)
		})
		f.replace(max(number, headerObject), "/Encoding /", "\n", "/ToUnicode "+f.addStream("/Filter /FlateDecode", deflate(font.described.toUnicode())))
	}
}

// toUnicode follows ISO 32000, 9.10.3.
func (d *definition) toUnicode() []byte {
	const mostInSection = 100
	var pairs []string
	for code, r := range d.meant {
		if r != 0 {
			pairs = append(pairs, fmt.Sprintf("<%02X> <%X>\n", code, strings.TrimPrefix(utf16Text(string(r)), "\xfe\xff")))
		}
	}
	out := []byte("/CIDInit /ProcSet findresource begin\n12 dict begin\nbegincmap\n" +
		"/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def\n/CMapName /Adobe-Identity-UCS def\n/CMapType 2 def\n" +
		"1 begincodespacerange\n<00> <FF>\nendcodespacerange\n")
	for section := range slices.Chunk(pairs, mostInSection) {
		out = fmt.Appendf(out, "%d beginbfchar\n%sendbfchar\n", len(section), strings.Join(section, ""))
	}
	return append(out, "endcmap\nCMapName currentdict /CMap defineresource pop\nend\nend\n"...)
}
