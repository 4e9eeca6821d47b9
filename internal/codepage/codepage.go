// Package codepage lists the single-byte character sets of receipt printers.
package codepage

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"github.com/receiptgen/receiptgen/internal/suggest"
)

// Page is a character set, with the number that selects it on a printer.
type Page struct {
	Name   string
	Number byte
	Charset
}

// Charset maps bytes to characters and back.
type Charset interface {
	EncodeRune(r rune) (code byte, ok bool)
	DecodeByte(code byte) rune
}

// Epson has Epson's numbers, with the pages that most printers have first.
// Arabic, Hebrew and Thai are missing because printers do not shape them.
var Epson = []Page{
	{"cp437", 0, charmap.CodePage437},
	{"cp858", 19, charmap.CodePage858},
	{"cp1252", 16, charmap.Windows1252},
	{"cp852", 18, charmap.CodePage852},
	{"cp866", 17, charmap.CodePage866},
	{"cp850", 2, charmap.CodePage850},
	{"cp860", 3, charmap.CodePage860},
	{"cp863", 4, charmap.CodePage863},
	{"cp865", 5, charmap.CodePage865},
	{"cp1250", 45, charmap.Windows1250},
	{"cp1251", 46, charmap.Windows1251},
	{"cp1253", 47, charmap.Windows1253},
	{"cp1254", 48, charmap.Windows1254},
	{"cp1257", 51, charmap.Windows1257},
	{"cp855", 34, charmap.CodePage855},
	{"iso8859-2", 39, charmap.ISO8859_2},
	{"iso8859-7", 15, charmap.ISO8859_7},
	{"iso8859-15", 40, charmap.ISO8859_15},
	{"cp857", 13, cp857},
	{"cp737", 14, cp737},
	{"cp775", 33, cp775},
	{"cp861", 35, cp861},
	{"cp869", 38, cp869},
}

// Parse reads a printer's table, such as "cp437,cp858=14". A page without a
// number has the one in own, else Epson's. An empty table is Epson's whole.
func Parse(table string, own []Page) ([]Page, error) {
	if table == "" {
		return Epson, nil
	}
	var pages []Page
	for entry := range strings.SplitSeq(strings.ToLower(table), ",") {
		name, number, numbered := strings.Cut(strings.TrimSpace(entry), "=")
		known := slices.Concat(own, Epson)
		i := slices.IndexFunc(known, func(page Page) bool { return page.Name == name })
		if i < 0 {
			var names []string
			for _, page := range Epson {
				names = append(names, page.Name)
			}
			return nil, fmt.Errorf("no code page %q%s", name, suggest.HintOrList(name, names))
		}
		page := known[i]
		if numbered {
			n, err := strconv.ParseUint(number, 10, 8)
			if err != nil {
				return nil, fmt.Errorf("code page %s: %q is not a number from 0 to 255", name, number)
			}
			page.Number = byte(n)
		}
		pages = append(pages, page)
	}
	return pages, nil
}

// Holds reports whether the page has a character.
func (p *Page) Holds(r rune) bool {
	_, ok := p.EncodeRune(r)
	return ok
}
