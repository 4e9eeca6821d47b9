package render

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"path/filepath"
	"slices"

	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render/internal/engine"
	"github.com/receiptgen/receiptgen/render/internal/layout"
	"github.com/receiptgen/receiptgen/render/internal/source"
	"github.com/receiptgen/receiptgen/render/internal/wcpos"
)

// LintFile returns all that is wrong with a template file, in source order.
// Names and markup are checked in every branch. The samples are rendered too,
// for what shows only then, such as tags that do not pair. Of the options,
// Paper, Columns and Profile count.
func LintFile(path string, samples []*receipt.Data, options Options) ([]*Finding, error) {
	return Parser{}.LintFile(path, samples, options)
}

// LintFile is the package's LintFile with the parser's choices.
func (p Parser) LintFile(path string, samples []*receipt.Data, options Options) ([]*Finding, error) {
	text, err := readFile(path)
	if err != nil {
		return nil, err
	}
	return p.lint(path, text, confinedFolder(filepath.Dir(path)), samples, options)
}

// LintFS is LintFile for a file of fsys.
func LintFS(fsys fs.FS, name string, samples []*receipt.Data, options Options) ([]*Finding, error) {
	return Parser{}.LintFS(fsys, name, samples, options)
}

// LintFS is the package's LintFS with the parser's functions.
func (p Parser) LintFS(fsys fs.FS, name string, samples []*receipt.Data, options Options) ([]*Finding, error) {
	text, folder, err := readFS(fsys, name)
	if err != nil {
		return nil, err
	}
	return p.lint(name, text, folder, samples, options)
}

func (p Parser) lint(name, text string, folder fs.FS, samples []*receipt.Data, options Options) ([]*Finding, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	t, analysis, err := p.compile(name, text, folder)
	if err != nil {
		return nil, err
	}
	l := &linter{Template: t, analysis: analysis, options: options.withProfile()}
	if t.language == engine.Markup {
		l.checkSources()
	}
	if p.ForWCPOS {
		wcpos.CheckSources(t.file, t.program.Masked(), t.language, analysis)
	}
	for i := 0; analysis.Fatal == nil && i < len(samples); i++ {
		if failure, ok := errors.AsType[*source.Finding](l.checkRun(samples[i])); ok {
			analysis.Findings = append(analysis.Findings, failure)
			break
		}
	}
	var findings []*Finding
	for _, finding := range analysis.Findings {
		findings = append(findings, (*Finding)(finding))
	}
	slices.SortFunc(findings, func(a, b *Finding) int {
		return cmp.Or(cmp.Compare(a.File, b.File), a.Line-b.Line, a.Column-b.Column, cmp.Compare(a.Message, b.Message))
	})
	return slices.CompactFunc(findings, func(a, b *Finding) bool { return *a == *b }), nil
}

type linter struct {
	*Template
	analysis *engine.Analysis
	options  Options
	columns  int
}

func (l *linter) checkSources() {
	masked := l.program.Masked()
	l.columns = layout.DeclaredColumns(masked[l.file])
	for _, markup := range masked { // the root may be in a file that this one runs
		l.columns = cmp.Or(l.columns, layout.DeclaredColumns(markup))
	}
	if l.columns == 0 || l.options.Paper != "" || l.options.Columns != 0 {
		l.columns = l.options.medium(&layout.Document{}).columns
	}
	for file, markup := range masked {
		layout.Lint(markup, l.columns, func(offset int, format string, args ...any) {
			l.analysis.Report(source.Position{File: file, Offset: offset}, engine.Fault, format, args...)
		})
	}
}

func (l *linter) checkRun(sample *receipt.Data) error {
	j := &job{Template: l.Template, Part: &Part{}, ctx: context.Background(), options: l.options, data: sample}
	out, err := j.run(l.language == engine.Markup)
	if err != nil || l.language != engine.Markup {
		return err
	}
	locate := func(offset int) source.Position { return out.Source(offset, l.file) }
	layout.Lint(out.String(), l.columns, func(offset int, format string, args ...any) {
		l.analysis.Report(locate(offset), engine.Fault, format, args...)
	})
	_, findings, err := layout.Parse(out.String(), layout.Options{Image: j.image, Locate: locate})
	l.analysis.Findings = append(l.analysis.Findings, findings...)
	return err
}
