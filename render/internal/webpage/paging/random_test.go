package paging_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/webpage/arrange"
	"github.com/receiptgen/receiptgen/render/internal/webpage/pagetest"
	"github.com/receiptgen/receiptgen/render/internal/webpage/paging"
)

// maker makes random layouts of single letters, in which nothing is meant to overlap.
type maker struct{ *rand.Rand }

func (m maker) oneOf(choices string) string {
	all := strings.Split(choices, "|")
	return all[m.IntN(len(all))]
}

func (m maker) times(most int, part func() string) (html string) {
	for range 1 + m.IntN(most) {
		html += part()
	}
	return html
}

func (m maker) block(depth int, style string) string {
	style += m.oneOf("|||margin:7px 0;|padding:3px 0;|padding:6px 0;margin:2px 0;") + m.oneOf("||||||break-inside:avoid;|break-after:avoid;|break-before:page;")
	children := func(styles string) string {
		return m.times(4, func() string { return m.block(depth-1, m.oneOf(styles)) })
	}
	var content string
	switch kind := m.oneOf("text|block|row|column|grid|floats|table"); {
	case depth == 0 || kind == "text":
		content = m.times(4, func() string { return "a<br>" })
	case kind == "row":
		style += "display:flex;" + m.oneOf("|align-items:center;|align-items:end;|flex-wrap:wrap;gap:4px;")
		content = children("|min-width:40px;")
	case kind == "column":
		style += "display:flex;flex-direction:column;" + m.oneOf("|gap:4px;")
		content = children("")
	case kind == "grid":
		style += "display:grid;grid-template-columns:auto auto;" + m.oneOf("|gap:4px;|align-items:center;")
		content = children("|||grid-row:span 2;")
	case kind == "floats":
		style += "display:flow-root;"
		content = children("|float:left;|float:right;|float:left;clear:left;|clear:both;")
	case kind == "table":
		cell := func() string { return "<td" + m.oneOf("||| rowspan=2") + ">" + m.block(depth-1, "") }
		content = "<table>" + m.oneOf("|<thead><tr><td>h</thead>") + m.oneOf("|<tfoot><tr><td>f</tfoot>") +
			"<tbody>" + m.times(3, func() string { return "<tr>" + cell() + cell() }) + "</table>"
	default:
		content = children("")
	}
	return fmt.Sprintf(`<div style="%s">%s</div>`, style, content)
}

// lettersIn returns the line that each text takes.
func lettersIn(f *arrange.Fragment, corner shape.Point) (letters []shape.Rect) {
	corner = corner.Add(shape.Point{X: f.X, Y: f.Y})
	if f.Text != nil {
		return []shape.Rect{{X: corner.X, Y: corner.Y + 1, Width: f.Width, Height: 10}}
	}
	for i := range f.Children {
		letters = append(letters, lettersIn(&f.Children[i], corner)...)
	}
	return letters
}

// faultOf returns the first letter that is cut by a page's end, or that covers another.
func faultOf(letters []shape.Rect, pageHeight float64) string {
	const hair = 0.1
	for i, a := range letters {
		if math.Floor((a.Y+hair)/pageHeight) != math.Floor((a.Bottom()-hair)/pageHeight) {
			return fmt.Sprintf("%v is cut", a)
		}
		for _, b := range letters[:i] {
			if min(a.Right(), b.Right())-max(a.X, b.X) > hair && min(a.Bottom(), b.Bottom())-max(a.Y, b.Y) > hair {
				return fmt.Sprintf("%v covers %v", a, b)
			}
		}
	}
	return ""
}

func TestNoTextIsCutOrCovered(t *testing.T) {
	for seed := range uint64(500) {
		m := maker{rand.New(rand.NewPCG(seed, 0))}
		html := down(1+m.IntN(60)) + m.block(2, "") + "z"
		if faultOf(lettersIn(pagetest.Arrange(html, pagetest.Unpaged), shape.Point{}), math.Inf(1)) != "" {
			continue // it is too wide
		}
		paged := pagetest.Arrange(html, (&paging.Pager{Height: pagetest.Area.Y}).Break)
		if fault := faultOf(lettersIn(paged, shape.Point{}), pagetest.Area.Y); fault != "" {
			t.Errorf("seed %d: %s in %s", seed, fault, html)
		}
	}
}
