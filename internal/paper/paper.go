// Package paper reads the names and sizes of paper, as flags, markup and store files give them.
package paper

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Size is in millimetres. A roll has no Height.
type Size struct {
	Name          string
	Width, Height float64
}

var named = []Size{
	{"58mm", 58, 0}, {"80mm", 80, 0}, {"a3", 297, 420}, {"a4", 210, 297}, {"a5", 148, 210}, {"a6", 105, 148},
	{"letter", 215.9, 279.4}, {"legal", 215.9, 355.6},
}

// Parse reads a name such as a5, a roll's width such as 112mm, or a page's size such as 100x150mm or 4x6in.
func Parse(name string) (Size, error) {
	const smallest, largest = 25, 1000
	if i := slices.IndexFunc(named, func(size Size) bool { return size.Name == name }); i >= 0 {
		return named[i], nil
	}
	numbers, unit := cutUnit(name)
	across, down, isPage := strings.Cut(numbers, "x")
	across, _ = cutUnit(across)
	size := Size{name, Number(across) * unit, Number(down) * unit}
	fits := func(length float64) bool { return length >= smallest && length <= largest }
	switch {
	case size.Width <= 0:
		return Size{}, fmt.Errorf("no paper %.40q; use one of %s, or a size such as 112mm, 100x150mm or 4x6in", name, names())
	case !fits(size.Width) || isPage && !fits(size.Height):
		return Size{}, fmt.Errorf("the paper %.40q is not from %d to %d mm each way", name, smallest, largest)
	}
	return size, nil
}

func names() string {
	var all []string
	for _, size := range named {
		all = append(all, size.Name)
	}
	return strings.Join(all, ", ")
}

// CheckPage returns an error for anything but the name or the size of a page.
func CheckPage(name string) error {
	size, err := Parse(name)
	if err == nil && size.Height == 0 {
		return fmt.Errorf("%q is a roll, and this is the size of pages, such as a4 or letter; choose a roll with --paper or --profile", name)
	}
	return err
}

// Millimetres reads a length on a page, such as 40mm or 1.5in.
func Millimetres(text string) (float64, error) {
	const shortest, longest = 1, 250
	number, unit := cutUnit(text)
	length := Number(strings.TrimSpace(number)) * unit
	if length < shortest || length > longest {
		return 0, fmt.Errorf("%.40q is not a length from %dmm to %dmm, such as 40mm or 1.5in", text, shortest, longest)
	}
	return length, nil
}

// cutUnit returns the millimetres in the unit that text ends with, or 0.
func cutUnit(text string) (before string, millimetres float64) {
	for unit, millimetres := range map[string]float64{"mm": 1, "cm": 10, "in": 25.4} {
		if before, ok := strings.CutSuffix(text, unit); ok {
			return before, millimetres
		}
	}
	return text, 0
}

// Number returns 0 for no text, and -1 for what is no plain number.
func Number(text string) float64 {
	if text == "" {
		return 0
	}
	number, err := strconv.ParseFloat(text, 64)
	if err != nil || strings.Trim(text, "0123456789.") != "" {
		return -1
	}
	return number
}
