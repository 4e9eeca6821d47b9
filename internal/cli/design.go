package cli

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/receiptgen/receiptgen/golden"
	"github.com/receiptgen/receiptgen/internal/fields"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates"
)

func (a *app) templatesCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "templates",
		Short:   "List the built-in templates",
		Example: "  receiptgen templates\n  receiptgen templates export receipt > shop.xml.tmpl",
		Args:    arguments(0, 0, "no argument but export NAME"),
		RunE: func(*cobra.Command, []string) error {
			table := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0)
			for _, builtin := range templates.List() {
				fmt.Fprintf(table, "%s\t%s\t%s\n", builtin.Name, builtin.File, builtin.Summary)
			}
			return table.Flush()
		},
	}
	command.AddCommand(&cobra.Command{
		Use:       "export NAME",
		Short:     "Print a built-in template as one file, to start your own from",
		Example:   "  receiptgen templates export receipt > shop.xml.tmpl\n  receiptgen templates export email > mail.html.tmpl",
		Args:      arguments(1, 1, "the name of a built-in template"),
		ValidArgs: builtinNames(),
		RunE: func(_ *cobra.Command, args []string) error {
			source, err := templates.Source(args[0])
			if err == nil {
				_, err = io.WriteString(a.stdout, source)
			}
			return err
		},
	})
	return command
}

func (a *app) fieldsCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "fields",
		Short:   "List every field of the receipt data, with its type and an example",
		Example: "  receiptgen fields | grep statement",
		Args:    arguments(0, 0, "no arguments"),
		RunE: func(*cobra.Command, []string) error {
			samples, err := fields.Samples()
			if err != nil {
				return err
			}
			table := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0)
			for _, entry := range fields.List(samples...) {
				fmt.Fprintf(table, "%s\t%s\t%s\n", entry.Path, entry.Type, entry.Value)
			}
			return table.Flush()
		},
	}
}

func (a *app) lintCommand() *cobra.Command {
	var paper paperFlags
	var strict bool
	command := &cobra.Command{
		Use:   "lint TEMPLATE...",
		Short: "Find the mistakes in templates",
		Long: `Find the mistakes in templates, in every branch: unknown fields, unclosed
sections, bad markup, rows wider than the paper, and raw amounts.

Exits 1 on errors.`,
		Example: "  receiptgen lint shop.xml.tmpl\n  receiptgen lint --paper 58mm *.xml",
		Args:    arguments(1, -1, "one or more template files"),
		RunE: func(command *cobra.Command, paths []string) error {
			options, err := paper.load(command)
			if err != nil {
				return err
			}
			samples, err := fields.Samples()
			if err != nil {
				return err
			}
			failed := false
			for _, path := range paths {
				findings, err := render.LintFile(path, samples, options)
				if err != nil {
					failed = true
					a.report(err)
				}
				for _, finding := range findings {
					severity := "error"
					if failed = failed || strict || !finding.Warning; finding.Warning {
						severity = "warning"
					}
					fmt.Fprintf(a.stdout, "%s:%d:%d: %s: %s\n", finding.File, finding.Line, finding.Column, severity, plaintext.Printable(finding.Message))
				}
			}
			return a.outcome(failed, false)
		},
	}
	paper.addSize(command)
	command.Flags().BoolVar(&strict, "strict", false, "exit 1 on warnings too")
	return command
}

func (a *app) goldenCommand() *cobra.Command {
	var update bool
	command := &cobra.Command{
		Use:   "golden DIR",
		Short: "Check that templates still render as they did",
		Long: `Render each order in DIR through each template there, with the clock fixed,
and compare the results with the files in DIR/expected.

DIR holds order files (.json), templates, and perhaps store.yaml and
golden.yaml. A folder below it is a case of its own, and inherits what it lacks.

Exits 1 on a difference, a missing file or a stale one.`,
		Example: "  receiptgen golden design --update   record the results\n  receiptgen golden design            check them",
		Args:    arguments(1, 1, "one folder"),
		RunE: func(_ *cobra.Command, args []string) error {
			run := golden.Check
			if update {
				run = golden.Update
			}
			report, err := run(args[0])
			if err != nil {
				return err
			}
			for _, path := range report.Updated {
				fmt.Fprintf(a.stdout, "updated %s\n", path)
			}
			for _, failure := range report.Failures {
				fmt.Fprintln(a.stdout, plaintext.Printable(failure.Path+": "+strings.TrimPrefix(failure.Problem, failure.Path+": ")))
			}
			a.say("%s checked, %d updated, %d failed", plural(report.Files, "file"), len(report.Updated), len(report.Failures))
			return a.outcome(len(report.Failures) > 0, false)
		},
	}
	command.Flags().BoolVar(&update, "update", false, "rewrite the expected files, and remove stale ones")
	return command
}
