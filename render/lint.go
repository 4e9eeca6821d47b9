package render

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render/internal/engine"
	"github.com/receiptgen/receiptgen/render/internal/layout"
)

// Finding is something wrong at a place in a template's source.
type Finding struct {
	File         string
	Line, Column int    // from 1, the column in characters
	Source       string // that line
	Message      string
	Warning      bool // the template works, but may not show what was meant
}

func (f *Finding) Error() string {
	return fmt.Sprintf("%s:%d:%d: %s", f.File, f.Line, f.Column, f.Message)
}

func export(f *engine.Finding) *Finding {
	text := f.File.Text
	line, column := plaintext.Position(text, f.Offset)
	source, _, _ := strings.Cut(text[strings.LastIndexByte(text[:min(f.Offset, len(text))], '\n')+1:], "\n")
	return &Finding{
		File: f.File.Name, Line: line, Column: column, Source: strings.TrimRight(source, "\r"),
		Message: f.Message, Warning: f.Severity == engine.Advice,
	}
}

// LintFile returns all that is wrong with a template file, in source order.
// Names and markup are checked in every branch. The samples are rendered too,
// for what shows only then, such as tags that do not pair. Of the options,
// Paper and Columns count.
func LintFile(path string, samples []*receipt.Data, options Options) ([]*Finding, error) {
	source, err := readFile(path)
	if err != nil {
		return nil, err
	}
	t, analysis, err := compile(path, source, confinedFolder(filepath.Dir(path)))
	if err != nil {
		return nil, err
	}
	runnable := analysis.FirstFatal() == nil
	columns := 0
	if options.Paper != "" || options.Columns != 0 {
		columns = options.medium(&layout.Document{}).columns
	}
	if t.language == engine.Markup {
		masked := t.program.Masked()
		columns = cmp.Or(columns, layout.DeclaredColumns(masked[t.file]))
		for file, markup := range masked {
			for _, problem := range layout.Lint(markup, columns) {
				analysis.Report(engine.Position{File: file, Offset: problem.Offset}, engine.Fault, "%s", problem.Message)
			}
		}
	}
	var findings []*Finding
	for i := 0; runnable && i < len(samples) && findings == nil; i++ {
		j := &job{Template: t, options: options, data: samples[i]}
		if failure, ok := errors.AsType[*Finding](j.lintRun(analysis, columns)); ok {
			findings = append(findings, failure)
		}
	}
	for _, finding := range analysis.Findings {
		findings = append(findings, export(finding))
	}
	slices.SortFunc(findings, func(a, b *Finding) int {
		return cmp.Or(cmp.Compare(a.File, b.File), a.Line-b.Line, a.Column-b.Column, cmp.Compare(a.Message, b.Message))
	})
	return slices.CompactFunc(findings, func(a, b *Finding) bool { return *a == *b }), nil
}

func (j *job) lintRun(analysis *engine.Analysis, columns int) error {
	out, err := j.run(true)
	if err != nil || j.language != engine.Markup {
		return err
	}
	_, problems, err := layout.Parse(out.String(), layout.Options{Image: j.image})
	if fatal, ok := errors.AsType[*layout.Problem](err); ok {
		problems = append(problems, fatal)
	}
	for _, problem := range append(problems, layout.Lint(out.String(), columns)...) {
		analysis.Report(out.Source(problem.Offset, j.file), engine.Fault, "%s", problem.Message)
	}
	return nil
}
