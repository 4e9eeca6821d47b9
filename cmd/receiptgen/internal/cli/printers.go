package cli

import (
	"errors"
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/output"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/testpage"
	"github.com/receiptgen/receiptgen/internal/profile"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/render/printer"
)

func (a *app) printersCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "printers",
		Short:   "List the printer models that --profile knows",
		Example: "  receiptgen printers\n  receiptgen printers test --printer tcp://printer.local --profile epson-tm-t88v",
		Args:    arguments(0, 0, "no argument but test"),
		RunE: func(*cobra.Command, []string) error {
			table := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0)
			for _, model := range profile.All() {
				fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%d columns\t%d dots\n",
					model.Name, model.Model, model.Language, model.Paper, model.Columns, model.Dots)
			}
			return table.Flush()
		},
	}
	command.AddCommand(a.printersTestCommand())
	return command
}

func (a *app) printersTestCommand() *cobra.Command {
	var paper paperFlags
	var choice printerFlags
	var isStar, isPDF bool
	command := &cobra.Command{
		Use:   "test --printer PRINTER",
		Short: "Print a page that shows which settings a printer needs",
		Long: `Ask a printer how it is, and print one page with a column ruler, each code
page, a picture and the codes. The page says what to change where a part is wrong.`,
		Example: "  receiptgen printers test --printer tcp://printer.local\n  receiptgen printers test --printer /dev/usb/lp0 --profile pos-5890",
		Args:    arguments(0, 0, "no arguments"),
		RunE: func(command *cobra.Command, _ []string) error {
			target, err := choice.load()
			if err != nil {
				return err
			}
			if target == nil {
				return usagef("name the printer with --printer")
			}
			if err := checkReachable(target); err != nil {
				return err
			}
			options, err := paper.load(command)
			if err != nil {
				return err
			}
			if isStar {
				options.Format = render.Star
			}
			if isPDF {
				options.Format = render.PDF
			}
			if options.Format, err = formatFor(target, options.Format, options.Profile); err != nil {
				return err
			}
			return a.printTestPage(target, options)
		},
	}
	command.Flags().SortFlags = false
	choice.add(command)
	paper.addAll(command)
	command.Flags().BoolVar(&isStar, "star", false, "the printer speaks StarPRNT")
	command.Flags().BoolVar(&isPDF, "pdf", false, "send a PDF, to an office printer that is installed as system:NAME")
	return command
}

func (a *app) printTestPage(target *printer.Printer, options render.Options) error {
	ctx, stop := interruptible()
	defer stop()
	status := "ready"
	switch err := target.Status(ctx, options.Format); {
	case errors.Is(err, printer.ErrSilent):
		status = "nothing"
	case err != nil:
		return fmt.Errorf("the test page is not sent: %w", err)
	}
	fmt.Fprintln(a.stdout, "The printer reports:", status)
	page, err := testpage.Render(options, status)
	if err != nil {
		return err
	}
	target.Waiting = a.sayWaiting
	outcome, err := target.Send(ctx, printer.Job{Format: options.Format, Data: page})
	if err != nil && !errors.Is(err, printer.ErrSilent) {
		return err
	}
	fmt.Fprintln(a.stdout, "The test page was", output.OutcomeWords[outcome])
	return nil
}
