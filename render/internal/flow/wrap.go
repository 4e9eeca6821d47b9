package flow

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/render/internal/layout"
)

// tolerance keeps text that was measured to fit from wrapping on a float's last bit.
const tolerance = 1e-6

// word is a span's text up to a place where a line may, or must, end.
type word struct {
	layout.Span        // without the spaces after it
	spaces      string // those spaces
	width       float64
	glued       bool // to the next word, with which it should stay
	endsLine    bool
}

func (s *Setter) appendParagraph(bands []Band, p *layout.Paragraph, width float64) []Band {
	if p.NumbersPages() && s.Pages == 0 {
		return bands
	}
	spans := s.finalSpans(p)
	rightToLeft := p.RightToLeft(s.RightToLeft)
	if natural, breaks := s.naturalWidth(spans); natural <= width+tolerance && !breaks {
		return append(bands, s.lineBand(&Text{Spans: spans, Width: natural, RightToLeft: rightToLeft}, width, p.Align))
	}
	var lines []Band
	s.wrap(s.fittingWords(spans, width), width, func(line []layout.Span, lineWidth float64) {
		lines = append(lines, s.lineBand(&Text{Spans: line, Width: lineWidth, RightToLeft: rightToLeft}, width, p.Align))
	})
	return append(bands, lines...)
}

// lineBand is as high as the line's largest type.
func (s *Setter) lineBand(line *Text, width float64, align layout.Align) Band {
	scale := 0.0
	for i := range line.Spans {
		span := &line.Spans[i]
		scale = max(scale, span.TypeScale())
		if !plaintext.IsASCII(span.Text) {
			span.Text = plainSpaces.Replace(span.Text)
		}
	}
	return s.single(line, width, s.Line*cmp.Or(scale, 1), align)
}

// plainSpaces is for after wrapping: few printers have the no-break kinds.
var plainSpaces = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u2009", " ", "\u00ad", "")

// finalSpans returns a paragraph's spans with the text that will be printed.
func (s *Setter) finalSpans(p *layout.Paragraph) []layout.Span {
	hasPlaceholder := slices.ContainsFunc(p.Spans, func(span layout.Span) bool { return span.Placeholder != 0 })
	if s.Respell == nil && !hasPlaceholder {
		return p.Spans
	}
	spans := slices.Clone(p.Spans)
	for i := range spans {
		spans[i].Text = s.textOf(&spans[i])
	}
	return slices.DeleteFunc(spans, func(span layout.Span) bool { return span.Text == "" })
}

func (s *Setter) textOf(span *layout.Span) string {
	onGrid := func(grid, page string) string {
		if s.Grid {
			return grid
		}
		return page
	}
	switch span.Placeholder {
	case layout.PageNumber:
		return strconv.Itoa(s.Page)
	case layout.PageCount:
		return strconv.Itoa(s.Pages)
	case layout.EmptyBox:
		return onGrid("[\u00a0]", "☐")
	case layout.TickedBox:
		return onGrid("[x]", "☑")
	case layout.LinkAddress:
		return onGrid(span.Text, "")
	}
	if s.Respell != nil {
		return s.Respell(span.Text)
	}
	return span.Text
}

// naturalWidth returns the width of the longest line, unwrapped, and whether there are several.
func (s *Setter) naturalWidth(spans []layout.Span) (widest float64, breaks bool) {
	line := 0.0
	for i := range spans {
		for rest, more := spans[i].Text, true; more; {
			var text string
			text, rest, more = strings.Cut(rest, "\n")
			line += s.Measure(text, spans[i].Style)
			if widest = max(widest, line); more {
				line = 0
				breaks = true
			}
		}
	}
	return widest, breaks
}

// fittingWords gives up enlarged type rather than break a word that is set in it.
func (s *Setter) fittingWords(spans []layout.Span, width float64) []word {
	words := s.words(spans)
	if !slices.ContainsFunc(words, func(w word) bool { return w.width > width+tolerance && (w.Width > 1 || w.Scale > 100) }) {
		return words
	}
	spans = slices.Clone(spans)
	for i := range spans {
		spans[i].Width, spans[i].Scale = 1, 100
	}
	return s.words(spans)
}

