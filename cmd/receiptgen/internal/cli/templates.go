package cli

import (
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/spf13/cobra"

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
