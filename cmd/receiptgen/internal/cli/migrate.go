package cli

import (
	"github.com/spf13/cobra"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/builder/order"
)

func (a *app) migrateCommand() *cobra.Command {
	var store storeFlags
	command := &cobra.Command{
		Use:   "migrate [INPUT]",
		Short: "Rewrite an order from before WCPOS 1.9.0 in the 1.9.0 model",
		Long: `Print the input with its orders in the WCPOS 1.9.0 model, where a till price
cut is no discount. What was charged and the tax never change.`,
		Example: "  receiptgen migrate old-order.json > order.json",
		Args:    arguments(0, 1, "one input"),
		RunE: func(_ *cobra.Command, args []string) error {
			overrides, err := store.load()
			if err != nil {
				return err
			}
			return a.rewrite(args, func(bundle *order.Bundle) error {
				builder.Migrate(bundle, builder.Options{Store: overrides})
				return nil
			})
		},
	}
	store.addFile(command)
	return command
}
