package output

import (
	"os"
	"path/filepath"
	"strings"
	"unicode"
)

// FileStem returns a name such as receipt-NUMBER, with nothing in it that could leave a folder.
func FileStem(kind, number string) string {
	const longest = 50 // characters, so that any file system takes the name
	safe := []rune(strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' {
			return r
		}
		return '-'
	}, number))
	return strings.TrimRight(kind+"-"+strings.TrimLeft(string(safe[:min(len(safe), longest)]), "-"), "-")
}

// TemplateStem returns shop for designs/shop.xml.tmpl.
func TemplateStem(name string) string {
	stem, _, _ := strings.Cut(filepath.Base(name), ".")
	return stem
}

// IsFolder reports whether a path is a folder, or ends as one does.
func IsFolder(path string) bool {
	if path != "" && os.IsPathSeparator(path[len(path)-1]) {
		return true
	}
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// safeFileName keeps an order's text from leaving the folder, hiding the file, or upsetting a file system.
func safeFileName(name string) string {
	const longest = 200 // bytes
	name = strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) || strings.ContainsRune(`/\:*?"<>|`, r) {
			return '-'
		}
		return r
	}, name)
	return strings.Trim(strings.ToValidUTF8(name[:min(len(name), longest)], ""), ".- ")
}
