package gotmpl

import (
	"cmp"
	"fmt"
	"strings"
	"text/template"

	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/render/internal/cells"
	"github.com/receiptgen/receiptgen/render/internal/engine"
	"github.com/receiptgen/receiptgen/render/internal/layout"
	"github.com/receiptgen/receiptgen/render/internal/textout"
)

// maxWidth is far beyond any paper.
const maxWidth = 10_000

// textFunctions count in columns, where sprig's count in bytes. Each takes its
// text last, so that it can end a pipeline.
var textFunctions = template.FuncMap{
	"width":    func(value any) int { return cells.Width(text(value)) },
	"padLeft":  widthFunction(func(n int, s string) string { return cells.Spaces(n-cells.Width(s)) + s }),
	"padRight": widthFunction(func(n int, s string) string { return s + cells.Spaces(n-cells.Width(s)) }),
	"center":   widthFunction(func(n int, s string) string { return set(n, s, layout.Center) }),
	"wrap":     widthFunction(func(n int, s string) string { return set(n, s, layout.Left) }),
	"trunc":    widthFunction(func(n int, s string) string { head, _ := cells.Cut(s, n); return head }),
	"indent": widthFunction(func(n int, s string) string {
		return cells.Spaces(n) + strings.ReplaceAll(s, "\n", "\n"+cells.Spaces(n))
	}),
	"abbrev": widthFunction(abbreviate),
	"substr": substring,
	"repeat": repeat,
	"spread": spread,
}

func toWidth(value any, texts ...string) (int, error) {
	n, err := toInt(value)
	if err == nil && n > maxWidth {
		return 0, fmt.Errorf("%d is over the limit of %d for a width", n, maxWidth)
	}
	for _, s := range texts {
		if len(s) > limit.TemplateBytes || strings.Count(s, "\n")*n > limit.OutputBytes {
			return 0, engine.ErrOutput
		}
	}
	return max(n, 0), err
}

func widthFunction(apply func(int, string) string) func(width, value any) (string, error) {
	return func(width, value any) (string, error) {
		n, err := toWidth(width, text(value))
		if err != nil {
			return "", err
		}
		return apply(n, text(value)), nil
	}
}

func abbreviate(width int, s string) string {
	const dots = "..."
	if cells.Width(s) <= width {
		return s
	}
	head, _ := cells.Cut(s, width-len(dots))
	return head + dots[:min(width, len(dots))]
}

// substring takes the columns from start up to end, or with a negative end all the rest.
func substring(start, end, value any) (string, error) {
	from, startErr := toInt(start)
	to, endErr := toInt(end)
	s := text(value)
	if to >= 0 {
		s, _ = cells.Cut(s, to)
	}
	_, s = cells.Cut(s, from)
	return s, cmp.Or(startErr, endErr)
}

func repeat(count, value any) (string, error) {
	n, err := toInt(count)
	if err == nil && n*len(text(value)) > limit.OutputBytes {
		err = engine.ErrOutput
	}
	if err != nil {
		return "", err
	}
	return strings.Repeat(text(value), max(n, 0)), nil
}

// spread sets text at the left of a line and an amount at its right. The text
// wraps, and the amount never does.
func spread(width, left, right any) (string, error) {
	n, err := toWidth(width, text(left), text(right))
	if err != nil {
		return "", err
	}
	return render(n, &layout.Table{Gap: 1, Rows: []layout.Row{{Cells: []layout.Cell{
		{Sizing: layout.Rest, Blocks: []layout.Block{paragraph(text(left), layout.Words, layout.Left)}},
		{Sizing: layout.Auto, Blocks: []layout.Block{paragraph(text(right), layout.Amount, layout.Right)}},
	}}}}), nil
}

func set(width int, s string, align layout.Align) string {
	return render(width, paragraph(s, layout.Words, align))
}

func paragraph(s string, role layout.Role, align layout.Align) *layout.Paragraph {
	return &layout.Paragraph{Align: align, Spans: []layout.Span{{Text: s, Style: layout.Plain, Role: role}}}
}

func render(width int, block layout.Block) string {
	return strings.TrimSuffix(string(textout.Render(layout.Of(block), max(width, 1))), "\n")
}
