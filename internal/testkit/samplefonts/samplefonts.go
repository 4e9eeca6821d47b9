// Package samplefonts gives tests the fonts that come with our font libraries.
package samplefonts

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

// Variable returns a font with a weight axis from 300 to 700.
func Variable() []byte {
	return fromModule("github.com/go-text/typesetting", "font/testdata/Selawik-VF-Subset.ttf")
}

// Packed returns DejaVu Serif as "woff" or "woff2".
func Packed(format string) []byte {
	return fromModule("github.com/tdewolff/font", "resources/DejaVuSerif."+format)
}

func fromModule(module, name string) []byte {
	dir := must.Get(exec.Command("go", "list", "-m", "-f", "{{.Dir}}", module).Output())
	return must.Get(os.ReadFile(filepath.Join(strings.TrimSpace(string(dir)), name)))
}
