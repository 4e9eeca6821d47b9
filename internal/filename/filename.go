// Package filename makes the names of the files that hold receipts.
package filename

import (
	"path/filepath"
	"strings"
	"unicode"
)

// Stem returns a name such as receipt-NUMBER, with nothing in it that could leave a folder.
func Stem(kind, number string) string {
	const longest = 50 // characters, so that any file system takes the name
	safe := []rune(strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' {
			return r
		}
		return '-'
	}, number))
	return strings.TrimRight(kind+"-"+strings.TrimLeft(string(safe[:min(len(safe), longest)]), "-"), "-")
}

// Kind returns shop for the template designs/shop.xml.tmpl.
func Kind(template string) string {
	stem, _, _ := strings.Cut(filepath.Base(template), ".")
	return stem
}
