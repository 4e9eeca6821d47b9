package cli

import (
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/fields"
)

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
