package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/fields"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/render"
)

func (a *app) lintCommand() *cobra.Command {
	var paper paperFlags
	var strict bool
	var parser render.Parser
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
				findings, err := parser.LintFile(path, samples, options)
				if err != nil {
					failed = true
					a.report(err)
				}
				for _, finding := range findings {
					severity := "error"
					if finding.Warning {
						severity = "warning"
					}
					if strict || !finding.Warning {
						failed = true
					}
					fmt.Fprintf(a.stdout, "%s:%d:%d: %s: %s\n", finding.File, finding.Line, finding.Column, severity, plaintext.Printable(finding.Message))
				}
				a.sayEngine(path)
			}
			return a.outcome(failed, false)
		},
	}
	paper.addSize(command)
	command.Flags().BoolVar(&strict, "strict", false, "exit 1 on warnings too")
	command.Flags().BoolVar(&parser.ForWCPOS, "wcpos", false, "also warn of each field and element that WCPOS itself lacks")
	return command
}

// sayEngine tells what lays out an HTML template, and why. That is no mistake, so it goes to standard error.
func (a *app) sayEngine(path string) {
	template, err := render.ParseFile(path)
	if err != nil || template.Engine() == "" {
		return
	}
	for _, finding := range template.NotLaidOut() {
		a.say("%s", finding)
	}
	a.say("%s: its engine is %s", path, template.Engine())
}