func (s *Setter) words(spans []layout.Span) []word {
	var words []word
	for _, span := range spans {
		isASCII := plaintext.IsASCII(span.Text)
		for rest, state := span.Text, -1; rest != ""; {
			segment := rest
			switch {
			case span.Role == layout.Amount:
				segment = strings.ReplaceAll(rest, "\n", " ")
			case isASCII:
				if i := strings.IndexByte(rest, ' '); i >= 0 {
					segment = rest[:len(rest)-len(strings.TrimLeft(rest[i:], " "))]
				}
			default:
				segment, _, _, state = uniseg.FirstLineSegmentInString(rest, state)
			}
			rest = rest[len(segment):]
			w := word{Span: span}
			segment, w.endsLine = strings.CutSuffix(segment, "\n")
			w.Text = strings.TrimRight(segment, " ")
			w.spaces = segment[len(w.Text):]
			w.width = s.Measure(w.Text, w.Style)
			w.glued = rest == "" && w.spaces == "" && !w.endsLine
			words = append(words, w)
		}
	}
	return words
}

// lineFiller gathers words into lines. Spaces at the start of the paragraph
// indent all its lines.
type lineFiller struct {
	*Setter
	emit   func([]layout.Span, float64)
	limit  float64
	indent word
	spans  []layout.Span
	width  float64
	gap    word // the spaces that wait for a next word
}

func (s *Setter) wrap(words []word, width float64, emit func([]layout.Span, float64)) {
	f := &lineFiller{Setter: s, emit: emit, limit: width + tolerance}
	if len(words) > 0 && words[0].Text == "" && s.Measure(words[0].spaces, words[0].Style) < width/2 {
		f.indent = words[0]
	}
	for i, w := range words {
		if i == 0 || !words[i-1].glued {
			f.makeRoom(gluedWidth(words[i:]))
		}
		f.makeRoom(w.width)
		f.addWord(w)
		if w.endsLine {
			f.endLine()
		}
	}
	if len(f.spans) > 0 {
		f.endLine()
	}
}

func gluedWidth(words []word) (width float64) {
	for _, w := range words {
		if width += w.width; !w.glued {
			break
		}
	}
	return width
}

func (f *lineFiller) room() float64 { return f.limit - f.width - f.Measure(f.gap.spaces, f.gap.Style) }

func (f *lineFiller) makeRoom(width float64) {
	if width <= f.room() || width == 0 {
		return
	}
	if len(f.spans) > 0 {
		f.endLine()
	}
	if width > f.room() && width <= f.limit {
		f.gap = word{} // the indent gives way
	}
}

// addWord breaks a word that is wider than the line, unless it is an amount.
func (f *lineFiller) addWord(w word) {
	if w.width <= f.room() || w.Role == layout.Amount {
		f.addText(w.Span)
	} else {
		for rest, state := w.Text, -1; rest != ""; {
			w.Text, rest, _, state = uniseg.FirstGraphemeClusterInString(rest, state)
			f.makeRoom(f.Measure(w.Text, w.Style))
			f.addText(w.Span)
		}
	}
	if w.spaces != "" && (len(f.spans) > 0 || f.gap.spaces == "") {
		f.gap = word{Span: layout.Span{Style: w.Style}, spaces: f.gap.spaces + w.spaces}
	}
}

func (f *lineFiller) addText(span layout.Span) {
	if span.Text == "" {
		return
	}
	for _, part := range [...]layout.Span{{Text: f.gap.spaces, Style: f.gap.Style}, span} {
		f.width += f.Measure(part.Text, part.Style)
		if last := len(f.spans) - 1; last >= 0 && f.spans[last].Style == part.Style && f.spans[last].Role == part.Role {
			f.spans[last].Text += part.Text
		} else if part.Text != "" {
			f.spans = append(f.spans, part)
		}
	}
	f.gap = word{}
}

func (f *lineFiller) endLine() {
	f.emit(f.spans, f.width)
	f.spans = nil
	f.width = 0
	f.gap = f.indent
}
