package shape

import (
	"cmp"
	"image"
	"math"
	"slices"
)

// Rule says which parts of contours that overlap are inside.
type Rule uint8

// The rules.
const (
	NonZero Rule = iota
	EvenOdd
)

// subRows is how often a row of pixels is sampled. Across, coverage is exact.
const subRows = 4

// edge is a line of a contour, by the samples that it crosses.
type edge struct {
	first, end int
	x, slope   float64 // at the current sample, and from one to the next
	winding    int
}

// Pixels returns those of an area that a rectangle touches.
func (r Rect) Pixels(within image.Rectangle) image.Rectangle {
	if math.IsNaN(r.Right() + r.Bottom()) {
		return image.Rectangle{}
	}
	clamp := func(v float64, low, high int) int { return int(min(max(v, float64(low)), float64(high))) }
	return image.Rect(
		clamp(math.Floor(r.X), within.Min.X, within.Max.X), clamp(math.Floor(r.Y), within.Min.Y, within.Max.Y),
		clamp(math.Ceil(r.Right()), within.Min.X, within.Max.X), clamp(math.Ceil(r.Bottom()), within.Min.Y, within.Max.Y),
	)
}

// Fill returns how much of each pixel of an area some contours cover. The mask is no larger than they are.
func Fill(contours []Contour, rule Rule, within image.Rectangle) *image.Alpha {
	area := Bounds(contours).Pixels(within)
	mask := image.NewAlpha(area)
	waiting := edgesOf(contours, area)
	slices.SortFunc(waiting, func(a, b edge) int { return a.first - b.first })
	var active []edge
	changes := make([]float64, area.Dx()+2) // of coverage, from each pixel to the next
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for sample := y * subRows; sample < (y+1)*subRows; sample++ {
			for len(waiting) > 0 && waiting[0].first == sample {
				active = append(active, waiting[0])
				waiting = waiting[1:]
			}
			active = slices.DeleteFunc(active, func(e edge) bool { return e.end <= sample })
			cross(active, rule, changes)
		}
		coverage := 0.0
		row := mask.Pix[mask.PixOffset(area.Min.X, y):][:area.Dx()]
		for x := range row {
			coverage += changes[x]
			row[x] = uint8(min(coverage*0xff/subRows+0.5, 0xff))
		}
		clear(changes)
	}
	return mask
}

// Work returns about how many steps Fill takes.
func Work(contours []Contour, within image.Rectangle) int {
	area := Bounds(contours).Pixels(within)
	work := area.Dx() * area.Dy()
	for _, e := range edgesOf(contours, area) {
		work += 4 * (e.end - e.first)
	}
	return work
}

func edgesOf(contours []Contour, area image.Rectangle) (edges []edge) {
	if area.Empty() {
		return nil
	}
	sampleAt := func(y float64) int {
		return int(min(max(math.Ceil(y*subRows-0.5), float64(area.Min.Y*subRows)), float64(area.Max.Y*subRows)))
	}
	for _, contour := range contours {
		for i, from := range contour.Points {
			to, winding := contour.Points[(i+1)%len(contour.Points)], 1
			if to.Y < from.Y {
				from, to, winding = to, from, -1
			}
			e := edge{first: sampleAt(from.Y), end: sampleAt(to.Y), slope: (to.X - from.X) / (to.Y - from.Y) / subRows, winding: winding}
			e.x = from.X + e.slope*(float64(e.first)+0.5-from.Y*subRows) - float64(area.Min.X)
			if e.first < e.end && !math.IsNaN(e.x-e.x) {
				edges = append(edges, e)
			}
		}
	}
	return edges
}

// cross adds one sample's spans to changes, and moves the edges on to the next.
func cross(active []edge, rule Rule, changes []float64) {
	slices.SortFunc(active, func(a, b edge) int { return cmp.Compare(a.x, b.x) })
	winding, wasInside := 0, false
	for i := range active {
		e := &active[i]
		winding += e.winding
		isInside := winding != 0 && (rule == NonZero || winding%2 != 0)
		if isInside != wasInside {
			change := -1.0
			if isInside {
				change = 1
			}
			pixel, fraction := math.Modf(min(max(e.x, 0), float64(len(changes)-2)))
			changes[int(pixel)] += change * (1 - fraction)
			changes[int(pixel)+1] += change * fraction
		}
		wasInside = isInside
		e.x += e.slope
	}
}
