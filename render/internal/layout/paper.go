package layout

import (
	"fmt"
	"strconv"
	"strings"
)

// Paper is a size in millimetres. A roll has no Height.
type Paper struct {
	Name          string
	Width, Height float64
	Margin        *Margin // nil for the paper's usual one
}

// Margin is in millimetres.
type Margin struct{ Vertical, Horizontal float64 }

var namedPapers = []Paper{
	{Name: "58mm", Width: 58}, {Name: "80mm", Width: 80},
	{Name: "a3", Width: 297, Height: 420}, {Name: "a4", Width: 210, Height: 297},
	{Name: "a5", Width: 148, Height: 210}, {Name: "a6", Width: 105, Height: 148},
	{Name: "letter", Width: 215.9, Height: 279.4}, {Name: "legal", Width: 215.9, Height: 355.6},
}

// The usual rolls.
var (
	Roll58 = namedPapers[0]
	Roll80 = namedPapers[1]
)

// ParsePaper reads a name such as a5, a roll's width such as 112mm, or a page's size such as 100x150mm.
func ParsePaper(name string) (Paper, error) {
	const smallest, largest = 25, 1000
	var names []string
	for _, paper := range namedPapers {
		if paper.Name == name {
			return paper, nil
		}
		names = append(names, paper.Name)
	}
	size, hasUnit := strings.CutSuffix(name, "mm")
	across, down, isPage := strings.Cut(size, "x")
	paper := Paper{Name: name, Width: millimetres(strings.TrimSuffix(across, "mm")), Height: millimetres(down)}
	fits := func(length float64) bool { return length >= smallest && length <= largest }
	switch {
	case !hasUnit || paper.Width <= 0:
		return Paper{}, fmt.Errorf("no paper %.40q; use one of %s, or a size such as 112mm or 100x150mm", name, strings.Join(names, ", "))
	case !fits(paper.Width) || isPage && !fits(paper.Height):
		return Paper{}, fmt.Errorf("the paper %.40q is not from %d to %d mm each way", name, smallest, largest)
	}
	return paper, nil
}

// millimetres returns -1 for what is no plain number.
func millimetres(text string) float64 {
	if text == "" {
		return 0
	}
	length, err := strconv.ParseFloat(text, 64)
	if err != nil || strings.Trim(text, "0123456789.") != "" {
		return -1
	}
	return length
}

// parseMargin reads "12mm", or "10mm 15mm" for above and below, then the sides. It returns nil for anything else.
func parseMargin(text string) *Margin {
	const widest = 100
	var lengths []float64
	for _, word := range strings.Fields(text) {
		length := millimetres(strings.TrimSuffix(word, "mm"))
		if length < 0 || length > widest || length > 0 && !strings.HasSuffix(word, "mm") {
			return nil
		}
		lengths = append(lengths, length)
	}
	if len(lengths) == 0 || len(lengths) > 2 {
		return nil
	}
	return &Margin{Vertical: lengths[0], Horizontal: lengths[len(lengths)-1]}
}

// IsPage reports whether the paper comes in pages, and not on a roll.
func (p Paper) IsPage() bool { return p.Height > 0 }

// Landscape returns a page with its long side across.
func (p Paper) Landscape() Paper {
	if p.Height > p.Width {
		p.Width, p.Height = p.Height, p.Width
		p.Name = fmt.Sprintf("%gx%gmm", p.Width, p.Height)
	}
	return p
}

// The range of a print head's width, and the width of a printer's usual font, in dots.
const (
	MinDots      = 200
	MaxDots      = 2048
	DotsInColumn = 12
)

// Dots returns how much of a roll a print head covers, at eight dots to the millimetre.
func (p Paper) Dots() int {
	if p.Name == Roll58.Name {
		return 384
	}
	return min(int(p.Width-8)*8, MaxDots)
}

// Columns returns the usual number of characters on a line.
func (p Paper) Columns() int {
	columns := p.Dots() / 12
	if p.IsPage() {
		columns = int(p.Width*80/210) / 4 * 4
	}
	return min(max(columns, MinColumns), MaxColumns)
}
