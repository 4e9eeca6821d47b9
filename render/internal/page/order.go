package page

import (
	"slices"

	"github.com/go-text/typesetting/bidi"

	"github.com/receiptgen/receiptgen/render/internal/flow"
	"github.com/receiptgen/receiptgen/render/internal/fonts"
	"github.com/receiptgen/receiptgen/render/internal/layout"
)

// StyledRun is a shaped run that has no place yet.
type StyledRun struct {
	Text
	style layout.Style
}

func (r *StyledRun) advance() float64 { return r.Run.Width * r.Width / fonts.Em }

// Order shapes a line, and returns its runs as they stand from the left. size
// gives the type size of a style.
func Order(line *flow.Text, shaper *fonts.Shaper, sans bool, size func(layout.Style) (across, up float64)) []StyledRun {
	runs := make([]StyledRun, 0, len(line.Spans))
	for _, part := range visualOrder(line) {
		text := Text{Face: fonts.Embedded(sans, part.Bold)}
		text.Width, text.Height = size(part.Style)
		for _, text.Run = range shaper.Shape(part.Text, text.Face, part.level%2 == 1) {
			runs = append(runs, StyledRun{text, part.Style})
		}
	}
	return runs
}

// directed is the part of a span that lies at one bidi level.
type directed struct {
	layout.Span
	level bidi.Level
}

// The characters that fix a line's direction, and isolate an amount in it.
const (
	leftToRightMark    = '\u200e'
	rightToLeftMark    = '\u200f'
	leftToRightIsolate = '\u2066'
	popIsolate         = '\u2069'
)

func visualOrder(line *flow.Text) []directed {
	parts := make([]directed, 0, len(line.Spans))
	if !slices.ContainsFunc(line.Spans, func(span layout.Span) bool { return layout.HasRightToLeft(span.Text) }) {
		for _, span := range line.Spans {
			parts = append(parts, directed{Span: span})
		}
		return parts
	}
	text, owners := withControls(line)
	var paragraph bidi.Paragraph
	levels := paragraph.Segment(text, bidi.Neutral)
	for i := range levels.NumRuns() {
		run := levels.Run(i)
		for start, end := run.Start, run.Start; start < run.End; start = end {
			for end < run.End && owners[end] == owners[start] {
				end++
			}
			if owner := owners[start]; owner >= 0 {
				part := directed{line.Spans[owner], run.Level}
				part.Text = string(text[start:end])
				parts = append(parts, part)
			}
		}
	}
	reorder(parts)
	return parts
}

// withControls returns the line's text, and the span of each character or -1.
func withControls(line *flow.Text) (text []rune, owners []int) {
	add := func(owner int, runes ...rune) {
		text, owners = append(text, runes...), append(owners, slices.Repeat([]int{owner}, len(runes))...)
	}
	if line.RightToLeft {
		add(-1, rightToLeftMark)
	} else {
		add(-1, leftToRightMark)
	}
	for i, span := range line.Spans {
		if span.Role == layout.Amount {
			add(-1, leftToRightIsolate)
		}
		add(i, []rune(span.Text)...)
		if span.Role == layout.Amount {
			add(-1, popIsolate)
		}
	}
	return text, owners
}

// reorder is rule L2 of the bidi algorithm: from the highest level down,
// reverse each stretch at that level or above.
func reorder(parts []directed) {
	var highest bidi.Level
	for _, part := range parts {
		highest = max(highest, part.level)
	}
	for level := highest; level >= 1; level-- {
		for start := 0; start < len(parts); start++ {
			end := start
			for end < len(parts) && parts[end].level >= level {
				end++
			}
			slices.Reverse(parts[start:end])
			start = end
		}
	}
}
