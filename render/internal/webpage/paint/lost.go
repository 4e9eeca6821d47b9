package paint

import (
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/page"
)

// Lost is text that a page has and does not show.
type Lost struct {
	// OffPaper falls outside the page's area, in whole or in part.
	OffPaper []string
	// Hidden lies wholly outside a box that hides its overflow.
	Hidden []string
}

// LostOn returns what is lost on pages that Drawing.Pages has made, for paper of a size.
func LostOn(pages []page.Page, paper shape.Point) (lost Lost) {
	for i := range pages {
		if len(pages[i].Marks) > 0 {
			content := pages[i].Marks[0].(*page.Group)
			lost.search(content.Marks, view{toPaper: shape.Identity, area: content.Clip.Bounds().Within(shape.Rect{Width: paper.X, Height: paper.Y})})
		}
	}
	return lost
}

// view is what the groups around a mark do to it. Its rectangles are in points on the paper.
type view struct {
	toPaper shape.Matrix
	area    shape.Rect
	clips   []shape.Rect
}

func (l *Lost) search(marks []page.Mark, v view) {
	const smallestBox = 4 // points: a smaller one is there to hide what is in it
	for _, mark := range marks {
		switch mark := mark.(type) {
		case *page.Text:
			l.judge(mark, v)
		case *page.Group:
			inner := v
			inner.toPaper = v.toPaper.After(mark.Transform)
			if mark.Clip != nil {
				clip := mark.Clip.Bounds().Around(inner.toPaper)
				if min(clip.Width, clip.Height) < smallestBox {
					continue
				}
				inner.clips = append(slices.Clip(inner.clips), clip)
			}
			l.search(mark.Marks, inner)
		}
	}
}

func (l *Lost) judge(t *page.Text, v view) {
	const farAway = 500 // points to the left or above, where a style puts what only a screen reader is to find
	words := strings.TrimSpace(t.Text)
	shown := t.Bounds().Around(v.toPaper)
	if words == "" || shown.Right() < -farAway || shown.Bottom() < -farAway {
		return
	}
	for _, clip := range v.clips {
		if !clip.Overlaps(shown) {
			l.Hidden = append(l.Hidden, words)
			return
		}
		shown = shown.Within(clip)
	}
	// Less than half a letter may be cut off, and all of a watermark's corners.
	isUpright := v.toPaper[1] == 0
	if !v.area.Overlaps(shown) || isUpright && !v.area.Grown(t.Height/4).Contains(shown) {
		l.OffPaper = append(l.OffPaper, words)
	}
}
