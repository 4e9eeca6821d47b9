// Package explain tells a shop owner how an order was read, and what it holds that a document does not print.
package explain

import (
	"context"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/internal/clock"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/render"
)

// Report is all that there is to say about one order.
type Report struct {
	builder.Explanation
	Warnings  []string
	Unprinted []Entry
	LeftOut   int // the values that only all would list
}

// Order reports on an order as a renderer prints it. With all, bookkeeping and secrets are listed too.
func Order(ctx context.Context, renderer receiptgen.Renderer, input []byte, all bool) (*Report, error) {
	renderer.Options.Format = render.HTML // every template gives it, and it wraps no line
	renderer.Options.Now = clock.Or(renderer.Options.Now)
	explanation, err := builder.Explain(input, builder.Options{Store: renderer.Store, Now: renderer.Options.Now})
	if err != nil {
		return nil, err
	}
	report := &Report{Explanation: *explanation}
	var page strings.Builder
	if report.Warnings, err = renderer.Render(ctx, &page, input); err != nil {
		return nil, err
	}
	search, err := newSearch(ctx, renderer, input)
	if err != nil {
		return nil, err
	}
	values, leftOut := search.candidates(plaintext.StripTags(page.String()), all)
	report.Unprinted = entriesOf(search.unprinted(values))
	report.LeftOut = leftOut
	return report, ctx.Err()
}

// String returns the report for a terminal.
func (r *Report) String() string {
	var out strings.Builder
	section := func(heading string, lines []string) {
		if len(lines) > 0 {
			fmt.Fprintf(&out, "\n%s\n", heading)
		}
		for _, line := range lines {
			fmt.Fprintln(&out, strings.TrimRight("  "+line, " "))
		}
	}
	section("Payment", r.Payment)
	section("Rules that applied", r.Applied)
	section("What found nothing in this order", r.Idle)
	section("In the order, but not printed", r.unprintedLines())
	section("The figures do not add up", r.gapLines())
	section("Warnings", r.Warnings)
	return plaintext.Printable(strings.TrimPrefix(out.String(), "\n"))
}

func (r *Report) unprintedLines() (lines []string) {
	const widestPath = 48
	width := 0
	for _, entry := range r.Unprinted {
		width = max(width, min(utf8.RuneCountInString(entry.Path), widestPath))
	}
	for _, entry := range r.Unprinted {
		lines = append(lines, fmt.Sprintf("%-*s  %s", width, entry.Path, entry.Values))
	}
	if lines == nil {
		lines = []string{"Nothing."}
	} else {
		lines = append(lines, "", "To print one, add a rule to the store file:", "  plugins:",
			"    - field: {label: Your label, value: PATH}", "Under a line, write option in place of field.")
	}
	if r.LeftOut > 0 {
		lines = append(lines, fmt.Sprintf("Bookkeeping and secrets are left out (%s); --all lists them.", plaintext.Plural(r.LeftOut, "value")))
	}
	return lines
}

func (r *Report) gapLines() []string {
	switch {
	case r.Gap == "":
		return nil
	case r.Offer == "":
		return []string{r.Gap}
	}
	lines := []string{r.Gap, "If the customer paid with it, add this to the store file, with a label of your own:", ""}
	return append(lines, strings.Split(r.Offer, "\n")...)
}
