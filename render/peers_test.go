package render_test

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/recordings"
	"github.com/receiptgen/receiptgen/render"
)

// node runs a script of testdata, which needs the npm packages that `make peers` installs.
func node(t *testing.T, script string, input []byte) []byte {
	t.Helper()
	if _, err := os.Stat(filepath.Join(recordings.Root(t), "node_modules", "pdfjs-dist")); err != nil {
		recordings.Lacks(t, "npm's packages; make peers installs them")
	}
	command := exec.CommandContext(t.Context(), recordings.Tool(t, "node"), filepath.Join("testdata", script))
	command.Stdin = bytes.NewReader(input)
	command.Stderr = t.Output()
	return must.Get(command.Output())
}

func TestPDFTextIsSearchableInEveryReader(t *testing.T) {
	names := []string{
		"Łódź (Пельмени) Κρήτης \\", "₹611.00 Tiếng Việt", "تمر", "חומוס", "C00575",
		"豚肉・木耳と玉子炒め弁当", "김치찌개", "ผัดไทยกุ้งสด", "दार्जिलिंग",
	}
	markup := `<receipt font="sans"><text>` + strings.Join(names, "</text><text>") + `</text></receipt>`
	output, warnings := try("a.xml", markup, selling("", `"name":"Shop","locale":"ja"`), render.Options{Format: render.PDF})
	if warnings != nil {
		recordings.Lacks(t, "the Noto fonts")
	}
	pdf := []byte(output)
	if !bytes.Contains(pdf, []byte("/Lang (ja)")) || !regexp.MustCompile(`Author: +Shop`).MatchString(tool(t, pdf, "pdfinfo", "FILE")) {
		t.Error("the PDF lacks its language or its author")
	}
	tool(t, pdf, "qpdf", "--check", "FILE")
	for reader, read := range map[string]func(*testing.T) string{
		"poppler": func(t *testing.T) string { return tool(t, pdf, "pdftotext", "FILE", "-") },
		"MuPDF":   func(t *testing.T) string { return tool(t, pdf, "mutool", "draw", "-F", "txt", "FILE") },
		"pdf.js":  func(t *testing.T) string { return string(node(t, "pdftext.mjs", pdf)) },
	} {
		t.Run(reader, func(t *testing.T) {
			text := read(t)
			for _, name := range names {
				// MuPDF 1.21 gives right-to-left words from the left, in any PDF.
				backwards := []rune(name)
				slices.Reverse(backwards)
				if !strings.Contains(text, name) && (reader != "MuPDF" || !strings.Contains(text, string(backwards))) {
					t.Errorf("%q is not in %q", name, text)
				}
			}
		})
	}
}

// The script prints what other encoders send for each feature, and our job for the same must hold those commands.
func TestOurCommandsAreThoseOfOtherEncoders(t *testing.T) {
	var cases []struct {
		Encoder, Profile, Markup string
		Commands                 [][]byte
	}
	must.Do(json.Unmarshal(node(t, "commands.mjs", nil), &cases))
	for _, c := range cases {
		job, _ := try("a.xml", "<receipt>"+c.Markup+"</receipt>", selling("", ""), render.Options{Profile: c.Profile})
		for _, command := range c.Commands {
			if !strings.Contains(job, string(command)) {
				t.Errorf("%s on %s: %s sends %q, and we %.200q", c.Markup, c.Profile, c.Encoder, command, job)
			}
		}
	}
	if len(cases) < 20 {
		t.Errorf("only %d cases", len(cases))
	}
}
