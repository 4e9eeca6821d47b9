// Package listing decodes our binary outputs into text that people can read
// and diff. It shares no code with the writers, so it also checks them.
package listing

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/codepage"
)

// command is an ESC/POS command with a fixed number of parameters.
type command struct {
	name       string
	parameters int
}

var commands = map[string]command{
	"\x1b@": {"reset", 0}, "\x1c.": {"single-byte", 0},
	"\x1bE": {"bold", 1}, "\x1b-": {"underline", 1}, "\x1dB": {"invert", 1}, "\x1ba": {"align", 1},
	"\x1d!": {"size", 1}, "\x1bt": {"page", 1}, "\x1bp": {"drawer", 3}, "\x1dV": {"cut", 2},
	"\x1dh": {"bar-height", 1}, "\x1dw": {"bar-module", 1}, "\x1dH": {"bar-digits", 1},
	"\x1dk": {"barcode", 2}, "\x1d(": {"qr", 5}, "\x1dv": {"raster", 6},
}

// ESCPOS returns a print job as its text, with each command in brackets. It
// assumes Epson's code page numbers, and fails on anything it does not know.
func ESCPOS(job []byte) (string, error) {
	var out strings.Builder
	var page *codepage.Page
	for at := 0; at < len(job); {
		switch c := job[at]; {
		case c == '\n' || c >= ' ' && c < 0x7f:
			out.WriteByte(c)
			at++
		case c >= 0x80 && page != nil:
			out.WriteRune(page.DecodeByte(c))
			at++
		default:
			known, ok := commands[string(job[at:min(at+2, len(job))])]
			end := at + 2 + known.parameters
			if !ok || end > len(job) || end+dataLength(known.name, job[at+2:end]) > len(job) {
				return out.String(), fmt.Errorf("byte %d: % x is no whole command", at, job[at:min(at+4, len(job))])
			}
			parameters := job[at+2 : end]
			at = end + dataLength(known.name, parameters)
			if known.name == "page" {
				page = nil
				if i := slices.IndexFunc(codepage.Epson, func(p codepage.Page) bool { return p.Number == parameters[0] }); i >= 0 {
					page = &codepage.Epson[i]
				}
			}
			out.WriteString(describe(known.name, parameters, job[end:at]))
		}
	}
	return out.String(), nil
}

func word(low, high byte) int { return int(low) | int(high)<<8 }

func dataLength(name string, p []byte) int {
	switch name {
	case "barcode":
		return int(p[1])
	case "qr":
		return max(0, word(p[1], p[2])-2)
	case "raster":
		return word(p[2], p[3]) * word(p[4], p[5])
	}
	return 0
}

func describe(name string, p, data []byte) string {
	switch name {
	case "size":
		return fmt.Sprintf("[size %dx%d]", p[0]>>4+1, p[0]&0xf+1)
	case "barcode":
		return fmt.Sprintf("[barcode %d %q]\n", p[0], data)
	case "qr":
		return fmt.Sprintf("[qr %d %q]", p[4], data)
	case "raster":
		return fmt.Sprintf("[raster %dx%d %.4x]\n", 8*word(p[2], p[3]), word(p[4], p[5]), sha256.Sum256(data))
	}
	for _, parameter := range p {
		name += fmt.Sprintf(" %d", parameter)
	}
	return "[" + name + "]"
}
