package listing

import (
	"bytes"
	"cmp"
	"compress/zlib"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"
)

// pdfFile is the objects of a PDF that gofpdf wrote, by number.
type pdfFile struct {
	dictionaries map[string]string
	streams      map[string][]byte // inflated
}

// PDF returns the text of one of our PDFs with its place, font and size, and a
// digest of all else. The listing does not depend on how streams were compressed.
func PDF(pdf []byte) (string, error) {
	file, digest, err := readPDF(pdf)
	if err != nil {
		return "", err
	}
	var out strings.Builder
	for i, kid := range regexp.MustCompile(`(\d+) 0 R`).FindAllStringSubmatch(find(`/Kids \[(.*?)\]`, file.dictionaries["1"]), -1) {
		page := file.dictionaries[kid[1]]
		fmt.Fprintf(&out, "page %d, %s\n", i+1, find(`/MediaBox \[0 0 (.*?)\]`, page+file.dictionaries["1"]))
		file.listText(&out, file.streams[find(`/Contents (\d+)`, page)])
	}
	return fmt.Sprintf("%sdigest with lines, colours and pictures: %.8x\n", out.String(), digest), nil
}

func find(pattern, text string) string {
	if match := regexp.MustCompile(pattern).FindStringSubmatch(text); match != nil {
		return match[1]
	}
	return ""
}

func readPDF(pdf []byte) (file pdfFile, digest []byte, err error) {
	file = pdfFile{map[string]string{}, map[string][]byte{}}
	object := regexp.MustCompile(`(?s)(\d+) 0 obj\n(.*?)\n(endobj|stream)\n`)
	length := regexp.MustCompile(`/Length (\d+)`)
	hash, rest := sha256.New(), pdf
	for match := object.FindSubmatchIndex(rest); match != nil; match = object.FindSubmatchIndex(rest) {
		number, dictionary, isStream := string(rest[match[2]:match[3]]), rest[match[4]:match[5]], rest[match[6]] == 's'
		file.dictionaries[number], rest = string(dictionary), rest[match[1]:]
		if size := length.FindSubmatch(dictionary); isStream && size != nil {
			n, _ := strconv.Atoi(string(size[1]))
			if file.streams[number], err = inflate(dictionary, rest[:min(n, len(rest))]); err != nil {
				return file, nil, fmt.Errorf("object %s is damaged: %w", number, err)
			}
			rest = rest[min(n, len(rest)):]
		}
		hash.Write(length.ReplaceAll(dictionary, nil))
		hash.Write(file.streams[number])
	}
	if len(file.dictionaries) == 0 || !bytes.HasSuffix(rest, []byte("%%EOF\n")) {
		return file, nil, errors.New("it is not a whole PDF")
	}
	return file, hash.Sum(nil), nil
}

func inflate(dictionary, stream []byte) ([]byte, error) {
	if !bytes.Contains(dictionary, []byte("/FlateDecode")) {
		return stream, nil
	}
	reader, err := zlib.NewReader(bytes.NewReader(stream))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(reader)
}

type pdfFont struct {
	name  string
	runes map[byte]rune // beyond ASCII
}

func (f pdfFile) font(resource string) pdfFont {
	dictionary := f.dictionaries[find(`/`+resource+` (\d+) 0 R`, f.dictionaries["2"])]
	font := pdfFont{name: find(`/BaseFont /\w+\+DejaVu(\S+)`, dictionary), runes: map[byte]rune{}}
	for _, entry := range regexp.MustCompile(`(\d+) /uni(\w{4})`).FindAllStringSubmatch(f.dictionaries[find(`/Encoding (\d+)`, dictionary)], -1) {
		code, _ := strconv.ParseUint(entry[1], 10, 8)
		r, _ := strconv.ParseUint(entry[2], 16, 16)
		font.runes[byte(code)] = rune(r)
	}
	return font
}

func (f pdfFile) listText(out *strings.Builder, content []byte) {
	fonts := map[string]pdfFont{}
	var font pdfFont
	var size, actual string
	for line := range strings.Lines(string(content)) {
		operators, text, shows := strings.Cut(strings.TrimSuffix(line, ")Tj ET\n"), "(")
		switch words := strings.Fields(operators); {
		case strings.HasSuffix(line, " Tf ET\n"):
			if _, known := fonts[words[1]]; !known {
				fonts[words[1]] = f.font(words[1][1:])
			}
			font, size = fonts[words[1]], words[2]
		case strings.Contains(operators, "/ActualText"):
			actual = decodeUTF16(find(`<feff(\w*)>`, line))
		case len(words) >= 4 && (shows || actual != ""):
			if actual == "" {
				actual = font.decode(text)
			}
			fmt.Fprintf(out, "%7s %8s  %-18s %5s  %s\n", words[len(words)-3], words[len(words)-2], font.name, size, actual)
			actual = ""
		}
	}
}

func (f pdfFont) decode(text string) string {
	var out strings.Builder
	for i := 0; i < len(text); i++ {
		if text[i] == '\\' && i+1 < len(text) {
			i++
		}
		out.WriteRune(cmp.Or(f.runes[text[i]], rune(text[i])))
	}
	return out.String()
}

func decodeUTF16(digits string) string {
	data, _ := hex.DecodeString(digits) // what is not hex is left out, and shows in the digest
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = binary.BigEndian.Uint16(data[2*i:])
	}
	return string(utf16.Decode(units))
}
