package shape

import (
	"image"
	"math"
	"testing"
)

func inked(path Path, rule Rule) (area float64) {
	for _, alpha := range Fill(path.Flatten(1), rule, image.Rect(0, 0, 100, 100)).Pix {
		area += float64(alpha) / 0xff
	}
	return area
}

func TestAreas(t *testing.T) {
	nested := append(Rect{10, 10, 40, 40}.Path(), Rect{20, 20, 10, 10}.Path()...)
	stroke := func(pen Pen, points ...Point) Path { return pen.Stroke([]Contour{{Points: points}}) }
	corner := []Point{{10, 10}, {50, 10}, {50, 50}}
	for name, c := range map[string]struct {
		path Path
		rule Rule
		want float64
	}{
		"between pixels": {Rect{0.5, 0.25, 10.25, 4}.Path(), NonZero, 41},
		"far outside":    {Rect{-1e7, -1e7, 1e8, 1e7 + 2}.Path(), NonZero, 200},
		"no number":      {Rect{math.NaN(), 0, 5, 5}.Path(), NonZero, 0},
		"a disc":         {Rect{0, 0, 80, 80}.Ellipse(), NonZero, math.Pi * 1600},
		"non-zero":       {nested, NonZero, 1600},
		"even-odd":       {nested, EvenOdd, 1500},
		"mitred":         {stroke(Pen{Width: 10, MiterLimit: 4}, corner...), NonZero, 800},
		"past the limit": {stroke(Pen{Width: 10, MiterLimit: 1}, corner...), NonZero, 787.5},
		"square caps":    {stroke(Pen{Width: 10, Cap: "square"}, corner[:2]...), NonZero, 500},
		"round caps":     {stroke(Pen{Width: 10, Cap: "round"}, corner[:2]...), NonZero, 400 + math.Pi*25},
		"dashed":         {stroke(Pen{Width: 2, Dashes: []float64{6, 4}, DashOffset: 3}, corner[:2]...), NonZero, 48},
	} {
		if got := inked(c.path, c.rule); math.Abs(got-c.want) > 0.005*c.want {
			t.Errorf("%s: got %g, want %g", name, got, c.want)
		}
	}
}

func TestAMatrixAndItsInverse(t *testing.T) {
	m := Translation(5, 0).After(Rotation(90).About(Point{1, 1})).After(Scaling(2, 2))
	back, _ := m.Inverse()
	if there := m.Apply(Point{1, 0}); there.Sub(Point{7, 2}).Length() > 1e-9 || back.Apply(there).Sub(Point{1, 0}).Length() > 1e-9 {
		t.Errorf("got %v, and back %v", there, back.Apply(there))
	}
	if _, ok := Scaling(0, 1).Inverse(); ok {
		t.Error("a line has an inverse")
	}
}
