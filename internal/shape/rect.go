package shape

// Rect is an upright rectangle.
type Rect struct{ X, Y, Width, Height float64 }

// Right returns the right edge.
func (r Rect) Right() float64 { return r.X + r.Width }

// Bottom returns the lower edge.
func (r Rect) Bottom() float64 { return r.Y + r.Height }

// Grown returns the rectangle with each edge moved outwards.
func (r Rect) Grown(by float64) Rect {
	return Rect{r.X - by, r.Y - by, r.Width + 2*by, r.Height + 2*by}
}

// Overlaps reports whether two rectangles share more than an edge.
func (r Rect) Overlaps(other Rect) bool {
	return r.X < other.Right() && other.X < r.Right() && r.Y < other.Bottom() && other.Y < r.Bottom()
}

// Contains reports whether all of another rectangle is within this one.
func (r Rect) Contains(other Rect) bool {
	return r.X <= other.X && other.Right() <= r.Right() && r.Y <= other.Y && other.Bottom() <= r.Bottom()
}

// Within returns the part of the rectangle that lies in another, which it must overlap.
func (r Rect) Within(other Rect) Rect {
	x, y := max(r.X, other.X), max(r.Y, other.Y)
	return Rect{x, y, min(r.Right(), other.Right()) - x, min(r.Bottom(), other.Bottom()) - y}
}

// Placed returns the rectangle after a transform that only moves and scales.
func (r Rect) Placed(m Matrix) Rect {
	corner := m.Apply(Point{r.X, r.Y})
	return Rect{corner.X, corner.Y, r.Width * m[0], r.Height * m[3]}
}

// Around returns the smallest upright rectangle around this one after any transform.
func (r Rect) Around(m Matrix) Rect {
	outline := r.Path()
	outline = outline.Transformed(m)
	return outline.Bounds()
}
