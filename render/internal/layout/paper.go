package layout

import (
	"fmt"
	"strings"

	"github.com/receiptgen/receiptgen/internal/paper"
)

// Paper is a size in millimetres. A roll has no Height.
type Paper struct {
	Name          string
	Width, Height float64
	Margin        *Margin // nil for the paper's usual one
}

// Margin is in millimetres.
type Margin struct{ Vertical, Horizontal float64 }

// The usual rolls.
var (
	Roll58 = Paper{Name: "58mm", Width: 58}
	Roll80 = Paper{Name: "80mm", Width: 80}
)

// ParsePaper is paper.Parse, and gives the zero Paper for no name.
func ParsePaper(name string) (Paper, error) {
	if name == "" {
		return Paper{}, nil
	}
	size, err := paper.Parse(name)
	return Paper{Name: size.Name, Width: size.Width, Height: size.Height}, err
}

// parseMargin reads "12mm", or "10mm 15mm" for above and below, then the sides. It returns nil for anything else.
func parseMargin(text string) *Margin {
	const widest = 100
	var lengths []float64
	for _, word := range strings.Fields(text) {
		length := paper.Number(strings.TrimSuffix(word, "mm"))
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
