package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/explain"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/input"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/templates"
)

func (a *app) explainCommand() *cobra.Command {
	var store storeFlags
	var names string
	var all bool
	command := &cobra.Command{
		Use:   "explain ORDER",
		Short: "Say why an order is paid or due, and what it holds that is not printed",
		Long: `Say why an order counts as paid or due, which plugins' rules applied, and
which of yours found nothing. List what the order holds that the document does
not print, each with the path that a rule in the store file needs.

Where the figures do not add up, offer the rule that would close the gap.`,
		Example: "  receiptgen explain order.json\n  receiptgen explain order.json -t invoice --store store.yaml",
		Args:    arguments(1, 1, "one order file, or - for standard input"),
		RunE: func(_ *cobra.Command, inputs []string) (err error) {
			var renderer receiptgen.Renderer
			if renderer.Store, err = store.load(); err != nil {
				return err
			}
			for _, name := range splitTemplates(names) {
				template, err := templates.Load(name)
				if err != nil {
					return err
				}
				renderer.Templates = append(renderer.Templates, template)
			}
			return a.explain(renderer, input.Reader{Stdin: a.stdin, Patient: true, Except: store.file}, inputs, all)
		},
	}
	command.Flags().StringVarP(&names, "template", "t", templates.Default, "the document: a built-in template's `NAME` or a template file")
	complete(command, "template", cobra.ShellCompDirectiveDefault, builtinNames()...)
	command.Flags().BoolVar(&all, "all", false, "also list WooCommerce's bookkeeping, and secrets such as tokens")
	store.addAll(command)
	return command
}

// explain goes on past a bad order, where the input has several.
func (a *app) explain(renderer receiptgen.Renderer, reader input.Reader, inputs []string, all bool) error {
	ctx, stop := interruptible()
	defer stop()
	failed, gap := false, ""
	for document := range reader.Read(inputs) {
		var report *explain.Report
		err := document.Err
		if err == nil {
			report, err = explain.Order(ctx, renderer, document.Data, all)
		}
		if ctx.Err() != nil {
			return errors.New("interrupted")
		}
		if err != nil {
			a.report(document.Explain(err))
			failed = true
			continue
		}
		if _, err := fmt.Fprintf(a.stdout, "%s%s\n\n%s", gap, plaintext.Printable(document.Place()), report); err != nil {
			return err
		}
		gap = "\n"
	}
	return a.outcome(failed, false)
}
