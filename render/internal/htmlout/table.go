package htmlout

import (
	_ "embed"
	"strconv"

	"github.com/receiptgen/receiptgen/render/internal/layout"
)

// stackStyle is for narrow="stack", and goes only into a page that has it.
//
//go:embed stack.css
var stackStyle string

// stackClass returns the class of a row or a table that stacks on a narrow screen.
func (w *writer) stackClass(table *layout.Table) string {
	if table.Narrow == "" {
		return ""
	}
	w.stacks = true
	if table.Narrow == "reverse" {
		return " stack reverse"
	}
	return " stack"
}

func (w *writer) row(table *layout.Table) {
	for _, row := range table.Rows {
		w.put(`<div class="row`, w.stackClass(table), `" style="column-gap:`, strconv.Itoa(table.Gap), "ch\">")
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
	w.put("<table")
	if class := w.stackClass(table); class != "" {
		w.put(` class="`, class[1:], `"`)
	}
	w.put(` style="--gap:`, strconv.Itoa(table.Gap), "ch;--padding:", strconv.Itoa(table.Padding), "pt", property(";--rule:1px solid ", table.Rule), "\">\n")
	first := table.Rows[0].Cells
	for _, row := range table.Rows {
		before, tag, after := "<tr>", "td", "</tr>\n"
		if row.Header {
			before = "<thead><tr>"
			tag = "th"
			after = "</tr></thead>\n"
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
