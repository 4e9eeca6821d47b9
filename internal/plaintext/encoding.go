package plaintext

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\ufeff"

// NewReader drops a byte-order mark and converts UTF-16 and UTF-32 to UTF-8.
func NewReader(r io.Reader) io.Reader {
	buffered := bufio.NewReader(r)
	head, _ := buffered.Peek(4) // a read error comes again with the first Read
	if wide := wideEncoding(head); wide != nil {
		return wide.NewDecoder().Reader(buffered)
	}
	if bytes.HasPrefix(head, []byte(byteOrderMark)) {
		_, _ = buffered.Discard(len(byteOrderMark)) // just peeked, so it cannot fail
	}
	return buffered
}

// Guessed is the warning for a file that ReadFile took for Windows-1252, which no file declares.
const Guessed = "the file is not UTF-8, so it was read as Windows-1252"

// ReadFile decodes the bytes of a whole file. It refuses what looks like
// another legacy encoding, in which whole words lie above ASCII.
func ReadFile(data []byte) (text string, guessed bool, err error) {
	const longestWesternRun = 3
	if wide := wideEncoding(data); wide != nil {
		data, _ = wide.NewDecoder().Bytes(data) // these decoders replace, and never fail
	}
	data = bytes.TrimPrefix(data, []byte(byteOrderMark))
	if utf8.Valid(data) {
		return string(data), false, nil
	}
	var out strings.Builder
	for run := 0; len(data) > 0; {
		r, size := utf8.DecodeRune(data)
		if r < utf8.RuneSelf {
			run = 0
		} else if size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
			run++
		}
		if out.WriteRune(r); run > longestWesternRun {
			return "", false, fmt.Errorf("the file is neither UTF-8, UTF-16 nor Windows-1252 (see line %d); save it as UTF-8", strings.Count(out.String(), "\n")+1)
		}
		data = data[size:]
	}
	return out.String(), true, nil
}

// wideEncoding goes by the mark, or by the zero bytes around a first ASCII character.
func wideEncoding(head []byte) encoding.Encoding {
	if len(head) < 4 {
		return nil
	}
	switch {
	case head[0] == 0 && head[1] == 0:
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case head[2] == 0 && head[3] == 0:
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case head[0] == 0 || head[0] == 0xfe && head[1] == 0xff:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case head[1] == 0 || head[0] == 0xff && head[1] == 0xfe:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	}
	return nil
}

// Position returns the line and column of a byte offset, both from 1.
func Position(text string, offset int) (line, column int) {
	before := text[:min(offset, len(text))]
	lineStart := strings.LastIndexByte(before, '\n') + 1
	return strings.Count(before, "\n") + 1, utf8.RuneCountInString(before[lineStart:]) + 1
}
