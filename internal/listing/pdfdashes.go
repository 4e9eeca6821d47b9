package listing

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/receiptgen/receiptgen/internal/shape"
)

// brokenLine describes the current path if it is a straight broken line, and else returns "".
// It says the same of a dashed stroke and of a row of filled pieces, since golden files hold both.
func (p *pdfPage) brokenLine(operator string) string {
	var line dashedLine
	switch contours := strings.Split(p.path, "M")[1:]; {
	case operator == "S" && len(contours) == 1:
		line = p.stroked(contours[0])
	case operator == "f" && len(contours) > 0 && !strings.Contains(p.path, "h"):
		line = p.filled(contours)
	}
	if line.count == 0 {
		return ""
	}
	return p.state.transform + line.String()
}

type dashedLine struct {
	shape.Rect
	colour  string
	count   int
	isRound bool
}

// String has the line's ends exactly. Its middle and its thickness, which the two forms round differently, are to half a point.
func (l dashedLine) String() string {
	const offTie = 0.123 // keeps common sizes from where the rounding parts
	way, middle, thickness, from, to := "across", l.Y+l.Height/2, l.Height, l.X, l.Right()
	if l.Width < l.Height {
		way, middle, thickness, from, to = "down", l.X+l.Width/2, l.Width, l.Y, l.Bottom()
	}
	return fmt.Sprintf("%s %.0f %.0f %.2f %.2f, %d of %s, round: %v", way, 2*middle+offTie, 2*thickness+offTie, from, to, l.count, l.colour, l.isRound)
}

func (p *pdfPage) stroked(contour string) dashedLine {
	ends, pattern, width := numbersIn(contour), numbersIn(p.state.dash), numbersIn(p.state.lineWidth)
	if len(ends) != 4 || len(pattern) != 2 || len(width) != 1 {
		return dashedLine{}
	}
	line := dashedLine{Rect: boundsOf(ends), colour: p.state.stroke, isRound: p.state.hasRoundEnds}
	length, step, dash := line.Width+line.Height, pattern[0]+pattern[1], pattern[0]
	if line.isRound {
		dash = width[0]
	}
	line.count = int(math.Round((length-dash)/step)) + 1
	if line.Height == 0 {
		line.Y -= width[0] / 2
		line.Height = width[0]
	} else {
		line.X -= width[0] / 2
		line.Width = width[0]
	}
	return line
}

func (p *pdfPage) filled(contours []string) dashedLine {
	all, first := boundsOf(numbersIn(p.path)), boundsOf(numbersIn(contours[0]))
	isRow := first.Y == all.Y && first.Height == all.Height || first.X == all.X && first.Width == all.Width
	isAnotherShape := func(contour string) bool {
		const alike = 0.021
		piece := boundsOf(numbersIn(contour))
		return math.Abs(piece.Width-first.Width) > alike || math.Abs(piece.Height-first.Height) > alike
	}
	if !isRow || slices.ContainsFunc(contours, isAnotherShape) || len(contours) == 1 && !isRectangle(contours[0]) {
		return dashedLine{}
	}
	return dashedLine{all, p.state.fill, len(contours), strings.Contains(p.path, "C")}
}

// isRectangle reports whether a contour is an upright one, as a line too short to be broken is.
func isRectangle(contour string) bool {
	n := numbersIn(contour)
	return len(n) == 10 && n[1] == n[3] && n[2] == n[4] && n[5] == n[7] && n[6] == n[0]
}

func numbersIn(text string) (numbers []float64) {
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ' ' || r >= 'A' }) {
		number, _ := strconv.ParseFloat(word, 64) // anything else counts as 0
		numbers = append(numbers, number)
	}
	return numbers
}

func boundsOf(coordinates []float64) shape.Rect {
	var contour shape.Contour
	for i := 1; i < len(coordinates); i += 2 {
		contour.Points = append(contour.Points, shape.Point{X: coordinates[i-1], Y: coordinates[i]})
	}
	return shape.Bounds([]shape.Contour{contour})
}
