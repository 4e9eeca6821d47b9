package listing

import (
	"bytes"
	"cmp"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode/utf16"

	"github.com/go-text/typesetting/font"

	"github.com/receiptgen/receiptgen/internal/limit"
)

// pdfFile is the objects of a PDF that gofpdf wrote, by number.
type pdfFile struct {
	dictionaries map[string]string
	streams      map[string][]byte // as they are stored
	fonts        map[string]*pdfFont
}

func find(pattern, text string) string {
	if match := regexp.MustCompile(pattern).FindStringSubmatch(text); match != nil {
		return match[1]
	}
	return ""
}

func readPDF(pdf []byte) (*pdfFile, error) {
	file := &pdfFile{map[string]string{}, map[string][]byte{}, map[string]*pdfFont{}}
	object := regexp.MustCompile(`(?s)(\d+) 0 obj\n(.*?)\n(endobj|stream)\n`)
	rest := pdf
	for match := object.FindSubmatch(rest); match != nil; match = object.FindSubmatch(rest) {
		number, dictionary := string(match[1]), string(match[2])
		file.dictionaries[number] = dictionary
		_, rest, _ = bytes.Cut(rest, match[0])
		if length, err := strconv.Atoi(find(`/Length (\d+)`, dictionary)); err == nil && string(match[3]) == "stream" {
			length = min(length, len(rest))
			file.streams[number] = rest[:length]
			rest = rest[length:]
		}
	}
	if len(file.dictionaries) == 0 || !bytes.HasSuffix(rest, []byte("%%EOF\n")) {
		return nil, errors.New("it is not a whole PDF")
	}
	return file, nil
}

func (f *pdfFile) inflated(number string) ([]byte, error) {
	if !strings.Contains(f.dictionaries[number], "/FlateDecode") {
		return f.streams[number], nil
	}
	reader, err := zlib.NewReader(bytes.NewReader(f.streams[number]))
	if err != nil {
		return nil, fmt.Errorf("object %s is damaged: %w", number, err)
	}
	return io.ReadAll(io.LimitReader(reader, limit.RasterPixels))
}

// resource returns the number of the object that a page's content calls so.
func (f *pdfFile) resource(name string) string {
	return find(regexp.QuoteMeta(strings.ToValidUTF8(name, "?"))+` (\d+) 0 R`, f.dictionaries["2"])
}

type pdfFont struct {
	name   string
	runes  map[byte]rune // beyond ASCII
	widths []string      // from code 32
	face   func() *font.Face
}

func (f *pdfFile) font(resource string) *pdfFont {
	if known := f.fonts[resource]; known != nil {
		return known
	}
	dictionary := f.dictionaries[f.resource(resource)]
	part := func(key string) string { return f.dictionaries[find(key+` (\d+)`, dictionary)] }
	read := &pdfFont{
		name: find(`/BaseFont /\w+\+(?:DejaVu)?(\S+)`, dictionary), runes: map[byte]rune{},
		widths: strings.Fields(strings.Trim(part("/Widths"), "[]")),
	}
	for _, entry := range regexp.MustCompile(`(\d+) /u(?:ni)?([0-9A-F]+)`).FindAllStringSubmatch(part("/Encoding"), -1) {
		code, _ := strconv.ParseUint(entry[1], 10, 8)
		r, _ := strconv.ParseInt(entry[2], 16, 32)
		read.runes[byte(code)] = rune(r)
	}
	if number := find(`/ToUnicode (\d+)`, dictionary); number != "" {
		unicodes, _ := f.inflated(number) // without it, codes stand for themselves
		read.mapCharacters(string(unicodes))
	}
	read.face = sync.OnceValue(func() *font.Face {
		data, _ := f.inflated(find(`/FontFile2 (\d+)`, part("/FontDescriptor")))
		face, _ := font.ParseTTF(bytes.NewReader(data)) // without it, its text is not drawn
		return face
	})
	f.fonts[resource] = read
	return read
}

// mapCharacters reads a font's ToUnicode.
func (f *pdfFont) mapCharacters(cmap string) {
	for _, pair := range regexp.MustCompile(`<([0-9A-F]{2})> <([0-9A-F]{4})([0-9A-F]{4})?>`).FindAllStringSubmatch(cmap, -1) {
		number := func(i int) uint16 {
			n, _ := strconv.ParseUint(pair[i], 16, 16) // an absent one is 0
			return uint16(n)
		}
		f.runes[byte(number(1))] = utf16.Decode([]uint16{number(2), number(3)})[0]
	}
}

// attachment returns the file that a PDF carries, or nothing.
func (f *pdfFile) attachment() ([]byte, error) {
	for number, dictionary := range f.dictionaries {
		if strings.HasPrefix(dictionary, "<</Type /EmbeddedFile ") {
			return f.inflated(number)
		}
	}
	return nil, nil
}

func (f *pdfFont) character(code byte) rune { return cmp.Or(f.runes[code], rune(code)) }

// width is in thousandths of the type size.
func (f *pdfFont) width(code byte) float64 {
	if i := int(code) - ' '; i >= 0 && i < len(f.widths) {
		width, _ := strconv.ParseFloat(f.widths[i], 64)
		return width
	}
	return 0
}

// picture returns an image object as the PNG that its data was taken from.
func (f *pdfFile) picture(number string) []byte {
	dimension := func(key string) uint32 {
		n, _ := strconv.ParseUint(find(key+` (\d+)`, f.dictionaries[number]), 10, 32)
		return uint32(n)
	}
	const bitDepth, trueColour = 8, 2
	header := binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, dimension("/Width")), dimension("/Height"))
	png := []byte("\x89PNG\r\n\x1a\n")
	add := func(kind string, data []byte) {
		chunk := append([]byte(kind), data...)
		png = append(binary.BigEndian.AppendUint32(png, uint32(len(data))), chunk...)
		png = binary.BigEndian.AppendUint32(png, crc32.ChecksumIEEE(chunk))
	}
	add("IHDR", append(header, bitDepth, trueColour, 0, 0, 0))
	add("IDAT", f.streams[number])
	add("IEND", nil)
	return png
}
