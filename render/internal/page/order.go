package page

import (
	"slices"
	"strings"
	"unicode"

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

// Order shapes a line, and returns its runs as they stand from the left. size
// gives the type size of a style.
func Order(line *flow.Text, shaper *fonts.Shaper, family *fonts.Family, size func(layout.Style) (across, up float64)) []StyledRun {
	runs := make([]StyledRun, 0, len(line.Spans))
	for _, part := range visualOrder(line) {
		text := Text{Cut: family.For(part.Style)}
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

// objectMark stands for an amount while its line is ordered, which isolates it.
const objectMark = '\ufffc'

func visualOrder(line *flow.Text) []directed {
	parts := make([]directed, 0, len(line.Spans))
	isTurned := func(span layout.Span) bool {
		return layout.HasRightToLeft(span.Text) || line.RightToLeft && strings.Contains(span.Text, "×")
	}
	if !slices.ContainsFunc(line.Spans, isTurned) {
		for _, span := range line.Spans {
			parts = append(parts, directed{Span: span})
		}
		return parts
	}
	for _, part := range orderSpans(joinAmounts(line.Spans), line.RightToLeft) {
		if part.Role != layout.Amount {
			parts = append(parts, part)
			continue
		}
		part.Role = layout.Words
		parts = append(parts, orderSpans([]layout.Span{part.Span}, false)...)
	}
	return parts
}

// joinAmounts makes one amount of neighbours such as a page's number, a slash
// and the count, which would else be ordered each by itself.
func joinAmounts(spans []layout.Span) (joined []layout.Span) {
	for _, span := range spans {
		last := len(joined) - 1
		if last >= 0 && span.Role == layout.Amount && joined[last].Role == layout.Amount && joined[last].Style == span.Style {
			joined[last].Text += span.Text
			continue
		}
		joined = append(joined, span)
	}
	return joined
}

// orderSpans cuts spans where the direction changes, and puts the parts in order from the left.
func orderSpans(spans []layout.Span, rightToLeft bool) (parts []directed) {
	var text []rune
	var owners []int // the span of each character
	for i, span := range spans {
		runes := []rune(span.Text)
		if span.Role == layout.Amount {
			runes = []rune{objectMark}
		}
		text = append(text, runes...)
		owners = append(owners, slices.Repeat([]int{i}, len(runes))...)
	}
	levels := Levels(text, rightToLeft)
	for start, end := 0, 0; start < len(text); start = end {
		for end < len(text) && owners[end] == owners[start] && levels[end] == levels[start] {
			end++
		}
		part := directed{spans[owners[start]], levels[start]}
		if part.Role != layout.Amount {
			part.Text = string(text[start:end])
		}
		parts = append(parts, part)
	}
	Reorder(parts, func(part directed) bidi.Level { return part.level })
	return parts
}

// Levels returns each character's bidi level. The library joins a number in
// right-to-left text (level 2) to the left-to-right text after it (level 0), so
// those are parted again here.
func Levels(text []rune, rightToLeft bool) []bidi.Level {
	direction := bidi.LeftToRight
	if rightToLeft {
		direction = bidi.RightToLeft
	}
	var paragraph bidi.Paragraph
	runs, levels := paragraph.Segment(text, direction), make([]bidi.Level, len(text))
	for i := range runs.NumRuns() {
		run := runs.Run(i)
		if !rightToLeft && run.Level == 2 {
			run.End = run.Start + numberLength(text[run.Start:run.End])
		}
		for j := run.Start; j < run.End; j++ {
			levels[j] = run.Level
		}
	}
	return levels
}

func numberLength(text []rune) (length int) {
	for i, r := range text {
		if unicode.IsDigit(r) || r == '%' || unicode.Is(unicode.Sc, r) {
			length = i + 1
		} else if !strings.ContainsRune(".,:/+-٫٬", r) {
			break
		}
	}
	return length
}

// Reorder is rule L2 of the bidi algorithm: from the highest level down,
// reverse each stretch at that level or above.
func Reorder[T any](parts []T, levelOf func(T) bidi.Level) {
	var highest bidi.Level
	for _, part := range parts {
		highest = max(highest, levelOf(part))
	}
	for level := highest; level >= 1; level-- {
		for start := 0; start < len(parts); start++ {
			end := start
			for end < len(parts) && levelOf(parts[end]) >= level {
				end++
			}
			slices.Reverse(parts[start:end])
			start = end
		}
	}
}
