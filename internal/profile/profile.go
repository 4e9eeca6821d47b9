// Package profile knows what models of receipt printer can do. Most of its table
// is generated from the database of npm's @point-of-sale/receipt-printer-encoder.
package profile

import (
	"cmp"
	_ "embed"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/receiptgen/receiptgen/internal/codepage"
	"github.com/receiptgen/receiptgen/internal/suggest"
	"github.com/receiptgen/receiptgen/internal/symbol"
)

// Language is a printer's set of commands.
type Language string

// The languages.
const (
	ESCPOS     Language = "escpos"
	StarPRNT   Language = "starprnt"
	StarRaster Language = "star-raster"
)

// Cutter says how an ESC/POS printer ends a receipt.
type Cutter string

// The kinds of Cutter.
const (
	FeedsAndCuts Cutter = "feeds"
	OnlyCuts     Cutter = "cuts" // it may ignore the command that feeds first
	NoCutter     Cutter = "none"
)

// Profile is a model of printer.
type Profile struct {
	Name, Model   string
	Language      Language
	Paper         string
	Columns, Dots int // 0 for the paper's usual ones
	Cutter        Cutter
	// CodePages is its table, as codepage.Parse reads it.
	CodePages string
	// Symbologies are the barcode types that it draws itself.
	Symbologies []string
}

// Each row has the fields of a Profile in order, with tabs between them.
//
//go:embed profiles.tsv
var table string

// All returns every profile, by name.
var All = sync.OnceValue(func() (profiles []Profile) {
	for line := range strings.Lines(table) {
		if cells := strings.Split(strings.TrimSuffix(line, "\n"), "\t"); line[0] != '#' {
			columns, _ := strconv.Atoi(cells[4]) // the tests read every row
			dots, _ := strconv.Atoi(cells[5])
			profiles = append(profiles, Profile{
				Name: cells[0], Model: cells[1], Language: Language(cells[2]), Paper: cells[3], Columns: columns, Dots: dots,
				Cutter: Cutter(cells[6]), CodePages: cells[7], Symbologies: strings.Split(cells[8], ","),
			})
		}
	}
	return profiles
})

// Pages returns the code pages of a table that a user gave, or the model's own where that is empty.
func (p Profile) Pages(table string) ([]codepage.Page, error) {
	own, err := codepage.Parse(p.CodePages, nil)
	if err != nil || table == "" {
		return own, err
	}
	return codepage.Parse(table, own)
}

// Format returns the name of the output format that the model takes.
func (p Profile) Format() string {
	if p.Language == StarPRNT || p.Language == StarRaster {
		return "star"
	}
	return "escpos"
}

// Choose returns the named profile, or without a name the usual one of Star's commands or ESC/POS.
func Choose(name string, isStar bool) (Profile, error) {
	switch {
	case name != "":
		return Find(name)
	case isStar:
		return Star(), nil
	}
	return Epson, nil
}

// Epson is the printer that ESC/POS is written for without a profile.
var Epson = Profile{Language: ESCPOS, Cutter: FeedsAndCuts, Symbologies: symbol.Types}

// Star is the one that Star's commands are written for without a profile.
func Star() Profile {
	star, _ := Find("star-mc-print3") // the tests hold it to be there
	return Profile{Language: star.Language, CodePages: star.CodePages}
}

// Find returns a profile by name, in any letter case.
func Find(name string) (Profile, error) {
	name = strings.ReplaceAll(strings.ToLower(strings.TrimSpace(name)), " ", "-")
	var names []string
	for _, profile := range All() {
		if profile.Name == name {
			return profile, nil
		}
		names = append(names, profile.Name)
	}
	hint := suggest.Hint(name, names)
	if i := slices.IndexFunc(names, func(known string) bool { return strings.Contains(known, name) }); i >= 0 {
		hint = fmt.Sprintf("; did you mean %q?", names[i])
	}
	return Profile{}, fmt.Errorf("no printer profile %.40q%s", name, cmp.Or(hint, `; "generic" suits most printers`))
}
