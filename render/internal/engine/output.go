package engine

import (
	"context"
	"fmt"
	"sort"
	"strings"
	"time"

	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/render/internal/source"
)

// The errors of a run past its limits.
var (
	ErrOutput = fmt.Errorf("over the limit of %d MiB of output", limit.OutputBytes>>20)
	ErrTime   = fmt.Errorf("over the limit of %d seconds for a template", int(limit.TemplateTime.Seconds()))
	ErrDepth  = fmt.Errorf("over the limit of %d levels of includes", limit.IncludeDepth)
)

// Output gathers what a template writes, and stops it at the limits.
type Output struct {
	// Traced makes the output remember where in the source each part came from.
	Traced bool

	text     strings.Builder
	ctx      context.Context
	deadline time.Time
	steps    int
	marks    []mark
}

type mark struct {
	from    int // in the output
	source  source.Position
	literal int // how much of what follows is the source itself
}

// NewOutput starts the clock of a run.
func NewOutput(ctx context.Context, allowed time.Duration) *Output {
	out := &Output{ctx: ctx, deadline: time.Now().Add(allowed)}
	out.text.Grow(8 << 10)
	return out
}

// Step is called in every loop, so that even one that writes nothing ends.
func (o *Output) Step() error {
	o.steps++
	if o.steps%256 == 0 {
		return o.CheckTime()
	}
	return nil
}

// CheckTime is Step for work that may be slow by itself.
func (o *Output) CheckTime() error {
	if time.Now().After(o.deadline) {
		return ErrTime
	}
	return o.ctx.Err()
}

// Write adds to the output.
func (o *Output) Write(p []byte) (int, error) {
	if o.text.Len()+len(p) > limit.OutputBytes {
		return 0, ErrOutput
	}
	o.text.Write(p)
	return len(p), o.Step()
}

// Put is Write for a string.
func (o *Output) Put(s string) error {
	if o.text.Len()+len(s) > limit.OutputBytes {
		return ErrOutput
	}
	o.text.WriteString(s)
	return o.Step()
}

func (o *Output) String() string { return o.text.String() }

// Mark notes that the next bytes come from a place in the source, the first
// literal of them unchanged.
func (o *Output) Mark(from source.Position, literal int) {
	if o.Traced {
		o.marks = append(o.marks, mark{o.text.Len(), from, literal})
	}
}

// Source returns where a byte of traced output came from.
func (o *Output) Source(offset int, fallback *source.File) source.Position {
	i := sort.Search(len(o.marks), func(i int) bool { return o.marks[i].from > offset }) - 1
	if i < 0 {
		return source.Position{File: fallback}
	}
	m := o.marks[i]
	m.source.Offset += min(offset-m.from, m.literal)
	return m.source
}

var (
	// A line break is escaped so that markup can tell it from the template's own.
	markupEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "'", "&#039;", "\n", "&#10;")
	htmlEscaper   = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "'", "&#039;")
)

// Escape makes text safe to write into the language.
func (l Language) Escape(text string) string {
	switch l {
	case Markup:
		return markupEscaper.Replace(text)
	case HTML:
		return htmlEscaper.Replace(text)
	}
	return text
}
