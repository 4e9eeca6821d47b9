package htmlout

import (
	"bytes"
	"cmp"
	"fmt"
	"html"
	"image/color"
	"strconv"

	"github.com/receiptgen/receiptgen/render/internal/layout"
)

// toPixels converts printer's dots for a screen, where a receipt is a little enlarged.
func toPixels(dots int) int { return (dots*3 + 4) / 5 }

type writer struct {
	bytes.Buffer
	document *layout.Document
	warn     func(string)
}

// Article returns one receipt, to go between Head and Foot.
func Article(document *layout.Document, paper string, columns int, warn func(string)) []byte {
	w := &writer{document: document, warn: warn}
	w.Grow(8 << 10)
	w.put(`<article class="p-`, paper)
	if paper == "a4" || paper == "letter" {
		w.put(" sheet")
	}
	if !document.Sans {
		w.put(` mono" style="--columns:`, strconv.Itoa(columns))
	}
	if document.RightToLeft {
		w.put(`" dir="rtl`)
	}
	w.put("\">\n")
	w.blocks(document.Body())
	if len(document.Footer) > 0 {
		w.put("<footer>")
		w.blocks(document.Footer)
		w.put("</footer>\n")
	}
	w.put("</article>\n")
	return w.Bytes()
}

func (w *writer) put(parts ...string) {
	for _, part := range parts {
		w.WriteString(part)
	}
}

func (w *writer) blocks(blocks []layout.Block) {
	for _, block := range blocks {
		switch block := block.(type) {
		case *layout.Paragraph:
			w.paragraph(block)
		case *layout.Table:
			if block.Lone {
				w.row(block)
			} else {
				w.table(block)
			}
		case *layout.Box:
			w.put(`<div class="box" style="padding:`, strconv.Itoa(block.Padding), "pt", property(";background:", block.Background), "\">\n")
			w.blocks(block.Blocks)
			w.put("</div>\n")
		case *layout.Rule:
			w.put(`<hr class="`, block.Pattern, property(`" style="border-color:`, block.Color), "\">\n")
		case *layout.Cut:
			w.put("<hr class=\"dashed\">\n")
		case *layout.Feed:
			fmt.Fprintf(w, "<div style=\"height:%.1fem\"></div>\n", 1.4*float64(block.Lines))
		case *layout.Space:
			w.put(`<div style="height:`, strconv.Itoa(block.Points), "pt\"></div>\n")
		case *layout.Barcode:
			scaled := *block
			scaled.Module, scaled.Height = toPixels(block.Module), toPixels(block.Height)
			w.put("<figure", class(cmp.Or(block.Align, layout.Center)), ">", barcodeSVG(&scaled, w.warn), "</figure>\n")
		case *layout.Image:
			w.image(block)
		}
	}
}

// property returns a declaration, or nothing for a colour that is not set.
func property(prefix string, c color.RGBA) string {
	if c.A == 0 {
		return ""
	}
	return prefix + "#" + strconv.FormatUint(1<<24|uint64(c.R)<<16|uint64(c.G)<<8|uint64(c.B), 16)[1:]
}

func class(align layout.Align) string {
	return [...]string{layout.Center: ` class="center"`, layout.Right: ` class="right"`}[align]
}

func (w *writer) image(image *layout.Image) {
	size := fmt.Sprintf("width:%dpx", toPixels(image.Width))
	if image.Height > 0 {
		size = fmt.Sprintf("max-width:min(100%%,%dpx);max-height:%dpx", toPixels(image.Width), toPixels(image.Height))
	}
	w.put("<figure", class(cmp.Or(image.Align, layout.Center)), `><img alt="" style="`, size, `" src="`, html.EscapeString(image.Source), "\"></figure>\n")
}

func (w *writer) paragraph(p *layout.Paragraph) {
	if p.NumbersPages() {
		return
	}
	w.put("<p", class(p.Align), ">")
	opening, closing := "", ""
	if rightToLeft := p.RightToLeft(w.document.RightToLeft); rightToLeft && !w.document.RightToLeft {
		opening, closing = `<bdi dir="rtl">`, "</bdi>"
	} else if !rightToLeft && w.document.RightToLeft {
		opening, closing = `<bdi dir="ltr">`, "</bdi>"
	}
	w.put(opening)
	for i := range p.Spans {
		w.span(&p.Spans[i])
	}
	w.put(closing, "</p>\n")
}

func (w *writer) span(span *layout.Span) {
	style := property(";color:", span.Color)
	if span.Width != 1 || span.Scale != 100 {
		style += ";font-size:" + strconv.Itoa(int(span.Width)*int(span.Scale)) + "%"
	}
	tags := [...]struct {
		used             bool
		opening, closing string
	}{
		{span.Invert, `<span class="invert">`, "</span>"},
		{span.Bold, "<b>", "</b>"},
		{span.Underline, "<u>", "</u>"},
		{span.Strike, "<s>", "</s>"},
		{span.Role == layout.Amount, `<bdi class="amount" dir="ltr">`, "</bdi>"},
	}
	if style != "" {
		w.put(`<span style="`, style[1:], `">`)
	}
	for _, tag := range tags {
		if tag.used {
			w.put(tag.opening)
		}
	}
	w.put(html.EscapeString(span.Text))
	for i := len(tags) - 1; i >= 0; i-- {
		if tags[i].used {
			w.put(tags[i].closing)
		}
	}
	if style != "" {
		w.put("</span>")
	}
}

func (w *writer) row(table *layout.Table) {
	for _, row := range table.Rows {
		w.put(`<div class="row" style="column-gap:`, strconv.Itoa(table.Gap), "ch\">")
		for _, cell := range row.Cells {
			w.put("<div", sizing(cell), ">")
			w.blocks(cell.Blocks)
			w.put("</div>")
		}
		w.put("</div>\n")
	}
}

func sizing(cell layout.Cell) string {
	switch cell.Sizing {
	case layout.Characters:
		return ` style="width:` + strconv.Itoa(cell.Width) + `ch;min-width:min-content"`
	case layout.Percent:
		return ` style="width:` + strconv.Itoa(cell.Width) + `%"`
	case layout.Rest:
		return ` class="rest"`
	}
	return ` class="auto"`
}

func (w *writer) table(table *layout.Table) {
	if len(table.Rows) == 0 {
		return
	}
	w.put(`<table style="--gap:`, strconv.Itoa(table.Gap), "ch;--padding:", strconv.Itoa(table.Padding), "pt", property(";--rule:1px solid ", table.Rule), "\">\n")
	first := table.Rows[0].Cells
	for _, row := range table.Rows {
		before, tag, after := "<tr>", "td", "</tr>\n"
		if row.Header {
			before, tag, after = "<thead><tr>", "th", "</tr></thead>\n"
		}
		w.put(before)
		for i, cell := range row.Cells {
			w.put("<", tag)
			if len(row.Cells) == len(first) {
				w.put(sizing(first[i]))
			} else if i == 0 && len(row.Cells) < len(first) {
				w.put(` colspan="`, strconv.Itoa(len(first)-len(row.Cells)+1), `"`)
			}
			w.put(">")
			w.blocks(cell.Blocks)
			w.put("</", tag, ">")
		}
		w.put(after)
	}
	w.put("</table>\n")
}
