// Package shape holds paths and their transforms, and turns them into pixels. Y runs downwards.
package shape

import "math"

// Point is a place.
type Point struct{ X, Y float64 }

// Add returns p moved by q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns the way from q to p.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Times returns p scaled.
func (p Point) Times(factor float64) Point { return Point{p.X * factor, p.Y * factor} }

// Dot returns the dot product.
func (p Point) Dot(q Point) float64 { return p.X*q.X + p.Y*q.Y }

// Length returns the distance from the origin.
func (p Point) Length() float64 { return math.Hypot(p.X, p.Y) }

// Towards returns the point that lies a share of the way to q.
func (p Point) Towards(q Point, share float64) Point { return p.Add(q.Sub(p).Times(share)) }

// Matrix is an affine transform, in the order in which CSS, SVG and PDF write it.
type Matrix [6]float64

// Identity changes nothing.
var Identity = Matrix{1, 0, 0, 1, 0, 0}

// Translation moves.
func Translation(x, y float64) Matrix { return Matrix{1, 0, 0, 1, x, y} }

// Scaling scales from the origin.
func Scaling(x, y float64) Matrix { return Matrix{x, 0, 0, y, 0, 0} }

// Rotation turns clockwise about the origin.
func Rotation(degrees float64) Matrix {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	return Matrix{cos, sin, -sin, cos, 0, 0}
}

// Skew leans the axes by those angles.
func Skew(xDegrees, yDegrees float64) Matrix {
	return Matrix{1, math.Tan(yDegrees * math.Pi / 180), math.Tan(xDegrees * math.Pi / 180), 1, 0, 0}
}

// Apply returns where a point goes.
func (m Matrix) Apply(p Point) Point {
	return Point{m[0]*p.X + m[2]*p.Y + m[4], m[1]*p.X + m[3]*p.Y + m[5]}
}

// After returns the transform that does first, and then m.
func (m Matrix) After(first Matrix) Matrix {
	origin := m.Apply(Point{first[4], first[5]})
	return Matrix{
		m[0]*first[0] + m[2]*first[1], m[1]*first[0] + m[3]*first[1],
		m[0]*first[2] + m[2]*first[3], m[1]*first[2] + m[3]*first[3],
		origin.X, origin.Y,
	}
}

// About returns the transform with a point, and not the origin, as its centre.
func (m Matrix) About(centre Point) Matrix {
	return Translation(centre.X, centre.Y).After(m).After(Translation(-centre.X, -centre.Y))
}

// Inverse returns the way back, and false where everything falls on a line.
func (m Matrix) Inverse() (Matrix, bool) {
	determinant := m[0]*m[3] - m[1]*m[2]
	if determinant == 0 {
		return Identity, false
	}
	linear := Matrix{m[3] / determinant, -m[1] / determinant, -m[2] / determinant, m[0] / determinant, 0, 0}
	return linear.After(Translation(-m[4], -m[5])), true
}

// Magnification returns the most by which either axis grows.
func (m Matrix) Magnification() float64 { return max(math.Hypot(m[0], m[1]), math.Hypot(m[2], m[3])) }
