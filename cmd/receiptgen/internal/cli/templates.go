package cli

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/receiptgen/receiptgen/internal/atomicfile"
	"github.com/receiptgen/receiptgen/internal/catalog"
	"github.com/receiptgen/receiptgen/templates"
	"github.com/receiptgen/receiptgen/templates/builtin"
)

func (a *app) templatesCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "templates",
		Short:   "List the built-in templates",
		Example: "  receiptgen templates\n  receiptgen templates new shop",
		Args:    arguments(0, 0, "no argument but new NAME or export NAME"),
		RunE: func(*cobra.Command, []string) error {
			table := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0)
			for _, template := range templates.List() {
				fmt.Fprintf(table, "%s\t%s\t%s\n", template.Name, template.File, template.Summary)
			}
			fmt.Fprintf(table, "%s\t%s\t%s\n", catalog.Report.Name, catalog.Report.File, catalog.Report.Summary)
			defer a.say("to design in HTML and CSS: receiptgen templates new NAME --from %s", strings.Join(catalog.WholeStarters, " or --from "))
			return table.Flush()
		},
	}
	command.AddCommand(a.newTemplateCommand(), &cobra.Command{
		Use:       "export NAME",
		Short:     "Print the whole source of a built-in template as one file",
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

func (a *app) newTemplateCommand() *cobra.Command {
	var from string
	command := &cobra.Command{
		Use:   "new NAME",
		Short: "Start a template that changes only some blocks of a built-in one",
		Long: `Write NAME.xml.tmpl, which runs a built-in template and is ready to replace
its blocks. No file is overwritten.

From html-invoice or html-receipt, it writes a whole template in HTML and CSS.

With a built-in's own name, it starts from that one, and the output can be redirected.`,
		Example:   "  receiptgen templates new shop\n  receiptgen templates new bill --from invoice\n  receiptgen templates new bill --from html-invoice\n  receiptgen templates new email > mail.html.tmpl",
		Args:      arguments(1, 1, "a name for the template"),
		ValidArgs: builtinNames(),
		RunE: func(_ *cobra.Command, args []string) error {
			name := args[0]
			isBuiltin := slices.Contains(starterNames(), name)
			if isBuiltin && from == "" {
				from = name
			}
			from = cmp.Or(from, templates.Default)
			ending, source, err := catalog.Start(builtin.Files, from)
			if err != nil {
				return usageError{err}
			}
			if isBuiltin && !isTerminal(a.stdout) {
				_, err := io.WriteString(a.stdout, source)
				return err
			}

			path := strings.TrimSuffix(name, ending) + ending
			if _, err := os.Lstat(path); err == nil {
				return fmt.Errorf("%s exists already", path)
			}
			if err := atomicfile.Write(path, []byte(source)); err != nil {
				return err
			}
			a.say("wrote %s, which starts from %s; see it with: receiptgen preview %[1]s", path, from)
			return nil
		},
	}
	command.Flags().StringVar(&from, "from", "", "the `TEMPLATE` to start from: a built-in, html-invoice or html-receipt (default: receipt)")
	complete(command, "from", cobra.ShellCompDirectiveNoFileComp, starterNames()...)
	return command
}

func starterNames() []string {
	return slices.Concat(builtinNames(), []string{catalog.Report.Name}, catalog.WholeStarters)
}
