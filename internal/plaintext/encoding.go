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
	"golang.org/x/text/encoding/japanese"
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

// Guess names the encoding that a file was taken to be in, where it did not say. It is empty for Unicode.
type Guess string

// Warnings returns the warning for a guess, if there was one.
func (g Guess) Warnings() []string {
	if g == "" {
		return nil
	}
	return []string{"the file is not UTF-8, so it was read as " + string(g)}
}

// Explain adds a guess to an error in the text, since it may be the cause.
func (g Guess) Explain(err error) error {
	if g == "" {
		return err
	}
	return fmt.Errorf("%w; %s", err, g.Warnings()[0])
}

// ReadFile decodes the bytes of a whole file: Unicode, or else Shift-JIS or Windows-1252.
// It refuses what looks like another legacy encoding, in which whole words lie above ASCII.
func ReadFile(data []byte) (text string, guess Guess, err error) {
	if wide := wideEncoding(data); wide != nil {
		data, _ = wide.NewDecoder().Bytes(data) // these decoders replace, and never fail
	}
	data = bytes.TrimPrefix(data, []byte(byteOrderMark))
	if utf8.Valid(data) {
		return string(data), "", nil
	}
	if text, ok := fromShiftJIS(data); ok {
		return text, "Shift-JIS", nil
	}
	text, err = fromWindows1252(data)
	return text, "Windows-1252", err
}

// fromShiftJIS knows that encoding by two kana or common kanji in a row. Their first
// bytes are rare signs in Windows-1252, such as ’, which may stand before a letter once.
func fromShiftJIS(data []byte) (text string, ok bool) {
	decoded, err := japanese.ShiftJIS.NewDecoder().Bytes(data)
	if err != nil || bytes.ContainsRune(decoded, utf8.RuneError) {
		return "", false
	}
	startsCommonPair := func(b byte) bool { return b >= 0x81 && b <= 0x9f }
	for i := 0; i+2 < len(data); i++ {
		if startsCommonPair(data[i]) && startsCommonPair(data[i+2]) {
			return string(decoded), true
		}
		if startsCommonPair(data[i]) || data[i] >= 0xe0 {
			i++ // the pair's second byte
		}
	}
	return "", false
}

// fromWindows1252 keeps what is valid UTF-8, as in a file that two programs have written to.
func fromWindows1252(data []byte) (string, error) {
	const longestWesternRun = 3
	var out strings.Builder
	for run := 0; len(data) > 0; {
		r, size := utf8.DecodeRune(data)
		if r < utf8.RuneSelf {
			run = 0
		} else if size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
			run++
		}
		out.WriteRune(r)
		if run > longestWesternRun {
			line := strings.Count(out.String(), "\n") + 1
			return "", fmt.Errorf("the file is neither UTF-8, UTF-16, Shift-JIS nor Windows-1252 (see line %d); save it as UTF-8", line)
		}
		data = data[size:]
	}
	return out.String(), nil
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
