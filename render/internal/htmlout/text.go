package htmlout

import (
	"html"
	"strconv"
	"strings"

	"github.com/receiptgen/receiptgen/render/internal/layout"
)

func (w *writer) paragraph(p *layout.Paragraph) {
	if p.NumbersPages() {
		return
	}
	w.put("<p", class(p.Align), ">")
	opening, closing := "", ""
	if rightToLeft := p.RightToLeft(w.document.RightToLeft); rightToLeft && !w.document.RightToLeft {
		opening = `<bdi dir="rtl">`
		closing = "</bdi>"
	} else if !rightToLeft && w.document.RightToLeft {
		opening = `<bdi dir="ltr">`
		closing = "</bdi>"
	}
	w.put(opening)
	for i := range p.Spans {
		w.span(&p.Spans[i])
	}
	w.put(closing, "</p>\n")
}

func (w *writer) span(span *layout.Span) {
	if span.Placeholder == layout.LinkAddress {
		return
	}
	style := property(";color:", span.Color)
	if span.Width != 1 || span.Scale != 100 {
		style += ";font-size:" + strconv.Itoa(int(span.Width)*int(span.Scale)) + "%"
	}
	tags := [...]struct {
		used             bool
		opening, closing string
	}{
		{style != "", `<span style="` + strings.TrimPrefix(style, ";") + `">`, "</span>"},
		{span.Link != "", `<a style="color:inherit;text-decoration:none" href="` + html.EscapeString(span.Link) + `">`, "</a>"},
		{span.Invert, `<span class="invert">`, "</span>"},
		{span.Bold, "<b>", "</b>"},
		{span.Italic, "<i>", "</i>"},
		{span.Underline, "<u>", "</u>"},
		{span.Strike, "<s>", "</s>"},
		{span.Role == layout.Amount, `<bdi class="amount" dir="ltr">`, "</bdi>"},
	}
	for _, tag := range tags {
		if tag.used {
			w.put(tag.opening)
		}
	}
	w.put(contentOf(span))
	for i := len(tags) - 1; i >= 0; i-- {
		if tags[i].used {
			w.put(tags[i].closing)
		}
	}
}

func contentOf(span *layout.Span) string {
	const box = `<span style="display:inline-block;width:1em;height:1em;border:1px solid;border-radius:2px;` +
		`line-height:.9;text-align:center;vertical-align:middle" role="checkbox" aria-checked=`
	switch span.Placeholder {
	case layout.EmptyBox:
		return box + `"false"></span>`
	case layout.TickedBox:
		return box + `"true">✓</span>`
	}
	return html.EscapeString(span.Text)
}

func (w *writer) stamp(stamp *layout.Stamp) {
	w.put("<p", class(stamp.Align), `><b style="display:inline-block;padding:2pt 9pt;border:1.3pt solid;border-radius:4pt;`,
		"font-size:125%", property(";color:", stamp.Color), `">`, html.EscapeString(stamp.Text), "</b></p>\n")
}
