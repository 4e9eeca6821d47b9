package listing

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"regexp"
	"slices"

	"github.com/receiptgen/receiptgen/internal/codepage"
)

var escposCommands = map[string]command{
	"\x1b@": {"reset", 0}, "\x1c.": {"single-byte", 0},
	"\x1bE": {"bold", 1}, "\x1b-": {"underline", 1}, "\x1dB": {"invert", 1}, "\x1ba": {"align", 1},
	"\x1d!": {"size", 1}, "\x1bt": {"page", 1}, "\x1bp": {"drawer", 3},
	"\x1bB": {"beep", 2}, "\x1b(A": {"beep", 5},
	"\x1dV": {"cut", 2}, "\x1dV\x00": {"full-cut", 0}, "\x1dV\x01": {"partial-cut", 0},
	"\x1dh": {"bar-height", 1}, "\x1dw": {"bar-module", 1}, "\x1dH": {"bar-digits", 1},
	"\x1dk": {"barcode", 2}, "\x1d(": {"qr", 5}, "\x1dv": {"raster", 6},
}

var starCommands = map[string]command{
	"\x1b@": {"reset", 0}, "\x1bE": {"bold", 0}, "\x1bF": {"end-bold", 0}, "\x1b-": {"underline", 1},
	"\x1b4": {"invert", 0}, "\x1b5": {"end-invert", 0}, "\x1bi": {"enlarge", 2}, "\x1b\x1dt": {"page", 1},
	"\x1bd": {"cut", 1}, "\x1b\x07": {"drawer", 3}, "\x1b\x1dS": {"image", 6}, "\x1b\x1d\x07": {"beep", 3},
}

var starRasterCommands = map[string]command{
	"\x1b*rA": {"begin-raster", 0}, "\x1b*rP": {"page-length", 2}, "b": {"row", 2}, "\x1b*rB": {"end-raster", 0},
	"\x1b\x07": {"drawer", 3}, "\x1b\x1d\x07": {"beep", 3},
}

// ESCPOS returns a print job as its text, with each command in brackets. pages
// are the printer's code pages, or nil for Epson's. It fails on anything it does not know.
func ESCPOS(job []byte, pages []codepage.Page) (string, error) {
	steps, err := escpos(pages).steps(job)
	return list(steps), err
}

func escpos(pages []codepage.Page) dialect {
	return dialect{escposCommands, slices.Concat(pages, codepage.Epson)}
}

// Star is ESCPOS for StarPRNT and for Star's raster mode.
func Star(job []byte, pages []codepage.Page) (string, error) {
	language := dialect{starCommands, pages}
	if !bytes.HasPrefix(job, []byte("\x1b@")) {
		language.commands = starRasterCommands
	}
	steps, err := language.steps(job)
	return list(steps), err
}

// EPOS returns ePOS-Print XML with a digest in place of each picture's data.
func EPOS(job []byte) string {
	return regexp.MustCompile(`>[^<]*</image>`).ReplaceAllStringFunc(string(job), func(content string) string {
		return fmt.Sprintf(">[%.4x]</image>", sha256.Sum256([]byte(content)))
	})
}
