package htmlout

import (
	"bytes"
	"cmp"
	"fmt"
	"html"
	"image/color"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/receiptgen/receiptgen/internal/colour"
	"github.com/receiptgen/receiptgen/render/internal/layout"
)

// toPixels converts printer's dots for a screen, where a receipt is a little enlarged.
func toPixels(dots int) int { return (dots*3 + 4) / 5 }

type writer struct {
	bytes.Buffer
	document *layout.Document
	warn     func(string)
	opening  string // of an article
	stacks   bool
}

// Articles returns one receipt, a page an article, to go between Head and Foot.
func Articles(document *layout.Document, paper layout.Paper, columns int, warn func(string)) []byte {
	w := &writer{document: document, warn: warn}
	w.Grow(8 << 10)
	for _, section := range document.Sections {
		w.opening = articleTag(document, paper, columns) + watermark(section.Watermark)
		w.put(w.opening)
		w.blocks(section.Body())
		if len(section.Footer) > 0 {
			w.put("<footer>")
			w.blocks(section.Footer)
			w.put("</footer>\n")
		}
		if w.stacks {
			w.put("<style>", stackStyle, "</style>\n")
		}
		w.put("</article>\n")
	}
	return w.Bytes()
}

func articleTag(document *layout.Document, paper layout.Paper, columns int) string {
	classes, style := "p-"+paper.Name, ""
	if paper.IsPage() {
		classes += " sheet"
	}
	if !document.Sans {
		classes += " mono"
		style = "--columns:" + strconv.Itoa(columns)
	} else if !slices.Contains([]string{"58mm", "80mm", "a4", "letter"}, paper.Name) { // the style sheet has those
		style = fmt.Sprintf("max-width:%gmm", paper.Width*1.2)
	}
	tag := `<article class="` + classes
	if style != "" {
		tag += `" style="` + style
	}
	if document.RightToLeft {
		tag += `" dir="rtl`
	}
	return tag + "\">\n"
}

// watermark takes no room, and lies over the upper part of its article.
func watermark(stamp *layout.Stamp) string {
	const largest, widest = 150, 1000 // pixels; the latter for all its letters together
	if stamp == nil {
		return ""
	}
	size := min(largest, widest/utf8.RuneCountInString(stamp.Text))
	return fmt.Sprintf(`<div style="position:relative"><div style="position:absolute;inset:0 0 auto;height:600px;overflow:hidden;display:grid;`+
		`place-content:center;pointer-events:none"><b style="transform:rotate(-40deg);opacity:.125;white-space:nowrap;font-size:min(%dpx,%dvw);color:%s">%s</b></div></div>`+"\n",
		size, size/7+1, colour.Hex(stamp.Color), html.EscapeString(stamp.Text))
}

func (w *writer) box(box *layout.Box) {
	w.put(`<div class="box" style="padding:`, strconv.Itoa(box.Padding), "pt", property(";background:", box.Background))
	w.put(property(";border:1px solid ", box.Border))
	if box.Radius > 0 {
		w.put(";border-radius:", strconv.Itoa(box.Radius), "pt")
	}
	if box.KeepWithPrevious {
		w.put(";break-before:avoid")
	}
	w.put("\">\n")
	w.blocks(box.Blocks)
	w.put("</div>\n")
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
			w.box(block)
		case *layout.Stamp:
			w.stamp(block)
		case *layout.PageBreak:
			w.put("</article>\n", w.opening)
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
			scaled.Module = toPixels(block.Module)
			scaled.Height = toPixels(block.Height)
			w.put("<figure", class(cmp.Or(block.Align, layout.Center)), ">", barcodeSVG(&scaled, false, w.warn), "</figure>\n")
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
	return prefix + colour.Hex(c)
}

func class(align layout.Align) string {
	return [...]string{layout.Center: ` class="center"`, layout.Right: ` class="right"`}[align]
}

func (w *writer) image(image *layout.Image) {
	size := fmt.Sprintf("width:%dpx", toPixels(image.Width))
	if image.Height > 0 {
		size = fmt.Sprintf("max-width:min(100%%,%dpx);max-height:%dpx", toPixels(image.Width), toPixels(image.Height))
	}
	w.put("<figure", class(cmp.Or(image.Align, layout.Center)), `><img alt="`, html.EscapeString(image.Alt), `" style="`, size, `" src="`, html.EscapeString(image.Source), "\"></figure>\n")
}
