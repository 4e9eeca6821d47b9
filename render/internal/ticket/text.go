package ticket

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/receiptgen/receiptgen/internal/codepage"
	"github.com/receiptgen/receiptgen/render/internal/flow"
	"github.com/receiptgen/receiptgen/render/internal/fonts"
	"github.com/receiptgen/receiptgen/render/internal/layout"
	"github.com/receiptgen/receiptgen/render/internal/page"
)

// lookalikes stand in, a cell for a cell, where no code page has the character.
var lookalikes = map[rune]byte{
	'‐': '-', '‑': '-', '‒': '-', '–': '-', '—': '-', '−': '-', '‘': '\'', '’': '\'', '“': '"', '”': '"', '×': 'x',
}

// textLine places text with spaces alone. The printer's own alignment would come on top of them.
func (j *job) textLine(items []flow.Item) {
	if slices.ContainsFunc(items, j.needsRaster) {
		j.rasterLine(items)
		return
	}
	column := 0
	for _, item := range items {
		text := item.Shape.(*flow.Text)
		for ; column < int(item.Left(text.Width)); column++ {
			j.setStyle(layout.Plain)
			j.text.Put(' ', ' ')
		}
		for _, span := range text.Spans {
			j.setStyle(span.Style)
			j.putText(span.Text)
		}
		column += int(text.Width)
	}
	j.setStyle(layout.Plain)
	j.text.EndLine()
}

func (j *job) needsRaster(item flow.Item) bool {
	return slices.ContainsFunc(item.Shape.(*flow.Text).Spans, func(span layout.Span) bool {
		return strings.ContainsFunc(span.Text, func(r rune) bool { return r >= utf8.RuneSelf && lookalikes[r] == 0 && j.pageFor(r) == nil })
	})
}

// pageFor returns the first of the printer's code pages that holds a character, or nil.
func (j *job) pageFor(r rune) *codepage.Page {
	for i := range j.CodePages {
		if j.CodePages[i].Holds(r) {
			return &j.CodePages[i]
		}
	}
	return nil
}

// setStyle passes on what a printer knows of a style.
func (j *job) setStyle(full layout.Style) {
	style := layout.Plain
	style.Bold = full.Bold
	style.Underline = full.Underline
	style.Invert = full.Invert
	style.Width = full.Width
	style.Height = full.Height
	if style != j.style {
		j.text.SetStyle(j.style, style)
		j.style = style
	}
}

// putText changes the code page only when the current one lacks a character.
func (j *job) putText(text string) {
	for _, r := range text {
		if r < utf8.RuneSelf {
			j.text.Put(r, byte(r))
			continue
		}
		if j.codePage == nil || !j.codePage.Holds(r) {
			next := j.pageFor(r)
			if next == nil {
				j.text.Put(rune(lookalikes[r]), lookalikes[r])
				continue
			}
			j.codePage = next
			j.text.SelectPage(next)
		}
		code, _ := j.codePage.EncodeRune(r)
		j.text.Put(r, code)
	}
}

// rasterLine draws a line in a font of the printer's own pitch, so that it
// lines up with its neighbours.
func (j *job) rasterLine(items []flow.Item) {
	cell := float64(j.cell()) * page.Dot
	size := cell * fonts.Em / fonts.MonoAdvance
	family := fonts.EmbeddedFamily(false)
	var tallest uint8 = 1
	for _, item := range items {
		for _, span := range item.Shape.(*flow.Text).Spans {
			tallest = max(tallest, span.Height)
		}
	}
	line := page.Page{Width: float64(j.Columns) * cell, Height: float64(lineDots*int(tallest)) * page.Dot}
	for _, item := range items {
		runs := page.Order(item.Shape.(*flow.Text), j.Shaper, &family, func(style layout.Style) (across, up float64) {
			return size * float64(style.Width), size * float64(style.Height)
		})
		item.X *= cell
		item.Y = 0
		item.Width *= cell
		item.Height = line.Height
		line.AddLine(runs, &item)
	}
	line.Stack()
	j.image(&line)
}
