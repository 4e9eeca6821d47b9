package plaintext

import (
	"bytes"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
)

// declaration finds the encoding that HTML, XML or CSS names for itself.
var declaration = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)(?:<meta\s[^>]*?charset\s*=|<\?xml\s[^>]*?encoding\s*=|^@charset)\s*["']?([\w:.-]+)`)
})

// ReadMarkup is ReadFile for HTML, XML or CSS, which may name its own encoding.
func ReadMarkup(data []byte) (string, error) {
	if !utf8.Valid(data) && wideEncoding(data) == nil {
		if legacy := legacyEncoding(data); legacy != nil {
			decoded, err := legacy.NewDecoder().Bytes(data)
			return string(decoded), err
		}
	}
	text, _, err := ReadFile(data)
	return text, err
}

// legacyEncoding returns the encoding that data declares. Without one it knows
// Shift_JIS by its kana, whose bytes are rare signs in Windows-1252.
func legacyEncoding(data []byte) encoding.Encoding {
	if match := declaration().FindSubmatch(data); match != nil {
		if declared, err := htmlindex.Get(string(match[1])); err == nil && declared != unicode.UTF8 {
			return declared
		}
	}
	decoded, err := japanese.ShiftJIS.NewDecoder().Bytes(data)
	isKana := func(r rune) bool { return r >= 'ぁ' && r <= 'ヺ' }
	if err == nil && !bytes.ContainsRune(decoded, utf8.RuneError) && bytes.ContainsFunc(decoded, isKana) {
		return japanese.ShiftJIS
	}
	return nil
}

// DeclareUTF8 corrects the encoding that a page names, since every output is UTF-8.
func DeclareUTF8(page string) (corrected string, wasDeclared bool) {
	if lower := strings.ToLower(page); !strings.Contains(lower, "charset") && !strings.Contains(lower, "encoding") { // quicker than the pattern
		return page, false
	}
	match := declaration().FindStringSubmatchIndex(page)
	if match == nil {
		return page, false
	}
	if strings.EqualFold(page[match[2]:match[3]], "utf-8") {
		return page, true
	}
	return page[:match[2]] + "utf-8" + page[match[3]:], true
}
