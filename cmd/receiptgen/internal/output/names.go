package output

import (
	"os"
	"strings"
	"unicode"
)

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
