package page

import (
	"slices"

	"github.com/receiptgen/receiptgen/internal/shape"
)

// Group is marks that are cut to a Clip, where there is one, and then transformed.
type Group struct {
	Marks     []Mark
	Clip      shape.Path
	Transform shape.Matrix
	// Transparency, from 0 to 1, lets what is behind the group show through it, but not its marks through each other.
	Transparency float64
}

// Clipped returns marks that show only within a path.
func Clipped(marks []Mark, clip shape.Path) *Group {
	return &Group{Marks: marks, Clip: clip, Transform: shape.Identity}
}

// SeeThrough returns marks that have an opacity as one picture.
func SeeThrough(marks []Mark, opacity float64) *Group {
	return &Group{Marks: marks, Transform: shape.Identity, Transparency: 1 - opacity}
}

// Bounds implements Mark. It takes no account of the clip.
func (g *Group) Bounds() shape.Rect {
	var corners shape.Path
	for _, mark := range g.Marks {
		corners = append(corners, mark.Bounds().Path()...)
	}
	corners = corners.Transformed(g.Transform)
	return corners.Bounds()
}

// Placed implements Mark.
func (g *Group) Placed(m shape.Matrix) Mark {
	made := &Group{Clip: g.Clip.Transformed(m), Transform: shape.Identity, Transparency: g.Transparency}
	if back, _ := m.Inverse(); g.Transform != shape.Identity {
		made.Transform = m.After(g.Transform).After(back)
	}
	for _, mark := range g.Marks {
		made.Marks = append(made.Marks, mark.Placed(m))
	}
	return made
}

// Faded implements Mark. Each of the group's marks is faded by itself.
func (g *Group) Faded(share float64) Mark {
	made := *g
	made.Marks = EachFaded(g.Marks, share)
	return &made
}

// EachFaded returns copies of marks with a share of their opacity. They show through each other.
func EachFaded(marks []Mark, share float64) []Mark {
	faded := make([]Mark, len(marks))
	for i, mark := range marks {
		faded[i] = mark.Faded(share)
	}
	return faded
}

// FadedTogether returns marks with an opacity that applies to them as one picture.
// Where none covers another that is the same as fading each, which is cheaper to draw.
func FadedTogether(marks []Mark, opacity float64) []Mark {
	if !mayOverlap(marks) {
		return EachFaded(marks, opacity)
	}
	return []Mark{SeeThrough(marks, opacity)}
}

func mayOverlap(marks []Mark) bool {
	const mostCompared, hair = 200, 0.01
	if len(marks) > mostCompared {
		return true
	}
	var covered []shape.Rect
	for _, mark := range marks {
		if group, isGroup := mark.(*Group); isGroup && mayOverlap(group.Marks) {
			return true
		}
		area := mark.Bounds().Grown(-hair)
		if slices.ContainsFunc(covered, area.Overlaps) {
			return true
		}
		covered = append(covered, area)
	}
	return false
}
