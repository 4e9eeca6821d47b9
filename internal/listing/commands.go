package listing

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/codepage"
)

// command is a printer's command with a fixed number of parameters.
type command struct {
	name       string
	parameters int
}

// dialect is a printer language, with the commands that we write in it by their first bytes.
type dialect struct {
	commands map[string]command
	pages    []codepage.Page
}

// step is a command with its parameters and data, or else a character.
type step struct {
	name             string
	parameters, data []byte
	character        rune
}

// steps reads a job, and fails on anything it does not know.
func (d dialect) steps(job []byte) (steps []step, err error) {
	var page *codepage.Page
	for at := 0; at < len(job); {
		next, length := d.command(job[at:])
		switch c := job[at]; {
		case length > 0:
		case c == '\n' || c >= ' ' && c < 0x7f:
			next.character = rune(c)
		case c >= 0x80 && page != nil:
			next.character = page.DecodeByte(c)
		default:
			return steps, fmt.Errorf("byte %d: % x is no whole command", at, job[at:min(at+4, len(job))])
		}
		if next.name == "page" {
			page = d.page(next.parameters[0])
		}
		steps = append(steps, next)
		at += max(length, 1)
	}
	return steps, nil
}

func (d dialect) page(number byte) *codepage.Page {
	if i := slices.IndexFunc(d.pages, func(page codepage.Page) bool { return page.Number == number }); i >= 0 {
		return &d.pages[i]
	}
	return nil
}

// command returns the longest command that rest starts with and its length, or a length of 0.
func (d dialect) command(rest []byte) (step, int) {
	const longestStart = 4
	for start := min(longestStart, len(rest)); start > 0; start-- {
		known, ok := d.commands[string(rest[:start])]
		end := start + known.parameters
		if !ok || end > len(rest) {
			continue
		}
		found := step{name: known.name, parameters: rest[start:end]}
		if length := end + found.dataLength(); length <= len(rest) {
			found.data = rest[end:length]
			return found, length
		}
	}
	return step{}, 0
}

func word(low, high byte) int { return int(low) | int(high)<<8 }

func (s *step) dataLength() int {
	switch p := s.parameters; s.name {
	case "barcode":
		return int(p[1])
	case "qr":
		return max(0, word(p[1], p[2])-2)
	case "raster", "image":
		return s.stride() * s.rows()
	case "row":
		return word(p[0], p[1])
	}
	return 0
}

// stride and rows are the size of a picture, in bytes across and dots down.
func (s *step) stride() int {
	if s.name == "image" {
		return word(s.parameters[1], s.parameters[2])
	}
	return word(s.parameters[2], s.parameters[3])
}

func (s *step) rows() int {
	if s.name == "image" {
		return word(s.parameters[3], s.parameters[4])
	}
	return word(s.parameters[4], s.parameters[5])
}

// list returns steps as their text, with each command in brackets.
func list(steps []step) string {
	var out strings.Builder
	for i := 0; i < len(steps); i++ {
		s := &steps[i]
		if s.name != "row" {
			out.WriteString(s.String())
			continue
		}
		first, digest := i, sha256.New()
		for ; i < len(steps) && steps[i].name == "row"; i++ {
			digest.Write(steps[i].data)
		}
		fmt.Fprintf(&out, "[rows %dx%d %.4x]\n", 8*len(s.data), i-first, digest.Sum(nil))
		i--
	}
	return out.String()
}

func (s *step) String() string {
	switch p := s.parameters; s.name {
	case "":
		return string(s.character)
	case "size":
		return fmt.Sprintf("[size %dx%d]", p[0]>>4+1, p[0]&0xf+1)
	case "barcode":
		return fmt.Sprintf("[barcode %d %q]\n", p[0], s.data)
	case "qr":
		return fmt.Sprintf("[qr %d %q]", p[4], s.data)
	case "raster", "image":
		return fmt.Sprintf("[%s %dx%d %.4x]\n", s.name, 8*s.stride(), s.rows(), sha256.Sum256(s.data))
	}
	text := s.name
	for _, parameter := range s.parameters {
		text += fmt.Sprintf(" %d", parameter)
	}
	return "[" + text + "]"
}
